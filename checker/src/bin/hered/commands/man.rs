//! `hered man`.

use crate::failure::{Failure, Outcome, Status};
use crate::programs::Program;
use crate::{files, output};
use clap::ValueEnum;
use clap_mangen::Man;
use std::fs;
use std::path::PathBuf;

/// Print the man page of hered, or write those of all commands and of hered-verify
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered man | man -l -
  hered man --out ~/.local/share/man/man1")]
pub struct Args {
    /// The folder for all the pages, which is created if need be
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Args {
    pub fn run(self, hered: fn() -> clap::Command) -> Outcome {
        let mut pages = Vec::new();
        for program in Program::value_variants() {
            let mut command = program.command(hered).disable_help_subcommand(true);
            command.build();
            collect(&command, &mut pages).map_err(Failure::bug)?;
        }
        let Some(folder) = self.out else {
            output::print(&pages[0].1)?;
            return Ok(Status::Success);
        };
        fs::create_dir_all(&folder).map_err(|error| Failure::file("create", &folder, error))?;
        for (name, page) in pages {
            files::write(&folder.join(name), page.as_bytes())?;
        }
        Ok(Status::Success)
    }
}

/// The file name and the text of the command's page, then those of its subcommands.
fn collect(command: &clap::Command, pages: &mut Vec<(String, String)>) -> std::io::Result<()> {
    let page = Man::new(command.clone()).source(concat!("hered ", env!("CARGO_PKG_VERSION")));
    let mut roff = Vec::new();
    page.render(&mut roff)?;
    let roff = tidy(&String::from_utf8_lossy(&roff), command);
    pages.push((page.get_filename(), roff));
    (command.get_subcommands()).try_for_each(|subcommand| collect(subcommand, pages))
}

/// Takes the synopsis from `--help`, as the generator's lacks the options' values, and keeps the
/// layout of the examples.
fn tidy(roff: &str, command: &clap::Command) -> String {
    let usage = command.clone().render_usage().to_string();
    let forms = usage.trim_start_matches("Usage:").lines().map(str::trim);
    let synopsis = Vec::from_iter(forms).join("\n.br\n").replace('-', "\\-");
    let sections = roff
        .split("\n.SH ")
        .map(|section| match section.split_once('\n') {
            Some(("SYNOPSIS", _)) => format!("SYNOPSIS\n{synopsis}"),
            Some(("EXTRA", text)) => format!("NOTES\n.nf\n{text}\n.fi"),
            _ => section.to_owned(),
        });
    Vec::from_iter(sections).join("\n.SH ")
}
