//! The solver's counters, and the blocks of quantifiers that its steps went to.

use super::excerpt::Excerpts;
use crate::solver;
use hered_certs::{FormulaId, Statement};
use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

/// A block that is searched more often is cheap each time, so the fault lies with its asker.
const FEW_SEARCHES: u64 = 64;

const TRACE_WIDTH: usize = 200;

/// What the solver has done for one sentence. The same input gives the same figures.
///
/// Which counters there are, and what counts as a step, may change between releases.
///
/// ```
/// let decision = hered::decide("∀x ∃y (x ∈ y)", 2)?;
/// let statistics = decision.statistics();
/// for block in statistics.costliest_blocks(5) {
///     println!("{} steps for {}", block.own_steps(), block.text(60));
/// }
/// assert!(statistics.counters().iter().any(|it| it.name == "lemmas" && it.value > 0));
/// # Ok::<(), hered::Error>(())
/// ```
#[derive(Clone)]
pub struct Statistics {
    excerpts: Arc<Excerpts>,
    figures: solver::Statistics,
}

/// How often something happened in the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counter {
    /// One word, or several with underscores.
    pub name: &'static str,
    /// The count.
    pub value: u64,
    /// What is counted. "Of these" refers to the counters before it.
    pub help: &'static str,
}

impl Statistics {
    /// The statistics before any search.
    pub(crate) fn new(statement: Statement) -> Statistics {
        Statistics {
            excerpts: Arc::new(Excerpts::new(statement)),
            figures: solver::Statistics::default(),
        }
    }

    /// Later statistics of the same statement.
    pub(crate) fn with(&self, figures: solver::Statistics) -> Statistics {
        let excerpts = Arc::clone(&self.excerpts);
        Statistics { excerpts, figures }
    }

    pub(crate) fn statement(&self) -> &Statement {
        &self.excerpts.statement
    }

    /// Tells the trace what the numbers are by which the solver calls the blocks.
    pub(crate) fn log_blocks(&self) {
        if !log::log_enabled!(log::Level::Debug) {
            return;
        }
        for (index, formula) in (0..).zip(&self.statement().formulas) {
            if !formula.shape.bound().is_empty() {
                let text = self.excerpts.get(FormulaId(index), TRACE_WIDTH);
                log::debug!("block {index} is {text}");
            }
        }
    }

    /// The units of work so far.
    pub fn steps(&self) -> u64 {
        self.figures.counters.steps
    }

    /// Every counter, with the steps first.
    pub fn counters(&self) -> Vec<Counter> {
        let counter = |(name, value, help)| Counter { name, value, help };
        Vec::from_iter(self.figures.counters.list().into_iter().map(counter))
    }

    /// At most `count` blocks of quantifiers, those with the most steps of their own first.
    pub fn costliest_blocks(&self, count: usize) -> Vec<BlockStatistics<'_>> {
        let mut blocks = Vec::from_iter(self.searched_blocks());
        blocks.sort_by_key(|block| Reverse(block.own_steps()));
        blocks.truncate(count);
        blocks
    }

    /// The subformula to restate if the sentence is slow: the innermost block that took most of
    /// the steps in a few searches, or else the block that took more than any other.
    pub fn bottleneck(&self) -> Option<BlockStatistics<'_>> {
        // Blocks that each hold a majority lie inside one another, and inner ones come first.
        let written = || self.searched_blocks().filter(|block| block.is_written());
        written()
            .find(|block| block.steps() > self.steps() / 2 && block.searches() <= FEW_SEARCHES)
            .or_else(|| written().max_by_key(BlockStatistics::steps))
    }

    fn searched_blocks(&self) -> impl Iterator<Item = BlockStatistics<'_>> {
        let blocks =
            (0..self.figures.blocks.len()).map(|index| BlockStatistics { of: self, index });
        blocks.filter(|block| block.searches() > 0)
    }
}

impl fmt::Debug for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counters = self.counters().into_iter().map(|it| (it.name, it.value));
        f.debug_map().entries(counters).finish()
    }
}

/// What the searches of one block of quantifiers have cost.
#[derive(Clone, Copy, Debug)]
pub struct BlockStatistics<'a> {
    of: &'a Statistics,
    index: usize,
}

impl BlockStatistics<'_> {
    /// Its place in the table of formulas, by which the solver's trace calls it.
    pub fn index(&self) -> usize {
        self.index
    }

    /// How often it was searched, each time at other values of its free variables.
    pub fn searches(&self) -> u64 {
        self.of.figures.blocks[self.index].searches
    }

    /// The steps of its searches, with those of the blocks inside it.
    pub fn steps(&self) -> u64 {
        self.of.figures.blocks[self.index].all_steps
    }

    /// The steps of its searches, without those of the blocks inside it.
    pub fn own_steps(&self) -> u64 {
        self.of.figures.blocks[self.index].own_steps
    }

    /// The block on one line of at most `width` characters, with the names that its variables
    /// have where it first stands in the sentence.
    pub fn text(&self, width: usize) -> String {
        self.of.excerpts.get(FormulaId(self.index as u32), width)
    }

    fn is_written(&self) -> bool {
        self.index < self.of.statement().formulas.len()
    }
}
