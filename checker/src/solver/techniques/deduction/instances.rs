//! Offers instances of denials and of laws, and nodes for the terms that these wait for.

use super::matching::{Match, Matcher};
use super::moves::Move;
use super::offers::Offers;
use super::patterns::Quantifier;
use super::price::Price;
use hered_certs::{Fact, FormulaId, Node, Predicate};

/// A denial of a block, with the leaders of its nodes.
pub struct Denial<'d> {
    pub fact: Fact,
    pub block: FormulaId,
    pub parameters: &'d [Node],
}

pub fn of_denial(offers: &mut Offers, matcher: &mut Matcher, denial: &Denial) {
    let (
        options,
        &Denial {
            fact,
            block,
            parameters,
        },
    ) = (offers.structure.options, denial);
    let quantifier = matcher.quantifier(block);
    for mut found in matcher.matches(&quantifier, parameters, Price(options.dearest_guess)) {
        found.triggers.push(fact);
        match found.term {
            Some(_) => term(offers, found),
            None => instance(offers, denial, found.price, &found.nodes, &found.triggers),
        }
    }
    // A pair is taken apart only where the branch speaks of its members.
    if offers.structure.formulas.background.pair == Some(Predicate::Formula(block)) {
        return;
    }

    for definition in &quantifier.terms {
        let given = definition
            .variables
            .iter()
            .map(|&it| parameters.get(it as usize).copied());
        if let Some(found) =
            matcher.missing_term(definition, &Vec::from_iter(given), Price::HOLDS, &[fact])
        {
            term(offers, found);
        }
    }
}

/// Applies the law with this place in the background wherever all its facts but the last hold.
pub fn of_law(offers: &mut Offers, matcher: &mut Matcher, place: usize, given: &Quantifier) {
    let law = &offers.structure.formulas.background.laws[place];
    let last = &law.facts[given.conjuncts.len()];
    for found in matcher.matches(given, &[], Price::HOLDS) {
        let nodes = &found.nodes;
        if (found.term, found.price) == (None, Price::HOLDS)
            && matcher.price(last, nodes) != Price::FAILS
            && !offers.denies(last, nodes)
        {
            let choice = Move::Law(place, nodes.clone());
            match law.is_guess {
                true => offers.add(Price::GUESS, nodes, choice, &found.triggers),
                false => offers.add(Price::DEFAULT, &[], choice, &found.triggers),
            }
        }
    }
}

/// The nodes are those of the parameters and of the variables.
fn instance(offers: &mut Offers, denial: &Denial, price: Price, nodes: &[Node], triggers: &[Fact]) {
    let at = &nodes[denial.parameters.len()..];
    if offers.cost_of(price, nodes) <= offers.cost && !offers.denies_body(denial.fact, at) {
        offers.add(
            price,
            nodes,
            Move::Instance(denial.fact, at.to_vec()),
            triggers,
        );
    }
}

/// Asks whether a defined set exists, unless the branch says so or the oracle would.
fn term(
    offers: &mut Offers,
    Match {
        price,
        triggers,
        nodes,
        term,
    }: Match,
) {
    let terms = &offers.structure.formulas.background.terms;
    let Some((&definition, existence)) = term.and_then(|id| terms.get_key_value(&id)) else {
        return;
    };
    let promise = &existence.promise;
    if !promise.variables.is_empty()
        && offers
            .facts
            .find(promise.predicate, &promise.at(&nodes))
            .is_none()
    {
        offers.add(
            price.and(Price::GUESS),
            &nodes,
            Move::Term(definition, nodes.clone()),
            &triggers,
        );
    }
}
