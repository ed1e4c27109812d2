//! Puts the nodes in rows, each below the sets that have it and near them, and routes the edges.

pub(crate) const BOX_HEIGHT: f64 = 28.0;
const ROW_HEIGHT: f64 = 72.0;
const LETTER_WIDTH: f64 = 8.0;
const GAP: f64 = 36.0;
/// How far the curves of two lanes are apart.
const LANE: f64 = 26.0;
const MARGIN: f64 = 12.0;

pub(crate) type Point = (f64, f64);

/// The start, control point and end of a quadratic curve.
pub(crate) type Curve = [Point; 3];

/// An edge to lay out. Different facts about one pair of nodes need different lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Link {
    pub set: usize,
    pub member: usize,
    /// Lane 0 is membership, which alone decides the rows.
    pub lane: u8,
}

/// A node's box, by its centre.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame {
    pub x: f64,
    pub y: f64,
    pub width: f64,
}

/// The left, top, width and height of the area to show.
pub(crate) fn view(frames: &[Frame], curves: impl Iterator<Item = Curve>) -> [f64; 4] {
    let corners = |frame: &Frame| {
        [-0.5, 0.5].map(|side| (frame.x + side * frame.width, frame.y + side * BOX_HEIGHT))
    };
    let (mut low, mut high): (Point, Point) = Default::default();
    for (x, y) in frames.iter().flat_map(corners).chain(curves.map(middle)) {
        low = (low.0.min(x), low.1.min(y));
        high = (high.0.max(x), high.1.max(y));
    }
    let (x, y) = (low.0 - MARGIN, low.1 - MARGIN);
    [x, y, high.0 + MARGIN - x, high.1 + MARGIN - y]
}

/// The boxes for labels of so many characters. The links may have cycles.
///
/// Each row is centred on x = 0, and the first lies on y = 0.
pub(crate) fn place(letters: &[usize], links: &[Link]) -> Vec<Frame> {
    let mut above = vec![Vec::new(); letters.len()];
    for link in links.iter().filter(|link| link.lane == 0) {
        above[link.member].push(link.set);
    }
    let mut boxes = vec![Frame::default(); letters.len()];
    for (number, mut row) in rows(&above).into_iter().enumerate() {
        let pull = |&node: &usize| {
            let sum: f64 = above[node].iter().map(|&set| boxes[set].x).sum();
            sum / above[node].len().max(1) as f64
        };
        row.sort_by(|a, b| pull(a).total_cmp(&pull(b)));
        let width = |node: usize| letters[node] as f64 * LETTER_WIDTH + 20.0;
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

/// The nodes by their longest path from the top. An edge that closes a cycle does not count.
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

/// A curve that keeps clear of the other boxes.
pub(crate) fn route(link: &Link, boxes: &[Frame]) -> Curve {
    let (from, to) = (boxes[link.set], boxes[link.member]);
    if link.set == link.member {
        let (x, y) = (from.x + from.width / 2.0, from.y);
        return [(x, y - 9.0), (x + 44.0, y), (x, y + 9.0)];
    }
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let length = dx.hypot(dy).max(1.0);
    let curve = |bow: f64| {
        let x = from.x + dx / 2.0 + bow * dy / length;
        let bend = (x, from.y + dy / 2.0 - bow * dx / length);
        [border(&from, bend), bend, border(&to, bend)]
    };
    let least = LANE * f64::from(link.lane) + if dy < 0.0 { 18.0 } else { 0.0 };
    if dy == ROW_HEIGHT {
        return curve(least);
    }
    let bows = (0..12).flat_map(|step| [1.0, -1.0].map(|side| side * (least + 40.0 * step as f64)));
    let clear = bows.map(curve).find(|&curve| is_clear(curve, link, boxes));
    clear.unwrap_or_else(|| curve(least))
}

fn is_clear(curve: Curve, link: &Link, boxes: &[Frame]) -> bool {
    let points: [Point; 24] = std::array::from_fn(|step| along(curve, step as f64 / 23.0));
    let is_hit = |frame: &Frame| {
        points.iter().any(|(x, y)| {
            (x - frame.x).abs() < frame.width / 2.0 + 6.0
                && (y - frame.y).abs() < BOX_HEIGHT / 2.0 + 6.0
        })
    };
    let mut others = (0..boxes.len()).filter(|&node| node != link.set && node != link.member);
    !others.any(|node| is_hit(&boxes[node]))
}

pub(crate) fn middle(curve: Curve) -> Point {
    along(curve, 0.5)
}

/// The direction in which a curve ends, in degrees.
pub(crate) fn heading([_, bend, end]: Curve) -> f64 {
    (end.1 - bend.1).atan2(end.0 - bend.0).to_degrees()
}

fn along([start, bend, end]: Curve, t: f64) -> Point {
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
