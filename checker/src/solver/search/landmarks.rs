//! Landmarks: fixed nodes for small sets built up from ∅.
//!
//! Without them, n nodes that can each be the same few sets are compared two by two, at every
//! depth. With them each is compared with the landmarks only.

use super::agenda::Task;
use super::completion::{ClassId, Completion};
use super::{Search, Style};
use hered_certs::Node;

const MOST_LANDMARKS: usize = 64;

#[derive(Default)]
pub(super) struct Landmarks {
    nodes: Vec<Node>,
    /// What makes them part of the structure. These tasks come first on every branch.
    pub tasks: Vec<Task>,
}

impl Search<'_> {
    /// Makes a landmark for a class that has none, if all its members have. Returns whether it did.
    pub(super) fn add_landmark(&mut self, completion: &Completion, id: ClassId) -> bool {
        let marks = &self.landmarks.nodes;
        let landmark = |node| {
            marks
                .iter()
                .copied()
                .find(|&mark| self.classes.root(mark) == self.classes.root(node))
        };
        let class = &completion.classes[id];
        let wanted = self.style == Style::Structural && marks.len() < MOST_LANDMARKS;
        if !wanted || class.outer.is_some() || landmark(class.node).is_some() {
            return false;
        }
        let Some(members) = class
            .edges
            .iter()
            .map(|edge| landmark(edge.member))
            .collect()
        else {
            return false;
        };
        let (set, tasks) = self.set_of(members);
        let new = !self.landmarks.nodes.contains(&set);
        if new {
            self.landmarks.nodes.push(set);
            self.landmarks.tasks.extend(tasks);
            self.restart_due = true;
        }
        new
    }
}
