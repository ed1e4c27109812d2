//! The loops of Figures 1 and 2: the structures T' for ā, c̄ that may be compatible with T for ā.
//!
//! One T' is a sequence of choices, made level by level: which node each c_i is, and which members
//! each node has. Counting through the sequences gives every T', some of them in several
//! numberings.

use super::{Graph, Node, TcStructure, union};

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

/// Picks one of so many options.
type Choose<'a> = &'a mut dyn FnMut(usize, Richest) -> usize;

/// The options that leave the most to choose afterwards.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Richest {
    /// The last, which is a new node.
    Last,
    /// The early ones after option 0, since only later nodes can follow them.
    Early,
}

/// The union of T and the part of T' that is chosen so far.
struct Growth<'a> {
    base: &'a TcStructure,
    graph: Graph,
    /// The nodes of T', each with its distance from the tuple, nearest first.
    queue: Vec<(Node, u64)>,
    queued: Vec<bool>,
}

impl Candidate {
    /// The candidate that `choose` picks.
    pub(super) fn chosen(base: &TcStructure, shape: Loop, choose: Choose) -> Candidate {
        Growth::candidate(base, shape, choose)
    }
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
            let node = Node::new(choose(
                growth.graph.len() + usize::from(growth.has_room()),
                Richest::Last,
            ));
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
            if self.graph.members(node).len() + 1 == self.base.k as usize {
                self.drop_twins(node, &mut options);
            }
            options.extend(above_last_level.then(|| Node::new(self.graph.len())));
            let richest = if above_last_level {
                Richest::Last
            } else {
                Richest::Early
            };
            let Some(choice) = choose(options.len() + 1, richest).checked_sub(1) else {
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

    /// Drops the options for the last member that would give `node` the k members of another.
    fn drop_twins(&self, node: Node, options: &mut Vec<Node>) {
        let mut is_taken = vec![false; self.graph.len()];
        for (last, rest) in self
            .graph
            .members
            .iter()
            .filter_map(|members| members.split_last())
        {
            is_taken[last.index()] |= rest == self.graph.members(node);
        }
        options.retain(|option| !is_taken[option.index()]);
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
pub(super) fn cost(nodes: f64) -> f64 {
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
        let candidate = Growth::candidate(&self.base, self.shape, &mut |options, _| {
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
