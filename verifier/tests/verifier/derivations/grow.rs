//! Proposes steps that are right or nearly so. Only the verifier decides which are kept.

use super::{Random, model::ARBITRARY};
use crate::script::assemble;
use hered_certs::Predicate::{Closed, Equal, Member};
use hered_certs::v2::{Certificate, Origin, Proof, Rule, Step};
use hered_certs::*;
use hered_verify::v2::verify;

/// Each block is bounded by its parameters, or binds one variable over a quantifier-free body.
const FORMULAS: &str = "
    formula True = and
    formula False = or
    formula Nested a b = and a in b, a != b, True
    formula Near a b = or a in b, b = a, b in a
    formula Both t a b = iff t in a, t in b
    formula Also t a b = implies t in a, t in b
    formula Subset a b = forall t: Also t a b
    formula Differ a b = exists t: !Both t a b
    formula Outside a = exists t: t !in a
    formula Above a b = and a in b
    formula Held a = exists t: Above a t
    formula Alone a = forall t: t = a
    formula Apart a = exists t: !Near t a
    formula Empty a = forall t: t !in a
    formula Pair s t a = and s in a, t in a, s != t
    formula Two a = exists s t: Pair s t a
    formula Step s t a b = and s in a, t in b, s != t
    formula Steps a b = exists s t: Step s t a b
    formula Small t a = implies t in a, !Two t
    formula Thin a = forall t: Small t a
    formula Mixed a b = iff !Subset a b, Empty b
    sentence True
    node a b c
    !True by Disjuncts";

const MOST_NODES: usize = 24;

pub struct Derivation {
    pub certificate: Certificate,
    random: Random,
}

impl Derivation {
    pub fn new(k: u32, seed: u64) -> Derivation {
        let certificate = assemble(&format!("k {k}\n{FORMULAS}")).certificate;
        Derivation {
            certificate,
            random: Random(seed),
        }
    }

    /// Proposes a step, and gives it back if the verifier accepts it.
    pub fn attempt(&mut self) -> Option<Step> {
        let Proof {
            nodes,
            atoms,
            steps,
            ..
        } = &self.certificate.proof;
        let before = (nodes.len(), atoms.len(), steps.len());
        let accepted = self.propose().filter(|step| self.accepts(step));
        let proof = &mut self.certificate.proof;
        if accepted.is_none() {
            proof.nodes.truncate(before.0);
            proof.atoms.truncate(before.1);
            proof.steps.truncate(before.2);
        }
        accepted
    }

    fn accepts(&mut self, step: &Step) -> bool {
        let steps = &mut self.certificate.proof.steps;
        steps.extend([step.clone(), steps[0].clone()]);
        let accepted = verify(&self.certificate).is_ok();
        self.certificate.proof.steps.pop();
        accepted
    }

    fn propose(&mut self) -> Option<Step> {
        let (facts, rule) = match self.random.below(13) {
            0..=2 => self.about_a_formula(),
            3 => self.about_a_node(),
            4 | 5 => self.impossible(),
            6 | 7 => self.split()?,
            8 => self.reuse(),
            9 => self.generic(),
            10 => self.least(),
            _ => self.about_an_image(),
        };
        let mut step = Step { facts, rule };
        if self.random.coin() {
            self.spoil(&mut step.facts);
        }
        Some(step)
    }

    fn spoil(&mut self, facts: &mut Vec<Fact>) {
        if facts.is_empty() {
            return;
        }
        let at = self.random.below(facts.len());
        let Atom {
            mut predicate,
            mut nodes,
        } = self.atom(facts[at]);
        match self.random.below(6) {
            0 => return facts[at] = !facts[at],
            1 => return drop(facts.drain(at..=at)),
            2 => return facts.swap(0, at),
            3 => nodes.reverse(),
            4 if nodes.len() == 2 => {
                predicate = self.random.pick(&[Member, Equal, Closed]).unwrap()
            }
            _ if nodes.is_empty() => {}
            _ => {
                let place = self.random.below(nodes.len());
                nodes[place] = self.node();
            }
        }
        facts[at] = self.fact(facts[at].holds(), predicate, &nodes);
    }

    /// The signs are random, so that this repeats nothing of the verifier's tables.
    fn about_a_formula(&mut self) -> (Vec<Fact>, Rule) {
        let id = self.random.below(self.certificate.statement.formulas.len());
        let Formula { arity, shape } = self.certificate.statement.formulas[id].clone();
        let mut scope = self.nodes(arity as usize);
        let claim = self.either(Predicate::Formula(FormulaId(id as u32)), &scope);
        let (mut parts, width) = (shape.parts(), shape.bound().len());
        let rule = match shape {
            Shape::Iff(_) => Rule::Biconditional,
            _ if width > 0 && self.random.coin() => {
                let at = self.nodes(width);
                scope.extend(&at);
                Rule::Instance { at }
            }
            _ if width > 0 => {
                scope.extend((0..width as u32).map(|index| self.witness(claim, index)));
                Rule::Witness
            }
            _ if parts.is_empty() || self.random.coin() => Rule::Disjuncts,
            _ => {
                let index = self.random.below(parts.len());
                parts = &parts[index..=index];
                Rule::Conjunct {
                    index: index as u32,
                }
            }
        };
        let mut facts = vec![claim];
        facts.extend(parts.iter().map(|part| self.part(part, &scope)));
        (facts, rule)
    }

    /// The earlier entries and the witness above the entry are not always the right ones.
    fn least(&mut self) -> (Vec<Fact>, Rule) {
        let (block, mut scope, shape) = self.block();
        let claim = self.either(block, &scope);
        let width = shape.bound().len();
        let index = self.random.below(width);
        let mut at = self.nodes(width);
        for (entry, node) in at.iter_mut().enumerate().take(index) {
            if self.random.below(4) > 0 {
                *node = self.witness(claim, entry as u32);
            }
        }
        let entry = self.mostly(index, width);
        let above = self.witness(claim, entry);
        let below = self.fact(true, Member, &[at[index], above]);
        scope.extend(&at);
        let body = self.part(&shape.parts()[0], &scope);
        let index = index as u32;
        (vec![claim, below, body], Rule::Least { at, index })
    }

    /// The block at x may have other parameters than the image has, or another formula.
    fn about_an_image(&mut self) -> (Vec<Fact>, Rule) {
        let (mut block, mut at, mut shape) = self.block();
        let (set, of) = (at[0], self.fact(true, block, &at).atom());
        let image = self.declare(Origin::Image { of });
        if self.random.below(6) == 0 {
            (block, at, shape) = self.block();
        }
        let (member, x) = (self.node(), self.node());
        let entry = self.mostly(0, shape.bound().len());
        if self.random.below(3) == 0 {
            at[0] = x;
            let claim = self.either(block, &at);
            let value = self.witness(claim, entry);
            let inside = self.fact(true, Member, &[x, set]);
            let outside = self.fact(false, Member, &[value, image]);
            return (vec![claim, inside, outside], Rule::Image);
        }
        let source = self.declare(Origin::Source { image, member });
        let mut facts = vec![self.fact(true, Member, &[member, image])];
        at[0] = if self.random.coin() { x } else { source };
        let claim = self.either(block, &at);
        match self.random.below(4) {
            0 => facts.push(self.fact(false, Member, &[source, set])),
            1 => facts.push(claim),
            _ => {
                let value = self.witness(claim, entry);
                facts.push(self.fact(true, Equal, &[source, at[0]]));
                facts.push(self.fact(false, Equal, &[member, value]));
            }
        }
        (facts, Rule::Source { source })
    }

    /// A block of quantifiers, nodes for its parameters, and its shape.
    fn block(&mut self) -> (Predicate, Vec<Node>, Shape) {
        let formulas = (0..).zip(&self.certificate.statement.formulas);
        let blocks = formulas.filter(|(_, formula)| !formula.shape.bound().is_empty());
        let (id, formula) = self.random.pick(&Vec::from_iter(blocks)).unwrap();
        let Formula { arity, shape } = formula.clone();
        (
            Predicate::Formula(FormulaId(id)),
            self.nodes(arity as usize),
            shape,
        )
    }

    /// Mostly the right entry of a witness, and sometimes any.
    fn mostly(&mut self, right: usize, width: usize) -> u32 {
        let any = self.random.below(width);
        self.random.pick(&[right, right, any]).unwrap() as u32
    }

    fn part(&mut self, part: &Part, scope: &[Node]) -> Fact {
        let nodes = part.arguments.iter().map(|slot| scope[slot.0 as usize]);
        self.either(part.predicate, &Vec::from_iter(nodes))
    }

    fn about_a_node(&mut self) -> (Vec<Fact>, Rule) {
        let (u, v, list) = (self.node(), self.node(), self.list());
        let listed = self.random.pick(&list).filter(|_| self.random.coin());
        match self.random.below(3) {
            0 => {
                let open = self.closed(false, v, &list);
                let witness = self.witness(open, 0);
                let fact = match listed {
                    Some(listed) => self.fact(true, Equal, &[witness, listed]),
                    None => self.fact(false, Member, &[witness, v]),
                };
                (vec![open, fact], Rule::Unlisted { witness })
            }
            1 => {
                let unequal = self.fact(false, Equal, &[u, v]);
                let w = self.witness(unequal, 0);
                let facts = vec![
                    unequal,
                    self.either(Member, &[w, u]),
                    self.either(Member, &[w, v]),
                ];
                (facts, Rule::Difference)
            }
            _ => {
                let set = self.declare(Origin::Set(list.clone()));
                let fact = match listed {
                    Some(listed) => self.fact(false, Member, &[listed, set]),
                    None => self.closed(false, set, &list),
                };
                (vec![fact], Rule::Set)
            }
        }
    }

    fn impossible(&mut self) -> (Vec<Fact>, Rule) {
        let (u, v, list) = (self.node(), self.node(), self.list());
        let mut facts = Vec::new();
        let rule = match self.random.below(5) {
            0 => {
                let fact = self.random.below(2 * self.certificate.proof.atoms.len());
                facts.extend([Fact(fact as u32), !Fact(fact as u32)]);
                Rule::Opposite
            }
            1 => {
                let edges = list.iter().zip(list.iter().cycle().skip(1));
                facts.extend(edges.map(|(&t, &next)| self.fact(true, Member, &[t, next])));
                Rule::Cycle { nodes: list }
            }
            2 => {
                facts.extend([
                    self.closed(true, v, &list),
                    self.fact(true, Member, &[u, v]),
                ]);
                facts.extend(list.iter().map(|&t| self.fact(false, Equal, &[u, t])));
                Rule::Stray { member: u }
            }
            3 => {
                facts.push(self.closed(false, v, &list));
                for (index, &t) in list.iter().enumerate() {
                    facts.push(self.fact(true, Member, &[t, v]));
                    facts.extend(
                        list[..index]
                            .iter()
                            .map(|&s| self.fact(false, Equal, &[s, t])),
                    );
                }
                Rule::Full
            }
            _ => {
                let other = self.list();
                facts.extend([self.closed(true, u, &list), self.closed(true, v, &other)]);
                facts.push(self.fact(false, Equal, &[u, v]));
                for (list, small, large) in [(list, u, v), (other, v, u)] {
                    for t in list {
                        let inside = self.random.coin();
                        facts.push(self.fact(
                            inside,
                            Member,
                            &[t, if inside { large } else { small }],
                        ));
                    }
                }
                Rule::Extensional
            }
        };
        self.detour(&mut facts);
        (facts, rule)
    }

    /// Perhaps replaces a node of the last fact by one that a new fact makes equal to it.
    fn detour(&mut self, facts: &mut Vec<Fact>) {
        let Some(last) = facts.last_mut().filter(|_| self.random.coin()) else {
            return;
        };
        let Atom {
            predicate,
            mut nodes,
        } = self.atom(*last);
        let Some(node) = nodes.last_mut() else { return };
        let alias = self.node();
        let equality = self.fact(true, Equal, &[alias, std::mem::replace(node, alias)]);
        *last = self.fact(last.holds(), predicate, &nodes);
        facts.push(equality);
    }

    /// Resolves an earlier step with up to three others.
    fn split(&mut self) -> Option<(Vec<Fact>, Rule)> {
        let (last, mut facts) = self.earlier();
        let mut cases = vec![last];
        for _ in 0..=self.random.below(3) {
            let steps = &self.certificate.proof.steps;
            let pivots = |step: &Step| {
                step.facts
                    .iter()
                    .copied()
                    .find(|&fact| facts.contains(&!fact))
            };
            let partners = (0..)
                .zip(steps)
                .filter_map(|(id, step)| Some((id, pivots(step)?)));
            let (id, pivot) = self.random.pick(&Vec::from_iter(partners))?;
            facts.retain(|&fact| fact != !pivot);
            facts.extend(
                steps[id as usize]
                    .facts
                    .iter()
                    .filter(|&&fact| fact != pivot),
            );
            cases.insert(0, StepId(id));
        }
        facts.sort();
        facts.dedup();
        Some((facts, Rule::Split { cases }))
    }

    /// The map may move nodes of any origin.
    fn reuse(&mut self) -> (Vec<Fact>, Rule) {
        let (lemma, mut facts) = self.earlier();
        let mut map: Vec<_> = self
            .list()
            .into_iter()
            .map(|from| (from, self.node()))
            .collect();
        map.sort();
        for fact in &mut facts {
            let Atom { predicate, nodes } = self.atom(*fact);
            let image = |node| {
                map.iter()
                    .find(|pair| pair.0 == node)
                    .map_or(node, |pair| pair.1)
            };
            *fact = self.fact(
                fact.holds(),
                predicate,
                &Vec::from_iter(nodes.into_iter().map(image)),
            );
        }
        (facts, Rule::Reuse { lemma, map })
    }

    /// Drops every fact on a tainted node, granted or not. It may overlook a set.
    fn generic(&mut self) -> (Vec<Fact>, Rule) {
        let (premise, mut facts) = self.earlier();
        let (mut built, mut tainted) = (Vec::new(), Vec::new());
        for (node, origin) in (0..).map(Node).zip(&self.certificate.proof.nodes) {
            let taint = match origin {
                Origin::Arbitrary if self.random.below(3) == 0 => true,
                Origin::Set(members)
                    if self.random.below(8) > 0
                        && members
                            .iter()
                            .all(|u| (u.0 as usize) < ARBITRARY || built.contains(u)) =>
                {
                    members.iter().any(|member| tainted.contains(member))
                }
                _ => continue,
            };
            built.push(node);
            tainted.extend(taint.then_some(node));
        }
        facts.retain(|&fact| {
            !self
                .atom(fact)
                .nodes
                .iter()
                .any(|node| tainted.contains(node))
        });
        (facts, Rule::Generic { premise, built })
    }

    fn earlier(&mut self) -> (StepId, Vec<Fact>) {
        let steps = &self.certificate.proof.steps;
        let id = self.random.below(steps.len());
        (StepId(id as u32), steps[id].facts.clone())
    }

    /// Mostly an arbitrary node, so that steps meet in common facts.
    fn node(&mut self) -> Node {
        let any = self.random.below(4) == 0;
        let among = if any {
            self.certificate.proof.nodes.len().min(MOST_NODES)
        } else {
            ARBITRARY
        };
        Node(self.random.below(among) as u32)
    }

    fn nodes(&mut self, count: usize) -> Vec<Node> {
        (0..count).map(|_| self.node()).collect()
    }

    fn list(&mut self) -> Vec<Node> {
        let length = self.random.below(4);
        self.nodes(length)
    }

    fn witness(&mut self, fact: Fact, index: u32) -> Node {
        self.declare(Origin::Witness {
            of: fact.atom(),
            index,
        })
    }

    fn declare(&mut self, origin: Origin) -> Node {
        Node(enter(&mut self.certificate.proof.nodes, origin))
    }

    fn atom(&self, fact: Fact) -> Atom {
        self.certificate.proof.atoms[fact.atom().0 as usize].clone()
    }

    fn closed(&mut self, holds: bool, set: Node, list: &[Node]) -> Fact {
        self.fact(holds, Closed, &[&[set], list].concat())
    }

    fn either(&mut self, predicate: Predicate, nodes: &[Node]) -> Fact {
        let holds = self.random.coin();
        self.fact(holds, predicate, nodes)
    }

    fn fact(&mut self, holds: bool, predicate: Predicate, nodes: &[Node]) -> Fact {
        let atom = Atom {
            predicate,
            nodes: nodes.to_vec(),
        };
        Fact::new(
            AtomId(enter(&mut self.certificate.proof.atoms, atom)),
            holds,
        )
    }
}

fn enter<T: PartialEq>(table: &mut Vec<T>, entry: T) -> u32 {
    let index = table.iter().position(|known| *known == entry);
    index.unwrap_or_else(|| {
        table.push(entry);
        table.len() - 1
    }) as u32
}
