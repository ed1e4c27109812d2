//! The cactus plot: for each program, how many rows it solves within each time. A panel a suite.

use super::canvas::{self, Curve, Panel};
use crate::figures;
use crate::measure::{Bench, Measured, Results};
use std::fmt;

pub fn cactus(bench: &Bench, results: &Results) -> Result<String, fmt::Error> {
    let panels = results.iter().map(|(suite, rows)| {
        let ticks = (0..=rows.len()).step_by(tick(rows.len()));
        Panel {
            title: format!("{}, {}", suite.title(), figures::rows(rows.len())),
            caption: "rows solved within this time each",
            ticks: ticks.map(|it| (place(it, rows), it.to_string())).collect(),
            curves: curves(bench, rows),
        }
    });
    let title = "The time that each program needs for its n-th fastest row";
    canvas::draw(title, &Vec::from_iter(panels), bench.timeout.as_secs_f64())
}

fn place(count: usize, rows: &[Measured]) -> f64 {
    count as f64 / rows.len().max(1) as f64
}

fn curves(bench: &Bench, rows: &[Measured]) -> Vec<Curve> {
    let curve = |name, style: &str, time: &dyn Fn(&Measured) -> Option<f64>| {
        let mut times = Vec::from_iter(rows.iter().filter_map(time));
        times.sort_by(f64::total_cmp);
        Curve {
            legend: format!("{name} ({})", times.len()),
            style: style.to_owned(),
            points: (1..).map(|count| place(count, rows)).zip(times).collect(),
        }
    };
    let mut peers = Vec::new();
    for peer in &bench.peers {
        if rows.iter().any(|row| row.attempt_of(peer.name).is_some()) {
            let style = format!(r#"stroke="{}" stroke-width="1.7""#, peer.colour);
            peers.push(curve(peer.name, &style, &|row| {
                row.attempt_of(peer.name)?.solved()
            }));
        }
    }
    let mut curves = vec![curve("hered", canvas::HERED, &|row| row.hered.solved())];
    if bench.baseline.is_some() {
        curves.push(curve("baseline", canvas::BASELINE, &|row| {
            row.of_baseline()?.solved()
        }));
    }
    if peers.len() > 1 {
        let dashed = r##"stroke="#777" stroke-width="1.7" stroke-dasharray="5 4""##;
        curves.push(curve("best peer", dashed, &Measured::best_peer));
    }
    curves.extend(peers);
    curves
}

/// The least of 1, 2, 5, 10, 20, … that cuts the axis into at most six parts.
fn tick(rows: usize) -> usize {
    let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
    steps.find(|step| step * 6 >= rows).unwrap_or(1)
}
