//! How hot a command is.
//!
//! Going by the count alone, nearly all of a long run would be hot. So commands are ranked by their
//! counts, and a colour stands for a share of the work: the hottest for its first half.

use std::collections::BTreeMap;

/// The share of all executed commands at which each colour ends, and its class in the style sheet.
const COLOURS: [(f64, &str); 4] =
    [(0.5, "heat-4"), (0.75, "heat-3"), (0.9, "heat-2"), (0.97, "heat-1")];

/// The bands that have any commands, the hottest first.
pub struct Scale(Vec<Band>);

pub struct Band {
    pub class: &'static str,
    /// The lowest count in it.
    pub least: u128,
    /// The sum of its counts.
    pub work: u128,
}

impl Scale {
    pub fn new(executed: &[u128]) -> Self {
        let mut work_by_count = BTreeMap::new();
        for run in executed.chunk_by(u128::eq) {
            *work_by_count.entry(run[0]).or_default() += run.iter().sum::<u128>();
        }
        let total = work_by_count.values().sum::<u128>() as f64;

        let (mut bands, mut hotter_work) = (Vec::<Band>::new(), 0);
        for (&count, &work) in work_by_count.iter().rev() {
            let colour = COLOURS.iter().find(|(end, _)| (hotter_work as f64) < end * total);
            let class = match (count, colour) {
                (0, _) => "never",
                (1, _) | (_, None) => "cold",
                (_, Some(&(_, class))) => class,
            };
            let earlier = bands.pop_if(|band| band.class == class).map_or(0, |band| band.work);
            bands.push(Band { class, least: count, work: earlier + work });
            hotter_work += work;
        }
        Self(bands)
    }

    pub fn bands(&self) -> &[Band] {
        &self.0
    }

    /// `count` must be one of those that the scale was made from.
    pub fn class(&self, count: u128) -> &'static str {
        self.0[self.0.partition_point(|band| band.least > count)].class
    }
}
