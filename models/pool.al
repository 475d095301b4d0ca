module main()
  integer busy;
  initial: busy = 0;
  module Worker()
    boolean working;
    initial: !working;
    take: !working and busy < 3 and working' and busy' = busy + 1;
    give: working and !working' and busy' = busy - 1;
    Worker: take | give;
  endmodule
  main: Worker()*;
  spec three: AG(busy <= 3);
  spec two: AG(busy <= 2);
endmodule
