//! Landmarks: fixed nodes for small sets built up from ∅.
//!
//! Without them, n nodes that can each be the same few sets are compared two by two, at every
//! depth. With them each is compared with the landmarks only.

use crate::solver::base::Style;
use crate::solver::cdcl::Task;
use crate::solver::options::Options;
use crate::solver::theory::{ClassId, Completion, Structure};
use hered_certs::Node;

pub struct Landmarks {
    most: usize,
    nodes: Vec<Node>,
    /// What makes them part of the structure. These tasks come first on every branch.
    pub tasks: Vec<Task>,
}

impl Landmarks {
    pub fn new(style: Style, options: &Options) -> Landmarks {
        let wanted = options.landmarks && style == Style::Structural;
        Landmarks {
            most: if wanted { options.most_landmarks } else { 0 },
            nodes: Vec::new(),
            tasks: Vec::new(),
        }
    }

    /// Makes a landmark for a class that has none, if all its members have. Returns whether it did.
    pub fn add(&mut self, structure: &mut Structure, completion: &Completion, id: ClassId) -> bool {
        let root = |node| structure.classes.root(node);
        let landmark = |node| (self.nodes.iter().copied()).find(|&mark| root(mark) == root(node));
        let class = &completion.classes[id];
        if self.nodes.len() >= self.most || class.outer.is_some() || landmark(class.node).is_some()
        {
            return false;
        }
        let Some(members) = class.edges.iter().map(|it| landmark(it.member)).collect() else {
            return false;
        };
        let (set, tasks) = structure.set_of(members);
        let new = !self.nodes.contains(&set);
        if new {
            self.nodes.push(set);
            self.tasks.extend(tasks);
            structure.cdcl.restarts.due = true;
        }
        new
    }
}
