//! Lists of free blocks in front of the system's allocator, one for each small size and thread.
//!
//! The solver makes and frees millions of short lists. General allocators that are as quick at
//! that take longer to start than an easy sentence takes to decide. All these blocks lie in one
//! region, which bounds what is never given back, and what is lost with the lists of a thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, null_mut};
use std::sync::Once;
use std::sync::atomic::{
    AtomicPtr, AtomicUsize,
    Ordering::{Acquire, Relaxed, Release},
};

/// Small blocks are aligned to this, and their sizes are multiples of it.
const GRAIN: usize = 16;
const LARGEST: usize = 512;
/// A thread cuts them from a piece of the region.
const PIECE: usize = 16 << 10;
/// Windows sets memory aside for all of it at once.
const REGION_SIZE: usize = if cfg!(windows) { 32 << 20 } else { 512 << 20 };

/// It is null until it is opened.
static REGION: AtomicPtr<u8> = AtomicPtr::new(null_mut());
static TAKEN: AtomicUsize = AtomicUsize::new(REGION_SIZE);

/// Takes the region, whose pages cost nothing until they are used. Without it, all blocks are the system's.
pub fn open() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let layout = Layout::from_size_align(REGION_SIZE, GRAIN).expect("it is a valid layout");
        // SAFETY: the size is not zero.
        let region = unsafe { System.alloc(layout) };
        if !region.is_null() {
            REGION.store(region, Relaxed);
            TAKEN.store(0, Release);
        }
    });
}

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
    let region = REGION.load(Relaxed);
    !region.is_null() && block.addr().wrapping_sub(region.addr()) < REGION_SIZE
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
            let next = |taken| (taken < REGION_SIZE).then_some(taken + PIECE);
            start = TAKEN.fetch_update(Acquire, Relaxed, next).ok()?;
            end = start + PIECE;
        }
        self.rest.set((start + size, end));
        Some(REGION.load(Relaxed).wrapping_add(start))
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
        open();
        let (mut rng, mut live) = (
            fastrand::Rng::with_seed(1),
            Vec::<(*mut u8, Layout, u8)>::new(),
        );
        let mut small = 0;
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
                small += usize::from(is_small(block));
                live.push((block, layout, byte));
            }
        }
        assert!(small > 2000, "{small}");
    }
}
