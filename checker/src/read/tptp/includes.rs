//! Follows the includes of a problem.

use rustc_hash::FxHashSet;

use super::parser::{self, Include, Item};
use super::theory::{Annotated, Theory};
use crate::read::files::{FileId, Files};
use crate::syntax::{Diagnostic, Syntax};

/// Adds all formulas to `syntax`, with the predicates `members` for ∈.
pub(super) fn parse(
    files: &mut Files,
    syntax: Syntax,
    members: &[&str],
) -> Result<Theory, Diagnostic> {
    let mut theory = Theory::new(syntax);
    theory.formulas = formulas(files, Files::MAIN, members, &mut theory)?;
    Ok(theory)
}

fn formulas(
    files: &mut Files,
    file: FileId,
    members: &[&str],
    theory: &mut Theory,
) -> Result<Vec<Annotated>, Diagnostic> {
    let (text, base) = files.text(file);
    let mut all = Vec::new();
    for item in parser::parse(&text, base, members, theory)? {
        match item {
            Item::Formula(formula) => all.push(formula),
            Item::Include(include) => {
                let included = files.include(file, &include.path, include.span)?;
                all.extend(select(
                    formulas(files, included, members, theory)?,
                    &include,
                )?);
            }
        }
    }
    Ok(all)
}

fn select(mut formulas: Vec<Annotated>, include: &Include) -> Result<Vec<Annotated>, Diagnostic> {
    let Some(selection) = &include.selection else {
        return Ok(formulas);
    };
    let wanted: FxHashSet<&String> = selection.iter().map(|(name, _)| name).collect();
    formulas.retain(|formula| wanted.contains(&formula.name));
    let found: FxHashSet<&String> = formulas.iter().map(|formula| &formula.name).collect();
    if let Some((name, span)) = selection.iter().find(|(name, _)| !found.contains(name)) {
        let message = format!("`{}` has no formula named `{name}`", include.path);
        return Err(Diagnostic::new(*span, message));
    }
    Ok(formulas)
}
