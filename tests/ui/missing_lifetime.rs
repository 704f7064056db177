bf_embed::brainfuck_fn! {
    const fn text() -> &str { +. }
}

fn main() {}
