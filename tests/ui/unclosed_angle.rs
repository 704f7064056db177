bf_embed::with_brainfuck! {
    fn main() {
        let never_closed = brainfuck!< ++[>+<-] ;
        let only_a_move = brainfuck!< +>+. .eval(b"");
        let with_prose = brainfuck!< +> add one + >;
        never_closed.eval(b"").unwrap();
        only_a_move.unwrap();
        with_prose.eval(b"").unwrap();
    }
}
