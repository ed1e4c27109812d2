//! `[--format FORMAT] [--member NAME] [--ignore-undefined]`.

use hered::{Format, ReadOptions};
use serde::{Deserialize, Serialize};

#[derive(Clone, clap::Args, Serialize, Deserialize)]
pub struct Reading {
    /// The input's format [default: by the file's ending, else by content]
    #[arg(long = "format", value_name = "FORMAT", ignore_case = true)]
    input_format: Option<InputFormat>,
    /// The TPTP predicate that means ∈ [default: member, in and element]
    #[arg(long, value_name = "NAME")]
    member: Option<String>,
    /// Drop the TPTP axioms that use a symbol without a definition, and list them
    #[arg(long)]
    ignore_undefined: bool,
}

#[derive(Clone, Copy, clap::ValueEnum, Serialize, Deserialize)]
enum InputFormat {
    #[value(alias = "unicode", alias = "latex")]
    Hk,
    Tptp,
    #[value(alias = "dimacs")]
    Qdimacs,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let format = self.input_format.map(|format| match format {
            InputFormat::Hk => Format::Hk,
            InputFormat::Tptp => Format::Tptp,
            InputFormat::Qdimacs => Format::Qdimacs,
        });
        let options = ReadOptions::new().ignore_undefined(self.ignore_undefined);
        let options = format.into_iter().fold(options, ReadOptions::format);
        self.member.iter().fold(options, ReadOptions::member)
    }
}
