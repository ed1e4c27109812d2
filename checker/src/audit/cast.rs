//! What the nodes of one section are called. No two that may differ have the same name.

use super::claims::Pen;
use super::condense::Script;
use super::moves::{Kind, Move};
use super::names::Names;
use super::outline::Outliner;
use super::routine::Look;
use super::section::Term;
use super::tables::{Role, Tables};
use super::telling::Telling;
use crate::export::{Binding, Expr, Place, Relation, unmarked};
use crate::formula::{Junction, Var};
use crate::stack;
use hered_certs::v2::{Origin, Rule};
use hered_certs::{AtomId, Fact, Node, StepId};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::rc::Rc;

/// A set that no variable stands for is written out if it has at most this many characters.
const LONGEST_TERM: usize = 14;

/// The most sets that are spelt out within one term.
const MOST_SPELT: usize = 40;

pub(super) type Terms = SmallVec<[Term; 4]>;

pub(super) struct Cast<'a> {
    pub telling: Telling<'a>,
    tables: &'a Tables,
    pen: Pen<'a>,
    names: Names<'a>,
    /// The variable of the sentence that a node stands for.
    labels: FxHashMap<Node, &'a str>,
    generic: FxHashSet<Node>,
    terms: FxHashMap<Node, Term>,
    tuples: FxHashMap<AtomId, Rc<[Term]>>,
    /// The sets that have no name, and are written out.
    unnamed: FxHashSet<Node>,
    /// Terms that stand in the place of names, for the time being.
    aliases: FxHashMap<Role, Term>,
}

/// What is kept from one section to the next.
pub(super) struct Repertoire<'a> {
    telling: Telling<'a>,
    /// For a witness that is named first in a section: its names, and those that are then taken.
    openings: FxHashMap<AtomId, (Rc<[Term]>, Names<'a>)>,
    /// What the section of each lemma calls the nodes of its facts.
    parameters: FxHashMap<StepId, Vec<(Node, Term)>>,
    outliner: Option<Outliner<'a>>,
}

impl<'a> Repertoire<'a> {
    pub fn new(telling: Telling<'a>) -> Repertoire<'a> {
        Repertoire {
            telling,
            openings: FxHashMap::default(),
            parameters: FxHashMap::default(),
            outliner: None,
        }
    }

    /// Names the nodes in the order in which the moves mention them, but the auxiliary ones last.
    pub fn cast(&mut self, script: &Script) -> Cast<'a> {
        let (tables, moves) = (self.telling.tables, &script.moves[..]);
        let mut cast = Cast::new(self.telling);
        if self.telling.voice.routine.is_some() {
            let givens = moves
                .iter()
                .take_while(|it| matches!(it.kind, Kind::Given(_)));
            let (givens, rest) = moves.split_at(givens.count());
            self.name(&mut cast, givens, |_| true);
            self.name(&mut cast, rest, |node| !script.is_auxiliary(tables, node));
            if !script.has_auxiliary() {
                return cast;
            }
        }
        self.name(&mut cast, moves, |_| true);
        cast
    }

    pub fn parameters(&mut self, lemma: StepId) -> &[(Node, Term)] {
        if !self.parameters.contains_key(&lemma) {
            let tables = self.telling.tables;
            let facts = &tables.step(lemma).facts;
            let given = |&fact: &Fact| Move {
                level: 0,
                step: lemma,
                kind: Kind::Given(fact),
            };
            // In the core language a later move can give a name to a given set.
            let moves = match self.telling.voice.routine {
                Some(_) => facts.iter().map(given).collect(),
                None => (self.outliner.get_or_insert_with(|| Outliner::new(tables))).outline(lemma),
            };
            let (mut cast, mut seen) = (Cast::new(self.telling), FxHashSet::default());
            self.name(&mut cast, &moves, |_| true);
            let named = (tables.nodes_of(facts))
                .filter(|&node| seen.insert(tables.role(node)) && cast.has_name(node))
                .map(|node| (node, cast.term(node).clone()));
            self.parameters.insert(lemma, named.collect());
        }
        &self.parameters[&lemma]
    }

    fn name(&mut self, cast: &mut Cast<'a>, moves: &[Move], is_due: impl Fn(Node) -> bool) {
        moves.iter().for_each(|next| cast.find_labels(next));
        for next in moves {
            next.mentions(cast.tables, &mut |node| {
                if !cast.knows(node) && is_due(node) {
                    self.name_node(cast, node);
                }
            });
        }
    }

    fn name_node(&mut self, cast: &mut Cast<'a>, node: Node) {
        if cast.knows(node) {
            return;
        }
        let tables = cast.tables;
        stack::grow(|| {
            tables
                .parents(node)
                .iter()
                .for_each(|&it| self.name_node(cast, it))
        });
        let label = cast.labels.get(&node).copied();
        let term = match tables.origin(node) {
            Origin::Witness { of, .. } => return self.name_witness(cast, *of),
            Origin::Arbitrary if cast.is_generic(node) => cast.names.bind(label.unwrap_or("g")),
            Origin::Arbitrary => cast.names.bind(label.unwrap_or("u")),
            Origin::Image { .. } => cast.names.bind(label.unwrap_or("m")),
            Origin::Source { .. } => cast.names.bind(label.unwrap_or("x")),
            Origin::Set(members) => {
                let term = cast.listing(members);
                let is_short = label.is_none() && unmarked(&term).count() <= LONGEST_TERM;
                match is_short || members.is_empty() {
                    true => {
                        cast.unnamed.insert(node);
                        term
                    }
                    false => cast.names.bind(label.unwrap_or("s")),
                }
            }
        };
        cast.terms.insert(node, term.into());
    }

    fn name_witness(&mut self, cast: &mut Cast<'a>, of: AtomId) {
        let labels = cast.tables.bound(Fact::new(of, true));
        let bind = |names: &mut Names| -> Rc<[Term]> {
            let label = |index| labels.get(index).map_or("w", String::as_str);
            (0..labels.len().max(1))
                .map(|it| names.bind(label(it)).into())
                .collect()
        };
        let tuple = if cast.terms.is_empty() && cast.tuples.is_empty() {
            // Each lemma of a proof by clause learning starts with all variables of the problem.
            let opening = || (bind(&mut cast.names), cast.names.frozen());
            let (tuple, names) = self.openings.entry(of).or_insert_with(opening);
            cast.names = names.clone();
            tuple.clone()
        } else {
            bind(&mut cast.names)
        };
        cast.tuples.insert(of, tuple);
    }
}

impl<'a> Cast<'a> {
    fn new(telling: Telling<'a>) -> Cast<'a> {
        Cast {
            telling,
            tables: telling.tables,
            pen: telling.pen(),
            names: telling.voice.claims.names(),
            labels: FxHashMap::default(),
            generic: FxHashSet::default(),
            terms: FxHashMap::default(),
            tuples: FxHashMap::default(),
            unnamed: FxHashSet::default(),
            aliases: FxHashMap::default(),
        }
    }

    pub fn is_generic(&self, node: Node) -> bool {
        self.generic.contains(&node)
    }

    /// The names of the witness of an atom.
    pub fn tuple(&self, of: AtomId) -> &Rc<[Term]> {
        &self.tuples[&of]
    }

    /// A node's name, or the set that it is.
    pub fn term(&self, node: Node) -> &Term {
        let role = self.tables.role(node);
        match (self.aliases.get(&role), role) {
            (Some(alias), _) => alias,
            (None, Role::Node(node)) => &self.terms[&node],
            (None, Role::Witness(of, index)) => &self.tuples[&of][index as usize],
        }
    }

    pub fn terms(&self, nodes: &[Node]) -> Terms {
        nodes.iter().map(|&node| self.term(node).clone()).collect()
    }

    pub fn has_name(&self, node: Node) -> bool {
        !self.unnamed.contains(&node)
    }

    /// Calls a set by a term, or by its name again. It gives the term from before.
    pub fn alias(&mut self, role: Role, term: Option<Term>) -> Option<Term> {
        match term {
            Some(term) => self.aliases.insert(role, term),
            None => self.aliases.remove(&role),
        }
    }

    pub fn write(&self, fact: Fact, place: Place, out: &mut String) {
        let atom = self.tables.atom(fact);
        (self.pen).fact(
            atom.predicate,
            fact.holds(),
            &self.terms(&atom.nodes),
            place,
            out,
        );
    }

    pub fn fact(&self, fact: Fact) -> String {
        let mut text = String::new();
        self.write(fact, Place::Alone, &mut text);
        text
    }

    /// `{x ∈ a | φ}`, if an image is a separation.
    pub fn separation(&self, of: AtomId) -> Option<String> {
        let (tables, claim) = (self.tables, Fact::new(of, true));
        let (condition, nodes) = (tables.separation(of)?, &tables.atom(claim).nodes);
        let class = Expr::Class(Box::new(Binding {
            variables: vec![(
                Var(nodes.len() as u32),
                tables.bound(claim)[0].as_str().into(),
            )],
            bound: Some((Relation::Member, Expr::Variable(Var(0)))),
            body: Expr::junction(Junction::And, condition.iter().map(Expr::of).collect()),
        }));
        Some(self.pen.term(&class, &self.terms(nodes)))
    }

    /// A new name for a member of an image's domain, and the image's block at it.
    pub fn block_at_member(&mut self, of: AtomId) -> (String, String) {
        let atom = &self.tables.atoms[of.0 as usize];
        let (member, mut text) = (self.names.bind("x"), String::new());
        let mut terms = self.terms(&atom.nodes);
        terms[0] = member.as_str().into();
        (self.pen).fact(atom.predicate, true, &terms, Place::Alone, &mut text);
        (member, text)
    }

    /// `{a, b}`, or `∅`.
    pub fn listing(&self, members: &[Node]) -> String {
        let places = (0..members.len() as u32).map(|place| Expr::Variable(Var(place)));
        self.pen
            .term(&Expr::Set(places.collect()), &self.terms(members))
    }

    /// A set with the built sets in it spelt out, as pairs, numerals and towers where they are.
    /// It comes with the nodes that are left in it.
    pub fn spelt(&self, node: Node) -> (String, Vec<Node>) {
        if let Origin::Image { of } = *self.tables.origin(node)
            && let Some(class) = self.separation(of)
        {
            return (class, Vec::new());
        }
        let mut leaves = Vec::new();
        let tree = self.spell(node, &mut leaves, &mut { MOST_SPELT });
        (self.pen.term(&tree, &self.terms(&leaves)), leaves)
    }

    fn spell(&self, node: Node, leaves: &mut Vec<Node>, room: &mut usize) -> Expr {
        match (
            self.tables.origin(node),
            self.telling.voice.claims.vocabulary(),
        ) {
            (Origin::Set(members), Some(vocabulary)) if members.len() <= *room => {
                *room -= members.len();
                vocabulary.set(
                    members
                        .iter()
                        .map(|&it| self.spell(it, leaves, room))
                        .collect(),
                )
            }
            _ => {
                leaves.extend((!leaves.contains(&node)).then_some(node));
                let place = leaves.iter().position(|&it| it == node).unwrap_or_default();
                Expr::Variable(Var(place as u32))
            }
        }
    }

    fn knows(&self, node: Node) -> bool {
        match self.tables.role(node) {
            Role::Node(node) => self.terms.contains_key(&node),
            Role::Witness(of, _) => self.tuples.contains_key(&of),
        }
    }

    fn find_labels(&mut self, next: &Move) {
        let (tables, step) = (self.tables, self.tables.step(next.step));
        let (claims, routine) = (&self.telling.voice.claims, &self.telling.voice.routine);
        match (next.kind, &step.rule) {
            (Kind::Choose, Rule::Generic { built, .. }) => {
                let is_generic = |node: &&Node| *tables.origin(**node) == Origin::Arbitrary;
                self.generic.extend(built.iter().filter(is_generic));
            }
            (Kind::Infer(_) | Kind::Close, Rule::Instance { at }) => {
                // A variable inside notation is none that the reader knows.
                let claim = step.facts[0];
                if routine
                    .as_ref()
                    .is_none_or(|it| it.look(tables, claim) == Look::Quantifier)
                {
                    for (&node, label) in at.iter().zip(tables.bound(claim)) {
                        self.labels.entry(node).or_insert(label);
                    }
                }
            }
            (Kind::Given(fact) | Kind::Case(fact) | Kind::Infer(fact), _) => {
                let Some(id) = tables.formula_of(fact) else {
                    return;
                };
                for (index, &node) in tables.atom(fact).nodes.iter().enumerate() {
                    // A set that is built gets a variable's name only by being chosen for it.
                    if *tables.origin(node) == Origin::Arbitrary
                        && !self.is_generic(node)
                        && let Some(label) = claims.label(id, index)
                    {
                        self.labels.entry(node).or_insert(label);
                    }
                }
            }
            _ => {}
        }
    }
}
