//! The graph as one `<svg>` element, for a file or for a page.
//!
//! It has no ids and no style sheet, so a page can hold many. It draws in `currentColor`.

use super::graph::{ACCENT, Graph, Node, escape};
use super::layout::{BOX_HEIGHT, Curve, Frame, heading, view};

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

impl Graph {
    pub(crate) fn to_svg(&self) -> String {
        let (frames, curves) = self.layout();
        let edges = curves.iter().map(|&curve| edge(curve));
        let nodes = self.nodes.iter().zip(&frames).map(node);
        let body = String::from_iter(edges.chain(nodes));
        let [x, y, width, height] = view(&frames, curves.into_iter());
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='{width:.0}' \
             height='{height:.0}' viewBox='{x:.0} {y:.0} {width:.0} {height:.0}' \
             font-family='monospace' font-size='13' text-anchor='middle' fill='currentColor'>\n\
             <title>{}</title>\n{body}</svg>\n",
            text(&self.title)
        )
    }
}

fn node((node, &Frame { x, y, width }): (&Node, &Frame)) -> String {
    let (left, top, baseline) = (x - width / 2.0, y - BOX_HEIGHT / 2.0, y + 4.0);
    format!(
        "{}<rect x='{left:.0}' y='{top:.0}' width='{width:.0}' height='{BOX_HEIGHT}' rx='7' {}/>\
         <text x='{x:.0}' y='{baseline:.0}'>{}</text></g>\n",
        class(if node.closed { "closed" } else { "open" }, node.new),
        stroke(!node.closed, node.new),
        text(&node.label)
    )
}

fn edge(curve: Curve) -> String {
    let [(x0, y0), (x1, y1), (x, y)] = curve;
    format!(
        "{}<path d='M{x0:.0} {y0:.0}Q{x1:.0} {y1:.0} {x:.0} {y:.0}' {}/>\
         <polygon points='0,0 -9,4 -9,-4' transform='translate({x:.0} {y:.0}) rotate({:.0})'/></g>\n",
        class("edge", false),
        stroke(false, false),
        heading(curve)
    )
}
