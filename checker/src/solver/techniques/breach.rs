//! A claim that the completion breaks, and the step that its lemma gives.
//!
//! The lemma's variables get nodes with the right values, and new ones are members of old ones. So
//! the step cuts off the present candidate, and there are finitely many such steps. This alone makes
//! the search complete.

use super::witnesses::Witnesses;
use crate::solver::base::{Citation, Interrupted, Lemma, LemmaId, Oracle, Tuple, Value, Why};
use crate::solver::cdcl::Task;
use crate::solver::theory::{Completion, Structure, question};
use crate::stack::grow;
use hered_certs::{Fact, Node};

/// What a repair changes, and what it only reads.
pub struct Scene<'s, 'a, 'o> {
    pub structure: &'s mut Structure<'a>,
    pub oracle: &'s mut Oracle<'o>,
    pub completion: &'s Completion,
    pub witnesses: &'s Witnesses,
}

pub struct Breach<'l> {
    pub claim: Fact,
    id: LemmaId,
    /// The lemma that gives the claim's formula the other truth value.
    pub lemma: &'l Lemma,
    /// The value of each of the lemma's variables, and its node once it has one.
    pub image: Vec<Value>,
    nodes: Vec<Option<Node>>,
    /// Tasks that bring new nodes to life, each with its triggers.
    pub births: Vec<(Task, Tuple<Fact>)>,
}

impl<'l> Breach<'l> {
    pub fn new(
        structure: &Structure,
        claim: Fact,
        (id, lemma): (LemmaId, &'l Lemma),
        image: Vec<Value>,
    ) -> Breach<'l> {
        let mut nodes = Vec::from_iter(
            structure
                .terms
                .atom(claim.atom())
                .1
                .iter()
                .copied()
                .map(Some),
        );
        nodes.resize(image.len(), None);
        Breach {
            claim,
            id,
            lemma,
            image,
            nodes,
            births: Vec::new(),
        }
    }

    /// The values of the claim's nodes.
    pub fn parameters(&self) -> &[Value] {
        &self.image[..self.lemma.arity]
    }

    /// Adds the step that the claim and the lemma's premises cannot all hold.
    pub fn apply_lemma(&mut self, scene: &mut Scene) -> Result<(), Interrupted> {
        scene.oracle.count().lemma_uses += 1;
        let nodes = (0..self.image.len()).map(|variable| self.node_of(scene, variable));
        let nodes = nodes.collect::<Result<Box<[Node]>, _>>()?;
        let structure = &mut *scene.structure;
        let mut facts = vec![self.claim];
        facts.extend((self.lemma.premises.iter()).map(|it| structure.terms.literal(it, &nodes)));
        let triggers =
            (scene.witnesses).triggers(structure, self.claim, &nodes[self.lemma.arity..]);
        self.commit(
            structure,
            &facts,
            Why::Reuse(Citation::Lemma(self.id), nodes),
            &triggers,
        );
        Ok(())
    }

    /// The node for a lemma's variable: a member of its parent's node, with the right value.
    pub fn node_of(&mut self, scene: &mut Scene, variable: usize) -> Result<Node, Interrupted> {
        if let Some(node) = self.nodes[variable] {
            return Ok(node);
        }
        let parent = self.lemma.parents[variable - self.lemma.arity] as usize;
        let set = grow(|| self.node_of(scene, parent))?;
        let (structure, completion) = (&mut *scene.structure, scene.completion);
        let value = Some(self.image[variable]);
        let class = completion
            .find(structure, set)
            .map(|id| &completion.classes[id]);
        // A node that has just been named may sit in some class for reasons of another branch.
        let class = class.filter(|class| class.value == Some(self.image[parent]));
        let twin = match class {
            Some(_) => completion.outer_twin(structure, set),
            None => structure.outer.value(set).map(|_| set),
        };
        let edges = class.map_or(&[][..], |class| &class.edges);
        let members: Tuple<_> = edges.iter().map(|edge| edge.member).collect();
        let node = if let Some(twin) = twin {
            let mut children = question::children(structure, scene.oracle, twin)?.into_iter();
            (children.find(|&it| structure.outer.value(it) == value)).expect("the lemma matches")
        } else if let Some(&member) =
            (members.iter()).find(|&&it| completion.class(structure, it).value == value)
        {
            member
        } else {
            let closure = structure.terms.closed(set, &members);
            let mut triggers = scene.witnesses.triggers(structure, self.claim, &[set]);
            triggers.extend(edges.iter().map(|edge| edge.fact));
            self.births.push((Task::Split(closure), triggers));
            structure.terms.witness(closure.atom(), 0)
        };
        self.nodes[variable] = Some(node);
        Ok(node)
    }

    /// Adds a step, with the tasks for the nodes that were made for it.
    pub fn commit(
        &mut self,
        structure: &mut Structure,
        facts: &[Fact],
        why: Why,
        triggers: &[Fact],
    ) {
        let new = structure.oblige(facts, why, triggers);
        for (task, triggers) in self.births.drain(..) {
            structure.cdcl.schedule(task, &triggers, new);
        }
    }
}
