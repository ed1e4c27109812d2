//! The pigeonhole principle, by induction on the holes.
//!
//! Each stage is a step about arbitrary nodes, which the next reuses once for each pigeon that
//! could sit in its hole. So the proof has polynomial size.

use super::blocks::{Count, Party};
use crate::solver::base::{
    Conjunct, Derivation, Formulas, Kind, Lemma, Log, Oracle, Source, Subproof, Terms,
};
use crate::solver::theory::connective_steps;
use hered_certs::v2::Rule;
use hered_certs::{Fact, FormulaId, Node, Predicate, StepId};

struct Pigeonhole<'a> {
    formulas: &'a Formulas,
    most_conjuncts: usize,
    terms: Terms,
    log: Log,
    count: &'a Count,
    parameters: Vec<Node>,
    holes: Vec<Node>,
    pigeons: Vec<Node>,
}

/// The lemma that a block does not have the truth value `value`, where its rival has a witness.
pub fn lemma(block: FormulaId, value: bool, arity: usize, count: &Count) -> Lemma {
    Lemma {
        block,
        truth: !value,
        arity,
        parents: Vec::new(),
        premises: vec![count.rival.clone()],
        source: Source::Pigeonhole,
    }
}

/// The proof of that lemma, for one of its block's counts.
pub fn prove(oracle: &Oracle, lemma: &Lemma, counts: &[Count]) -> Subproof {
    let count =
        (counts.iter().find(|it| it.rival == lemma.premises[0])).expect("the lemma is of a count");
    let (formulas, arity, variables) = (oracle.formulas, lemma.arity, &count.pigeons.variables);
    let mut terms = Terms::default();
    let [parameters, pigeons, holes] = [
        arity + count.context.len(),
        variables.len(),
        variables.len() - 1,
    ]
    .map(|count| Vec::from_iter((0..count).map(|_| terms.arbitrary_node())));
    let mut proof = Pigeonhole {
        formulas,
        most_conjuncts: oracle.options.counting_conjuncts,
        terms,
        log: Log::default(),
        count,
        parameters: parameters.clone(),
        holes,
        pigeons,
    };
    let mut stage = proof.no_hole();
    for free in 1..variables.len() {
        stage = proof.one_more_hole(stage, free);
    }
    let mut cases = Vec::new();
    let parameters = parameters[..arity].to_vec();
    let (goal, scope) = proof.take_witnesses(count.block, &parameters, &mut cases);
    let (rival, mut given) = (
        proof.terms.literal(&count.rival, &parameters),
        parameters.clone(),
    );
    given.extend(count.context.iter().map(|&it| scope[it as usize]));
    let [pigeons, holes] = [&count.pigeons, &count.holes].map(|Party { block, variables }| {
        let mut scope = scope.clone();
        if *block != count.block {
            let promise;
            (promise, scope) = proof.take_witnesses(*block, &given, &mut cases);
            let at = given[arity..].to_vec();
            cases.extend(
                (!at.is_empty()).then(|| proof.log.rule(&[rival, !promise], Rule::Instance { at })),
            );
        }
        Vec::from_iter(variables.iter().map(|&it| scope[it as usize]))
    });
    let general = std::mem::replace(&mut proof.parameters, given);
    cases.push(proof.reuse(stage, &general, &pigeons, &holes));
    let last = proof.log.split(&[goal, rival], cases);
    let (terms, log) = (proof.terms, proof.log);
    Subproof {
        derivation: Derivation { terms, log },
        last,
        variables: parameters,
    }
}

impl Pigeonhole<'_> {
    /// The facts of a stage: j + 1 pigeons differ, have the property, and avoid all holes but the
    /// first j, while no set with the property avoids all.
    fn facts(&mut self, pigeons: &[Node], holes: &[Node]) -> Vec<Fact> {
        let mut facts = vec![
            self.terms
                .literal(&self.count.cover, &[&self.parameters, holes].concat()),
        ];
        for (place, &pigeon) in pigeons.iter().enumerate() {
            let scope = [&self.parameters[..], &[pigeon]].concat();
            facts.extend(
                holes[pigeons.len() - 1..]
                    .iter()
                    .map(|&it| !self.terms.equal(it, pigeon)),
            );
            facts.extend(
                self.count
                    .property
                    .iter()
                    .map(|it| self.terms.literal(it, &scope)),
            );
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
        let (formulas, scope) = (
            self.formulas,
            [&self.terms.unpack(facts[0]).1[..], &[pigeon]].concat(),
        );
        let body = &formulas
            .entry(self.count.cover.predicate)
            .expect("it is a block")
            .parts[0];
        let (instance, at) = ([facts[0], self.terms.literal(body, &scope)], vec![pigeon]);
        let mut cases = vec![self.log.rule(&instance, Rule::Instance { at })];
        for Conjunct { literal, .. } in formulas.conjuncts(body, self.most_conjuncts) {
            if let Some(entry) = formulas.entry(literal.predicate)
                && matches!(entry.kind, Kind::Junction { .. })
            {
                let atom = self.terms.literal(&literal, &scope).atom();
                connective_steps(&mut self.terms, atom, entry, |facts, rule| {
                    cases.push(self.log.rule(facts, rule))
                });
            }
        }
        self.log.split(&facts, cases)
    }

    /// If a pigeon is in the last free hole, the others are not. If none is, any may be left out.
    fn one_more_hole(&mut self, stage: StepId, free: usize) -> StepId {
        let (pigeons, holes) = (self.pigeons[..=free].to_vec(), self.holes.clone());
        let facts = self.facts(&pigeons, &holes);
        let mut cases = Vec::new();
        for &pigeon in &pigeons {
            let others: Vec<_> = pigeons.iter().copied().filter(|&it| it != pigeon).collect();
            let sits = self.terms.equal(pigeon, holes[free - 1]);
            let mut reasons = vec![self.reuse(stage, &[], &others, &holes)];
            for other in others {
                let apart = !self.terms.equal(pigeon, other);
                let clash = [apart, sits, self.terms.equal(other, holes[free - 1])];
                reasons.push(self.log.rule(&clash, Rule::Opposite));
            }
            let case = [&facts[..], &[sits]].concat();
            cases.push(self.log.split(&case, reasons));
        }
        cases.push(stage);
        self.log.split(&facts, cases)
    }

    /// A stage at other nodes. `general` are the parameters in it, if they have changed since.
    fn reuse(
        &mut self,
        lemma: StepId,
        general: &[Node],
        pigeons: &[Node],
        holes: &[Node],
    ) -> StepId {
        let moves = self
            .pigeons
            .iter()
            .zip(pigeons)
            .chain(self.holes.iter().zip(holes))
            .chain(general.iter().zip(&self.parameters));
        let map = moves.map(|(&from, &to)| (from, to)).collect();
        let facts = self.facts(pigeons, holes);
        self.log.rule(&facts, Rule::Reuse { lemma, map })
    }

    /// Adds the cases that lead from a promise to the conjuncts of its body. Returns the promise,
    /// and its nodes followed by its witnesses.
    fn take_witnesses(
        &mut self,
        block: FormulaId,
        nodes: &[Node],
        cases: &mut Vec<StepId>,
    ) -> (Fact, Vec<Node>) {
        let Kind::Block { value, width } = self.formulas[block].kind else {
            unreachable!("only a block counts")
        };
        let atom = self.terms.fact(Predicate::Formula(block), nodes).atom();
        let witnesses = (0..width).map(|index| self.terms.witness(atom, index));
        let scope: Vec<_> = nodes.iter().copied().chain(witnesses).collect();
        let promise = Fact::new(atom, value);
        let mut facts = Vec::new();
        for conjunct in self
            .formulas
            .conjuncts(&self.formulas[block].parts[0], self.most_conjuncts)
        {
            let fact = self.terms.literal(&conjunct.literal, &scope);
            let (whole, rule) = match conjunct.source {
                Some((place, rule)) => (facts[place], rule),
                None => (promise, Rule::Witness),
            };
            cases.push(self.log.rule(&[whole, !fact], rule));
            facts.push(fact);
        }
        (promise, scope)
    }
}
