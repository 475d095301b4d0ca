// Ground traffic at an airport with two runways, for any number of arriving and departing airplanes.
// Arrivals land on 16R, leave it by one of the exits C3 to C8, cross 16L and taxi to a gate. Departures use 16L.
// After the example in Yavuz-Kahveci and Bultan, "Action Language Verifier". It shows the route from C3 to B2 only;
// which taxiway each other exit leads to is our choice.
module main()
  // The number of airplanes on each runway, exit and taxiway.
  integer rw16R, rw16L, c3, c4, c5, c6, c7, c8, b2, b7, b9, b10, b11;
  initial: rw16R=0 and rw16L=0 and c3=0 and c4=0 and c5=0 and c6=0 and c7=0 and c8=0
    and b2=0 and b7=0 and b9=0 and b10=0 and b11=0;
  restrict: rw16R>=0 and rw16L>=0 and c3>=0 and c4>=0 and c5>=0 and c6>=0 and c7>=0 and c8>=0
    and b2>=0 and b7>=0 and b9>=0 and b10>=0 and b11>=0;

  module Departing()
    enumerated pc {parked, takeOff, depFlow};
    initial: pc=parked;
    reqTakeOff: pc=parked and rw16L=0 and c3+c4+c5+c6+c7+c8=0 and pc'=takeOff and rw16L'=rw16L+1;
    leave: pc=takeOff and pc'=depFlow and rw16L'=rw16L-1;
    Departing: reqTakeOff | leave;
  endmodule

  module Arriving()
    enumerated pc {arFlow, touchDown, onC3, onC4, onC5, onC6, onC7, onC8, onB2, onB7, onB9, onB10, onB11, parked};
    initial: pc=arFlow;
    reqLand: pc=arFlow and rw16R=0 and pc'=touchDown and rw16R'=rw16R+1;
    exit3: pc=touchDown and c3=0 and pc'=onC3 and rw16R'=rw16R-1 and c3'=c3+1;
    exit4: pc=touchDown and c4=0 and pc'=onC4 and rw16R'=rw16R-1 and c4'=c4+1;
    exit5: pc=touchDown and c5=0 and pc'=onC5 and rw16R'=rw16R-1 and c5'=c5+1;
    exit6: pc=touchDown and c6=0 and pc'=onC6 and rw16R'=rw16R-1 and c6'=c6+1;
    exit7: pc=touchDown and c7=0 and pc'=onC7 and rw16R'=rw16R-1 and c7'=c7+1;
    exit8: pc=touchDown and c8=0 and pc'=onC8 and rw16R'=rw16R-1 and c8'=c8+1;
    cross3: pc=onC3 and rw16L=0 and b2=0 and pc'=onB2 and c3'=c3-1 and b2'=b2+1;
    cross4: pc=onC4 and rw16L=0 and b7=0 and pc'=onB7 and c4'=c4-1 and b7'=b7+1;
    cross5: pc=onC5 and rw16L=0 and b9=0 and pc'=onB9 and c5'=c5-1 and b9'=b9+1;
    cross6: pc=onC6 and rw16L=0 and b10=0 and pc'=onB10 and c6'=c6-1 and b10'=b10+1;
    cross7: pc=onC7 and rw16L=0 and b10=0 and pc'=onB10 and c7'=c7-1 and b10'=b10+1;
    cross8: pc=onC8 and rw16L=0 and b11=0 and pc'=onB11 and c8'=c8-1 and b11'=b11+1;
    park2: pc=onB2 and pc'=parked and b2'=b2-1;
    park7: pc=onB7 and pc'=parked and b7'=b7-1;
    park9: pc=onB9 and pc'=parked and b9'=b9-1;
    park10: pc=onB10 and pc'=parked and b10'=b10-1;
    park11: pc=onB11 and pc'=parked and b11'=b11-1;
    Arriving: reqLand | exit3 | exit4 | exit5 | exit6 | exit7 | exit8
      | cross3 | cross4 | cross5 | cross6 | cross7 | cross8 | park2 | park7 | park9 | park10 | park11;
  endmodule

  main: Arriving()* | Departing()*;
  spec P1: AG(rw16R<=1 and rw16L<=1);
  spec P2: AG(c3<=1);
  // Arrivals go first: no take-off starts while an airplane waits to cross.
  spec P3: AG(rw16L=0 and c3+c4+c5+c6+c7+c8>0 => AX(rw16L=0));
endmodule
