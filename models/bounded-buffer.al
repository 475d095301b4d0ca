// Two producers and a consumer share a buffer. The properties are proved for every size at once.
module main()
  parameterized integer size;
  integer held, produced, consumed;
  restrict: size >= 1;
  initial: held = 0 and produced = 0 and consumed = 0;

  module Producer()
    boolean ready;
    initial: !ready;
    make: !ready and ready';
    put: ready and !ready' and held < size and held' = held + 1 and produced' = produced + 1;
    Producer: make | put;
  endmodule

  module Consumer()
    Consumer: held > 0 and held' = held - 1 and consumed' = consumed + 1;
  endmodule

  main: Producer() | Producer() | Consumer();

  spec fits: AG(0 <= produced - consumed and produced - consumed <= size);
  spec moves: AG(EX(true));
  spec drains: AG(EF(held = 0));
endmodule
