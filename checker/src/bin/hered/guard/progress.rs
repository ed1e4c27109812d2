//! The line on a terminal that shows a long run to be alive.

use crate::units::format_size;
use hered::Progress;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::time::Duration;

const ERASE: &str = "\r\x1b[K";
const QUIET_START: Duration = Duration::from_millis(500);

static STEPS: AtomicU64 = AtomicU64::new(0);
static LEMMAS: AtomicU64 = AtomicU64::new(0);
static DRAWN: AtomicBool = AtomicBool::new(false);
static STOPPED: AtomicBool = AtomicBool::new(false);

pub fn record(progress: Progress) {
    STEPS.store(progress.steps, SeqCst);
    LEMMAS.store(progress.lemmas, SeqCst);
}

pub fn draw(elapsed: Duration, memory: u64) {
    let (steps, lemmas) = (STEPS.load(SeqCst), LEMMAS.load(SeqCst));
    // Before the search, the user may still be typing the sentence.
    if elapsed < QUIET_START || steps == 0 {
        return;
    }
    let (seconds, memory) = (elapsed.as_secs_f64(), format_size(memory));
    let line = format!("{ERASE}{seconds:.1} s, {steps} steps, {lemmas} lemmas, {memory} ");
    let mut stderr = io::stderr().lock();
    if !STOPPED.load(SeqCst) {
        DRAWN.store(true, SeqCst);
        let _ = stderr.write_all(line.as_bytes());
    }
}

/// What to write before a message, so that it starts on a clean line.
pub fn erase() -> &'static str {
    if DRAWN.swap(false, SeqCst) { ERASE } else { "" }
}

/// As `erase`, and the line is not drawn again.
pub fn erase_for_good() -> &'static str {
    STOPPED.store(true, SeqCst);
    erase()
}

/// Removes the line for good.
pub fn stop() {
    let mut stderr = io::stderr().lock();
    let _ = stderr.write_all(erase_for_good().as_bytes());
}
