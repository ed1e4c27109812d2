//! The lines of a section so far, and what stands by them. Each set is introduced before its first
//! mention, and again if a line that is not routine mentions one that a routine line introduced.

use super::cast::Cast;
use super::moves::Move;
use super::rules::Axiom;
use super::section::{Line, LineKind, Lines, Mark, Number, Term, Why};
use super::tables::{Role, Tables};
use crate::stack;
use hered_certs::v2::Origin;
use hered_certs::{AtomId, Fact, Node, Predicate};
use rustc_hash::FxHashMap;

/// Of a longer tuple, a set is drawn only once a fact is about it, and is never called by a term.
pub(super) const MOST_DRAWN: usize = 8;

pub(super) struct Stage<'a> {
    tables: &'a Tables,
    pub cast: Cast<'a>,
    /// The move that the next lines belong to, and whether they are routine.
    pub current: Move,
    pub routine: bool,
    pub lines: Vec<Line>,
    pub marks: Vec<(Mark, u32)>,
    /// For each line, those that it rests on and that are not routine. One of these rests on itself.
    grounds: Vec<Lines>,
    /// That of the last line, or if that is not routine, of the first routine line less one part.
    number: Number,
    /// The line of each fact that stands.
    facts: FxHashMap<Fact, u32>,
    /// The sets that are introduced, each with whether only a routine line has done so.
    sets: FxHashMap<Role, bool>,
    trail: Vec<Undo>,
    /// For each open case, its line and the length of the trail before it.
    cases: Vec<(usize, usize)>,
}

/// What to put back when a case is closed.
enum Undo {
    Fact(Fact),
    Set(Role, Option<bool>),
    Alias(Role, Option<Term>),
}

impl<'a> Stage<'a> {
    pub fn new(cast: Cast<'a>, moves: &[Move]) -> Stage<'a> {
        let room = moves.len() + 4;
        Stage {
            tables: cast.telling.tables,
            cast,
            current: moves[0],
            routine: false,
            lines: Vec::with_capacity(room),
            marks: Vec::with_capacity(room),
            grounds: Vec::with_capacity(room),
            number: Number { line: 1, part: 0 },
            facts: FxHashMap::with_capacity_and_hasher(room, Default::default()),
            sets: FxHashMap::default(),
            trail: Vec::with_capacity(room),
            cases: Vec::new(),
        }
    }

    /// Adds a line. If it rests on routine lines and is none itself, it gets a brief reason too.
    pub fn line(&mut self, kind: LineKind, text: String, why: Why) -> &mut Line {
        let grounds = self.grounds_of(&why.from);
        self.line_on(grounds, kind, text, why)
    }

    fn line_on(&mut self, grounds: Lines, kind: LineKind, text: String, why: Why) -> &mut Line {
        let (line, part) = (
            self.number.line,
            if self.routine {
                self.number.part + 1
            } else {
                0
            },
        );
        self.number = Number {
            line: line + u32::from(!self.routine),
            part,
        };
        let brief = (!self.routine && grounds != why.from).then(|| Why {
            text: why.text.clone(),
            from: grounds.clone(),
            ..why
        });
        let own = Lines::from_elem(self.lines.len() as u32, 1);
        self.grounds.push(if self.routine { grounds } else { own });
        self.lines.push_mut(Line {
            number: Number { line, part },
            level: self.current.level,
            is_drawn: !self.routine,
            kind,
            text,
            why,
            brief: brief.map(Box::new),
            step: self.current.step,
        })
    }

    fn grounds_of(&self, from: &[u32]) -> Lines {
        let mut grounds = Lines::new();
        for &line in from {
            grounds.extend_from_slice(&self.grounds[line as usize]);
        }
        grounds.sort_unstable();
        grounds.dedup();
        grounds
    }

    /// Notes that the next line states a fact.
    pub fn state(&mut self, fact: Fact) {
        let next = self.lines.len() as u32;
        self.facts.insert(fact, next);
        self.trail.push(Undo::Fact(fact));
        if self.tables.formula_of(fact).is_none() {
            for &node in &self.tables.atom(fact).nodes {
                let role = self.tables.role(node);
                if matches!(role, Role::Witness(of, _) if self.cast.tuple(of).len() > MOST_DRAWN) {
                    self.marks
                        .push((Mark::Node(role, self.cast.term(node).clone()), next));
                }
            }
            self.marks.push((Mark::Fact(fact), next));
        } else if !self.routine {
            self.marks.push((Mark::Fact(fact), next));
        }
    }

    pub fn line_of(&self, fact: Fact) -> Option<u32> {
        self.facts.get(&fact).copied()
    }

    /// Whether a set, or the tuple of a witness, has to be introduced before the next line.
    pub fn is_new(&self, cohort: Role) -> bool {
        (self.sets.get(&cohort)).is_none_or(|&is_routine| is_routine && !self.routine)
    }

    /// The next line opens a case.
    pub fn open_case(&mut self) {
        self.cases.push((self.lines.len(), self.trail.len()));
    }

    /// Forgets what the innermost case stated, says what closed it, and gives its line.
    pub fn close_case(&mut self) -> usize {
        let (index, before) = self.cases.pop().expect("a case is open");
        for undo in self.trail.drain(before..).rev() {
            match undo {
                Undo::Fact(fact) => drop(self.facts.remove(&fact)),
                Undo::Set(role, None) => drop(self.sets.remove(&role)),
                Undo::Set(role, Some(old)) => drop(self.sets.insert(role, old)),
                Undo::Alias(role, old) => drop(self.cast.alias(role, old)),
            }
        }
        let last = &self.lines[self.lines.len() - 1];
        let means = match (last.why(false).axiom, last.why(false).lemma) {
            (Some(axiom), _) => format!(" by {axiom}"),
            (_, Some(lemma)) => format!(" by lemma {}", lemma.0),
            _ => String::new(),
        };
        self.lines[index].why.text = format!("closed{means} at line {}", last.number);
        index
    }

    /// Adds the line that follows a case, which a contradiction at the line `end` has closed.
    pub fn after_case(&mut self, case: usize, end: usize, text: String) -> &mut Line {
        let why = Why {
            text: format!("case {} is closed", self.lines[case].number),
            ..Why::default()
        };
        let is_folded = self.lines[case].is_routine();
        let grounds = if is_folded {
            self.grounds[end].clone()
        } else {
            Lines::new()
        };
        self.line_on(grounds, LineKind::Fact, text, why)
    }

    /// Calls a set by a term until the case is closed.
    pub fn alias(&mut self, role: Role, term: Term) {
        let old = self.cast.alias(role, Some(term));
        self.trail.push(Undo::Alias(role, old));
    }

    pub fn introduce(&mut self, nodes: &[Node]) {
        self.arbitrary(nodes, false);
        for &node in nodes {
            if self.is_new(self.tables.cohort(node)) {
                stack::grow(|| self.introduce(self.tables.parents(node)));
                match self.tables.origin(node) {
                    Origin::Set(members) => self.set(node, members),
                    Origin::Witness { of, .. } => self.witness(*of),
                    Origin::Arbitrary => self.arbitrary(&[node], true),
                    Origin::Image { of } => self.image(node, *of),
                    Origin::Source { image, member } => self.source(node, [*member, *image]),
                }
            }
        }
    }

    /// One line for the new arbitrary nodes that are generic, or for those that are not.
    pub fn arbitrary(&mut self, nodes: &[Node], generic: bool) {
        let mut names = Vec::new();
        for &node in nodes {
            let is_arbitrary = *self.tables.origin(node) == Origin::Arbitrary;
            if is_arbitrary
                && self.cast.is_generic(node) == generic
                && self.is_new(Role::Node(node))
            {
                self.enter(Role::Node(node), &[self.cast.term(node).clone()]);
                names.push(self.cast.term(node).clone());
            }
        }
        let kind = match (names.len(), generic) {
            (0, _) => return,
            (1, false) => "any set",
            (_, false) => "any sets",
            (1, true) => "a generic set",
            (_, true) => "generic sets",
        };
        let why = generic.then(|| by(Axiom::Small, ", as towers of singletons"));
        let text = format!("Let {} be {kind}", names.join(", "));
        self.line(LineKind::Let, text, why.unwrap_or_default());
    }

    /// Notes that the next line introduces a set or a tuple, which are called so.
    pub fn enter(&mut self, cohort: Role, terms: &[Term]) {
        let old = self.sets.insert(cohort, self.routine);
        self.trail.push(Undo::Set(cohort, old));
        for (index, term) in terms
            .iter()
            .enumerate()
            .filter(|_| terms.len() <= MOST_DRAWN)
        {
            let role = match cohort {
                Role::Witness(of, _) => Role::Witness(of, index as u32),
                node => node,
            };
            (self.marks).push((Mark::Node(role, term.clone()), self.lines.len() as u32));
        }
    }

    fn set(&mut self, node: Node, members: &[Node]) {
        let (role, is_folded) = (Role::Node(node), self.cast.telling.voice.routine.is_some());
        let has_name = self.cast.has_name(node);
        let value = self.cast.listing(members);
        if is_folded && !has_name {
            // A member may go by a term now.
            self.alias(role, value.as_str().into());
        }
        self.enter(role, &[self.cast.term(node).clone()]);
        if has_name {
            let text = format!("Let {} = {value}", self.cast.term(node));
            self.line(LineKind::Let, text, by(Axiom::Small, ""));
        }
    }

    fn image(&mut self, node: Node, of: AtomId) {
        let name = self.cast.term(node).clone();
        let (text, axiom) = match self.cast.separation(of) {
            Some(class) => (format!("Let {name} = {class}"), Axiom::Separation),
            None => {
                let (member, block) = self.cast.block_at_member(of);
                let what = match self.tables.existence(of).holds() {
                    true => "examples for",
                    false => "counterexamples to",
                };
                let domain = self.cast.term(self.tables.parents(node)[0]);
                let each = format!("one for each {member} ∈ {domain} that has any");
                let text = format!("Let {name} be a set of {what} {block}, {each}");
                (text, Axiom::Replacement)
            }
        };
        self.enter(Role::Node(node), &[name]);
        self.line(LineKind::Let, text, by(axiom, ""));
    }

    fn source(&mut self, node: Node, [member, image]: [Node; 2]) {
        let [name, member, image] = [node, member, image].map(|it| self.cast.term(it).clone());
        let text = format!("Let {name} be a set that puts {member} in {image}, if there is one");
        self.enter(Role::Node(node), &[name]);
        self.line(LineKind::Let, text, Why::default());
    }

    fn witness(&mut self, of: AtomId) {
        let asserted = Fact::new(of, true);
        let atom = self.tables.atom(asserted);
        let exists = self.tables.existence(of);
        let what = match (atom.predicate, &self.cast.terms(&atom.nodes)[..]) {
            (Predicate::Formula(_), _) => match (exists.holds(), self.cast.fact(asserted)) {
                (true, claim) if self.tables.is_least(of) => format!("a least example for {claim}"),
                (false, claim) if self.tables.is_least(of) => {
                    format!("a least counterexample to {claim}")
                }
                (true, claim) => format!("an example for {claim}"),
                (false, claim) => format!("a counterexample to {claim}"),
            },
            (Predicate::Equal, [u, v]) => format!("in just one of {u} and {v}"),
            (_, [v]) => format!("a member of {v}"),
            (_, terms) => {
                let listed = self.cast.listing(&atom.nodes[1..]);
                format!("a member of {} outside {listed}", terms[0])
            }
        };
        let (tuple, from) = (self.cast.tuple(of).clone(), self.line_of(exists));
        for role in (0..tuple.len().min(MOST_DRAWN) as u32).map(|index| Role::Witness(of, index)) {
            // A routine line may have called it by a term.
            let old = self.cast.alias(role, None);
            self.trail
                .extend(old.is_some().then_some(Undo::Alias(role, old)));
        }
        self.enter(Role::Witness(of, 0), &tuple);
        let proviso = from.map_or(", if there is one", |_| "");
        let is_extensional = from.is_some() && atom.predicate == Predicate::Equal;
        let why = Why {
            from: from.into_iter().collect(),
            ..if is_extensional {
                by(Axiom::Extensionality, "")
            } else {
                Why::default()
            }
        };
        let text = format!("Let {} be {what}{proviso}", tuple.join(", "));
        self.line(LineKind::Let, text, why);
    }
}

fn by(axiom: Axiom, more: &str) -> Why {
    Why {
        text: format!("by {axiom}{more}"),
        axiom: Some(axiom),
        ..Why::default()
    }
}
