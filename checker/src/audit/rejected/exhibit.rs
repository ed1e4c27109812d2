//! Writes the facts of a proof whose tables are well formed, but whose steps may refer to anything.
//! Nodes are called by their numbers.

use crate::audit::claims::{Claims, called_in};
use crate::audit::section::Term;
use crate::audit::tables::Role;
use crate::export::Place;
use hered_certs::v2::{Origin, Proof, Rule};
use hered_certs::{AtomId, Fact, Formula, Node, Predicate};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// The most nodes, and the most abbreviations, that the legend explains.
const MOST_EXPLAINED: usize = 12;

/// A fact that need not be in the table. A witness stands for any node of that origin.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Literal {
    pub predicate: Predicate,
    pub holds: bool,
    pub nodes: Vec<Role>,
}

pub struct Exhibit<'a> {
    pub formulas: &'a [Formula],
    pub proof: &'a Proof,
    claims: Claims,
    /// The nodes that have been written.
    shown: RefCell<BTreeSet<Node>>,
}

impl<'a> Exhibit<'a> {
    pub fn new(formulas: &'a [Formula], proof: &'a Proof) -> Exhibit<'a> {
        let (claims, shown) = (Claims::plain(formulas), RefCell::default());
        Exhibit {
            formulas,
            proof,
            claims,
            shown,
        }
    }

    pub fn origin(&self, node: Node) -> Option<&'a Origin> {
        self.proof.nodes.get(node.0 as usize)
    }

    /// What a fact says, if its atom exists.
    pub fn read(&self, fact: Fact) -> Option<Literal> {
        let atom = self.proof.atoms.get(fact.atom().0 as usize)?;
        Some(Literal {
            predicate: atom.predicate,
            holds: fact.holds(),
            nodes: atom.nodes.iter().copied().map(Role::Node).collect(),
        })
    }

    pub fn node(&self, node: Node) -> String {
        self.shown.borrow_mut().insert(node);
        format!("#{}", node.0)
    }

    pub fn nodes(&self, nodes: &[Node]) -> String {
        Vec::from_iter(nodes.iter().map(|&node| self.node(node))).join(", ")
    }

    pub fn literal(&self, literal: &Literal) -> String {
        let term = |role: &Role| match *role {
            Role::Node(node) => Term::from(self.node(node)),
            Role::Witness(of, index) => format!("W({}, {index})", of.0).into(),
        };
        let (terms, mut text) = (
            Vec::from_iter(literal.nodes.iter().map(term)),
            String::new(),
        );
        let pen = self.claims.pen(false);
        pen.fact(
            literal.predicate,
            literal.holds,
            &terms,
            Place::Alone,
            &mut text,
        );
        text
    }

    pub fn fact(&self, fact: Fact) -> String {
        match self.read(fact) {
            Some(literal) => self.literal(&literal),
            None => format!("about atom {}, which does not exist", fact.atom().0),
        }
    }

    /// A rule with its arguments.
    pub fn rule(&self, rule: &Rule) -> String {
        let arguments = match rule {
            Rule::Conjunct { index } => format!("part {index}"),
            Rule::Instance { at: nodes } | Rule::Cycle { nodes } => self.nodes(nodes),
            Rule::Unlisted { witness: node }
            | Rule::Stray { member: node }
            | Rule::Source { source: node } => self.node(*node),
            Rule::Split { cases } => {
                let cases = Vec::from_iter(cases.iter().map(|case| case.0.to_string()));
                format!("steps {}", cases.join(", "))
            }
            Rule::Reuse { lemma, map } => {
                let pair = |&(from, to)| format!(", {} := {}", self.node(from), self.node(to));
                format!(
                    "step {}{}",
                    lemma.0,
                    String::from_iter(map.iter().map(pair))
                )
            }
            Rule::Generic { premise, built } => {
                format!("step {}; {}", premise.0, self.nodes(built))
            }
            Rule::Least { at, index } => format!("{}; entry {index}", self.nodes(at)),
            _ => return rule.name().into(),
        };
        format!("{}({arguments})", rule.name())
    }

    /// What a node is.
    pub fn definition(&self, node: Node) -> String {
        let atom = |of: &AtomId| format!("atom {}, {}", of.0, self.fact(Fact::new(*of, true)));
        let what = match self.origin(node) {
            None => "no node".into(),
            Some(Origin::Arbitrary) => "arbitrary".into(),
            Some(Origin::Set(members)) => format!("the set {{{}}}", self.nodes(members)),
            Some(Origin::Witness { of, index }) => {
                format!(
                    "W({}, {index}), entry {index} of the witness of {}",
                    of.0,
                    atom(of)
                )
            }
            Some(Origin::Image { of }) => format!("the image for {}", atom(of)),
            Some(&Origin::Source { image, member }) => {
                format!(
                    "the source of {} in {}",
                    self.node(member),
                    self.node(image)
                )
            }
        };
        format!("{} is {what}", self.node(node))
    }

    /// The nodes that have been written, and the abbreviations in these rows.
    pub fn legend(&self, rows: &[String]) -> Vec<String> {
        let shown = self.shown.take().into_iter().take(MOST_EXPLAINED);
        let mut legend = Vec::from_iter(shown.map(|node| self.definition(node)));
        let mut due = BTreeSet::from_iter(rows.iter().chain(&legend).flat_map(|it| called_in(it)));
        for _ in 0..MOST_EXPLAINED {
            let Some(id) = due.pop_last() else { break };
            let definition = self.claims.pen(false).definition(id);
            due.extend(called_in(&definition).filter(|&inner| inner != id));
            legend.push(definition);
        }
        legend
    }
}
