//! From the files of an input to its syntax.

use super::statements::{Reading, parse};
use super::{arrows, context, lexer};
use crate::read::files::{FileId, Files};
use crate::syntax::{Diagnostic, Free, NodeId, Span, Syntax, lower};

/// Adds the definitions of a file that has nothing else to `syntax`, and checks them.
pub(in crate::read) fn definitions(
    files: &mut Files,
    file: FileId,
    syntax: &mut Syntax,
) -> Result<(), Diagnostic> {
    read(files, file, Reading::Definitions, syntax, &mut Vec::new())?;
    lower(syntax, &[], Free::Refused)?;
    syntax.skip_checks();
    Ok(())
}

/// Adds a file to `syntax`, after those that it includes. Gives its formula, if it is to have one.
pub(in crate::read) fn read(
    files: &mut Files,
    file: FileId,
    reading: Reading,
    syntax: &mut Syntax,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<NodeId>, Diagnostic> {
    let (text, base) = files.text(file);
    let place = |span: Span| Span::new(base + span.start(), base + span.end());
    let placed = |mut fault: Diagnostic| {
        fault.0.span = place(fault.0.span);
        fault
    };
    let lexed = lexer::tokens(&text, syntax).map_err(placed)?;
    for &(path, span) in &lexed.includes {
        let included = files.include(file, path, place(span))?;
        if !files.is_repeat(included) {
            read(files, included, Reading::Definitions, syntax, warnings)?;
        }
    }
    let (start, style, mut own) = (syntax.extent(), lexed.style, Vec::new());
    let tokens = context::settle(&text, lexed.tokens, style, syntax, &mut own).map_err(placed)?;
    own.extend(arrows::mixed(&text, &tokens));
    let root = parse(&text, &tokens, style, reading, syntax, &mut own).map_err(placed)?;
    syntax.relocate(start, place);
    warnings.extend(own.into_iter().map(placed));
    Ok(root)
}
