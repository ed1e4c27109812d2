//! Puts the steps under one step in the order in which a person would argue.
//!
//! A split is a chain of cases, each of which lacks one fact of the structure and so proves its
//! opposite. Any order with that property is a proof. So formulas are taken apart first, what is
//! known is not proved again, and a fact is supposed only for the steps that need it.

use super::moves::{Kind, Move, postpone, trim};
use super::rules::{Effort, traits};
use super::tables::Tables;
use hered_certs::v2::{Origin, Rule};
use hered_certs::{Fact, Node, StepId};
use rustc_hash::FxHashSet;

/// A split below this many others is told as a lemma, which bounds recursion and indentation.
const DEEPEST: usize = 24;

/// How often the cases of a split are searched for the most natural ones, before the rest are
/// taken in the certificate's order.
const PASSES: usize = 24;

/// Outlines one step after another. Its tables are by index, and are cleared in between.
pub(super) struct Outliner<'a> {
    tables: &'a Tables,
    root: StepId,
    /// The facts of the root.
    premises: Facts,
    moves: Vec<Move>,
    /// The splits that have been told in place.
    told: Steps,
    /// The steps of the pool that is being gathered.
    seen: Steps,
    /// The structure at this point.
    known: Facts,
    trail: Vec<Fact>,
    /// The nodes that the section starts with.
    given: FxHashSet<Node>,
    level: usize,
    /// Whether the innermost case has reached its contradiction.
    closed: bool,
}

struct Facts(Vec<bool>);

impl Facts {
    fn contains(&self, fact: Fact) -> bool {
        self.0[fact.0 as usize]
    }

    /// Gives whether it was in the set.
    fn set(&mut self, fact: Fact, is_in: bool) -> bool {
        std::mem::replace(&mut self.0[fact.0 as usize], is_in)
    }
}

/// The steps whose stamp is the present one.
struct Steps(Vec<u64>, u64);

impl Steps {
    fn contains(&self, id: StepId) -> bool {
        self.0[id.0 as usize] == self.1
    }

    /// Gives whether it is new.
    fn insert(&mut self, id: StepId) -> bool {
        std::mem::replace(&mut self.0[id.0 as usize], self.1) != self.1
    }

    fn clear(&mut self) {
        self.1 += 1;
    }
}

/// What a step's facts have that the structure lacks.
enum Lack {
    Nothing,
    One(Fact),
    /// Several facts, or one that is known to be false. The step is of no use now.
    More,
}

impl<'a> Outliner<'a> {
    pub fn new(tables: &'a Tables) -> Outliner<'a> {
        let facts = || Facts(vec![false; 2 * tables.atoms.len()]);
        let steps = || Steps(vec![0; tables.steps.len()], 1);
        Outliner {
            tables,
            root: tables.root(),
            premises: facts(),
            moves: Vec::new(),
            told: steps(),
            seen: steps(),
            known: facts(),
            trail: Vec::new(),
            given: FxHashSet::default(),
            level: 0,
            closed: false,
        }
    }

    pub fn outline(&mut self, root: StepId) -> Vec<Move> {
        let (tables, step) = (self.tables, self.tables.step(root));
        (self.root, self.closed) = (root, false);
        self.given = tables.nodes_of(&step.facts).collect();
        self.told.clear();
        let premises = tables.premises(root);
        for &fact in &premises {
            self.premises.set(fact, true);
        }
        self.assume(root, &step.facts, Kind::Given);
        match &step.rule {
            Rule::Split { cases } => self.refute(cases, 0),
            &Rule::Generic { premise, .. } => {
                self.push(root, Kind::Choose);
                self.assume(root, &tables.step(premise).facts, Kind::Granted);
                self.apply(premise, 0);
            }
            _ => self.apply(root, 0),
        }
        for &fact in &premises {
            self.premises.set(fact, false);
        }
        self.retract(0);
        postpone(tables, trim(tables, self.moves.drain(..)))
    }

    /// Forgets all facts but the first so many.
    fn retract(&mut self, kept: usize) {
        for fact in self.trail.drain(kept..) {
            self.known.set(fact, false);
        }
    }

    fn push(&mut self, step: StepId, kind: Kind) {
        let level = self.level;
        self.moves.push(Move { level, step, kind });
    }

    fn assume(&mut self, step: StepId, facts: &[Fact], kind: fn(Fact) -> Kind) {
        for &fact in facts {
            if !self.known.set(fact, true) {
                self.trail.push(fact);
                self.push(step, kind(fact));
            }
        }
    }

    fn lack(&self, id: StepId) -> Lack {
        let facts = self.tables.step(id).facts.iter();
        let mut lacking = facts.filter(|&&fact| !self.known.contains(fact));
        match lacking.next() {
            _ if self.closed => Lack::More,
            None => Lack::Nothing,
            Some(&fact) if self.known.contains(!fact) => Lack::More,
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
            && facts.filter(|&&it| !self.premises.contains(it)).count() <= 1
    }

    /// The cases of a split that is to be told in place, and not cited as a lemma.
    fn cases(&self, id: StepId, depth: usize) -> Option<&'a [StepId]> {
        let tables = self.tables;
        let Rule::Split { cases } = &tables.step(id).rule else {
            return None;
        };
        if tables.rewritten(id).is_some() {
            return None;
        }
        let is_due = || !self.told.contains(id) && (!tables.is_shared(id) || self.is_unit(id));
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
                self.retract(before);
                self.assume(id, &[!fact], Kind::Otherwise);
            }
        }
    }

    /// Collects the leaves and units under some cases, each with its depth. `top` is the depth
    /// that the search started from.
    fn gather(
        &mut self,
        cases: &[StepId],
        [top, depth]: [usize; 2],
        pool: &mut Vec<(StepId, usize)>,
    ) {
        for &case in cases {
            if !self.seen.insert(case) || self.is_spent(case) {
                continue;
            }
            let inner = self.cases(case, depth);
            self.gather(inner.unwrap_or_default(), [top, depth + 1], pool);
            if inner.is_none() || depth == top || self.is_unit(case) {
                pool.push((case, depth));
            }
        }
    }

    /// Whether a fact of a step is known to be false.
    fn is_spent(&self, id: StepId) -> bool {
        (self.tables.step(id).facts.iter()).any(|&fact| self.known.contains(!fact))
    }

    /// Applies the steps under some cases, the most natural first, until the goal is known.
    fn advance(&mut self, cases: &[StepId], goal: Option<Fact>, depth: usize) {
        let mut pool = Vec::new();
        self.seen.clear();
        self.gather(cases, [depth; 2], &mut pool);
        let mut most = Effort::Unfold;
        let mut passes = 0;
        while passes < PASSES {
            let (before, mut least) = (self.moves.len(), None);
            let mut kept = 0;
            for place in 0..pool.len() {
                if self.closed || goal.is_some_and(|goal| self.known.contains(goal)) {
                    return;
                }
                let (case, depth) = pool[place];
                match self.effort(case) {
                    Some(effort) if effort <= most => {
                        self.apply(case, depth);
                        continue;
                    }
                    Some(effort) => least = Some(least.map_or(effort, |it| effort.min(it))),
                    None => {}
                }
                pool[kept] = (case, depth);
                kept += 1;
            }
            pool.truncate(kept);
            match (self.moves.len() > before, least) {
                (true, _) => (most, passes) = (Effort::Unfold, passes + 1),
                (false, Some(least)) => most = least,
                (false, None) => return,
            }
        }
    }

    /// Nothing, if the step is of no use now.
    fn effort(&self, id: StepId) -> Option<Effort> {
        let step = self.tables.step(id);
        let gives_first = match self.lack(id) {
            Lack::More => return None,
            Lack::One(fact) if !self.is_ripe(fact) => return Some(Effort::Early),
            Lack::One(fact) if self.tables.rewritten(id).is_some_and(|old| old != fact) => {
                return Some(Effort::Unfold);
            }
            Lack::One(fact) => fact == step.facts[0],
            Lack::Nothing => false,
        };
        Some(traits(&step.rule).efforts[usize::from(gives_first)])
    }

    /// Whether each witness that a fact mentions is known to exist, or is given.
    fn is_ripe(&self, fact: Fact) -> bool {
        let tables = self.tables;
        (tables.atom(fact).nodes.iter()).all(|&node| match *tables.origin(node) {
            Origin::Witness { of, .. } => {
                self.given.contains(&node) || self.known.contains(tables.existence(of))
            }
            _ => true,
        })
    }
}
