//! The coordinates of all pictures. Few differ, so each arrangement of boxes is laid out and stored
//! once, and so is each curve between two of its boxes.

use crate::drawing::{BOX_HEIGHT, Curve, Frame, Link, heading, middle, place, route, view};
use rustc_hash::FxHashMap;

/// Shorter names get a box as wide as this, so that more pictures are laid out alike.
const FEWEST_LETTERS: usize = 3;

#[derive(Default)]
pub(super) struct Shapes {
    /// The numbers of each arrangement and each curve. `picture.js` describes them.
    pub all: Vec<Vec<i32>>,
    /// By the letters of each box, and the memberships.
    arrangements: FxHashMap<(Vec<usize>, Vec<Link>), Arrangement>,
}

struct Arrangement {
    index: usize,
    frames: Vec<Frame>,
    curves: FxHashMap<Link, (usize, Curve)>,
}

impl Shapes {
    /// The area of a picture, and the index of its arrangement and then of each of its curves.
    pub fn lay_out(
        &mut self,
        letters: impl Iterator<Item = usize>,
        links: &[Link],
    ) -> ([i32; 4], Vec<usize>) {
        let all = &mut self.all;
        let mut store = |numbers: &[f64]| {
            all.push(numbers.iter().map(|&it| whole(it)).collect());
            all.len() - 1
        };
        let letters = letters.map(|count| count.max(FEWEST_LETTERS)).collect();
        let memberships = links
            .iter()
            .copied()
            .filter(|link| link.lane == 0)
            .collect();
        let arrangement = self.arrangements.entry((letters, memberships));
        let Arrangement {
            index,
            frames,
            curves,
        } = arrangement.or_insert_with_key(|(letters, links)| {
            let frames = place(letters, links);
            let numbers = frames
                .iter()
                .flat_map(|it| [it.x, it.y, it.width, BOX_HEIGHT]);
            Arrangement {
                index: store(&Vec::from_iter(numbers)),
                frames,
                curves: FxHashMap::default(),
            }
        });
        let routed = Vec::from_iter(links.iter().map(|link| {
            *curves.entry(*link).or_insert_with(|| {
                let curve = route(link, frames);
                let ([a, b, c], m, lane) = (curve, middle(curve), link.lane.into());
                (
                    store(&[a.0, a.1, b.0, b.1, c.0, c.1, m.0, m.1, heading(curve), lane]),
                    curve,
                )
            })
        }));
        let area = view(frames, routed.iter().map(|it| it.1)).map(whole);
        (
            area,
            [*index]
                .into_iter()
                .chain(routed.iter().map(|it| it.0))
                .collect(),
        )
    }
}

fn whole(number: f64) -> i32 {
    number.round() as i32
}
