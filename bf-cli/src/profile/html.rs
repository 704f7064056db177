//! The report as one page that needs no other file and runs no script.

mod escape;
mod heat_map;
mod scale;

use std::io::{self, Write};

use super::counts::Counts;
use super::report::Report;
use super::tables::{Column, Table};
use crate::program::Program;
use escape::Escaped;

const STYLE: &str = include_str!("html/style.css");

/// A longer number may be broken at its commas.
const UNBROKEN_NUMBER: usize = 15;

pub fn write(
    out: &mut dyn Write,
    report: &Report,
    program: &Program,
    counts: &Counts,
) -> io::Result<()> {
    let name = Escaped(program.source.name());
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Profile of {name}</title>
<style>
{STYLE}</style>
<header><h1>Profile of {name}</h1>"#
    )?;
    for (name, value) in report.summary() {
        writeln!(out, "<p>{name}: <strong>{}</strong></p>", Escaped(&value))?;
    }
    writeln!(out, "</header>")?;
    heat_map::write(out, program, &counts.executed, report)?;
    writeln!(out, "<aside>")?;
    report.tables().try_for_each(|table| write_table(out, &table))?;
    writeln!(out, "</aside>\n</html>")
}

/// Each row is a `tbody`, since a quote takes a line of its own.
fn write_table(out: &mut dyn Write, Table { title, columns, rows }: &Table) -> io::Result<()> {
    let class = if matches!(columns, [Column::Place(_), ..]) { "loops" } else { "pairs" };
    write!(out, "<h2>{title}</h2>\n<table class=\"{class}\"><thead><tr>")?;
    for column in *columns {
        match column {
            Column::Number(heading) => write!(out, r#"<th class="number">{heading}</th>"#)?,
            Column::Quote(_) => {}
            _ => write!(out, "<th>{}</th>", column.heading())?,
        }
    }
    writeln!(out, "</tr></thead>")?;
    for (rank, row) in (1..).zip(rows) {
        write!(out, "<tbody><tr>")?;
        for (column, text) in columns.iter().zip(row) {
            let text = Escaped(text);
            match column {
                Column::Place(_) => {
                    write!(out, r#"<td class="place"><span class="rank">{rank}</span> "#)?;
                    write!(out, r##"<a href="#loop-{rank}">{text}</a></td>"##)
                }
                Column::Number(heading) => {
                    let comma = if text.0.len() > UNBROKEN_NUMBER { ",<wbr>" } else { "," };
                    let text = text.0.replace(',', comma);
                    write!(out, r#"<td class="number" data-heading="{heading}">{text}</td>"#)
                }
                Column::Words(_) => write!(out, "<td>{text}</td>"),
                Column::Code(_) => write!(out, "<td><code>{text}</code></td>"),
                Column::Quote(_) => {
                    write!(out, r#"</tr><tr><td class="quote" colspan="{}">"#, columns.len() - 1)?;
                    write!(out, "<code>{text}</code></td>")
                }
            }?;
        }
        writeln!(out, "</tr></tbody>")?;
    }
    writeln!(out, "</table>")
}
