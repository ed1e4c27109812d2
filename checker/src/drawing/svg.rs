//! The graph as one `<svg>` element, for a file or for a page.
//!
//! It has no ids and no style sheet, so a page can hold many. It draws in `currentColor`.

use super::layout::{self, BOX_HEIGHT, Frame, ROW_HEIGHT};
use super::{ACCENT, Edge, Graph, Node, escape};

const MARGIN: f64 = 12.0;

type Point = (f64, f64);

fn text(text: &str) -> String {
    let escapes = [
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('&', "&amp;"),
        ('"', "&quot;"),
    ];
    escape(text, &escapes)
}

fn stroke(dashed: bool, new: bool) -> String {
    let dashes = if dashed {
        " stroke-dasharray='4 3'"
    } else {
        ""
    };
    let width = if new { 2.5 } else { 1.2 };
    format!(
        "fill='none' stroke='{}' stroke-width='{width}'{dashes}",
        colour(new)
    )
}

fn colour(new: bool) -> &'static str {
    if new { ACCENT } else { "currentColor" }
}

fn class(kind: &str, new: bool) -> String {
    format!("<g class='{kind}{}'>", if new { " new" } else { "" })
}

/// The picture so far, and the corners of the area that it covers.
#[derive(Default)]
struct Canvas {
    body: String,
    low: Point,
    high: Point,
}

impl Graph {
    pub(crate) fn to_svg(&self) -> String {
        let boxes = layout::place(self);
        let mut canvas = Canvas::default();
        for edge in &self.edges {
            canvas.edge(edge, &boxes);
        }
        for (node, frame) in self.nodes.iter().zip(&boxes) {
            canvas.node(node, frame);
        }
        let Canvas { body, low, high } = canvas;
        let (x, y) = (low.0 - MARGIN, low.1 - MARGIN);
        let (width, height) = (high.0 + MARGIN - x, high.1 + MARGIN - y);
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='{width:.0}' \
             height='{height:.0}' viewBox='{x:.0} {y:.0} {width:.0} {height:.0}' \
             font-family='monospace' font-size='13' text-anchor='middle' fill='currentColor'>\n\
             <title>{}</title>\n{body}</svg>\n",
            text(&self.title)
        )
    }
}

impl Canvas {
    fn cover(&mut self, (x, y): Point) {
        self.low = (self.low.0.min(x), self.low.1.min(y));
        self.high = (self.high.0.max(x), self.high.1.max(y));
    }

    fn label(&mut self, (x, y): Point, label: &str) {
        let y = y + 4.0;
        self.body += &format!("<text x='{x:.0}' y='{y:.0}'>{}</text>", text(label));
    }

    fn node(&mut self, node: &Node, &Frame { x, y, width }: &Frame) {
        let (left, top) = (x - width / 2.0, y - BOX_HEIGHT / 2.0);
        self.cover((left, top));
        self.cover((left + width, top + BOX_HEIGHT));
        self.body += &class(if node.closed { "closed" } else { "open" }, node.new);
        self.body += &format!(
            "<rect x='{left:.0}' y='{top:.0}' width='{width:.0}' height='{BOX_HEIGHT}' rx='7' {}/>",
            stroke(!node.closed, node.new)
        );
        self.label((x, y), &node.label);
        self.body += "</g>\n";
    }

    fn edge(&mut self, edge: &Edge, boxes: &[Frame]) {
        let [start, bend, end] = route(edge, boxes);
        let middle = along([start, bend, end], 0.5);
        self.cover(middle);
        self.body += &class("edge", false);
        self.body += &format!(
            "<path d='M{:.0} {:.0}Q{:.0} {:.0} {:.0} {:.0}' {}/>",
            start.0,
            start.1,
            bend.0,
            bend.1,
            end.0,
            end.1,
            stroke(false, false)
        );
        self.arrowhead(bend, end);
        self.body += "</g>\n";
    }

    fn arrowhead(&mut self, from: Point, (x, y): Point) {
        let angle = (y - from.1).atan2(x - from.0).to_degrees();
        self.body += &format!(
            "<polygon points='0,0 -9,4 -9,-4' \
             transform='translate({x:.0} {y:.0}) rotate({angle:.0})'/>"
        );
    }
}

/// The start, control point and end of a quadratic curve that keeps clear of the other boxes.
fn route(edge: &Edge, boxes: &[Frame]) -> [Point; 3] {
    let (from, to) = (boxes[edge.set], boxes[edge.member]);
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let length = dx.hypot(dy).max(1.0);
    let curve = |bow: f64| {
        let x = from.x + dx / 2.0 + bow * dy / length;
        let bend = (x, from.y + dy / 2.0 - bow * dx / length);
        [border(&from, bend), bend, border(&to, bend)]
    };
    if dy == ROW_HEIGHT {
        return curve(0.0);
    }
    let bows = (0..12).flat_map(|step| [1.0, -1.0].map(|side| side * 40.0 * step as f64));
    let mut curves = bows.map(curve);
    let clear = curves.find(|&curve| is_clear(curve, edge, boxes));
    clear.unwrap_or_else(|| curve(0.0))
}

fn is_clear(curve: [Point; 3], edge: &Edge, boxes: &[Frame]) -> bool {
    let points: [Point; 24] = std::array::from_fn(|step| along(curve, step as f64 / 23.0));
    let is_hit = |frame: &Frame| {
        points.iter().any(|(x, y)| {
            (x - frame.x).abs() < frame.width / 2.0 + 6.0
                && (y - frame.y).abs() < BOX_HEIGHT / 2.0 + 6.0
        })
    };
    let mut others = (0..boxes.len()).filter(|&node| node != edge.set && node != edge.member);
    !others.any(|node| is_hit(&boxes[node]))
}

fn along([start, bend, end]: [Point; 3], t: f64) -> Point {
    let mix = |a: f64, b: f64, c: f64| (1.0 - t).powi(2) * a + 2.0 * t * (1.0 - t) * b + t * t * c;
    (mix(start.0, bend.0, end.0), mix(start.1, bend.1, end.1))
}

/// Where the ray from the centre of a box towards a point leaves the box.
fn border(frame: &Frame, towards: Point) -> Point {
    let (dx, dy) = (towards.0 - frame.x, towards.1 - frame.y);
    let scale = (dx.abs() / frame.width).max(dy.abs() / BOX_HEIGHT) * 2.0;
    let scale = scale.max(f64::MIN_POSITIVE);
    (frame.x + dx / scale, frame.y + dy / scale)
}
