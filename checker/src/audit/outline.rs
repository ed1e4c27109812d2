//! Puts the steps under one step in the order in which a person would argue.
//!
//! A split is a chain of cases, each of which lacks one fact of the structure and so proves its
//! opposite. Any order with that property is a proof. So formulas are taken apart first, what is
//! known is not proved again, and a fact is supposed only for the steps that need it.

use super::moves::{Kind, Move, postpone, trim};
use super::tables::Tables;
use hered_certs::{Fact, Node, Origin, Rule, StepId};
use rustc_hash::FxHashSet;

/// A split below this many others is told as a lemma, which bounds recursion and indentation.
const DEEPEST: usize = 24;

/// How often the cases of a split are searched for the most natural ones, before the rest are
/// taken in the certificate's order.
const PASSES: usize = 24;

pub(super) fn outline(tables: &Tables, root: StepId) -> Vec<Move> {
    let mut outline = Outline {
        tables,
        root,
        moves: Vec::new(),
        told: FxHashSet::default(),
        premises: tables.step(root).facts.iter().copied().collect(),
        known: FxHashSet::default(),
        given: tables.nodes_of(&tables.step(root).facts).collect(),
        trail: Vec::new(),
        level: 0,
        closed: false,
    };
    let step = tables.step(root);
    outline.assume(root, &step.facts, Kind::Given);
    match &step.rule {
        Rule::Split { cases } => outline.refute(cases, 0),
        &Rule::Generic { premise, .. } => {
            outline.push(root, Kind::Choose);
            outline.assume(root, &tables.step(premise).facts, Kind::Granted);
            outline.apply(premise, 0);
        }
        _ => outline.apply(root, 0),
    }
    postpone(tables, trim(tables, outline.moves))
}

struct Outline<'a> {
    tables: &'a Tables,
    root: StepId,
    /// The facts of the root.
    premises: FxHashSet<Fact>,
    moves: Vec<Move>,
    /// The splits that have been told in place.
    told: FxHashSet<StepId>,
    /// The structure at this point.
    known: FxHashSet<Fact>,
    trail: Vec<Fact>,
    /// The nodes that the section starts with.
    given: FxHashSet<Node>,
    level: usize,
    /// Whether the innermost case has reached its contradiction.
    closed: bool,
}

/// What a step's facts have that the structure lacks.
enum Lack {
    Nothing,
    One(Fact),
    /// Several facts, or one that is known to be false. The step is of no use now.
    More,
}

/// The steps that may come next.
#[derive(Default)]
struct Pool {
    /// The depth of the cases that they were gathered from.
    top: usize,
    steps: Vec<(StepId, usize)>,
    seen: FxHashSet<StepId>,
}

/// How far a reader has to think to follow a step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effort {
    /// It takes a known fact apart.
    Unfold,
    /// It uses a known formula or an axiom in the usual direction.
    Forward,
    Other,
    /// It speaks of a witness that may not exist.
    Early,
}

impl<'a> Outline<'a> {
    fn push(&mut self, step: StepId, kind: Kind) {
        let level = self.level;
        self.moves.push(Move { level, step, kind });
    }

    fn assume(&mut self, step: StepId, facts: &[Fact], kind: fn(Fact) -> Kind) {
        for &fact in facts {
            if self.known.insert(fact) {
                self.trail.push(fact);
                self.push(step, kind(fact));
            }
        }
    }

    fn lack(&self, id: StepId) -> Lack {
        let facts = self.tables.step(id).facts.iter();
        let mut lacking = facts.filter(|fact| !self.known.contains(fact));
        match lacking.next() {
            _ if self.closed => Lack::More,
            None => Lack::Nothing,
            Some(&fact) if self.known.contains(&!fact) => Lack::More,
            Some(&fact) if lacking.all(|&other| other == fact) => Lack::One(fact),
            Some(_) => Lack::More,
        }
    }

    /// Closes the current case by a split whose facts are known. The structure always has what
    /// the verifier's had at the same case, so the last case closes it at the latest.
    fn refute(&mut self, cases: &[StepId], depth: usize) {
        self.advance(cases, None, depth);
        cases.iter().for_each(|&case| self.apply(case, depth));
    }

    /// Whether the facts of the root settle all but one fact of a step, so one telling will do.
    fn is_unit(&self, id: StepId) -> bool {
        let facts = self.tables.step(id).facts.iter();
        self.tables.serves_only(id, self.root)
            && facts.filter(|it| !self.premises.contains(it)).count() <= 1
    }

    /// The cases of a split that is to be told in place, and not cited as a lemma.
    fn cases(&self, id: StepId, depth: usize) -> Option<&'a [StepId]> {
        let tables = self.tables;
        let Rule::Split { cases } = &tables.step(id).rule else {
            return None;
        };
        let is_due = || !self.told.contains(&id) && (!tables.is_shared(id) || self.is_unit(id));
        (depth < DEEPEST && (tables.is_short(id) || is_due())).then_some(cases)
    }

    /// Draws what follows from a step, if anything does.
    fn apply(&mut self, id: StepId, depth: usize) {
        match (self.lack(id), self.cases(id, depth)) {
            (Lack::More, _) => return,
            (Lack::Nothing, Some(cases)) => self.refute(cases, depth + 1),
            (Lack::One(fact), Some(cases)) => self.split(id, fact, cases, depth + 1),
            (Lack::One(fact), None) => self.assume(id, &[!fact], Kind::Infer),
            (Lack::Nothing, None) => {
                self.push(id, Kind::Close);
                self.closed = true;
            }
        }
        self.told.insert(id);
    }

    /// Proves the opposite of `fact`, directly if the cases allow it.
    fn split(&mut self, id: StepId, fact: Fact, cases: &[StepId], depth: usize) {
        self.advance(cases, Some(!fact), depth);
        match self.lack(id) {
            Lack::More => {}
            Lack::Nothing => self.refute(cases, depth),
            Lack::One(_) => {
                let before = self.trail.len();
                self.assume(id, &[fact], Kind::Case);
                self.level += 1;
                self.refute(cases, depth);
                self.level -= 1;
                self.closed = false;
                for fact in self.trail.drain(before..) {
                    self.known.remove(&fact);
                }
                self.assume(id, &[!fact], Kind::Otherwise);
            }
        }
    }

    /// Collects the leaves and units under some cases, each with its depth.
    fn gather(&self, cases: &[StepId], depth: usize, pool: &mut Pool) {
        for &case in cases {
            let is_spent = |fact: &Fact| self.known.contains(&!*fact);
            if !pool.seen.insert(case) || self.tables.step(case).facts.iter().any(is_spent) {
                continue;
            }
            let inner = self.cases(case, depth);
            self.gather(inner.unwrap_or_default(), depth + 1, pool);
            if inner.is_none() || depth == pool.top || self.is_unit(case) {
                pool.steps.push((case, depth));
            }
        }
    }

    /// Applies the steps under some cases, the most natural first, until the goal is known.
    fn advance(&mut self, cases: &[StepId], goal: Option<Fact>, depth: usize) {
        let mut pool = Pool {
            top: depth,
            ..Pool::default()
        };
        self.gather(cases, depth, &mut pool);
        let mut pass = |most: Effort| {
            let before = self.moves.len();
            for &(case, depth) in &pool.steps {
                if self.closed || goal.is_some_and(|goal| self.known.contains(&goal)) {
                    return false;
                }
                if self.effort(case).is_some_and(|effort| effort <= most) {
                    self.apply(case, depth);
                }
            }
            self.moves.len() > before
        };
        let efforts = [
            Effort::Unfold,
            Effort::Forward,
            Effort::Other,
            Effort::Early,
        ];
        (0..PASSES).all(|_| efforts.into_iter().any(&mut pass));
    }

    /// Nothing, if the step is of no use now.
    fn effort(&self, id: StepId) -> Option<Effort> {
        let step = self.tables.step(id);
        let has_first = match self.lack(id) {
            Lack::More => return None,
            Lack::One(fact) if !self.is_ripe(fact) => return Some(Effort::Early),
            Lack::One(fact) => fact != step.facts[0],
            Lack::Nothing => true,
        };
        Some(match (&step.rule, has_first) {
            (Rule::Witness | Rule::Conjunct { .. } | Rule::Unlisted { .. }, true) => Effort::Unfold,
            (Rule::Instance { .. } | Rule::Disjuncts | Rule::Biconditional, true) => {
                Effort::Forward
            }
            (Rule::Full | Rule::Set, _) => Effort::Forward,
            _ => Effort::Other,
        })
    }

    /// Whether each witness that a fact mentions is known to exist, or is given.
    fn is_ripe(&self, fact: Fact) -> bool {
        let tables = self.tables;
        (tables.atom(fact).nodes.iter()).all(|&node| match *tables.origin(node) {
            Origin::Witness { of, .. } => {
                self.given.contains(&node) || self.known.contains(&tables.existence(of))
            }
            _ => true,
        })
    }
}
