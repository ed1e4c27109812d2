//! The cheapest of the moves that a branch calls for.

use super::facts::Facts;
use super::moves::Move;
use super::price::Price;
use crate::solver::base::{Literal, Tuple};
use crate::solver::theory::Structure;
use hered_certs::{Fact, Node};

pub struct Offers<'o, 'a> {
    pub structure: &'o Structure<'a>,
    pub facts: &'o Facts,
    /// What each of the moves costs. They come with their triggers.
    pub cost: u32,
    pub moves: Vec<(Move<'a>, Tuple<Fact>)>,
    /// What is added to the cost of the next offers.
    pub surcharge: u32,
}

impl<'o, 'a> Offers<'o, 'a> {
    pub fn new(structure: &'o Structure<'a>, facts: &'o Facts) -> Offers<'o, 'a> {
        Offers {
            structure,
            facts,
            cost: u32::MAX - 1,
            surcharge: 0,
            moves: Vec::new(),
        }
    }

    pub fn cost_of(&self, price: Price, nodes: &[Node]) -> u32 {
        let guesses = price.capped(Price::PAIR).guesses();
        let cost = self.facts.depth(nodes) + 1 + guesses * self.structure.options.guess_cost;
        match price {
            Price::HOLDS => 0,
            Price::FAILS => u32::MAX,
            _ if cost > self.structure.options.dearest_step => u32::MAX,
            _ => cost + self.surcharge,
        }
    }

    /// Offers a move that is about these nodes.
    pub fn add(&mut self, price: Price, nodes: &[Node], choice: Move<'a>, triggers: &[Fact]) {
        let cost = self.cost_of(price, nodes);
        if cost < self.cost {
            self.cost = cost;
            self.moves.clear();
        }
        if cost == self.cost {
            self.moves.push((choice, triggers.into()));
        }
    }

    /// Whether the branch denies a literal at some nodes. Its price can hide that, when the tries
    /// run out or a part of it is looked up.
    pub fn denies(&self, literal: &Literal, scope: &[Node]) -> bool {
        let fact = self.structure.terms.find(literal, scope);
        fact.is_some_and(|fact| self.structure.is_relevant(!fact))
    }

    /// Whether the branch denies a claim's body at some nodes.
    pub fn denies_body(&self, claim: Fact, at: &[Node]) -> bool {
        let scope = [self.structure.terms.atom(claim.atom()).1, at].concat();
        (self.structure.entry(claim)).is_some_and(|entry| self.denies(&entry.parts[0], &scope))
    }
}
