//! Sums up the ratios of several rows.

/// A lower ratio counts as this, so that one closed form cannot carry a score.
const FLOOR: f64 = 0.1;

/// The score and the worst of some ratios, where lower is better.
#[derive(Debug, PartialEq)]
pub struct Summary<'a> {
    /// The geometric mean, with no ratio below [`FLOOR`].
    pub score: f64,
    pub worst: Ratio<'a>,
}

/// One row's ratio.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ratio<'a> {
    pub row: &'a str,
    pub value: f64,
}

/// Sums up `ratios`, unless there are none.
pub fn summarise<'a>(ratios: &[Ratio<'a>]) -> Option<Summary<'a>> {
    let worst = *ratios.iter().max_by(|a, b| a.value.total_cmp(&b.value))?;
    let sum_of_logarithms: f64 = ratios.iter().map(|ratio| ratio.value.max(FLOOR).ln()).sum();
    Some(Summary { score: (sum_of_logarithms / ratios.len() as f64).exp(), worst })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mean_is_geometric_and_the_worst_is_the_largest() {
        let ratios = [("a", 0.5), ("b", 8.0), ("c", 2.0)].map(|(row, value)| Ratio { row, value });
        let summary = summarise(&ratios).unwrap();
        assert!((summary.score - 2.0).abs() < 1e-12, "{summary:?}");
        assert_eq!(summary.worst, ratios[1]);
    }

    #[test]
    fn one_tiny_ratio_cannot_carry_the_score() {
        let ratios = [("a", 0.001), ("b", 10.0)].map(|(row, value)| Ratio { row, value });
        assert!((summarise(&ratios).unwrap().score - 1.0).abs() < 1e-12);
    }

    #[test]
    fn nothing_has_no_summary() {
        assert_eq!(summarise(&[]), None);
    }
}
