//! The moves of deduction, and the steps that each adds.

use super::fatigue::Caller;
use crate::solver::base::{Citation, Law, Literal, Oracle, Tuple, Why};
use crate::solver::cdcl::Task;
use crate::solver::techniques::Witnesses;
use crate::solver::theory::{Structure, difference, image_step, source_steps};
use hered_certs::v2::{Origin, Rule};
use hered_certs::{Fact, FormulaId, Node, Predicate};

pub enum Move<'a> {
    /// Name the witnesses of a promise.
    Keep(Fact),
    /// Deny the body of a denial at some nodes.
    Instance(Fact, Vec<Node>),
    /// Apply the law with this place in the background.
    Law(usize, Tuple<Node>),
    /// Ask whether a definition with these parameters has a set.
    Term(FormulaId, Tuple<Node>),
    /// Name a member of just one of two nodes that differ.
    Differ(Fact),
    /// Deny the body of a promise where a member stands for one of its witnesses.
    Least {
        promise: Fact,
        at: Vec<Node>,
        index: u32,
    },
    /// Deny the body of a denial at the image for a promise with these parameters.
    Image(Fact, &'a Literal, Tuple<Node>),
    /// Put the value at a node in an image.
    IntoImage { argument: Node, image: Node },
    /// Say that a member of an image is the value at its source, or at an equal node.
    Source { edge: [Node; 2], twin: Option<Node> },
}

impl Move<'_> {
    /// What it tires, if anything.
    pub fn caller(&self, structure: &Structure) -> Option<Caller> {
        match *self {
            Move::Instance(denial, _) => match structure.terms.atom(denial.atom()).0 {
                Predicate::Formula(block) => Some(Caller::Denial(block)),
                _ => None,
            },
            Move::Law(place, _) if structure.formulas.background.laws[place].is_guess => {
                Some(Caller::Law(place))
            }
            Move::Least { .. } => Some(Caller::Induction),
            _ => None,
        }
    }

    /// Makes the move now, and on every branch on which the triggers are relevant.
    pub fn make(
        self,
        structure: &mut Structure,
        oracle: &mut Oracle,
        witnesses: &mut Witnesses,
        triggers: &[Fact],
    ) {
        let (counters, background) = (oracle.count(), &structure.formulas.background);
        match self {
            Move::Keep(promise) => {
                counters.witnesses += 1;
                witnesses.keep(structure, promise);
            }
            Move::Instance(denial, at) => {
                counters.matches += 1;
                let (facts, why) = structure.instance(denial, at);
                structure.oblige(&facts, why, triggers);
            }
            Move::Law(place, nodes) => {
                counters.laws += 1;
                apply(structure, &background.laws[place], &nodes, triggers);
            }
            Move::Term(definition, nodes) => {
                counters.terms += 1;
                let existence = &background.terms[&definition];
                let promise = structure.terms.literal(&existence.promise, &nodes);
                if let Some(law) = &existence.law {
                    apply(structure, law, &nodes, &[!promise]);
                }
                structure.grow();
                structure.cdcl.agenda.enlist(Task::Split(promise), triggers);
            }
            Move::Image(denial, promise, nodes) => {
                counters.images += 1;
                let of = structure.terms.literal(promise, &nodes).atom();
                let image = structure.terms.defined_node(Origin::Image { of });
                let (facts, why) = structure.instance(denial, vec![image]);
                structure.oblige(&facts, why, triggers);
            }
            Move::IntoImage { argument, image } => {
                let facts = image_step(&mut structure.terms, structure.formulas, image, argument);
                structure.grow();
                structure
                    .cdcl
                    .agenda
                    .enlist(Task::Split(facts[0]), triggers);
                structure.oblige(&facts, Why::Rule(Rule::Image), triggers);
            }
            Move::Source { edge, twin } => {
                let (source, steps) =
                    source_steps(&mut structure.terms, structure.formulas, edge, twin);
                for facts in steps {
                    structure.oblige(&facts, Why::Rule(Rule::Source { source }), triggers);
                }
            }
            Move::Differ(unequal) => {
                counters.differences += 1;
                for facts in difference(&mut structure.terms, unequal).1 {
                    structure.oblige(&facts, Why::Rule(Rule::Difference), triggers);
                }
            }
            Move::Least { promise, at, index } => {
                counters.inductions += 1;
                let witness = structure.terms.witness(promise.atom(), index as usize);
                let below = structure.terms.member(at[index as usize], witness);
                let body = structure.instance(promise, at.clone()).0[1];
                structure.oblige(
                    &[promise, below, body],
                    Why::Rule(Rule::Least { at, index }),
                    triggers,
                );
            }
        }
    }
}

/// Adds the step that a law gives when variable i stands for `scope[i]`.
fn apply(structure: &mut Structure, law: &Law, scope: &[Node], triggers: &[Fact]) {
    let facts = Vec::from_iter(
        law.facts
            .iter()
            .map(|it| structure.terms.literal(it, scope)),
    );
    let nodes = law.variables.iter().map(|&it| scope[it as usize]).collect();
    structure.oblige(
        &facts,
        Why::Reuse(Citation::Theorem(law.id), nodes),
        triggers,
    );
}
