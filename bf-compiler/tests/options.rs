//! The names and limits of options.

use bf_compiler::options::{CellWidth, Dialect, Eof, Named, OptionError, Options, TapeSize};

#[test]
fn names_read_back() {
    assert_eq!(CellWidth::ALL.map(|it| it.to_string().parse()), CellWidth::ALL.map(Ok));
    assert_eq!(Eof::ALL.map(|it| Eof::named(it.name())), Eof::ALL.map(Ok));
    assert_eq!(Dialect::ALL.map(|it| it.to_string().parse()), Dialect::ALL.map(Ok));
    assert_eq!("16".parse(), Ok(CellWidth::U16));
}

#[test]
fn only_a_close_name_is_suggested() {
    let message = |name: &str| name.parse::<Dialect>().unwrap_err().to_string();
    assert_eq!(
        message("Leters"),
        "expected one of `standard`, `letters`, `ook`; did you mean `letters`?"
    );
    assert_eq!(message("befunge"), "expected one of `standard`, `letters`, `ook`");
}

#[test]
fn a_fixed_tape_takes_from_one_cell_to_a_gibibyte() {
    let validate = |cells| {
        Options { cell: CellWidth::U32, tape: TapeSize::Fixed(cells), ..Options::default() }
            .validate()
    };
    let max_cells = 1 << 28;
    assert_eq!(validate(0), Err(OptionError::EmptyTape));
    assert_eq!((validate(1), validate(max_cells)), (Ok(()), Ok(())));
    assert_eq!(validate(max_cells + 1), Err(OptionError::TapeTooLong { max_cells }));
}
