//! What `batch` and `crosscheck` say about their rows before they start.

use crate::failure::Failure;
use crate::output;
use hered::PathText;
use hered::suite::Suite;
use std::path::Path;

/// Makes sure that some row has a k, and prints the reader's warnings.
pub fn check(suite: &Suite, input: &Path, k: Option<u32>) -> Result<(), Failure> {
    let tasks = suite.rows.iter().flat_map(|row| &row.task);
    let ks = Vec::from_iter(tasks.map(|task| task.k));
    if k.is_none() && !ks.is_empty() && ks.iter().all(Option::is_none) {
        let input = PathText::of(input);
        return Err(Failure::bad_input(format!("{input} gives no k: add -k K")));
    }
    suite.warnings.iter().for_each(output::warning);
    if k.is_some() && ks.iter().any(|&own| own.is_some() && own != k) {
        output::warning("rows that give their own k keep it; -k is for the others");
    }
    Ok(())
}
