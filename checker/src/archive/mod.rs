//! A folder of certificates, each named by the digest of its statement, beside a manifest.
//!
//! Every file appears by a rename, whole or not at all, and the manifest names only certificates
//! that are there already. So a writer may be killed at any moment, and several may run at once.
//! The layout is specified in `spec/archive.md`.
//!
//! ```
//! use hered::archive::{Archive, Entry};
//!
//! # let folder = tempfile::tempdir()?;
//! let archive = Archive::create(&folder)?;
//! let decision = hered::decide("exists x. forall t. t notin x", 2)?;
//! archive.insert(&decision)?;
//! archive.record([Entry::new("empty set", decision.digest(), 2, decision.verdict())])?;
//! assert!(archive.verify(1)?.digest().is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod catalogue;
mod entry;
mod error;
mod files;
mod flaw;
mod inspection;
mod manifest;
mod store;
mod survey;

pub use catalogue::Catalogue;
pub use entry::Entry;
pub use error::{Error, ErrorKind};
pub use flaw::{Flaw, FlawKind};
pub use manifest::LAYOUT_VERSION;
pub use store::Archive;
pub use survey::Report;
