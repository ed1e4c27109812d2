//! The options that describe the other program.

use crate::failure::Failure;
use crate::units::parse_seconds;
use hered::Acyclicity;
use hered::crosscheck::{Encoding, Preset, Solver};
use std::ffi::OsString;
use std::time::Duration;

/// As many C_n as `convert` writes.
const CYCLES: Acyclicity = Acyclicity::Cycles(6);

#[derive(clap::Args)]
pub struct Other {
    /// z3, cvc5, e, vampire, or a command with {file}, {k}, {timeout} and {cert} where it wants
    /// them. No shell runs it. Without {file}, the problem is on its standard input
    #[arg(long, value_name = "COMMAND")]
    solver: OsString,
    /// What the command reads [default: hk]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Give it axioms at every k, with membership inside a strict order in place of C_1 to C_6
    #[arg(long)]
    order: bool,
    /// Kill each run of the command after this many seconds, which may be fractional
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds, allow_negative_numbers = true)]
    pub timeout: Duration,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Hk,
    Json,
    Tptp,
    Smtlib,
}

impl Other {
    pub fn solver(&self, k: u32) -> Result<Solver, Failure> {
        let solver = match Preset::named(self.name()) {
            Some(preset) => self.preset(preset, k)?,
            None => Solver::from_os_str(&self.solver, self.encoding(k)?)?,
        };
        Ok(solver.timeout(self.timeout))
    }

    /// What may be the name of a preset.
    fn name(&self) -> &str {
        self.solver.to_str().unwrap_or_default().trim()
    }

    fn preset(&self, preset: Preset, k: u32) -> Result<Solver, Failure> {
        let solver = if self.order {
            preset.with_axioms()
        } else {
            preset.solver(k)
        };
        let (own, name) = match solver.encoding() {
            Encoding::Tptp(_) => (Format::Tptp, "tptp"),
            _ => (Format::Smtlib, "smtlib"),
        };
        if self.format.is_some_and(|format| format != own) {
            let preset = self.name();
            return Err(Failure::bad_input(format!(
                "the preset {preset} reads {name}: leave out --format"
            )));
        }
        Ok(solver)
    }

    fn encoding(&self, k: u32) -> Result<Encoding, Failure> {
        let acyclicity = if self.order {
            Acyclicity::Order
        } else {
            CYCLES
        };
        match self.format.unwrap_or(Format::Hk) {
            Format::Hk | Format::Json if self.order => {
                Err(Failure::bad_input("--order needs --format tptp or smtlib"))
            }
            Format::Hk => Ok(Encoding::Hk),
            Format::Json => Ok(Encoding::Json),
            Format::Tptp => Ok(Encoding::Tptp(acyclicity)),
            Format::Smtlib if k == 1 && !self.order => Ok(Encoding::Arithmetic),
            Format::Smtlib => Ok(Encoding::Smtlib(acyclicity)),
        }
    }
}
