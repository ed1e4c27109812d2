//! Finds sets for the bound nodes of a pattern, by backtracking that jumps over blameless nodes.

use super::Pattern;
use crate::paper::{Set, Sets};
use std::collections::BTreeSet;

/// The search used up its steps, which counting arguments can make it do.
#[derive(Clone, Copy, Debug)]
pub(in crate::paper) struct OutOfSteps;

/// The steps that searches may still take.
pub(in crate::paper) struct Steps(pub usize);

impl Steps {
    pub fn take(&mut self, steps: usize) -> Result<(), OutOfSteps> {
        self.0 = self.0.checked_sub(steps).ok_or(OutOfSteps)?;
        Ok(())
    }
}

/// The search's place at one bound node.
#[derive(Clone, Default)]
struct Choice {
    tried: usize,
    /// The nodes whose values made the tried members fail.
    blamed: BTreeSet<usize>,
}

impl Pattern {
    /// A set for every node, starting with `tuple`, that makes the facts true.
    pub fn find(
        &self,
        sets: &Sets,
        tuple: &[Set],
        steps: &mut Steps,
    ) -> Result<Option<Vec<Set>>, OutOfSteps> {
        let mut values = tuple.to_vec();
        let mut about_tuple = (0..self.free).flat_map(|node| self.facts_at(node));
        if !about_tuple.all(|fact| fact.holds(sets, &values)) {
            return Ok(None);
        }
        let mut choices: Vec<Choice> = Vec::new();
        while values.len() < self.len() {
            let (node, place) = (values.len(), values.len() - self.free);
            choices.resize_with(place + 1, Choice::default);
            let (choice, parent) = (&mut choices[place], self.parents[place]);
            let Some(&member) = sets.members(values[parent]).get(choice.tried) else {
                let mut blamed = std::mem::take(&mut choice.blamed);
                blamed.insert(parent);
                blamed.remove(&node);
                let Some(culprit) = blamed.pop_last().filter(|&node| node >= self.free) else {
                    return Ok(None);
                };
                choices[culprit - self.free].blamed.extend(blamed);
                values.truncate(culprit);
                continue;
            };
            choice.tried += 1;
            values.push(member);
            let facts = self.facts_at(node);
            steps.take(facts.len())?;
            if let Some(broken) = facts.iter().find(|fact| !fact.holds(sets, &values)) {
                choice.blamed.extend(broken.nodes());
                values.pop();
            }
        }
        Ok(Some(values))
    }
}
