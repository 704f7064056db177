//! Markdown tables that also line up in a terminal.

use std::fmt;
use std::time::Duration;

/// The cell for a figure that was not measured.
const ABSENT: &str = "-";

/// A column of names, then columns of figures.
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with no rows yet.
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// Adds a row.
    pub fn push(&mut self, name: &str, figures: impl IntoIterator<Item = Option<String>>) {
        let figures = figures.into_iter().map(|figure| figure.unwrap_or_else(|| ABSENT.into()));
        let row: Vec<_> = [name.to_owned()].into_iter().chain(figures).collect();
        assert_eq!(row.len(), self.header.len(), "a row fills every column");
        self.rows.push(row);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let cells = self.rows.iter().chain([&self.header]).map(|row| &row[column]);
            cells.map(|cell| cell.chars().count()).fold(3, usize::max)
        };
        let widths: Vec<_> = (0..self.header.len()).map(width).collect();
        let mut rule: Vec<_> = widths.iter().map(|width| "-".repeat(width - 1) + ":").collect();
        rule[0] = "-".repeat(widths[0]);

        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            write!(f, "| {:<1$} |", row[0], widths[0])?;
            for (cell, &width) in row.iter().zip(&widths).skip(1) {
                write!(f, " {cell:>width$} |")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// A time in seconds, to the millisecond.
pub fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}

/// A size in thousands of bytes.
pub fn kilobytes(bytes: u64) -> String {
    format!("{:.0}", bytes as f64 / 1e3)
}

/// A size in millions of bytes.
pub fn megabytes(bytes: u64) -> String {
    format!("{:.0}", bytes as f64 / 1e6)
}

/// A ratio, with one more decimal when it is small.
pub fn ratio(value: f64) -> String {
    if value < 0.1 { format!("{value:.3}") } else { format!("{value:.2}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up() {
        let mut table = Table::new(["Row", "s", "Ratio"]);
        table.push("First", [Some(seconds(Duration::from_millis(1500))), Some(ratio(0.0421))]);
        table.push("B", [None, Some(ratio(12.5))]);
        let expected = "\
| Row   |     s | Ratio |
| ----- | ----: | ----: |
| First | 1.500 | 0.042 |
| B     |     - | 12.50 |
";
        assert_eq!(table.to_string(), expected);
    }
}
