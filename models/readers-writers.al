// Any number of readers and writers, counted by what they are doing. New readers hold back while a writer waits.
module main()
  parameterized integer readers, writers;
  integer reading, queued, writing;
  restrict: readers >= 1 and writers >= 1;
  initial: reading = 0 and queued = 0 and writing = 0;

  startRead: reading < readers and queued = 0 and writing = 0 and reading' = reading + 1;
  endRead: reading > 0 and reading' = reading - 1;
  ask: queued + writing < writers and queued' = queued + 1;
  startWrite: queued > 0 and reading = 0 and writing = 0 and queued' = queued - 1 and writing' = writing + 1;
  endWrite: writing > 0 and writing' = writing - 1;
  main: startRead | endRead | ask | startWrite | endWrite;

  spec exclusion: AG(writing <= 1 and (writing = 0 or reading = 0));
  spec progress: AG(queued > 0 => AF(writing = 1));
endmodule
