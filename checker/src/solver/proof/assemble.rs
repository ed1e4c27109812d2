//! Finds the steps that the verdict rests on, in many derivations.
//!
//! A first pass goes from the newest lemma to the oldest and marks what is needed. A second goes
//! the other way and writes it, so every step follows those that it cites.

use super::trim::adopt_formulas;
use super::writer::{Copier, Copies, Writer};
use crate::solver::base::{
    Citation, Derivation, Interrupted, Log, Oracle, SearchId, Subproof, Why,
};
use hered_certs::v2::{Proof, Rule};
use hered_certs::{Node, StepId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// The steps of one derivation that prove one lemma, or the sentence.
pub enum Chapter<'d> {
    Own(Box<Subproof>),
    /// A step of a search, whose lemmas share steps.
    Shared {
        search: SearchId,
        derivation: &'d Derivation,
        last: StepId,
        variables: Vec<Node>,
    },
}

impl Chapter<'_> {
    fn parts(&self) -> (&Derivation, StepId, &[Node]) {
        match self {
            Chapter::Own(own) => (&own.derivation, own.last, &own.variables),
            Chapter::Shared {
                derivation,
                last,
                variables,
                ..
            } => (derivation, *last, variables),
        }
    }

    /// Its search's entry in `shared`, or else `own`.
    fn table<'t, T: Default>(
        &self,
        shared: &'t mut FxHashMap<SearchId, T>,
        own: &'t mut T,
    ) -> &'t mut T {
        match self {
            Chapter::Own(_) => own,
            Chapter::Shared { search, .. } => shared.entry(*search).or_default(),
        }
    }
}

/// The proof that ends as `root` does. `chapter_of` gives the proof of a lemma.
pub fn assemble<'d>(
    oracle: &mut Oracle,
    root: Subproof,
    mut chapter_of: impl FnMut(&mut Oracle, Citation) -> Result<Chapter<'d>, Interrupted>,
) -> Result<Proof, Interrupted> {
    let (mut wanted, mut marked) = (BTreeSet::new(), FxHashMap::default());
    mark(
        &root.derivation.log,
        root.last,
        &mut FxHashSet::default(),
        &mut wanted,
    );
    let mut chapters = vec![(None, Chapter::Own(Box::new(root)))];
    while let Some(id) = wanted.pop_last() {
        let chapter = chapter_of(oracle, id)?;
        let (Derivation { terms, log }, last, _) = chapter.parts();
        if let Chapter::Own(_) = chapter {
            oracle.held_bytes += terms.bytes() + log.bytes();
        }
        let mut own = FxHashSet::default();
        oracle.tick(mark(
            log,
            last,
            chapter.table(&mut marked, &mut own),
            &mut wanted,
        ))?;
        chapters.push((Some(id), chapter));
    }
    write(oracle, chapters)
}

/// Writes the chapters, which come newest first.
fn write(
    oracle: &mut Oracle,
    chapters: Vec<(Option<Citation>, Chapter)>,
) -> Result<Proof, Interrupted> {
    let (mut writer, mut shared) = (Writer::default(), FxHashMap::default());
    for (id, chapter) in chapters.into_iter().rev() {
        let (from, last, variables) = chapter.parts();
        let mut own = Copies::default();
        let mut copier = Copier {
            from,
            copies: chapter.table(&mut shared, &mut own),
            to: &mut writer,
        };
        for (step, cases) in plan(&from.log, last, copier.copies) {
            oracle.tick(1 + cases.len() / 8)?;
            copier.step(step, &cases);
        }
        let variables = variables.iter().map(|&node| copier.node(node)).collect();
        let last = copier.copies.steps[&last];
        writer.end_chapter(id, last, variables);
    }
    let mut proof = writer.finish();
    adopt_formulas(
        &mut proof,
        oracle.formulas.written(),
        &oracle.formulas.auxiliary,
    );
    Ok(proof)
}

/// The steps that a step cites, with those that settle the facts that it takes for granted.
fn cited(log: &Log, id: StepId) -> Vec<StepId> {
    match log.why(id) {
        Why::Cases(cases) => {
            let facts = cases.iter().flat_map(|&case| log.facts(case));
            let settled = facts.filter_map(|fact| log.settled.get(fact));
            cases
                .iter()
                .chain(settled.filter(|&&step| step < id))
                .copied()
                .collect()
        }
        Why::Rule(Rule::Generic { premise: step, .. } | Rule::Reuse { lemma: step, .. }) => {
            vec![*step]
        }
        _ => Vec::new(),
    }
}

/// Adds the lemmas that the steps under `last` reuse to `wanted`. Returns the number of steps.
fn mark(
    log: &Log,
    last: StepId,
    marked: &mut FxHashSet<StepId>,
    wanted: &mut BTreeSet<Citation>,
) -> usize {
    let before = marked.len();
    let mut pending = vec![last];
    while let Some(id) = pending.pop() {
        if let Why::Reuse(lemma, _) = log.why(id) {
            wanted.insert(*lemma);
        }
        pending.extend(
            cited(log, id)
                .into_iter()
                .filter(|&step| marked.insert(step)),
        );
    }
    marked.len() - before + 1
}

/// The steps under `last` that are not yet copied, oldest first, each with the steps it cites.
///
/// A step that settles a fact for one split only is merged into that split.
fn plan(log: &Log, last: StepId, copies: &Copies) -> BTreeMap<StepId, Vec<StepId>> {
    let mut plan: BTreeMap<StepId, Vec<StepId>> = BTreeMap::new();
    let mut sole_user = BTreeMap::from([(last, None)]);
    while let Some((id, user)) = sole_user.pop_last() {
        let settles = match (log.facts(id), log.why(id)) {
            (&[_, denied], Why::Cases(cases)) => {
                cases.len() == 1 && log.settled.get(&!denied) == Some(&id)
            }
            _ => false,
        };
        let owner = user.filter(|_| settles).unwrap_or(id);
        let cited = cited(log, id);
        for &step in cited.iter().filter(|step| !copies.steps.contains_key(step)) {
            let user = sole_user.entry(step).or_insert(Some(owner));
            *user = user.filter(|&user| user == owner);
        }
        plan.entry(owner).or_default().extend(cited);
    }
    plan
}
