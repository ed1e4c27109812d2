//! Estimates how many structures a loop goes through, so that a hopeless one is refused.

use super::extension::{Candidate, Richest, cost};
use super::{Graph, Loop, TcStructure, union};
use crate::paper::Magnitude;
use crate::paper::sets::mix;

/// For k ≥ 2, the last level alone then has over 10^40 sets of edges.
const MOST_NODES: f64 = 40.0;

const PROBES: u32 = 400;

/// What nested loops would take if none stopped early.
#[derive(Clone, Copy, Debug)]
pub(in crate::paper) struct Size {
    pub candidates: f64,
    pub steps: f64,
}

impl Size {
    /// An estimate, the same on every run. `None` if it is too large to make.
    pub fn of(k: u32, loops: &[Loop]) -> Option<Size> {
        let nodes = |shape: &Loop| match k {
            1 => shape.points as f64 * (shape.depth as f64 + 1.0),
            _ => shape.points as f64 * f64::from(k).powf(shape.depth as f64),
        };
        let nodes: f64 = loops.iter().map(nodes).sum();
        let (candidates, nodes) = match k {
            0 => (loops.len() as f64, 1.0),
            1 if nodes < 1e9 => (chains(loops)?, nodes),
            2.. if nodes <= MOST_NODES => {
                let probes = (0..PROBES).map(|seed| probe(k, loops, seed.into()));
                (probes.sum::<f64>() / f64::from(PROBES), nodes)
            }
            _ => return None,
        };
        let steps = candidates * cost(nodes / 2.0);
        Some(Size { candidates, steps })
    }

    /// What a refusal says is needed.
    pub fn describe(size: Option<Size>, nodes: &Magnitude) -> String {
        let nodes = nodes.brief();
        match size {
            Some(Size { candidates, .. }) if candidates >= 10.0 => {
                let power = candidates.log10().round();
                format!("about 10^{power} structures, of up to {nodes} nodes")
            }
            _ => format!("all structures of up to {nodes} nodes"),
        }
    }
}

/// At k = 1 each point is an old node, or tops a new chain that ends or runs into an old one.
fn chains(loops: &[Loop]) -> Option<f64> {
    let (mut candidates, mut length, mut nodes) = (1.0_f64, 0.0, 0.0);
    for shape in loops {
        let levels = shape.depth as f64 + 1.0;
        for _ in 0..shape.points {
            length += 1.0;
            candidates *= nodes / 2.0 + length * levels;
            nodes += levels;
            if candidates > 1e100 {
                return None;
            }
        }
        nodes = length * levels;
    }
    Some(candidates)
}

/// One over the chance of a random way through the loops: on average, their number of
/// candidates (Knuth's estimate).
fn probe(k: u32, loops: &[Loop], seed: u64) -> f64 {
    // Most candidates are large, so rich options are favoured, by a degree that varies.
    let favour = [0.3, 0.6, 0.9, 0.9999][seed as usize % 4];
    let mut base = TcStructure::trusted(k, u64::MAX, Graph::default());
    let (mut state, mut weight, mut total) = (seed, 1.0, 0.0);
    for &shape in loops {
        let candidate = Candidate::chosen(&base, shape, &mut |options, richest| {
            let chance = |option: usize| {
                let favoured = match richest {
                    Richest::Last => f64::from(option == options - 1),
                    // As if each member were there with chance 1/2. Option 0 is to stop.
                    Richest::Early if option == 0 => 0.5_f64.powi(options as i32 - 1),
                    Richest::Early => 0.5_f64.powi(option as i32),
                };
                favour * favoured + (1.0 - favour) / options as f64
            };
            state = mix(state, 1);
            let mut left = (state >> 32) as f64 / f64::from(u32::MAX);
            let is_drawn = |&option: &usize| {
                left -= chance(option);
                left < 0.0
            };
            let choice = (0..options).find(is_drawn).unwrap_or(options - 1);
            weight /= chance(choice);
            choice
        });
        total += weight;
        if union(&base, &candidate.structure, &candidate.shared).is_err() {
            break;
        }
        base = candidate.structure;
    }
    total
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paper::tc_structure::Extensions;

    #[test]
    fn the_estimate_is_within_a_factor_of_three() {
        for (k, depth, points) in [(2, 2, 1), (2, 1, 2), (5, 1, 1), (2, 0, 5), (9, 0, 5)] {
            let shape = Loop { depth, points };
            let empty = TcStructure::trusted(k, depth, Graph::default());
            let count = Extensions::new(empty, shape).count() as f64;
            let ratio = Size::of(k, &[shape]).unwrap().candidates / count;
            assert!((0.33..3.0).contains(&ratio), "{k} {shape:?}: {ratio}");
        }
    }
}
