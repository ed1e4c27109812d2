//! Formulas and terms with free variables: their value at given sets, and quantifier elimination.

use crate::certificates::Proved;
use crate::failure::Failure;
use crate::sentences::Warned;
use crate::sets::Table;
use crate::source::Source;
use crate::work::{self, Allowance};
use hered::paper::{self, Form, Set, Sets};
use hered::{Meaning, read_expression};
use pyo3::prelude::*;

/// Reads `source` with the variables of `values`, and hands both to `job`.
fn at<T>(
    source: &Source,
    values: Table,
    job: impl FnOnce(&Meaning, &mut Sets, &[(&str, Set)]) -> Result<T, Failure>,
) -> Result<Warned<T>, Failure> {
    let mut sets = Sets::new();
    let mut values = values.store(&mut sets);
    for (name, _) in &mut values {
        let refusal = || Failure::input(format!("{name:?} is not the name of a variable"));
        *name = hered::variable_name(name).ok_or_else(refusal)?;
    }
    let values = Vec::from_iter(values.iter().map(|(name, set)| (&**name, *set)));
    let names = Vec::from_iter(values.iter().map(|value| value.0));
    let expression = source.read(&names, read_expression)?;
    let result = job(expression.meaning(), &mut sets, &values)?;
    Ok((result, expression.warnings().to_vec()))
}

#[pyfunction]
pub fn evaluate(
    py: Python,
    source: Source,
    k: u32,
    values: Table,
    limits: Allowance,
) -> PyResult<Warned<Proved>> {
    work::run(py, limits, move |clock| {
        at(&source, values, |meaning, sets, values| {
            let Meaning::Formula(formula) = meaning else {
                return Err(Failure::input(
                    "this is a term: `evaluate_term` works it out",
                ));
            };
            Ok(Proved::of(&paper::evaluate(
                formula,
                k,
                sets,
                values,
                &clock.limits(),
            )?))
        })
    })
}

/// The table has one variable, for the term's value.
#[pyfunction]
pub fn evaluate_term(
    py: Python,
    source: Source,
    k: u32,
    values: Table,
    limits: Allowance,
) -> PyResult<Warned<Table>> {
    work::run(py, limits, move |clock| {
        at(&source, values, |meaning, sets, values| {
            let Meaning::Term(term) = meaning else {
                return Err(Failure::input("this is a formula: `evaluate` decides it"));
            };
            let value = paper::evaluate_term(term, k, sets, values, &clock.limits())?;
            Ok(Table::of(sets, &[("", value.set())]))
        })
    })
}

/// The text of an equivalent formula, and the proof of the equivalence.
#[pyfunction]
pub fn eliminate(
    py: Python,
    source: Source,
    k: u32,
    form: &str,
    limits: Allowance,
) -> PyResult<Warned<(String, Proved)>> {
    let form = match form {
        "boolean" => Form::Boolean,
        "exists" => Form::Exists,
        "forall" => Form::Forall,
        "free" => Form::Free,
        _ => Err(Failure::input(format!(
            "there is no form {form:?}: expected one of boolean, exists, forall, free"
        )))?,
    };
    work::run(py, limits, move |clock| {
        let expression = source.read(&[], read_expression)?;
        let Meaning::Formula(formula) = expression.meaning() else {
            return Err(Failure::input("expected a formula, but this is a term"));
        };
        let result = paper::eliminate(formula, k, form, &clock.limits())?;
        let eliminated = (result.to_string(), Proved::of(result.equivalence()));
        Ok((eliminated, expression.warnings().to_vec()))
    })
}
