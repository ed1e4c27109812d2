//! Gives deep terms a variable of their own, so that they are not unfolded wherever they stand.
//!
//! `φ(τ)` is `∃w (w = τ ∧ φ(w))` if the term is a set. The result is no normal form of the other
//! rules, so this comes last.

use super::assumptions::{Term, given_term};
use super::existence::Simplify;
use super::script::{Hint, Script};
use super::table::Variable;
use super::workshop::{Question, Workshop};
use crate::solver::base::Literal;
use rustc_hash::FxHashSet;

/// An equivalent of a literal, in which deep constants and the levels of towers have names.
pub fn name_deep_terms(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
    simplify: Simplify,
) -> Literal {
    if !workshop.options.naming
        || workshop.table.formulas.rank(literal.predicate) <= workshop.options.deep_term
    {
        return literal.clone();
    }
    let constants = constants(workshop, literal, simplify);
    Naming { simplify }.constants(workshop, script, literal, &constants)
}

/// The definitions of the deep constants that are sets and no part of another such, latest first.
fn constants(workshop: &mut Workshop, literal: &Literal, simplify: Simplify) -> Vec<Literal> {
    let (mut pending, mut met, mut found) =
        (vec![literal.predicate], FxHashSet::default(), Vec::new());
    while let Some(predicate) = pending.pop() {
        let Some(entry) = (workshop.table.formulas.entry(predicate))
            .filter(|it| it.rank >= workshop.options.deep_term && met.insert(predicate))
        else {
            continue;
        };
        let parts = Vec::from_iter(entry.parts.iter().map(|it| it.predicate));
        let definition = (workshop.table.formulas.as_definition(predicate))
            .filter(|_| entry.arity == 1)
            .map(|it| it.0);
        let is_set = |it: &Literal| {
            let promise = workshop.table.exists(&[0], it.clone()).literal;
            simplify(workshop, &promise, &mut Script::new()) == workshop.table.truth
        };
        match definition.filter(is_set) {
            Some(definition) => found.push(definition),
            None => pending.extend(parts),
        }
    }
    found.sort_by_key(|it| std::cmp::Reverse(it.predicate));
    found.truncate(workshop.options.most_constants);
    found
}

#[derive(Clone, Copy)]
struct Naming {
    simplify: Simplify,
}

impl Naming {
    fn constants(
        self,
        workshop: &mut Workshop,
        script: &mut Script,
        literal: &Literal,
        constants: &[Literal],
    ) -> Literal {
        let Some((first, rest)) = constants.split_first() else {
            return self.towers(workshop, script, literal);
        };
        let w = workshop.table.fresh();
        self.name(
            workshop,
            script,
            literal,
            (&first.within(&[w]), w),
            |workshop, script, named| {
                let named = (self.simplify)(workshop, named, script);
                self.constants(workshop, script, &named, rest)
            },
        )
    }

    /// Each `u = {τ}` with a high tower τ becomes `∃w (w = τ ∧ u = {w})`.
    fn towers(self, workshop: &mut Workshop, script: &mut Script, literal: &Literal) -> Literal {
        let height = workshop.options.high_tower;
        if workshop.table.formulas.rank(literal.predicate) <= height {
            return literal.clone();
        }
        workshop.rewrite(
            Question::Name,
            None,
            literal,
            script,
            |workshop, about, script| {
                let below = [about[0].clone(), !&about[0]].iter().find_map(|it| {
                    let below = sole_member(workshop, it)?;
                    let is_high = (1..height)
                        .try_fold(below.clone(), |it, _| sole_member(workshop, &it.0))
                        .is_some();
                    is_high.then(|| (it.clone(), below))
                });
                let Some((tower, (term, w))) = below else {
                    return workshop.map_parts(&about[0], script, |workshop, part, script| {
                        self.towers(workshop, script, part)
                    });
                };
                let new = self.name(workshop, script, &tower, (&term, w), |_, _, named| {
                    named.clone()
                });
                if tower == about[0] { new } else { !&new }
            },
        )
    }

    /// `∃w (w = τ ∧ φ(w))` for `φ(τ)`, if τ is a set. `further` goes on with `φ(w)`.
    fn name(
        self,
        workshop: &mut Workshop,
        script: &mut Script,
        literal: &Literal,
        (value, w): (&Literal, Variable),
        further: impl FnOnce(&mut Workshop, &mut Script, &Literal) -> Literal,
    ) -> Literal {
        let is_set = workshop.table.exists(&[w], value.clone());
        if (self.simplify)(workshop, &is_set.literal, script) != workshop.table.truth {
            return literal.clone();
        }
        let (mut between, term) = (
            Script::new(),
            Term {
                value,
                a: w,
                exists: true,
            },
        );
        let named = given_term(workshop, &mut between, &term, literal);
        let parts = [
            further(workshop, &mut between, &named),
            self.towers(workshop, &mut between, value),
        ];
        let body = workshop.table.and(parts);
        let new = workshop.table.exists(&[w], body);
        script.push(Hint::Name(is_set));
        script.extend_from_slice(&between);
        script.extend([Hint::At(new.clone()), Hint::Name(new.clone())]);
        script.extend(between);
        workshop.gains += 1;
        new.literal
    }
}

/// For `u = {τ}`, where τ is a defined set: the definition of τ, and its variable.
fn sole_member(workshop: &mut Workshop, literal: &Literal) -> Option<(Literal, Variable)> {
    let (members, _, condition) = workshop.definition(literal)?;
    let t = members.variables[0];
    (workshop.table.formulas.defined_variable(&condition) == Some(t)).then_some((condition, t))
}
