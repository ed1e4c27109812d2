//! Gives each symbol a meaning: by an axiom that defines it from symbols that have one already,
//! or, for a constant without such an axiom, as a set.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::{Form, candidates};
use super::parser::{Annotated, Role};
use super::{LISTED, Theory, list};
use crate::syntax::{Definition, Diagnostic, Name, Symbol, Syntax};

/// What becomes of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    Definition,
    Premise,
    Conjecture,
    /// It mentions a symbol without a meaning.
    Undefined,
}

pub(super) struct Reading {
    /// For each formula.
    pub uses: Vec<Use>,
    /// The first mention of each symbol that is to blame for a lack of meaning.
    pub undefined: Vec<Name>,
    meaningful: FxHashSet<Symbol>,
}

struct Candidate {
    formula: usize,
    form: Form,
    definition: Definition,
    /// How many mentions of symbols without a meaning are left in it.
    missing: usize,
}

/// Takes definitions as the symbols in them get their meanings.
#[derive(Default)]
struct Resolver {
    candidates: Vec<Candidate>,
    /// The candidates that wait for each symbol.
    waiting: FxHashMap<Symbol, Vec<usize>>,
    ready: BinaryHeap<Reverse<(Form, usize)>>,
    meaningful: FxHashSet<Symbol>,
    taken: Vec<usize>,
}

impl Resolver {
    fn offer(&mut self, formula: usize, axiom: &Annotated, form: Form, definition: Definition) {
        let index = self.candidates.len();
        let mut missing = 0;
        for name in &axiom.mentions.symbols {
            if name.symbol != definition.name.symbol {
                self.waiting.entry(name.symbol).or_default().push(index);
                missing += 1;
            }
        }
        self.ready
            .extend((missing == 0).then_some(Reverse((form, index))));
        self.candidates.push(Candidate {
            formula,
            form,
            definition,
            missing,
        });
    }

    /// Gives a symbol its meaning. False if it has one.
    fn settle(&mut self, symbol: Symbol) -> bool {
        for index in self.waiting.remove(&symbol).unwrap_or_default() {
            let candidate = &mut self.candidates[index];
            candidate.missing -= 1;
            self.ready
                .extend((candidate.missing == 0).then_some(Reverse((candidate.form, index))));
        }
        self.meaningful.insert(symbol)
    }

    fn take_ready(&mut self) {
        while let Some(Reverse((_, index))) = self.ready.pop() {
            if self.settle(self.candidates[index].definition.name.symbol) {
                self.taken.push(index);
            }
        }
    }
}

fn is_constant(syntax: &Syntax, symbol: Symbol) -> bool {
    let spelling = syntax.spelling(symbol);
    spelling.ends_with('\'') || !spelling.contains('/')
}

impl Reading {
    /// Picks the definitions, and adds them to the theory's syntax in the order of their use.
    pub fn of(theory: &mut Theory) -> Reading {
        let Theory {
            syntax, formulas, ..
        } = theory;
        let mut resolver = Resolver::default();
        for (index, axiom) in formulas
            .iter()
            .enumerate()
            .filter(|(_, f)| f.role == Role::Axiom)
        {
            for (form, definition) in candidates(syntax, axiom) {
                resolver.offer(index, axiom, form, definition);
            }
        }
        let offered = resolver.candidates.iter().map(|c| c.definition.name.symbol);
        let offered: FxHashSet<Symbol> = offered.collect();
        let mut seen = FxHashSet::default();
        let symbols = formulas
            .iter()
            .flat_map(|formula| &formula.mentions.symbols);
        let mut symbols: Vec<Name> = symbols.filter(|s| seen.insert(s.symbol)).copied().collect();
        let constants = symbols
            .iter()
            .map(|s| s.symbol)
            .filter(|&s| is_constant(syntax, s));
        let (definable, sets): (Vec<Symbol>, Vec<Symbol>) =
            constants.partition(|c| offered.contains(c));
        sets.into_iter().for_each(|set| _ = resolver.settle(set));
        resolver.take_ready();
        // Constants whose definitions go round in a circle become sets, one by one.
        for constant in definable.into_iter().rev() {
            resolver.settle(constant);
            resolver.take_ready();
        }
        symbols.retain(|name| !resolver.meaningful.contains(&name.symbol));
        if symbols.iter().any(|name| !offered.contains(&name.symbol)) {
            symbols.retain(|name| !offered.contains(&name.symbol));
        }
        let mut reading = Reading {
            uses: Vec::new(),
            undefined: symbols,
            meaningful: resolver.meaningful,
        };
        reading.uses = formulas
            .iter()
            .map(|formula| reading.use_of(formula))
            .collect();
        for index in resolver.taken {
            let Candidate {
                formula,
                form,
                definition,
                ..
            } = &resolver.candidates[index];
            syntax.definitions.push(definition.clone());
            if *form != Form::Description {
                reading.uses[*formula] = Use::Definition;
            }
        }
        reading
    }

    fn first_undefined(&self, formula: &Annotated) -> Option<Name> {
        let mut symbols = formula.mentions.symbols.iter().copied();
        symbols.find(|name| !self.meaningful.contains(&name.symbol))
    }

    fn use_of(&self, formula: &Annotated) -> Use {
        match (self.first_undefined(formula), formula.role) {
            (Some(_), _) => Use::Undefined,
            (None, Role::Conjecture) => Use::Conjecture,
            (None, _) => Use::Premise,
        }
    }

    /// Names the undefined symbols, at the conjecture if that uses one.
    pub fn refusal(&self, theory: &Theory, conjecture: Option<&Annotated>) -> Diagnostic {
        let spelling = |name: &Name| theory.syntax.spelling(name.symbol);
        let names = list(self.undefined.iter().map(spelling), LISTED);
        let in_conjecture = conjecture.and_then(|conjecture| self.first_undefined(conjecture));
        let place = in_conjecture.unwrap_or(self.undefined[0]);
        let mut help = match in_conjecture {
            None => "`--ignore-undefined` drops the axioms that use such symbols",
            Some(_) => {
                "`--ignore-undefined` drops axioms only, and the conjecture needs this symbol"
            }
        }
        .to_owned();
        if theory.memberships.is_empty() {
            help += "; `--member NAME` reads a predicate as ∈";
        }
        let label = match self
            .undefined
            .iter()
            .any(|name| name.symbol == place.symbol)
        {
            true => "no axiom defines this from ∈ and =",
            false => "the definition of this needs an undefined symbol",
        };
        Diagnostic::new(place.span, format!("no definition for {names}"))
            .label(label)
            .help(help)
    }
}
