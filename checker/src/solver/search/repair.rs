//! Makes the claims about blocks true of the completion.
//!
//! A claim that a witness exists gets nodes for it. A claim that none exists is put to the oracle.
//! If it is broken, its body is claimed at the counterexample, or else the lemma that breaks it
//! becomes a step. Instances keep proofs short, and lemmas keep the search finite.

use super::Search;
use super::agenda::Task;
use super::completion::Completion;
use crate::solver::formulas::{Literal, Tuple};
use crate::solver::lemma::{Lemma, LemmaId, Recipe, Source, Term};
use crate::solver::oracle::Oracle;
use crate::solver::proof::Why;
use crate::solver::universe::Value;
use crate::solver::{Interrupted, deeper};
use hered_certs::{Fact, Node, Origin, Predicate, Rule};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A broken claim, with the lemma that breaks it.
struct Breach {
    claim: Fact,
    id: LemmaId,
    lemma: Rc<Lemma>,
    /// The value of each of the lemma's variables, and its node once it has one.
    image: Vec<Value>,
    nodes: Vec<Option<Node>>,
    /// Tasks that bring new nodes to life, each with its triggers.
    births: Vec<(Task, Tuple<Fact>)>,
}

impl Search<'_> {
    /// Names the witnesses that are promised. Returns whether all had names.
    pub(super) fn keep_promises(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        let (kept, due): (Vec<Fact>, Vec<Fact>) = completion
            .promises
            .iter()
            .partition(|&&claim| self.is_kept(claim));
        if due.is_empty() {
            return Ok(true);
        }
        let mut covered: FxHashSet<_> = kept
            .into_iter()
            .map(|claim| self.modulo_equality(claim))
            .collect();
        let mut sound = true;
        for claim in due {
            if covered.insert(self.modulo_equality(claim)) {
                sound &= self
                    .check_outer_twin(oracle, completion, claim)?
                    .unwrap_or_else(|| {
                        let naming = self.name_witnesses(claim);
                        self.agenda.push(Task::Escape(naming.step));
                        false
                    });
            }
        }
        Ok(sound)
    }

    /// Repairs the cheapest of the broken claims. Returns whether none is broken.
    pub(super) fn check_claims(
        &mut self,
        oracle: &mut Oracle,
        completion: &mut Completion,
    ) -> Result<bool, Interrupted> {
        let mut claims = std::mem::take(&mut completion.denials);
        claims.sort_by_key(|&claim| self.entry(claim).map(|entry| entry.cost));
        let (mut limit, steps) = (None, self.terms.step_count());
        let mut repaired = FxHashSet::default();
        for &claim in &claims {
            let (Predicate::Formula(block), nodes) = self.terms.atom(claim.atom()) else {
                continue;
            };
            let cost = self.formulas.get(block).cost;
            if limit.is_some_and(|limit| cost > limit) {
                break;
            }
            let answer = oracle.decide(block, &self.values(completion, nodes))?;
            if oracle.answer(answer).truth == claim.holds() || !repaired.insert(answer.0) {
                continue;
            }
            limit.get_or_insert(cost.saturating_mul(3));
            if self.check_outer_twin(oracle, completion, claim)?.is_none() {
                let (id, image) = oracle.explain(answer)?;
                let mut nodes: Vec<_> = self
                    .terms
                    .atom(claim.atom())
                    .1
                    .iter()
                    .copied()
                    .map(Some)
                    .collect();
                nodes.resize(image.len(), None);
                let lemma = Rc::clone(oracle.lemma(id));
                self.repair(
                    oracle,
                    completion,
                    Breach {
                        claim,
                        id,
                        lemma,
                        image,
                        nodes,
                        births: Vec::new(),
                    },
                )?;
            }
        }
        completion.denials = claims;
        // Without a new step a restart could lead to the same place for ever.
        self.restart_due |= self.terms.step_count() > steps;
        self.begin_round();
        Ok(limit.is_none())
    }

    /// The witness of a completion in which every relevant fact holds. The witnesses of the claims
    /// go to the oracle, which would otherwise have to search for them again.
    pub(super) fn harvest(&mut self, oracle: &mut Oracle, completion: &Completion) -> Tuple<Value> {
        for &claim in &completion.promises {
            if let (Predicate::Formula(block), nodes) = self.terms.unpack(claim)
                && self.is_kept(claim)
            {
                let witness = self.witness_values(oracle, completion, claim);
                oracle.record(
                    block,
                    &self.values(completion, &nodes),
                    claim.holds(),
                    &witness,
                );
            }
        }
        self.witness_values(oracle, completion, self.goal)
    }

    fn witness_values(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        claim: Fact,
    ) -> Tuple<Value> {
        let value = |node| {
            self.find_class(completion, node)
                .and_then(|id| completion.classes[id].value)
        };
        let empty = oracle.universe.set(Tuple::new());
        let index = |index| {
            self.terms.find_node(&Origin::Witness {
                of: claim.atom(),
                index,
            })
        };
        (0..)
            .map_while(index)
            .map(|node| value(node).unwrap_or(empty))
            .collect()
    }

    fn is_kept(&self, claim: Fact) -> bool {
        self.namings
            .get(&claim.atom())
            .is_some_and(|naming| self.agenda.is_relevant(naming.body))
    }

    fn modulo_equality(&self, claim: Fact) -> (Predicate, Tuple<Node>) {
        let (predicate, nodes) = self.terms.atom(claim.atom());
        (
            predicate,
            nodes.iter().map(|&node| self.classes.root(node)).collect(),
        )
    }

    fn repair(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        mut breach: Breach,
    ) -> Result<(), Interrupted> {
        let count = self.repairs.entry(breach.claim.atom()).or_default();
        *count += 1;
        let count = *count;
        if self.allowance > 0 && self.instantiate(oracle, completion, &mut breach)? {
            self.allowance -= 1;
            if count <= 2 {
                return Ok(());
            }
        }
        let variables = 0..breach.image.len();
        let nodes = variables.map(|v| self.node_of_variable(oracle, completion, &mut breach, v));
        let nodes = nodes.collect::<Result<Box<[Node]>, _>>()?;
        let mut facts = vec![breach.claim];
        facts.extend(
            breach
                .lemma
                .premises
                .iter()
                .map(|premise| self.terms.literal(premise, &nodes)),
        );
        let triggers = self.triggers(breach.claim, &nodes[breach.lemma.arity..]);
        let why = Why::Lemma(breach.id, nodes);
        self.commit(&mut breach, &facts, why, &triggers);
        Ok(())
    }

    /// Claims the body at a counterexample, if nodes for one can be had.
    fn instantiate(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        breach: &mut Breach,
    ) -> Result<bool, Interrupted> {
        let lemma = Rc::clone(&breach.lemma);
        let Source::Projection { recipe, .. } = &lemma.source else {
            return Ok(false);
        };
        let body = &self.formulas.get(lemma.block).parts[0];
        let parameters = &breach.image[..lemma.arity];
        let (values, loose) = cook(oracle, recipe, &breach.image);
        let witness: Tuple<_> = recipe
            .witness
            .iter()
            .map(|&term| values[term as usize])
            .collect();
        let at = if let Some(at) =
            self.known_counterexample(oracle, completion, body, parameters, witness.len(), loose)?
        {
            at
        } else if !loose
            || (witness.len() <= 4 && oracle.holds(body, &[parameters, &witness].concat())?)
        {
            let nodes = recipe
                .witness
                .iter()
                .map(|&term| self.node_of_term(oracle, completion, breach, recipe, term));
            nodes.collect::<Result<Vec<_>, _>>()?
        } else {
            return Ok(false);
        };
        let scope = [self.terms.atom(breach.claim.atom()).1, &at].concat();
        let facts = [breach.claim, self.terms.literal(body, &scope)];
        let triggers = self.triggers(breach.claim, &at);
        self.commit(breach, &facts, Why::Rule(Rule::Instance { at }), &triggers);
        Ok(true)
    }

    /// Nodes of the structure that satisfy a body. What is true by pure logic needs no others.
    fn known_counterexample(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        body: &Literal,
        parameters: &[Value],
        width: usize,
        loose: bool,
    ) -> Result<Option<Vec<Node>>, Interrupted> {
        let tries = if loose { 64 } else { 0 };
        if width > 3 || tries == 0 {
            return Ok(None);
        }
        let mut pool: Vec<_> = completion
            .classes
            .iter()
            .filter_map(|class| Some((class.node, class.value?)))
            .collect();
        pool.sort_unstable();
        let side = (1..=pool.len())
            .take_while(|side| side.pow(width as u32) <= tries)
            .count();
        for number in 0..side.pow(width as u32) {
            let choice = (0..width as u32).map(|place| pool[number / side.pow(place) % side]);
            let scope: Tuple<_> = parameters
                .iter()
                .copied()
                .chain(choice.clone().map(|(_, value)| value))
                .collect();
            if oracle.holds(body, &scope)? {
                return Ok(Some(choice.map(|(node, _)| node).collect()));
            }
        }
        Ok(None)
    }

    fn node_of_term(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        breach: &mut Breach,
        recipe: &Recipe,
        term: u32,
    ) -> Result<Node, Interrupted> {
        let members = match &recipe.terms[term as usize] {
            Term::Variable(variable) => {
                return self.node_of_variable(oracle, completion, breach, *variable as usize);
            }
            Term::Set { members, .. } => members.iter(),
        };
        let members = members
            .map(|&term| deeper(|| self.node_of_term(oracle, completion, breach, recipe, term)));
        let mut members = members.collect::<Result<Vec<_>, _>>()?;
        members.sort_unstable();
        members.dedup();
        let set = self.terms.defined_node(Origin::Set(members.clone()));
        let triggers = self.triggers(breach.claim, &members);
        let mut facts: Vec<_> = members
            .iter()
            .map(|&member| self.terms.member(member, set))
            .collect();
        facts.push(self.terms.closed(set, &members));
        for fact in facts {
            let step = self.axiom(&[!fact], Rule::Set);
            breach.births.push((Task::Escape(step), triggers.clone()));
        }
        Ok(set)
    }

    /// The node for a lemma's variable: a member of its parent's node, with the right value.
    fn node_of_variable(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        breach: &mut Breach,
        variable: usize,
    ) -> Result<Node, Interrupted> {
        if let Some(node) = breach.nodes[variable] {
            return Ok(node);
        }
        let parent = breach.lemma.parents[variable - breach.lemma.arity] as usize;
        let set = deeper(|| self.node_of_variable(oracle, completion, breach, parent))?;
        let value = Some(breach.image[variable]);
        let class = self
            .find_class(completion, set)
            .map(|id| &completion.classes[id]);
        // A node that has just been named may sit in some class for reasons of another branch.
        let class = class.filter(|class| class.value == Some(breach.image[parent]));
        let twin = if class.is_some() {
            self.outer_twin(completion, set)
        } else {
            self.outer.value(set).map(|_| set)
        };
        let edges = class.map_or(&[][..], |class| &class.edges);
        let node = if let Some(twin) = twin {
            let children = self.children(oracle, twin)?;
            children
                .into_iter()
                .find(|&child| self.outer.value(child) == value)
                .expect("the lemma matches")
        } else if let Some(edge) = edges
            .iter()
            .find(|edge| self.class(completion, edge.member).value == value)
        {
            edge.member
        } else {
            let members: Tuple<_> = edges.iter().map(|edge| edge.member).collect();
            let closure = self.terms.closed(set, &members);
            let mut triggers = self.triggers(breach.claim, &[set]);
            triggers.extend(edges.iter().map(|edge| edge.fact));
            breach.births.push((Task::Split(closure), triggers));
            self.terms.witness(closure.atom(), 0)
        };
        breach.nodes[variable] = Some(node);
        Ok(node)
    }

    /// When a step about a claim and some more nodes is due.
    fn triggers(&mut self, claim: Fact, nodes: &[Node]) -> Tuple<Fact> {
        std::iter::once(claim)
            .chain(nodes.iter().filter_map(|&node| self.sign_of_life(node)))
            .collect()
    }

    fn commit(&mut self, breach: &mut Breach, facts: &[Fact], why: Why, triggers: &[Fact]) {
        let new = self.oblige(facts, why, triggers);
        for (task, triggers) in breach.births.drain(..) {
            if new {
                self.agenda.enlist(task, &triggers);
            } else {
                self.agenda.push_if(task, &triggers);
            }
        }
    }
}

/// The values of a recipe's terms without their generic members, and whether any had one.
fn cook(oracle: &mut Oracle, recipe: &Recipe, image: &[Value]) -> (Vec<Value>, bool) {
    let (mut values, mut any_loose) = (Vec::<Value>::new(), false);
    for term in &recipe.terms {
        values.push(match term {
            Term::Variable(variable) => image[*variable as usize],
            Term::Set { members, loose } => {
                any_loose |= loose;
                oracle
                    .universe
                    .set(members.iter().map(|&term| values[term as usize]).collect())
            }
        });
    }
    (values, any_loose)
}
