//! From a problem's text to its sentence.

use std::sync::Arc;

use super::remarks::Remarks;
use super::symbols::Reading;
use super::theory::Theory;
use super::{forms, includes, refusal, sentence};
use crate::printable::printable;
use crate::read::error::ReadError;
use crate::read::files::{Conventions, Files};
use crate::read::format::Format;
use crate::read::lines::clean;
use crate::read::options::ReadOptions;
use crate::read::problem::Problem;
use crate::syntax::{Diagnostic, Span};

/// The predicates that mean ∈ unless another is named.
const MEMBER: [&str; 4] = ["member", "in", "element", "r2_hidden"];

pub(in crate::read) fn read(text: &str, options: &ReadOptions) -> Result<Problem, ReadError> {
    let library = Some("TPTP");
    let mut files = Files::new(text, options, Conventions { clean, library });
    read_files(&mut files, options).map_err(|fault| files.locate(fault))
}

fn read_files(files: &mut Files, options: &ReadOptions) -> Result<Problem, Diagnostic> {
    let given = files.count();
    let mut attempt = |members: &[&str]| -> Result<_, Diagnostic> {
        files.truncate(given);
        let mut theory = includes::parse(files, members)?;
        let reading = Reading::of(&mut theory, Vec::new(), options.ignore_undefined);
        Ok((theory, reading))
    };
    let named = options.member.as_deref();
    let (mut theory, mut reading) = attempt(named.as_ref().map_or(&MEMBER, std::slice::from_ref))?;
    let evident = evident_membership(&theory, &reading).filter(|_| named.is_none());
    if let Some(name) = &evident {
        (theory, reading) = attempt(&[name])?;
    }
    if theory.formulas.is_empty() {
        let message = "expected a formula such as `fof(name, conjecture, …).`, found none";
        return Err(Diagnostic::new(Span::default(), message));
    }
    refusal::check(&theory, &reading, options)?;
    let (sentence, premises) = sentence::assemble(&mut theory, &reading)?;
    let Remarks {
        mut notes,
        mut warnings,
        doubts,
        ..
    } = Remarks::on(&theory, &reading);
    notes.extend(evident.map(|name| {
        format!(
            "`{}` is read as ∈, since an axiom forms sets with it",
            printable(&name)
        )
    }));
    let unused = named.filter(|_| theory.memberships.is_empty());
    warnings.extend(unused.map(|name| {
        format!(
            "the problem has no predicate {}/2 to read as ∈",
            printable(name)
        )
    }));
    warnings.extend(
        theory
            .warnings
            .into_iter()
            .map(|warning| files.locate(warning).to_string()),
    );
    let mut problem = Problem::new(sentence, Format::Tptp, warnings);
    (problem.notes, problem.doubts) = (notes, doubts);
    problem.premises = Some(Arc::new(premises));
    Ok(problem)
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
