//! Offers the moves that rest on principles of set theory: extensionality, ∈-induction and images.

use super::instances::Denial;
use super::matching::Matcher;
use super::moves::Move;
use super::offers::Offers;
use super::price::Price;
use crate::solver::base::{Literal, Tuple};
use hered_certs::v2::Origin;
use hered_certs::{Fact, Node, Predicate};

/// Names a member of just one of two leaders that differ, unless one is known.
pub fn extensionality(offers: &mut Offers, unequal: Fact, sides: &[Node]) {
    let facts = offers.facts;
    let has_more = |set: Node, other: Node| {
        let lacks = |member| {
            facts
                .find(Predicate::Member, &[member, other])
                .is_some_and(|it| !it.holds())
        };
        facts
            .members(set)
            .any(|(_, member)| member == other || lacks(member))
    };
    if !has_more(sides[0], sides[1]) && !has_more(sides[1], sides[0]) {
        offers.add(Price::GUESS, sides, Move::Differ(unequal), &[unequal]);
    }
}

/// The induction hypothesis of each witness of a kept promise, at each of its members.
pub fn induction(offers: &mut Offers, matcher: &mut Matcher, promise: Fact, body: Fact) {
    let (structure, facts, of) = (offers.structure, offers.facts, promise.atom());
    let (Predicate::Formula(block), parameters) = structure.terms.atom(of) else {
        return;
    };
    let entry = &structure.formulas[block];
    // The witness of a difference is any member, and its own members have no bearing on it.
    if entry.defined(!promise.holds()).is_some() {
        return;
    }
    let witness = |index| structure.terms.find_node(&Origin::Witness { of, index });
    let witnesses = Vec::from_iter((0..).map_while(witness));
    let (quantifier, least) = (
        matcher.quantifier(block),
        facts.leaders(&[parameters, &witnesses].concat()),
    );
    for (index, place) in (parameters.len()..least.len()).enumerate() {
        for (edge, member) in facts.members(least[place]) {
            let lower = replaced(&least, place, member);
            let mut tries = vec![(matcher.price(&entry.parts[0], &lower), lower.clone())];
            if (1..=structure.options.free_entries).contains(&(least.len() - place - 1)) {
                let matches = matcher.matches(&quantifier, &lower[..=place], Price::DEFAULT);
                tries.extend(
                    matches
                        .into_iter()
                        .filter(|it| it.term.is_none())
                        .map(|it| (it.price, it.nodes)),
                );
            }
            for (price, nodes) in tries {
                let at = [&witnesses[..index], &nodes[place..]].concat();
                if price != Price::FAILS && !offers.denies_body(promise, &at) {
                    let price = if price == Price::HOLDS {
                        price
                    } else {
                        price.and(Price::GUESS)
                    };
                    offers.add(
                        price,
                        &nodes,
                        Move::Least {
                            promise,
                            at,
                            index: index as u32,
                        },
                        &[body, edge],
                    );
                }
            }
        }
    }
}

/// Tries the images that were guessed for a denial, and says what the members of those are.
pub fn images(offers: &mut Offers, &Denial { fact, block, .. }: &Denial) {
    let (formulas, terms) = (offers.structure.formulas, &offers.structure.terms);
    let parameters = terms.atom(fact.atom()).1;
    for promise in formulas.background.images.get(&block).into_iter().flatten() {
        let claim = terms.find(promise, parameters);
        let image = claim.and_then(|it| terms.find_node(&Origin::Image { of: it.atom() }));
        match image.filter(|&image| offers.denies_body(fact, &[image])) {
            Some(image) => members_of_image(offers, image, promise, parameters),
            None => offers.add(
                Price::GUESS,
                parameters,
                Move::Image(fact, promise, parameters.into()),
                &[fact],
            ),
        }
    }
}

fn members_of_image(offers: &mut Offers, image: Node, promise: &Literal, parameters: &[Node]) {
    let (structure, facts, terms) = (offers.structure, offers.facts, &offers.structure.terms);
    let (nodes, own) = (
        facts.leaders(&promise.at(parameters)),
        facts.leaders(&[image])[0],
    );
    let is_value = |member: Node, argument: Node| {
        let claim = terms.find(
            promise,
            &replaced(parameters, promise.variables[0] as usize, argument),
        );
        let value = claim.and_then(|it| {
            terms.find_node(&Origin::Witness {
                of: it.atom(),
                index: 0,
            })
        });
        value.is_some_and(|value| structure.classes.root(value) == structure.classes.root(member))
    };
    for (edge, argument) in facts.members(nodes[0]) {
        let claim = facts.find(promise.predicate, &replaced(&nodes, 0, argument));
        let may_have_value = claim.is_none_or(|it| it.holds() == promise.holds);
        if may_have_value && !facts.members(own).any(|it| is_value(it.1, argument)) {
            offers.add(
                Price::DEFAULT,
                &[argument],
                Move::IntoImage { argument, image },
                &[edge],
            );
        }
    }
    for (edge, member) in facts.members(own) {
        if !facts.members(nodes[0]).any(|it| is_value(member, it.1)) {
            let source = terms.find_node(&Origin::Source { image, member });
            let twin = source.map(|it| facts.leaders(&[it])[0]);
            offers.add(
                Price::DEFAULT,
                &[member],
                Move::Source {
                    edge: [member, image],
                    twin,
                },
                &[edge],
            );
        }
    }
}

fn replaced(nodes: &[Node], place: usize, node: Node) -> Tuple<Node> {
    let mut nodes = Tuple::from_slice(nodes);
    nodes[place] = node;
    nodes
}
