//! Templates of the loops that real programs are made of.
//!
//! | Sign | Meaning |
//! |---|---|
//! | a letter | go to that cell |
//! | `n` | a counter |
//! | `a` to `d`, `x` | data; `y` and `z` follow `x` at one stride each |
//! | `q`, `r` | results, mostly zero at first |
//! | `t` to `w`, `y`, `z` | scratch cells, zero at first |
//! | `m` | the cell that marks a record as present |
//! | `>`, `<` | move by one stride, and take all the letters along |
//! | `!` | the counter's step |
//! | `*` | add some constant |
//! | `@` | another idiom, or nothing |
//! | `(p\|q)` | both, in either order |

/// What is slipped into other idioms, where it may or may not spoil them.
pub const STATEMENTS: &[&str] = &[
    "a*",
    "a*",
    "a[-]",
    "a[-]*",
    "a[-b+a]",
    "a[-b+t+a] t[-a+t]",
    "b[-] a[-b+t+a] t[-a+t]",
    "b[-] a[-b+t+a] t[-a+t]",
    "b[-]* a[-b*t+a] t[-a+t]",
    "a[b* a[-]]",
    "a.",
    "aO",
    "a,",
    "a#",
];

/// Loops that end where they began.
pub const ARITHMETIC: &[&str] = &[
    // Clears, moves and copies.
    "n[!]",
    "n[!]* @ n.",
    "n[(n!|a*)n]",
    "n[(n!|a*|b*|c*)n]",
    "n[(n!|a+|t+)n] t[-n+t]",
    "a[-t+a] b[-a+b] t[-b+t]",
    "n[(n!|@|@)n]",
    // Loops whose cells settle.
    "n[(n!|a[-])n]",
    "n[(n!|a[-]*|b*)n]",
    "n[n! a[-b+a] n]",
    "n[n! c[-] b[-c+b] a[-b+a] a* n]",
    "n[n! d[-] c[-d+c] b[-c+b] a[-b+a] n]",
    "n[n! a[-t+a] b[-a+b] t[-b+t] n]",
    // Products.
    "n[n! a[(a-|q+|t+)a] t[-a+t] n]",
    "n[n! t[-] a[-q*t+a] t[-a+t] n]",
    "n[n! a[- b[-q+u+b] u[-b+u] t+ a] t[-a+t] n]",
    // These wait for known values, which show that the scratch cell needs no first iteration.
    "t[-] u[-] n[(n!|a[-q*t+a] t[-a+t]|u[.[-]]) n]",
    "t[-] u[-] n[(n!|a[-q+t+a] t[-a+t]|b[-r*t+b] t[-b+t]|u[,]) n]",
    // Doubling, and sums of series.
    "n[n! a[-t++a] t[-a+t] n]",
    "n[(a*|a[-q+t+a] t[-a+t]|n!) n]",
    "n[n[-q+t+n] t[-n+t] n!]",
    "n[(n!|a*|b*|a[-q+t+a] t[-a+t]|b[-r*t+b] t[-b+t]) n]",
    "n[(n!|a+|a[-b+t+a] t[-a+t]|b[-q+t+b] t[-b+t]) n]",
    "n[(n!|a[-b+t+a] t[-a+t]|b[-q+t+b] t[-b+t]) n]",
    "n[n! a[-t+a] b[-a+t+b] t[-b+t] n]",
    "n[(a*|b[-] a[-b+t+a] t[-a+t]|n!) n]",
    "n[a[-n-t+a] t[-a+t] q+ n]",
    // If and else.
    "a[@ a[-]]",
    "a[@ a[-t+a]] t[-a+t]",
    "t+ a[@ t- a[-]] t[@ t-]",
    "t+ a[@ t- a[-u+a]] u[-a+u] t[@ t-]",
    "y+ x[@ y- x>]>[< @ y- x>>]<<",
    "y+ x[>-]>[< @ x>->]<<",
    "x[@ x>]>[<]<",
    "z- x[>]>+[- @ y>+]<<",
    "z- x[>]>+[->+]<< (x-|z-|@) x[>]>+[->+]<<",
    "a[@ t]t",
    "y+ x[>-]>[< y+ x+[>-]>[< @ x>->]<<- x>->]<<",
    "n[n! y+ x[@ x>-]>[< @ x>->]<< @ n]",
    // Strided loops over cells that are known.
    "x[-]+ y[-]+ z[-] x[a* x>]<<",
    "x[-]+ y[-]++ z[-] x[[-]>]<<",
    "x[-]++ y[-] z[-] x[-[->+<]>]<<",
    // Not, and, or, and comparisons.
    "t+ a[t- a[-]] t[-a+t]",
    "a[b[q+ b[-]] a[-]]",
    "a[t+ a[-]] b[t+ b[-]] t[q+ t[-]]",
    "a[-b-a] q+ b[q- b[-]]",
    "n[n! y+ x[- y- x>]>[< q+ @ y- x>>]<< n]",
    "n[y+ x[- y- x>]>[< q+ n[-]+ y- x>>]<< n-]",
    "n[(n!|y+) x[(x-|y-|b[-] x[-b+t+x] t[-x+t]) x>]>[< y- x>>]<< n]",
    "n[n! a[-t+u+a] u[-a+u] t[a- @ t[-]] n]",
    "n[n! t+ a[t- a- q+ a[-u+a]] u[-a+u] t[r+ t-] n]",
    "n[(n!|a*) t+ a[t- @ a[-u+a]] u[-a+u] t[@ t-] n]",
    // Input and output.
    "a,[.,]",
    "a,[@ a,]",
    "n[.!]",
    "a[-]*.*.*O b,",
    "a* b,[.,] a[-]",
    "a* b+[,+] a[-]",
    "a* b+[c* b[-]] a[-]",
    "a[-]* b[c, b[-]] a,.",
    // Loops that may not end.
    "a[]",
    "a[--]",
    "a[b* a]",
    "a[[-]+]",
    "a[b[-a+b] a]",
];

/// Division of `n`, a unit at a time, with the quotient in `q`.
pub const DIVISIONS: &[&str] = &[
    // Count the divisor down into the remainder, and pour it back. The test steps aside.
    "n[(n-|r+|x-|y+) x[y- x>]>[< (r[-x+r]|q+|y-) x>>]<< n]",
    "n[(r+|x-|y+) x[>-]>[< (r[-x+r]|q+) x>->]<< n-]",
    // The same, with a test that moves the divisor away and back, or that copies it.
    "n[(n-|r+|d-|t+) d[t[-] d[-u+d]] u[-d+u] t[(t-|r[-d+r]|q+) t] n]",
    "n[(n-|r+|d-|t+) d[-u+v+d] v[-d+v] u[t- u[-]] t[(t-|r[-d+r]|q+) t] n]",
    // The divisor stays, and a copy of it is counted down.
    "d[-x+t+d] t[-d+t] n[(n-|x-|y+) x[y- x>]>[< (d[-x+t+d] t[-d+t]|q+|y-) x>>]<< n]",
    // The remainder is counted up and compared with the divisor.
    "n[(n-|r+|t+) (d[-u+v+d] v[-d+v]|r[-u-v+r] v[-r+v]) u[t- u[-]] t[(t-|r[-]|q+) t] n]",
    // The test comes before the count, so the divisor is one more than its cell.
    "n[(n-|y+) x[(x-|r+|y-) x>]>[< (r[-x+r]|q+|y-) x>>]<< n]",
    // A negative dividend, and a negative divisor.
    "n[-t-n] t[(t+|r+|x-|y+) x[y- x>]>[< (r[-x+r]|q+|y-) x>>]<< t]",
    "d[-x-d] n[(n-|r+|x+|y+) x[y- x>]>[< (r[-x-r]|q+|y-) x>>]<< n]",
    // By a constant.
    "x[-]+++++++ n[(n-|x-|y+) x[y- x>]>[< (x+++++++|q+|y-) x>>]<< n]",
    // Keeping the dividend, and for the remainder alone.
    "n[(n-|a+|r+|x-|y+) x[y- x>]>[< (r[-x+r]|q+|y-) x>>]<< n]",
    "n[(n-|r+|x-|y+) x[y- x>]>[< (r[-x+r]|y-) x>>]<< n]",
];

/// Relatives of division that the pass need not solve.
pub const NEAR_DIVISIONS: &[&str] = &[
    "n[(n!|r+|x-|y+|@) x[@ y- x>]>[< (r[-x+r]|q+|y-|@) x>>]<< n]",
    "n[(n-|r+|x-|y+) x[y- x>]>[< (r[-x+r]|q+|y-|@) x>>]<< n]",
    "n[(n-|r+|d-|t+) d[t[-] d[-u+d]] u[-d+u] t[(t-|r[-d+r]|q+|@|@) t] n]",
    "n[(n-|x*|y+) x[y- x>]>[< (x*|q*|y-|@) x>>]<< n]",
    "n[(n-|r+|x-|y+) x[y- x>]>[< (r[-x+r]|q+|y-|n*) x>>]<< n]",
    // Two digits of a quotient.
    "n[(n-|x-|y+) x[y- x>]>[< x+++ y- (d-|t+) d[t- d[-u+d]] u[-d+u] t[t- d++++ q+ t] x>>]<< n]",
    // Repeated subtraction.
    "x[d[-t+u+d] u[-d+u] t[- y+ x[- y- x>]>[< r+ y- x>>]<< t] q+ x]",
];

/// Loops over a row of records, from its first. Most end just past its last.
pub const STRIDED_LOOPS: &[&str] = &[
    // Scans, and scans there and back.
    "m[>]",
    "m[>]",
    "m[>]<[<]>",
    "m[>]+[<]>",
    "m[>]<-<[<]>",
    "m[>] a* m<[<]> a* m[>]",
    "m[>]< a[-b+a] m[<]>[>]",
    "m[>]<<[<]>",
    "m[>]<-[<]>",
    "m[>](+|<<->>)[<]>",
    "m[>](*|<[-]+>|<<[-]*>>|<<<->>>)[<]>",
    "m[>>]",
    "m[>]>[>]<[<]<[<]>",
    "a[>]<[<]>",
    "m<a[-]+++[- m>[>] a+ m<[<] a] m>",
    "m<a[-]+++[- m>[>]+[<] a] m>",
    "m[[>]<-<[<]>]",
    // Making the row longer in each iteration, which may also cut it or start elsewhere.
    "m+++[[>]+[<]>-]",
    "m+++[[>]+[<]>>[-]+<-]",
    "m+++[[>]+[<]>>>>-]",
    "m+++[[a+ m>]+[<]>-]",
    "m<a[-]+++++[- m>[>]+<<[<]>>-<< a]",
    "m<a[-]+++++[- m>-[>]+[<] a]",
    "m<a[-]+++++[- m>>-<[>]+[<] a]",
    "m<a[-]+++++[- m>[>]+[<]>>-<< a]",
    "m<a[-]+++++[- m>[>]<-<[<] a]",
    "m<a[-]+++++[- m>[>]+[<]>>,<< a]",
    // Coming back by a strided loop, or by way of a second row.
    "m[>[>]<[a[->+<] m<]+>[-]>]",
    "m[[-] a[m+>[>]<[<] a[-]] m>[>]<[a[->+<] m<]+>]",
    "m[[>]>[>]+[<]<[<]>-]",
    "m[[>]>[>>]+[<<]<<[<]+>[-]>]",
    // Carrying a value there by ones: soundly, or changing the way, the counter or the way back.
    "m<a[-]+++++++[- m>[>] (a*|b*) m<[<] (b*|a)] m>",
    "m<a[-]+++++++[- m>[>]< a+ m[<] a] m>",
    "m<a[-]+++++++[m>[>]>[>] b* m<[<]<[<] a-] m>",
    "m<a[-]+++++++[- m>[>]<<-<[<] a] m>",
    "m<a[-]+++++++[- m>[>]>+<<[<] a] m>",
    "m<a[-]++++++++[-- m>[>] a+ m<[<] a] m>",
    "m<a[-]+++++++[- m>[>] a+ m<[<]< a] m>",
    "m[>] a[-]+++++++[- m<[<] a* m>[>] a]",
    // Searches for a marker, and strided loops that leave the cells on the way changed.
    "m[>]--<[<]> m++[-->++]--",
    "m[>]+++<[<]> m---[+++>---]+++",
    "m<- m>[>]<+[-<+]- m>",
    "m<-- m>[>]<++[--<++] m>",
    "m[>]--<[<]> m++[->++]--",
    "m[>]--<[<]> m++[-- a* m>++]--",
    // Carrying a value by ones, back to a marker: one that is there, or that the iteration makes.
    "m<-- a[-]+++++++[- m>[>] b* m++[--<++]-- a] m>",
    "m<[-]-- a[-]+++++++[m>[>] (a*|b*) m++[--<++]-- a-] m>",
    "m<[-] a[-]+++++++[- m-->[>] b* m++[--<++] a] m>",
    "m<[-] a[-]+++++++[- m>>[>] b* m<[<]-->[>]++[--<++] a] m>",
    // The same to each record.
    "m[a* m>]",
    "m[(a*|b*|c[-]) m>]<[<]>",
    "m[a[-b+a] m>]",
    "m[a[-b*c+a] c[-a+c] m>]<[a* m<]>",
    "m[a[b* a[-]] m>]",
    "m[a[-b+a] m>]<[b[-c+b] m<]>",
    "m[a[b>+< a[-]] m>]<[(b[-a+b]|c*) m<]>",
    "m[@ m>]",
    "m[a. m>]",
    "m[a, m>]",
    "m[[-]>]",
    "m[->]<[+<]>",
    "m[>*]",
    // Shifting a column or the tested cells themselves, against the loop and with it.
    "m[a[-<+>] m>]",
    "m[a[->+<] m>]",
    "m[>]<[a[->+<] m<]>",
    "m[[-<+>]>]",
    "m[>]<[[->+<]<]",
    "m[(a[-<+>]|b[-<<+>>]) m>]",
    "m[a[-b>+<a] m>]",
    "m[>a[-<+>]< m>]",
    // Carrying a count along, running sums, and carries between digits.
    "m[-[->+<]>]",
    "m[[->+<]+>-]",
    "m[a[->+<b+a] m>]",
    "m[a[-b+a[-b-a>+<[-b+a]]] m>]",
    "m[b+ a[-b-a[-b+a>+<[->+<]]] m>]",
    // A binary counter: up by one, and several times over.
    "m[->]+",
    "m<a[-]+++++[- m>[[-]>]+<[<] a]",
    "a[[-]>]+ m[<]>",
];

/// Strided loops that end at the end of a row: first those that are vectorised loops, and then near
/// misses.
pub const TESTED_VECTOR_LOOPS: &[&str] = &[
    "m[*>]",
    "m[[-]*>]",
    "m[(a*|b[-]*|m*) m>]",
    "m[[-<+>]>]",
    "m[a>[-<+>]< b* m>]",
    "m[a[-]>[-<+>]*< m>]",
    "m[a[-b+a] m>]",
    "m[a[-]b[-a+b] c[-b+c] m>]",
    "m[c[-]b[-c+b] a[-b+a] m>]",
    "m[a[->+<] m>]",
    "m[a>[-]<*[->+<] b[-c+b] m>]",
    "m[a>b[-]a<[-<b>+a] m>]",
    "m[a>[-<+>]+< m>]",
    "m[a[-<<+>>] m>]",
    "m[a[-b++a] m>]",
    "m[a[-b-a] m>]",
    "m[a[->+<b+a] m>]",
    "m[c[-]a[-c+a] b[-a+b] c[-b+c] m>]",
    "m[a[-c+a] b[-c+b] m>]",
    "m[(a*|b*|c*|a>[-]<|b>[-]<) m>]",
    "m[>-]",
    "m[>>-<]",
    "m[a>>+-<< m*>]",
];

/// Strided loops that carry the count `m`, and near misses.
pub const COUNTED_VECTOR_LOOPS: &[&str] = &[
    "m[>[-]<-[->+<]>]",
    "m[(m>[-]<-[->+<]|a[->+<]) m>]",
    "m[(m>[-]<-[->+<]|a>[-]<*[->+<]|b*) m>]",
    "m[(m>[-]<-[->+<]|a[-b+a]) m>]",
    "m[>[-<<+>>]<-[->+<]>]",
    "m[>[-]<-[->+<]*>]",
    "m[>[- a+ m]<-[->+<]>]",
    "m[>[-]<--[->+<]>]",
    "m[-[->+<]>]",
];

/// Strided loops that carry the count `m` and other values over blank records, or swap their way
/// through an array.
pub const PACKETS: &[&str] = &[
    "m[-[->+<]>]",
    "m[[->+<]+>-]",
    "m[(m-[->+<]|a[->+<]) m>]",
    "m[(m-[->+<]|a*) m>]",
    "m[(m-[->+<]|a+[->+<]|b[->+<]) m>]",
    "m[-[->+<]<[->+<]>>]",
    "m[-[->+<]<[-]+>>]",
    "m[-[->+<]+<[-]>>]",
    "m[-[->+<] a[-m+a] m>]",
    "m[->>>[-<<<<+>>>>]<[->+<]<[->+<]<[->+<]>]",
    "m[->>>[-<<<<+>>>>]<<[->+<]<[->+<]>]",
    "m[-<*>>>>[-<<<<+>>>>]<<[->+<]<[->+<]>]",
    "m[-[->+<]<[->+<]>>>>[-]<[-]>>[-<<<<+>>>>]<<<]",
    "m[>[-]<-[->+<] a>[-]+<[-b+a] m>]",
];

/// A strided loop out that counts `m` down and its iterations up, and then a strided loop back by
/// those. The first few find only the cells that were cleared on the way out, and leave them so.
pub const COUNTED_ROUND_TRIPS: &[&str] = &[
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] +++ >[<[-<+>]>-[-<+>]<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<+[-<+>]>-[-<+>]<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<[-]<[-]*>>-<[-]>[-<+>]<]",
    "a[-] m[>[-]<-[->+<] a>[-]<+[->+<] m>] a[<[-]>-[-<+>]<]",
    "a[-] m[>[-]<-[->+<] a>[-]<+[->+<] m>] +++ a[<[-]>-[-<+>] m[-<+>] a<]",
    "m>[-]+<[>>[-]<[->+<]>+<<-[->+<]>] +++ >[<[-<+>]>-[-<+>]<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]+>] +++ >[<[-<+>]>-[-<+>]<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] <+> >[<[-<+>]>-[-<+>]<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<[-<+>]>-[-<+>]+<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<[-<+>]>-[-<+>]<<<+->>]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<<[-<+>]>[-<+>]>-[-<+>]<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<[-<+>]>-[-<+>] a[-] m<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<[-<+>]>-[-<+>] a[-<+>] m<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<<[-]>>-[-<<+>>]<<]",
    "m>[-]<[>>[-]<[->+<]>+<<-[->+<]>] >[<[-<+>]>-[-<+>]>+-<<]",
];

/// Loops that find their way back by short scans. The first two are accelerated.
pub const SHORT_SCANS: &[&str] = &[
    "[>+>++>+++[<]>-]",
    "[>+>->+<[>]>[-<+>]<<[<]>-]",
    "[>->->+<[>]>[-<+>]<<[<]>-]",
    "[>+>->+<[>]>[-<+>]<<[<]>+]",
    "[>++>->+<[>]>[-<+>]<<[<]>-]",
    "[>+>->++<[>]>[-<+>]<<[<]>-]",
    "[>+>+>-<[>]>[-<+>]<<[<]>-]",
    "[>+>->+<[>]>[-<+>]+<<[<]>-]",
    "[>+>->+<[>]>[-<+>]-<<[<]>-]",
    "[>+>->+<[>]>[-<+>]<<[<]>--]",
    "[>+>->+<[>]>[[-<+>]<<+>>]<<[<]>-]",
    "[>+>->+<[>]>[[-<+>]<<[-]>>]<<[<]>-]",
    "[>+>->+[<]>>>[>>]>[-<+>]<<[<]>-]",
    "[->+>+[<]>]",
    "[>+>+<<<->>>+[-<+]>-]",
];

/// Loops that test a flag or a copy, which they compute anew. The first three are accelerated.
pub const FLAG_LOOPS: &[&str] = &[
    "[[-]>->->[-]<<[->>+>+<<<]>>>[-<<<+>>>]<[[-]<[->+>+<<]>>[-<<+>>]<[[-]<<<+>>>]]<<<]",
    "[[-]>->>[-]<<[->>+>+<<<]>>>[-<<<+>>>]<[[-]<<<+>>>]<-[->+>+<<]>>[-<<+>>]<[[-]<<<+>>>]<<<]",
    "[[-]>->+>[-]<<[-<+>>>+<<]>>[-<<+>>]<<<]",
    "[[-]>-->+>[-]<<[-<+>>>+<<]>>[-<<+>>]<<<]",
    "[[-]>->+>[-]<<[-<++>>>+<<]>>[-<<+>>]<<<]",
    "[[-]>[-<+>>>+<<]>>[-<<+>>]<<--->+<<]",
    "[[->>+<<]>-[-<+>>>+<<]>>[-<<+>>]<<<]",
    "[>>>[-]+<<[->+>[-]<<[->>>+<<<]]>>>[-<<<+>>>]<[-<<<->>>]<<<]",
    "[-[->>>+<<<]>>>[[-]<+>]<<-[-<+>>>+<<]>>[-<<+>>]<<<]",
];

/// Loops with a known trip count that permute or mix cells. The first becomes one update.
pub const KNOWN_COUNTS: &[&str] = &[
    "[-]+++++[->>>>[-]<<<[->>>+<<<]>[-<+>]>[-<+>]>[-<+>]<<<<]",
    "[-]-[->[->>+<<]>[-<+>>+<]>[-<+>]<<<]",
    "[-]+++++++[+++>[->++<]>[-<+>]<<]",
    "[-]++++++[-->[->+<]>[-<++>]<<]",
    "[-]++++[->[->>+>+<<<]>>[->[-<<+<+>>>]<<[->>+<<]>]<<<]",
];

/// Ways to do one part of a trip to a far record, of which the first few are the usual ones.
#[derive(Clone, Copy)]
pub struct Variants {
    /// The templates.
    pub all: &'static [&'static str],
    /// How many are usual.
    pub usual: usize,
}

/// Strided loops that carry the count `n` and perhaps `a`, and store a marker in each `m`.
pub const TRIPS_OUT: Variants = Variants {
    usual: 4,
    all: &[
        "n[- [->+<] m>+ n]",
        "n[- [->+<] a[->+<] m>+ n]",
        "n[(a[->+<]|n[->+<]) n>- m[-]+ n]",
        "n[- [->+<] a[->+<] m+ n>] m<",
        // Another marker, another count, a carried value that changes, and more than one trace.
        "n[- [->+<] m>++ n]",
        "n[-- [->+<] m>+ n]",
        "n[[->+<] m>+ n[-]]",
        "n[- [->+<] a[->++<] m>+ n]",
        "n[- [->+<] a+[->+<] m>+ n]",
        "n[- [->+<] a[->+<]+ m>+ n]",
        "n[- [->+<] b+ m>+ n]",
        "n[- [->+<] m>[->+<]<[->+<]>>>+<< n]",
        "n[- [->+<] m>[->+<]+ n]",
        "n[- [->+<] m>[-] n]",
        "n[- [->+<] m>- n]",
    ],
};

/// What is done at the record.
pub const TRIP_MIDDLES: Variants = Variants {
    usual: 7,
    all: &[
        "b+",
        "a[-b+a]",
        "a.",
        "x[-b+d+x] d[-x+d]",
        "{y+ x[>-]>[< b+ x>->]<<}",
        "{x+++[-[->+<]>]<<<}",
        "{x[-]+ z[-] y[-]++[-[->+<]+>]+[-<]>}",
        // Those that touch the way back, or come back by another.
        "m<.>",
        "m<<.>>",
        "m<+>",
        "m<<[-]>>",
        "b<+>",
        "b<<+>>",
        "m+",
        "m-",
        "m<",
        "m>+",
        "{m<}",
        "m[.<]>",
        "m[<]>",
        "b+[<]",
        "m#",
        "a,",
        "@",
    ],
};

/// Strided loops that follow the markers, and perhaps carry `b` or `a`.
pub const TRIPS_BACK: Variants = Variants {
    usual: 4,
    all: &[
        "m[-<]",
        "m[- b[-<+>] m<] b.",
        "m[(b[-<+>]|a[-<+>]|m-) m<]",
        "m[[-] b[-<+>] m<]",
        // Those that leave something, or change the cargo.
        "m[--<]",
        "m[+<]",
        "m[b- m<]",
        "m[- b+[-<+>] m<]",
        "m[- b[-<->] m<]",
        "m[- b>[-<+>]< m<]",
        "m[- b>>[-<+>]<< m<]",
        "m[[-<+>] b+ m<[-]]",
        "m[-<<]",
    ],
};
