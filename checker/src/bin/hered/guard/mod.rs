//! Holds the whole process to its limits, whatever it is doing.
//!
//! The library checks its limits only while it searches. Reading, waiting for input and verifying
//! must stop promptly too, so a watchdog thread keeps the time and the allocator counts the
//! memory. Either ends the process on the spot, which also saves freeing the solver's tables.

mod allocator;
mod machine;
mod progress;

pub use allocator::spare as spare_memory;
pub use machine::{default_memory_cap, may_create_in, uninterrupted};
pub use progress::{erase as erase_progress, show as show_progress};

use crate::failure::{Failure, Status};
use crate::output;
use crate::units::format_size;
use hered::{Limit, Limits};
use machine::{Stream, write_unbuffered};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{panic, process, thread};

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

/// Decides between a result and a limit that arrive together, so that only one is printed.
static STATE: AtomicU8 = AtomicU8::new(RUNNING);
const RUNNING: u8 = 0;
const DISARMED: u8 = 1;
const GIVING_UP: u8 = 2;

/// When the time is up, if ever.
static DEADLINE: Mutex<Option<Instant>> = Mutex::new(None);

const OUT_OF_TIME: &str = "{\"result\":\"unknown\",\"verdict\":null,\"limit\":\"time\"}\n";
const OUT_OF_MEMORY: &str = "{\"result\":\"unknown\",\"verdict\":null,\"limit\":\"memory\"}\n";
pub const TOO_LARGE: &str = "{\"result\":\"unknown\",\"verdict\":null,\"limit\":\"size\"}\n";

const TICK: Duration = Duration::from_millis(50);

/// Runs the program so that a panic is exit 4, and no limit of the system kills it by a signal.
pub fn protect<T>(program: impl FnOnce() -> T) -> T {
    machine::ignore_file_size_signal();
    panic::set_hook(Box::new(|panic| {
        // The stacker crate maps its stacks itself, and panics if the system refuses.
        if (panic.payload_as_str()).is_some_and(|text| text.contains("allocate stack")) {
            out_of_memory();
        }
        process::exit(Failure::bug(panic).report() as i32);
    }));
    if machine::address_space() == u64::MAX {
        return program();
    }
    // The system's own stack grows on demand, and where it cannot, that is a segmentation fault.
    stacker::grow(4 << 20, program)
}

/// Starts to enforce the memory limit, and the time that `set_clock` allows. The result
/// reports a search's progress to the terminal.
pub fn arm(timeout: Option<Duration>, max_memory: Option<u64>, on_limit: OnLimit) -> Limits {
    let started = Instant::now();
    let seconds = timeout.unwrap_or_default().as_secs_f64();
    let cap = max_memory.unwrap_or_else(|| default_memory_cap(1));
    let size = format_size(cap.min(machine::address_space()));
    ARMED.get_or_init(|| Armed {
        on_limit,
        out_of_time: format!("gave up at the time limit of {seconds} s (--timeout)\n"),
        out_of_memory: format!("gave up at the memory limit of {size} (--max-memory)\n"),
    });
    allocator::set_cap(cap);
    let watchdog = thread::Builder::new().stack_size(128 << 10);
    // Where no thread can be had, the library's own checks remain.
    let _ = watchdog.spawn(move || watch(started, cap));
    let limits = Limits::new().max_memory(cap).on_progress(progress::record);
    timeout.into_iter().fold(limits, Limits::timeout)
}

/// Lets the time be up after `timeout` from now, or never.
pub fn set_clock(timeout: Option<Duration>) {
    *deadline() = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
}

fn deadline() -> MutexGuard<'static, Option<Instant>> {
    DEADLINE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watch(started: Instant, cap: u64) {
    let live = output::stderr_is_live();
    while STATE.load(Ordering::SeqCst) == RUNNING {
        let left = deadline().map(|end| end.saturating_duration_since(Instant::now()));
        thread::sleep(left.map_or(TICK, |left| left.min(TICK)));
        // The lock is held to the end, so once `set_clock` returns, no earlier deadline can strike.
        if let Some(end) = *deadline()
            && Instant::now() >= end
        {
            return give_up(Limit::Time);
        }
        // Stacks grow without the allocator.
        let resident = machine::resident().unwrap_or(0);
        if resident > cap {
            return give_up(Limit::Memory);
        }
        if live {
            progress::draw(started.elapsed(), resident.max(allocator::in_use()));
        }
    }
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
fn give_up(limit: Limit) {
    if leave_running(GIVING_UP).is_ok() {
        announce(limit);
        machine::exit_now(Status::Limit);
    }
}

/// Ends the process with exit 3, because the system has no more memory to give.
fn out_of_memory() -> ! {
    if STATE.swap(GIVING_UP, Ordering::SeqCst) == GIVING_UP {
        wait_for_exit();
    }
    announce(Limit::Memory);
    machine::exit_now(Status::Limit)
}

fn leave_running(next: u8) -> Result<u8, u8> {
    STATE.compare_exchange(RUNNING, next, Ordering::SeqCst, Ordering::SeqCst)
}

fn wait_for_exit() -> ! {
    loop {
        thread::sleep(TICK);
    }
}

/// Says that a limit was reached. It allocates nothing, since the allocator calls it.
pub fn announce(limit: Limit) {
    print_unknown(match limit {
        Limit::Memory => OUT_OF_MEMORY,
        _ => OUT_OF_TIME,
    });
    write_unbuffered(Stream::Stderr, reason(limit));
}

/// Prints `unknown` or its `json`, if this command was to print a verdict.
pub fn print_unknown(json: &str) {
    write_unbuffered(Stream::Stderr, progress::erase());
    match ARMED.get().map(|armed| armed.on_limit) {
        Some(OnLimit::Unknown) => write_unbuffered(Stream::Stdout, "unknown\n"),
        Some(OnLimit::UnknownAsJson) => write_unbuffered(Stream::Stdout, json),
        Some(OnLimit::Silence) | None => {}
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
