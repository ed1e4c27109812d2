//! Adds steps against a claim that the completion breaks.
//!
//! The lemma that breaks the claim can always become a step, and there are finitely many lemmas.
//! An instance of a denial at its counterexample says more, and keeps proofs short.

use super::Search;
use super::agenda::Task;
use super::completion::Completion;
use crate::solver::Interrupted;
use crate::solver::formulas::Tuple;
use crate::solver::lemma::{Lemma, Recipe, Source, Term};
use crate::solver::oracle::{AnswerId, Oracle};
use crate::solver::proof::Why;
use crate::solver::universe::Value;
use crate::stack::grow;
use hered_certs::{Fact, Node, Predicate, Rule};
use std::rc::Rc;

/// A claim that is broken more often than this gets lemmas beside its instances.
const INSTANCES_ALONE: usize = 2;
/// A counterexample that takes more sets to build makes a poor instance.
const LONGEST_RECIPE: usize = 256;
/// Up to this many variables, a counterexample is tried without its generic members.
const WIDEST_LOOSE_WITNESS: usize = 4;

/// A broken claim, with the lemma that breaks it.
struct Breach {
    claim: Fact,
    lemma: Rc<Lemma>,
    /// The value of each of the lemma's variables, and its node once it has one.
    image: Vec<Value>,
    nodes: Vec<Option<Node>>,
    /// Tasks that bring new nodes to life, each with its triggers.
    births: Vec<(Task, Tuple<Fact>)>,
}

impl Search<'_> {
    pub(super) fn repair(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        claim: Fact,
        answer: AnswerId,
    ) -> Result<(), Interrupted> {
        let (id, image) = oracle.explain(answer)?;
        let lemma = Rc::clone(oracle.lemma(id));
        let mut nodes: Vec<_> = self
            .terms
            .atom(claim.atom())
            .1
            .iter()
            .copied()
            .map(Some)
            .collect();
        nodes.resize(image.len(), None);
        let mut breach = Breach {
            claim,
            lemma: Rc::clone(&lemma),
            image,
            nodes,
            births: Vec::new(),
        };
        if self.repair_by_instance(oracle, completion, &mut breach, &lemma)? {
            return Ok(());
        }
        let variables = 0..breach.image.len();
        let nodes = variables.map(|v| self.node_of_variable(oracle, completion, &mut breach, v));
        let nodes = nodes.collect::<Result<Box<[Node]>, _>>()?;
        let mut facts = vec![claim];
        facts.extend(
            lemma
                .premises
                .iter()
                .map(|premise| self.terms.literal(premise, &nodes)),
        );
        let triggers = self.triggers(claim, &nodes[lemma.arity..]);
        self.commit(&mut breach, &facts, Why::Lemma(id, nodes), &triggers);
        Ok(())
    }

    /// Adds an instance of a broken denial if one suits. Returns whether that is enough for now.
    fn repair_by_instance(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        breach: &mut Breach,
        lemma: &Lemma,
    ) -> Result<bool, Interrupted> {
        let Source::Projection { recipe, .. } = &lemma.source else {
            return Ok(false);
        };
        // No instance beats a lemma that refutes the claim outright.
        let outright = lemma.premises.iter().all(|it| it.variables.is_empty());
        if outright || self.allowance == 0 {
            return Ok(false);
        }
        if self.try_own_nodes(oracle, breach, recipe)? {
            return Ok(true);
        }
        if !suits_instance(oracle, breach, recipe)? {
            return Ok(false);
        }
        if self.enumerate(oracle.k, breach.claim, lemma, recipe) {
            return Ok(true);
        }
        self.instantiate(oracle, completion, breach, recipe)?;
        let count = self.repairs.entry(breach.claim.atom()).or_default();
        *count += 1;
        Ok(*count <= INSTANCES_ALONE)
    }

    /// A generic counterexample works by lying below none of the claim's nodes, and its lemma
    /// spells out all that does. As in Russell's paradox, one of those nodes may work as well.
    fn try_own_nodes(
        &mut self,
        oracle: &mut Oracle,
        breach: &Breach,
        recipe: &Recipe,
    ) -> Result<bool, Interrupted> {
        let (claim, values) = (breach.claim, &breach.image[..breach.lemma.arity]);
        let again = self.repairs.contains_key(&claim.atom());
        if !again || recipe.witness.len() > 1 || !recipe.is_loose() {
            return Ok(false);
        }
        let body = &self.formulas.get(breach.lemma.block).parts[0];
        for (node, &value) in self.terms.unpack(claim).1.into_iter().zip(values) {
            if oracle.holds(body, &[values, &[value]].concat())? {
                let (facts, why) = self.instance(claim, vec![node]);
                if self.oblige(&facts, why, &[claim]) {
                    self.allowance -= 1;
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Claims the body at those of a denial's own nodes that were counterexamples elsewhere.
    pub(super) fn follow_habits(&mut self, oracle: &Oracle, denial: Fact) {
        let (Predicate::Formula(block), nodes) = self.terms.unpack(denial) else {
            return;
        };
        let habits = oracle.habits(block);
        let followed = std::mem::replace(
            self.habits_followed.entry(denial.atom()).or_default(),
            habits.len(),
        );
        for habit in &habits[followed..] {
            let at: Vec<_> = habit.iter().map(|&place| nodes[place as usize]).collect();
            let (facts, why) = self.instance(denial, at);
            self.oblige(&facts, why, &[denial]);
        }
    }

    /// Claims the body at nodes built as the recipe says. A node that merely has the right value
    /// would not do: it could escape by taking another, and the next node after it, without end.
    fn instantiate(
        &mut self,
        oracle: &mut Oracle,
        completion: &Completion,
        breach: &mut Breach,
        recipe: &Recipe,
    ) -> Result<(), Interrupted> {
        self.allowance -= 1;
        let mut nodes = Vec::with_capacity(recipe.terms.len());
        for term in &recipe.terms {
            nodes.push(match term {
                Term::Variable(variable) => {
                    self.node_of_variable(oracle, completion, breach, *variable as usize)?
                }
                Term::Set { members, .. } => {
                    let members: Vec<_> =
                        members.iter().map(|&term| nodes[term as usize]).collect();
                    let triggers = self.triggers(breach.claim, &members);
                    let (set, tasks) = self.set_of(members);
                    breach
                        .births
                        .extend(tasks.into_iter().map(|task| (task, triggers.clone())));
                    set
                }
            });
        }
        if let Some(parameters) = recipe.parameters(breach.lemma.arity) {
            oracle.note_habit(breach.lemma.block, parameters);
        }
        let at: Vec<_> = recipe
            .witness
            .iter()
            .map(|&term| nodes[term as usize])
            .collect();
        let triggers = self.triggers(breach.claim, &at);
        let (facts, why) = self.instance(breach.claim, at);
        self.commit(breach, &facts, why, &triggers);
        Ok(())
    }

    /// The step against a denial together with its body at some nodes.
    pub(super) fn instance(&mut self, denial: Fact, at: Vec<Node>) -> ([Fact; 2], Why) {
        let scope = [self.terms.atom(denial.atom()).1, &at].concat();
        let entry = self.entry(denial).expect("a claim has a formula");
        let body = self.terms.literal(&entry.parts[0], &scope);
        ([denial, body], Why::Rule(Rule::Instance { at }))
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
        let set = grow(|| self.node_of_variable(oracle, completion, breach, parent))?;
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

/// Whether the recipe is short, and gives a counterexample even without generic sets, which have
/// no nodes.
fn suits_instance(
    oracle: &mut Oracle,
    breach: &Breach,
    recipe: &Recipe,
) -> Result<bool, Interrupted> {
    if recipe.terms.len() > recipe.witness.len() + LONGEST_RECIPE {
        return Ok(false);
    }
    let loose = recipe.is_loose();
    if !loose || recipe.witness.len() > WIDEST_LOOSE_WITNESS {
        return Ok(!loose);
    }
    let witness = recipe.witness_without_generics(&breach.image, &mut oracle.universe);
    let body = &oracle.formulas.get(breach.lemma.block).parts[0];
    oracle.holds(
        body,
        &[&breach.image[..breach.lemma.arity], &witness].concat(),
    )
}
