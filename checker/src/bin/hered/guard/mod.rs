//! Holds the whole process to its limits, whatever it is doing.
//!
//! The library checks its limits only while it searches. Reading, waiting for input and verifying
//! must stop promptly too, so a watchdog thread keeps the time and the allocator counts the
//! memory. Either ends the process on the spot, which also saves freeing the solver's tables.

mod allocator;
mod ending;
mod small_blocks;
mod system;
mod watchdog;

pub use allocator::{set_cap as set_memory_cap, spare as spare_memory};
pub use ending::{
    OnLimit, TOO_LARGE, announce, before_output, describe, disarm, print_unknown, reason,
};
pub use ending::{Postscript, leave};
pub use system::{may_create_in, uninterrupted};
pub use watchdog::{arm, protect, set_clock};
