//! Finds the steps that the verdict rests on, in many derivations.
//!
//! A first pass goes from the newest lemma to the oldest and marks what is needed. A second goes
//! the other way and writes it, so every step follows those that it cites.

use super::writer::{Copier, Copies, Writer};
use super::{Derivation, Why};
use crate::solver::Interrupted;
use crate::solver::counting::pigeonhole;
use crate::solver::lemma::{LemmaId, Source};
use crate::solver::oracle::Oracle;
use crate::solver::projection::Projection;
use crate::solver::search::SearchId;
use hered_certs::{Node, Proof, Rule, StepId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// Where a chapter's steps are written.
enum Book {
    /// A projection, which proves one lemma.
    Own(Box<Derivation>),
    /// A search, whose lemmas share steps.
    Shared(SearchId),
}

/// The steps of one derivation that prove one lemma, or the sentence.
struct Chapter {
    book: Book,
    last: StepId,
    variables: Vec<Node>,
}

/// The proof whose last step is `last` of `root`.
pub(in crate::solver) fn assemble(
    oracle: &mut Oracle,
    root: Derivation,
    last: StepId,
) -> Result<Proof, Interrupted> {
    let mut wanted = BTreeSet::new();
    let mut marked: FxHashMap<SearchId, FxHashSet<StepId>> = FxHashMap::default();
    mark(&root, last, &mut FxHashSet::default(), &mut wanted);
    let mut chapters = vec![(
        None,
        Chapter {
            book: Book::Own(Box::new(root)),
            last,
            variables: Vec::new(),
        },
    )];
    while let Some(id) = wanted.pop_last() {
        let chapter = chapter(oracle, id)?;
        let marks = match &chapter.book {
            Book::Own(derivation) => mark(
                derivation,
                chapter.last,
                &mut FxHashSet::default(),
                &mut wanted,
            ),
            Book::Shared(search) => {
                let derivation = oracle.search_of(*search).derivation();
                mark(
                    derivation,
                    chapter.last,
                    marked.entry(*search).or_default(),
                    &mut wanted,
                )
            }
        };
        oracle.tick(marks)?;
        chapters.push((Some(id), chapter));
    }
    write(oracle, chapters)
}

/// Writes the chapters, which come newest first.
fn write(
    oracle: &mut Oracle,
    chapters: Vec<(Option<LemmaId>, Chapter)>,
) -> Result<Proof, Interrupted> {
    let mut writer = Writer::default();
    let mut copies: FxHashMap<SearchId, Copies> = FxHashMap::default();
    for (id, chapter) in chapters.into_iter().rev() {
        let mut own = Copies::default();
        let copies = match chapter.book {
            Book::Own(_) => &mut own,
            Book::Shared(search) => copies.entry(search).or_default(),
        };
        let plan = plan(chapter.derivation(oracle), chapter.last, copies);
        for (step, cases) in plan {
            oracle.tick(1 + cases.len() / 8)?;
            Copier {
                from: chapter.derivation(oracle),
                copies,
                to: &mut writer,
            }
            .step(step, &cases);
        }
        let mut copier = Copier {
            from: chapter.derivation(oracle),
            copies,
            to: &mut writer,
        };
        let variables = chapter
            .variables
            .iter()
            .map(|&node| copier.node(node))
            .collect();
        let last = copies.steps[&chapter.last];
        writer.end_chapter(id, last, variables);
    }
    let mut proof = writer.finish();
    if proof
        .atoms
        .iter()
        .any(|atom| oracle.formulas.is_auxiliary(atom.predicate))
    {
        proof.formulas = oracle.formulas.auxiliary.clone();
    }
    Ok(proof)
}

impl Chapter {
    fn derivation<'a>(&'a self, oracle: &'a Oracle) -> &'a Derivation {
        match &self.book {
            Book::Own(derivation) => derivation,
            Book::Shared(search) => oracle.search_of(*search).derivation(),
        }
    }
}

fn chapter(oracle: &mut Oracle, id: LemmaId) -> Result<Chapter, Interrupted> {
    let lemma = oracle.lemma(id);
    let (derivation, last, variables) = match lemma.source {
        Source::Refutation {
            style,
            step,
            ref nodes,
        } => {
            return Ok(Chapter {
                book: Book::Shared((lemma.block, style)),
                last: step,
                variables: nodes.clone(),
            });
        }
        Source::Pigeonhole => pigeonhole::prove(oracle.formulas, lemma.block, lemma.arity),
        Source::Projection { answer, known, .. } => Projection::replay(oracle, answer, known, id)?,
    };
    oracle.held_bytes += derivation.bytes();
    Ok(Chapter {
        book: Book::Own(Box::new(derivation)),
        last,
        variables,
    })
}

/// The steps that a step cites, with those that settle the facts that it takes for granted.
fn cited(derivation: &Derivation, id: StepId) -> Vec<StepId> {
    match derivation.step(id).1 {
        Why::Cases(cases) => {
            let facts = cases.iter().flat_map(|&case| derivation.step(case).0);
            let settled = facts.filter_map(|fact| derivation.settled.get(fact));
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
    derivation: &Derivation,
    last: StepId,
    marked: &mut FxHashSet<StepId>,
    wanted: &mut BTreeSet<LemmaId>,
) -> usize {
    let before = marked.len();
    let mut pending = vec![last];
    while let Some(id) = pending.pop() {
        if let Why::Lemma(lemma, _) = derivation.step(id).1 {
            wanted.insert(*lemma);
        }
        pending.extend(
            cited(derivation, id)
                .into_iter()
                .filter(|&step| marked.insert(step)),
        );
    }
    marked.len() - before + 1
}

/// The steps under `last` that are not yet copied, oldest first, each with the steps it cites.
///
/// A step that settles a fact for one split only is merged into that split.
fn plan(derivation: &Derivation, last: StepId, copies: &Copies) -> BTreeMap<StepId, Vec<StepId>> {
    let mut plan: BTreeMap<StepId, Vec<StepId>> = BTreeMap::new();
    let mut sole_user = BTreeMap::from([(last, None)]);
    while let Some((id, user)) = sole_user.pop_last() {
        let settles = match derivation.step(id) {
            (&[_, denied], Why::Cases(cases)) => {
                cases.len() == 1 && derivation.settled.get(&!denied) == Some(&id)
            }
            _ => false,
        };
        let owner = user.filter(|_| settles).unwrap_or(id);
        let cited = cited(derivation, id);
        for &step in cited.iter().filter(|step| !copies.steps.contains_key(step)) {
            let user = sole_user.entry(step).or_insert(Some(owner));
            *user = user.filter(|&user| user == owner);
        }
        plan.entry(owner).or_default().extend(cited);
    }
    plan
}
