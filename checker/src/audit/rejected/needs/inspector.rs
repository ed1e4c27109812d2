//! The questions that are asked of a step's facts. Each fails with what it needed and found.

use crate::audit::rejected::exhibit::{Exhibit, Literal};
use crate::audit::tables::Role;
use hered_certs::Predicate::{self, Closed, Equal};
use hered_certs::v2::Origin;
use hered_certs::{Fact, Node, Part, Shape};

pub struct Mismatch {
    pub needed: String,
    pub found: String,
}

pub type Met<T = ()> = Result<T, Mismatch>;

pub fn unless<T>(value: Option<T>, texts: impl FnOnce() -> [String; 2]) -> Met<T> {
    value.ok_or_else(|| {
        let [needed, found] = texts();
        Mismatch { needed, found }
    })
}

pub fn require(holds: bool, texts: impl FnOnce() -> [String; 2]) -> Met {
    unless(holds.then_some(()), texts)
}

pub fn relation(predicate: Predicate, holds: bool, nodes: [Role; 2]) -> Literal {
    let nodes = nodes.to_vec();
    Literal {
        predicate,
        holds,
        nodes,
    }
}

/// The fact that gives a part a value, with these nodes for the variables of its formula.
pub fn giving(part: &Part, value: bool, scope: &[Role]) -> Literal {
    Literal {
        predicate: part.predicate,
        holds: value != part.negated,
        nodes: part
            .arguments
            .iter()
            .map(|it| scope[it.0 as usize])
            .collect(),
    }
}

pub fn roles(nodes: &[Node]) -> Vec<Role> {
    nodes.iter().copied().map(Role::Node).collect()
}

pub struct Inspector<'a> {
    pub exhibit: &'a Exhibit<'a>,
    pub facts: &'a [Fact],
    pub literals: Vec<Literal>,
}

impl<'a> Inspector<'a> {
    pub fn exist(&self, nodes: &[Node]) -> Met {
        (nodes.iter()).try_for_each(|&node| self.origin(node, "a node", Some).map(drop))
    }

    pub fn origin<T>(
        &self,
        node: Node,
        what: &str,
        test: impl FnOnce(&'a Origin) -> Option<T>,
    ) -> Met<T> {
        let exhibit = self.exhibit;
        let texts = || {
            [
                format!("{} to be {what}", exhibit.node(node)),
                exhibit.definition(node),
            ]
        };
        unless(exhibit.origin(node).and_then(test), texts)
    }

    pub fn count(&self, count: usize) -> Met {
        let facts = |count| format!("{count} fact{}", if count == 1 { "" } else { "s" });
        require(self.facts.len() == count, || {
            [count, self.facts.len()].map(facts)
        })
    }

    /// What a test makes of a fact, which has to be of some kind.
    pub fn kind<'s, T>(
        &'s self,
        place: usize,
        what: &str,
        test: impl FnOnce(&'s Literal) -> Option<T>,
    ) -> Met<T> {
        let found = || {
            self.facts
                .get(place)
                .map_or("no such fact".into(), |&it| self.exhibit.fact(it))
        };
        let texts = || [format!("fact {place} to be {what}"), found()];
        unless(self.literals.get(place).and_then(test), texts)
    }

    fn fits(&self, found: Role, wanted: Role) -> bool {
        let (Role::Node(node), Role::Witness(of, index)) = (found, wanted) else {
            return found == wanted;
        };
        self.exhibit.origin(node) == Some(&Origin::Witness { of, index })
    }

    pub fn node_is(&self, node: Node, wanted: Role) -> Met {
        let Role::Witness(of, index) = wanted else {
            return Ok(());
        };
        let test = |_| self.fits(Role::Node(node), wanted).then_some(());
        self.origin(node, &format!("W({}, {index})", of.0), test)
    }

    pub fn either(&self, literals: &[Literal]) -> String {
        let texts = literals.iter().take(8).map(|it| self.exhibit.literal(it));
        Vec::from_iter(texts).join(", or ")
    }

    /// The fact at a place is one of these.
    pub fn is(&self, place: usize, either: &[Literal]) -> Met {
        let is_it = |found: &Literal, wanted: &Literal| {
            let fit = |(&found, &wanted)| self.fits(found, wanted);
            let nodes = || found.nodes.iter();
            (found.predicate, found.holds) == (wanted.predicate, wanted.holds)
                && found.nodes.len() == wanted.nodes.len()
                && (nodes().zip(&wanted.nodes).all(fit)
                    || found.predicate == Equal && nodes().rev().zip(&wanted.nodes).all(fit))
        };
        match self.literals.get(place) {
            Some(found) if either.iter().any(|wanted| is_it(found, wanted)) => Ok(()),
            _ => self.kind(place, &self.either(either), |_| None),
        }
    }

    pub fn pair(
        &self,
        place: usize,
        predicate: Predicate,
        holds: bool,
        what: &str,
    ) -> Met<[Role; 2]> {
        self.kind(place, what, |it| {
            ((it.predicate, it.holds) == (predicate, holds)).then(|| [it.nodes[0], it.nodes[1]])
        })
    }

    pub fn list(&self, place: usize, holds: bool) -> Met<(Role, &[Role])> {
        let what = format!("of the form v {} {{…}}", if holds { "⊆" } else { "⊈" });
        self.kind(place, &what, |it| {
            ((it.predicate, it.holds) == (Closed, holds)).then(|| (it.nodes[0], &it.nodes[1..]))
        })
    }

    pub fn witness(&self, entry: u32) -> Role {
        Role::Witness(self.facts[0].atom(), entry)
    }

    pub fn shape(&self, literal: &Literal) -> Option<&'a Shape> {
        match literal.predicate {
            Predicate::Formula(id) => Some(&self.exhibit.formulas[id.0 as usize].shape),
            _ => None,
        }
    }

    pub fn node_at(&self, place: usize, entry: usize) -> Node {
        self.exhibit.proof.atoms[self.facts[place].atom().0 as usize].nodes[entry]
    }
}
