//! Picks the moves of an outline that get a line, and puts each other one before the line that
//! first needs it.
//!
//! A move rests on the routine moves since the last lines. It gets a line once these weigh enough,
//! if what it says is worth quoting. A light case is one routine move. The sets that a move rests
//! on are bounded, so the time is linear.

use super::moves::{Kind, Move};
use super::routine::{CASE, LINE, Look, MOST_STEPS, Means, NOTATION, Routine};
use super::rules::{Act, traits};
use super::tables::{Role, Tables};
use super::telling::Telling;
use hered_certs::v2::{Origin, Rule};
use hered_certs::{Fact, Node, StepId};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// A move gets a line, whatever it says, when it weighs or rests on more than this.
const HEAVIEST: u32 = 4 * LINE;
const MOST_SUPPORT: usize = 32;

/// The moves of a section in the order of telling.
pub(super) struct Script {
    pub moves: Vec<Move>,
    /// Those that get a line. Each other move belongs to the next of these.
    pub beats: Vec<Beat>,
    /// The sets that are only needed to take notation apart.
    auxiliary: FxHashSet<Role>,
}

/// A move that gets a line, with what it and the routine moves under it use.
pub(super) struct Beat {
    pub index: usize,
    /// Whether none of them has a weight.
    pub is_idle: bool,
    pub means: Means,
    pub uses: Uses,
}

type Uses = SmallVec<[Use; 4]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    /// A hypothesis that is written as a relation or a phrase.
    Notation(Fact),
    /// A step that puts sets for quantified variables.
    Instance(StepId),
    /// What a witness was chosen for.
    Choice(Node),
    /// What the members of an image are.
    Image(Node),
}

impl Script {
    pub fn has_auxiliary(&self) -> bool {
        !self.auxiliary.is_empty()
    }

    pub fn is_auxiliary(&self, tables: &Tables, node: Node) -> bool {
        self.has_auxiliary() && self.auxiliary.contains(&tables.cohort(node))
    }
}

pub(super) fn condense(telling: Telling, moves: Vec<Move>) -> Script {
    let Some(routine) = &telling.voice.routine else {
        let beat = |index| Beat {
            index,
            is_idle: false,
            means: Means::default(),
            uses: Uses::new(),
        };
        let (beats, auxiliary) = ((0..moves.len()).map(beat).collect(), FxHashSet::default());
        return Script {
            moves,
            beats,
            auxiliary,
        };
    };
    let moves = light_cases_first(telling.tables, routine, moves);
    let mut condenser = Condenser {
        tables: telling.tables,
        routine,
        auxiliary: auxiliary(telling.tables, routine, &moves),
        items: Vec::with_capacity(moves.len()),
        premises: Vec::with_capacity(4 * moves.len()),
        moves,
    };
    condenser.link();
    condenser.choose();
    condenser.arrange()
}

/// Where a long case is followed by a routine ending, that ending becomes the case. It then folds
/// into one line, and the long part goes on unindented.
fn light_cases_first(tables: &Tables, routine: &Routine, mut moves: Vec<Move>) -> Vec<Move> {
    let weight = |next: &Move| match next.kind {
        Kind::Infer(_) | Kind::Close if routine.is_lemma(tables, next.step) => HEAVIEST,
        Kind::Infer(_) | Kind::Close => routine.load(next.step).weight.min(HEAVIEST),
        _ => 0,
    };
    let is_light = |moves: &[Move]| {
        moves.len() <= MOST_STEPS as usize && moves.iter().map(weight).sum::<u32>() <= CASE
    };
    // The starts of the open cases, and the start and end of the last that was closed at this level.
    let (mut open, mut last) = (Vec::new(), None::<(usize, usize)>);
    for index in 0..moves.len() {
        match (moves[index].kind, last) {
            (Kind::Case(_), _) => {
                open.push(index);
                last = None;
            }
            (Kind::Otherwise(_), _) => last = open.pop().map(|case| (case, index)),
            (Kind::Close, Some((case, so)))
                if is_light(&moves[so..=index]) && !is_light(&moves[case..so]) =>
            {
                let (Kind::Case(fact), start) = (moves[case].kind, case + 1) else {
                    continue;
                };
                moves[start..so].iter_mut().for_each(|it| it.level -= 1);
                moves[so + 1..=index]
                    .iter_mut()
                    .for_each(|it| it.level += 1);
                (moves[case].kind, moves[so].kind) = (Kind::Case(!fact), Kind::Otherwise(fact));
                moves[so..=index].rotate_left(1);
                moves[start..=index].rotate_left(so - start);
            }
            _ => {}
        }
    }
    moves
}

/// What is known of one move.
#[derive(Default)]
struct Item {
    /// The end of its premises in the list of all.
    premises_end: usize,
    /// The innermost case around it. For the line after a case, that is the one around both.
    case: Option<usize>,
    /// For a case, the move after it.
    end: usize,
    weight: u32,
    shown: bool,
    /// Whether it is in a case that is told as one move.
    buried: bool,
    /// The moves that it rests on which have a line or a weight, and itself if it has a weight.
    support: SmallVec<[u32; 4]>,
    means: Means,
}

struct Condenser<'a> {
    tables: &'a Tables,
    routine: &'a Routine,
    auxiliary: FxHashSet<Role>,
    moves: Vec<Move>,
    items: Vec<Item>,
    premises: Vec<usize>,
}

impl Condenser<'_> {
    fn premises(&self, index: usize) -> &[usize] {
        let start = index
            .checked_sub(1)
            .map_or(0, |it| self.items[it].premises_end);
        &self.premises[start..self.items[index].premises_end]
    }

    fn is_auxiliary(&self, node: Node) -> bool {
        !self.auxiliary.is_empty() && self.auxiliary.contains(&self.tables.cohort(node))
    }

    /// Finds the premises and the weight of each move.
    fn link(&mut self) {
        // A fact that stands is not stated again, so its last statement is the one in force.
        let mut stating = FxHashMap::with_capacity_and_hasher(self.moves.len(), Default::default());
        let mut cases = Vec::new();
        for (index, next) in self.moves.iter().enumerate() {
            let mut item = Item::default();
            match next.kind {
                Kind::Infer(_) | Kind::Close => {
                    let facts = self.tables.step(next.step).facts.iter();
                    let known = facts.filter(|&&fact| next.kind.fact() != Some(!fact));
                    self.premises
                        .extend(known.filter_map(|fact| stating.get(fact)));
                    let load = self.routine.load(next.step);
                    (item.weight, item.means) = (load.weight, load.means);
                    if self.routine.is_lemma(self.tables, next.step) {
                        (item.weight, item.means) = (HEAVIEST + 1, Means::default());
                    } else if chosen(self.tables, next).is_some_and(|it| !self.is_auxiliary(it)) {
                        item.weight = item.weight.max(1);
                    }
                }
                Kind::Otherwise(_) => {
                    let case: usize = cases.pop().expect("a case is open");
                    self.items[case].end = index;
                    self.premises.push(index - 1);
                }
                Kind::Granted(_) => item.means = Means::GENERIC,
                Kind::Given(_) | Kind::Choose | Kind::Case(_) => {}
            }
            (item.case, item.premises_end) = (cases.last().copied(), self.premises.len());
            cases.extend(matches!(next.kind, Kind::Case(_)).then_some(index));
            stating.extend(next.kind.fact().map(|fact| (fact, index)));
            self.items.push(item);
        }
    }

    fn choose(&mut self) {
        let mut buried_until = 0;
        for index in 0..self.moves.len() {
            let (mut support, mut means) = (SmallVec::<[u32; 4]>::new(), self.items[index].means);
            for &premise in self.premises(index) {
                match &self.items[premise] {
                    Item { shown: true, .. } => support.push(premise as u32),
                    item => {
                        support.extend_from_slice(&item.support);
                        means.add(item.means);
                    }
                }
            }
            support.extend((self.items[index].weight > 0).then_some(index as u32));
            support.sort_unstable();
            support.dedup();
            (self.items[index].support, self.items[index].means) = (support, means);
            if index >= buried_until && self.is_light_case(index) {
                buried_until = self.items[index].end;
            }
            self.items[index].buried = index < buried_until;
            self.items[index].shown = index >= buried_until && self.deserves_line(index);
        }
    }

    fn is_light_case(&self, index: usize) -> bool {
        let inside = self
            .items
            .get(index..self.items[index].end)
            .unwrap_or_default();
        (1..=MOST_STEPS as usize).contains(&inside.len())
            && inside.iter().map(|item| item.weight).sum::<u32>() <= CASE
    }

    fn deserves_line(&self, index: usize) -> bool {
        let (next, item) = (&self.moves[index], &self.items[index]);
        let fact = match next.kind {
            Kind::Given(_) | Kind::Choose | Kind::Case(_) | Kind::Close => return true,
            Kind::Otherwise(_) if self.items[index - 1].shown => return true,
            Kind::Granted(_) => return false,
            Kind::Infer(fact) | Kind::Otherwise(fact) => fact,
        };
        if next.takes(self.tables) {
            return chosen(self.tables, next).is_some_and(|witness| !self.is_auxiliary(witness));
        }
        let weight = item.weight + self.weight(index);
        weight > HEAVIEST
            || item.support.len() > MOST_SUPPORT
            || weight >= LINE && self.is_quotable(fact)
    }

    /// The weight of the routine moves that a move rests on.
    fn weight(&self, own: usize) -> u32 {
        let others = self.items[own]
            .support
            .iter()
            .filter(|&&it| it as usize != own);
        let items = others.map(|&it| &self.items[it as usize]);
        items.filter(|it| !it.shown).map(|it| it.weight).sum()
    }

    /// A connective is half of a thought, and the next move completes it.
    fn is_quotable(&self, fact: Fact) -> bool {
        let mut nodes = self.tables.atom(fact).nodes.iter();
        let is_block = !self.tables.bound(fact).is_empty();
        let is_whole = match self.routine.look(self.tables, fact) {
            Look::Connective => false,
            Look::Listing | Look::Membership => is_block,
            Look::Atom | Look::Notation | Look::Quantifier => true,
        };
        is_whole && !nodes.any(|&node| self.is_auxiliary(node))
    }

    fn arrange(self) -> Script {
        // The line that each move comes before.
        let mut anchors = vec![usize::MAX; self.moves.len()];
        for (index, item) in self.items.iter().enumerate().rev() {
            if item.shown {
                anchors[index] = index;
            } else if item.buried || anchors[index] == usize::MAX {
                anchors[index] = anchors[index + 1];
            }
            for &premise in self.premises(index) {
                let mut anchor = anchors[index];
                while self.moves[anchor].level > self.moves[premise].level {
                    anchor = self.items[anchor].case.expect("a level has its case");
                }
                anchors[premise] = anchors[premise].min(anchor);
            }
        }
        let mut order = Vec::from_iter(0..self.moves.len());
        order.sort_by_key(|&index| anchors[index]);
        let shown = order
            .iter()
            .enumerate()
            .filter(|it| self.items[*it.1].shown);
        let beat = |(index, &own): (usize, &usize)| Beat {
            index,
            is_idle: self.weight(own) == 0,
            means: self.items[own].means,
            uses: self.uses(own),
        };
        Script {
            beats: shown.map(beat).collect(),
            moves: order.iter().map(|&index| self.moves[index]).collect(),
            auxiliary: self.auxiliary,
        }
    }

    fn uses(&self, own: usize) -> Uses {
        let mut uses = Uses::new();
        for index in self.items[own].support.iter().map(|&it| it as usize) {
            let used = (index == own || !self.items[index].shown).then(|| self.use_of(index));
            uses.extend(used.flatten().filter(|it| !uses.contains(it)));
        }
        uses
    }

    fn use_of(&self, index: usize) -> Option<Use> {
        let (tables, next) = (self.tables, &self.moves[index]);
        let act = traits(&tables.step(next.step).rule).act;
        if act == Act::Choice {
            let witness = chosen(tables, next).filter(|&it| !self.is_auxiliary(it));
            return witness.filter(|_| !next.takes(tables)).map(Use::Choice);
        }
        if act == Act::Image {
            return Some(Use::Image(tables.image_in(tables.step(next.step))));
        }
        let is_use =
            matches!(act, Act::Instance | Act::Lemma) && self.items[index].weight >= NOTATION;
        if !is_use || self.routine.is_lemma(tables, next.step) {
            return None;
        }
        let claim = *tables.step(next.step).facts.first()?;
        let stating = |&&it: &&usize| self.moves[it].kind.fact() == Some(claim);
        let source = self.premises(index).iter().find(stating);
        match source.and_then(|&source| self.notation_of(source)) {
            Some(source) if self.items[source].shown && !self.is_listed(source) => None,
            Some(source) => self.moves[source].kind.fact().map(Use::Notation),
            None => {
                let is_quantified = self.routine.look(tables, claim) == Look::Quantifier;
                (act == Act::Instance && is_quantified).then_some(Use::Instance(next.step))
            }
        }
    }

    /// Whether a move shares its line with others.
    fn is_listed(&self, index: usize) -> bool {
        matches!(self.moves[index].kind, Kind::Given(_))
    }

    /// The move that states, in notation, what a move states or takes out of that.
    fn notation_of(&self, mut index: usize) -> Option<usize> {
        for _ in 0..4 {
            let Move { step, kind, .. } = self.moves[index];
            let (step, fact) = (self.tables.step(step), kind.fact()?);
            if self.routine.look(self.tables, fact) == Look::Notation {
                return Some(index);
            }
            let is_part = matches!((kind, &step.rule), (Kind::Infer(_), Rule::Conjunct { .. }));
            index = *self
                .premises(index)
                .first()
                .filter(|_| is_part && step.facts[0] != !fact)?;
        }
        None
    }
}

/// The first of the witnesses whose choice a move uses.
fn chosen(tables: &Tables, next: &Move) -> Option<Node> {
    let step = tables.step(next.step);
    let traits = traits(&step.rule);
    let of = step
        .facts
        .first()
        .filter(|_| traits.act == Act::Choice)?
        .atom();
    let mut nodes = traits
        .nodes
        .iter()
        .copied()
        .chain(tables.nodes_of(&step.facts[1..]));
    nodes.find(|&node| tables.cohort(node) == Role::Witness(of, 0))
}

/// The sets of a section but those that the argument is about: the given ones, those that a
/// hypothesis or a lemma is used at, those that are counted, and those that these are made from.
fn auxiliary(tables: &Tables, routine: &Routine, moves: &[Move]) -> FxHashSet<Role> {
    let (mut auxiliary, mut central) = (FxHashSet::default(), Vec::new());
    let mut last = None;
    for next in moves {
        let step = tables.step(next.step);
        let traits = traits(&step.rule);
        let is_central = match (next.kind, traits.act) {
            (Kind::Given(_) | Kind::Granted(_) | Kind::Choose, _) => true,
            (Kind::Case(_) | Kind::Otherwise(_), _) => false,
            (_, Act::Instance | Act::Lemma | Act::Count | Act::Least) => {
                routine.load(next.step).weight >= NOTATION
            }
            _ => next.takes(tables) && routine.look(tables, step.facts[0]) == Look::Quantifier,
        };
        if traits.act == Act::Image && !matches!(next.kind, Kind::Given(_)) {
            central.push(tables.image_in(step));
        }
        let mut note = |node: Node| {
            // Long proofs speak of the same tuple over and over.
            let entry = Some((tables.cohort(node), is_central));
            if std::mem::replace(&mut last, entry) != entry {
                match is_central {
                    true => central.push(node),
                    false => drop(auxiliary.insert(tables.cohort(node))),
                }
            }
        };
        next.mentions(tables, &mut note);
        if is_central && matches!(next.kind, Kind::Infer(_) | Kind::Close) {
            tables.nodes_of(&step.facts).for_each(note);
        }
    }
    let mut seen = FxHashSet::default();
    while let Some(node) = central.pop() {
        if seen.insert(tables.cohort(node)) {
            auxiliary.remove(&tables.cohort(node));
            central.extend(tables.parents(node));
        }
    }
    auxiliary.retain(|&role| match role {
        Role::Node(node) => !matches!(tables.origin(node), Origin::Set(it) if it.is_empty()),
        Role::Witness(..) => true,
    });
    auxiliary
}
