//! Cubes that each force one value of the formula, collected until they cover all tuples with it.

use super::counting;
use super::cube::{self, Claim, Conjunct};
use super::form::{Form, LONGEST};
use super::oracle::Oracle;
use super::phrase::Phrase;
use crate::Formula;
use crate::paper::defining_formula::Pattern;
use crate::paper::{Error, Set};

pub(super) struct Cover {
    truth: bool,
    form: Form,
    cubes: Vec<Vec<Conjunct>>,
    /// The formula of each cube.
    formulas: Vec<Formula>,
    length: usize,
}

impl Cover {
    pub fn new(truth: bool, form: Form) -> Cover {
        Cover {
            truth,
            form,
            cubes: Vec::new(),
            formulas: Vec::new(),
            length: 0,
        }
    }

    /// The number of characters so far.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Adds a cube, unless the cover is complete.
    pub fn extend(&mut self, oracle: &mut Oracle) -> Result<bool, Error> {
        let Some(tuple) = oracle.example(self.truth, !Formula::or(self.formulas.clone()))? else {
            return Ok(false);
        };
        let case = oracle.case(&tuple, self.truth)?;
        if self.length + case.facts.len() > LONGEST {
            return Err(Error::too_large(format!(
                "a formula of over {LONGEST} characters"
            )));
        }
        let case = case
            .weaken(|weaker| oracle.forces(&[Conjunct::new(true, weaker.clone())], self.truth))?;
        let mut cube = cube::express(&case, self.form);
        if self.form == Form::Boolean {
            self.repair(&mut cube, &case, &tuple, oracle)?;
        }
        if matches!(self.form, Form::Boolean | Form::Free) {
            self.widen(&mut cube, oracle)?;
        }
        self.length += cube::write(&cube, oracle.variables).len();
        self.formulas.push(cube::formula(&cube, oracle.variables));
        self.cubes.push(cube);
        Ok(true)
    }

    /// Makes `cube` hold of `tuple` and force the value, by telling `tuple` from counterexamples.
    ///
    /// Counting does that best. Otherwise they differ within the depth of Theorem 2.10, so there
    /// are finitely many ways to do it.
    fn repair(
        &self,
        cube: &mut Vec<Conjunct>,
        case: &Pattern,
        tuple: &[Set],
        oracle: &mut Oracle,
    ) -> Result<(), Error> {
        cube.retain(|conjunct| conjunct.surely_holds(&oracle.sets, tuple));
        let both_signs =
            |count: Pattern| [true, false].map(|holds| Conjunct::new(holds, count.clone()));
        let counts = counting::counts(case, oracle.k)
            .into_iter()
            .flat_map(both_signs);
        let counts: Vec<_> = counts
            .filter(|count| count.surely_holds(&oracle.sets, tuple))
            .collect();
        while let Some(other) = oracle.counterexample(cube, self.truth)? {
            if let Some(count) = counts
                .iter()
                .find(|count| count.surely_fails(&oracle.sets, &other))
            {
                cube.push(count.clone());
                continue;
            }
            cube.push(oracle.difference(tuple, &other)?);
        }
        Ok(())
    }

    /// Drops the conjuncts, and the facts of positive ones, that `cube` can do without.
    fn widen(&self, cube: &mut Vec<Conjunct>, oracle: &mut Oracle) -> Result<(), Error> {
        for place in (0..cube.len()).rev() {
            let conjunct = cube.remove(place);
            if !oracle.forces(cube, self.truth)? {
                cube.insert(place, conjunct);
            }
        }
        weaken_each(cube, true, |cube| oracle.forces(cube, self.truth))
    }

    /// Shortens a complete cover. It stays complete if this runs out of steps.
    pub fn tidy(&mut self, oracle: &mut Oracle) -> Result<(), Error> {
        self.drop_redundant(oracle)?;
        // A shorter negated pattern rules out more, so the cube still forces the value.
        for place in 0..self.cubes.len() {
            let mut cube = self.cubes[place].clone();
            weaken_each(&mut cube, false, |cube| {
                let narrower = cube::formula(cube, oracle.variables);
                self.can_replace(place, narrower, oracle)
            })?;
            self.widen(&mut cube, oracle)?;
            self.formulas[place] = cube::formula(&cube, oracle.variables);
            self.cubes[place] = cube;
        }
        self.drop_redundant(oracle)
    }

    /// A complete cover as a phrase for the formula.
    pub fn into_phrase(mut self, variables: &[String]) -> Phrase {
        // Short things first, and an order that does not depend on the examples that came up.
        let text = |cube: &[Conjunct]| {
            let text = cube::write(cube, variables);
            (text.len(), text)
        };
        for cube in &mut self.cubes {
            cube.sort_by_cached_key(|conjunct| text(std::slice::from_ref(conjunct)));
        }
        self.cubes.sort_by_cached_key(|cube| text(cube));
        let phrase = Phrase::factored(self.cubes);
        if self.truth { phrase } else { phrase.negated() }
    }

    /// Drops the cubes that the others cover, the longest first.
    fn drop_redundant(&mut self, oracle: &mut Oracle) -> Result<(), Error> {
        let mut both: Vec<_> = self.cubes.drain(..).zip(self.formulas.drain(..)).collect();
        both.sort_by_cached_key(|(cube, _)| cube::write(cube, oracle.variables).len());
        (self.cubes, self.formulas) = both.into_iter().unzip();
        for place in (0..self.cubes.len()).rev() {
            if self.can_replace(place, Formula::truth(false), oracle)? {
                self.cubes.remove(place);
                self.formulas.remove(place);
            }
        }
        Ok(())
    }

    /// Whether the cover stays complete with `narrower` in the place of one cube.
    fn can_replace(
        &self,
        place: usize,
        narrower: Formula,
        oracle: &mut Oracle,
    ) -> Result<bool, Error> {
        let mut formulas = self.formulas.clone();
        let replaced = std::mem::replace(&mut formulas[place], narrower);
        let lost = Formula::and([replaced, !Formula::or(formulas)]);
        Ok(oracle.example(self.truth, lost)?.is_none())
    }
}

/// Drops facts from each quantified pattern of one sign, wherever `accepts` allows the new cube.
fn weaken_each(
    cube: &mut [Conjunct],
    holds: bool,
    mut accepts: impl FnMut(&[Conjunct]) -> Result<bool, Error>,
) -> Result<(), Error> {
    for place in (0..cube.len())
        .filter(|&place| cube[place].holds == holds)
        .collect::<Vec<_>>()
    {
        let Claim::Pattern(pattern) = cube[place].claim.clone() else {
            continue;
        };
        let weakest = pattern.weaken(|weaker: &Pattern| {
            cube[place] = Conjunct::new(holds, weaker.clone());
            if weaker.facts.is_empty() {
                Ok(false)
            } else {
                accepts(cube)
            }
        })?;
        cube[place] = Conjunct::new(holds, weakest);
    }
    Ok(())
}
