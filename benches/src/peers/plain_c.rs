//! The obvious translation to C: one statement per run of equal commands, and no bounds checks.

use crate::case::{Cell, Eof, spelling};

/// The program starts in the middle, so that it may also move left.
const TAPE_CELLS: usize = 1 << 24;

/// A C program that does what `commands` do.
pub fn translate(commands: &str, cell: Cell, eof: Eof) -> String {
    let bits = spelling(&cell);
    let at_end = match eof {
        Eof::Zero => "0",
        Eof::Unchanged => "*p",
        Eof::Max => "-1",
    };
    let read = format!("c = getchar(); *p = c == EOF ? {at_end} : c;\n");
    let statements = |run: &[u8]| match (run[0], run.len()) {
        (b'>', count) => format!("p += {count};\n"),
        (b'<', count) => format!("p -= {count};\n"),
        (b'+', count) => format!("*p += {count};\n"),
        (b'-', count) => format!("*p -= {count};\n"),
        (b'.', count) => "putchar((unsigned char)*p);\n".repeat(count),
        (b',', count) => read.repeat(count),
        (b'[', count) => "while (*p) {\n".repeat(count),
        (b']', count) => "}\n".repeat(count),
        _ => String::new(),
    };
    let body: String = commands.as_bytes().chunk_by(u8::eq).map(statements).collect();
    format!(
        "#include <stdint.h>
#include <stdio.h>
static uint{bits}_t tape[{TAPE_CELLS}];
int main(void) {{
uint{bits}_t *p = tape + {TAPE_CELLS} / 2;
int c;
{body}return 0;
}}
"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_summed_but_brackets_and_io_are_repeated() {
        let expected = "\
#include <stdint.h>
#include <stdio.h>
static uint16_t tape[16777216];
int main(void) {
uint16_t *p = tape + 16777216 / 2;
int c;
c = getchar(); *p = c == EOF ? -1 : c;
while (*p) {
while (*p) {
p += 2;
*p += 3;
putchar((unsigned char)*p);
putchar((unsigned char)*p);
p -= 2;
*p -= 1;
}
}
return 0;
}
";
        assert_eq!(translate(",[[>>+++..<<-]]", Cell::U16, Eof::Max), expected);
    }

    #[test]
    fn the_end_of_input_follows_the_rule() {
        assert!(translate(",", Cell::U8, Eof::Zero).contains("c == EOF ? 0 : c"));
        assert!(translate(",", Cell::U8, Eof::Unchanged).contains("c == EOF ? *p : c"));
    }
}
