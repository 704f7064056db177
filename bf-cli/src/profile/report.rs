//! What a profile says, in every form. The fields are the keys of the JSON.

use bf_compiler::execute::Fault;
use bf_runtime::Error;
use serde::Serialize;

use super::counts::Counts;
use super::extent::Extent;
use super::loops::{self, HotLoop};
use super::pairs::{self, Pair};
use crate::program::Program;

#[derive(Debug, Serialize)]
pub struct Report {
    /// The number of commands executed.
    pub operations: u128,
    /// What ended the run early.
    pub fault: Option<String>,
    /// The cells that were read or written.
    pub tape: Option<Extent>,
    pub loops: Vec<HotLoop>,
    pub pairs: Vec<Pair>,
}

/// Text in rows and columns, for the forms that people read.
pub struct Table {
    pub title: &'static str,
    pub columns: &'static [Column],
    pub rows: Vec<Vec<String>>,
}

/// A heading, by what stands under it.
#[derive(Clone, Copy)]
pub enum Column {
    /// A line and column. The nth row's is that of the nth hot loop.
    Place(&'static str),
    Number(&'static str),
    Words(&'static str),
    Code(&'static str),
}

impl Column {
    pub fn heading(self) -> &'static str {
        let (Self::Place(text) | Self::Number(text) | Self::Words(text) | Self::Code(text)) = self;
        text
    }
}

impl Report {
    pub fn new(program: &Program, counts: &Counts, fault: Option<&Fault>, top: usize) -> Self {
        Self {
            operations: counts.executed.iter().sum(),
            fault: fault.map(|fault| match &fault.error {
                Error::Io(interruption) => interruption.to_string(),
                error => error.to_string(),
            }),
            tape: counts.touched.non_empty(),
            loops: loops::hottest(program, counts, top),
            pairs: pairs::table(program, counts),
        }
    }

    /// The totals, each after its name.
    pub fn summary(&self) -> Vec<(&'static str, String)> {
        let cells = self.tape.map_or("none".into(), |Extent { first, last }| {
            format!("{first} to {last} ({} in all)", grouped(last.abs_diff(first) as u128 + 1))
        });
        let totals = [("Commands executed", grouped(self.operations)), ("Cells used", cells)];
        totals.into_iter().chain(self.fault.clone().map(|why| ("Stopped early", why))).collect()
    }

    /// The tables that have any rows.
    pub fn tables(&self) -> impl Iterator<Item = Table> {
        [self.loop_table(), self.pair_table()].into_iter().filter(|table| !table.rows.is_empty())
    }

    fn loop_table(&self) -> Table {
        let row = |hot: &HotLoop| {
            vec![
                format!("{}:{}", hot.line, hot.column),
                grouped(hot.operations),
                self.share(hot.operations),
                self.share(hot.operations_with_inner),
                grouped(hot.entries),
                grouped(hot.turns),
                hot.fate(),
                hot.code.clone(),
            ]
        };
        let columns = &[
            Column::Place("place"),
            Column::Number("commands"),
            Column::Number("share"),
            Column::Number("with inner"),
            Column::Number("entries"),
            Column::Number("turns"),
            Column::Words("fused into"),
            Column::Code("code"),
        ];
        Table { title: "Hottest loops", columns, rows: self.loops.iter().map(row).collect() }
    }

    fn pair_table(&self) -> Table {
        let row = |&Pair { ref pair, source, executed }| {
            vec![pair.clone(), grouped(source.into()), grouped(executed), self.share(executed)]
        };
        let columns = &[
            Column::Code("pair"),
            Column::Number("in source"),
            Column::Number("executed"),
            Column::Number("share"),
        ];
        let rows = self.pairs.iter().map(row).collect();
        Table { title: "Neighbouring commands, in either order", columns, rows }
    }

    fn share(&self, commands: u128) -> String {
        format!("{:.1}%", 100.0 * commands as f64 / self.operations.max(1) as f64)
    }
}

/// `number` with commas between its thousands.
pub fn grouped(number: u128) -> String {
    match (number / 1000, number % 1000) {
        (0, units) => units.to_string(),
        (thousands, units) => format!("{},{units:03}", grouped(thousands)),
    }
}
