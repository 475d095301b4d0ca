module main()
  parameterized integer size;
  integer held;
  restrict: size >= 1;
  initial: held = 0;
  put: held < size and held' = held + 1;
  get: held > 0 and held' = held - 1;
  main: put | get;
  spec fits: AG(held <= size);
  spec small: AG(held <= 1);
endmodule
