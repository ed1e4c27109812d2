//! Finds the steps that the verdict rests on, in many derivations.
//!
//! A first pass goes from the newest lemma to the oldest and marks what is needed. A second goes
//! the other way and writes it, so every step follows those that it cites.

use super::synonyms::{Synonym, Synonyms};
use super::trim::adopt_formulas;
use super::writer::{Copier, Copies, Writer};
use crate::solver::base::{
    Citation, Derivation, Interrupted, Log, Oracle, SearchId, Subproof, TheoremId, Why,
};
use hered_certs::v2::{Proof, Rule};
use hered_certs::{Node, StepId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BinaryHeap};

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

/// The proof that ends as `root` does. `chapter_of` gives the proof of a lemma or a theorem.
pub fn assemble<'d>(
    oracle: &mut Oracle,
    root: Subproof,
    synonym_of: impl Fn(TheoremId) -> Option<Synonym>,
    mut chapter_of: impl FnMut(&mut Oracle, Citation) -> Result<Chapter<'d>, Interrupted>,
) -> Result<Proof, Interrupted> {
    let (mut needs, mut marked) = (Needs::default(), FxHashMap::default());
    needs.mark(&root.derivation, root.last, &mut FxHashSet::default());
    let mut chapters = vec![(None, Chapter::Own(Box::new(root)))];
    while let Some(id) = needs.next(&synonym_of) {
        let chapter = chapter_of(oracle, id)?;
        let (derivation, last, _) = chapter.parts();
        if let Chapter::Own(_) = chapter {
            oracle.held_bytes += derivation.terms.bytes() + derivation.log.bytes();
        }
        let mut own = FxHashSet::default();
        oracle.tick(needs.mark(derivation, last, chapter.table(&mut marked, &mut own)))?;
        chapters.push((Some(id), chapter));
    }
    chapters[1..].sort_by_key(|it| std::cmp::Reverse(it.0));
    write(oracle, chapters, &needs.synonyms)
}

/// What the marked steps cite.
#[derive(Default)]
struct Needs {
    cited: FxHashSet<Citation>,
    /// Those that have not been looked at.
    wanted: BinaryHeap<Citation>,
    synonyms: Synonyms,
}

impl Needs {
    /// Takes in the steps under `last`. Returns their number.
    fn mark(
        &mut self,
        derivation: &Derivation,
        last: StepId,
        marked: &mut FxHashSet<StepId>,
    ) -> usize {
        let (log, before) = (&derivation.log, marked.len());
        let mut pending = vec![last];
        while let Some(id) = pending.pop() {
            if let &Why::Reuse(lemma, _) = log.why(id)
                && self.cited.insert(lemma)
            {
                self.wanted.push(lemma);
            }
            self.synonyms.note(derivation, id);
            pending.extend(
                cited(log, id)
                    .into_iter()
                    .filter(|&step| marked.insert(step)),
            );
        }
        marked.len() - before + 1
    }

    /// The next lemma or theorem that needs a proof.
    fn next(&mut self, synonym_of: impl Fn(TheoremId) -> Option<Synonym>) -> Option<Citation> {
        while let Some(citation) = self.wanted.pop() {
            match citation {
                Citation::Theorem(id)
                    if synonym_of(id).is_some_and(|it| self.synonyms.put_off(id, it)) => {}
                _ => return Some(citation),
            }
        }
        self.synonyms.next_due().map(Citation::Theorem)
    }
}

/// Writes the chapters, which come newest first.
fn write(
    oracle: &mut Oracle,
    chapters: Vec<(Option<Citation>, Chapter)>,
    synonyms: &Synonyms,
) -> Result<Proof, Interrupted> {
    let (mut writer, mut shared) = (Writer::default(), FxHashMap::default());
    for (id, chapter) in chapters.into_iter().rev() {
        let (from, last, variables) = chapter.parts();
        let mut own = Copies::default();
        let mut copier = Copier {
            from,
            copies: chapter.table(&mut shared, &mut own),
            to: &mut writer,
            synonyms,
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
        synonyms,
    );
    Ok(proof)
}

/// The steps that a step cites, with those that settle the facts that it takes for granted.
fn cited(log: &Log, id: StepId) -> Vec<StepId> {
    match log.why(id) {
        Why::Cases(cases) => {
            let mut cited = cases.to_vec();
            for &case in cases {
                let settled = log
                    .facts(case)
                    .iter()
                    .filter_map(|fact| log.settled.get(fact));
                cited.extend(settled.filter(|&&step| step < id));
            }
            cited
        }
        Why::Rule(Rule::Generic { premise: step, .. } | Rule::Reuse { lemma: step, .. }) => {
            vec![*step]
        }
        _ => Vec::new(),
    }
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
