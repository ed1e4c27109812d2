//! Copies the steps that the verdict rests on from many derivations into one proof.
//!
//! A first pass goes from the newest lemma to the oldest and marks what is needed. A second goes
//! the other way and writes it, so every step follows those that it cites.

use super::cases::CaseOrder;
use super::trim::trim;
use super::{Derivation, Why, nodes_mut};
use crate::solver::interner::Interner;
use crate::solver::lemma::{LemmaId, Source};
use crate::solver::oracle::Oracle;
use crate::solver::projection::Projection;
use crate::solver::{Interrupted, deeper};
use hered_certs::{Atom, AtomId, Fact, FormulaId, Node, Origin, Proof, Rule, Step, StepId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// The steps of one derivation that prove one lemma, or the sentence.
struct Chapter {
    /// A projection's derivation, or the block whose search holds it.
    book: Result<Box<Derivation>, FormulaId>,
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
    let mut marked: FxHashMap<FormulaId, FxHashSet<StepId>> = FxHashMap::default();
    mark(&root, last, &mut FxHashSet::default(), &mut wanted);
    let mut chapters = vec![(
        None,
        Chapter {
            book: Ok(Box::new(root)),
            last,
            variables: Vec::new(),
        },
    )];
    while let Some(id) = wanted.pop_last() {
        let chapter = chapter(oracle, id)?;
        let marks = match &chapter.book {
            Ok(derivation) => mark(
                derivation,
                chapter.last,
                &mut FxHashSet::default(),
                &mut wanted,
            ),
            Err(block) => {
                let derivation = oracle.search_of(*block).derivation();
                mark(
                    derivation,
                    chapter.last,
                    marked.entry(*block).or_default(),
                    &mut wanted,
                )
            }
        };
        oracle.tick(marks)?;
        chapters.push((Some(id), chapter));
    }
    let mut writer = Writer::default();
    let mut copies: FxHashMap<FormulaId, Copies> = FxHashMap::default();
    for (id, chapter) in chapters.into_iter().rev() {
        let mut own = Copies::default();
        let copies = match chapter.book {
            Ok(_) => &mut own,
            Err(block) => copies.entry(block).or_default(),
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
        match id {
            Some(id) => drop(writer.lemmas.insert(id, (last, variables))),
            None => writer.steps.truncate(last.0 as usize + 1),
        }
    }
    Ok(writer.finish())
}

impl Chapter {
    fn derivation<'a>(&'a self, oracle: &'a Oracle) -> &'a Derivation {
        self.book
            .as_deref()
            .unwrap_or_else(|&block| oracle.search_of(block).derivation())
    }
}

fn chapter(oracle: &mut Oracle, id: LemmaId) -> Result<Chapter, Interrupted> {
    let lemma = oracle.lemma(id);
    match lemma.source {
        Source::Refutation { step, ref nodes } => Ok(Chapter {
            book: Err(lemma.block),
            last: step,
            variables: nodes.clone(),
        }),
        Source::Projection { answer, known, .. } => {
            let (derivation, last, variables) = Projection::replay(oracle, answer, known, id)?;
            oracle.held_bytes += derivation.bytes();
            Ok(Chapter {
                book: Ok(Box::new(derivation)),
                last,
                variables,
            })
        }
    }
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
        Why::Rule(Rule::Generic { premise, .. }) => vec![*premise],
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

/// The proof being written.
#[derive(Default)]
struct Writer {
    /// Its nodes and atoms.
    terms: Derivation,
    steps: Vec<Step>,
    /// Every derivation takes its arbitrary nodes from the start of this list.
    arbitrary: Vec<Node>,
    /// The facts of the steps that may be shared, and those steps.
    shared_facts: Interner<(), Fact>,
    shared_steps: Vec<StepId>,
    lemmas: FxHashMap<LemmaId, (StepId, Vec<Node>)>,
    cases: CaseOrder,
}

impl Writer {
    /// Writes a step, unless an earlier one has the same facts.
    fn write(
        &mut self,
        facts: Vec<Fact>,
        rule: impl FnOnce(&mut Writer, &[Fact]) -> Rule,
    ) -> StepId {
        let key = self.shared_facts.intern((), &facts) as usize;
        if key == self.shared_steps.len() {
            let rule = rule(self, &facts);
            self.shared_steps.push(StepId(self.steps.len() as u32));
            self.steps.push(Step { facts, rule });
        }
        self.shared_steps[key]
    }

    fn finish(self) -> Proof {
        let atom = |id| {
            let (predicate, nodes) = self.terms.atom(AtomId(id as u32));
            Atom {
                predicate,
                nodes: nodes.to_vec(),
            }
        };
        let atoms = (0..self.terms.atom_count()).map(atom).collect();
        let mut proof = Proof {
            formulas: Vec::new(),
            nodes: self.terms.origins,
            atoms,
            steps: self.steps,
        };
        trim(&mut proof);
        proof
    }
}

/// Where the parts of one derivation stand in the proof.
#[derive(Default)]
struct Copies {
    nodes: FxHashMap<Node, Node>,
    atoms: FxHashMap<AtomId, AtomId>,
    steps: FxHashMap<StepId, StepId>,
    arbitrary_count: usize,
}

struct Copier<'a> {
    from: &'a Derivation,
    copies: &'a mut Copies,
    to: &'a mut Writer,
}

impl Copier<'_> {
    fn node(&mut self, node: Node) -> Node {
        let node = self.from.resolve(node);
        if let Some(&copy) = self.copies.nodes.get(&node) {
            return copy;
        }
        let copy = deeper(|| match &self.from.origins[node.0 as usize] {
            Origin::Arbitrary => {
                if self.copies.arbitrary_count == self.to.arbitrary.len() {
                    self.to.arbitrary.push(self.to.terms.arbitrary_node());
                }
                self.copies.arbitrary_count += 1;
                self.to.arbitrary[self.copies.arbitrary_count - 1]
            }
            Origin::Set(members) => {
                let members = self.nodes(members);
                self.to.terms.defined_node(Origin::Set(members))
            }
            &Origin::Witness { of, index } => {
                let of = self.atom(of);
                self.to.terms.witness(of, index as usize)
            }
        });
        self.copies.nodes.insert(node, copy);
        copy
    }

    fn nodes(&mut self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().map(|&node| self.node(node)).collect()
    }

    fn atom(&mut self, atom: AtomId) -> AtomId {
        if let Some(&copy) = self.copies.atoms.get(&atom) {
            return copy;
        }
        let (predicate, nodes) = self.from.atom(atom);
        let nodes = self.nodes(nodes);
        let copy = self.to.terms.fact(predicate, &nodes).atom();
        self.copies.atoms.insert(atom, copy);
        copy
    }

    fn step(&mut self, id: StepId, cited: &[StepId]) {
        let (facts, why) = self.from.step(id);
        let mut facts: Vec<_> = facts
            .iter()
            .map(|fact| Fact::new(self.atom(fact.atom()), fact.holds()))
            .collect();
        let mut cited: Vec<_> = cited
            .iter()
            .filter_map(|step| self.copies.steps.get(step))
            .copied()
            .collect();
        let copy = match why {
            Why::Rule(rule) => {
                let rule = self.rule(rule.clone(), &mut facts);
                self.to.write(facts, |_, _| rule)
            }
            Why::Cases(_) => self.to.write(facts, |to, facts| {
                cited.sort_unstable();
                cited.dedup();
                Rule::Split {
                    cases: to
                        .cases
                        .order(facts, &cited, &to.steps, to.terms.atom_count()),
                }
            }),
            Why::Lemma(lemma, nodes) => {
                let images = self.nodes(nodes);
                self.to.write(facts, |to, _| {
                    let (lemma, variables) = &to.lemmas[lemma];
                    let mut map: Vec<_> = variables
                        .iter()
                        .copied()
                        .zip(images)
                        .filter(|(from, to)| from != to)
                        .collect();
                    map.sort_unstable();
                    Rule::Reuse { lemma: *lemma, map }
                })
            }
        };
        self.copies.steps.insert(id, copy);
    }

    /// Renames a rule's nodes, and restores the orders that renaming upsets.
    fn rule(&mut self, mut rule: Rule, facts: &mut [Fact]) -> Rule {
        for node in nodes_mut(&mut rule) {
            *node = self.node(*node);
        }
        match &mut rule {
            Rule::Generic { premise, built } => {
                *premise = self.copies.steps[premise];
                built.sort_unstable();
                built.dedup();
            }
            Rule::Difference => {
                let container = |fact: Fact| self.to.terms.atom(fact.atom()).1[1];
                facts[1..].sort_by_key(|&fact| container(fact));
            }
            _ => {}
        }
        rule
    }
}
