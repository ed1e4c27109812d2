//! The commands that try out the paper, and what they add to `check`.

mod axiom;
mod bounds;
mod check;
mod eval;
mod game;
mod input;
mod model;
mod qe;
mod structure;
mod structures;
mod tc;
mod verdict;

pub use check::{Engine, SetStyle};
pub use verdict::Report;

use crate::failure::{Failure, Outcome};
use hered::paper::{Error, SetError};

#[derive(clap::Subcommand)]
pub enum Command {
    Axiom(axiom::Args),
    Eval(eval::Args),
    Tc(tc::Args),
    Structures(structures::Args),
    Structure(structure::Args),
    Game(game::Args),
    Qe(qe::Args),
    Bounds(bounds::Args),
    Model(model::Args),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Command::Axiom(args) => args.run(),
            Command::Eval(args) => args.run(),
            Command::Tc(args) => args.run(),
            Command::Structures(args) => args.run(),
            Command::Structure(args) => args.run(),
            Command::Game(args) => args.run(),
            Command::Qe(args) => args.run(),
            Command::Bounds(args) => args.run(),
            Command::Model(args) => args.run(),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        match error {
            Error::Core(error) => error.into(),
            Error::TooLarge(_) | Error::Set(SetError::TooDeep { .. }) => Failure::too_large(error),
            _ => Failure::bad_input(error),
        }
    }
}
