// Lamport's bakery for 2 customers. Each draws a number above all others, and the lowest number goes first.
// The numbers grow without bound as long as the shop is never empty.
module main()
  enumerated p1, p2 {idle, waiting, served};
  integer t1, t2;

  module Customer(pc, mine, other1)
    enumerated pc {idle, waiting, served};
    integer mine, other1;
    initial: pc = idle and mine = 0;
    restrict: mine >= 0;
    draw: pc = idle and pc' = waiting and mine' = other1 + 1;
    enter: pc = waiting and pc' = served
      and (other1 = 0 or mine < other1);
    leave: pc = served and pc' = idle and mine' = 0;
    Customer: draw | enter | leave;
  endmodule

  main: Customer(p1, t1, t2)
      | Customer(p2, t2, t1);

  spec exclusion: AG(p1 = served => p2 != served);
  spec progress: AG(p1 = waiting => AF(p1 = served));
endmodule
