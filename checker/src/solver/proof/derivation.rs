//! The record of one search or projection: its nodes, its atoms and every step that it took.

use crate::solver::formulas::{Entry, Literal, Tuple};
use crate::solver::interner::Interner;
use crate::solver::lemma::LemmaId;
use hered_certs::{AtomId, Fact, Node, Origin, Predicate, Rule, StepId};
use rustc_hash::FxHashMap;

/// Why a step's facts cannot all hold.
pub(in crate::solver) enum Why {
    /// A rule that is ready for the certificate.
    Rule(Rule),
    /// A `Split` on these steps, whose order is worked out only if the certificate needs it.
    Cases(Box<[StepId]>),
    /// A `Reuse`, with the node of each of the lemma's variables.
    Lemma(LemmaId, Box<[Node]>),
}

#[derive(Default)]
pub(in crate::solver) struct Derivation {
    pub origins: Vec<Origin>,
    /// Nodes that turned out to be other nodes.
    pub aliases: FxHashMap<Node, Node>,
    /// For a fact that follows from the search's goal alone, the step that says so. Later `Cases`
    /// use such facts without naming the step.
    pub settled: FxHashMap<Fact, StepId>,
    defined: FxHashMap<Origin, Node>,
    atoms: Interner<Predicate, Node>,
    /// Each step's reason, and where its facts end in `facts`.
    steps: Vec<(Why, usize)>,
    facts: Vec<Fact>,
    case_count: usize,
}

impl Derivation {
    pub fn bytes(&self) -> usize {
        let steps = self.steps.len() * size_of::<(Why, usize)>();
        self.atoms.bytes() + steps + 4 * (self.facts.len() + self.case_count)
    }

    pub fn arbitrary_node(&mut self) -> Node {
        self.origins.push(Origin::Arbitrary);
        Node(self.origins.len() as u32 - 1)
    }

    /// The one node with this origin.
    pub fn defined_node(&mut self, origin: Origin) -> Node {
        *self.defined.entry(origin).or_insert_with_key(|origin| {
            self.origins.push(origin.clone());
            Node(self.origins.len() as u32 - 1)
        })
    }

    pub fn find_node(&self, origin: &Origin) -> Option<Node> {
        self.defined.get(origin).copied()
    }

    pub fn witness(&mut self, of: AtomId, index: usize) -> Node {
        self.defined_node(Origin::Witness {
            of,
            index: index as u32,
        })
    }

    /// The node that `node` stands for.
    pub fn resolve(&self, node: Node) -> Node {
        self.aliases.get(&node).copied().unwrap_or(node)
    }

    pub fn atom_count(&self) -> usize {
        self.atoms.len()
    }

    pub fn atom(&self, atom: AtomId) -> (Predicate, &[Node]) {
        self.atoms.get(atom.0)
    }

    /// A fact's predicate, with a copy of its nodes.
    pub fn unpack(&self, fact: Fact) -> (Predicate, Tuple<Node>) {
        let (predicate, nodes) = self.atom(fact.atom());
        (predicate, Tuple::from_slice(nodes))
    }

    /// The fact that a predicate holds at some nodes.
    pub fn fact(&mut self, predicate: Predicate, nodes: &[Node]) -> Fact {
        let atom = match (predicate, nodes) {
            (Predicate::Equal, &[u, v]) if v < u => self.atoms.intern(predicate, &[v, u]),
            _ => self.atoms.intern(predicate, nodes),
        };
        Fact::new(AtomId(atom), true)
    }

    pub fn literal(&mut self, literal: &Literal, scope: &[Node]) -> Fact {
        Fact::new(
            self.fact(literal.predicate, &literal.at(scope)).atom(),
            literal.holds,
        )
    }

    pub fn member(&mut self, member: Node, set: Node) -> Fact {
        self.fact(Predicate::Member, &[member, set])
    }

    pub fn equal(&mut self, u: Node, v: Node) -> Fact {
        self.fact(Predicate::Equal, &[u, v])
    }

    pub fn closed(&mut self, set: Node, list: &[Node]) -> Fact {
        let nodes: Tuple<Node> = std::iter::once(set).chain(list.iter().copied()).collect();
        self.fact(Predicate::Closed, &nodes)
    }

    /// The rule by which all its parts give a junction.
    pub fn disjuncts(&mut self, entry: &Entry) -> Rule {
        let instance = |width| Rule::Instance {
            at: vec![self.defined_node(Origin::Set(Vec::new())); width],
        };
        entry.unused.map_or(Rule::Disjuncts, instance)
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub fn step(&self, id: StepId) -> (&[Fact], &Why) {
        let start =
            id.0.checked_sub(1)
                .map_or(0, |before| self.steps[before as usize].1);
        let (why, end) = &self.steps[id.0 as usize];
        (&self.facts[start..*end], why)
    }

    pub fn push(&mut self, facts: &[Fact], why: Why) -> StepId {
        self.case_count += match &why {
            Why::Cases(cases) => cases.len(),
            Why::Lemma(_, nodes) => nodes.len(),
            Why::Rule(_) => 0,
        };
        self.facts.extend_from_slice(facts);
        self.steps.push((why, self.facts.len()));
        StepId(self.steps.len() as u32 - 1)
    }
}
