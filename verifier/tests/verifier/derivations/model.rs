//! Evaluates facts on concrete sets of H_k, straight from the meaning of nodes and formulas.

use super::Random;
use hered_certs::v2::{Certificate, Origin};
use hered_certs::{Atom, Fact, Formula, Part, Predicate, Shape};
use std::collections::HashMap;

/// The first nodes of a derivation are arbitrary, and no others.
pub const ARBITRARY: usize = 3;

/// An index into [`Model::sets`].
type Set = usize;

pub struct Model {
    k: usize,
    random: Random,
    /// The sorted members of each set. No set is there twice.
    sets: Vec<Vec<Set>>,
    known_sets: HashMap<Vec<Set>, Set>,
    /// The values of the nodes, for each way to choose the arbitrary ones among the small sets.
    readings: Vec<Vec<Set>>,
    witnesses: HashMap<(Predicate, Vec<Set>), Vec<Set>>,
    truths: HashMap<(Predicate, Vec<Set>), bool>,
}

impl Model {
    pub fn new(k: u32, seed: u64) -> Model {
        let mut model = Model {
            k: k as usize,
            random: Random(!seed),
            sets: Vec::new(),
            known_sets: HashMap::new(),
            readings: Vec::new(),
            witnesses: HashMap::new(),
            truths: HashMap::new(),
        };
        // The first sets in Ackermann's order, and one of three members.
        let lists: [&[Set]; 7] = [&[], &[0], &[1], &[0, 1], &[2], &[0, 2], &[0, 1, 2]];
        let small = lists
            .into_iter()
            .filter(|members| members.len() <= k as usize);
        let small: Vec<_> = small.map(|members| model.set(members.to_vec())).collect();
        model.readings = tuples(&small, ARBITRARY);
        model
    }

    /// Whether some reading makes all the facts true.
    pub fn satisfies(&mut self, certificate: &Certificate, facts: &[Fact]) -> bool {
        let (formulas, proof) = (&certificate.statement.formulas, &certificate.proof);
        let mut readings = std::mem::take(&mut self.readings);
        let satisfied = readings.iter_mut().any(|values| {
            while let Some(origin) = proof.nodes.get(values.len()) {
                values.push(self.value(certificate, origin, values));
            }
            facts.iter().all(|fact| {
                let atom = &proof.atoms[fact.atom().0 as usize];
                self.holds(formulas, atom.predicate, arguments(atom, values)) == fact.holds()
            })
        });
        self.readings = readings;
        satisfied
    }

    fn set(&mut self, mut members: Vec<Set>) -> Set {
        members.sort();
        members.dedup();
        assert!(members.len() <= self.k, "a node is no set of H_{}", self.k);
        *self
            .known_sets
            .entry(members)
            .or_insert_with_key(|members| {
                self.sets.push(members.clone());
                self.sets.len() - 1
            })
    }

    fn value(&mut self, certificate: &Certificate, origin: &Origin, values: &[Set]) -> Set {
        let (formulas, proof) = (&certificate.statement.formulas, &certificate.proof);
        match *origin {
            Origin::Arbitrary => unreachable!(),
            Origin::Set(ref members) => {
                self.set(members.iter().map(|u| values[u.0 as usize]).collect())
            }
            Origin::Witness { of, index } => {
                let atom = &proof.atoms[of.0 as usize];
                self.chosen(formulas, atom.predicate, arguments(atom, values))[index as usize]
            }
            Origin::Image { of } => {
                let graph = self.graph(formulas, &proof.atoms[of.0 as usize], values);
                self.set(graph.into_iter().map(|(_, value)| value).collect())
            }
            Origin::Source { image, member } => {
                let Origin::Image { of } = proof.nodes[image.0 as usize] else {
                    panic!("a source is in no image");
                };
                let mut graph = self.graph(formulas, &proof.atoms[of.0 as usize], values);
                graph.retain(|&(_, value)| value == values[member.0 as usize]);
                let any = self.random.pick(values).unwrap();
                self.random.pick(&graph).map_or(any, |(source, _)| source)
            }
        }
    }

    /// For the atom B(a, p̄), each x ∈ a for which B(x, p̄) has a witness, with its first entry.
    fn graph(&mut self, formulas: &[Formula], atom: &Atom, values: &[Set]) -> Vec<(Set, Set)> {
        let (mut at, mut graph) = (arguments(atom, values), Vec::new());
        for x in self.sets[at[0]].clone() {
            at[0] = x;
            let tuple = self.chosen(formulas, atom.predicate, at.clone());
            if self.is_witness(formulas, atom.predicate, &at, &tuple) {
                graph.push((x, tuple[0]));
            }
        }
        graph
    }

    fn chosen(&mut self, formulas: &[Formula], predicate: Predicate, at: Vec<Set>) -> Vec<Set> {
        let key = (predicate, at);
        if !self.witnesses.contains_key(&key) {
            let tuple = self.choose(formulas, predicate, &key.1);
            self.witnesses.insert(key.clone(), tuple);
        }
        self.witnesses[&key].clone()
    }

    /// A random witness if there is any, and otherwise random sets. Then, entry by entry, it moves
    /// down to a member for as long as that leaves a witness. This is all that `Least` may assume,
    /// and is less than the least rank that the specification gives it.
    fn choose(&mut self, formulas: &[Formula], predicate: Predicate, at: &[Set]) -> Vec<Set> {
        let width = match predicate {
            Predicate::Formula(id) => formulas[id.0 as usize].shape.bound().len(),
            _ => 1,
        };
        let candidates = self.candidates(at);
        let mut witnesses = tuples(&candidates, width);
        let any = self.random.pick(&witnesses).unwrap();
        witnesses.retain(|tuple| self.is_witness(formulas, predicate, at, tuple));
        let Some(mut tuple) = self.random.pick(&witnesses) else {
            return any;
        };
        for entry in 0..width {
            loop {
                let mut lower = Vec::new();
                for &member in &self.sets[tuple[entry]] {
                    let rests = tuples(&candidates, width - entry - 1).into_iter();
                    lower.extend(rests.map(|rest| [&tuple[..entry], &[member], &rest].concat()));
                }
                lower.retain(|tuple| self.is_witness(formulas, predicate, at, tuple));
                match self.random.pick(&lower) {
                    Some(lower) => tuple = lower,
                    None => break,
                }
            }
        }
        tuple
    }

    fn is_witness(
        &mut self,
        formulas: &[Formula],
        predicate: Predicate,
        at: &[Set],
        tuple: &[Set],
    ) -> bool {
        let inside = |set: Set| self.sets[set].contains(&tuple[0]);
        match predicate {
            Predicate::Member => unreachable!(),
            Predicate::Equal => inside(at[0]) != inside(at[1]),
            Predicate::Closed => inside(at[0]) && !at[1..].contains(&tuple[0]),
            Predicate::Formula(id) => {
                let shape = &formulas[id.0 as usize].shape;
                let body = self.part(formulas, &shape.parts()[0], &[at, tuple].concat());
                body == matches!(shape, Shape::Exists(_))
            }
        }
    }

    /// A set of each quantifier-free type over `at`: those sets, their members, and each of their
    /// subsets with and without a new member. A quantifier that is bounded by one of them, or that
    /// stands alone over a quantifier-free body, need look no further.
    fn candidates(&mut self, at: &[Set]) -> Vec<Set> {
        let members = at.iter().flat_map(|&set| &self.sets[set]);
        let mut found: Vec<Set> = members.chain(at).copied().collect();
        if self.k > 0 {
            // A set is entered after its members, so the last of `at` is in none of the others.
            let last = at.iter().copied().max().unwrap_or(0);
            let new = self.set(vec![last]);
            let pool = [at, &[new]].concat();
            for mask in (0..1_u32 << pool.len())
                .filter(|mask| mask.count_ones() as usize <= self.k)
                .collect::<Vec<_>>()
            {
                let chosen = (0..pool.len()).filter(|bit| mask >> bit & 1 == 1);
                found.push(self.set(chosen.map(|bit| pool[bit]).collect()));
            }
        }
        found.push(0);
        found.sort();
        found.dedup();
        found
    }

    fn part(&mut self, formulas: &[Formula], part: &Part, scope: &[Set]) -> bool {
        let at = part.arguments.iter().map(|slot| scope[slot.0 as usize]);
        self.holds(formulas, part.predicate, at.collect()) != part.negated
    }

    fn holds(&mut self, formulas: &[Formula], predicate: Predicate, at: Vec<Set>) -> bool {
        let id = match predicate {
            Predicate::Member => return self.sets[at[1]].contains(&at[0]),
            Predicate::Equal => return at[0] == at[1],
            Predicate::Closed => return self.sets[at[0]].iter().all(|t| at[1..].contains(t)),
            Predicate::Formula(id) => id,
        };
        let key = (predicate, at);
        if let Some(&truth) = self.truths.get(&key) {
            return truth;
        }
        let mut value = |part| self.part(formulas, part, &key.1);
        let truth = match &formulas[id.0 as usize].shape {
            Shape::And(parts) => parts.iter().all(value),
            Shape::Or(parts) => parts.iter().any(value),
            Shape::Implies([premise, conclusion]) => !value(premise) || value(conclusion),
            Shape::Iff([left, right]) => value(left) == value(right),
            block => {
                let tuples = tuples(&self.candidates(&key.1), block.bound().len());
                let witness =
                    |tuple: &Vec<Set>| self.is_witness(formulas, predicate, &key.1, tuple);
                tuples.iter().any(witness) == matches!(block, Shape::Exists(_))
            }
        };
        self.truths.insert(key, truth);
        truth
    }
}

fn arguments(atom: &Atom, values: &[Set]) -> Vec<Set> {
    atom.nodes
        .iter()
        .map(|node| values[node.0 as usize])
        .collect()
}

fn tuples(sets: &[Set], width: usize) -> Vec<Vec<Set>> {
    (0..width).fold(vec![Vec::new()], |shorter, _| {
        let extend =
            |tuple: &Vec<Set>| Vec::from_iter(sets.iter().map(|&set| [tuple, &[set][..]].concat()));
        shorter.iter().flat_map(extend).collect()
    })
}
