//! The allocator with a meter, so that running out of memory is exit 3 and no abort.

use super::ending;
use super::small_blocks::SmallBlocks;
use hered::Limit;
use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

#[global_allocator]
static ALLOCATOR: Metered = Metered;

static IN_USE: AtomicI64 = AtomicI64::new(0);
static CAP: AtomicI64 = AtomicI64::new(i64::MAX);

/// A thread reports to the shared meter in steps of this size, to keep allocation cheap.
const BATCH: i64 = 16 << 10;

thread_local! {
    static UNREPORTED: Cell<i64> = const { Cell::new(0) };
}

pub fn set_cap(bytes: u64) {
    CAP.store(bytes.try_into().unwrap_or(i64::MAX), Relaxed);
}

pub fn in_use() -> u64 {
    IN_USE.load(Relaxed).try_into().unwrap_or(0)
}

/// How many more bytes fit under the cap.
pub fn spare() -> u64 {
    (CAP.load(Relaxed).unsigned_abs()).saturating_sub(in_use())
}

#[inline]
fn meter(change: i64) {
    let unreported = UNREPORTED.get().saturating_add(change);
    if (-BATCH..BATCH).contains(&unreported) {
        UNREPORTED.set(unreported);
    } else {
        report(unreported);
    }
}

#[cold]
fn report(change: i64) {
    UNREPORTED.set(0);
    let in_use = IN_USE.fetch_add(change, Relaxed).saturating_add(change);
    if change > 0 && in_use > CAP.load(Relaxed) {
        ending::give_up(Limit::Memory);
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        ending::out_of_memory();
    }
    block
}

struct Metered;

// SAFETY: every call goes to `SmallBlocks` unchanged. The meter neither allocates nor unwinds.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        meter(layout.size() as i64);
        granted(unsafe { SmallBlocks.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        meter(layout.size() as i64);
        granted(unsafe { SmallBlocks.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        meter(new_size as i64 - layout.size() as i64);
        granted(unsafe { SmallBlocks.realloc(block, layout, new_size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        meter(-(layout.size() as i64));
        unsafe { SmallBlocks.dealloc(block, layout) }
    }
}
