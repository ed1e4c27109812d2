//! Formulas and sets on the command line.

use crate::args::{Symbols, read_file};
use crate::failure::Failure;
use crate::output;
use hered::paper::{Error, Set, SetError, Sets};
use hered::{Expression, Formula, Meaning, Problem, ReadOptions};
use std::path::{Path, PathBuf};

/// `FORMULA`, or `-e TEXT` as for `check`.
#[derive(clap::Args)]
pub struct FormulaArg {
    #[command(flatten)]
    given: Given,
    #[command(flatten)]
    symbols: Symbols,
}

#[derive(clap::Args)]
#[group(id = "source", multiple = false)]
struct Given {
    /// The formula itself, or a file that holds it, or - for standard input
    formula: Option<PathBuf>,
    /// The formula itself, never taken for a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
}

impl FormulaArg {
    pub fn is_given(&self) -> bool {
        self.given.formula.is_some() || self.given.text.is_some()
    }

    /// The file, if the argument names one.
    pub fn path(&self) -> Option<&Path> {
        self.given
            .formula
            .as_deref()
            .filter(|path| match path.to_str() {
                Some("-" | "true" | "false") => false,
                Some(text) => text.ends_with(".hk") || path.exists(),
                None => true,
            })
    }

    /// A formula that may have free variables.
    pub fn formula(&self) -> Result<Formula, Failure> {
        let (bytes, options) = self.source()?;
        let expression = hered::read_expression(&bytes, &options)?;
        expression.warnings().iter().for_each(output::warning);
        match expression.meaning() {
            Meaning::Formula(formula) => Ok(formula.clone()),
            // This says where a formula was expected.
            Meaning::Term(_) => Ok(hered::read_formula(&bytes, &options)?),
        }
    }

    /// A formula or a term, in which these `variables` may be free.
    pub fn expression(&self, variables: &[String]) -> Result<Expression, Failure> {
        let (bytes, options) = self.source()?;
        let expression = hered::read_expression(&bytes, &options.variables(variables))?;
        expression.warnings().iter().for_each(output::warning);
        Ok(expression)
    }

    /// A sentence, in any format that `check` reads.
    pub fn problem(&self) -> Result<Problem, Failure> {
        let (bytes, options) = self.source()?;
        let problem = hered::read(&bytes, &options)?;
        problem.warnings().iter().for_each(output::warning);
        Ok(problem)
    }

    fn source(&self) -> Result<(Vec<u8>, ReadOptions), Failure> {
        let options = self.symbols.options();
        let argument = self.given.formula.as_deref().and_then(Path::to_str);
        match (self.path(), argument, self.given.text.as_deref()) {
            (Some(path), ..) => Ok((read_file(path)?, options.path(path))),
            (_, Some("-"), _) => Ok((read_file(Path::new("-"))?, options.name("<stdin>"))),
            (_, Some(text), _) | (_, _, Some(text)) => Ok((text.into(), options.name("formula"))),
            _ => Err(Failure::bad_input(
                "expected a formula, such as 'exists y. y in x'",
            )),
        }
    }
}

/// The name as the reader spells it, so that `x_1` and `\alpha` mean what they do in the formula.
pub fn variable(name: &str) -> Result<String, Failure> {
    let name = name.trim();
    hered::variable_name(name)
        .ok_or_else(|| Failure::bad_input(format!("{name:?} is not the name of a variable")))
}

/// Reads a set of H_k. An error starts with `what` the set was meant to be.
pub fn read_set(k: u32, sets: &mut Sets, what: &str, text: &str) -> Result<Set, Failure> {
    let set = sets
        .parse(text)
        .and_then(|set| sets.check(k, set).map(|()| set));
    set.map_err(|error| match error {
        SetError::TooDeep { .. } => Error::from(error).into(),
        // An unquoted `{a,b}` reaches us as `a` and `b`.
        SetError::Syntax { .. } => Failure::bad_input(format!("{what}: {error}\n{QUOTE}")),
        _ => Failure::bad_input(format!("{what}: {error}")),
    })
}

pub const QUOTE: &str = "In a shell, put each set in single quotes: '{{}, {{}}}'";

/// Reads a tuple of H_k. Errors call its entries `noun` 1, `noun` 2, and so on.
pub fn read_tuple(
    k: u32,
    sets: &mut Sets,
    noun: &str,
    texts: &[String],
) -> Result<Vec<Set>, Failure> {
    let read =
        |(text, number): (&String, usize)| read_set(k, sets, &format!("{noun} {number}"), text);
    texts.iter().zip(1..).map(read).collect()
}
