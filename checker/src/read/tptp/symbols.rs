//! Gives each symbol a meaning, in terms of symbols that have one already.
//!
//! In order of preference, the meaning comes from an axiom that is a definition, from a supplied
//! definition, or from the cases that axioms state under guards. A constant without any is a set.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cases::{self, Case};
use super::forms::{self, Form, Match};
use super::theory::{Annotated, Role, Theory};
use crate::syntax::{Definition, Name, Symbol};

/// What becomes of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    Definition,
    Premise,
    Conjecture,
    /// It mentions a symbol without a meaning.
    Undefined,
}

/// Where a symbol's definition is from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Axiom,
    /// Axioms that give its value under guards only.
    Guarded,
    Supplied,
}

#[derive(Default)]
pub(super) struct Reading {
    /// For each formula.
    pub uses: Vec<Use>,
    /// The symbols that got a definition, in order.
    pub defined: Vec<(Symbol, Origin)>,
    /// The first mention of each symbol that is to blame for a lack of meaning.
    pub undefined: Vec<Name>,
    meaningful: FxHashSet<Symbol>,
}

enum Offer {
    Whole(Match),
    Case(Case),
}

struct Candidate {
    formula: usize,
    offer: Offer,
    /// How many mentions of symbols without a meaning are left in its axiom.
    missing: usize,
}

impl Candidate {
    fn found(&self) -> &Match {
        match &self.offer {
            Offer::Whole(found) | Offer::Case(Case { found, .. }) => found,
        }
    }

    fn symbol(&self) -> Symbol {
        self.found().definition.name.symbol
    }
}

/// Takes definitions as the symbols in them get their meanings.
struct Resolver<'a> {
    theory: &'a mut Theory,
    candidates: Vec<Candidate>,
    /// The candidates that define each symbol, and those that wait for it.
    defining: FxHashMap<Symbol, Vec<usize>>,
    waiting: FxHashMap<Symbol, Vec<usize>>,
    ready: BinaryHeap<Reverse<(bool, Form, usize)>>,
    /// The formulas that say no more than a definition that was taken.
    spent: Vec<usize>,
    reading: Reading,
}

impl Reading {
    /// Picks the definitions, and adds them to the theory's syntax in the order of their use.
    ///
    /// If `sparing`, guarded definitions and distinct objects get a meaning only if a goal would lack
    /// one otherwise.
    pub fn of(theory: &mut Theory, supplied: Vec<Definition>, sparing: bool) -> Reading {
        let mut signature = theory.signature();
        let mut resolver = Resolver {
            theory,
            candidates: Vec::new(),
            defining: FxHashMap::default(),
            waiting: FxHashMap::default(),
            ready: BinaryHeap::new(),
            spent: Vec::new(),
            reading: Reading::default(),
        };
        resolver.take_whole_axioms(&signature, supplied);
        let mut goals = resolver.theory.formulas.iter().filter(|f| f.is_goal());
        if !sparing || goals.any(|goal| resolver.reading.first_undefined(goal).is_some()) {
            resolver.take_cases(&signature);
        }
        let Resolver {
            theory,
            defining,
            spent,
            mut reading,
            ..
        } = resolver;
        signature.retain(|name| !reading.meaningful.contains(&name.symbol));
        if signature
            .iter()
            .any(|name| !defining.contains_key(&name.symbol))
        {
            signature.retain(|name| !defining.contains_key(&name.symbol));
        }
        reading.undefined = signature;
        reading.uses = theory
            .formulas
            .iter()
            .map(|formula| reading.use_of(formula))
            .collect();
        for formula in spent {
            reading.uses[formula] = Use::Definition;
        }
        reading
    }

    pub fn first_undefined(&self, formula: &Annotated) -> Option<Name> {
        let mut symbols = formula.mentions.symbols.iter().copied();
        symbols.find(|name| !self.meaningful.contains(&name.symbol))
    }

    /// The formulas of `theory` that have this use.
    pub fn with_use<'a>(&self, theory: &'a Theory, wanted: Use) -> Vec<&'a Annotated> {
        let formulas = theory.formulas.iter().zip(&self.uses);
        formulas
            .filter(|&(_, &used)| used == wanted)
            .map(|(formula, _)| formula)
            .collect()
    }

    /// The symbols whose definitions have this origin.
    pub fn with_origin(&self, wanted: Origin) -> Vec<Symbol> {
        let defined = self.defined.iter().filter(|&&(_, origin)| origin == wanted);
        defined.map(|&(symbol, _)| symbol).collect()
    }

    fn use_of(&self, formula: &Annotated) -> Use {
        match (self.first_undefined(formula), formula.role) {
            (Some(_), _) => Use::Undefined,
            (None, Role::Conjecture) => Use::Conjecture,
            (None, _) => Use::Premise,
        }
    }
}

impl Resolver<'_> {
    fn take_whole_axioms(&mut self, signature: &[Name], supplied: Vec<Definition>) {
        self.offer_all(|theory, index| {
            let found = forms::of_axiom(&mut theory.syntax, &theory.formulas[index]);
            found.into_iter().map(Offer::Whole).collect()
        });
        let is_supplied = FxHashSet::from_iter(supplied.iter().map(|d| d.name.symbol));
        let constants = signature.iter().map(|name| name.symbol).filter(|&symbol| {
            self.theory.parts(symbol).1.is_none() && !self.theory.is_distinct_object(symbol)
        });
        let (definable, sets): (Vec<_>, Vec<_>) = constants.partition(|constant| {
            self.defining.contains_key(constant) || is_supplied.contains(constant)
        });
        sets.into_iter().for_each(|set| _ = self.settle(set));
        self.take_ready();
        // An axiom that is written as a definition gets its chance once the rest is supplied.
        let (waiting, at_once): (Vec<_>, Vec<_>) = supplied
            .into_iter()
            .partition(|definition| self.is_written(definition.name.symbol));
        at_once
            .into_iter()
            .for_each(|definition| self.supply(definition));
        self.take_ready();
        for definition in waiting {
            self.supply(definition);
            self.take_ready();
        }
        // Constants whose definitions go round in a circle become sets, one by one.
        for constant in definable.into_iter().rev() {
            self.settle(constant);
            self.take_ready();
        }
    }

    fn take_cases(&mut self, signature: &[Name]) {
        for name in signature {
            if self.theory.is_distinct_object(name.symbol) {
                self.settle(name.symbol);
            }
        }
        self.take_ready();
        if signature
            .iter()
            .any(|name| !self.reading.meaningful.contains(&name.symbol))
        {
            self.offer_all(|theory, index| {
                let cases = cases::of_axiom(&mut theory.syntax, &theory.formulas[index]);
                cases.into_iter().map(Offer::Case).collect()
            });
            self.take_ready();
        }
    }

    /// Whether an axiom has this symbol on its left, and says outright what it is.
    fn is_written(&self, symbol: Symbol) -> bool {
        let mut found = self.candidates_for(symbol).map(Candidate::found);
        found.any(|found| found.leads && found.form != Form::Description)
    }

    fn candidates_for(&self, symbol: Symbol) -> impl Iterator<Item = &Candidate> {
        let indices = self.defining.get(&symbol).into_iter().flatten();
        indices.map(|&index| &self.candidates[index])
    }

    fn offer_all(&mut self, offers: fn(&mut Theory, usize) -> Vec<Offer>) {
        for formula in 0..self.theory.formulas.len() {
            if !self.theory.formulas[formula].is_goal() {
                for offer in offers(self.theory, formula) {
                    self.offer(Candidate {
                        formula,
                        offer,
                        missing: 0,
                    });
                }
            }
        }
    }

    fn offer(&mut self, mut candidate: Candidate) {
        let (index, symbol) = (self.candidates.len(), candidate.symbol());
        for name in &self.theory.formulas[candidate.formula].mentions.symbols {
            if name.symbol != symbol && !self.reading.meaningful.contains(&name.symbol) {
                self.waiting.entry(name.symbol).or_default().push(index);
                candidate.missing += 1;
            }
        }
        self.defining.entry(symbol).or_default().push(index);
        self.candidates.push(candidate);
        self.queue_if_ready(index);
    }

    fn queue_if_ready(&mut self, index: usize) {
        let candidate = &self.candidates[index];
        let rank = (
            matches!(candidate.offer, Offer::Case(_)),
            candidate.found().form,
            index,
        );
        self.ready
            .extend((candidate.missing == 0).then_some(Reverse(rank)));
    }

    /// Gives a symbol its meaning. False if it has one.
    fn settle(&mut self, symbol: Symbol) -> bool {
        for index in self.waiting.remove(&symbol).unwrap_or_default() {
            self.candidates[index].missing -= 1;
            self.queue_if_ready(index);
        }
        self.reading.meaningful.insert(symbol)
    }

    fn supply(&mut self, definition: Definition) {
        if self.settle(definition.name.symbol) {
            self.reading
                .defined
                .push((definition.name.symbol, Origin::Supplied));
            self.theory.syntax.definitions.push(definition);
        }
    }

    fn take_ready(&mut self) {
        while let Some(Reverse((.., index))) = self.ready.pop() {
            let symbol = self.candidates[index].symbol();
            if self.settle(symbol) {
                let origin = self.take(index);
                self.reading.defined.push((symbol, origin));
            }
        }
    }

    fn take(&mut self, index: usize) -> Origin {
        let candidate = &self.candidates[index];
        if let Offer::Whole(found) = &candidate.offer {
            self.theory
                .syntax
                .definitions
                .push(found.definition.clone());
            self.spent
                .extend((found.form != Form::Description).then_some(candidate.formula));
            return Origin::Axiom;
        }
        let symbol = candidate.symbol();
        let others = self.defining[&symbol]
            .iter()
            .map(|&other| &self.candidates[other]);
        let cases = others.filter_map(|other| match &other.offer {
            Offer::Case(case) if other.missing == 0 => Some(case),
            _ => None,
        });
        let mut cases = Vec::from_iter(cases);
        cases.sort_by_key(|case| (case.is_guarded, case.found.form, !case.found.leads));
        let origin = match cases[0].is_guarded {
            true => Origin::Guarded,
            false => Origin::Axiom,
        };
        cases.truncate(if origin == Origin::Axiom {
            1
        } else {
            cases.len()
        });
        let is_predicate = self.theory.predicates.contains(&symbol);
        cases::define(&mut self.theory.syntax, &cases, is_predicate);
        origin
    }
}
