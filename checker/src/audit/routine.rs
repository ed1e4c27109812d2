//! How much each step asks of a reader. A line may leave out steps up to a certain weight.
//!
//! What a mathematician would not write weighs nothing: taking a conjunction apart, substituting
//! equals, and all reasoning inside a pair or a list of members. Unfolding a definition weighs
//! little, and using a hypothesis at new sets weighs most.

use super::claims::Claims;
use super::rules::{Act, Axiom, traits};
use super::tables::Tables;
use crate::export::{Expr, Relation};
use hered_certs::v2::{Origin, Step};
use hered_certs::{Fact, FormulaId, Predicate, Shape, StepId};

/// The weight at which a fact gets a line.
pub(super) const LINE: u32 = 10;

/// The most weight in a case, or in a lemma, that is told as one step.
pub(super) const CASE: u32 = 20;
const LEMMA: u32 = 12;

/// The most steps in such a case or lemma.
pub(super) const MOST_STEPS: u32 = 400;

/// The weight of using a hypothesis: one that is written with a quantifier, and one in notation.
const INSTANCE: u32 = 4;
pub(super) const NOTATION: u32 = 3;

/// How a claim is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    Atom,
    /// `x = {a, b}` or `x = ⟨a, b⟩`, and the connectives inside one.
    Listing,
    /// `⟨a, b⟩ ∈ f`, and the conjunction inside one.
    Membership,
    /// Any other relation or phrase.
    Notation,
    Quantifier,
    Connective,
}

/// The kinds of reasoning in some steps.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Means(u8);

impl Means {
    pub const EXTENSIONALITY: Means = Means(1);
    pub const BOUND: Means = Means(2);
    pub const CYCLES: Means = Means(4);
    pub const PAIRS: Means = Means(8);
    pub const DEFINITION: Means = Means(16);
    pub const GENERIC: Means = Means(32);
    pub const FOUNDATION: Means = Means(64);

    pub fn has(self, other: Means) -> bool {
        self.0 & other.0 != 0
    }

    pub fn add(&mut self, other: Means) {
        self.0 |= other.0;
    }

    pub fn remove(&mut self, other: Means) {
        self.0 &= !other.0;
    }
}

/// A step with all that it rests on.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    pub weight: u32,
    pub means: Means,
    steps: u32,
    /// Whether it builds a set for a quantifier, other than the value of a term.
    builds: bool,
}

impl Load {
    const REWRITING: Load = Load {
        weight: 1,
        means: Means::DEFINITION,
        steps: 1,
        builds: false,
    };
}

pub(super) struct Routine {
    looks: Vec<Look>,
    /// Whether each entry says that a set is a pair.
    pairs: Vec<bool>,
    loads: Vec<Load>,
}

impl Routine {
    pub fn new(tables: &Tables, claims: &Claims) -> Routine {
        let ids = (0..tables.formulas.len() as u32).map(FormulaId);
        let (mut looks, pairs): (Vec<Look>, _) = ids.map(|id| look(claims, id)).unzip();
        for (index, formula) in tables.formulas.iter().enumerate().rev() {
            let is_block = !formula.shape.bound().is_empty();
            for part in formula.shape.parts() {
                let is_inner =
                    looks[index] == Look::Listing || looks[index] == Look::Membership && is_block;
                if let (Predicate::Formula(id), true) = (part.predicate, is_inner) {
                    looks[id.0 as usize] = looks[index];
                }
            }
        }
        for origin in &tables.origins {
            // The block of a separation only carries its condition.
            if let Origin::Image { of } = *origin
                && let Some(id) = tables
                    .separation(of)
                    .and(tables.formula_of(Fact::new(of, true)))
            {
                looks[id.0 as usize] = Look::Connective;
            }
        }
        let loads = Vec::with_capacity(tables.steps.len());
        let mut routine = Routine {
            looks,
            pairs,
            loads,
        };
        for id in (0..tables.formulas.len() as u32).map(FormulaId) {
            if tables.is_added(id) && routine.is_existence(tables, id) {
                routine.looks[id.0 as usize] = Look::Membership;
            }
        }
        for (id, step) in (0..).map(StepId).zip(&tables.steps) {
            routine.loads.push(match tables.rewritten(id) {
                Some(_) => Load::REWRITING,
                None => routine.weigh(tables, step),
            });
        }
        routine
    }

    pub fn look(&self, tables: &Tables, fact: Fact) -> Look {
        (tables.formula_of(fact)).map_or(Look::Atom, |id| self.looks[id.0 as usize])
    }

    pub fn load(&self, id: StepId) -> Load {
        self.loads[id.0 as usize]
    }

    /// Whether a step is a lemma that is worth a section.
    pub fn is_lemma(&self, tables: &Tables, id: StepId) -> bool {
        let load = self.load(id);
        // What is most of a proof is its point, however little it weighs.
        let is_most = load.steps > 1
            && 2 * u64::from(load.weight) > u64::from(self.load(tables.root()).weight);
        (load.weight > LEMMA || load.steps > MOST_STEPS || load.builds || is_most)
            && traits(&tables.step(id).rule).act == Act::Lemma
    }

    /// Whether a block only says that a list of members or a pair is a set.
    fn is_existence(&self, tables: &Tables, id: FormulaId) -> bool {
        matches!(tables.shape(id), Shape::Exists(block) if matches!(block.body.predicate,
            Predicate::Formula(body) if self.looks[body.0 as usize] == Look::Listing))
    }

    fn weigh(&self, tables: &Tables, step: &Step) -> Load {
        let traits = traits(&step.rule);
        let mut load = Load {
            steps: 1,
            ..Load::default()
        };
        match traits.axiom {
            Some(Axiom::Extensionality) => load.means.add(Means::EXTENSIONALITY),
            Some(Axiom::Bound) => load.means.add(Means::BOUND),
            Some(Axiom::Cycle(_)) => load.means.add(Means::CYCLES),
            // A least witness or a generic set is the idea of a proof.
            Some(Axiom::Foundation) => load.means.add(Means::FOUNDATION),
            Some(Axiom::Acyclicity) => load.weight = CASE + 1,
            _ => {}
        }
        for inner in traits.cites.iter().map(|&id| self.load(id)) {
            load.weight = load.weight.saturating_add(inner.weight);
            load.steps = load.steps.saturating_add(inner.steps);
            load.means.add(inner.means);
            load.builds |= inner.builds;
        }
        let Some(&first) = step.facts.first().filter(|_| traits.act != Act::Lemma) else {
            return load;
        };
        let (look, id) = (self.look(tables, first), tables.formula_of(first));
        let is_exists = id.is_some_and(|id| matches!(tables.shape(id), Shape::Exists(_)));
        let is_built = |&node| matches!(tables.origin(node), Origin::Set(_));
        if matches!(traits.act, Act::Instance | Act::Choice) {
            if id.is_some_and(|id| self.pairs[id.0 as usize]) {
                load.means.add(Means::PAIRS);
            } else if look == Look::Notation {
                load.means.add(Means::DEFINITION);
            }
        }
        load.builds = (traits.act, look) == (Act::Instance, Look::Quantifier)
            && traits.nodes.iter().any(|&node| tables.is_built(node))
            && !id.is_some_and(|id| self.is_existence(tables, id));
        load.weight = match (traits.act, look) {
            (Act::Least, _) => CASE + 1,
            (Act::Image, _) => 1,
            (_, Look::Listing | Look::Membership) | (Act::Bookkeeping | Act::Lemma, _) => 0,
            (Act::Instance, Look::Notation) if is_exists => 1,
            (Act::Instance, Look::Notation) => NOTATION,
            (Act::Instance, _) => INSTANCE,
            (Act::Choice, Look::Atom) => 0,
            (Act::Members, _) if tables.atom(first).nodes.first().is_some_and(is_built) => 0,
            (Act::Connective | Act::Choice | Act::Members | Act::Cycle, _) => 1,
            (Act::Count, _) => LINE,
        };
        load
    }
}

/// How an entry is written, and whether it says that a set is a pair.
fn look(claims: &Claims, id: FormulaId) -> (Look, bool) {
    let mut tree = claims.tree(id);
    if let Expr::Not(inner) = tree {
        tree = inner;
    }
    let look = match tree {
        Expr::Relation(Relation::Equal, sides) => {
            let (mut is_listing, mut is_pair) = (true, false);
            let mut check = |part: &Expr| match part {
                Expr::Variable(_) | Expr::Set(_) => {}
                Expr::Phrase(form, _, of)
                    if claims.vocabulary().is_some_and(|it| it.lists_members(form)) =>
                {
                    is_pair |= of.len() == 2;
                }
                _ => is_listing = false,
            };
            sides.iter().for_each(|side| side.visit(&mut check));
            return (
                if is_listing {
                    Look::Listing
                } else {
                    Look::Notation
                },
                is_listing && is_pair,
            );
        }
        Expr::Relation(Relation::Member, sides) if !matches!(sides[0], Expr::Variable(_)) => {
            Look::Membership
        }
        Expr::Relation(..) | Expr::Phrase(..) => Look::Notation,
        Expr::Quantified(..) => Look::Quantifier,
        _ => Look::Connective,
    };
    (look, false)
}
