//! `hered structure check`, `compatible` and `realise`.

use crate::args::{Expect, Json, LimitArgs, parse_k, read_file};
use crate::failure::{Failure, Outcome, Status};
use hered::paper::{Description, Sets, TcStructure, Violation};
use serde::Serialize;
use std::fmt;
use std::path::{Path, PathBuf};

/// Recognise a tc-structure in a file, test two for compatibility, or realise one by sets
#[derive(clap::Args)]
#[command(
    after_help = "A file holds the output of `hered tc`, as text or JSON, or the like:

  k = 2
  m = 1
  tuple = a
  a -> b c    # the members of a
  c -> b

Example:
  hered tc -k 2 -m 1 '{{}, {{}}}' | hered structure realise -"
)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Say whether a file holds a tc^k_m(l)-structure, and if not, which condition fails
    Check {
        /// The structure, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        expect: Expect,
        #[command(flatten)]
        common: Common,
    },
    /// Say whether two structures are compatible. Nodes with one name are one node
    Compatible {
        /// One structure, or - for standard input
        first: PathBuf,
        /// The other
        second: PathBuf,
        #[command(flatten)]
        expect: Expect,
        #[command(flatten)]
        common: Common,
    },
    /// Print sets of H_k that have the structure, one a line
    #[command(alias = "realize")]
    Realise {
        /// The structure, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        common: Common,
    },
}

#[derive(clap::Args)]
struct Common {
    /// The bound on the size of sets, in place of the file's
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<u32>,
    /// The number of levels, in place of the file's
    #[arg(short, allow_negative_numbers = true)]
    m: Option<u64>,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    format: Json,
}

impl Args {
    pub fn run(self) -> Outcome {
        match self.command {
            Command::Check {
                file,
                expect,
                common,
            } => {
                common.limits.enforce_for_verdict(common.format);
                common.judge(common.recognise(&file)?.err(), expect)
            }
            Command::Compatible {
                first,
                second,
                expect,
                common,
            } => {
                common.limits.enforce_for_verdict(common.format);
                let (first, second) = (common.structure(&first)?, common.structure(&second)?);
                common.judge(first.compatible(&second).err(), expect)
            }
            Command::Realise { file, common } => {
                common.limits.enforce();
                let mut store = Sets::new();
                let tuple = common.structure(&file)?.realise(&mut store)?;
                let sets = tuple.into_iter().map(|set| store.write(set)).collect();
                common.format.print(&Realisation { sets })?;
                Ok(Status::Success)
            }
        }
    }
}

impl Common {
    fn recognise(&self, path: &Path) -> Result<Result<TcStructure, Violation>, Failure> {
        let description =
            Description::read(&read_file(path)?).map_err(|error| in_file(path, error))?;
        let missing = |name| {
            in_file(
                path,
                format_args!("the file gives no {name}, and there is no -{name}"),
            )
        };
        let k = self.k.or(description.k()).ok_or_else(|| missing('k'))?;
        let m = self.m.or(description.depth()).ok_or_else(|| missing('m'))?;
        Ok(description.recognise(k, m))
    }

    fn structure(&self, path: &Path) -> Result<TcStructure, Failure> {
        let refuse =
            |violation| in_file(path, format_args!("this is no tc-structure: {violation}"));
        self.recognise(path)?.map_err(refuse)
    }

    fn judge(&self, violation: Option<Violation>, expect: Expect) -> Outcome {
        let verdict = violation.is_none();
        self.format.print(&Judgement {
            verdict,
            condition: violation.as_ref().map(|v| v.condition().to_string()),
            reason: violation.as_ref().map(Violation::to_string),
        })?;
        Ok(expect.compare(verdict))
    }
}

fn in_file(path: &Path, problem: impl fmt::Display) -> Failure {
    let name = if path == Path::new("-") {
        Path::new("<stdin>")
    } else {
        path
    };
    Failure::bad_input(format!("{}: {problem}", hered::PathText::of(name)))
}

#[derive(Serialize)]
struct Judgement {
    verdict: bool,
    condition: Option<String>,
    reason: Option<String>,
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.verdict)?;
        self.reason
            .iter()
            .try_for_each(|reason| writeln!(f, "{reason}"))
    }
}

#[derive(Serialize)]
struct Realisation {
    sets: Vec<String>,
}

impl fmt::Display for Realisation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.sets.join("\n"))
    }
}
