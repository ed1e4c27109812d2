//! Sets the limits, and keeps the time on a thread of its own.

use super::ending::{self, OnLimit, give_up, out_of_memory};
use super::{allocator, small_blocks, system};
use crate::progress;
use crate::status::Status;
use hered::{Limit, Limits, machine};
use std::panic::{self, PanicHookInfo};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

/// When the time is up, if ever.
static DEADLINE: Mutex<Option<Instant>> = Mutex::new(None);

const TICK: Duration = Duration::from_millis(50);

/// Runs the program so that a panic ends it with a `report`, and no limit of the system kills
/// it by a signal.
pub fn protect<T>(program: impl FnOnce() -> T, report: fn(&PanicHookInfo) -> Status) -> T {
    system::ignore_file_size_signal();
    system::keep_freed_memory();
    panic::set_hook(Box::new(move |panic| {
        // The stacker crate maps its stacks itself, and panics if the system refuses.
        if (panic.payload_as_str()).is_some_and(|text| text.contains("allocate stack")) {
            out_of_memory();
        }
        process::exit(report(panic) as i32);
    }));
    if machine::address_space() == u64::MAX {
        small_blocks::open();
        return program();
    }
    // The system's own stack grows on demand, and where it cannot, that is a segmentation fault.
    stacker::grow(4 << 20, program)
}

/// Starts to enforce the memory limit, and the time that `set_clock` allows. The result
/// reports a search's progress to the terminal.
pub fn arm(timeout: Option<Duration>, max_memory: Option<u64>, on_limit: OnLimit) -> Limits {
    let started = Instant::now();
    let cap = max_memory.unwrap_or_else(|| machine::default_memory_cap(1));
    ending::prepare(timeout, cap, on_limit);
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
    let live = progress::is_live();
    while ending::is_running() {
        let left = deadline().map(|end| end.saturating_duration_since(Instant::now()));
        thread::sleep(left.map_or(TICK, |left| left.min(TICK)));
        // The lock is held to the end, so once `set_clock` returns, no earlier deadline can strike.
        if let Some(end) = *deadline()
            && Instant::now() >= end
        {
            return give_up(Limit::Time);
        }
        // Stacks grow without the allocator.
        let resident = machine::resident_memory(process::id()).unwrap_or(0);
        if resident > cap {
            return give_up(Limit::Memory);
        }
        if live {
            progress::draw(started.elapsed(), resident.max(allocator::in_use()));
        }
    }
}
