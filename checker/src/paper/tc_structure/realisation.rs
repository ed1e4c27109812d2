//! Lemma 3.4: every tc-structure is tc_m of some sets.
//!
//! The paper hangs an infinite descending chain below each node outside U. H_k has none, so each
//! such node gets a finite chain `{∅}^t`, with the lengths t further apart than the structure is high.

use super::TcStructure;
use super::conditions::members_first;
use crate::paper::{Error, Node, Set, Sets};
use rustc_hash::FxHashSet;

/// Up to this many nodes, it is worth looking for shorter chains.
const TIDY_UP_TO: usize = 64;

impl TcStructure {
    /// Sets ā of H_k such that tc_m(ā) is isomorphic to this structure.
    pub fn realise(&self, sets: &mut Sets) -> Result<Vec<Set>, Error> {
        let order = members_first(&self.graph).expect("a tc-structure is acyclic");
        let open: Vec<Node> = order
            .iter()
            .copied()
            .filter(|&u| !self.is_closed(u))
            .collect();
        let spacing = self.height(&order) + 2;
        sets.check_chain(Set::EMPTY, spacing * open.len() as u64)?;
        let mut extras = vec![None; order.len()];
        let mut chain = Set::EMPTY;
        for node in &open {
            chain = sets.chain(chain, spacing)?;
            extras[node.index()] = Some(chain);
        }
        if order.len() <= TIDY_UP_TO {
            for &node in &open {
                self.shorten(sets, &order, &mut extras, node);
            }
        }
        let values = self.values(sets, &order, &extras);
        Ok(self.tuple().iter().map(|u| values[u.index()]).collect())
    }

    fn height(&self, order: &[Node]) -> u64 {
        let mut heights = vec![0; order.len()];
        for &node in order {
            let members = self.members(node).iter().map(|m| heights[m.index()] + 1);
            heights[node.index()] = members.max().unwrap_or(0);
        }
        heights.into_iter().max().unwrap_or(0)
    }

    /// The set of each node, if it has its extra member as well as those in the structure.
    fn values(&self, sets: &mut Sets, order: &[Node], extras: &[Option<Set>]) -> Vec<Set> {
        let mut values = vec![Set::EMPTY; order.len()];
        for &node in order {
            let members = self.members(node).iter().map(|m| values[m.index()]);
            values[node.index()] = sets.set(members.chain(extras[node.index()]));
        }
        values
    }

    /// Gives `node` no extra member, or the shortest chain, with which the nodes stay distinct
    /// and no extra member is a node.
    fn shorten(&self, sets: &mut Sets, order: &[Node], extras: &mut [Option<Set>], node: Node) {
        let safe = extras[node.index()].take();
        while extras[node.index()] != safe {
            let values: FxHashSet<Set> = self.values(sets, order, extras).into_iter().collect();
            let mut outside = extras.iter().flatten();
            if values.len() == order.len() && outside.all(|extra| !values.contains(extra)) {
                return;
            }
            extras[node.index()] = Some(sets.set(extras[node.index()]));
        }
    }
}
