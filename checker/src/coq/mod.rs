//! Turns a certificate into a Coq file that states its verdict as a theorem and proves it.
//!
//! ```
//! let decision = hered::decide("∀x ∃y x ∈ y", 2)?;
//! let file = hered::coq::theorem(decision.certificate())?;
//! assert!(file.contains("forall k : N, 1 <= k ->\n  forall x : H k, exists y : H k, x ∈ y."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Nothing here is trusted. Coq runs its own check on the certificate, and compares the proposition
//! with the sentence that it decodes.

mod file;
mod library;
mod names;
mod proposition;
mod sharing;

pub use file::theorem;
pub use library::write_library;
