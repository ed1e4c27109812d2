//! The decision order VMTF (variable move-to-front): the atoms of recent conflicts, latest first.
//!
//! A move appends to the queue and leaves a dead entry, and the queue is compacted when most are
//! dead. So a move costs constant time on average.

use super::trail::Trail;
use crate::solver::base::IndexVec;
use hered_certs::AtomId;

#[derive(Default)]
pub struct Vmtf {
    /// Oldest first. An atom counts only at its latest place.
    queue: Vec<AtomId>,
    /// For each atom, its latest place plus one, or zero.
    places: IndexVec<AtomId, u32>,
    /// The atoms from here on have values.
    end: usize,
}

impl Vmtf {
    pub fn add_atom(&mut self) {
        self.places.push(0);
    }

    /// Moves atoms to the front, and keeps their order among themselves.
    pub fn bump(&mut self, atoms: &mut [AtomId]) {
        atoms.sort_by_key(|&atom| self.places[atom]);
        if self.queue.len() > 4 * self.places.len() {
            let mut live = std::mem::take(&mut self.queue);
            let mut place = 0;
            live.retain(|&atom| {
                place += 1;
                self.places[atom] == place
            });
            self.append(&live);
        }
        self.append(atoms);
    }

    pub fn clear(&mut self) {
        self.queue.drain(..).for_each(|atom| self.places[atom] = 0);
        self.end = 0;
    }

    /// Notes that an atom has lost its value.
    pub fn reopen(&mut self, atom: AtomId) {
        self.end = self.end.max(self.places[atom] as usize);
    }

    /// The most recent atom without a value.
    pub fn latest_open(&mut self, trail: &Trail) -> Option<AtomId> {
        while let Some(&atom) = self.queue[..self.end].last() {
            if self.places[atom] as usize == self.end && trail.fact_on(atom).is_none() {
                return Some(atom);
            }
            self.end -= 1;
        }
        None
    }

    fn append(&mut self, atoms: &[AtomId]) {
        for &atom in atoms {
            self.queue.push(atom);
            self.places[atom] = self.queue.len() as u32;
        }
        self.end = self.queue.len();
    }
}
