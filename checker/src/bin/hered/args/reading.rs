//! `[--format FORMAT] [--member NAME] [--ignore-undefined] [--definitions FILE] [--standard-names]`.

use hered::{Format, ReadOptions};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;

#[derive(Clone, clap::Args, Serialize, Deserialize)]
pub struct Reading {
    /// The input's format [default: by the file's ending, else by content]
    #[arg(long = "format", value_name = "FORMAT", ignore_case = true)]
    input_format: Option<InputFormat>,
    #[command(flatten)]
    symbols: Symbols,
}

/// What the symbols of an input mean.
#[derive(Clone, clap::Args, Serialize, Deserialize)]
pub struct Symbols {
    /// The TPTP predicate that means ∈ [default: member, in, element and r2_hidden]
    #[arg(long, value_name = "NAME")]
    member: Option<String>,
    /// Drop the TPTP axioms that use a symbol without a definition, and list them
    #[arg(long)]
    ignore_undefined: bool,
    /// Give undefined symbols their meanings from this file of `def`s. May be repeated
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    definitions: Vec<OsString>,
    /// Give undefined TPTP symbols the meanings that their names have in the TPTP and in Mizar
    #[arg(long)]
    standard_names: bool,
}

#[derive(Clone, Copy, clap::ValueEnum, Serialize, Deserialize)]
enum InputFormat {
    #[value(alias = "unicode", alias = "latex")]
    Hk,
    Tptp,
    #[value(alias = "dimacs")]
    Qdimacs,
    Json,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let format = self.input_format.map(|format| match format {
            InputFormat::Hk => Format::Hk,
            InputFormat::Tptp => Format::Tptp,
            InputFormat::Qdimacs => Format::Qdimacs,
            InputFormat::Json => Format::Json,
        });
        format
            .into_iter()
            .fold(self.symbols.options(), ReadOptions::format)
    }
}

impl Symbols {
    pub fn options(&self) -> ReadOptions {
        let options = ReadOptions::new().ignore_undefined(self.ignore_undefined);
        let options = options.standard_names(self.standard_names);
        let options = self
            .definitions
            .iter()
            .fold(options, ReadOptions::definitions);
        self.member.iter().fold(options, ReadOptions::member)
    }
}
