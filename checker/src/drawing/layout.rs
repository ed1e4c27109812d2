//! Puts the nodes in rows, each below the sets that have it, and near them.

use super::Graph;

pub(super) const BOX_HEIGHT: f64 = 28.0;
pub(super) const ROW_HEIGHT: f64 = 72.0;
const LETTER_WIDTH: f64 = 8.0;
const GAP: f64 = 36.0;

/// A node's box, by its centre.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub x: f64,
    pub y: f64,
    pub width: f64,
}

/// Each row is centred on x = 0, and the first lies on y = 0.
pub(super) fn place(graph: &Graph) -> Vec<Frame> {
    let mut above = vec![Vec::new(); graph.nodes.len()];
    for edge in &graph.edges {
        above[edge.member].push(edge.set);
    }
    let mut boxes = vec![Frame::default(); graph.nodes.len()];
    for (number, mut row) in rows(&above).into_iter().enumerate() {
        let pull = |&node: &usize| {
            let sum: f64 = above[node].iter().map(|&set| boxes[set].x).sum();
            sum / above[node].len().max(1) as f64
        };
        row.sort_by(|a, b| pull(a).total_cmp(&pull(b)));
        let width = |node: usize| graph.nodes[node].label.chars().count() as f64 * LETTER_WIDTH;
        let width = |node| width(node) + 20.0;
        let total: f64 = row.iter().map(|&node| width(node) + GAP).sum();
        let mut left = (GAP - total) / 2.0;
        for node in row {
            boxes[node] = Frame {
                x: left + width(node) / 2.0,
                y: number as f64 * ROW_HEIGHT,
                width: width(node),
            };
            left += width(node) + GAP;
        }
    }
    boxes
}

/// The nodes by their longest path from the top.
fn rows(above: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut row_of: Vec<Option<usize>> = vec![None; above.len()];
    let mut entered = vec![false; above.len()];
    let mut rows: Vec<Vec<usize>> = Vec::new();
    let mut stack: Vec<(usize, bool)> = (0..above.len()).rev().map(|node| (node, false)).collect();
    while let Some((node, finished)) = stack.pop() {
        if finished {
            let lowest_set = above[node].iter().filter_map(|&set| row_of[set]).max();
            let row = lowest_set.map_or(0, |row| row + 1);
            row_of[node] = Some(row);
            rows.resize(rows.len().max(row + 1), Vec::new());
            rows[row].push(node);
        } else if !std::mem::replace(&mut entered[node], true) {
            stack.push((node, true));
            stack.extend(above[node].iter().map(|&set| (set, false)));
        }
    }
    rows
}
