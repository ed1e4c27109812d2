//! Words the moves of an outline, and introduces each set before its first mention.

use super::cast::{Cast, Role, mentions, parents};
use super::claims::set;
use super::moves::{Kind, Move};
use super::outline::outline;
use super::pictures::Mark;
use super::reasons::reason;
use super::section::{Line, LineKind, Parameters};
use super::tables::Tables;
use crate::stack;
use hered_certs::{AtomId, Fact, Node, Origin, Predicate, Rule, StepId};
use rustc_hash::FxHashMap;

pub(super) fn narrate(tables: &Tables, root: StepId, parameters: &mut Parameters) -> Vec<Line> {
    let moves = outline(tables, root);
    let mut narrator = Narrator {
        tables,
        cast: &Cast::new(tables, &moves),
        parameters,
        current: moves[0],
        lines: Vec::new(),
        marks: Vec::new(),
        stated: FxHashMap::default(),
        trail: Vec::new(),
        cases: Vec::new(),
    };
    let givens = (moves.iter()).take_while(|it| matches!(it.kind, Kind::Given(_)));
    narrator.introduce(&Vec::from_iter(givens.flat_map(|it| mentions(tables, it))));
    moves.into_iter().for_each(|next| narrator.tell(next));
    narrator.lines
}

/// Something that a line has put in place, until its case is closed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stated {
    Fact(Fact),
    Set(Role),
}

struct Narrator<'a> {
    tables: &'a Tables,
    cast: &'a Cast<'a>,
    parameters: &'a mut Parameters,
    current: Move,
    lines: Vec<Line>,
    /// For the next line.
    marks: Vec<Mark>,
    /// The number of the line for each.
    stated: FxHashMap<Stated, usize>,
    trail: Vec<Stated>,
    /// For each open case, its line's index and the length of the trail before it.
    cases: Vec<(usize, usize)>,
}

impl Narrator<'_> {
    fn tell(&mut self, next: Move) {
        self.current = next;
        let nodes = mentions(self.tables, &next);
        match next.kind {
            Kind::Choose => return self.choose_generic(&nodes),
            Kind::Infer(fact) if self.take_witness(fact) => return,
            Kind::Otherwise(_) => {}
            _ => self.introduce(&nodes),
        }
        match next.kind {
            Kind::Given(fact) => drop(self.fact(LineKind::Given, "Suppose ", fact)),
            Kind::Granted(fact) => self.fact(LineKind::Fact, "", fact).reason = "generic".into(),
            Kind::Case(fact) => {
                self.cases.push((self.lines.len(), self.trail.len()));
                self.fact(LineKind::Case, "Case ", fact);
            }
            Kind::Otherwise(fact) => {
                let case = self.close_case();
                self.introduce(&nodes);
                self.fact(LineKind::Fact, "So ", fact).reason = format!("case {case} is closed");
            }
            Kind::Infer(fact) => self.infer(Some(fact)),
            Kind::Close | Kind::Choose => self.infer(None),
        }
    }

    fn line(&mut self, kind: LineKind, text: String) -> &mut Line {
        let Move { level, step, .. } = self.current;
        self.lines.push_mut(Line {
            number: self.lines.len() + 1,
            level,
            kind,
            text,
            reason: String::new(),
            from: Vec::new(),
            axiom: None,
            lemma: None,
            step,
            rule: self.tables.step(step).rule.name(),
            marks: std::mem::take(&mut self.marks),
            formula: None,
        })
    }

    /// Notes that the next line states this.
    fn state(&mut self, stated: Stated) {
        if let Stated::Set(role) = stated {
            (self.marks).push(Mark::Node(role, self.cast.called(role).into()));
        }
        self.stated.insert(stated, self.lines.len() + 1);
        self.trail.push(stated);
    }

    fn line_of(&self, fact: Fact) -> Option<usize> {
        self.stated.get(&Stated::Fact(fact)).copied()
    }

    fn is_new(&self, node: Node) -> bool {
        !self.stated.contains_key(&Stated::Set(self.cast.role(node)))
    }

    fn fact(&mut self, kind: LineKind, start: &str, fact: Fact) -> &mut Line {
        self.state(Stated::Fact(fact));
        (self.marks).extend(Mark::of(self.tables, self.cast, fact));
        self.about(fact, kind, format!("{start}{}", self.cast.fact(fact)))
    }

    /// A line whose text has this fact in it.
    fn about(&mut self, fact: Fact, kind: LineKind, text: String) -> &mut Line {
        let predicate = self.tables.atom(fact).predicate;
        let line = self.line(kind, text);
        if let Predicate::Formula(id) = predicate {
            line.formula = Some(id);
        }
        line
    }

    /// The line for a step that gives a fact, or else a contradiction.
    fn infer(&mut self, gain: Option<Fact>) {
        let step = self.current.step;
        let facts = self.tables.step(step).facts.iter();
        let mut from = Vec::from_iter(facts.filter_map(|&fact| self.line_of(fact)));
        from.sort_unstable();
        from.dedup();
        let why = reason(self.tables, self.cast, self.parameters, step, gain);
        let line = match gain {
            Some(fact) => self.fact(LineKind::Fact, "", fact),
            None => self.line(LineKind::Contradiction, "Contradiction".into()),
        };
        (line.from, line.reason, line.axiom, line.lemma) = (from, why.text, why.axiom, why.lemma);
    }

    /// Forgets what the innermost case stated, says what closed it, and gives its number.
    fn close_case(&mut self) -> usize {
        let (index, before) = self.cases.pop().expect("a case is open");
        for stated in self.trail.drain(before..) {
            self.stated.remove(&stated);
        }
        let last = &self.lines[self.lines.len() - 1];
        let means = match (&last.axiom, last.lemma) {
            (Some(axiom), _) => format!(" by {axiom}"),
            (_, Some(lemma)) => format!(" by lemma {}", lemma.0),
            _ => String::new(),
        };
        self.lines[index].reason = format!("closed{means} at line {}", last.number);
        index + 1
    }

    /// Tells a Witness step as "Take x with …", if it is the first to mention x.
    fn take_witness(&mut self, gain: Fact) -> bool {
        let step = self.tables.step(self.current.step);
        let (Rule::Witness, &[claim, _]) = (&step.rule, &step.facts[..]) else {
            return false;
        };
        let first = Stated::Set(Role::Witness(claim.atom(), 0));
        let is_witness =
            |node| matches!(self.cast.role(node), Role::Witness(of, _) if of == claim.atom());
        let takes =
            self.tables.nodes_of(&[gain]).any(is_witness) && !self.stated.contains_key(&first);
        let Some(from) = self.line_of(claim).filter(|_| takes) else {
            return false;
        };
        let start = format!("Take {} with ", self.state_witness(claim.atom()));
        self.fact(LineKind::Let, &start, gain).from = vec![from];
        true
    }

    fn choose_generic(&mut self, nodes: &[Node]) {
        // Generic sets depend on all others that they are compared with, so those come first.
        self.arbitrary(nodes, false);
        self.arbitrary(nodes, true);
        self.introduce(nodes);
    }

    fn introduce(&mut self, nodes: &[Node]) {
        self.arbitrary(nodes, false);
        for &node in nodes {
            if self.is_new(node) {
                stack::grow(|| self.introduce(parents(self.tables, node)));
                match self.tables.origin(node) {
                    Origin::Set(members) => self.set(node, members),
                    Origin::Witness { of, .. } => self.witness(*of),
                    Origin::Arbitrary => self.arbitrary(&[node], true),
                }
            }
        }
    }

    /// One line for the new arbitrary nodes that are generic, or for those that are not.
    fn arbitrary(&mut self, nodes: &[Node], generic: bool) {
        let mut names = Vec::new();
        for &node in nodes {
            let is_arbitrary = *self.tables.origin(node) == Origin::Arbitrary;
            if is_arbitrary && self.cast.is_generic(node) == generic && self.is_new(node) {
                self.state(Stated::Set(Role::Node(node)));
                names.push(self.cast.term(node));
            }
        }
        let kind = match (names.len(), generic) {
            (0, _) => return,
            (1, false) => "any set",
            (_, false) => "any sets",
            (1, true) => "a generic set",
            (_, true) => "generic sets",
        };
        let line = self.line(LineKind::Let, format!("Let {} be {kind}", names.join(", ")));
        if generic {
            line.reason = "by V_k, as towers of singletons".into();
            line.axiom = Some("V_k".into());
        }
    }

    fn set(&mut self, node: Node, members: &[Node]) {
        self.state(Stated::Set(Role::Node(node)));
        self.marks.extend(Mark::of_set(self.cast, node, members));
        if self.cast.has_name(node) {
            let (name, value) = (self.cast.term(node), set(&self.cast.terms(members)));
            let line = self.line(LineKind::Let, format!("Let {name} = {value}"));
            (line.reason, line.axiom) = ("by V_k".into(), Some("V_k".into()));
        }
    }

    fn state_witness(&mut self, of: AtomId) -> String {
        let (cast, tuple) = (self.cast, self.cast.tuple(of));
        tuple.iter().for_each(|&role| self.state(Stated::Set(role)));
        Vec::from_iter(tuple.into_iter().map(|role| cast.called(role))).join(", ")
    }

    fn witness(&mut self, of: AtomId) {
        let asserted = Fact::new(of, true);
        let atom = self.tables.atom(asserted);
        let (terms, claim) = (self.cast.terms(&atom.nodes), self.cast.fact(asserted));
        let exists = self.tables.existence(of);
        let what = match (atom.predicate, &terms[..]) {
            (Predicate::Formula(_), _) if exists.holds() => format!("an example for {claim}"),
            (Predicate::Formula(_), _) => format!("a counterexample to {claim}"),
            (Predicate::Equal, [u, v]) => format!("in just one of {u} and {v}"),
            (_, [v]) => format!("a member of {v}"),
            _ => format!("a member of {} outside {}", terms[0], set(&terms[1..])),
        };
        let (names, from) = (self.state_witness(of), self.line_of(exists));
        let proviso = from.map_or(", if there is one", |_| "");
        let text = format!("Let {names} be {what}{proviso}");
        let line = self.about(asserted, LineKind::Let, text);
        line.from.extend(from);
        if from.is_some() && atom.predicate == Predicate::Equal {
            (line.reason, line.axiom) = ("by E".into(), Some("E".into()));
        }
    }
}
