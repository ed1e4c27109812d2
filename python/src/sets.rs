//! Sets as a flat table, which crosses to and from Python without recursion.

use hered::paper::{Set, Sets};
use pyo3::prelude::*;
use std::collections::HashMap;

/// The members of each set as earlier places, and the place of each variable's value.
#[derive(FromPyObject, IntoPyObject)]
pub struct Table(Vec<Vec<usize>>, Vec<(String, usize)>);

impl Table {
    pub fn of(sets: &Sets, values: &[(&str, Set)]) -> Table {
        let closure = sets.closure(&Vec::from_iter(values.iter().map(|value| value.1)));
        let places: HashMap<Set, usize> = closure.iter().copied().zip(0..).collect();
        let members = |&set| {
            sets.members(set)
                .iter()
                .map(|member| places[member])
                .collect()
        };
        let named = |(name, set): &(&str, Set)| (name.to_string(), places[set]);
        Table(
            closure.iter().map(members).collect(),
            values.iter().map(named).collect(),
        )
    }

    /// The variables, each with its value in `sets`.
    pub fn store(self, sets: &mut Sets) -> Vec<(String, Set)> {
        let mut stored = Vec::with_capacity(self.0.len());
        for members in self.0 {
            stored.push(sets.set(members.into_iter().map(|place| stored[place])));
        }
        let value = |(name, place): (String, usize)| (name, stored[place]);
        self.1.into_iter().map(value).collect()
    }
}
