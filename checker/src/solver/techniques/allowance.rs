//! How many instances and differences a search may still add.
//!
//! These bring in nodes of any depth, so they could go on for ever. Once the allowance is spent the
//! search goes on with lemmas alone, and with them it is finite.

use crate::solver::base::Style;
use crate::solver::options::Options;

pub struct Allowance(usize);

impl Allowance {
    pub fn new(style: Style, options: &Options) -> Allowance {
        Allowance(match style {
            Style::Logical | Style::Deductive => options.allowance,
            Style::Structural => 0,
        })
    }

    pub fn is_left(&self) -> bool {
        self.0 > 0
    }

    pub fn is_whole(&self, options: &Options) -> bool {
        self.0 == options.allowance
    }

    pub fn spend(&mut self) {
        self.0 = self.0.saturating_sub(1);
    }
}
