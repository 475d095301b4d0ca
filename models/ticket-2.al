// The ticket lock for 2 customers. A dispenser hands out numbers, and a display calls them in order.
module main()
  enumerated p1, p2 {idle, waiting, served};
  integer dispenser, display;
  initial: dispenser = 0 and display = 0;

  module Customer(pc)
    enumerated pc {idle, waiting, served};
    integer mine;
    initial: pc = idle and mine = 0;
    draw: pc = idle and pc' = waiting and mine' = dispenser and dispenser' = dispenser + 1;
    enter: pc = waiting and pc' = served and mine <= display;
    leave: pc = served and pc' = idle and display' = display + 1;
    Customer: draw | enter | leave;
  endmodule

  main: Customer(p1) | Customer(p2);

  spec exclusion: AG(p1 = served => p2 != served);
  spec progress: AG(p1 = waiting => AF(p1 = served));
endmodule
