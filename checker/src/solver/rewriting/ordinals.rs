//! Ordinals are comparable. Most of their theory rests on that, and its proof is an induction on a
//! formula that the sentence seldom has.
//!
//! An ordinal is here a transitive set of transitive sets. Deduction shows that for itself from any
//! other definition.

use super::functions::Flat;
use super::script::{Hint, Script};
use super::table::{Bound, Variable};
use super::workshop::Workshop;
use crate::solver::base::{Kind, Literal};
use hered_certs::{FormulaId, Predicate};

/// The sentence's own way to say that the variable 0 is transitive.
pub struct Transitive {
    literal: Literal,
    /// The promises of a counterexample s ∈ t ∈ 0, with these variables.
    blocks: Vec<Bound>,
    chain: [Variable; 2],
}

impl Transitive {
    pub fn of(workshop: &mut Workshop, id: FormulaId) -> Option<Transitive> {
        let entry = &workshop.table.formulas[id];
        let (Kind::Block { value, .. }, 1, 1..=2) = (entry.kind, entry.arity, entry.rank) else {
            return None;
        };
        let literal = Literal::new(!value, Predicate::Formula(id), [0]);
        let Flat {
            blocks,
            conjuncts,
            variables,
        } = Flat::of(workshop, &!&literal);
        let &[u, v] = &variables[..] else { return None };
        let fits = |&[s, t]: &[Variable; 2]| {
            let wanted = [
                Literal::member(s, t),
                Literal::member(t, 0),
                !&Literal::member(s, 0),
            ];
            conjuncts.len() == 3 && wanted.iter().all(|it| conjuncts.contains(it))
        };
        let chain = [[u, v], [v, u]].into_iter().find(fits)?;
        Some(Transitive {
            literal,
            blocks,
            chain,
        })
    }

    fn at(&self, x: Variable) -> Literal {
        self.literal.within(&[x])
    }

    /// Hints that give s ∈ x from s ∈ t ∈ x, if x is transitive.
    fn apply(&self, script: &mut Script, [s, t, x]: [Variable; 3]) {
        let rename = |it| {
            if it == self.chain[0] {
                s
            } else if it == self.chain[1] {
                t
            } else {
                x
            }
        };
        script.extend(
            self.blocks
                .iter()
                .map(|block| Hint::At(block.rename(rename))),
        );
    }

    /// The promise of a member t of x that is not transitive.
    fn flaw(&self, workshop: &mut Workshop, t: Variable, x: Variable) -> Bound {
        let body = workshop.table.and([Literal::member(t, x), !&self.at(t)]);
        workshop.table.exists(&[t], body)
    }

    /// The members of an ordinal are transitive, and any two ordinals are comparable. Each theorem
    /// is over the variables 0 and 1.
    pub fn theorems(&self, workshop: &mut Workshop) -> [(Vec<Literal>, Script); 2] {
        let [a, b, s, t] = [0, 1, 2, 3];
        let flaws = [a, b].map(|x| self.flaw(workshop, t, x));
        let inherits = workshop.table.or([self.at(b), flaws[0].literal.clone()]);
        let members = (
            vec![self.at(a), Literal::member(b, a), !&inherits],
            vec![Hint::Let(t, b), Hint::At(flaws[0].clone())],
        );

        let apart = [
            Literal::member(a, b),
            Literal::equal(a, b),
            Literal::member(b, a),
        ];
        let apart = workshop.table.and(
            apart
                .iter()
                .chain(flaws.iter().map(|it| &it.literal))
                .map(|it| !it),
        );
        let facts = vec![self.at(a), self.at(b), apart];
        let body = workshop.table.and(facts.clone());
        let counterexample = workshop.table.exact_block(&[], &[a, b], &body);
        let inner_flaw = self.flaw(workshop, s, t);
        let mut script = vec![
            Hint::At(counterexample.clone()),
            Hint::Name(counterexample.clone()),
            Hint::Differ(t, [a, b]),
            Hint::Name(inner_flaw),
        ];
        // A member t of just one is an ordinal, and so is comparable with the other.
        for (index, [x, other]) in [[a, b], [b, a]].into_iter().enumerate() {
            script.extend([
                Hint::At(flaws[index].clone()),
                Hint::At(flaws[index].rename(|it| if it == t { s } else { it })),
            ]);
            self.apply(&mut script, [s, t, x]);
            self.apply(&mut script, [other, t, x]);
            script.push(Hint::Least {
                promise: counterexample.clone(),
                index,
                member: t,
            });
        }
        [members, (facts, script)]
    }
}
