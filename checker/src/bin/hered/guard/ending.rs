//! How the process ends at a limit, and what it says then.

use super::system::{self, Stream, write_unbuffered};
use crate::progress;
use crate::status::Status;
use crate::units::format_size;
use hered::{Limit, machine};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

/// What stdout gets when a limit is reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OnLimit {
    Silence,
    Unknown,
    UnknownAsJson,
}

/// The last words of the process, composed while there is memory for them.
struct Armed {
    on_limit: OnLimit,
    out_of_time: String,
    out_of_memory: String,
}

static ARMED: OnceLock<Armed> = OnceLock::new();

/// What is said after `unknown` of how far the work had come.
pub struct Postscript {
    /// Further lines, or further fields of the JSON with a comma before each.
    pub stdout: String,
    pub stderr: String,
}

/// Nothing allocates or frees while this is locked, since the allocator may want it.
static POSTSCRIPT: Mutex<Option<Postscript>> = Mutex::new(None);

/// Decides between a result and a limit that arrive together, so that only one is printed.
static STATE: AtomicU8 = AtomicU8::new(RUNNING);
const RUNNING: u8 = 0;
const DISARMED: u8 = 1;
const GIVING_UP: u8 = 2;

// The JSON without its closing brace.
const OUT_OF_TIME: &str = "{\"result\":\"unknown\",\"verdict\":null,\"limit\":\"time\"";
const OUT_OF_MEMORY: &str = "{\"result\":\"unknown\",\"verdict\":null,\"limit\":\"memory\"";
pub const TOO_LARGE: &str = "{\"result\":\"unknown\",\"verdict\":null,\"limit\":\"size\"";

/// Says that the time or the memory that the user allowed was reached.
pub fn describe(limit: Limit, timeout: Option<Duration>, max_memory: u64) -> String {
    if limit == Limit::Memory {
        let size = format_size(max_memory.min(machine::address_space()));
        return format!("gave up at the memory limit of {size} (--max-memory)");
    }
    let seconds = timeout.unwrap_or_default().as_secs_f64();
    format!("gave up at the time limit of {seconds} s (--timeout)")
}

/// Composes the last words.
pub fn prepare(timeout: Option<Duration>, max_memory: u64, on_limit: OnLimit) {
    // On some systems a mutex allocates when it is first locked.
    drop(postscript());
    ARMED.get_or_init(|| Armed {
        on_limit,
        out_of_time: describe(Limit::Time, timeout, max_memory) + "\n",
        out_of_memory: describe(Limit::Memory, timeout, max_memory) + "\n",
    });
}

/// Replaces the postscript.
pub fn leave(next: Postscript) {
    let _freed_after_the_lock = postscript().replace(next);
}

fn postscript() -> MutexGuard<'static, Option<Postscript>> {
    POSTSCRIPT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether the outcome is still open.
pub fn is_running() -> bool {
    STATE.load(Ordering::SeqCst) == RUNNING
}

/// Lifts the limits, because the outcome is known. If one was reached first, never returns.
pub fn disarm() {
    if leave_running(DISARMED) == Err(GIVING_UP) {
        wait_for_exit();
    }
}

/// Clears the way for a result. After a verdict has begun, `unknown` must not follow.
pub fn before_output() {
    if (ARMED.get()).is_some_and(|armed| armed.on_limit != OnLimit::Silence) {
        disarm();
    }
    progress::clear();
}

/// Ends the process with exit 3, unless the outcome is known already.
pub fn give_up(limit: Limit) {
    if leave_running(GIVING_UP).is_ok() {
        announce(limit);
        system::exit_now(Status::Limit);
    }
}

/// Ends the process with exit 3, because the system has no more memory to give.
pub fn out_of_memory() -> ! {
    if STATE.swap(GIVING_UP, Ordering::SeqCst) == GIVING_UP {
        wait_for_exit();
    }
    announce(Limit::Memory);
    system::exit_now(Status::Limit)
}

fn leave_running(next: u8) -> Result<u8, u8> {
    STATE.compare_exchange(RUNNING, next, Ordering::SeqCst, Ordering::SeqCst)
}

fn wait_for_exit() -> ! {
    loop {
        thread::park();
    }
}

/// Says that a limit was reached. It allocates nothing, since the allocator calls it.
pub fn announce(limit: Limit) {
    print_unknown(match limit {
        Limit::Memory => OUT_OF_MEMORY,
        _ => OUT_OF_TIME,
    });
    write_unbuffered(Stream::Stderr, reason(limit));
    if let Some(postscript) = &*postscript() {
        write_unbuffered(Stream::Stderr, &postscript.stderr);
    }
}

/// Prints `unknown` or its `json`, if this command was to print a verdict.
pub fn print_unknown(json: &str) {
    write_unbuffered(Stream::Stderr, progress::erase());
    let postscript = postscript();
    let more = postscript.as_ref().map_or("", |it| &it.stdout);
    let pieces = match ARMED.get().map(|armed| armed.on_limit) {
        Some(OnLimit::Unknown) => ["unknown\n", more, ""],
        Some(OnLimit::UnknownAsJson) => [json, more, "}\n"],
        Some(OnLimit::Silence) | None => return,
    };
    for piece in pieces {
        write_unbuffered(Stream::Stdout, piece);
    }
}

/// A line that says which limit was reached.
pub fn reason(limit: Limit) -> &'static str {
    match (limit, ARMED.get()) {
        (Limit::Memory, Some(armed)) => &armed.out_of_memory,
        (Limit::Memory, None) => "gave up for lack of memory\n",
        (_, Some(armed)) => &armed.out_of_time,
        (_, None) => "gave up at the time limit\n",
    }
}
