//! Runs the other parts. `solve` asks the oracle about the sentence, and makes further `attempts`
//! if that takes long. The `portfolio` and `deductions` let a block's searches take turns, a `search`
//! loops over `choice` and the `final_check`, and the `conclusion` writes the certificate.

mod attempts;
mod choice;
mod claims;
mod conclusion;
mod deductions;
mod final_check;
mod portfolio;
mod search;
mod solve;
mod toolbox;

#[cfg(test)]
pub(super) use solve::with_oracle;
pub(crate) use solve::{Forcing, find_example, force, solve, solve_with};
