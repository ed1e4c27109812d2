//! How every command tells what is wrong with a manifest.

use crate::output::{self, counted};
use hered::PathText;
use hered::archive::{Flaw, FlawKind};
use std::path::Path;

/// So many flaws are told one by one.
const TOLD: usize = 10;

/// Tells the flaws, as errors those that make the command `fail`, and says whether there is one.
pub fn report(archive: &Path, flaws: &[Flaw], fail: impl Fn(&Flaw) -> bool) -> bool {
    let (errors, warnings): (Vec<_>, Vec<_>) = flaws.iter().partition(|flaw| fail(flaw));
    let archive = PathText::of(archive);
    for flaw in warnings.iter().take(TOLD) {
        match flaw.kind {
            FlawKind::Unnamed(_) => output::warning(flaw),
            _ => output::warning(format_args!("{archive}: {flaw}")),
        }
    }
    for flaw in errors.iter().take(TOLD) {
        output::error(format_args!("{archive}: {flaw}"));
    }
    if let more @ 1.. = warnings.len().saturating_sub(TOLD) + errors.len().saturating_sub(TOLD) {
        output::note(format_args!("and {}", counted(more, "more flaw")));
    }
    if flaws.iter().any(Flaw::is_fault) {
        output::note(
            "help: run the batch of such an entry again, or delete its line in manifest.tsv",
        );
    }
    !errors.is_empty()
}

/// Whether the manifest still states a wrong verdict or k.
pub fn misleads(flaw: &Flaw) -> bool {
    flaw.is_fault() && matches!(flaw.kind, FlawKind::Contradicted(_))
}
