//! Runs a projection, and reads a lemma or a proof off it.

use super::building::{Building, build};
use super::descent::Descent;
use super::known::Horizon;
use super::sketch::Sketch;
use crate::solver::base::{
    AnswerId, Derivation, IndexVec, Interrupted, Lemma, LemmaId, Literal, Oracle, Outline, Recipe,
    Source, Subproof, Term, Value, Why,
};
use hered_certs::v2::{Origin, Rule};
use hered_certs::{Fact, Node, Predicate, StepId};

pub struct Projection {
    /// What is shown.
    claim: Fact,
    pub sketch: Sketch,
    /// Where the descent ended.
    pub leaves: Vec<Fact>,
    pub building: Building,
    outline: Outline,
}

/// The lemma behind a block's answer, with the values of all its variables. If the answer has only
/// a witness so far, that is projected.
pub fn explain(
    oracle: &mut Oracle,
    answer: AnswerId,
) -> Result<(LemmaId, Vec<Value>), Interrupted> {
    let lemma = match oracle.answers[answer].lemma {
        Some(lemma) => lemma,
        None => learn(oracle, answer)?,
    };
    let answers = &oracle.answers;
    Ok((
        lemma,
        [answers.question(answer).1, &answers[answer].descendants].concat(),
    ))
}

/// The proof of the lemma that was made from `answer` at that time.
pub fn replay(
    oracle: &mut Oracle,
    answer: AnswerId,
    horizon: Horizon,
) -> Result<Subproof, Interrupted> {
    Ok(Projection::of_answer(oracle, answer, horizon)?.into_subproof())
}

/// The proof of a literal without variables that has been found to hold.
pub fn sentence(oracle: &mut Oracle, sentence: &Literal) -> Result<Subproof, Interrupted> {
    Ok(Projection::of_literal(oracle, sentence, &[])?.into_subproof())
}

/// Facts on members and equality that force a literal, which has been found to hold.
pub fn forcing(
    oracle: &mut Oracle,
    literal: &Literal,
    scope: &[Value],
) -> Result<Outline, Interrupted> {
    Ok(Projection::of_literal(oracle, literal, scope)?.outline)
}

fn learn(oracle: &mut Oracle, answer: AnswerId) -> Result<LemmaId, Interrupted> {
    let horizon = oracle.answers.next_ids();
    let projection = Projection::of_answer(oracle, answer, horizon)?;
    let recipe = projection.recipe(&oracle.answers[answer].witness);
    let Projection {
        sketch, outline, ..
    } = projection;
    let lemma = Lemma {
        block: oracle.answers.question(answer).0,
        truth: oracle.answers[answer].truth,
        arity: sketch.arity,
        parents: outline.parents,
        premises: outline.premises,
        source: Source::Projection {
            answer,
            known: horizon.0,
            recipe,
        },
    };
    oracle.count().lemmas += 1;
    oracle.count().projections += 1;
    Ok((oracle.answers).learn(answer, lemma, sketch.values(&outline.nodes[sketch.arity..])))
}

impl Projection {
    pub fn of_answer(
        oracle: &mut Oracle,
        answer: AnswerId,
        horizon: Horizon,
    ) -> Result<Projection, Interrupted> {
        let (mut sketch, (block, values)) = (Sketch::default(), oracle.answers.question(answer));
        let parameters = sketch.parameters(values);
        let claim = sketch.terms.fact(Predicate::Formula(block), &parameters);
        let claim = Fact::new(claim.atom(), oracle.answers[answer].truth);
        let mut descent = Descent::new(&mut sketch, oracle, horizon, false);
        descent.unfold_witness(claim, block, answer);
        let leaves = descent.descend()?;
        Projection::finish(oracle, claim, sketch, leaves)
    }

    fn of_literal(
        oracle: &mut Oracle,
        literal: &Literal,
        scope: &[Value],
    ) -> Result<Projection, Interrupted> {
        let (mut sketch, horizon) = (Sketch::default(), oracle.answers.next_ids());
        let parameters = sketch.parameters(scope);
        let claim = sketch.terms.literal(literal, &parameters);
        let mut descent = Descent::new(&mut sketch, oracle, horizon, true);
        descent.require(claim);
        let leaves = descent.descend()?;
        Projection::finish(oracle, claim, sketch, leaves)
    }

    fn finish(
        oracle: &mut Oracle,
        claim: Fact,
        mut sketch: Sketch,
        leaves: Vec<Fact>,
    ) -> Result<Projection, Interrupted> {
        let mut building = build(&mut sketch, oracle, &leaves)?;
        let premises = std::mem::take(&mut building.premises);
        debug_assert!(
            premises
                .iter()
                .all(|fact| sketch.all_outer(sketch.terms.atom(fact.atom()).1))
        );
        let parent_of = |node: Node| sketch.sites[node].parent;
        let outline = Outline::new(
            premises,
            sketch.arity,
            parent_of,
            &mut sketch.terms,
            oracle.formulas,
        );
        Ok(Projection {
            claim,
            sketch,
            leaves,
            building,
            outline,
        })
    }

    /// Writes the step that the premises force the claim.
    fn into_subproof(mut self) -> Subproof {
        let needs_generics = !self.building.granted.is_empty();
        let mut built = self.building.nodes.clone();
        for &node in &self.building.nodes {
            let site = &self.sketch.sites[node];
            let generic = site.generic.filter(|_| needs_generics);
            if generic != Some(node) {
                built.extend(generic);
                self.sketch.terms.origins[node] =
                    Origin::Set(site.members.iter().copied().chain(generic).collect());
            }
        }
        let facts = [&[!self.claim], &self.outline.facts[..]].concat();
        let cases = (0..self.sketch.log.len() as u32).map(StepId).collect();
        let premise = self.sketch.log.push(
            &[&facts[..], &self.building.granted].concat(),
            Why::Cases(cases),
        );
        let last = match needs_generics {
            true => self
                .sketch
                .log
                .push(&facts, Why::Rule(Rule::Generic { premise, built })),
            false => premise,
        };
        let Sketch { terms, log, .. } = self.sketch;
        Subproof {
            derivation: Derivation { terms, log },
            last,
            variables: self.outline.nodes,
        }
    }

    /// The part of the construction that a witness rests on.
    fn recipe(&self, witness: &[Value]) -> Recipe {
        let witness = witness.iter();
        let witness: Vec<_> = witness
            .map(|value| self.sketch.terms.resolve(self.sketch.inner[value]))
            .collect();
        let mut needed = IndexVec::with_len(self.sketch.sites.len());
        witness.iter().for_each(|&node| needed[node] = true);
        for &node in self.building.nodes.iter().rev() {
            if needed[node] {
                self.sketch.sites[node]
                    .members
                    .iter()
                    .for_each(|&member| needed[member] = true);
            }
        }
        let (mut terms, mut places) = (Vec::new(), IndexVec::with_len(self.sketch.sites.len()));
        for (variable, &node) in (0..).zip(self.outline.nodes.iter().chain(&self.building.nodes)) {
            let site = &self.sketch.sites[node];
            if needed[node] {
                places[node] = terms.len() as u32;
                let members = site.members.iter().map(|&member| places[member]).collect();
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
            witness: witness.iter().map(|&node| places[node]).collect(),
        }
    }
}
