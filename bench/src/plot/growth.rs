//! Time against k: within what time a share of the rows is solved at each k. A panel a suite.

use super::canvas::{self, Curve, Panel};
use crate::figures::{self, quantile};
use crate::measure::{Bench, Measured, Results, Time};
use std::fmt;

/// The percentages of the rows that get a curve, each with its dashes.
const SHARES: [(u32, &str); 3] = [(50, "none"), (90, "7 3"), (99, "2 3")];

/// `results` has each suite at each k, in increasing order of k.
pub fn growth(bench: &Bench, results: &Results) -> Result<String, fmt::Error> {
    let timeout = bench.timeout.as_secs_f64();
    let mut sides: Vec<(_, _, Time)> = vec![("hered", canvas::HERED, |row| row.hered.solved())];
    if bench.baseline.is_some() {
        sides.push(("baseline", canvas::BASELINE, |row| {
            row.of_baseline()?.solved()
        }));
    }
    let panels = results.chunk_by(|a, b| a.0.at < b.0.at).map(|runs| {
        // The values of k are evenly spaced, since a list such as 2, 4, 8, 1000 fits no scale.
        let places = (0..).map(|index| f64::from(index) / (runs.len() - 1).max(1) as f64);
        let labels = (runs.iter()).filter_map(|(suite, _)| Some(suite.at?.to_string()));
        let mut curves = Vec::new();
        for (name, style, time) in &sides {
            curves.extend(SHARES.map(|(percent, dashes)| {
                let within = (runs.iter()).map(|(_, rows)| within(rows, *time, percent, timeout));
                Curve {
                    legend: format!("{name}, {percent}% of rows"),
                    style: format!(r#"{style} stroke-dasharray="{dashes}""#),
                    points: places.clone().zip(within).collect(),
                }
            }));
        }
        let (suite, rows) = &runs[0];
        Panel {
            title: format!("{}, {}", suite.name, figures::rows(rows.len())),
            caption: "k (at the top edge, the share is not solved in time)",
            ticks: places.zip(labels).collect(),
            curves,
        }
    });
    let title = "The time within which a share of the rows is solved, at each k";
    canvas::draw(title, &Vec::from_iter(panels), timeout)
}

/// A row that is not solved counts as the time-out.
fn within(rows: &[Measured], time: Time, percent: u32, timeout: f64) -> f64 {
    let times = rows.iter().map(|row| time(row).unwrap_or(timeout));
    quantile(times, f64::from(percent) / 100.0).unwrap_or(timeout)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::tests::{attempt, row};

    #[test]
    fn a_row_that_gives_up_early_does_not_pass_for_a_fast_one() {
        let own = [(Some(true), 2.0), (None, 0.1), (Some(false), 1.0)];
        let rows = own.map(|(verdict, time)| row(attempt(verdict, time), attempt(None, 1.0)));
        let found = [50, 90].map(|share| within(&rows, |row| row.hered.solved(), share, 10.0));
        assert_eq!(found, [2.0, 10.0]);
    }
}
