//! Refuses a problem with symbols that have no meaning, and names the options that would help.

use super::remarks::list;
use super::supplied::Supplied;
use super::symbols::{Reading, Use};
use super::theory::Theory;
use crate::read::files::Files;
use crate::read::options::ReadOptions;
use crate::syntax::{Diagnostic, Name};

/// Fails if a formula that may not be dropped has an undefined symbol.
pub(super) fn check(
    files: &mut Files,
    theory: &Theory,
    reading: &Reading,
    supplied: &Supplied,
    options: &ReadOptions,
) -> Result<(), Diagnostic> {
    let meaningless = reading.with_use(theory, Use::Undefined);
    let goal = meaningless.iter().find(|formula| formula.is_goal());
    let in_goal = goal.and_then(|goal| reading.first_undefined(goal));
    if in_goal.is_none() && (options.ignore_undefined || meaningless.is_empty()) {
        return Ok(());
    }
    let undefined = &reading.undefined;
    let place = in_goal.unwrap_or(undefined[0]);
    let label = match undefined.iter().any(|name| name.symbol == place.symbol) {
        true => "no axiom defines this from ∈ and =",
        false => "the definition of this needs an undefined symbol",
    };
    let mut help = Vec::from_iter(
        undefined
            .iter()
            .find_map(|name| supplied.mismatch(theory, name.symbol)),
    );
    if !options.standard_names {
        let known = Supplied::standard_among(files, theory, undefined);
        let names = spelt(theory, &known);
        help.extend(
            (!known.is_empty())
                .then(|| format!("`--standard-names` gives the usual meaning to {names}")),
        );
    }
    let words = undefined.iter().filter(|name| {
        theory
            .parts(name.symbol)
            .0
            .starts_with(|c: char| c.is_ascii_lowercase() || c == '\'')
    });
    if words.clone().next().is_some() {
        help.push("`--definitions FILE` takes meanings from a file of `def`s".into());
    }
    let is_relation = |name: &Name| {
        theory.predicates.contains(&name.symbol) && theory.parts(name.symbol).1 == Some(2)
    };
    if theory.memberships.is_empty() && words.clone().any(is_relation) {
        help.push("`--member NAME` reads a predicate as ∈".into());
    }
    match in_goal {
        None => help.push("`--ignore-undefined` drops the axioms that use such symbols".into()),
        Some(_) if options.ignore_undefined => help
            .push("the conjecture needs this symbol, and is never dropped, negated or not".into()),
        Some(_) => {}
    }
    let names = spelt(theory, undefined);
    let fault = Diagnostic::new(place.span, format!("no definition for {names}")).label(label);
    Err(match help.is_empty() {
        true => fault,
        false => fault.help(help.join("; ")),
    })
}

fn spelt(theory: &Theory, names: &[Name]) -> String {
    list(names.iter().map(|name| theory.syntax.spelling(name.symbol)))
}
