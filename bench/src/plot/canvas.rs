//! Draws panels of curves, two to a line. Time runs upwards on one logarithmic scale.

use std::fmt::{self, Write};

const PANEL: (f64, f64) = (520.0, 310.0);
/// The left, top, right and bottom of the axes within a panel.
const FRAME: [f64; 4] = [64.0, 36.0, 340.0, 260.0];

pub const HERED: &str = r##"stroke="#000" stroke-width="2.6""##;
pub const BASELINE: &str = r##"stroke="#999" stroke-width="2.6""##;

/// A place along the horizontal axis is a number from 0 to 1.
pub struct Panel {
    pub title: String,
    pub caption: &'static str,
    pub ticks: Vec<(f64, String)>,
    /// The first is drawn on top.
    pub curves: Vec<Curve>,
}

pub struct Curve {
    pub legend: String,
    /// Attributes of its line.
    pub style: String,
    /// Places, each with its seconds.
    pub points: Vec<(f64, f64)>,
}

struct Scale {
    /// The power of ten at the bottom.
    lowest: i32,
    timeout: f64,
}

pub fn draw(title: &str, panels: &[Panel], timeout: f64) -> Result<String, fmt::Error> {
    let width = PANEL.0 * panels.len().min(2) as f64;
    let height = PANEL.1 * panels.len().div_ceil(2) as f64;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#222" role="img">
<title>{title}</title>
<rect width="100%" height="100%" fill="#fff"/>
"##
    );
    let curves = panels.iter().flat_map(|panel| &panel.curves);
    let times = curves.flat_map(|curve| &curve.points).map(|point| point.1);
    let fastest = times.fold(timeout / 10.0, f64::min);
    let lowest = fastest.max(1e-6).log10().floor() as i32;
    let scale = Scale { lowest, timeout };
    for (index, panel) in panels.iter().enumerate() {
        let (x, y) = ((index % 2) as f64 * PANEL.0, (index / 2) as f64 * PANEL.1);
        writeln!(svg, r#"<g transform="translate({x} {y})">"#)?;
        scale.draw_axes(&mut svg, panel)?;
        for (place, curve) in panel.curves.iter().enumerate().rev() {
            scale.draw_curve(&mut svg, curve, place)?;
        }
        writeln!(svg, "</g>")?;
    }
    Ok(svg + "</svg>\n")
}

fn x(place: f64) -> f64 {
    FRAME[0] + (FRAME[2] - FRAME[0]) * place
}

impl Scale {
    fn y(&self, seconds: f64) -> f64 {
        let lowest = f64::from(self.lowest);
        let height = (seconds.log10() - lowest) / (self.timeout.log10() - lowest);
        FRAME[3] - (FRAME[3] - FRAME[1]) * height.clamp(0.0, 1.0)
    }

    fn draw_axes(&self, svg: &mut String, panel: &Panel) -> fmt::Result {
        let [left, top, right, bottom] = FRAME;
        let bold = r#"font-size="14" font-weight="bold""#;
        text(svg, (left, top - 12.0), bold, &panel.title)?;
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
            text(svg, (left - 7.0, y + 4.0), r#"text-anchor="end""#, &label)?;
        }
        let middle = r#"text-anchor="middle""#;
        for (place, label) in &panel.ticks {
            let x = x(*place);
            writeln!(
                svg,
                r##"<path d="M{x:.1} {top}V{bottom}" stroke="#e4e4e4"/>"##
            )?;
            text(svg, (x, bottom + 17.0), middle, label)?;
        }
        text(svg, (x(0.5), bottom + 36.0), middle, panel.caption)?;
        let outline = format!("M{left} {top}H{right}V{bottom}H{left}Z");
        writeln!(svg, r##"<path d="{outline}" fill="none" stroke="#888"/>"##)
    }

    /// Draws a curve with a dot at its end, and its line in the legend.
    fn draw_curve(&self, svg: &mut String, curve: &Curve, place: usize) -> fmt::Result {
        let point = |&(place, time): &(f64, f64)| format!("{:.1},{:.1}", x(place), self.y(time));
        let points = Vec::from_iter(curve.points.iter().map(point));
        writeln!(
            svg,
            r#"<g fill="none" stroke-linejoin="round" {}>"#,
            curve.style
        )?;
        writeln!(svg, r#"<polyline points="{}"/>"#, points.join(" "))?;
        if let Some(&(place, time)) = curve.points.last() {
            let (x, y) = (x(place), self.y(time));
            writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="1.5"/>"#)?;
        }
        let (x, y) = (FRAME[2] + 10.0, FRAME[1] + 8.0 + 19.0 * place as f64);
        writeln!(svg, r#"<path d="M{x} {y}h16"/></g>"#)?;
        text(svg, (x + 21.0, y + 4.0), "", &curve.legend)
    }
}

fn text(svg: &mut String, (x, y): (f64, f64), style: &str, words: &str) -> fmt::Result {
    let words = words.replace('&', "&amp;").replace('<', "&lt;");
    writeln!(svg, r#"<text x="{x:.1}" y="{y:.1}" {style}>{words}</text>"#)
}
