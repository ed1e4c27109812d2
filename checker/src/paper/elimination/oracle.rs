//! The questions that elimination asks the solver about one formula φ.

use super::case;
use super::cube::{self, Conjunct};
use crate::meter::Meter;
use crate::paper::defining_formula::Pattern;
use crate::paper::example::{export, import};
use crate::paper::game::{distinguish, equivalence};
use crate::paper::{Error, Set, Sets, Side};
use crate::{Formula, Limits, solver};
use hered_certs::{Block, FormulaId, Part, Predicate, Shape, Slot, Statement};

pub(super) struct Oracle<'a> {
    pub k: u32,
    pub variables: &'a [String],
    pub sets: Sets,
    pub phi: Formula,
    pub meter: &'a Meter<'a>,
    /// Tuples at which φ is false, and at which it is true. They answer most questions.
    samples: [Vec<Vec<Set>>; 2],
}

impl<'a> Oracle<'a> {
    pub fn new(k: u32, phi: Formula, variables: &'a [String], meter: &'a Meter<'a>) -> Oracle<'a> {
        Oracle {
            k,
            variables,
            sets: Sets::new(),
            phi,
            meter,
            samples: Default::default(),
        }
    }

    /// A tuple at which φ has this value and `condition` holds.
    pub fn example(&mut self, truth: bool, condition: Formula) -> Result<Option<Vec<Set>>, Error> {
        let value = if truth {
            self.phi.clone()
        } else {
            !self.phi.clone()
        };
        let statement = self.somewhere(Formula::and([condition, value]));
        let solution = self.meter.ask(|poll| solver::solve(&statement, poll))?;
        if !solution.certificate.verdict {
            return Ok(None);
        }
        let example = solution
            .example
            .ok_or_else(|| Error::bug("a true ∃ has no example"))?;
        let mut tuple = import(&example, &mut self.sets);
        tuple.truncate(self.variables.len());
        self.samples[usize::from(truth)].push(tuple.clone());
        Ok(Some(tuple))
    }

    /// A tuple at which all conjuncts hold, but φ does not have this value.
    pub fn counterexample(
        &mut self,
        cube: &[Conjunct],
        truth: bool,
    ) -> Result<Option<Vec<Set>>, Error> {
        let refutes = |tuple: &&Vec<Set>| cube.iter().all(|c| c.surely_holds(&self.sets, tuple));
        match self.samples[usize::from(!truth)].iter().rev().find(refutes) {
            Some(tuple) => Ok(Some(tuple.clone())),
            None => self.example(!truth, cube::formula(cube, self.variables)),
        }
    }

    /// Whether φ has this value wherever all conjuncts hold.
    pub fn forces(&mut self, cube: &[Conjunct], truth: bool) -> Result<bool, Error> {
        Ok(self.counterexample(cube, truth)?.is_none())
    }

    /// A pattern that holds of `tuple`, and forces the value `truth` that φ has there.
    pub fn case(&self, tuple: &[Set], truth: bool) -> Result<Pattern, Error> {
        if tuple.is_empty() {
            return Ok(Pattern::new(0, &[]));
        }
        let (statement, at) = (self.somewhere(self.phi.clone()), export(tuple, &self.sets));
        let forcing = self
            .meter
            .ask(|poll| solver::force(&statement, &at, poll))?;
        if forcing.truth != truth {
            return Err(Error::bug("an example has the wrong truth value"));
        }
        case::pattern(&forcing, &self.sets, tuple)
    }

    /// A conjunct about the free variables of φ that holds of `tuple` and not of `other`.
    pub fn difference(&self, tuple: &[Set], other: &[Set]) -> Result<Conjunct, Error> {
        let is_free = |&place: &usize| self.phi.free.contains(&self.variables[place]);
        let places: Vec<usize> = (0..tuple.len()).filter(is_free).collect();
        let [left, right] =
            [tuple, other].map(|sets| Vec::from_iter(places.iter().map(|&place| sets[place])));
        let tuples = [&left[..], &right[..]];
        let level = equivalence(&self.sets, tuples, &Meter::start(&Limits::new()))?;
        let difference = distinguish(self.k, &self.sets, tuples, level)?;
        let (pattern, side) = difference.ok_or_else(|| Error::bug("one tuple has both values"))?;
        let widened = |node: usize| places.get(node).copied().or(Some(node + tuple.len()));
        let facts = pattern
            .facts
            .iter()
            .filter_map(|fact| fact.renamed(widened));
        let pattern = Pattern::new(tuple.len(), &facts.collect::<Vec<_>>());
        Ok(Conjunct::new(side == Side::Left, pattern))
    }

    /// The sentence `∃x̄ body`, whose outer block is the variables, or one spare if there are none.
    fn somewhere(&self, body: Formula) -> Statement {
        let Formula {
            table: mut formulas,
            root: mut body,
            free,
        } = body;
        for slot in &mut body.arguments {
            let place = self
                .variables
                .iter()
                .position(|name| *name == free[slot.0 as usize]);
            *slot = Slot(place.expect("only the given variables are free") as u32);
        }
        let mut names = self.variables.to_vec();
        names.resize(names.len().max(1), "x".into());
        let sentence = Part {
            negated: false,
            predicate: Predicate::Formula(FormulaId(formulas.len() as u32)),
            arguments: Vec::new(),
        };
        let shape = Shape::Exists(Block { names, body });
        formulas.push(hered_certs::Formula { arity: 0, shape });
        Statement {
            k: self.k,
            formulas,
            sentence,
        }
    }
}
