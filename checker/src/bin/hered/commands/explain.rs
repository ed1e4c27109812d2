//! `hered explain`.

use crate::args::{Json, LimitArgs};
use crate::failure::{Failure, Outcome, Status};
use crate::{files, output};
use hered::audit::Explanation;
use std::path::{Path, PathBuf};

/// Verify a certificate, and tell its proof in words
#[derive(clap::Args)]
#[command(after_help = "Examples:
  hered explain pairs.hcert
  hered explain pairs.hcert --depth all | less
  hered explain pairs.hcert --step 12
  hered explain pairs.hcert --html pairs.html

Without options it prints an overview that fits a screen.

Exit codes: 0 verified, 1 rejected, 2 usage or a file that cannot be read or written, 3 a limit
was reached.")]
pub struct Args {
    /// The certificate, or - for standard input
    cert: PathBuf,
    /// Tell this many levels of cases and lemmas, or all
    #[arg(long, value_name = "N|all", value_parser = parse_depth, allow_negative_numbers = true)]
    depth: Option<usize>,
    /// Tell the lemma or step with this number in place of the whole proof
    #[arg(long, value_name = "N", value_parser = parse_step, allow_negative_numbers = true)]
    step: Option<usize>,
    /// Write the whole proof as one web page that needs no network
    #[arg(long, value_name = "FILE", conflicts_with_all = ["depth", "step", "dot", "json"])]
    html: Option<PathBuf>,
    /// Print the witness tree in Graphviz's DOT language
    #[arg(long, conflicts_with = "json")]
    dot: bool,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    limits: LimitArgs,
}

fn parse_depth(text: &str) -> Result<usize, &'static str> {
    match text {
        "all" => Ok(usize::MAX),
        _ => text.parse().or(Err("expected a whole number, or all")),
    }
}

fn parse_step(text: &str) -> Result<usize, &'static str> {
    (text.trim_start_matches('#').parse()).or(Err("expected the number of a step"))
}

impl Args {
    pub fn run(self) -> Outcome {
        self.limits.enforce();
        (self.html.iter()).try_for_each(|page| files::check_writable(page, Some(&self.cert)))?;
        let bytes = files::read_certificate(&self.cert)?;
        let explanation = Explanation::new(&bytes)
            .map_err(|why| Failure::negative(format!("the certificate is rejected: {why}")))?;
        drop(bytes);
        match &self.html {
            Some(page) if page == Path::new("-") => output::print(explanation.to_html())?,
            Some(page) => {
                files::write(page, explanation.to_html().as_bytes())?;
                let headline = explanation.headline();
                output::print(format_args!("{headline}\nwritten to {}", page.display()))?;
            }
            None => self.print(&explanation)?,
        }
        Ok(Status::Success)
    }

    fn print(&self, explanation: &Explanation) -> Result<(), Failure> {
        let for_programs = self.dot || self.format.json;
        if !for_programs && self.depth.is_none() && self.step.is_none() {
            return output::print(explanation.overview());
        }
        let last = explanation.steps() - 1;
        let step = self.step.unwrap_or(last);
        let depth = (self.depth).unwrap_or(if for_programs { usize::MAX } else { 2 });
        let excerpt = explanation.excerpt(step, depth).ok_or_else(|| {
            Failure::bad_input(format!("there is no step {step}: they are 0 to {last}"))
        })?;
        if self.dot {
            return output::print(excerpt.to_dot());
        }
        self.format.print(&excerpt)
    }
}
