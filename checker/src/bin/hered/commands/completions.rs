//! `hered completions`.

use crate::failure::{Outcome, Status};
use crate::output;
use crate::programs::Program;
use clap_complete::Shell;

/// Print a script that makes a shell complete hered's commands and options
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered completions bash > ~/.local/share/bash-completion/completions/hered")]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
    /// The program to complete
    #[arg(default_value = "hered")]
    program: Program,
}

impl Args {
    pub fn run(self, hered: fn() -> clap::Command) -> Outcome {
        let (mut command, mut script) = (self.program.command(hered), Vec::new());
        let name = command.get_name().to_owned();
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        output::print(String::from_utf8_lossy(&script))?;
        Ok(Status::Success)
    }
}
