//! E-matching with evaluation: finds nodes for a quantifier's variables at which its body might hold.
//!
//! Variables get nodes one pattern at a time. A partial match is dropped as soon as the body fails
//! on the branch, or needs too many guesses. Each claim has a fixed number of tries.

use super::facts::Facts;
use super::patterns::{Pattern, Quantifier, Variable, WILDCARD};
use super::price::{Odds, Price};
use crate::solver::base::{Formulas, Kind, Literal, Tuple};
use crate::solver::options::Options;
use crate::stack::grow;
use hered_certs::{Fact, FormulaId, Node, Predicate};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::rc::Rc;

const TRIES_PER_STEP: usize = 16;

/// A leader for each variable that has one.
type Scope = SmallVec<[Option<Node>; 8]>;

pub struct Match {
    pub price: Price,
    /// The facts that the patterns matched.
    pub triggers: Tuple<Fact>,
    /// For the parameters and the variables, or else for the parameters of `term`.
    pub nodes: Tuple<Node>,
    /// The definition of a set that the match needs next, and that has no node.
    pub term: Option<FormulaId>,
}

pub type Quantifiers = FxHashMap<FormulaId, Rc<Quantifier>>;

pub struct Matcher<'m> {
    formulas: &'m Formulas,
    options: &'m Options,
    facts: &'m Facts,
    quantifiers: &'m mut Quantifiers,
    /// The price of a witness for blocks that the branch leaves open.
    seen: FxHashMap<(FormulaId, Tuple<Node>), Price>,
    depth: u32,
    /// The tries so far, and the count at which the present claim's end.
    tries: usize,
    last_try: usize,
    /// The steps that the tries have been counted as.
    steps: usize,
}

/// The state of one enumeration.
struct Walk<'w> {
    quantifier: &'w Quantifier,
    dearest: Price,
    met: FxHashSet<Scope>,
    triggers: Tuple<Fact>,
    matches: Vec<Match>,
}

impl<'m> Matcher<'m> {
    pub fn new(
        formulas: &'m Formulas,
        options: &'m Options,
        facts: &'m Facts,
        quantifiers: &'m mut Quantifiers,
    ) -> Matcher<'m> {
        Matcher {
            formulas,
            options,
            facts,
            quantifiers,
            seen: FxHashMap::default(),
            depth: 0,
            tries: 0,
            last_try: 0,
            steps: 0,
        }
    }

    pub fn quantifier(&mut self, block: FormulaId) -> Rc<Quantifier> {
        let (formulas, entry) = (self.formulas, &self.formulas[block]);
        let Kind::Block { width, .. } = entry.kind else {
            unreachable!("only a block is matched")
        };
        let variables = entry.arity..entry.arity + width as u32;
        let new = || {
            Quantifier::new(
                formulas,
                &entry.parts,
                variables,
                self.options.pattern_parts,
            )
        };
        Rc::clone(
            self.quantifiers
                .entry(block)
                .or_insert_with(|| Rc::new(new())),
        )
    }

    /// The matches of a quantifier with nodes for its parameters, and perhaps for its first variables.
    pub fn matches(
        &mut self,
        quantifier: &Quantifier,
        parameters: &[Node],
        dearest: Price,
    ) -> Vec<Match> {
        self.renew_tries();
        let mut scope = Scope::from_iter(parameters.iter().copied().map(Some));
        scope.resize(quantifier.width, None);
        let mut walk = Walk {
            quantifier,
            dearest,
            met: FxHashSet::default(),
            triggers: Tuple::new(),
            matches: Vec::new(),
        };
        self.extend(&mut walk, &scope, Price::HOLDS);
        walk.matches
    }

    /// The price of a literal at some leaders.
    pub fn price(&mut self, literal: &Literal, nodes: &[Node]) -> Price {
        self.renew_tries();
        self.odds(literal, &Scope::from_iter(nodes.iter().copied().map(Some)))
            .0
    }

    /// The work since the last call.
    pub fn take_steps(&mut self) -> usize {
        let steps = self.tries / TRIES_PER_STEP;
        steps - std::mem::replace(&mut self.steps, steps)
    }

    fn renew_tries(&mut self) {
        if self.depth == 0 {
            self.last_try = self.tries + self.options.matching_tries;
        }
    }

    fn extend(&mut self, walk: &mut Walk, scope: &Scope, price: Price) {
        let is_open = |it: &&Variable| scope[it.index as usize].is_none();
        let Some(variable) = walk.quantifier.variables.iter().find(is_open) else {
            let (triggers, nodes) = (
                walk.triggers.clone(),
                scope.iter().flatten().copied().collect(),
            );
            return walk.matches.push(Match {
                price,
                triggers,
                nodes,
                term: None,
            });
        };
        for pattern in &variable.patterns {
            let given = given(&pattern.literal, scope);
            if let (Predicate::Equal, &[one, other]) = (pattern.literal.predicate, &given[..]) {
                if let Some(node) = one.or(other) {
                    self.try_nodes(walk, scope, pattern, &[node, node]);
                }
                continue;
            }
            for (fact, nodes) in
                self.facts
                    .like(pattern.literal.predicate, pattern.literal.holds, &given)
            {
                walk.triggers.push(fact);
                self.try_nodes(walk, scope, pattern, nodes);
                walk.triggers.pop();
            }
        }
        if let Some(definition) = variable.definition.as_ref().filter(|_| self.depth == 0) {
            walk.matches.extend(self.missing_term(
                definition,
                &given(definition, scope),
                price,
                &walk.triggers,
            ));
        }
    }

    fn try_nodes(&mut self, walk: &mut Walk, scope: &Scope, pattern: &Pattern, nodes: &[Node]) {
        self.tries += 1;
        let mut scope = scope.clone();
        let binds = |(&variable, &node): (&u32, &Node)| {
            variable == WILDCARD || *scope[variable as usize].get_or_insert(node) == node
        };
        if self.tries > self.last_try
            || !pattern.literal.variables.iter().zip(nodes).all(binds)
            || walk.met.contains(&scope)
        {
            return;
        }
        if pattern
            .host
            .as_ref()
            .is_some_and(|host| self.odds(host, &scope).0 > Price::DEFAULT)
        {
            return;
        }
        let price = self.all(&walk.quantifier.conjuncts, &scope).0;
        let is_whole = self.depth == 0 && !scope.contains(&None);
        if price <= walk.dearest || is_whole && price != Price::FAILS {
            grow(|| self.extend(walk, &scope, price));
        }
        walk.met.insert(scope);
    }

    /// A match that asks for a defined set, if its arguments have nodes and it has none.
    pub fn missing_term(
        &self,
        definition: &Literal,
        given: &[Option<Node>],
        price: Price,
        triggers: &[Fact],
    ) -> Option<Match> {
        let Predicate::Formula(id) = definition.predicate else {
            return None;
        };
        let agrees = |nodes: &[Node]| {
            given
                .iter()
                .zip(nodes)
                .all(|(it, node)| it.is_none_or(|it| it == *node))
        };
        let mut known = self
            .facts
            .like(definition.predicate, definition.holds, given);
        let is_missing =
            given.iter().filter(|it| it.is_none()).count() == 1 && !known.any(|it| agrees(it.1));
        // The promise of the set does not read the place of the set.
        let any = given.iter().flatten().next().copied().unwrap_or(Node(0));
        is_missing.then(|| Match {
            price,
            triggers: triggers.into(),
            nodes: given.iter().map(|it| it.unwrap_or(any)).collect(),
            term: Some(id),
        })
    }

    fn all(&mut self, literals: &[Literal], scope: &[Option<Node>]) -> Odds {
        let mut odds = Odds::TRUE;
        for literal in literals {
            odds = odds.and(self.odds(literal, scope));
            if odds == Odds::TRUE.signed(false) {
                break;
            }
        }
        odds
    }

    fn odds(&mut self, literal: &Literal, scope: &[Option<Node>]) -> Odds {
        self.tries += 1;
        let entry = self.formulas.entry(literal.predicate);
        let odds = match entry.map(|entry| (entry.kind, &entry.parts)) {
            _ if self.tries > self.last_try => Odds(Price::PAIR, Price::PAIR),
            Some((Kind::Junction { value }, parts)) => {
                grow(|| self.all(parts, &given(literal, scope))).signed(value)
            }
            Some((Kind::Iff, parts)) => grow(|| {
                let given = given(literal, scope);
                self.odds(&parts[0], &given)
                    .iff(self.odds(&parts[1], &given))
            }),
            _ => {
                let mut nodes = Tuple::new();
                for &variable in &literal.variables {
                    let Some(&Some(node)) = scope.get(variable as usize) else {
                        return Odds::FREE;
                    };
                    nodes.push(node);
                }
                self.atom(literal.predicate, nodes)
            }
        };
        odds.signed(literal.holds)
    }

    fn atom(&mut self, predicate: Predicate, nodes: Tuple<Node>) -> Odds {
        if let Some(fact) = self.facts.find(predicate, &nodes) {
            return Odds::TRUE.signed(fact.holds());
        }
        let id = match (predicate, &nodes[..]) {
            (Predicate::Formula(id), _) => id,
            (Predicate::Equal, [u, v]) if u == v => return Odds::TRUE,
            (_, [u, v]) if u == v => return Odds::TRUE.signed(false),
            (Predicate::Equal, _) => return Odds::unlikely(Price::EQUATION),
            _ => return Odds::unlikely(Price::GUESS),
        };
        let entry = &self.formulas[id];
        let Kind::Block { value, .. } = entry.kind else {
            unreachable!("a connective is no atom")
        };
        let of_promise = match () {
            () if Some(predicate) == self.formulas.background.pair => {
                Odds(Price::DEFAULT, Price::EQUATION.and(Price::GUESS))
            }
            () => match self.witness(id, nodes) {
                Price::HOLDS => Odds::TRUE,
                _ if entry.defined(!value).is_some() => Odds(Price::DEFAULT, Price::EQUATION),
                Price::DEFAULT => Odds(Price::DEFAULT, Price::GUESS),
                _ => Odds::unlikely(Price::GUESS),
            },
        };
        of_promise.signed(value)
    }

    /// The price of the best witness among the nodes, if it needs no guess.
    fn witness(&mut self, block: FormulaId, nodes: Tuple<Node>) -> Price {
        let key = (block, nodes);
        if let Some(&price) = self.seen.get(&key) {
            return price;
        } else if self.depth >= self.options.look_through {
            return Price::GUESS;
        }
        self.depth += 1;
        let quantifier = self.quantifier(block);
        let matches = self.matches(&quantifier, &key.1, Price::DEFAULT);
        self.depth -= 1;
        let price = matches
            .iter()
            .map(|it| it.price)
            .min()
            .unwrap_or(Price::GUESS);
        self.seen.insert(key, price);
        price
    }
}

/// The leaders of a literal's variables.
fn given(literal: &Literal, scope: &[Option<Node>]) -> Scope {
    (literal.variables.iter())
        .map(|&it| scope.get(it as usize).copied().flatten())
        .collect()
}
