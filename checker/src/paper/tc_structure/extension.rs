//! The loops of Figures 1 and 2: the structures T' for ā, c̄ that may be compatible with T for ā.
//!
//! One T' is a sequence of choices, made level by level: which node each c_i is, and which members
//! each node has. Counting through the sequences gives every T', some of them in several
//! numberings. Drawing sequences at random estimates how many there are (Knuth's method).

use super::{Graph, Node, TcStructure, union};
use crate::paper::sets::mix;

/// "For each tc-structure of this depth whose tuple has this many more points".
#[derive(Clone, Copy, Debug)]
pub(in crate::paper) struct Loop {
    pub depth: u64,
    pub points: usize,
}

/// A graph that meets Definition 3.3 if it is compatible with T.
pub(in crate::paper) struct Candidate {
    pub structure: TcStructure,
    /// For each of its nodes, the node of T that it is.
    pub shared: Vec<Option<Node>>,
    /// The steps that it took to make.
    pub cost: usize,
}

/// Picks one of so many options. The last is always the one that makes the largest structure.
type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// The union of T and the part of T' that is chosen so far.
struct Growth<'a> {
    base: &'a TcStructure,
    graph: Graph,
    /// The nodes of T', each with its distance from the tuple, nearest first.
    queue: Vec<(Node, u64)>,
    queued: Vec<bool>,
}

impl<'a> Growth<'a> {
    fn candidate(base: &'a TcStructure, Loop { depth, points }: Loop, choose: Choose) -> Candidate {
        let mut growth = Growth {
            base,
            graph: base.graph.clone(),
            queue: Vec::new(),
            queued: vec![false; base.graph.len()],
        };
        for _ in 0..points {
            let node = Node::new(choose(growth.graph.len() + usize::from(growth.has_room())));
            growth.ensure(node);
            growth.graph.tuple.push(node);
        }
        for node in growth.graph.tuple.clone() {
            growth.enqueue(node, 0);
        }
        let mut next = 0;
        while let Some(&(node, distance)) = growth.queue.get(next) {
            next += 1;
            if !growth.is_old(node) || !base.is_closed(node) {
                growth.choose_members(node, distance < depth, choose);
            }
            if distance < depth {
                for member in growth.graph.members[node.index()].clone() {
                    growth.enqueue(member, distance + 1);
                }
            }
        }
        growth.finish(depth)
    }

    /// H_0 has one element.
    fn has_room(&self) -> bool {
        self.base.k > 0 || self.graph.len() == 0
    }

    fn is_old(&self, node: Node) -> bool {
        node.index() < self.base.graph.len()
    }

    /// Makes `node` if it is the next new one.
    fn ensure(&mut self, node: Node) {
        if node.index() == self.graph.len() {
            self.graph.members.push(Default::default());
            self.queued.push(false);
        }
    }

    fn enqueue(&mut self, node: Node, distance: u64) {
        if !std::mem::replace(&mut self.queued[node.index()], true) {
            self.queue.push((node, distance));
        }
    }

    /// Adds members in increasing order. On the last level only nodes of T' can be seen.
    fn choose_members(&mut self, node: Node, above_last_level: bool, choose: Choose) {
        let above = self.above(node);
        let is_possible = |&member: &Node| {
            let is_decided = self.is_old(node) && self.is_old(member);
            !above[member.index()]
                && !is_decided
                && (above_last_level || self.queued[member.index()])
        };
        let mut options: Vec<Node> = self.graph.nodes().filter(is_possible).collect();
        while self.graph.members(node).len() < self.base.k as usize {
            options.extend(above_last_level.then(|| Node::new(self.graph.len())));
            let Some(choice) = choose(options.len() + 1).checked_sub(1) else {
                return;
            };
            self.ensure(options[choice]);
            self.graph.members[node.index()].push(options[choice]);
            options.drain(..=choice);
            if above_last_level {
                options.pop();
            }
        }
    }

    /// The nodes from which `node` is reached, itself included.
    fn above(&self, node: Node) -> Vec<bool> {
        let mut above = vec![false; self.graph.len()];
        above[node.index()] = true;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for set in self.graph.nodes().rev() {
                if !above[set.index()] && self.graph.members(set).iter().any(|m| above[m.index()]) {
                    (above[set.index()], changed) = (true, true);
                }
            }
        }
        above
    }

    fn finish(self, depth: u64) -> Candidate {
        let size = self.graph.len();
        let kept: Vec<Node> = self
            .graph
            .nodes()
            .filter(|u| self.queued[u.index()])
            .collect();
        let graph = self.graph.induced(&kept, &self.graph.tuple);
        Candidate {
            structure: TcStructure::trusted(self.base.k, depth, graph),
            shared: kept.iter().map(|&u| self.is_old(u).then_some(u)).collect(),
            cost: cost(size as f64) as usize,
        }
    }
}

/// The steps that it takes to make and test a candidate with so many nodes.
fn cost(nodes: f64) -> f64 {
    16.0 + 4.0 * nodes + nodes * nodes / 8.0
}

/// Every candidate of a loop, small ones first. The loop must not be deeper than the base.
pub(in crate::paper) struct Extensions {
    base: TcStructure,
    shape: Loop,
    /// The next choices, each with its number of options. `None` after the last candidate.
    choices: Option<Vec<(usize, usize)>>,
}

impl Extensions {
    pub fn new(base: TcStructure, shape: Loop) -> Extensions {
        Extensions {
            base,
            shape,
            choices: Some(Vec::new()),
        }
    }

    /// Whether a candidate is a tc-structure and compatible with T.
    pub fn accepts(&self, candidate: &Candidate) -> bool {
        union(&self.base, &candidate.structure, &candidate.shared).is_ok()
    }
}

impl Iterator for Extensions {
    type Item = Candidate;

    fn next(&mut self) -> Option<Candidate> {
        let mut choices = self.choices.take()?;
        let mut place = 0;
        let candidate = Growth::candidate(&self.base, self.shape, &mut |options| {
            if place == choices.len() {
                choices.push((0, options));
            }
            place += 1;
            choices[place - 1].0
        });
        while let Some((choice, options)) = choices.pop() {
            if choice + 1 < options {
                choices.push((choice + 1, options));
                self.choices = Some(choices);
                break;
            }
        }
        Some(candidate)
    }
}

/// What nested loops would take if none stopped early.
#[derive(Clone, Copy, Debug)]
pub(in crate::paper) struct Size {
    pub candidates: f64,
    pub steps: f64,
}

impl Size {
    /// An estimate, the same on every run. `None` if the structures alone are out of reach.
    pub fn of(k: u32, loops: &[Loop]) -> Option<Size> {
        let nodes = |shape: &Loop| match k {
            0 => 1.0,
            1 => shape.points as f64 * (shape.depth as f64 + 1.0),
            _ => shape.points as f64 * f64::from(k).powf(shape.depth as f64),
        };
        let nodes: f64 = loops.iter().map(nodes).sum();
        if k == 0 {
            let (candidates, steps) = (nodes, nodes * cost(1.0));
            return Some(Size { candidates, steps });
        } else if nodes > if k == 1 { 4000.0 } else { 40.0 } {
            return None;
        }
        let probes = (2e6 / cost(nodes)).clamp(4.0, 400.0) as u64;
        let probes = (0..probes).map(|seed| probe(k, loops, seed));
        let (sum, count) = probes.fold((0.0, 0.0), |(sum, count), one| (sum + one, count + 1.0));
        let candidates = sum / count;
        Some(Size {
            candidates,
            steps: candidates * cost(nodes / 2.0),
        })
    }
}

/// One over the chance of a random way through the loops: on average, their number of candidates.
fn probe(k: u32, loops: &[Loop], seed: u64) -> f64 {
    // Most candidates are large, so the last option is favoured, by a degree that varies.
    let favour = [0.3, 0.6, 0.9, 0.9999][seed as usize % 4];
    let mut base = TcStructure::trusted(k, u64::MAX, Graph::default());
    let (mut state, mut weight, mut total) = (seed, 1.0, 0.0);
    for &shape in loops {
        let candidate = Growth::candidate(&base, shape, &mut |options| {
            state = mix(state, 1);
            let favoured = ((state >> 32) as f64) < favour * f64::from(u32::MAX);
            let choice = if favoured {
                options - 1
            } else {
                state as usize % options
            };
            let extra = if choice == options - 1 { favour } else { 0.0 };
            weight /= extra + (1.0 - favour) / options as f64;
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
