//! Turns a theorem's script into steps.
//!
//! The hints give ground steps, and CDCL with congruence closure does the rest. Connectives are
//! unfolded a level at a time, and only while the facts so far can all hold.

use super::script::{Hint, Theorems};
use super::table::{Bound, Variable};
use crate::solver::base::{
    Derivation, Formulas, Interrupted, Kind, Literal, Log, Oracle, Subproof, Terms, TheoremId,
    Tuple, Why, map_tuple,
};
use crate::solver::cdcl::{Cdcl, Reason, Refutation};
use crate::solver::theory::{
    Classes, Congruence, connective_steps, difference, image_step, source_steps, truism,
};
use hered_certs::v2::{Origin, Rule};
use hered_certs::{AtomId, Fact, Node};
use rustc_hash::FxHashMap;

/// The steps that a script gives.
struct Reader<'r> {
    formulas: &'r Formulas,
    theorems: &'r Theorems,
    terms: Terms,
    nodes: FxHashMap<Variable, Node>,
    steps: Vec<(Tuple<Fact>, Why)>,
}

/// A script that fails is a bug. It interrupts the proof, so that the solver can go on without rewriting.
pub fn prove(
    oracle: &mut Oracle,
    theorems: &Theorems,
    id: TheoremId,
) -> Result<Subproof, Interrupted> {
    let (formulas, theorem) = (oracle.formulas, &theorems[id]);
    let mut reader = Reader {
        formulas,
        theorems,
        terms: Terms::default(),
        nodes: FxHashMap::default(),
        steps: Vec::new(),
    };
    let variables = reader.nodes(&theorem.variables).to_vec();
    let facts = Vec::from_iter(theorem.facts.iter().map(|it| reader.fact(it)));
    if let Some(&fact) = facts.iter().find(|&&fact| facts.contains(&!fact)) {
        let (terms, mut log) = (reader.terms, Log::default());
        let opposite = log.rule(&[fact, !fact], Rule::Opposite);
        let last = log.split(&facts, [opposite]);
        return Ok(Subproof {
            derivation: Derivation { terms, log },
            last,
            variables,
        });
    }
    theorem.script.iter().for_each(|hint| reader.read(hint));
    let mut ground = Ground {
        terms: reader.terms,
        cdcl: Cdcl::new(facts[0], oracle.options),
        classes: Classes::default(),
    };
    ground.add(reader.steps);
    ground.cdcl.trail.push(facts[0], Reason::Decision);
    let mut unfolded = 0;
    let refutation = loop {
        let atoms = ground.terms.atom_count() as u32;
        oracle.tick(atoms as usize)?;
        if unfolded == atoms {
            debug_assert!(false, "the script does not prove {:?}", theorem.facts);
            log::warn!("a rewrite has no proof");
            return Err(Interrupted);
        }
        let mut steps = Vec::new();
        for atom in (std::mem::replace(&mut unfolded, atoms)..atoms).map(AtomId) {
            if let Some(entry) = formulas.entry(ground.terms.atom(atom).0)
                && !matches!(entry.kind, Kind::Block { .. })
            {
                let add = |facts: &[Fact], rule| steps.push((facts.into(), Why::Rule(rule)));
                connective_steps(&mut ground.terms, atom, entry, add);
            }
        }
        ground.add(steps);
        if let Some(refutation) = ground.refute(oracle, &facts[1..])? {
            break refutation;
        }
    };
    let (terms, mut log) = (ground.terms, ground.cdcl.log);
    let last = log.split(&facts, refutation.cases);
    Ok(Subproof {
        derivation: Derivation { terms, log },
        last,
        variables,
    })
}

struct Ground<'g> {
    terms: Terms,
    cdcl: Cdcl<'g>,
    classes: Classes,
}

impl Ground<'_> {
    fn add(&mut self, steps: Vec<(Tuple<Fact>, Why)>) {
        self.classes.grow(self.terms.origins.len());
        for atom in
            (self.cdcl.trail.atom_count() as u32..self.terms.atom_count() as u32).map(AtomId)
        {
            self.cdcl.add_atom();
            self.classes.add_atom(self.terms.atom(atom).1, true);
            if let Some((fact, rule)) = truism(&self.terms, atom) {
                self.cdcl.add_step(&[fact], rule);
            }
        }
        for (facts, why) in steps {
            self.cdcl.introduce(&facts, why);
        }
    }

    /// Refutes the goal and the premises, unless there is a way to give every atom a value.
    fn refute(
        &mut self,
        oracle: &mut Oracle,
        premises: &[Fact],
    ) -> Result<Option<Refutation>, Interrupted> {
        let (cdcl, theory) = (
            &mut self.cdcl,
            &mut Congruence(&mut self.classes, &self.terms),
        );
        let (mut refutation, mut next) = (cdcl.restart(premises, theory), 0);
        while refutation.is_none() {
            if let Some(conflict) = cdcl.propagate(theory) {
                oracle.tick(1)?;
                (refutation, next) = (cdcl.learn(conflict, theory), 0);
                continue;
            }
            let mut atoms = (next..self.terms.atom_count() as u32).map(AtomId);
            let Some(open) = atoms.find(|&atom| cdcl.trail.fact_on(atom).is_none()) else {
                break;
            };
            next = open.0;
            let fact = cdcl.hottest_fact().unwrap_or(Fact::new(open, false));
            cdcl.decide(fact, theory);
        }
        Ok(refutation)
    }
}

impl Reader<'_> {
    fn node(&mut self, variable: Variable) -> Node {
        *(self.nodes.entry(variable)).or_insert_with(|| self.terms.arbitrary_node())
    }

    fn nodes(&mut self, variables: &[Variable]) -> Tuple<Node> {
        map_tuple(variables, |variable| self.node(variable))
    }

    fn fact(&mut self, literal: &Literal) -> Fact {
        let nodes = self.nodes(&literal.variables);
        Fact::new(
            self.terms.fact(literal.predicate, &nodes).atom(),
            literal.holds,
        )
    }

    fn rule(&mut self, facts: &[Fact], rule: Rule) {
        self.steps.push((facts.into(), Why::Rule(rule)));
    }

    fn read(&mut self, hint: &Hint) {
        match *hint {
            Hint::Name(ref block) => self.name(block),
            Hint::At(ref block) => self.instantiate(block),
            Hint::Least {
                ref promise,
                index,
                member,
            } => {
                let witness = promise.variables[index];
                let lower = promise.rename(|it| if it == witness { member } else { it });
                let facts = [
                    self.fact(&promise.literal),
                    self.fact(&Literal::member(member, witness)),
                    self.body(&lower),
                ];
                let at = self.nodes(&lower.variables).to_vec();
                self.rule(
                    &facts,
                    Rule::Least {
                        at,
                        index: index as u32,
                    },
                );
            }
            Hint::Passage(ref legs) => {
                self.pass(
                    legs.iter()
                        .map(|it| (&it.from[..], &it.between[..], &it.to[..])),
                );
                self.pass(
                    legs.iter()
                        .rev()
                        .map(|it| (&it.to[..], &it.between[..], &it.from[..])),
                );
            }
            Hint::Let(variable, other) => {
                let node = self.node(other);
                self.nodes.insert(variable, node);
            }
            Hint::Use(id, ref at) => {
                let at = self.nodes(at);
                self.steps
                    .push(self.theorems[id].applied(id, &at, &mut self.terms));
            }
            Hint::Differ(variable, [u, v]) => {
                let unequal = self.fact(&!&Literal::equal(u, v));
                let (witness, cases) = difference(&mut self.terms, unequal);
                self.nodes.insert(variable, witness);
                cases
                    .iter()
                    .for_each(|facts| self.rule(facts, Rule::Difference));
            }
            Hint::Set(variable, ref members) => {
                let members = self.nodes(members);
                let set = self.terms.defined_node(Origin::Set(members.to_vec()));
                self.nodes.insert(variable, set);
                let mut facts =
                    Vec::from_iter(members.iter().map(|&it| self.terms.member(it, set)));
                facts.push(self.terms.closed(set, &members));
                facts
                    .into_iter()
                    .for_each(|fact| self.rule(&[!fact], Rule::Set));
            }
            Hint::Member(member, set) => self.ask_member(member, set),
            Hint::Bound(set, ref members) => self.bound(set, members),
            Hint::Chain(ref links) => self.chain(links),
            Hint::Image(variable, ref promise) => {
                let of = self.fact(promise).atom();
                self.nodes
                    .insert(variable, self.terms.defined_node(Origin::Image { of }));
            }
            Hint::IntoImage { image, argument } => {
                let (image, argument) = (self.node(image), self.node(argument));
                let facts = image_step(&mut self.terms, self.formulas, image, argument);
                self.rule(&facts, Rule::Image);
            }
            Hint::Source {
                source,
                image,
                member,
            } => self.name_source(source, image, member),
        }
    }

    fn name(&mut self, block: &Bound) {
        if block.variables.is_empty() {
            return;
        }
        let promise = self.fact(&block.literal);
        for (index, &variable) in block.variables.iter().enumerate() {
            self.nodes
                .insert(variable, self.terms.witness(promise.atom(), index));
        }
        let body = self.body(block);
        self.rule(&[promise, !body], Rule::Witness);
    }

    fn instantiate(&mut self, block: &Bound) {
        if block.variables.is_empty() {
            return;
        }
        let (facts, at) = (
            [!self.fact(&block.literal), self.body(block)],
            self.nodes(&block.variables),
        );
        self.rule(&facts, Rule::Instance { at: at.to_vec() });
    }

    /// Goes through the legs of a passage in one direction.
    fn pass<'l>(&mut self, legs: impl Iterator<Item = (&'l [Bound], &'l [Hint], &'l [Bound])>) {
        let mut reached: Option<&Bound> = None;
        for (from, between, to) in legs {
            match reached.replace(&to[0]) {
                Some(reached) => {
                    let nodes = self.nodes(&reached.variables);
                    self.nodes
                        .extend(from[0].variables.iter().copied().zip(nodes));
                }
                None => self.name(&from[0]),
            }
            from[1..].iter().for_each(|it| self.name(it));
            between.iter().for_each(|it| self.read(it));
            to[1..].iter().for_each(|it| self.instantiate(it));
        }
        reached.into_iter().for_each(|it| self.instantiate(it));
    }

    fn body(&mut self, block: &Bound) -> Fact {
        let scope = self.nodes(&[&block.literal.variables[..], &block.variables].concat());
        let entry = self
            .formulas
            .entry(block.literal.predicate)
            .expect("it is a block");
        self.terms.literal(&entry.parts[0], &scope)
    }

    fn ask_member(&mut self, member: Variable, set: Variable) {
        let (member, set) = (self.node(member), self.node(set));
        if let Origin::Set(listed) = self.terms.origins[set].clone() {
            self.stray(member, set, &listed);
        }
    }

    fn stray(&mut self, member: Node, set: Node, listed: &[Node]) {
        let mut facts = vec![
            self.terms.closed(set, listed),
            self.terms.member(member, set),
        ];
        facts.extend(listed.iter().map(|&it| !self.terms.equal(member, it)));
        self.rule(&facts, Rule::Stray { member });
    }

    fn bound(&mut self, set: Variable, members: &[Variable]) {
        let (set, members) = (self.node(set), self.nodes(members));
        let (&last, listed) = members.split_last().expect("there are k + 1");
        let mut facts = vec![!self.terms.closed(set, listed)];
        for (place, &member) in listed.iter().enumerate() {
            facts.push(self.terms.member(member, set));
            facts.extend(
                listed[..place]
                    .iter()
                    .map(|&it| !self.terms.equal(it, member)),
            );
        }
        self.rule(&facts, Rule::Full);
        self.stray(last, set, listed);
    }

    fn chain(&mut self, links: &[Variable]) {
        let links = self.nodes(links);
        for (start, end) in (1..links.len()).flat_map(|end| (0..end).map(move |start| (start, end)))
        {
            let edges = links[start..=end].windows(2);
            let mut facts = Vec::from_iter(edges.map(|it| self.terms.member(it[0], it[1])));
            facts.push(self.terms.equal(links[start], links[end]));
            self.rule(
                &facts,
                Rule::Cycle {
                    nodes: links[start..end].to_vec(),
                },
            );
        }
    }

    fn name_source(&mut self, variable: Variable, image: Variable, member: Variable) {
        let (image, member) = (self.node(image), self.node(member));
        let (source, steps) = source_steps(&mut self.terms, self.formulas, [member, image], None);
        self.nodes.insert(variable, source);
        steps
            .iter()
            .for_each(|facts| self.rule(facts, Rule::Source { source }));
    }
}
