//! The cactus plot: for each program, how many rows it solves within each time. A panel a suite.

use crate::measure::{Bench, Measured};
use std::fmt::{self, Write};

const PANEL: (f64, f64) = (500.0, 310.0);
/// The left, top, right and bottom of the axes within a panel.
const FRAME: [f64; 4] = [64.0, 36.0, 340.0, 260.0];

struct Curve {
    name: &'static str,
    /// Attributes of its line.
    style: String,
    /// The times of its solved rows, rising.
    times: Vec<f64>,
}

/// Rows run to the right, and time upwards on a logarithmic scale.
struct Axes {
    rows: usize,
    /// The power of ten at the bottom.
    lowest: i32,
    timeout: f64,
}

pub fn cactus(bench: &Bench, suites: &[(&str, Vec<Measured>)]) -> Result<String, fmt::Error> {
    let width = PANEL.0 * suites.len().min(2) as f64;
    let height = PANEL.1 * suites.len().div_ceil(2) as f64;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#222" role="img">
<title>The time that each program needs for its n-th fastest row</title>
<rect width="100%" height="100%" fill="#fff"/>
"##
    );
    let timeout = bench.timeout.as_secs_f64();
    let curves = Vec::from_iter(suites.iter().map(|(_, rows)| curves(bench, rows)));
    let times = curves.iter().flatten().flat_map(|curve| &curve.times);
    let fastest = times.copied().fold(timeout / 10.0, f64::min);
    let lowest = fastest.max(1e-6).log10().floor() as i32;
    for (index, ((name, rows), curves)) in suites.iter().zip(&curves).enumerate() {
        let (x, y) = ((index % 2) as f64 * PANEL.0, (index / 2) as f64 * PANEL.1);
        writeln!(svg, r#"<g transform="translate({x} {y})">"#)?;
        let rows = rows.len();
        let axes = Axes {
            rows,
            lowest,
            timeout,
        };
        axes.draw(&mut svg, name)?;
        // The first in the legend is drawn on top.
        for (place, curve) in curves.iter().enumerate().rev() {
            axes.draw_curve(&mut svg, curve, place)?;
        }
        writeln!(svg, "</g>")?;
    }
    Ok(svg + "</svg>\n")
}

fn curves(bench: &Bench, rows: &[Measured]) -> Vec<Curve> {
    let curve = |name, style: &str, time: &dyn Fn(&Measured) -> Option<f64>| {
        let mut times = Vec::from_iter(rows.iter().filter_map(time));
        times.sort_by(f64::total_cmp);
        let style = style.to_owned();
        Curve { name, style, times }
    };
    let mut curves = Vec::new();
    for peer in &bench.peers {
        if rows.iter().any(|row| row.attempt_of(peer.name).is_some()) {
            let style = format!(r#"stroke="{}" stroke-width="1.7""#, peer.colour);
            curves.push(curve(peer.name, &style, &|row| {
                row.attempt_of(peer.name)?.solved()
            }));
        }
    }
    if curves.len() > 1 {
        let dashed = r##"stroke="#777" stroke-width="1.7" stroke-dasharray="5 4""##;
        curves.insert(0, curve("best peer", dashed, &Measured::best_peer));
    }
    let bold = r##"stroke="#000" stroke-width="2.6""##;
    curves.insert(0, curve("hered", bold, &|row| row.hered.solved()));
    curves
}

impl Axes {
    fn x(&self, rows: usize) -> f64 {
        FRAME[0] + (FRAME[2] - FRAME[0]) * rows as f64 / self.rows.max(1) as f64
    }

    fn y(&self, seconds: f64) -> f64 {
        let lowest = f64::from(self.lowest);
        let height = (seconds.log10() - lowest) / (self.timeout.log10() - lowest);
        FRAME[3] - (FRAME[3] - FRAME[1]) * height.clamp(0.0, 1.0)
    }

    fn draw(&self, svg: &mut String, suite: &str) -> fmt::Result {
        let [left, top, right, bottom] = FRAME;
        let suite = suite.replace('&', "&amp;").replace('<', "&lt;");
        let title = format!("{suite}, {}", crate::figures::rows(self.rows));
        text(
            svg,
            (left, top - 12.0),
            r#"font-size="14" font-weight="bold""#,
            title,
        )?;
        let powers = (self.lowest..).map(|power| 10f64.powi(power));
        for seconds in powers.take_while(|&seconds| seconds <= self.timeout * 1.001) {
            let y = self.y(seconds);
            writeln!(
                svg,
                r##"<path d="M{left} {y:.1}H{right}" stroke="#e4e4e4"/>"##
            )?;
            let label = match seconds {
                ..0.99 => format!("{} ms", (seconds * 1e6).round() / 1e3),
                _ => format!("{seconds} s"),
            };
            text(svg, (left - 7.0, y + 4.0), r#"text-anchor="end""#, label)?;
        }
        let middle = r#"text-anchor="middle""#;
        for rows in (0..=self.rows).step_by(tick(self.rows)) {
            let x = self.x(rows);
            writeln!(
                svg,
                r##"<path d="M{x:.1} {top}V{bottom}" stroke="#e4e4e4"/>"##
            )?;
            text(svg, (x, bottom + 17.0), middle, rows)?;
        }
        let caption = "rows solved within this time each";
        text(svg, ((left + right) / 2.0, bottom + 36.0), middle, caption)?;
        let outline = format!("M{left} {top}H{right}V{bottom}H{left}Z");
        writeln!(svg, r##"<path d="{outline}" fill="none" stroke="#888"/>"##)
    }

    /// Draws a curve with a dot at its end, and its line in the legend.
    fn draw_curve(&self, svg: &mut String, curve: &Curve, place: usize) -> fmt::Result {
        let point = |(rows, &time)| format!("{:.1},{:.1}", self.x(rows), self.y(time));
        let points = Vec::from_iter((1..).zip(&curve.times).map(point));
        let (x, y) = (FRAME[2] + 10.0, FRAME[1] + 8.0 + 19.0 * place as f64);
        writeln!(
            svg,
            r#"<g fill="none" stroke-linejoin="round" {}>"#,
            curve.style
        )?;
        writeln!(svg, r#"<polyline points="{}"/>"#, points.join(" "))?;
        if let Some(&last) = curve.times.last() {
            let (x, y) = (self.x(points.len()), self.y(last));
            writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="1.5"/>"#)?;
        }
        writeln!(svg, r#"<path d="M{x} {y}h16"/></g>"#)?;
        text(
            svg,
            (x + 21.0, y + 4.0),
            "",
            format!("{} ({})", curve.name, points.len()),
        )
    }
}

fn text(
    svg: &mut String,
    (x, y): (f64, f64),
    style: &str,
    words: impl fmt::Display,
) -> fmt::Result {
    writeln!(svg, r#"<text x="{x:.1}" y="{y:.1}" {style}>{words}</text>"#)
}

/// The least of 1, 2, 5, 10, 20, … that cuts the axis into at most six parts.
fn tick(rows: usize) -> usize {
    let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
    steps.find(|step| step * 6 >= rows).unwrap_or(1)
}
