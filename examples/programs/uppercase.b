[ Copies its input, with the ASCII letters in upper case.

  It needs cells of more than 8 bits, and must read -1 at the end of the input.

    | byte | rank | flag | 0 | letters left |
]

,+[-                                    for each byte
  [->+>+<<] >>[-<<+>>]                  copy it to rank
  ++++++++[-<------------>] <-          less 97: a is now 0 and z is 25

  >>> +++++++++++++ +++++++++++++       for each of 26 letters
  [- <<<
    >+< [>-] >[                         if rank is 0
      << ---------------- ----------------  the byte loses 32
      >>->
    ]<<
    - >>>                               count rank down
  ]

  <<<[-] <.
,+]
