Shows a byte and prints it
,#.
