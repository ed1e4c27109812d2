//! Contextual rewriting: what a formula says where a set is known to be a pair, or a term's value.

use super::functions::use_unique;
use super::pairs::{as_empty, as_pair, use_inhabited, use_injectivity};
use super::script::{Hint, Script, correspond};
use super::table::{Variable, place};
use super::workshop::{Question, Workshop};
use crate::solver::base::Literal;

/// In a conjunction, lets `p = ⟨x, y⟩` and `p = ∅` rewrite what the others say of p.
pub fn among_conjuncts(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
) -> Option<Literal> {
    let old = workshop.conjuncts(literal);
    let mut new = old.clone();
    for place in 0..new.len() {
        let given = new[place].clone();
        if as_pair(workshop, &given).is_some() || as_empty(workshop, &given).is_some() {
            for (_, other) in new.iter_mut().enumerate().filter(|it| it.0 != place) {
                *other = given_shape(workshop, script, &given, other);
            }
        }
    }
    let clash = old.iter().any(|it| old.contains(&!it));
    (clash || new != old).then(|| workshop.table.and(new))
}

fn given_shape(
    workshop: &mut Workshop,
    script: &mut Script,
    given: &Literal,
    literal: &Literal,
) -> Literal {
    let subject = |workshop: &Workshop, it: &Literal| {
        as_pair(workshop, it)
            .map(|it| it[0])
            .or(as_empty(workshop, it))
    };
    let shapes = workshop
        .pair
        .iter()
        .chain([&workshop.empty])
        .map(|it| it.predicate)
        .collect::<Vec<_>>();
    if !subject(workshop, given).is_some_and(|p| literal.has(p))
        || !shapes
            .into_iter()
            .any(|shape| workshop.contains(literal.predicate, shape))
    {
        return literal.clone();
    }
    workshop.rewrite(
        Question::Assume,
        Some(given),
        literal,
        script,
        |workshop, about, script| {
            let [given, literal] = about else {
                unreachable!("there is a given literal")
            };
            let Some(claim) = [literal.clone(), !literal]
                .into_iter()
                .find(|it| subject(workshop, it).is_some())
            else {
                return workshop.map_parts(literal, script, |workshop, part, script| {
                    given_shape(workshop, script, given, part)
                });
            };
            let same = subject(workshop, given) == subject(workshop, &claim);
            match same
                .then(|| compare_shapes(workshop, script, given, &claim))
                .flatten()
            {
                Some(new) if claim == *literal => new,
                Some(new) => !&new,
                None => literal.clone(),
            }
        },
    )
}

/// What one claim that a set is a pair, or is empty, comes to beside another.
fn compare_shapes(
    workshop: &mut Workshop,
    script: &mut Script,
    given: &Literal,
    claim: &Literal,
) -> Option<Literal> {
    workshop.gains += 1;
    match (as_pair(workshop, given), as_pair(workshop, claim)) {
        (Some([p, x, y]), Some([_, u, v])) => {
            use_injectivity(workshop, script, [p, x, y], [u, v])?;
            Some(
                workshop
                    .table
                    .and([Literal::equal(u, x), Literal::equal(v, y)]),
            )
        }
        (Some(entries), None) | (None, Some(entries)) => {
            use_inhabited(workshop, script, entries).map(|()| !&workshop.table.truth)
        }
        (None, None) => Some(workshop.table.truth.clone()),
    }
}

/// For `p = ⟨A, B⟩` where an entry is a term: either some set a is that term, and stands for it, or
/// none is. So pairs of terms become pairs of variables.
pub fn name_entry(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
) -> Option<Literal> {
    workshop.pair.as_ref()?;
    let (term, u) = entry_term(workshop, literal)?;
    let a = workshop.table.fresh();
    let named = term.replace(u, a);
    let mut between = Script::new();
    let with = given_term(
        workshop,
        &mut between,
        &Term {
            value: &named,
            a,
            exists: true,
        },
        literal,
    );
    let body = workshop.table.and([named.clone(), with]);
    let (is_set, some) = (
        workshop.table.exists(&[a], named.clone()),
        workshop.table.exists(&[a], body),
    );
    let without = given_term(
        workshop,
        script,
        &Term {
            value: &named,
            a,
            exists: false,
        },
        literal,
    );
    correspond(
        script,
        std::slice::from_ref(&is_set),
        &between,
        std::slice::from_ref(&some),
    );
    let none = workshop.table.and([!&is_set.literal, without]);
    Some(workshop.table.or([some.literal, none]))
}

/// In `∀t (t ∈ p ↔ … ∧ (t = {A} ∨ t = {A, B}))`, the literal `u = A` or `u = B` if it is a definition.
fn entry_term(workshop: &mut Workshop, literal: &Literal) -> Option<(Literal, Variable)> {
    let (block, _, condition) = workshop.definition(literal)?;
    let t = block.variables[0];
    let mut on_member = workshop.conjuncts(&condition);
    on_member.retain(|it| it.has(t));
    let [cases] = &on_member[..] else { return None };
    let cases: [Literal; 2] = workshop.disjuncts(cases).try_into().ok()?;
    let [small, large] = cases.map(|case| {
        workshop
            .definition(&case)
            .filter(|it| it.1 == t && !it.2.has(t))
    });
    let (small, (large, _, listed)) = (small?, large?);
    let (u, entries) = (large.variables[0], workshop.disjuncts(&listed));
    let first = small.2.replace(small.0.variables[0], u);
    if entries.len() > 2 || !entries.iter().any(|entry| entry.is_same(&first)) {
        return None;
    }
    let is_term = |entry: &Literal| workshop.definition(entry).is_some_and(|it| it.1 == u);
    Some((entries.into_iter().find(is_term)?, u))
}

/// The assumption that `value` holds of a, or that it holds of no set.
pub struct Term<'t> {
    pub value: &'t Literal,
    pub a: Variable,
    pub exists: bool,
}

/// Replaces each `u = A` by `u = a`, or by ⊥.
pub fn given_term(
    workshop: &mut Workshop,
    script: &mut Script,
    term: &Term,
    literal: &Literal,
) -> Literal {
    let &Term { value, a, exists } = term;
    let is_in_scope = value.variables.iter().all(|&it| it == a || literal.has(it));
    if !is_in_scope || !workshop.contains(literal.predicate, value.predicate) {
        return literal.clone();
    }
    let is_set = workshop.table.exists(&[a], value.clone());
    let given = if exists {
        value.clone()
    } else {
        !&is_set.literal
    };
    let own = place(&value.variables, a) as usize;
    workshop.rewrite(
        Question::Assume,
        Some(&given),
        literal,
        script,
        |workshop, about, script| {
            let [given, literal] = about else {
                unreachable!("there is a given literal")
            };
            let (a, value) = match exists {
                true => (given.variables[own], given.clone()),
                false => workshop
                    .table
                    .open(&!given)
                    .map(|it| (it.0.variables[0], it.1))
                    .expect("it is a denial"),
            };
            let u = Some(own)
                .filter(|_| literal.predicate == value.predicate)
                .map(|own| literal.variables[own]);
            let Some(u) = u.filter(|&u| value.replace(a, u).variables == literal.variables) else {
                let term = Term {
                    value: &value,
                    a,
                    exists,
                };
                return workshop.map_parts(literal, script, |workshop, part, script| {
                    given_term(workshop, script, &term, part)
                });
            };
            let new = if exists {
                use_unique(workshop, script, &value, a, u).map(|()| Literal::equal(u, a))
            } else {
                script.extend([
                    Hint::Let(a, u),
                    Hint::At(workshop.table.exists(&[a], value.clone())),
                ]);
                Some(!&workshop.table.truth)
            };
            new.map_or(literal.clone(), |new| if value.holds { new } else { !&new })
        },
    )
}
