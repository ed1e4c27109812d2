//! Lists of free blocks in front of the system's allocator, one for each small size and thread.
//!
//! The solver makes and frees millions of short lists. General allocators that are as quick at
//! that take longer to start than an easy sentence takes to decide. All these blocks lie in one
//! region, which bounds what is never given back, and what is lost with the lists of a thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, UnsafeCell};
use std::ptr::{self, null_mut};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Small blocks are aligned to this, and their sizes are multiples of it.
const GRAIN: usize = 16;
const LARGEST: usize = 512;
/// A thread cuts them from a piece of the region.
const PIECE: usize = 16 << 10;
const PIECES: usize = 512;

#[repr(align(16))]
struct Region(UnsafeCell<[u8; PIECES * PIECE]>);

// SAFETY: each piece is handed out once.
unsafe impl Sync for Region {}

static REGION: Region = Region(UnsafeCell::new([0; _]));
static PIECES_TAKEN: AtomicUsize = AtomicUsize::new(0);

struct Stock {
    /// By size, the first free block. Each starts with the address of the next.
    free: [Cell<*mut u8>; LARGEST / GRAIN + 1],
    /// Where the rest of the last piece starts in the region, and where it ends.
    rest: Cell<(usize, usize)>,
}

thread_local! {
    static STOCK: Stock = const {
        Stock { free: [const { Cell::new(null_mut()) }; _], rest: Cell::new((0, 0)) }
    };
}

fn is_small(block: *mut u8) -> bool {
    block.addr().wrapping_sub(REGION.0.get().addr()) < size_of::<Region>()
}

impl Stock {
    #[inline]
    fn take(&self, grains: usize) -> Option<*mut u8> {
        let block = self.free[grains].get();
        if block.is_null() {
            return self.cut(grains * GRAIN);
        }
        // SAFETY: `put` wrote an address there, and nobody has had the block since.
        self.free[grains].set(unsafe { block.cast::<*mut u8>().read() });
        Some(block)
    }

    fn cut(&self, size: usize) -> Option<*mut u8> {
        let (mut start, mut end) = self.rest.get();
        if start + size > end {
            let next = |taken| (taken < PIECES).then_some(taken + 1);
            start = PIECE * PIECES_TAKEN.fetch_update(Relaxed, Relaxed, next).ok()?;
            end = start + PIECE;
        }
        self.rest.set((start + size, end));
        Some(REGION.0.get().cast::<u8>().wrapping_add(start))
    }

    /// # Safety
    /// The block is one of that size from any thread's `take`, and is no longer in use.
    #[inline]
    unsafe fn put(&self, block: *mut u8, grains: usize) {
        unsafe {
            block
                .cast::<*mut u8>()
                .write(self.free[grains].replace(block))
        }
    }
}

#[inline]
fn small_block(layout: Layout) -> Option<*mut u8> {
    (layout.size() <= LARGEST && layout.align() <= GRAIN).then_some(())?;
    STOCK.with(|stock| stock.take(layout.size().div_ceil(GRAIN)))
}

pub struct SmallBlocks;

// SAFETY: a block outside the region is the system's. No layout is empty, so one inside it has room
// for an address. It lies in one list at most, and in none while it is in use.
unsafe impl GlobalAlloc for SmallBlocks {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        small_block(layout).unwrap_or_else(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = small_block(layout).inspect(|it| unsafe { it.write_bytes(0, layout.size()) });
        block.unwrap_or_else(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        if !is_small(block) {
            return unsafe { System.realloc(block, old, size) };
        } else if size.div_ceil(GRAIN) == old.size().div_ceil(GRAIN) {
            return block;
        }
        let moved = unsafe { self.alloc(Layout::from_size_align_unchecked(size, old.align())) };
        if !moved.is_null() {
            unsafe {
                ptr::copy_nonoverlapping(block, moved, size.min(old.size()));
                self.dealloc(block, old);
            }
        }
        moved
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match is_small(block) {
            true => STOCK.with(|stock| unsafe { stock.put(block, layout.size().div_ceil(GRAIN)) }),
            false => unsafe { System.dealloc(block, layout) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_are_aligned_and_apart_and_keep_their_bytes_when_they_grow_or_shrink() {
        let (mut rng, mut live) = (
            fastrand::Rng::with_seed(1),
            Vec::<(*mut u8, Layout, u8)>::new(),
        );
        let is_all = |block: *mut u8, size, byte| {
            // SAFETY: the block is in use, and that much of it has been written.
            unsafe { std::slice::from_raw_parts(block, size) }
                .iter()
                .all(|&it| it == byte)
        };
        for _ in 0..20_000 {
            let (size, byte) = (rng.usize(1..2 * LARGEST), rng.u8(1..));
            // SAFETY: each block goes back with the layout that it has, and only once.
            unsafe {
                let (block, layout) = if live.len() < 200 {
                    let layout = Layout::from_size_align(size, 1 << rng.u8(..7)).unwrap();
                    let block = SmallBlocks.alloc_zeroed(layout);
                    assert!(is_all(block, size, 0));
                    (block, layout)
                } else {
                    let (block, old, byte) = live.swap_remove(rng.usize(..live.len()));
                    assert!(is_all(block, old.size(), byte));
                    if rng.bool() {
                        SmallBlocks.dealloc(block, old);
                        continue;
                    }
                    let block = SmallBlocks.realloc(block, old, size);
                    assert!(is_all(block, size.min(old.size()), byte));
                    (block, Layout::from_size_align(size, old.align()).unwrap())
                };
                assert!(block.addr().is_multiple_of(layout.align()));
                block.write_bytes(byte, size);
                live.push((block, layout, byte));
            }
        }
    }
}
