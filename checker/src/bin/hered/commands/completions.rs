//! `hered completions`.

use crate::failure::{Outcome, Status};
use crate::{Cli, output};
use clap::CommandFactory;
use clap_complete::Shell;

/// Print a script that makes a shell complete hered's commands and options
#[derive(clap::Args)]
#[command(after_help = "Example:
  hered completions bash > ~/.local/share/bash-completion/completions/hered")]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

impl Args {
    pub fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "hered", &mut script);
        output::print(String::from_utf8_lossy(&script))?;
        Ok(Status::Success)
    }
}
