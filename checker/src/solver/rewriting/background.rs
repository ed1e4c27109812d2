//! Collects what deduction needs to know of the terms of a sentence.

use super::existence::Simplify;
use super::ordinals::Transitive;
use super::script::{Hint, Script, Theorem, variables_of};
use super::table::place;
use super::workshop::Workshop;
use super::{descriptions, images, pairs, smallness, unions};
use crate::solver::base::{Background, Existence, Law, Literal};
use hered_certs::{FormulaId, Predicate};
use rustc_hash::FxHashSet;

pub fn collect(workshop: &mut Workshop, sentence: &Literal, simplify: Simplify) -> Background {
    let mut background = Background {
        pair: workshop.pair.as_ref().map(|it| it.predicate),
        ..Background::default()
    };
    let (mut pending, mut met) = (vec![sentence.predicate], FxHashSet::default());
    // Later formulas are those of laws.
    let own_formulas = workshop.table.formulas.len();
    let (union, mut has_ordinals) = (unions::union(workshop), false);
    while let Some(predicate) = pending.pop() {
        let (Predicate::Formula(id), true) = (predicate, met.insert(predicate)) else {
            continue;
        };
        pending.extend(
            workshop.table.formulas[id]
                .parts
                .iter()
                .map(|it| it.predicate),
        );
        if let Some(existence) = existence(workshop, id, simplify) {
            pending.extend(
                existence
                    .law
                    .iter()
                    .flat_map(|law| &law.facts)
                    .map(|it| it.predicate),
            );
            if existence.law.as_ref().is_none_or(|law| law.facts.len() > 1) {
                for (facts, script) in smallness::conditions(workshop, &existence.promise, simplify)
                {
                    background.laws.push(guess(workshop, facts, script));
                }
            }
            background.terms.insert(id, existence);
        }
        if workshop.options.format_2
            && workshop.options.ordinals
            && let Some(transitive) = Transitive::of(workshop, id)
        {
            has_ordinals = true;
            for (facts, script) in transitive.theorems(workshop) {
                background.laws.push(guess(workshop, facts, script));
            }
        }
        let subfamily = (workshop.options.unions && (id.0 as usize) < own_formulas)
            .then(|| unions::subfamily(workshop, id, union, simplify));
        for (facts, script) in subfamily
            .flatten()
            .into_iter()
            .chain(images::name_domain(workshop, id, simplify))
        {
            // What it denies last is new.
            pending.extend(facts.last().map(|it| it.predicate));
            background.laws.push(guess(workshop, facts, script));
        }
        let guesses = images::guesses(workshop, id, simplify);
        pending.extend(guesses.iter().map(|it| it.predicate));
        background
            .images
            .extend((!guesses.is_empty()).then_some((id, guesses)));
        if let Some(law) = description(workshop, id) {
            pending.extend(law.facts.iter().map(|it| it.predicate));
            background.laws.push(law);
        }
    }
    let chains = workshop.options.large_k..=workshop.options.longest_chain;
    if workshop.options.unions
        && has_ordinals
        && met.contains(&union)
        && chains.contains(&workshop.k)
    {
        for (facts, script) in unions::largest_member(workshop) {
            background.laws.push(guess(workshop, facts, script));
        }
    }
    if background.pair.is_some_and(|pair| met.contains(&pair)) {
        background.laws.extend(laws_of_pairs(workshop));
        if workshop.options.unions && met.contains(&unions::double_union(workshop)) {
            for (facts, script) in unions::entries(workshop) {
                background.laws.push(Law {
                    is_guess: false,
                    ..guess(workshop, facts, script)
                });
            }
        }
    }
    background
}

/// Where p is a pair, it is another pair just if the entries are equal.
fn laws_of_pairs(workshop: &mut Workshop) -> [Law; 2] {
    let [one, other] = [[0, 1, 2], [0, 3, 4]].map(|it| pairs::pair(workshop, it));
    let same = workshop
        .table
        .and([Literal::equal(1, 3), Literal::equal(2, 4)]);
    let mut script = Script::new();
    pairs::use_injectivity(workshop, &mut script, [0, 1, 2], [3, 4]);
    [
        law(workshop, vec![one.clone(), other.clone(), !&same], script),
        law(workshop, vec![one, !&other, same], Script::new()),
    ]
}

/// `z = ⋃{y | φ(y)}`, where φ has at most one solution, says that z is that solution, or else ∅.
/// This is how the value of a function is defined.
fn description(workshop: &mut Workshop, id: FormulaId) -> Option<Law> {
    let (definition, _) = workshop
        .table
        .formulas
        .as_definition(Predicate::Formula(id))?;
    let (members, z, condition) = workshop.definition(&definition)?;
    let (t, w, mut unique) = (members.variables[0], workshop.table.fresh(), Script::new());
    let (container, property) =
        descriptions::as_description(workshop, &mut unique, &condition, [t, w])?;
    let y = container.variables[0];
    let solved = workshop.table.exists(&[y], property.clone());
    let inhabited = workshop.table.exists(&[t], Literal::member(t, z));
    let mut script = vec![
        Hint::Name(inhabited.clone()),
        Hint::At(members.clone()),
        Hint::Name(container.clone()),
        Hint::At(solved.clone()),
        Hint::Name(solved.clone()),
        Hint::Let(w, y),
        Hint::Differ(t, [z, w]),
        Hint::At(members),
        Hint::At(container.clone()),
        Hint::Name(container),
    ];
    script.extend(unique);
    let empty = workshop.table.and([!&solved.literal, !&inhabited.literal]);
    let cases = workshop.table.or([property.replace(y, z), empty]);
    Some(law(workshop, vec![definition, !&cases], script))
}

fn existence(workshop: &mut Workshop, id: FormulaId, simplify: Simplify) -> Option<Existence> {
    let (definition, set) = workshop
        .table
        .formulas
        .as_definition(Predicate::Formula(id))?;
    let promise = workshop.table.exists(&[set], definition).literal;
    let mut script = Script::new();
    let condition = simplify(workshop, &promise, &mut script);
    let is_useful = condition != promise && condition != !&workshop.table.truth;
    let law = is_useful.then(|| {
        let condition = Some(condition).filter(|it| *it != workshop.table.truth);
        law(
            workshop,
            [!&promise].into_iter().chain(condition).collect(),
            script,
        )
    });
    Some(Existence { promise, law })
}

/// A law that may lead nowhere, with its variables numbered.
fn guess(workshop: &mut Workshop, facts: Vec<Literal>, script: Script) -> Law {
    let names = variables_of(&facts);
    let law = law(workshop, facts, script);
    Law {
        id: law.id,
        facts: law
            .facts
            .iter()
            .map(|it| it.rename(|variable| place(&names, variable)))
            .collect(),
        variables: (0..names.len() as u32).collect(),
        is_guess: true,
    }
}

fn law(workshop: &mut Workshop, facts: Vec<Literal>, script: Script) -> Law {
    let theorem = Theorem::new(facts.clone(), script.into());
    let variables = theorem.variables.clone();
    Law {
        id: workshop.theorems.push(theorem),
        facts,
        variables,
        is_guess: false,
    }
}
