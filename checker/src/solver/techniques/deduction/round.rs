//! One round of deduction: lists the moves that the branch calls for, and makes the cheapest.

use super::facts::Facts;
use super::matching::{Match, Matcher, Quantifiers};
use super::moves::Move;
use super::patterns::Quantifier;
use super::price::Price;
use crate::solver::base::{Interrupted, Literal, Oracle, Tuple};
use crate::solver::techniques::Witnesses;
use crate::solver::theory::{Completion, Structure};
use hered_certs::v2::Origin;
use hered_certs::{Fact, FormulaId, Node, Predicate};
use rustc_hash::FxHashSet;

/// So many tries of matching count as a step.
const TRIES_PER_STEP: usize = 16;
/// An induction hypothesis is matched on at most so many later variables.
const FREE_ENTRIES: usize = 2;

#[derive(Default)]
pub struct Deduction {
    facts: Facts,
    quantifiers: Quantifiers,
    laws: Vec<Quantifier>,
    news: bool,
}

/// The cheapest moves so far, each with its triggers.
struct Offers<'o, 'a> {
    structure: &'o Structure<'a>,
    facts: &'o Facts,
    cost: u32,
    moves: Vec<(Move<'a>, Tuple<Fact>)>,
}

impl Deduction {
    /// Returns whether it made any move.
    pub fn advance(
        &mut self,
        structure: &mut Structure,
        oracle: &mut Oracle,
        witnesses: &mut Witnesses,
        completion: &Completion,
    ) -> Result<bool, Interrupted> {
        let (formulas, options) = (structure.formulas, structure.options);
        let due = unkept(structure, witnesses, completion);
        let is_pair =
            |it: &Fact| Some(structure.terms.atom(it.atom()).0) == formulas.background.pair;
        let (pairs, others): (Vec<Fact>, Vec<Fact>) = due.into_iter().partition(is_pair);
        if !others.is_empty() {
            for promise in others {
                Move::Keep(promise).make(structure, oracle, witnesses, &[]);
            }
            return Ok(true);
        }
        self.facts.gather(structure);
        self.laws.extend(
            formulas.background.laws[self.laws.len()..]
                .iter()
                .map(|law| {
                    let (given, width) = (
                        &law.facts[..law.facts.len() - 1],
                        law.variables.len() as u32,
                    );
                    Quantifier::new(
                        formulas,
                        given.to_vec(),
                        given,
                        0..width,
                        options.pattern_parts,
                    )
                }),
        );
        let mut matcher = Matcher::new(formulas, options, &self.facts, &mut self.quantifiers);
        let mut offers = Offers {
            structure,
            facts: &self.facts,
            cost: options.dearest_step,
            moves: Vec::new(),
        };
        for (place, law) in self.laws.iter().enumerate() {
            offers.law(&mut matcher, place, law);
        }
        let counted = offers.claims(&mut matcher, oracle)?;
        if options.induction && options.format_2 {
            for &promise in completion.promises.iter().chain([&structure.cdcl.goal]) {
                if let Some(body) = witnesses.kept_body(structure, promise) {
                    offers.least(&mut matcher, promise, body);
                }
            }
        }
        for promise in pairs {
            let nodes = structure.terms.atom(promise.atom()).1;
            offers.add(Price::PAIR, nodes, || (Move::Keep(promise), Tuple::new()));
        }
        oracle.tick(
            matcher.tries / TRIES_PER_STEP - counted + structure.cdcl.agenda.relevant.len() / 4,
        )?;
        let (moves, steps) = (offers.moves, structure.cdcl.log.len());
        log::trace!("{} moves at the price {}", moves.len(), offers.cost);
        let any = !moves.is_empty();
        for (choice, mut triggers) in moves {
            if let Move::Instance(denial, at) = &choice {
                let alive = witnesses.triggers(structure, *denial, at);
                structure.grow();
                triggers.extend(alive.into_iter().filter(|&it| structure.is_relevant(it)));
            }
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
}

fn replaced(nodes: &[Node], place: u32, node: Node) -> Tuple<Node> {
    let mut nodes = Tuple::from_slice(nodes);
    nodes[place as usize] = node;
    nodes
}

/// The promises that are not kept, nor the same modulo equality as one that is.
fn unkept(structure: &Structure, witnesses: &Witnesses, completion: &Completion) -> Vec<Fact> {
    let (kept, mut due): (Vec<Fact>, Vec<Fact>) =
        (completion.promises.iter()).partition(|&&it| witnesses.is_kept(structure, it));
    if !due.is_empty() {
        let mut covered =
            FxHashSet::from_iter(kept.iter().map(|&it| structure.modulo_equality(it)));
        due.retain(|&it| covered.insert(structure.modulo_equality(it)));
    }
    due
}

impl<'a> Offers<'_, 'a> {
    fn cost_of(&self, price: Price, nodes: &[Node]) -> u32 {
        match price {
            Price::HOLDS => 0,
            Price::FAILS => u32::MAX,
            _ => {
                self.facts.depth(nodes)
                    + 1
                    + price.capped(Price::PAIR).guesses() * self.structure.options.guess_cost
            }
        }
    }

    fn add(
        &mut self,
        price: Price,
        nodes: &[Node],
        offer: impl FnOnce() -> (Move<'a>, Tuple<Fact>),
    ) {
        let cost = self.cost_of(price, nodes);
        if cost < self.cost {
            self.cost = cost;
            self.moves.clear();
        }
        if cost == self.cost {
            self.moves.push(offer());
        }
    }

    fn law(&mut self, matcher: &mut Matcher, place: usize, quantifier: &Quantifier) {
        let law = &self.structure.formulas.background.laws[place];
        let given = &law.facts[..law.facts.len() - 1];
        for Match {
            price,
            triggers,
            nodes,
            term,
        } in matcher.matches(quantifier, &[], Price::HOLDS)
        {
            if term.is_none()
                && price == Price::HOLDS
                && matcher.price(&law.facts[given.len()], &nodes) != Price::FAILS
            {
                let (price, depth) = if law.is_guess {
                    (Price::GUESS, &nodes[..])
                } else {
                    (Price::DEFAULT, &[][..])
                };
                let last = self.structure.terms.find(&law.facts[given.len()], &nodes);
                if !last.is_some_and(|it| self.structure.is_relevant(!it)) {
                    self.add(price, depth, || (Move::Law(place, nodes.clone()), triggers));
                }
            }
        }
    }

    /// Offers what the denials and the inequalities call for. Returns the steps that it counted.
    fn claims(&mut self, matcher: &mut Matcher, oracle: &mut Oracle) -> Result<usize, Interrupted> {
        let mut counted = 0;
        for (fact, predicate, nodes) in self.facts.all() {
            match predicate {
                Predicate::Equal if !fact.holds() => self.difference(fact, nodes),
                Predicate::Formula(block)
                    if self.structure.promises_witness(fact) == Some(false)
                        && !self.structure.is_outer(fact) =>
                {
                    self.instances(matcher, fact, block, nodes);
                    self.images(fact, block);
                    let steps = matcher.tries / TRIES_PER_STEP;
                    oracle.tick(steps - std::mem::replace(&mut counted, steps))?;
                }
                _ => {}
            }
        }
        Ok(counted)
    }

    fn instances(
        &mut self,
        matcher: &mut Matcher,
        denial: Fact,
        block: FormulaId,
        parameters: &[Node],
    ) {
        let (quantifier, dearest) = (
            matcher.quantifier(block),
            Price(self.structure.options.dearest_guess),
        );
        let is_pair = self.structure.formulas.background.pair == Some(Predicate::Formula(block));
        for Match {
            price,
            mut triggers,
            nodes,
            term,
        } in matcher.matches(&quantifier, parameters, dearest)
        {
            triggers.push(denial);
            let Some(definition) = term else {
                let at = &nodes[parameters.len()..];
                if !self.is_denied(denial, at) {
                    self.add(price, &nodes, || {
                        (Move::Instance(denial, at.to_vec()), triggers)
                    });
                }
                continue;
            };
            self.term(definition, nodes, price, triggers);
        }
        // Enumerative instantiation: where no pattern fits, any node may do.
        let any_node = Price::EQUATION;
        if quantifier.variables.len() == 1 && !is_pair && self.structure.options.enumeration {
            for &node in self.facts.nodes() {
                let nodes = [parameters, &[node]].concat();
                if self.cost_of(any_node, &nodes) <= self.cost {
                    let price = matcher.price(&quantifier.conjuncts[0], &nodes);
                    if price <= Price::DEFAULT && !self.is_denied(denial, &[node]) {
                        self.add(any_node, &nodes, || {
                            (
                                Move::Instance(denial, vec![node]),
                                Tuple::from_slice(&[denial]),
                            )
                        });
                    }
                }
            }
        }
        for definition in quantifier.terms.iter().filter(|_| !is_pair) {
            let given = Vec::from_iter(
                definition
                    .variables
                    .iter()
                    .map(|&it| parameters.get(it as usize).copied()),
            );
            if let Some(Match {
                price,
                triggers,
                nodes,
                term: Some(id),
            }) = matcher.missing_term(definition, &given, Price::HOLDS, &[denial])
            {
                self.term(id, nodes, price, triggers);
            }
        }
    }

    fn term(
        &mut self,
        definition: FormulaId,
        nodes: Tuple<Node>,
        price: Price,
        triggers: Tuple<Fact>,
    ) {
        let promise = self
            .structure
            .formulas
            .background
            .terms
            .get(&definition)
            .map(|it| &it.promise);
        if promise.is_some_and(|it| {
            self.facts.find(it.predicate, &it.at(&nodes)).is_none() && !it.variables.is_empty()
        }) {
            self.add(price.and(Price::GUESS), &nodes, || {
                (Move::Term(definition, nodes.clone()), triggers)
            });
        }
    }

    /// Tries the guessed images for a denial, and says what the members of those are.
    fn images(&mut self, denial: Fact, block: FormulaId) {
        let Structure {
            formulas, terms, ..
        } = self.structure;
        let parameters = terms.atom(denial.atom()).1;
        for promise in formulas.background.images.get(&block).into_iter().flatten() {
            let image = terms
                .find(promise, parameters)
                .and_then(|it| terms.find_node(&Origin::Image { of: it.atom() }));
            match image.filter(|&it| self.is_denied(denial, &[it])) {
                Some(image) => self.members_of_image(image, promise, parameters),
                None => self.add(Price::GUESS, parameters, || {
                    (
                        Move::Image(denial, promise, parameters.into()),
                        Tuple::from_slice(&[denial]),
                    )
                }),
            }
        }
    }

    fn members_of_image(&mut self, image: Node, promise: &Literal, parameters: &[Node]) {
        let (structure, facts, terms) = (self.structure, self.facts, &self.structure.terms);
        let (mut nodes, members) = (facts.leaders(&promise.at(parameters)), |set| {
            facts.like(Predicate::Member, true, &[None, Some(set)])
        });
        let is_value = |member: Node, argument: Node| {
            let claim = terms.find(
                promise,
                &replaced(parameters, promise.variables[0], argument),
            );
            let value = claim.and_then(|it| {
                terms.find_node(&Origin::Witness {
                    of: it.atom(),
                    index: 0,
                })
            });
            value.is_some_and(|value| {
                structure.classes.root(value) == structure.classes.root(member)
            })
        };
        let own = facts.leaders(&[image])[0];
        for (edge, ends) in members(nodes[0]) {
            nodes[0] = ends[0];
            let has_none = facts
                .find(promise.predicate, &nodes)
                .is_some_and(|it| it.holds() != promise.holds);

            if !has_none && !members(own).any(|it| is_value(it.1[0], ends[0])) {
                self.add(Price::DEFAULT, ends, || {
                    (
                        Move::IntoImage {
                            argument: ends[0],
                            image,
                        },
                        Tuple::from_slice(&[edge]),
                    )
                });
            }
        }
        for (edge, ends) in members(own) {
            let source = terms.find_node(&Origin::Source {
                image,
                member: ends[0],
            });
            let twin = source.map(|it| facts.leaders(&[it])[0]);
            if !members(facts.leaders(&promise.at(parameters))[0])
                .any(|it| is_value(ends[0], it.1[0]))
            {
                self.add(Price::DEFAULT, ends, || {
                    (
                        Move::Source {
                            edge: [ends[0], image],
                            twin,
                        },
                        Tuple::from_slice(&[edge]),
                    )
                });
            }
        }
    }

    /// Whether the branch denies a claim's body at some nodes. Its price can hide that, when the
    /// tries run out or a part of it is looked up.
    fn is_denied(&self, claim: Fact, at: &[Node]) -> bool {
        let Structure { terms, .. } = self.structure;
        let body = self
            .structure
            .entry(claim)
            .and_then(|it| terms.find(&it.parts[0], &[terms.atom(claim.atom()).1, at].concat()));
        body.is_some_and(|body| self.structure.is_relevant(!body))
    }

    /// Extensionality, unless a member is known to tell the two apart.
    fn difference(&mut self, unequal: Fact, nodes: &[Node]) {
        let has_more = |set: Node, other: Node| {
            let mut members = self.facts.like(Predicate::Member, true, &[None, Some(set)]);
            members.any(|(_, edge)| {
                edge[0] == other
                    || self
                        .facts
                        .find(Predicate::Member, &[edge[0], other])
                        .is_some_and(|it| !it.holds())
            })
        };
        if !has_more(nodes[0], nodes[1])
            && !has_more(nodes[1], nodes[0])
            && !self.structure.is_outer(unequal)
        {
            self.add(Price::GUESS, nodes, || {
                (Move::Differ(unequal), Tuple::from_slice(&[unequal]))
            });
        }
    }

    /// The induction hypothesis of each witness of a promise, at each of its members.
    fn least(&mut self, matcher: &mut Matcher, promise: Fact, body: Fact) {
        let (terms, of) = (&self.structure.terms, promise.atom());
        // The witness of a difference is any member, and its own members have no bearing on it.
        let Some(entry) = self
            .structure
            .entry(promise)
            .filter(|it| it.defined(!promise.holds()).is_none())
        else {
            return;
        };
        let witnesses = Vec::from_iter(
            (0..).map_while(|index| terms.find_node(&Origin::Witness { of, index })),
        );
        let mut scope = self.facts.leaders(&[terms.atom(of).1, &witnesses].concat());
        let Predicate::Formula(block) = terms.atom(of).0 else {
            return;
        };
        let quantifier = matcher.quantifier(block);
        for index in 0..witnesses.len() {
            let place = entry.arity as usize + index;
            let witness = scope[place];
            for (edge, nodes) in self
                .facts
                .like(Predicate::Member, true, &[None, Some(witness)])
            {
                scope[place] = nodes[0];
                let mut tries = vec![(matcher.price(&entry.parts[0], &scope), scope.clone())];
                if (1..=FREE_ENTRIES).contains(&(scope.len() - place - 1)) {
                    let matches = matcher.matches(&quantifier, &scope[..=place], Price::DEFAULT);
                    tries.extend(
                        matches
                            .into_iter()
                            .filter(|it| it.term.is_none())
                            .map(|it| (it.price, it.nodes)),
                    );
                }
                for (price, nodes) in tries.into_iter().filter(|it| it.0 != Price::FAILS) {
                    let at = [&witnesses[..index], &nodes[place..]].concat();
                    if !self.is_denied(promise, &at) {
                        let price = if price == Price::HOLDS {
                            price
                        } else {
                            price.and(Price::GUESS)
                        };
                        let least = Move::Least {
                            promise,
                            at,
                            index: index as u32,
                        };
                        self.add(price, &nodes, || (least, Tuple::from_slice(&[body, edge])));
                    }
                }
            }
            scope[place] = witness;
        }
    }
}
