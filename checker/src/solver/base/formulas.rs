//! The statement's formulas in the form that the solver works with.
//!
//! The table is shared, so everything here is worked out once for each formula, from its parts and
//! in time linear in them. An entry refers to earlier entries only.

use super::background::Background;
use super::index::IndexVec;
use super::literal::Literal;
use crate::solver::options::Options;
use hered_certs::v2::Rule;
use hered_certs::{Formula, FormulaId, Predicate, Shape, Slot};
use std::ops::Index;

/// How a formula's truth value follows from its parts. Duality leaves three kinds.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// The formula has this value just if all its parts hold.
    Junction { value: bool },
    /// The formula holds just if its two parts agree.
    Iff,
    /// The formula has this value just if its one part holds for some `width` more sets.
    Block { value: bool, width: usize },
}

/// A formula with what the search wants to know of it.
#[derive(Debug)]
pub struct Entry {
    pub kind: Kind,
    pub arity: u32,
    /// A block whose body has none of its variables counts as a junction. This is their number.
    pub unused: Option<usize>,
    pub parts: Vec<Literal>,
    /// The indices of the parts, cheapest first.
    pub order: Vec<u32>,
    /// An estimate of the work of deciding it. A formula costs more than its parts.
    pub cost: u32,
    /// The number of parts in the table up to here, which bounds its size with sharing.
    pub extent: u64,
    /// How deeply its blocks nest. Where costs saturate, this still tells formulas apart.
    pub rank: u32,
    /// How many runs of like quantifiers nest in it, if they start with a ∀, and if with an ∃. The
    /// first may be empty.
    runs: [u32; 2],
    /// Whether each parameter stands to the right of some ∈ in it.
    pub containers: Vec<bool>,
    /// For a block that defines a set by its members, that parameter.
    defines: Option<u32>,
}

impl Entry {
    /// The rule by which a junction gives one of its parts.
    pub fn conjunct_rule(&self, index: u32) -> Rule {
        self.unused
            .map_or(Rule::Conjunct { index }, |_| Rule::Witness)
    }

    /// Whether it defines a set by one of its truth values.
    pub fn is_definition(&self) -> bool {
        self.defines.is_some()
    }

    /// The parameter that the formula defines by having this truth value.
    pub fn defined(&self, truth: bool) -> Option<usize> {
        let denies = matches!(self.kind, Kind::Block { value, .. } if value != truth);
        self.defines.filter(|_| denies).map(|place| place as usize)
    }
}

/// A literal that another implies by its connectives.
pub struct Conjunct {
    pub literal: Literal,
    /// The place of the conjunct that it is a part of, and the rule that gives it.
    pub source: Option<(usize, Rule)>,
}

/// The table of formulas.
pub struct Formulas {
    entries: IndexVec<FormulaId, Entry>,
    /// Those that the solver has added to the statement's.
    pub auxiliary: Vec<Formula>,
    /// For those that come from rewriting, the written block that they come from.
    sources: IndexVec<FormulaId, Option<FormulaId>>,
    pub background: Background,
    block_cost: u32,
}

impl Formulas {
    pub fn new(formulas: &[Formula], options: &Options) -> Formulas {
        let mut table = Formulas {
            entries: IndexVec::default(),
            auxiliary: Vec::new(),
            sources: IndexVec::default(),
            background: Background::default(),
            block_cost: options.block_cost,
        };
        for formula in formulas {
            table.push(formula);
        }
        table
    }

    /// Adds a formula that the statement does not have.
    pub fn add_auxiliary(&mut self, formula: Formula) -> FormulaId {
        let id = self.push(&formula);
        self.auxiliary.push(formula);
        id
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Books the formulas from `first` on to a written one, unless they are booked.
    pub fn credit(&mut self, first: usize, source: FormulaId) {
        self.sources.grow_to(self.entries.len());
        for entry in &mut self.sources.items_mut()[first..] {
            entry.get_or_insert(source);
        }
    }

    /// The formula by which the user knows this one.
    pub fn written_as(&self, id: FormulaId) -> FormulaId {
        self.sources.get(id).copied().flatten().unwrap_or(id)
    }

    /// The formula that a predicate is, if it is one.
    pub fn entry(&self, predicate: Predicate) -> Option<&Entry> {
        match predicate {
            Predicate::Formula(id) => Some(&self[id]),
            _ => None,
        }
    }

    /// The variable that a literal defines, if it is a definition.
    pub fn defined_variable(&self, literal: &Literal) -> Option<u32> {
        let place = self.entry(literal.predicate)?.defined(literal.holds)?;
        Some(literal.variables[place])
    }

    /// If a formula defines a set, the literal that says so over 0, 1, …, and the variable of the set.
    pub fn as_definition(&self, predicate: Predicate) -> Option<(Literal, u32)> {
        let entry = self.entry(predicate)?;
        let Kind::Block { value, .. } = entry.kind else {
            return None;
        };
        Some((
            Literal::new(!value, predicate, 0..entry.arity),
            entry.defines?,
        ))
    }

    /// How many formulas are the statement's.
    pub fn written(&self) -> usize {
        self.len() - self.auxiliary.len()
    }

    pub fn cost(&self, predicate: Predicate) -> u32 {
        match predicate {
            Predicate::Formula(id) => self[id].cost,
            _ => 1,
        }
    }

    pub fn rank(&self, predicate: Predicate) -> u32 {
        match predicate {
            Predicate::Formula(id) => self[id].rank,
            _ => 0,
        }
    }

    /// How many runs of like quantifiers nest in a literal.
    pub fn alternations(&self, literal: &Literal) -> u32 {
        self.entry(literal.predicate)
            .map_or(0, |it| it.runs[0].min(it.runs[1]))
    }

    /// A literal and its conjuncts, the outer ones first. A shared formula can have exponentially
    /// many, so the list ends at `most`.
    pub fn conjuncts(&self, literal: &Literal, most: usize) -> Vec<Conjunct> {
        let (literal, source) = (literal.clone(), None);
        let (mut conjuncts, mut next) = (vec![Conjunct { literal, source }], 0);
        while let Some(whole) = conjuncts.get(next).map(|conjunct| conjunct.literal.clone()) {
            if let Predicate::Formula(id) = whole.predicate
                && let entry = &self[id]
                && matches!(entry.kind, Kind::Junction { value } if value == whole.holds)
            {
                let parts = (0..).zip(&entry.parts).take(most - conjuncts.len());
                conjuncts.extend(parts.map(|(index, part)| Conjunct {
                    literal: Literal {
                        variables: part.at(&whole.variables),
                        ..*part
                    },
                    source: Some((next, entry.conjunct_rule(index))),
                }));
            }
            next += 1;
        }
        conjuncts
    }

    fn push(&mut self, formula: &Formula) -> FormulaId {
        let kind = match &formula.shape {
            Shape::And(_) => Kind::Junction { value: true },
            Shape::Or(_) | Shape::Implies(_) => Kind::Junction { value: false },
            Shape::Iff(_) => Kind::Iff,
            Shape::Forall(block) => Kind::Block {
                value: false,
                width: block.names.len(),
            },
            Shape::Exists(block) => Kind::Block {
                value: true,
                width: block.names.len(),
            },
        };
        let is_bound = |slot: &Slot| slot.0 >= formula.arity;
        let (kind, unused) = match kind {
            Kind::Block { value, width }
                if !formula.shape.parts()[0].arguments.iter().any(is_bound) =>
            {
                (Kind::Junction { value }, Some(width))
            }
            _ => (kind, None),
        };
        let part_value = |index| match formula.shape {
            Shape::Or(_) | Shape::Forall(_) => false,
            Shape::Implies(_) => index == 0,
            _ => true,
        };
        let parts = formula.shape.parts().iter().enumerate();
        let parts: Vec<_> = parts
            .map(|(i, part)| Literal::of(part, part_value(i)))
            .collect();
        let costs: Vec<_> = parts.iter().map(|part| self.cost(part.predicate)).collect();
        let mut order: Vec<_> = (0..parts.len() as u32).collect();
        order.sort_by_key(|&i| costs[i as usize]);
        let sum = costs
            .iter()
            .fold(1u32, |sum, &cost| sum.saturating_add(cost));
        let cost = match kind {
            Kind::Block { .. } => sum.saturating_mul(self.block_cost),
            _ => sum,
        };
        let inner_rank = parts
            .iter()
            .map(|part| self.rank(part.predicate))
            .max()
            .unwrap_or(0);
        let rank = inner_rank + u32::from(matches!(kind, Kind::Block { .. }));
        let runs = self.runs(kind, &parts);
        let extent =
            self.entries.items().last().map_or(0, |entry| entry.extent) + parts.len() as u64;
        let containers = self.containers(formula.arity as usize, &parts);
        let defines = self.defined_parameter(kind, &parts, formula.arity);
        self.entries.push(Entry {
            kind,
            arity: formula.arity,
            unused,
            parts,
            order,
            cost,
            extent,
            rank,
            runs,
            containers,
            defines,
        })
    }

    fn runs(&self, kind: Kind, parts: &[Literal]) -> [u32; 2] {
        let of_part = |part: &Literal, exists: bool| {
            self.entry(part.predicate)
                .map_or(1, |it| it.runs[usize::from(exists == part.holds)])
        };
        let most = |exists: bool| {
            parts
                .iter()
                .map(|part| of_part(part, exists))
                .max()
                .unwrap_or(1)
        };
        [false, true].map(|exists| match kind {
            Kind::Junction { value } => most(exists == value),
            Kind::Iff => most(true).max(most(false)),
            Kind::Block { value, .. } => most(true) + u32::from(exists != value),
        })
    }

    /// The z of `∀t (t ∈ z ↔ ψ)`, with z not in ψ. Every term unfolds to such a definition.
    fn defined_parameter(&self, kind: Kind, parts: &[Literal], arity: u32) -> Option<u32> {
        let (Kind::Block { width: 1, .. }, [body]) = (kind, parts) else {
            return None;
        };
        let Predicate::Formula(id) = body.predicate else {
            return None;
        };
        let (Kind::Iff, [left, right]) = (self[id].kind, &self[id].parts[..]) else {
            return None;
        };
        [(left, right), (right, left)]
            .into_iter()
            .find_map(|(membership, condition)| {
                let [member, set] = membership.at(&body.variables)[..] else {
                    return None;
                };
                let defines = membership.predicate == Predicate::Member
                    && member == arity
                    && set < arity
                    && !condition.at(&body.variables).contains(&set);
                defines.then_some(set)
            })
    }

    fn containers(&self, arity: usize, parts: &[Literal]) -> Vec<bool> {
        let mut containers = vec![false; arity];
        for part in parts {
            let of_part: &[bool] = match part.predicate {
                Predicate::Member => &[false, true],
                Predicate::Formula(id) => &self[id].containers,
                _ => &[],
            };
            for (&variable, &is_container) in part.variables.iter().zip(of_part) {
                if let Some(flag) = containers.get_mut(variable as usize) {
                    *flag |= is_container;
                }
            }
        }
        containers
    }
}

impl Index<FormulaId> for Formulas {
    type Output = Entry;

    fn index(&self, id: FormulaId) -> &Entry {
        &self.entries[id]
    }
}
