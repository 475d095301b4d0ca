// The sleeping barber as a monitor, after Andrews, "Concurrent Programming". Its counters only ever grow: the times that
// the barber was free, had a customer and finished, and that a customer sat down and left.
module main()
  integer offered, started, finished, seated, left;
  initial: offered = 0 and started = 0 and finished = 0 and seated = 0 and left = 0;

  module Barber()
    enumerated pc {away, asleep, cutting, atDoor};
    initial: pc = away;
    offer: pc = away and pc' = asleep and offered' = offered + 1;
    wake: pc = asleep and pc' = cutting and started < seated and started' = started + 1;
    finish: pc = cutting and pc' = atDoor and finished' = finished + 1;
    close: pc = atDoor and pc' = away and left = finished;
    Barber: offer | wake | finish | close;
    spec busy: AG(pc = cutting => seated = left + 1);
  endmodule

  module Customer()
    boolean inChair;
    initial: !inChair;
    sit: !inChair and inChair' and seated < offered and seated' = seated + 1;
    leave: inChair and !inChair' and left < finished and left' = left + 1;
    Customer: sit | leave;
  endmodule

  main: Barber() | Customer() | Customer() | Customer();

  spec oneChair: AG(0 <= seated - left and seated - left <= 1);
  spec served: AG(seated > left => AF(seated = left));
endmodule
