[ A Brainfuck interpreter in Brainfuck.

  It reads the code of a guest program, then a number sign (byte 35), then the
  guest's input. A zero byte or the end of the input also ends the code. Any
  other byte that is not a command is ignored. If the brackets do not match, it
  prints "[]?" and a newline, and runs nothing.

  The host must have 8-bit cells that wrap and a tape that grows both ways, and
  must read zero at the end of the input. The guest gets the same. Nothing here
  is counted, so only the host's memory limits the length of the code, the depth
  of its loops and the length of its tape.

  This header is a loop that never runs. Below it, comments have no punctuation
  that is a command.

  MEMORY MAP

    |    code: 2 cells a record     | fence |     tape: 3 cells a record      |
    | mark op | mark op | ... | 1 0 | 0 0 0 | mark spare value | ... | 0 0 0 ...
                                end

  Marks are not zero, so they form a trail that a scan can follow. A mark that
  has been cleared is a HOLE, and stops the scan. One hole is the guest's current
  command and another is its current cell, so a command is a trip from hole to
  hole, by way of the fence:

    out   [>>] >>> [>>>]            home   <<< [<<<] << [<<]

  Nothing is carried on a trip, which would cost a move per unit per step. The
  branch that makes the trip is what remembers the command.

    code record      mark  op       tape record      mark  spare  value
    right             1    1        current cell      0      0     any
    left              1    2        visited cell      1      0     any
    add               1    3        not yet visited   0      0      0
    subtract          1    4
    write             1    5
    read              1    6
    open              3    1
    open, entered     1    0
    close             2    1
    end               1    0

  The ops form a second trail, broken only at the loops that have been entered.
  That is the loop stack: a scan to the left stops at the innermost one.

  Brackets make no trip. They do not change the current cell, so one look at it
  before going home settles all the brackets that come next.
]


PART 1: LOAD THE CODE
=====================

The first record is a move to the right: harmless on a blank tape and it lets
any leading brackets follow a command as all others do
Its mark stays a hole for part 2 to find
>+>

Each byte is read into the op of a new record and counted down through the
codes of the commands: the test that finds zero falls through to its own case
below where the mark serves as the flag for "no case has run yet"
A case fills in the record and steps to the blank one after it

+[-                                             while there may be more code
  >,[                                           0 ends the code
    ----- ----- ----- ----- ----- ----- ----- [ and so does 35
      <+>
      ----- --- [                               not 43
        -[                                      not 44
          -[                                    not 45
            -[                                  not 46
              ----- ----- ---- [                not 60
                --[                             not 62
                  ----- ----- -----
                  ----- ----- ---- [            not 91
                    --[                         not 93
                      [-]<->                    a comment: wipe the record
                    ]<[                         93 close:
                      +>+<                        write it
                      [<<] +++>+<                 fill the nearest hole with an open
                      [>>]                        and come back
                    ]>
                  ]<[ ->> ]>                    91 open: a hole until it is closed
                ]<[ >+> ]>                      62 right
              ]<[ >++> ]>                       60 left
            ]<[ >+++++> ]>                      46 write
          ]<[ >++++> ]>                         45 subtract
        ]<[ >++++++> ]>                         44 read
      ]<[ >+++> ]>                              43 add
      <+>                                       ask for another byte
    ]
  ]<
]
+                                               the end record


PART 2: CHECK THE BRACKETS
==========================

If they match then the nearest hole is the first record: the only hole with an op
An open too many is still a hole and a close too many has filled the first record

[<<]
+>[<-]<[                                        if the hole has no op:
  ++++++[>+++++ +++++ +++<-]>.                    print 91
  ++.                                             93
  <+++++[>----- -<-]>.                            63
  [-]+++++ +++++.                                 and a newline
  [-]<<[-]                                        leave no op for part 3 to run
]>>


PART 3: RUN
===========

Each turn starts on the op of the current command whose mark is a hole

[
  3a: Do the command

  The op is counted down as in part 1 with the next mark as the flag
  A case puts the op back and goes out and does its work: it ends in the current
  tape record where the hole and the spare make all the remaining tests fail

  -[-[-[-[-[
            +++++>     [>>]>>>[>>>]  >>,<<      6 read
          ]>[ <+++++>  [>>]>>>[>>>]  >>.<  ]<   5 write
        ]>[   <++++>   [>>]>>>[>>>]  >>-<  ]<   4 subtract
      ]>[     <+++>    [>>]>>>[>>>]  >>+<  ]<   3 add
    ]>[       <++>     [>>]>>>[>>>]             2 left:
      +<<+<                                       fill the hole and flag the spare before
      [->-<]                                      a mark there becomes the new hole
      >[-                                         no mark means the fence so make room:
        >>[>>>]+                                    add a record at the far end
        [<[->>>+<<<]<<]                             move each value one record along
        >>>->                                       the first record is the new cell
      ]
    ]<
  ]>[         <+>      [>>]>>>[>>>]             1 right:
    +>>>[-]>                                      move the hole to the next record
  ]<

  3b: Go home and take the brackets that follow if the cell is not zero

  Taking 1 from a mark makes a hole of a command or of the end record but
  leaves 1 for a close and 2 for an open

  +>>[<<-                                       the tape's hole is the flag for 3c
    <<<[<<<]<<[<<]                              home
    >>-[                                        while the next record is a bracket:
      <<+>>                                       fill the hole behind
      --[                                         if it is a close:
        +++                                         put its mark back
        >[<<]<-                                     go back to the innermost open
      ]
      >[-]                                        enter the loop
      >-
    ]
  ]<<

  3c: Go home and take the brackets that follow if the cell is zero

  After 3b the flag tested here is the hole behind and no bracket is left to take

  [-
    <<<[<<<]<<[<<]                              home
    >>-<<
  ]
  +>>                                           fill the hole behind
  [                                             while the next record is a bracket:
    -[                                            if it is an open then find its close:
      ->-<                                          enter it and make it a hole
      >>--[ +[-->-<]+ >>-- ]                        make a hole of the next close
                                                    entering each open on the way
      >[<<]<[                                       while the innermost open is no hole:
        ++>+<                                         leave that inner loop
        [>>]++                                        return to its close and fill it
        >>--[ +[-->-<]+ >>-- ]                        on to the next close as above
        >[<<]<
      ]
      +[>>]                                         fill the open and return to the close
    ]
    >[<<]+<++                                     leave the innermost loop
    [>>]++                                        return to its close and fill it
    >>-
  ]

  >                                             on to the op: the end record has none
]
