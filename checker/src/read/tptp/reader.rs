//! From a problem's text to its sentence.

use std::sync::Arc;

use super::remarks::Remarks;
use super::supplied::Supplied;
use super::symbols::{Origin, Reading};
use super::theory::Theory;
use super::{forms, includes, refusal, sentence};
use crate::printable::printable;
use crate::read::error::ReadError;
use crate::read::files::{Conventions, Files};
use crate::read::format::Format;
use crate::read::lines::clean;
use crate::read::options::ReadOptions;
use crate::read::problem::Problem;
use crate::syntax::{Diagnostic, Span, Syntax};

/// The predicates that mean ∈ unless another is named.
const MEMBER: [&str; 4] = ["member", "in", "element", "r2_hidden"];

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Problem, ReadError> {
    let library = Some("TPTP");
    let mut files = Files::new(text, options, Conventions { clean, library });
    let mut syntax = Syntax::default();
    let supplied = Supplied::load(&mut files, &mut syntax, options)?;
    let given = files.count();
    let mut reader = Reader {
        files,
        given,
        syntax,
        supplied,
        options,
        notes: Vec::new(),
    };
    reader.problem().map_err(|fault| reader.files.locate(fault))
}

struct Reader<'a> {
    files: Files,
    /// How many of the files the problem does not include.
    given: usize,
    /// The supplied definitions, before any formula of the problem.
    syntax: Syntax,
    supplied: Supplied,
    options: &'a ReadOptions,
    notes: Vec<String>,
}

impl Reader<'_> {
    fn problem(&mut self) -> Result<Problem, Diagnostic> {
        let (mut theory, reading) = match self.options.member.as_deref() {
            Some(name) => self.parse(&[name]).map(|theory| self.resolve(theory))?,
            None => self.guess_membership()?,
        };
        if theory.formulas.is_empty() {
            let message = "expected a formula such as `fof(name, conjecture, …).`, found none";
            return Err(Diagnostic::new(Span::default(), message));
        }
        refusal::check(
            &mut self.files,
            &theory,
            &reading,
            &self.supplied,
            self.options,
        )?;
        let (sentence, premises) = sentence::assemble(&mut theory, &reading)?;
        let mut remarks = Remarks::on(&theory, &reading);
        remarks
            .warnings
            .extend(self.unused_options(&theory, &reading));
        let located = theory
            .warnings
            .iter()
            .map(|warning| self.files.locate(warning.clone()));
        remarks
            .warnings
            .extend(located.map(|warning| warning.to_string()));
        let supplied =
            self.supplied
                .notes(&self.files, &theory, &reading.with_origin(Origin::Supplied));
        let mut problem = Problem::new(sentence, Format::Tptp, remarks.warnings);
        problem.notes = [remarks.notes, std::mem::take(&mut self.notes), supplied].concat();
        problem.doubts = remarks.doubts;
        problem.premises = Some(Arc::new(premises));
        Ok(problem)
    }

    /// Reads the problem with the usual predicates for ∈, and again if those prove wrong.
    fn guess_membership(&mut self) -> Result<(Theory, Reading), Diagnostic> {
        let mut theory = self.parse(&MEMBER)?;
        let mut members = Vec::from(MEMBER);
        members.retain(|name| !self.supplied.claims(&theory, name));
        if theory
            .memberships
            .iter()
            .any(|met| !members.contains(&met.as_str()))
        {
            theory = self.parse(&members)?;
        }
        let (theory, reading) = self.resolve(theory);
        let Some(name) = evident_membership(&theory, &reading) else {
            return Ok((theory, reading));
        };
        let shown = printable(&name);
        self.notes.push(format!(
            "`{shown}` is read as ∈, since an axiom forms sets with it"
        ));
        self.parse(&[&name]).map(|theory| self.resolve(theory))
    }

    fn parse(&mut self, members: &[&str]) -> Result<Theory, Diagnostic> {
        self.files.truncate(self.given);
        includes::parse(&mut self.files, self.syntax.clone(), members)
    }

    fn resolve(&self, mut theory: Theory) -> (Theory, Reading) {
        let supplied = self.supplied.definitions(&mut theory);
        let sparing = self.options.ignore_undefined && supplied.is_empty();
        let reading = Reading::of(&mut theory, supplied, sparing);
        (theory, reading)
    }

    fn unused_options(&self, theory: &Theory, reading: &Reading) -> Vec<String> {
        let member = self
            .options
            .member
            .iter()
            .filter(|_| theory.memberships.is_empty());
        let member =
            member.map(|name| format!("the problem has no predicate {name}/2 to read as ∈"));
        let overruled = reading.with_origin(Origin::Axiom).into_iter();
        let overruled = overruled
            .filter(|&symbol| self.supplied.is_own(theory, symbol))
            .map(|symbol| {
                let name = theory.syntax.spelling(symbol);
                format!("the problem defines {name} itself, so the supplied definition is not used")
            });
        member
            .chain(overruled)
            .map(|warning| printable(&warning))
            .collect()
    }
}

/// The one undefined symbol of a problem without ∈, if an axiom uses it as comprehension uses ∈.
fn evident_membership(theory: &Theory, reading: &Reading) -> Option<String> {
    let (&[only], []) = (&reading.undefined[..], &theory.memberships[..]) else {
        return None;
    };
    let (name, Some(2)) = theory.parts(only.symbol) else {
        return None;
    };
    let mut axioms = theory.formulas.iter().filter(|formula| !formula.is_goal());
    let forms_sets =
        axioms.any(|axiom| forms::is_comprehension(&theory.syntax, axiom.root, only.symbol));
    forms_sets.then(|| name.trim_matches('\'').to_owned())
}
