// A directory-based MESI protocol for one memory line and any number of caches.
// The directory serves one request at a time. It recalls the line from its owner, or invalidates the sharers one by
// one, and then grants it. Each copy of the line is either the value written last (fresh) or an older one.
module main()
  enumerated serving {nobody, reader, writer};
  integer sharers, owners;
  boolean memoryFresh;
  // Set when a processor reads an old value.
  boolean staleRead;
  initial: serving=nobody and sharers=0 and owners=0 and memoryFresh and !staleRead;

  module Cache()
    enumerated line {invalid, awaitShared, awaitOwned, shared, exclusive, modified};
    boolean fresh;
    initial: line=invalid and !fresh;

    readMiss: line=invalid and serving=nobody and serving'=reader and line'=awaitShared;
    writeMiss: line=invalid and serving=nobody and serving'=writer and line'=awaitOwned;
    upgrade: line=shared and serving=nobody and serving'=writer and line'=awaitOwned and sharers'=sharers-1 and !fresh';

    grantShared: line=awaitShared and owners=0 and sharers>0 and line'=shared and sharers'=sharers+1
      and fresh'=memoryFresh and serving'=nobody;
    grantExclusive: (line=awaitShared or line=awaitOwned) and owners=0 and sharers=0 and line'=exclusive
      and owners'=owners+1 and fresh'=memoryFresh and serving'=nobody;

    // Giving the line up also covers the directory's invalidations and recalls.
    dropShared: line=shared and line'=invalid and sharers'=sharers-1 and !fresh';
    dropClean: line=exclusive and line'=invalid and owners'=owners-1 and !fresh';
    writeBack: line=modified and line'=invalid and owners'=owners-1 and memoryFresh'=fresh and !fresh';
    downgrade: (line=exclusive or line=modified) and serving=reader and line'=shared
      and owners'=owners-1 and sharers'=sharers+1 and memoryFresh'=fresh;

    // A write would also outdate all other copies. The property single_writer shows that there are none.
    write: (line=exclusive or line=modified) and line'=modified and fresh' and !memoryFresh';
    read: (line=shared or line=exclusive or line=modified) and staleRead'=(staleRead or !fresh);

    Cache: readMiss | writeMiss | upgrade | grantShared | grantExclusive
      | dropShared | dropClean | writeBack | downgrade | write | read;
  endmodule

  main: Cache()*;
  spec single_writer: AG(owners<=1 and (owners=0 or sharers=0));
  spec reads_are_fresh: AG(!staleRead);
  spec no_write_is_lost: AG(owners=0 => memoryFresh);
  spec no_deadlock: AG(EX(true));
endmodule
