//! The pigeonhole principle, by induction on the holes.
//!
//! Each stage is a step about arbitrary nodes, which the next reuses once for each pigeon that
//! could sit in its hole. So the proof has polynomial size.

use super::{Count, MOST_CONJUNCTS};
use crate::solver::formulas::{Entry, Formulas, Kind};
use crate::solver::proof::{Derivation, Why};
use hered_certs::{Fact, FormulaId, Node, Predicate, Rule, StepId};

struct Pigeonhole<'a> {
    formulas: &'a Formulas,
    terms: Derivation,
    /// "Some set with the property is in none of the holes", and its body.
    stray: FormulaId,
    conditions: &'a Entry,
    holes: Vec<Node>,
    pigeons: Vec<Node>,
}

/// The proof that a block has no witness if there are fewer sets than it counts, and the nodes of
/// its parameters.
pub(in crate::solver) fn prove(
    formulas: &Formulas,
    block: FormulaId,
    arity: usize,
) -> (Derivation, StepId, Vec<Node>) {
    let entry = formulas.get(block);
    let (Kind::Block { value, width }, Some(Count { variables, fewer })) =
        (entry.kind, &entry.count)
    else {
        unreachable!("the block counts");
    };
    let mut terms = Derivation::default();
    let [parameters, pigeons, holes] = [arity, variables.len(), variables.len() - 1]
        .map(|count| Vec::from_iter((0..count).map(|_| terms.arbitrary_node())));
    let mut proof = Pigeonhole {
        formulas,
        terms,
        stray: FormulaId(fewer.0 - 1),
        conditions: formulas.get(FormulaId(fewer.0 - 2)),
        holes,
        pigeons,
    };
    let mut stage = proof.no_hole();
    for free in 1..variables.len() {
        stage = proof.one_more_hole(stage, free);
    }
    let mut cases = Vec::new();
    let (goal, scope) = proof.take_witnesses(block, value, &parameters, width, &mut cases);
    let (bound, holes) = proof.take_witnesses(*fewer, true, &[], variables.len() - 1, &mut cases);
    let pigeons: Vec<_> = variables.iter().map(|&v| scope[v as usize]).collect();
    cases.push(proof.reuse(stage, &pigeons, &holes));
    let last = proof.terms.push(&[goal, bound], Why::Cases(cases.into()));
    (proof.terms, last, parameters)
}

impl Pigeonhole<'_> {
    /// The facts of a stage: j + 1 pigeons differ, have the property, and avoid all holes but the
    /// first j, while no set with the property avoids all.
    fn facts(&mut self, pigeons: &[Node], holes: &[Node]) -> Vec<Fact> {
        let mut facts = vec![!self.terms.fact(Predicate::Formula(self.stray), holes)];
        for (place, &pigeon) in pigeons.iter().enumerate() {
            let scope = [holes, &[pigeon]].concat();
            let conditions = &self.conditions.parts[pigeons.len() - 1..];
            facts.extend(conditions.iter().map(|it| self.terms.literal(it, &scope)));
            facts.extend(
                pigeons[..place]
                    .iter()
                    .map(|&it| !self.terms.equal(it, pigeon)),
            );
        }
        facts
    }

    fn no_hole(&mut self) -> StepId {
        let (pigeon, holes) = (self.pigeons[0], self.holes.clone());
        let facts = self.facts(&[pigeon], &holes);
        let scope = [&holes[..], &[pigeon]].concat();
        let body = self
            .terms
            .literal(&self.formulas.get(self.stray).parts[0], &scope);
        let at = vec![pigeon];
        let cases = [
            self.terms
                .push(&[facts[0], body], Why::Rule(Rule::Instance { at })),
            self.terms.push(
                &[&[!body], &facts[1..]].concat(),
                Why::Rule(Rule::Disjuncts),
            ),
        ];
        self.terms.push(&facts, Why::Cases(cases.into()))
    }

    /// If a pigeon is in the last free hole, the others are not. If none is, any may be left out.
    fn one_more_hole(&mut self, stage: StepId, free: usize) -> StepId {
        let (pigeons, holes) = (self.pigeons[..=free].to_vec(), self.holes.clone());
        let facts = self.facts(&pigeons, &holes);
        let mut cases = Vec::new();
        for &pigeon in &pigeons {
            let others: Vec<_> = pigeons.iter().copied().filter(|&it| it != pigeon).collect();
            let sits = self.terms.equal(pigeon, holes[free - 1]);
            let mut reasons = vec![self.reuse(stage, &others, &holes)];
            for other in others {
                let apart = !self.terms.equal(pigeon, other);
                let clash = [apart, sits, self.terms.equal(other, holes[free - 1])];
                reasons.push(self.terms.push(&clash, Why::Rule(Rule::Opposite)));
            }
            let case = [&facts[..], &[sits]].concat();
            cases.push(self.terms.push(&case, Why::Cases(reasons.into())));
        }
        cases.push(stage);
        self.terms.push(&facts, Why::Cases(cases.into()))
    }

    fn reuse(&mut self, lemma: StepId, pigeons: &[Node], holes: &[Node]) -> StepId {
        let moves = self
            .pigeons
            .iter()
            .zip(pigeons)
            .chain(self.holes.iter().zip(holes));
        let map = moves.map(|(&from, &to)| (from, to)).collect();
        let facts = self.facts(pigeons, holes);
        self.terms
            .push(&facts, Why::Rule(Rule::Reuse { lemma, map }))
    }

    /// Adds the cases that lead from a promise to the conjuncts of its body. Returns the promise,
    /// and its nodes followed by its witnesses.
    fn take_witnesses(
        &mut self,
        block: FormulaId,
        value: bool,
        nodes: &[Node],
        width: usize,
        cases: &mut Vec<StepId>,
    ) -> (Fact, Vec<Node>) {
        let atom = self.terms.fact(Predicate::Formula(block), nodes).atom();
        let witnesses = (0..width).map(|index| self.terms.witness(atom, index));
        let scope: Vec<_> = nodes.iter().copied().chain(witnesses).collect();
        let promise = Fact::new(atom, value);
        let mut facts = Vec::new();
        for conjunct in self
            .formulas
            .conjuncts(&self.formulas.get(block).parts[0], MOST_CONJUNCTS)
        {
            let fact = self.terms.literal(&conjunct.literal, &scope);
            let (whole, rule) = match conjunct.source {
                Some((place, rule)) => (facts[place], rule),
                None => (promise, Rule::Witness),
            };
            cases.push(self.terms.push(&[whole, !fact], Why::Rule(rule)));
            facts.push(fact);
        }
        (promise, scope)
    }
}
