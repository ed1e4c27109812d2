//! `hered explain`.

use super::archive::is_match;
use crate::args::{Input, Json, LimitArgs, parse_k};
use crate::failure::{Failure, Outcome, Status};
use crate::{files, output};
use hered::archive::{Archive, Entry};
use hered::audit::{Explanation, Rejected};
use hered::{Digest, Limits, PathText, Problem};
use std::path::{Path, PathBuf};

/// Verify a certificate, or decide a sentence, and tell the proof in words
#[derive(clap::Args)]
#[command(
    override_usage = "hered explain [OPTIONS] <CERT>
       hered explain [OPTIONS] -k <K> <FILE|-e <TEXT>>
       hered explain [OPTIONS] --archive <DIR> <NAME|DIGEST>",
    mut_arg("file", |file| file.help(
        "The certificate, or - for standard input. With -k, the file that holds the sentence. With \
         --archive, a name or at least 6 digits of a digest"
    )),
    mut_arg("text", |text| text.requires("k")),
    after_help = "Examples:
  hered explain -k 2 -e 'forall x y. exists z. x in z & y in z'
  hered explain pairs.hcert --source pairs.hk
  hered explain pairs.hcert --depth all --detail | less
  hered explain pairs.hcert --html pairs.html
  hered explain --archive archive pairing

Without options it prints an overview that fits a screen. Of a rejected certificate it shows the
failing step.

Exit codes: 0 verified, 1 rejected or not in the archive, 2 bad input or usage, 3 a limit was
reached, 4 a bug in hered."
)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Decide a sentence in H_k, and tell that proof with the sentence's own definitions
    #[arg(short, value_parser = parse_k, allow_negative_numbers = true)]
    k: Option<u32>,
    /// Take the certificate from this archive
    #[arg(long, value_name = "DIR", conflicts_with_all = ["k", "text"])]
    archive: Option<PathBuf>,
    /// Use the definitions of this file, whose sentence must be the certificate's
    #[arg(long = "source", value_name = "FILE", conflicts_with_all = ["k", "text"])]
    source_file: Option<PathBuf>,
    /// Open the folded lines, and tell every step
    #[arg(long, conflicts_with = "html")]
    detail: bool,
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
        let limits = self.limits.enforce();
        for input in [self.input.path(), self.source_file.as_deref()] {
            (self.html.iter()).try_for_each(|page| files::check_writable(page, input))?;
        }
        let explanation = match self.k {
            Some(k) => decide(&self.input.problem()?, k, &limits)?,
            None => self.with_source(self.verify()?)?,
        };
        match &self.html {
            Some(page) if page == Path::new("-") => output::print(explanation.to_html())?,
            Some(page) => {
                files::write(page, explanation.to_html().as_bytes())?;
                let headline = explanation.headline();
                output::print(format_args!(
                    "{headline}\nwritten to {}",
                    PathText::of(page)
                ))?;
            }
            None => self.print(&explanation)?,
        }
        Ok(Status::Success)
    }

    fn verify(&self) -> Result<Explanation, Failure> {
        let given = self.input.path().unwrap_or(Path::new("-"));
        let (path, wanted) = match &self.archive {
            Some(folder) => {
                let archive = Archive::open(folder)?;
                let digest = only_digest(&archive, &PathText::of(given).to_string())?;
                (archive.path(digest), Some(digest))
            }
            None => (given.to_owned(), None),
        };
        (self.html.iter()).try_for_each(|page| files::check_writable(page, Some(&path)))?;
        if wanted.is_some() && !path.exists() {
            return Err(Failure::negative(format!(
                "{}: missing",
                PathText::of(&path)
            )));
        }
        let bytes = files::read_certificate(&path)?;
        let explanation = Explanation::new(&bytes).map_err(|why| {
            let is_text = !bytes.is_empty() && !bytes.windows(5).any(|it| it == b"HERED");
            let advice = "\nTo decide a sentence and explain that, add -k K.";
            let advice = if is_text && wanted.is_none() {
                advice
            } else {
                ""
            };
            Failure::negative(format!("{}{advice}", Rejected::new(&bytes, why)))
        })?;
        if wanted.is_some_and(|digest| digest != explanation.verified().digest()) {
            let path = PathText::of(&path);
            return Err(Failure::negative(format!(
                "{path} is about another statement"
            )));
        }
        Ok(explanation)
    }

    fn with_source(&self, explanation: Explanation) -> Result<Explanation, Failure> {
        let Some(path) = &self.source_file else {
            return Ok(explanation);
        };
        explanation
            .with_source(&self.input.problem_in(path)?)
            .map_err(|why| {
                let path = PathText::of(path);
                Failure::bad_input(format!("{path} is not the certificate's source: {why}"))
            })
    }

    fn print(&self, explanation: &Explanation) -> Result<(), Failure> {
        let for_programs = self.dot || self.format.json;
        if !for_programs && !self.detail && self.depth.is_none() && self.step.is_none() {
            return output::print(explanation.overview());
        }
        let last = explanation.steps() - 1;
        let step = self.step.unwrap_or(last);
        let is_whole = for_programs || self.step.is_none();
        let depth = (self.depth).unwrap_or(if is_whole { usize::MAX } else { 2 });
        let excerpt = explanation.excerpt(step, depth).ok_or_else(|| {
            Failure::bad_input(format!("there is no step {step}: they are 0 to {last}"))
        })?;
        let excerpt = excerpt.detail(self.detail);
        if self.dot {
            return output::print(excerpt.to_dot());
        }
        self.format.print(&excerpt)
    }
}

/// The one statement that a name or some digits stand for. Its certificate may be damaged.
fn only_digest(archive: &Archive, query: &str) -> Result<Digest, Failure> {
    let mut entries = archive.entries()?;
    entries.retain(|entry| is_match(entry, query));
    entries.sort_by_cached_key(|entry| (entry.k, entry.digest.to_string()));
    entries.dedup_by_key(|entry| entry.digest);
    let folder = PathText::of(archive.folder());
    match &entries[..] {
        [only] => Ok(only.digest),
        // A certificate need not have a name.
        [] => (query
            .parse()
            .ok()
            .filter(|&digest| archive.path(digest).exists()))
        .ok_or_else(|| Failure::negative(format!("{folder} has no certificate for {query}"))),
        several => {
            let row = |entry: &Entry| format!("\n  k={} {}", entry.k, entry.digest);
            let rows = String::from_iter(several.iter().map(row));
            Err(Failure::bad_input(format!(
                "{query} names several statements: give a digest{rows}"
            )))
        }
    }
}

fn decide(problem: &Problem, k: u32, limits: &Limits) -> Result<Explanation, Failure> {
    let decision = problem.decide(k, limits)?;
    let caveats = problem.caveats(decision.verdict());
    problem
        .notes()
        .iter()
        .chain(&caveats)
        .for_each(output::note);
    let explanation = Explanation::new(decision.certificate()).map_err(Failure::bug)?;
    explanation.with_source(problem).map_err(Failure::bug)
}
