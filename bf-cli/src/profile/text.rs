//! The report for a terminal.

use std::io::{self, Write};
use std::iter;

use super::report::Report;
use super::tables::{Column, Table};

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    // The program's output may have ended within a line.
    writeln!(out)?;
    for (name, value) in report.summary() {
        writeln!(out, "{name}: {value}")?;
    }
    report.tables().try_for_each(|table| write_table(out, &table))
}

fn write_table(out: &mut dyn Write, Table { title, columns, rows }: &Table) -> io::Result<()> {
    let headings: Vec<_> = columns.iter().map(|column| column.heading().to_owned()).collect();
    let rows = iter::once(&headings).chain(rows);
    let widest = |nth: usize| rows.clone().map(|row| row[nth].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..columns.len()).map(widest).collect();

    writeln!(out, "\n{title}")?;
    for row in rows {
        let cells =
            iter::zip(*columns, &widths).zip(row).map(|((column, &width), text)| match column {
                Column::Number(_) => format!("  {text:>width$}"),
                _ => format!("  {text:<width$}"),
            });
        writeln!(out, "{}", cells.collect::<String>().trim_end())?;
    }
    Ok(())
}
