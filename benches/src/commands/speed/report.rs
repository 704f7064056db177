//! Turns outcomes into tables with ratios.

use std::time::Duration;

use super::race::{Outcome, Times};
use crate::case::{Case, Role};
use crate::statistics::{Ratio, summarise};
use crate::table::{Table, ratio, seconds};

/// Picks the time that a table is about.
type Figure = fn(&Times) -> Option<Duration>;

/// The outcomes of all rows.
pub struct Report<'a> {
    engines: Vec<&'a str>,
    peers: Vec<&'a str>,
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    case: &'a Case,
    ours: Vec<Outcome>,
    theirs: Vec<Outcome>,
}

impl Row<'_> {
    fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        self.ours.iter().chain(&self.theirs)
    }

    fn ratio_to_fastest_peer(&self, engine: usize, figure: Figure) -> Option<Ratio<'_>> {
        let ours = figure(self.ours[engine].as_ref().ok()?)?;
        let fastest = self.theirs.iter().flatten().filter_map(figure).min()?;
        Some(Ratio { row: &self.case.name, value: ours.div_duration_f64(fastest) })
    }
}

impl<'a> Report<'a> {
    /// An empty report on the implementations with these titles.
    pub fn new(engines: Vec<&'a str>, peers: Vec<&'a str>) -> Self {
        Self { engines, peers, rows: Vec::new() }
    }

    /// Adds a row's outcomes: first the engines', then the peers'.
    pub fn push(&mut self, case: &'a Case, mut outcomes: Vec<Outcome>) {
        let theirs = outcomes.split_off(self.engines.len());
        self.rows.push(Row { case, ours: outcomes, theirs });
    }

    /// The table of run times and its summary.
    pub fn run_times(&self) -> String {
        self.section(|times| Some(times.best_run))
    }

    /// The table of build times and its summary.
    pub fn build_times(&self) -> String {
        self.section(|times| times.build)
    }

    /// Why outcomes are missing.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for row in &self.rows {
            for (title, outcome) in self.titles().zip(row.outcomes()) {
                if let Err(failure) = outcome {
                    notes.push(format!("{}, {title}: {failure}", row.case.name));
                }
            }
        }
        notes
    }

    /// Whether every engine gave the right output on every row.
    pub fn ours_all_succeeded(&self) -> bool {
        self.rows.iter().flat_map(|row| &row.ours).all(Result::is_ok)
    }

    fn titles(&self) -> impl Iterator<Item = &str> {
        self.engines.iter().chain(&self.peers).copied()
    }

    fn section(&self, figure: Figure) -> String {
        let titles = ["Program"].into_iter().chain(self.titles()).map(str::to_owned);
        let ratio_titles = self.engines.iter().map(|engine| format!("{engine} / fastest peer"));
        let mut table = Table::new(titles.chain(ratio_titles));
        let engines = 0..self.engines.len();
        for row in &self.rows {
            let times = row.outcomes().map(|outcome| figure(outcome.as_ref().ok()?).map(seconds));
            let ratios = engines.clone().map(|engine| row.ratio_to_fastest_peer(engine, figure));
            table.push(&row.case.name, times.chain(ratios.map(|found| Some(ratio(found?.value)))));
        }
        let summaries: String = engines.filter_map(|engine| self.summary(engine, figure)).collect();
        if summaries.is_empty() { table.to_string() } else { format!("{table}\n{summaries}") }
    }

    fn summary(&self, engine: usize, figure: Figure) -> Option<String> {
        let rows = self.rows.iter().filter(|row| row.case.role == Role::Speed);
        let ratios: Vec<_> =
            rows.clone().filter_map(|row| row.ratio_to_fastest_peer(engine, figure)).collect();
        let summary = summarise(&ratios)?;
        Some(format!(
            "- {} over {} of {} speed rows: geometric mean {}, worst {} ({})\n",
            self.engines[engine],
            ratios.len(),
            rows.count(),
            ratio(summary.geometric_mean),
            ratio(summary.worst.value),
            summary.worst.row,
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Failure;

    fn took(seconds: u64) -> Outcome {
        Ok(Times { best_run: Duration::from_secs(seconds), build: None })
    }

    #[test]
    fn ratios_are_to_the_fastest_right_peer_and_only_speed_rows_are_summed_up() {
        let [a, b, c] = ["a", "b", "c"].map(|name| Case::example(name, Role::Speed));
        let other = Case::example("other", Role::Optimiser);
        let mut report = Report::new(vec!["us"], vec!["p", "q"]);
        report.push(&a, vec![took(1), took(9), took(8)]);
        report.push(&b, vec![took(4), took(2), Err(Failure::WrongOutput(7))]);
        report.push(&other, vec![took(9), took(1), took(1)]);
        assert!(report.ours_all_succeeded());
        report.push(&c, vec![Err(Failure::WrongOutput(0)), took(1), took(1)]);
        assert!(!report.ours_all_succeeded());

        let expected = "\
| Program |    us |     p |     q | us / fastest peer |
| ------- | ----: | ----: | ----: | ----------------: |
| a       | 1.000 | 9.000 | 8.000 |              0.12 |
| b       | 4.000 | 2.000 |     - |              2.00 |
| other   | 9.000 | 1.000 | 1.000 |              9.00 |
| c       |     - | 1.000 | 1.000 |                 - |

- us over 2 of 3 speed rows: geometric mean 0.50, worst 2.00 (b)
";
        assert_eq!(report.run_times(), expected);
        assert_eq!(
            report.notes(),
            [
                "b, q: the output is wrong from byte 7 on",
                "c, us: the output is wrong from byte 0 on"
            ]
        );
    }
}
