//! The names of option values, as the macros and the CLI spell them.

use std::fmt;
use std::str::FromStr;

use super::{CellWidth, Dialect, Eof, OptionError};

impl CellWidth {
    /// The name of the cell's Rust type.
    pub const fn name(self) -> &'static str {
        match self {
            Self::U8 => "u8",
            Self::U16 => "u16",
            Self::U32 => "u32",
            Self::U64 => "u64",
        }
    }
}

impl Eof {
    /// The value of the `eof` option that selects this rule.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::Unchanged => "unchanged",
            Self::Max => "max",
            Self::Error => "error",
        }
    }
}

impl Dialect {
    /// The value of the `dialect` option that selects this dialect.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Letters => "letters",
            Self::Ook => "ook",
        }
    }
}

/// Takes the type, such as `u16`, or its number of bits, such as `16`.
impl FromStr for CellWidth {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let by_bits = Self::ALL.into_iter().find(|width| text.parse() == Ok(width.bits()));
        by_bits.map_or_else(|| by_name(text, &Self::ALL, Self::name), Ok)
    }
}

impl FromStr for Eof {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        by_name(text, &Self::ALL, Self::name)
    }
}

impl FromStr for Dialect {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        by_name(text, &Self::ALL, Self::name)
    }
}

macro_rules! display_as_name {
    ($($option:ty),*) => {$(
        impl fmt::Display for $option {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    )*};
}

display_as_name!(CellWidth, Eof, Dialect);

fn by_name<T: Copy>(text: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T, OptionError> {
    let values = all.iter().copied();
    values.clone().find(|&value| name(value) == text).ok_or_else(|| OptionError::UnknownValue {
        found: text.to_owned(),
        expected: values.map(name).collect(),
    })
}

/// The one of `names` that `typed` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let distance = |name: &str| strsim::osa_distance(&typed, name);
    let is_close = |name: &&str| distance(name) <= name.len().div_ceil(3) || typed.contains(name);
    names.into_iter().filter(is_close).min_by_key(|name| distance(name))
}
