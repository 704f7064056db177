const TEXT: &str = bf_embed::brainfuck_str! { +.--. };

fn main() {}
