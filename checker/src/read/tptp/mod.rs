//! TPTP's FOF and CNF, read as a sentence about H_k.
//!
//! [`includes`] follows the includes, and [`parser`] builds the syntax of each formula. [`forms`]
//! recognises the axioms that could define a symbol, and [`symbols`] picks among them. The other
//! axioms are the premises of the sentence.

mod forms;
mod formulas;
mod includes;
mod lexer;
mod parser;
mod premises;
mod symbols;

use std::sync::Arc;

use super::decode::clean;
use super::error::printable;
use super::files::{Conventions, Files};
use super::{Format, Problem, ReadError, ReadOptions};
use crate::formula::{Builder, Draft};
use crate::syntax::{Diagnostic, Free, Node, NodeId, Span, Syntax, lower};
use parser::{Annotated, Role};
pub(crate) use premises::Premises;
use symbols::{Reading, Use};

/// The predicates that mean ∈ unless another is named.
const MEMBER: [&str; 3] = ["member", "in", "element"];

/// How many names a message lists.
const LISTED: usize = 12;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Problem, ReadError> {
    let library = Some("TPTP");
    let mut files = Files::new(text, options, Conventions { clean, library });
    read_files(&mut files, options).map_err(|fault| files.locate(fault))
}

fn read_files(files: &mut Files, options: &ReadOptions) -> Result<Problem, Diagnostic> {
    let named = options.member.as_deref();
    let mut theory = includes::parse(files, named.as_ref().map_or(&MEMBER, std::slice::from_ref))?;
    let mut reading = Reading::of(&mut theory);
    let mut notes = Vec::new();
    if let (None, Some(name)) = (named, theory.evident_membership(&reading)) {
        notes.push(format!(
            "`{name}` is read as ∈, since an axiom forms sets with it"
        ));
        theory = includes::parse(files, &[&name])?;
        reading = Reading::of(&mut theory);
    }
    let mut problem = assemble(&theory, &reading, options.ignore_undefined)?;
    problem
        .notes
        .extend(notes.iter().map(|note| printable(note)));
    Ok(problem)
}

/// The formulas of a problem and of the files that it includes.
#[derive(Default)]
struct Theory {
    syntax: Syntax,
    formulas: Vec<Annotated>,
    /// The predicates that were read as ∈.
    memberships: Vec<String>,
}

impl Theory {
    /// The one undefined symbol of a problem without ∈, if an axiom uses it as comprehension uses ∈.
    fn evident_membership(&self, reading: &Reading) -> Option<String> {
        let (&[only], []) = (&reading.undefined[..], &self.memberships[..]) else {
            return None;
        };
        let mut axioms = self.formulas.iter().filter(|f| f.role == Role::Axiom);
        let name = self.syntax.spelling(only.symbol).strip_suffix("/2")?;
        let forms_sets =
            |axiom: &Annotated| forms::is_comprehension(&self.syntax, axiom.root, only.symbol);
        axioms.any(forms_sets).then(|| name.to_owned())
    }
}

fn assemble(theory: &Theory, reading: &Reading, ignore: bool) -> Result<Problem, Diagnostic> {
    if theory.formulas.is_empty() {
        let message = "expected a formula such as `fof(name, conjecture, …).`, found none";
        return Err(Diagnostic::new(Span::default(), message));
    }
    let with = |wanted| -> Vec<&Annotated> {
        let formulas = theory.formulas.iter().zip(&reading.uses);
        formulas
            .filter(|&(_, &used)| used == wanted)
            .map(|(formula, _)| formula)
            .collect()
    };
    let dropped = with(Use::Undefined);
    let conjecture = dropped
        .iter()
        .find(|formula| formula.role == Role::Conjecture);
    if conjecture.is_some() || !(ignore || dropped.is_empty()) {
        return Err(reading.refusal(theory, conjecture.copied()));
    }
    let mut premises = with(Use::Premise);
    premises.retain(|axiom| !matches!(theory.syntax.node(axiom.root), Node::Truth(true)));
    let conjectures = with(Use::Conjecture);
    let roots: Vec<NodeId> = premises
        .iter()
        .chain(&conjectures)
        .map(|f| f.root)
        .collect();
    let (mut builder, mut axioms) = lower(&theory.syntax, &roots, Free::Refused)?;
    let goals = axioms.split_off(premises.len());
    let sentence = sentence(&mut builder, axioms.clone(), goals);
    let sentence = builder.finish(sentence).into_sentence();
    let mut problem = Problem::new(sentence, Format::Tptp, warnings(theory, &dropped));
    problem.notes = notes(theory, !conjectures.is_empty(), dropped.len());
    let names = premises.iter().map(|axiom| printable(&axiom.name));
    problem.premises = Some(Arc::new(Premises::new(
        builder,
        names.zip(axioms),
        !conjectures.is_empty(),
    )));
    Ok(problem)
}

/// "For all constants, the axioms imply the conjectures", or "some constants satisfy the axioms".
fn sentence(builder: &mut Builder, axioms: Vec<Draft>, conjectures: Vec<Draft>) -> Draft {
    let (has_axioms, has_goal) = (!axioms.is_empty(), !conjectures.is_empty());
    let (axioms, goal) = (builder.and(axioms), builder.and(conjectures));
    let body = match (has_axioms, has_goal) {
        (_, false) => axioms,
        (false, true) => goal,
        (true, true) => builder.implies(axioms, goal),
    };
    let constants = builder.seal(body.clone()).arguments;
    let mut seen = rustc_hash::FxHashSet::default();
    let constants: Vec<_> = constants
        .into_iter()
        .filter(|&var| seen.insert(var))
        .collect();
    match has_goal {
        true => builder.forall(&constants, body),
        false => builder.exists(&constants, body),
    }
}

fn notes(theory: &Theory, has_conjecture: bool, dropped: usize) -> Vec<String> {
    let sentence = match has_conjecture {
        true => "for all constants, the other axioms imply the conjecture",
        false => "some constants satisfy the axioms (there is no conjecture)",
    };
    let mut notes = vec![
        format!("sentence: {sentence}"),
        "a verdict about H_k, with functions as class terms; not the problem's status in TPTP"
            .into(),
    ];
    let definitions = &theory.syntax.definitions;
    if !definitions.is_empty() {
        let names = definitions
            .iter()
            .map(|d| theory.syntax.spelling(d.name.symbol));
        notes.push(format!("read as definitions: {}", list(names, LISTED)));
    }
    notes.extend((dropped > 0).then(|| format!("axioms dropped for undefined symbols: {dropped}")));
    notes
}

fn warnings(theory: &Theory, dropped: &[&Annotated]) -> Vec<String> {
    let mut warnings = Vec::new();
    if theory.memberships.len() > 1 {
        let names = list(theory.memberships.iter().map(String::as_str), LISTED);
        warnings.push(format!("{names} are all read as ∈; `--member` picks one"));
    }
    if !dropped.is_empty() {
        let names = list(dropped.iter().map(|axiom| axiom.name.as_str()), usize::MAX);
        warnings.push(format!(
            "dropped the axioms that use undefined symbols: {names}"
        ));
    }
    warnings
}

/// The first `most` names, and how many more there are.
fn list<'a>(names: impl ExactSizeIterator<Item = &'a str>, most: usize) -> String {
    let more = names.len().saturating_sub(most);
    let listed = printable(&names.take(most).collect::<Vec<_>>().join(", "));
    if more == 0 {
        listed
    } else {
        format!("{listed} and {more} more")
    }
}
