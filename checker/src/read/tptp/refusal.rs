//! Refuses a problem with symbols that have no meaning, and names the options that would help.

use super::remarks::list;
use super::symbols::{Reading, Use};
use super::theory::Theory;
use crate::read::options::ReadOptions;
use crate::syntax::{Diagnostic, Name};

/// Fails if a formula that may not be dropped has an undefined symbol.
pub(super) fn check(
    theory: &Theory,
    reading: &Reading,
    options: &ReadOptions,
) -> Result<(), Diagnostic> {
    let meaningless = reading.with_use(theory, Use::Undefined);
    let goal = meaningless.iter().find(|formula| formula.is_goal());
    let in_goal = goal.and_then(|goal| reading.first_undefined(goal));
    if in_goal.is_none() && (options.ignore_undefined || meaningless.is_empty()) {
        return Ok(());
    }
    let undefined = &reading.undefined;
    let names = list(
        undefined
            .iter()
            .map(|name| theory.syntax.spelling(name.symbol)),
    );
    let place = in_goal.unwrap_or(undefined[0]);
    let label = match undefined.iter().any(|name| name.symbol == place.symbol) {
        true => "no axiom defines this from ∈ and =",
        false => "the definition of this needs an undefined symbol",
    };
    let mut help = Vec::new();
    let could_be_member = |name: &Name| {
        theory.predicates.contains(&name.symbol)
            && theory.parts(name.symbol).1 == Some(2)
            && !theory.parts(name.symbol).0.starts_with('$')
    };
    if theory.memberships.is_empty() && undefined.iter().any(could_be_member) {
        help.push("`--member NAME` reads a predicate as ∈".to_owned());
    }
    match in_goal {
        None => help.push("`--ignore-undefined` drops the axioms that use such symbols".into()),
        Some(_) if options.ignore_undefined => help
            .push("the conjecture needs this symbol, and is never dropped, negated or not".into()),
        Some(_) => {}
    }
    let fault = Diagnostic::new(place.span, format!("no definition for {names}")).label(label);
    Err(match help.is_empty() {
        true => fault,
        false => fault.help(help.join("; ")),
    })
}
