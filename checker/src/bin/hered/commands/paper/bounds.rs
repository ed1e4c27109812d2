//! `hered bounds`.

use super::input::FormulaArg;
use crate::args::{Bound, Json, LimitArgs};
use crate::failure::{Failure, Outcome, Status};
use hered::paper::{
    Error, Measure, Tower, deciding_depth, depth_bound, growth_constant, simple_depth_bound,
};
use serde::{Serialize, Serializer};
use std::fmt;

/// Print the depth t_k that decides formulas of a rank, or a sentence, and the paper's bounds on it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered bounds -k 2 --rank 3
  hered bounds -k 2 --rank 2 --block 3
  hered bounds -k 2 'forall x y. (forall t. t in x <-> t in y) -> x = y'")]
pub struct Args {
    #[command(flatten)]
    bound: Bound,
    /// The quantifier rank n, or with --block the number of blocks
    #[arg(
        long,
        value_name = "N",
        conflicts_with = "source",
        allow_negative_numbers = true
    )]
    rank: Option<u64>,
    /// The length q of the longest block
    #[arg(
        long,
        value_name = "Q",
        requires = "rank",
        conflicts_with = "source",
        allow_negative_numbers = true
    )]
    block: Option<u64>,
    #[command(flatten)]
    sentence: FormulaArg,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        let k = self.bound.k;
        match self.rank {
            Some(n) => self.format.print(&Depth::new(k, n, self.block))?,
            None if self.sentence.is_given() => self.format.print(&self.measure(k)?)?,
            None => return Err(Failure::bad_input("expected --rank N or a sentence")),
        }
        Ok(Status::Success)
    }

    fn measure(&self, k: u32) -> Result<Measured, Failure> {
        let measure = Measure::of(self.sentence.problem()?.sentence().as_formula());
        let too_long = || Error::TooLarge("a prenex form with a block of 2^64 quantifiers".into());
        let block_size = measure.block_size().ok_or_else(too_long)?;
        Ok(Measured {
            rank: measure.rank(),
            alternations: measure.alternations(),
            block_size,
            by_rank: Depth::new(k, measure.rank(), None),
            by_blocks: Depth::new(k, measure.blocks(), Some(block_size)),
        })
    }
}

/// One t_k(n) or t_k(n, q), with its bounds.
#[derive(Serialize)]
struct Depth {
    k: u32,
    n: u64,
    q: Option<u64>,
    /// In decimal, or "about" a tower.
    t: String,
    exact: bool,
    c_k: Option<f64>,
    #[serde(serialize_with = "towers")]
    bounds: Vec<Tower>,
}

fn towers<S: Serializer>(towers: &[Tower], output: S) -> Result<S::Ok, S::Error> {
    let object = |tower: &Tower| serde_json::json!({"height": tower.height, "top": tower.top});
    output.collect_seq(towers.iter().map(object))
}

impl Depth {
    fn new(k: u32, n: u64, q: Option<u64>) -> Depth {
        let depth = deciding_depth(k, n, q.unwrap_or(1));
        let simple = q.and_then(|q| simple_depth_bound(k, n, q));
        Depth {
            k,
            n,
            q,
            t: depth.to_string(),
            exact: depth.tower().is_none(),
            c_k: growth_constant(k),
            bounds: depth_bound(k, n, q.unwrap_or(1))
                .into_iter()
                .chain(simple)
                .collect(),
        }
    }

    fn name(&self) -> String {
        let q = self.q.map_or(String::new(), |q| format!(", {q}"));
        format!("t_{}({}{q})", self.k, self.n)
    }

    fn write_constant(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.c_k {
            Some(constant) => writeln!(f, "c_{} = {constant:.4}", self.k),
            None => writeln!(f, "c_k is defined only for k >= 2"),
        }
    }

    fn write_bounds(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, n) = (self.name(), self.n);
        let bounds: String = self
            .bounds
            .iter()
            .map(|bound| format!(" <= {bound}"))
            .collect();
        match (self.k, self.q) {
            (1, None) => {
                writeln!(f, "{name} = 3(2^{n} - 1)  (Proposition 2.13)")?;
                writeln!(f, "depth 2^{n} - 1 is enough, and needed  (Remark 2.14)")
            }
            (1, Some(q @ 1..)) => {
                let base = u128::from(q) + 1;
                writeln!(
                    f,
                    "{name} = (2 + 1/{q})({base}^{n} - 1)  (Theorem 3.14, corrected)"
                )
            }
            _ if bounds.is_empty() => Ok(()),
            (_, None) => writeln!(f, "{name}{bounds}  (Proposition 2.13)"),
            (_, Some(_)) => writeln!(f, "{name}{bounds}  (Lemma 3.12)"),
        }
    }
}

impl fmt::Display for Depth {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.t)?;
        self.write_constant(f)?;
        self.write_bounds(f)
    }
}

#[derive(Serialize)]
struct Measured {
    rank: u64,
    alternations: u64,
    block_size: u64,
    by_rank: Depth,
    by_blocks: Depth,
}

impl fmt::Display for Measured {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "rank: {}", self.rank)?;
        writeln!(f, "alternations: {}", self.alternations)?;
        writeln!(f, "block size: {}", self.block_size)?;
        self.by_rank.write_constant(f)?;
        for depth in [&self.by_rank, &self.by_blocks] {
            let sign = if depth.exact { "=" } else { "is" };
            writeln!(f, "{} {sign} {}", depth.name(), depth.t)?;
            depth.write_bounds(f)?;
        }
        Ok(())
    }
}
