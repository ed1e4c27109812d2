//! Finds that a formula has at most one solution for a variable.
//!
//! An equality and a definition have. So has a conjunction under ∃ whose variables follow one from
//! another, by such conjuncts, by the entries of pairs, and at k = 1 by membership.

use super::pairs;
use super::script::{Hint, Script};
use super::table::{Bound, Variable, WIDEST};
use super::workshop::{Question, Workshop};
use crate::solver::base::{Literal, Tuple};
use hered_certs::Predicate;

/// A literal as a list of conjuncts, with all the promises above them opened.
pub struct Flat {
    /// Outer ones first.
    pub blocks: Vec<Bound>,
    pub conjuncts: Vec<Literal>,
    pub variables: Vec<Variable>,
}

impl Flat {
    pub fn of(workshop: &mut Workshop, literal: &Literal) -> Flat {
        let (mut blocks, mut conjuncts, mut variables) = (Vec::new(), Vec::new(), Vec::new());
        let mut pending = workshop.conjuncts(literal);
        while let Some(next) = pending.pop() {
            let has_room = variables.len() + conjuncts.len() + pending.len() < WIDEST / 2;
            match workshop.table.open(&next).filter(|_| has_room) {
                Some((block, body)) => {
                    variables.extend_from_slice(&block.variables);
                    blocks.push(block);
                    pending.extend(workshop.conjuncts(&body));
                }
                None => conjuncts.push(next),
            }
        }
        Flat {
            blocks,
            conjuncts,
            variables,
        }
    }

    /// Hints that name the witnesses, with the variables renamed.
    pub fn name(&self, script: &mut Script, rename: impl Fn(Variable) -> Variable) {
        script.extend(
            self.blocks
                .iter()
                .map(|block| Hint::Name(block.rename(&rename))),
        );
    }

    /// Where the conjuncts also hold with each variable replaced by its twin, finds the `open`
    /// variables that equal their twins if all others do. They leave the list.
    pub fn agree(
        &self,
        workshop: &mut Workshop,
        script: &mut Script,
        open: &mut Vec<Variable>,
        twin: impl Fn(Variable) -> Variable,
    ) {
        let mut before = usize::MAX;
        while open.len() < std::mem::replace(&mut before, open.len()) {
            for conjunct in &self.conjuncts {
                let mut unknown = conjunct.distinct_variables();
                unknown.retain(|variable| open.contains(variable));
                let follow = match (pairs::as_pair(workshop, conjunct), &unknown[..]) {
                    (_, []) => None,
                    (Some([p, x, y]), _) if !open.contains(&p) => {
                        pairs::use_injectivity(workshop, script, [p, x, y], [twin(x), twin(y)])
                    }
                    (_, &[variable]) if conjunct.predicate == Predicate::Member => {
                        use_singletons(workshop, script, conjunct, variable, twin(variable))
                    }
                    (_, &[variable]) => {
                        use_unique(workshop, script, conjunct, variable, twin(variable))
                    }
                    _ => None,
                };
                open.retain(|variable| follow.is_none() || !unknown.contains(variable));
            }
        }
    }
}

/// Gives some variables fresh twins. Any other is its own twin.
pub fn twins(
    workshop: &mut Workshop,
    variables: &[Variable],
) -> impl Fn(Variable) -> Variable + use<> {
    let twins: Tuple<_> = variables
        .iter()
        .map(|&it| (it, workshop.table.fresh()))
        .collect();
    move |variable| {
        twins
            .iter()
            .find(|it| it.0 == variable)
            .map_or(variable, |it| it.1)
    }
}

/// If a literal has at most one solution for `variable`, adds the hint that it is `other`, where
/// the literal holds of both.
pub fn use_unique(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
    variable: Variable,
    other: Variable,
) -> Option<()> {
    let mut at = literal.distinct_variables();
    let own = at.iter().position(|&it| it == variable)? as Variable;
    if literal.predicate == Predicate::Equal {
        return (literal.holds && at.len() == 2).then_some(());
    }
    let (theorems, _) = workshop.ask(
        Question::Unique(variable),
        &[literal],
        |workshop, about, script| {
            let (literal, twin) = (&about[0], workshop.table.fresh());
            by_definition(workshop, script, literal, [own, twin])
                .or_else(|| by_conjuncts(workshop, script, literal, [own, twin]))?;
            let facts = vec![
                literal.clone(),
                literal.replace(own, twin),
                !&Literal::equal(own, twin),
            ];
            Some((workshop.table.truth.clone(), vec![facts]))
        },
    )?;
    at.push(other);
    script.push(Hint::Use(theorems[0], at));
    Some(())
}

/// In H_1 a set has one member at most, and lies in one set only.
fn use_singletons(
    workshop: &mut Workshop,
    script: &mut Script,
    edge: &Literal,
    variable: Variable,
    other: Variable,
) -> Option<()> {
    let (member, set) = (edge.variables[0], edge.variables[1]);
    (workshop.k == 1 && edge.holds && member != set).then_some(())?;
    if variable == member {
        script.push(Hint::Bound(set, [member, other][..].into()));
    } else {
        let t = workshop.table.fresh();
        script.push(Hint::Differ(t, [set, other]));
        script.extend([set, other].map(|it| Hint::Bound(it, [member, t][..].into())));
    }
    Some(())
}

/// `∀t (t ∈ z ↔ ψ)` by extensionality, and `∀t (t = z ↔ ψ)` at t = z.
fn by_definition(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
    [z, twin]: [Variable; 2],
) -> Option<()> {
    let (block, readings) = workshop.coextension(literal)?;
    let t = block.variables[0];
    let [atom, _] = readings.iter().find(|[atom, condition]| {
        !condition.has(z) && (*atom == Literal::member(t, z) || atom.is_same(&Literal::equal(t, z)))
    })?;
    script.push(match atom.predicate {
        Predicate::Member => Hint::Differ(t, [z, twin]),
        _ => Hint::Let(t, z),
    });
    script.extend([
        Hint::At(block.rename(|it| if it == z { twin } else { it })),
        Hint::At(block),
    ]);
    Some(())
}

fn by_conjuncts(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
    [z, z_twin]: [Variable; 2],
) -> Option<()> {
    let flat = Flat::of(workshop, literal);
    let inner = twins(workshop, &flat.variables);
    let twin = |variable| {
        if variable == z {
            z_twin
        } else {
            inner(variable)
        }
    };
    flat.name(script, |variable| variable);
    flat.name(script, twin);
    let mut open = [&flat.variables[..], &[z]].concat();
    flat.agree(workshop, script, &mut open, twin);
    (!open.contains(&z)).then_some(())
}
