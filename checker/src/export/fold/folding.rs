//! Folds a whole table.

use hered_certs::{Formula as Entry, FormulaId};

use super::folder::{Folder, Reach};
use super::goal::Goal;
use super::vocabulary::Vocabulary;
use crate::export::expr::{Binding, Entries, Expr};
use crate::formula::{Applied, Formula, Var};

/// The steps for finding phrases: so many for one entry, and this many more for the table.
const FUEL: usize = 2_000_000;

/// The steps that each operand of the table adds to both.
const FUEL_PER_OPERAND: usize = 400;

/// The tree of each entry, none of them abbreviated. The time is linear in the table. If the
/// search for phrases takes more, the innermost entries are written without them.
pub(crate) fn fold(table: &[Entry], reach: Reach) -> Entries {
    let share = |entry: &Entry| FUEL_PER_OPERAND * (1 + entry.shape.parts().len());
    let mut left = 10 * FUEL + table.iter().map(share).sum::<usize>();
    let mut folder = Folder::new(table, reach);
    let mut tree = |(index, entry)| {
        let granted = left.min(FUEL + share(entry));
        folder.fuel = granted;
        let tree = folder.entry(FormulaId(index as u32));
        left -= granted - folder.fuel;
        tree
    };
    let mut trees = Vec::from_iter(table.iter().enumerate().rev().map(&mut tree));
    trees.reverse();
    let abbreviated = vec![false; trees.len()];
    Entries { trees, abbreviated }
}

/// The tree of a formula's root, in its free variables.
pub(crate) fn root(formula: &Formula, reach: Reach) -> Expr {
    let free = Vec::from_iter((0..formula.free.len() as u32).map(Var));
    let goal = Goal::Closed(Applied::of(&formula.root, &free));
    Folder::new(&formula.table, reach).formula(&goal)
}

/// What a phrase stands for.
pub(crate) enum Meaning {
    Words(&'static str),
    /// The phrase and its definition, in these parameters. The definition uses these entries.
    Definition(Vec<String>, [Expr; 2], Entries),
}

/// The meaning of the phrase with this index, in the rest of the vocabulary.
pub(crate) fn meaning(vocabulary: &Vocabulary, index: usize) -> Option<Meaning> {
    if let Some(words) = Vocabulary::gloss(index) {
        return Some(Meaning::Words(words));
    }
    let mut others = vocabulary.clone();
    let place = others
        .templates
        .iter()
        .position(|it| it.form.index == index)?;
    let template = others.templates.remove(place);
    let pattern = template.patterns.first()?;
    let reach = Reach::Full {
        vocabulary: &others,
        is_sentence: false,
    };
    let mut names = vec![String::from("t"); pattern.formula.free.len()];
    for (&(var, _), name) in pattern.parameters.iter().zip(&template.parameters) {
        names[var.0 as usize].clone_from(name);
    }
    let mut body = root(&pattern.formula, reach).negated_if(template.negated);
    if template.is_term {
        let element = pattern.element.unwrap_or(Var(names.len() as u32));
        body = Expr::Class(Box::new(Binding {
            variables: vec![(element, "t".into())],
            bound: None,
            body,
        }));
        names
            .get_mut(element.0 as usize)
            .into_iter()
            .for_each(String::clear);
    }
    let arguments = pattern.parameters.iter().map(|it| Expr::Variable(it.0));
    let phrase = Expr::Phrase(template.form.clone(), 0, arguments.collect());
    let entries = fold(&pattern.formula.table, reach);
    Some(Meaning::Definition(names, [phrase, body], entries))
}
