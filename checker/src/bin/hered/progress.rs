//! The line on a terminal that shows a long run to be alive.

use crate::units::format_size;
use hered::Progress;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::time::Duration;

const ERASE: &str = "\r\x1b[K";
const QUIET_START: Duration = Duration::from_millis(500);

static STEPS: AtomicU64 = AtomicU64::new(0);
static LEMMAS: AtomicU64 = AtomicU64::new(0);
static DRAWN: AtomicBool = AtomicBool::new(false);
static SEARCH_OVER: AtomicBool = AtomicBool::new(false);

/// Whether stderr is a terminal on which a line can be drawn again.
pub fn is_live() -> bool {
    io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

pub fn record(progress: Progress) {
    STEPS.store(progress.steps, SeqCst);
    LEMMAS.store(progress.lemmas, SeqCst);
}

/// Shows how far the search has come.
pub fn draw(elapsed: Duration, memory: u64) {
    let (steps, lemmas) = (STEPS.load(SeqCst), LEMMAS.load(SeqCst));
    // Holding stderr keeps `clear` from coming between the test and the drawing.
    let _stderr = io::stderr().lock();
    // Before the search, the user may still be typing the sentence.
    if elapsed >= QUIET_START && steps > 0 && !SEARCH_OVER.load(SeqCst) {
        let (seconds, memory) = (elapsed.as_secs_f64(), format_size(memory));
        show(format_args!(
            "{seconds:.1} s, {steps} steps, {lemmas} lemmas, {memory}"
        ));
    }
}

/// Replaces the line. Call it only if stderr is a terminal.
pub fn show(status: impl Display) {
    let line = format!("{ERASE}{status} ");
    let mut stderr = io::stderr().lock();
    DRAWN.store(true, SeqCst);
    let _ = stderr.write_all(line.as_bytes());
}

/// What to write before a message, so that it starts on a clean line.
pub fn erase() -> &'static str {
    if DRAWN.swap(false, SeqCst) { ERASE } else { "" }
}

/// Removes the line, and stops the watchdog from drawing it over what is printed next.
pub fn clear() {
    let mut stderr = io::stderr().lock();
    SEARCH_OVER.store(true, SeqCst);
    let _ = stderr.write_all(erase().as_bytes());
}
