//! The report as one page that needs no other file and runs no script.

mod escape;
mod heat_map;

use std::io::{self, Write};

use super::counts::Counts;
use super::report::{Column, Report, Table};
use crate::program::Program;
use escape::Escaped;

const STYLE: &str = include_str!("html/style.css");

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
<h1>Profile of {name}</h1>"#
    )?;
    for (name, value) in report.summary() {
        writeln!(out, "<p>{name}: <strong>{}</strong></p>", Escaped(&value))?;
    }
    writeln!(out, r#"<div class="tables">"#)?;
    report.tables().try_for_each(|table| write_table(out, &table))?;
    writeln!(out, "</div>\n<h2>Source</h2>")?;
    heat_map::write(out, program, &counts.executed, &report.loops)?;
    writeln!(out, "</html>")
}

fn write_table(out: &mut dyn Write, Table { title, columns, rows }: &Table) -> io::Result<()> {
    write!(out, "<div><h2>{title}</h2>\n<div class=\"scroll\" tabindex=\"0\"><table>\n<tr>")?;
    for column in *columns {
        let class = if matches!(column, Column::Number(_)) { r#" class="number""# } else { "" };
        write!(out, "<th{class}>{}</th>", column.heading())?;
    }
    for (rank, row) in (1..).zip(rows) {
        write!(out, "</tr>\n<tr>")?;
        for (column, text) in columns.iter().zip(row) {
            let text = Escaped(text);
            match column {
                Column::Place(_) => write!(out, r##"<td><a href="#loop-{rank}">{text}</a></td>"##),
                Column::Number(_) => write!(out, r#"<td class="number">{text}</td>"#),
                Column::Words(_) => write!(out, "<td>{text}</td>"),
                Column::Code(_) => write!(out, "<td><code>{text}</code></td>"),
            }?;
        }
    }
    writeln!(out, "</tr>\n</table></div></div>")
}
