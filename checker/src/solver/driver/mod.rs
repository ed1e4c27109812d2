//! Runs the other parts. `solve` asks the oracle about the sentence, the `portfolio` lets a block's
//! searches take turns, and a `search` loops over `choice` and the `final_check`.

mod attempts;
mod choice;
mod claims;
mod final_check;
mod portfolio;
mod search;
mod solve;
mod toolbox;

#[cfg(test)]
pub(super) use solve::with_oracle;
pub(crate) use solve::{Forcing, force, solve, solve_with};
