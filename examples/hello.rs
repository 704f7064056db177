//! A greeting computed while building. The executable holds the text, and no Brainfuck.
//!
//! `cargo run -p bf-examples --example hello`

const GREETING: &str = bf_embed::brainfuck_str! {
    // Eleven times 7, 9, 10, 4, 3, 11 and 1: each is near a character that we need.
    +++++++++++[> +++++++ > +++++++++ > ++++++++++ > ++++ > +++ > +++++++++++ > + <<<<<<< -]

    > -----. > ++. > --.. +++.    // Hello
    > . > -.                      // a comma and a space
    > --. <<< . +++. ------. < -. // world
    >>> +. >> -.                  // ! and a line end
};

fn main() {
    print!("{GREETING}");
}
