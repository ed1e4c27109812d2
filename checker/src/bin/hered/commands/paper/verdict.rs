//! A verdict as `check` and `eval` print it.

use super::check::{Engine, SetStyle, Shown};
use crate::args::CertPath;
use crate::beyond::Beyond;
use crate::json::Range;
use crate::statistics::Figures;
use hered::paper::{Example, Oversized};
use hered::{Decision, PathText};
use serde::Serialize;
use std::fmt;

/// What `check` prints. In text the verdict has the first line to itself.
#[derive(Serialize)]
pub struct Report {
    /// The first line. Unlike `verdict`, it has the same type when a limit is reached.
    result: String,
    pub verdict: bool,
    k: u32,
    #[serde(flatten)]
    certificate: Option<Certified>,
    /// The reference engine, if one gave the verdict.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub engine: Option<Engine>,
    example: Option<Shown>,
    /// Sentences that the verdict should not be read without.
    pub notes: Vec<String>,
    /// Whether the verdict may not carry over to the input's problem. A note says why.
    pub inconclusive: bool,
    pub warnings: Vec<String>,
    example_readable: Option<Shown>,
    /// The example in the style that was asked for.
    #[serde(skip)]
    shown: Option<Shown>,
    /// How many of the last notes speak of the example, and so follow it in the text.
    #[serde(skip)]
    closing_notes: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statistics: Option<Figures>,
}

#[derive(Serialize)]
pub struct Certified {
    digest: String,
    range: Range,
    certificate: Option<PathText>,
    certificate_bytes: usize,
    #[serde(flatten)]
    beyond: Beyond,
}

impl Certified {
    pub fn new(decision: &Decision, path: &CertPath) -> Certified {
        Certified {
            digest: decision.digest().to_string(),
            range: Range(decision.range()),
            certificate: path.cert.as_deref().map(PathText::of),
            certificate_bytes: decision.certificate().len(),
            beyond: Beyond::of(decision.verified()),
        }
    }
}

impl fmt::Display for Certified {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "certificate: verified, holds for {}", self.range.0)?;
        match &self.certificate {
            Some(path) => writeln!(f, ", written to {path}"),
            None => writeln!(f),
        }
    }
}

impl Report {
    pub fn certified(decision: &Decision, path: &CertPath) -> Report {
        Report {
            certificate: Some(Certified::new(decision, path)),
            ..Report::new(decision.k(), decision.verdict())
        }
    }

    /// Adds the example, and the last note.
    pub fn show(&mut self, example: Option<Example>, style: SetStyle, term: Option<Oversized>) {
        [self.example, self.example_readable] = Shown::fields(example.as_ref());
        self.shown = example.map(|example| Shown(example, style));
        self.closing_notes = usize::from(term.is_some());
        self.notes.extend(term.map(|term| term.to_string()));
    }

    pub fn new(k: u32, verdict: bool) -> Report {
        Report {
            result: verdict.to_string(),
            verdict,
            k,
            certificate: None,
            engine: None,
            example: None,
            notes: Vec::new(),
            inconclusive: false,
            warnings: Vec::new(),
            example_readable: None,
            shown: None,
            closing_notes: 0,
            statistics: None,
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.result)?;
        self.certificate.iter().try_for_each(|it| it.fmt(f))?;
        if let Some(engine) = self.engine {
            writeln!(f, "no certificate: {}", engine.disclaimer())?;
        }
        let (notes, closing) = self.notes.split_at(self.notes.len() - self.closing_notes);
        notes.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        self.shown.iter().try_for_each(|shown| shown.fmt(f))?;
        closing.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        (self.certificate.iter()).try_for_each(|certified| certified.beyond.fmt(f))?;
        self.statistics
            .iter()
            .try_for_each(|figures| figures.fmt(f))
    }
}
