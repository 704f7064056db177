//! Brainfuck, embedded at compile time.
