//! One round of deduction: collects the offers, and makes the cheapest moves.

use super::facts::Facts;
use super::fatigue::{Caller, Fatigue};
use super::instances::{self, Denial};
use super::matching::{Matcher, Quantifiers};
use super::moves::Move;
use super::offers::Offers;
use super::patterns::Quantifier;
use super::price::Price;
use super::principles;
use crate::solver::base::{Interrupted, Law, Oracle};
use crate::solver::options::Temper;
use crate::solver::techniques::Witnesses;
use crate::solver::theory::{Completion, Structure};
use hered_certs::{Fact, Predicate};

pub struct Deduction {
    facts: Facts,
    quantifiers: Quantifiers,
    /// For each law of the background, all its facts but the last.
    laws: Vec<Quantifier>,
    fatigue: Fatigue,
    news: bool,
}

impl Deduction {
    pub fn new(temper: Temper) -> Deduction {
        Deduction {
            facts: Facts::new(temper),
            quantifiers: Quantifiers::default(),
            laws: Vec::new(),
            fatigue: Fatigue::new(temper),
            news: false,
        }
    }

    /// Returns whether it made any move.
    pub fn advance(
        &mut self,
        structure: &mut Structure,
        oracle: &mut Oracle,
        witnesses: &mut Witnesses,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        let pair = structure.formulas.background.pair;
        let is_pair = |it: &Fact| Some(structure.terms.atom(it.atom()).0) == pair;
        let (pairs, others): (Vec<Fact>, Vec<Fact>) = witnesses
            .unkept(structure, completion.promises.iter())
            .into_iter()
            .partition(is_pair);
        if !others.is_empty() {
            (others.into_iter())
                .for_each(|it| Move::Keep(it).make(structure, oracle, witnesses, &[]));
            return Ok(true);
        }
        let mut offers = self.offers(structure, oracle, witnesses, completion)?;
        for promise in pairs {
            offers.add(
                Price::PAIR,
                structure.terms.atom(promise.atom()).1,
                Move::Keep(promise),
                &[],
            );
        }
        log::trace!("{} moves at the cost {}", offers.moves.len(), offers.cost);
        let (moves, steps) = (offers.moves, structure.cdcl.log.len());
        let any = !moves.is_empty();
        for (choice, mut triggers) in moves {
            if let Move::Instance(denial, at) = &choice {
                let alive = witnesses.triggers(structure, *denial, at);
                structure.grow();
                triggers.extend(alive.into_iter().filter(|&it| structure.is_relevant(it)));
            }
            (choice.caller(structure).into_iter()).for_each(|it| self.fatigue.count(it));
            choice.make(structure, oracle, witnesses, &triggers);
        }
        self.news |= structure.cdcl.log.len() > steps;
        structure.cdcl.begin_round();
        Ok(any)
    }

    /// Whether it has added steps since the last call.
    pub fn take_news(&mut self) -> bool {
        std::mem::take(&mut self.news)
    }

    fn offers<'o, 'a>(
        &'o mut self,
        structure: &'o Structure<'a>,
        oracle: &mut Oracle,
        witnesses: &Witnesses,
        completion: &Completion,
    ) -> Result<Offers<'o, 'a>, Interrupted> {
        let (formulas, options) = (structure.formulas, structure.options);
        let given = |law: &Law| {
            let (facts, width) = (
                &law.facts[..law.facts.len() - 1],
                law.variables.len() as u32,
            );
            Quantifier::new(formulas, facts, 0..width, options.pattern_parts)
        };
        self.laws.extend(
            formulas.background.laws[self.laws.len()..]
                .iter()
                .map(given),
        );
        self.facts.gather(structure);
        oracle.tick(structure.cdcl.agenda.relevant.len() / 4)?;
        let mut matcher = Matcher::new(formulas, options, &self.facts, &mut self.quantifiers);
        let mut offers = Offers::new(structure, &self.facts);
        for (place, law) in self.laws.iter().enumerate() {
            offers.surcharge = self.fatigue.surcharge(Caller::Law(place));
            instances::of_law(&mut offers, &mut matcher, place, law);
            oracle.tick(matcher.take_steps())?;
        }
        for (fact, predicate, nodes) in self.facts.all().filter(|it| !structure.is_outer(it.0)) {
            match predicate {
                Predicate::Equal if !fact.holds() => {
                    offers.surcharge = 0;
                    principles::extensionality(&mut offers, fact, nodes)
                }
                Predicate::Formula(block) if structure.promises_witness(fact) == Some(false) => {
                    let denial = Denial {
                        fact,
                        block,
                        parameters: nodes,
                    };
                    offers.surcharge = self.fatigue.surcharge(Caller::Denial(block));
                    instances::of_denial(&mut offers, &mut matcher, &denial);
                    offers.surcharge = 0;
                    principles::images(&mut offers, &denial);
                    oracle.tick(matcher.take_steps())?;
                }
                _ => {}
            }
        }
        offers.surcharge = self.fatigue.surcharge(Caller::Induction);
        for &promise in completion.promises.iter().chain([&structure.cdcl.goal]) {
            if let Some(body) = witnesses.kept_body(structure, promise)
                && options.induction
                && options.format_2
            {
                principles::induction(&mut offers, &mut matcher, promise, body);
                oracle.tick(matcher.take_steps())?;
            }
        }
        offers.surcharge = 0;
        Ok(offers)
    }
}
