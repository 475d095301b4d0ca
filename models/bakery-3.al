// Lamport's bakery for 3 customers. Each draws a number above all others, and the lowest number goes first.
// The numbers grow without bound as long as the shop is never empty.
module main()
  enumerated p1, p2, p3 {idle, waiting, served};
  integer t1, t2, t3;

  module Customer(pc, mine, other1, other2)
    enumerated pc {idle, waiting, served};
    integer mine, other1, other2;
    initial: pc = idle and mine = 0;
    restrict: mine >= 0;
    draw: pc = idle and pc' = waiting and mine' > other1 and mine' > other2
      and (mine' = other1 + 1 or mine' = other2 + 1);
    enter: pc = waiting and pc' = served
      and (other1 = 0 or mine < other1)
      and (other2 = 0 or mine < other2);
    leave: pc = served and pc' = idle and mine' = 0;
    Customer: draw | enter | leave;
  endmodule

  main: Customer(p1, t1, t2, t3)
      | Customer(p2, t2, t1, t3)
      | Customer(p3, t3, t1, t2);

  spec exclusion: AG((p1 = served => p2 != served and p3 != served)
    and (p2 = served => p3 != served));
  spec progress: AG(p1 = waiting => AF(p1 = served));
endmodule
