//! The paper's extension lemma, done lazily: from one witness, a lemma for all parameters like these.
//!
//! `descent` follows the body's truth value down to facts on members and equality. Inner nodes that
//! must equal outer ones become them. `building` makes the others from their members, with a generic
//! member wherever there is room, and reduces each fact about them to facts about outer nodes. These
//! are the lemma's premises.
//!
//! A projection only reads answers that are already known, so it can be repeated exactly.

mod building;
mod descent;
mod example;

use super::Interrupted;
use super::formulas::{Literal, Tuple};
use super::lemma::{Lemma, LemmaId, Outline, Recipe, Source, Term};
use super::oracle::{AnswerId, Oracle};
use super::proof::{Derivation, Why};
use super::universe::Value;
use hered_certs::{Fact, FormulaId, Node, Origin, Predicate, Rule, StepId};
use rustc_hash::FxHashMap;
use std::collections::BinaryHeap;

/// What is known of one node.
#[derive(Default)]
struct Site {
    /// The set that it stands for here. Nodes that only the proof needs have none.
    value: Option<Value>,
    outer: bool,
    /// For an outer node other than a parameter, the node that it was found in.
    parent: Option<Node>,
    /// For an inner node: its known members, and whether they are all.
    members: Tuple<Node>,
    closed: bool,
    /// The generic set that it gets as a member, or the node itself if it has no other member.
    generic: Option<Node>,
    tainted: bool,
}

pub(super) struct Projection<'o, 'a> {
    oracle: &'o mut Oracle<'a>,
    /// Only the answers and lemmas before these are used.
    known_answers: usize,
    known_lemmas: LemmaId,
    /// Whether claims about outer nodes are unfolded too.
    exhaustive: bool,
    terms: Derivation,
    sites: Vec<Site>,
    arity: usize,
    inner: FxHashMap<Value, Node>,
    children: FxHashMap<(Node, Value), Node>,
    /// The inner nodes that are to be built, members first.
    built: Vec<Node>,
    /// For each fact, whether it has been met in the present phase.
    met: Vec<bool>,
    /// Claims still to unfold, the most urgent first.
    claims: BinaryHeap<(descent::Urgency, Fact)>,
    /// Where the descent ended.
    leaves: Vec<Fact>,
    remembered: FxHashMap<(FormulaId, Tuple<Value>), Option<bool>>,
    premises: Vec<Fact>,
    /// The facts that `Rule::Generic` grants.
    granted: Vec<Fact>,
}

impl<'o, 'a> Projection<'o, 'a> {
    /// The lemma for an answer with a witness, and the values of its later variables.
    pub fn lemma(
        oracle: &'o mut Oracle<'a>,
        answer: AnswerId,
    ) -> Result<(Lemma, Tuple<Value>), Interrupted> {
        let (block, truth) = (oracle.question(answer).0, oracle.answer(answer).truth);
        let mut projection = Projection::new(oracle, false);
        let (_, outline) = projection.project_answer(answer)?;
        let recipe = projection.recipe(answer, &outline.nodes);
        let arity = projection.arity;
        let descendants = projection.values(&outline.nodes[arity..]);
        let source = Source::Projection {
            answer,
            known: projection.known_answers,
            recipe,
        };
        let Outline {
            parents, premises, ..
        } = outline;
        Ok((
            Lemma {
                block,
                truth,
                arity,
                parents,
                premises,
                source,
            },
            descendants,
        ))
    }

    /// The proof of the lemma that was made from `answer`, and the nodes of its variables.
    pub fn replay(
        oracle: &'o mut Oracle<'a>,
        answer: AnswerId,
        known: usize,
        lemma: LemmaId,
    ) -> Result<(Derivation, StepId, Vec<Node>), Interrupted> {
        let mut projection = Projection::new(oracle, false);
        (projection.known_answers, projection.known_lemmas) = (known, lemma);
        let (claim, outline) = projection.project_answer(answer)?;
        let last = projection.conclude(claim, &outline.facts);
        Ok((projection.terms, last, outline.nodes))
    }

    /// The proof of a literal without variables that has been found to hold.
    pub fn sentence(
        oracle: &'o mut Oracle<'a>,
        sentence: &Literal,
    ) -> Result<(Derivation, StepId), Interrupted> {
        let mut projection = Projection::new(oracle, true);
        let (claim, _) = projection.project(sentence, &[])?;
        let last = projection.conclude(claim, &[]);
        Ok((projection.terms, last))
    }

    /// Facts on members and equality that force a literal, which has been found to hold.
    pub fn forcing(
        oracle: &'o mut Oracle<'a>,
        literal: &Literal,
        scope: &[Value],
    ) -> Result<Outline, Interrupted> {
        Ok(Projection::new(oracle, true).project(literal, scope)?.1)
    }

    fn new(oracle: &'o mut Oracle<'a>, exhaustive: bool) -> Self {
        Projection {
            known_answers: oracle.answer_count(),
            known_lemmas: LemmaId(oracle.lemmas.len() as u32),
            oracle,
            exhaustive,
            terms: Derivation::default(),
            sites: Vec::new(),
            arity: 0,
            inner: FxHashMap::default(),
            children: FxHashMap::default(),
            built: Vec::new(),
            met: Vec::new(),
            claims: BinaryHeap::new(),
            leaves: Vec::new(),
            remembered: FxHashMap::default(),
            premises: Vec::new(),
            granted: Vec::new(),
        }
    }

    fn project_answer(&mut self, answer: AnswerId) -> Result<(Fact, Outline), Interrupted> {
        let (block, values) = self.oracle.question(answer);
        let parameters = self.parameters(&Tuple::from_slice(values));
        let claim = self.terms.fact(Predicate::Formula(block), &parameters);
        let claim = Fact::new(claim.atom(), self.oracle.answer(answer).truth);
        self.unfold_witness(claim, block, answer);
        Ok((claim, self.finish()?))
    }

    fn project(
        &mut self,
        literal: &Literal,
        scope: &[Value],
    ) -> Result<(Fact, Outline), Interrupted> {
        let parameters = self.parameters(scope);
        let fact = self.terms.literal(literal, &parameters);
        self.require(fact);
        Ok((fact, self.finish()?))
    }

    fn parameters(&mut self, values: &[Value]) -> Vec<Node> {
        self.arity = values.len();
        values
            .iter()
            .map(|&value| {
                self.add(Site {
                    value: Some(value),
                    outer: true,
                    ..Site::default()
                })
            })
            .collect()
    }

    fn finish(&mut self) -> Result<Outline, Interrupted> {
        self.descend()?;
        self.build()?;
        let parent_of = |node: Node| self.sites[node.0 as usize].parent;
        Ok(Outline::new(
            std::mem::take(&mut self.premises),
            self.arity,
            parent_of,
            &mut self.terms,
            self.oracle.formulas,
        ))
    }

    /// Writes the step that the premises force the claim.
    fn conclude(&mut self, claim: Fact, premises: &[Fact]) -> StepId {
        let needs_generics = !self.granted.is_empty();
        let mut built = self.built.clone();
        for &node in &self.built {
            let site = &self.sites[node.0 as usize];
            let generic = site.generic.filter(|_| needs_generics);
            if generic != Some(node) {
                built.extend(generic);
                self.terms.origins[node.0 as usize] =
                    Origin::Set(site.members.iter().copied().chain(generic).collect());
            }
        }
        let facts = [&[!claim], premises].concat();
        let cases = (0..self.terms.step_count() as u32).map(StepId).collect();
        let premise = self
            .terms
            .push(&[&facts[..], &self.granted].concat(), Why::Cases(cases));
        match needs_generics {
            true => self
                .terms
                .push(&facts, Why::Rule(Rule::Generic { premise, built })),
            false => premise,
        }
    }

    /// The part of the construction that the answer's witness rests on.
    fn recipe(&self, answer: AnswerId, variables: &[Node]) -> Recipe {
        let witness = self.oracle.answer(answer).witness.iter();
        let witness: Vec<_> = witness
            .map(|value| self.terms.resolve(self.inner[value]))
            .collect();
        let mut needed = vec![false; self.sites.len()];
        witness
            .iter()
            .for_each(|node| needed[node.0 as usize] = true);
        for &node in self.built.iter().rev() {
            if needed[node.0 as usize] {
                self.site(node)
                    .members
                    .iter()
                    .for_each(|member| needed[member.0 as usize] = true);
            }
        }
        let (mut terms, mut places) = (Vec::new(), vec![0; self.sites.len()]);
        for (variable, &node) in (0..).zip(variables.iter().chain(&self.built)) {
            let site = self.site(node);
            if needed[node.0 as usize] {
                places[node.0 as usize] = terms.len() as u32;
                let members = site
                    .members
                    .iter()
                    .map(|member| places[member.0 as usize])
                    .collect();
                terms.push(if site.outer {
                    Term::Variable(variable)
                } else {
                    Term::Set {
                        members,
                        loose: site.generic.is_some(),
                    }
                });
            }
        }
        Recipe {
            terms,
            witness: witness.iter().map(|node| places[node.0 as usize]).collect(),
        }
    }

    fn add(&mut self, site: Site) -> Node {
        // Witness nodes take up numbers too.
        self.sites
            .resize_with(self.terms.origins.len(), Site::default);
        self.sites.push(site);
        self.terms.arbitrary_node()
    }

    fn site(&self, node: Node) -> &Site {
        &self.sites[node.0 as usize]
    }

    fn site_mut(&mut self, node: Node) -> &mut Site {
        &mut self.sites[node.0 as usize]
    }

    fn value(&self, node: Node) -> Value {
        self.site(node).value.expect("the node stands for a set")
    }

    fn values(&self, nodes: &[Node]) -> Tuple<Value> {
        nodes.iter().map(|&node| self.value(node)).collect()
    }

    fn is_outer(&self, node: Node) -> bool {
        self.site(self.terms.resolve(node)).outer
    }

    fn all_outer(&self, nodes: &[Node]) -> bool {
        nodes.iter().rev().all(|&node| self.is_outer(node))
    }

    /// The inner node for a value. Inner nodes with one value are one node.
    fn inner_node(&mut self, value: Value) -> Node {
        let known = self.inner.get(&value).copied();
        let node = known.unwrap_or_else(|| {
            self.add(Site {
                value: Some(value),
                ..Site::default()
            })
        });
        self.inner.insert(value, node);
        node
    }

    /// The node for a member of `set`, which is outer if `set` is.
    fn member_node(&mut self, set: Node, value: Value) -> Node {
        let set = self.terms.resolve(set);
        if !self.site(set).outer {
            return self.inner_node(value);
        }
        let known = self.children.get(&(set, value)).copied();
        let node = known.unwrap_or_else(|| {
            self.add(Site {
                value: Some(value),
                outer: true,
                parent: Some(set),
                ..Site::default()
            })
        });
        self.children.insert((set, value), node);
        node
    }

    /// Notes a fact, and returns whether it is new in this phase.
    fn meet(&mut self, fact: Fact) -> bool {
        self.met.resize(2 * self.terms.atom_count(), false);
        !std::mem::replace(&mut self.met[fact.0 as usize], true)
    }

    fn axiom(&mut self, facts: &[Fact], rule: Rule) {
        self.terms.push(facts, Why::Rule(rule));
    }
}
