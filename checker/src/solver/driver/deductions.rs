//! The deductive searches of one block take turns, one for each temper, as the strategies of other
//! provers do. The block has no parameters, so the first outcome is the last.

use super::search::{Outcome, Search};
use crate::solver::base::{Interrupted, Oracle};
use crate::solver::options::TEMPERS;

#[derive(Default)]
pub struct Deductions<'a> {
    searches: Vec<Search<'a>>,
    /// The turns that are over, and the steps that the present one has left.
    turns: usize,
    left: u64,
}

impl<'a> Deductions<'a> {
    /// Goes on until the oracle's deadline. `new` makes a search for the block.
    pub fn run(
        &mut self,
        oracle: &mut Oracle,
        new: impl Fn() -> Search<'a>,
    ) -> Result<(Outcome, Search<'a>), Interrupted> {
        let options = oracle.options;
        while oracle.steps() < oracle.deadline {
            let (round, place) = (self.turns / options.tempers, self.turns % options.tempers);
            if self.left == 0 {
                self.left = options.first_deduction * (round as u64 + 1);
            }
            if place == self.searches.len() {
                let mut search = new().with_temper(TEMPERS[place]);
                search.ask(oracle, &[])?;
                self.searches.push(search);
            }
            oracle.count().deductive_turns += 1;
            let start = oracle.steps();
            let outcome = self.searches[place].run(oracle, oracle.deadline.min(start + self.left));
            self.left = self.left.saturating_sub(oracle.steps() - start);
            self.turns += usize::from(self.left == 0);
            if let Some(outcome) = outcome? {
                return Ok((outcome, std::mem::take(self).searches.swap_remove(place)));
            }
        }
        Err(Interrupted)
    }
}
