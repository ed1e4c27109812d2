//! `hered game`.

use super::input::read_tuple;
use crate::args::{Bound, Json, LimitArgs};
use crate::failure::{Failure, Outcome, Status};
use hered::Limits;
use hered::paper::{Equivalence, Game, Sets, Side};
use serde::{Serialize, Serializer};
use std::fmt;

/// Compare two tuples of sets, and play Duplicator in the Ehrenfeucht-Fraisse game on them
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered game -k 2 --left '{{}}^5' --right '{{}}^9'
  hered game -k 2 --left '{{}}^5' --right '{{}}^9' --move '{{}, {{}}^4}'

The first line is the largest n for which the tuples are ~_n, or none, or all.")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    /// One tuple
    #[arg(long, value_name = "SET", num_args = 1.., required = true)]
    left: Vec<String>,
    /// The other, of the same length
    #[arg(long, value_name = "SET", num_args = 1.., required = true)]
    right: Vec<String>,
    /// Spoiler's move. Several sets are a block, which Duplicator answers at once
    #[arg(long = "move", value_name = "SET", num_args = 1..)]
    moves: Vec<String>,
    /// The tuple that Spoiler extends
    #[arg(long, value_parser = ["left", "right"], default_value = "left", requires = "moves")]
    side: String,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        let (k, limits) = (self.bound.k, self.limits.enforce());
        let mut sets = Sets::new();
        let left = read_tuple(k, &mut sets, "left set", &self.left)?;
        let right = read_tuple(k, &mut sets, "right set", &self.right)?;
        let game = Game::new(k, &sets, &left, &right, &limits)?;
        let (formula, true_of) = game.distinguishing_formula(&sets)?.unzip();
        let reply = (!self.moves.is_empty()).then(|| self.reply(&game, &mut sets, &limits));
        self.format.print(&Report {
            level: Level(game.equivalence()),
            formula: formula.map(|formula| formula.to_string()),
            true_of: true_of.map(|side| side.to_string()),
            reply: reply.transpose()?,
        })?;
        Ok(Status::Success)
    }

    fn reply(&self, game: &Game, sets: &mut Sets, limits: &Limits) -> Result<Reply, Failure> {
        let moves = read_tuple(self.bound.k, sets, "move", &self.moves)?;
        let side = if self.side == "left" {
            Side::Left
        } else {
            Side::Right
        };
        Ok(match game.reply(sets, side, &moves, limits)? {
            Some(reply) => Reply::Given {
                sets: reply.sets.iter().map(|&set| sets.write(set)).collect(),
                promised: Level(reply.promised),
            },
            None => Reply::Unpromised {
                needs: game.depth_needed(moves.len(), 0).to_string(),
            },
        })
    }
}

/// A number, `none` or `all`.
struct Level(Equivalence);

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Equivalence::Never => f.write_str("none"),
            Equivalence::UpTo(n) => write!(f, "{n}"),
            Equivalence::Always => f.write_str("all"),
        }
    }
}

impl Serialize for Level {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Equivalence::UpTo(n) => output.serialize_u64(n),
            _ => output.collect_str(self),
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Reply {
    Given { sets: Vec<String>, promised: Level },
    Unpromised { needs: String },
}

#[derive(Serialize)]
struct Report {
    level: Level,
    formula: Option<String>,
    true_of: Option<String>,
    reply: Option<Reply>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.level)?;
        match self.level.0 {
            Equivalence::Never => writeln!(f, "the tuples are not even ~_0")?,
            Equivalence::UpTo(n) => writeln!(f, "the tuples are ~_{n}, but not ~_{}", n + 1)?,
            Equivalence::Always => writeln!(f, "the tuples are equal, so ~_n for every n")?,
        }
        if let (Some(formula), Some(side)) = (&self.formula, &self.true_of) {
            writeln!(f, "true only of the {side}: {formula}")?;
        }
        match &self.reply {
            Some(Reply::Given { sets, promised }) => {
                match promised.0 {
                    Equivalence::UpTo(n) => writeln!(f, "Duplicator's reply, which keeps ~_{n}:")?,
                    _ => writeln!(f, "Duplicator's reply, which keeps the tuples equal:")?,
                }
                sets.iter().try_for_each(|set| writeln!(f, "  {set}"))
            }
            Some(Reply::Unpromised { needs }) => {
                writeln!(f, "no reply: the extension lemma needs ~_{needs}")
            }
            None => Ok(()),
        }
    }
}
