//! The rules for `∃x̄ (C₁ ∧ … ∧ Cₙ)`, which by duality are those for ∀ too.
//!
//! Their aim is that a variable which is some other variable, or a pair of others, goes. Quantifiers
//! are pulled out only where that brings such a conjunct to light, and are otherwise pushed in, so
//! that equal subformulas meet.

use super::functions::{Flat, use_unique};
use super::pairs::{as_empty, as_pair};
use super::script::{Hint, Script, correspond};
use super::table::{Bound, Variable, place};
use super::workshop::{Question, Workshop};
use crate::solver::base::Literal;
use hered_certs::Predicate;
use std::slice::from_ref;

/// A promise and the conjuncts of its body.
struct Redex<'r> {
    block: &'r Bound,
    conjuncts: Vec<Literal>,
}

type RewriteRule = fn(&mut Workshop, &mut Script, &Redex) -> Option<Literal>;

/// Applies the first rule that fits.
pub fn apply(
    workshop: &mut Workshop,
    script: &mut Script,
    block: &Bound,
    body: &Literal,
) -> Option<Literal> {
    let redex = Redex {
        block,
        conjuncts: workshop.conjuncts(body),
    };
    let rules: [RewriteRule; 6] = [
        one_point,
        coextensive,
        split_components,
        expose,
        distribute_alone,
        push_in,
    ];
    rules
        .into_iter()
        .find_map(|rule| rule(workshop, script, &redex))
}

impl Redex<'_> {
    fn binds(&self, variable: Variable) -> bool {
        self.block.variables.contains(&variable)
    }

    fn without(&self, place: usize) -> impl Iterator<Item = Literal> {
        (self.conjuncts.iter().enumerate())
            .filter(move |it| it.0 != place)
            .map(|it| it.1.clone())
    }
}

/// `∃x (x = y ∧ φ(x))` is `φ(y)`.
fn one_point(workshop: &mut Workshop, script: &mut Script, redex: &Redex) -> Option<Literal> {
    let (x, y) = redex.conjuncts.iter().find_map(|conjunct| {
        (redex.block.variables.iter().rev()).find_map(|&x| Some((x, conjunct.equated_with(x)?)))
    })?;
    let rest = redex.conjuncts.iter().map(|it| it.replace(x, y));
    let body = workshop
        .table
        .and(rest.filter(|it| it.trivial_truth() != Some(true)));
    let new = workshop.table.exists(&redex.block.variables, body);
    correspond(
        script,
        from_ref(redex.block),
        &[Hint::Let(x, y)],
        from_ref(&new),
    );
    workshop.gains += 1;
    Some(new.literal)
}

/// `∀t (t ∈ x ↔ t ∈ y)` is `x = y`, and `∀t (t = x ↔ φ(t))` is `φ(x)` if φ has at most one solution.
fn coextensive(workshop: &mut Workshop, script: &mut Script, redex: &Redex) -> Option<Literal> {
    let (block, readings) = workshop.coextension(&!&redex.block.literal)?;
    let t = block.variables[0];
    let container = |it: &Literal| {
        let is_edge = it.predicate == Predicate::Member && it.holds && it.variables[0] == t;
        is_edge.then(|| it.variables[1]).filter(|&set| set != t)
    };
    let new = readings.into_iter().find_map(|[atom, condition]| {
        let (mut hints, point, new) = match (container(&atom), container(&condition)) {
            (Some(x), Some(y)) => (Script::new(), Hint::Differ(t, [x, y]), Literal::equal(x, y)),
            _ => {
                let (x, mut hints) = (atom.equated_with(t)?, Script::new());
                use_unique(workshop, &mut hints, &condition, t, x)?;
                (hints, Hint::Let(t, x), condition.replace(t, x))
            }
        };
        hints.insert(0, Hint::Name(block.clone()));
        script.extend(hints.into_iter().chain([point, Hint::At(block.clone())]));
        Some(!&new)
    })?;
    workshop.gains += 1;
    Some(new)
}

/// Conjuncts that share no bound variable get quantifiers of their own (miniscoping).
fn split_components(
    workshop: &mut Workshop,
    script: &mut Script,
    redex: &Redex,
) -> Option<Literal> {
    let mut components: Vec<Vec<Literal>> = Vec::new();
    for conjunct in &redex.conjuncts {
        let meets = |other: &Literal| {
            other
                .variables
                .iter()
                .any(|&it| redex.binds(it) && conjunct.has(it))
        };
        let joined = components.extract_if(.., |component| component.iter().any(meets));
        let component = joined.flatten().chain([conjunct.clone()]).collect();
        components.push(component);
    }
    (components.len() > 1).then_some(())?;
    let blocks = Vec::from_iter(components.into_iter().map(|component| {
        let body = workshop.table.and(component);
        workshop.table.exists(&redex.block.variables, body)
    }));
    correspond(script, from_ref(redex.block), &[], &blocks);
    Some(
        workshop
            .table
            .and(blocks.into_iter().map(|block| block.literal)),
    )
}

/// Opens a conjunct that says, somewhere inside, what a bound variable is.
fn expose(workshop: &mut Workshop, script: &mut Script, redex: &Redex) -> Option<Literal> {
    for &variable in &redex.block.variables {
        if redex
            .conjuncts
            .iter()
            .any(|it| gives_shape(workshop, it, variable))
        {
            continue;
        }
        if let Some(place) =
            (redex.conjuncts.iter()).position(|it| determines(workshop, it, variable))
        {
            return pull_out(workshop, script, redex, place)
                .or_else(|| distribute(workshop, script, redex, place));
        }
        let hides_definition = |workshop: &mut Workshop, it: &Literal| {
            it.has(variable)
                && Flat::of(workshop, it)
                    .conjuncts
                    .iter()
                    .any(|it| workshop.table.formulas.defined_variable(it) == Some(variable))
        };
        if !redex
            .conjuncts
            .iter()
            .any(|it| workshop.table.formulas.defined_variable(it) == Some(variable))
            && let Some(place) = redex
                .conjuncts
                .iter()
                .position(|it| hides_definition(workshop, it))
        {
            return pull_out(workshop, script, redex, place);
        }
    }
    None
}

fn gives_shape(workshop: &Workshop, literal: &Literal, variable: Variable) -> bool {
    as_pair(workshop, literal)
        .map(|it| it[0])
        .or(as_empty(workshop, literal))
        == Some(variable)
}

/// Whether in each of its cases a literal makes a variable a pair, ∅ or another variable.
fn determines(workshop: &mut Workshop, literal: &Literal, variable: Variable) -> bool {
    if gives_shape(workshop, literal, variable) || literal.equated_with(variable).is_some() {
        return true;
    }
    let own = place(&literal.distinct_variables(), variable);
    let work = |workshop: &mut Workshop, about: &[Literal], _: &mut Script| {
        let literal = &about[0];
        let found = if let Some(parts) = workshop.table.operands(literal) {
            parts.iter().any(|part| determines(workshop, part, own))
        } else if let Some((_, body)) = workshop.table.open(literal) {
            determines(workshop, &body, own)
        } else {
            let cases = cases(workshop, literal)?;
            cases
                .iter()
                .all(|case| case.iter().any(|part| determines(workshop, part, own)))
        };
        found.then(|| (workshop.table.truth.clone(), Vec::new()))
    };
    literal.has(variable)
        && workshop
            .ask(Question::Determines(variable), &[literal], work)
            .is_some()
}

/// A disjunction or a biconditional as a disjunction of conjunctions.
fn cases(workshop: &Workshop, literal: &Literal) -> Option<Vec<Vec<Literal>>> {
    if let Some([left, right]) = workshop.table.sides(literal) {
        return Some(vec![vec![!&left, !&right], vec![left, right]]);
    }
    Some(
        workshop
            .table
            .operands(&!literal)?
            .iter()
            .map(|it| vec![!it])
            .collect(),
    )
}

/// `∃x (φ ∧ ∃y ψ)` is `∃x,y (φ ∧ ψ)`.
fn pull_out(
    workshop: &mut Workshop,
    script: &mut Script,
    redex: &Redex,
    place: usize,
) -> Option<Literal> {
    let (inner, body) = workshop.table.open(&redex.conjuncts[place])?;
    let conjuncts = workshop
        .conjuncts(&body)
        .into_iter()
        .chain(redex.without(place));
    let body = workshop.table.and(conjuncts);
    let new = workshop.table.exists(
        &[&redex.block.variables[..], &inner.variables].concat(),
        body,
    );
    correspond(script, &[redex.block.clone(), inner], &[], from_ref(&new));
    Some(new.literal)
}

/// `∃x (φ ∧ (ψ ∨ χ))` is `∃x (φ ∧ ψ) ∨ ∃x (φ ∧ χ)`.
fn distribute(
    workshop: &mut Workshop,
    script: &mut Script,
    redex: &Redex,
    place: usize,
) -> Option<Literal> {
    let blocks = Vec::from_iter(cases(workshop, &redex.conjuncts[place])?.into_iter().map(
        |case| {
            let body = workshop
                .table
                .and(case.into_iter().chain(redex.without(place)));
            workshop.table.exists(&redex.block.variables, body)
        },
    ));
    script.push(Hint::Name(redex.block.clone()));
    script.extend(blocks.iter().cloned().map(Hint::At));
    for block in &blocks {
        script.extend([Hint::Name(block.clone()), Hint::At(redex.block.clone())]);
    }
    Some(
        workshop
            .table
            .or(blocks.into_iter().map(|block| block.literal)),
    )
}

fn distribute_alone(
    workshop: &mut Workshop,
    script: &mut Script,
    redex: &Redex,
) -> Option<Literal> {
    let [conjunct] = &redex.conjuncts[..] else {
        return None;
    };
    workshop.table.operands(&!conjunct)?;
    distribute(workshop, script, redex, 0)
}

/// Gives a quantifier of its own to a pair or other term, or to a variable that only one conjunct has.
fn push_in(workshop: &mut Workshop, script: &mut Script, redex: &Redex) -> Option<Literal> {
    let pairs = Vec::from_iter(
        redex
            .conjuncts
            .iter()
            .filter_map(|it| as_pair(workshop, it)),
    );
    let is_outermost_pair = |&x: &Variable| {
        pairs.iter().any(|it| it[0] == x) && !pairs.iter().any(|it| it[1..].contains(&x))
    };
    let definitions = Vec::from_iter(
        redex
            .conjuncts
            .iter()
            .filter_map(|it| Some((workshop.table.formulas.defined_variable(it)?, it))),
    );
    let is_outermost_term = |&x: &Variable| {
        definitions.iter().any(|it| it.0 == x)
            && definitions.iter().all(|it| it.0 == x || !it.1.has(x))
    };
    let is_private = |&x: &Variable| {
        let mut users = redex.conjuncts.iter().filter(|it| it.has(x));
        let alone = users
            .next()
            .filter(|_| users.next().is_none() && redex.conjuncts.len() > 1);
        alone.is_some_and(|it| as_pair(workshop, it).is_none_or(|[p, ..]| !redex.binds(p)))
    };
    let variables = || redex.block.variables.iter().copied();
    let x = variables()
        .find(is_outermost_pair)
        .or_else(|| variables().find(is_outermost_term))
        .or_else(|| variables().find(is_private));
    let x = x.filter(|_| variables().len() > 1)?;
    let (with, rest): (Vec<_>, Vec<_>) = redex.conjuncts.iter().cloned().partition(|it| it.has(x));
    let with = workshop.table.and(with);
    let inner = workshop.table.exists(&[x], with);
    let body = workshop
        .table
        .and(rest.into_iter().chain([inner.literal.clone()]));
    let new = workshop.table.exists(&redex.block.variables, body);
    correspond(script, from_ref(redex.block), &[], &[new.clone(), inner]);
    Some(new.literal)
}
