//! Decides the rows of a table into an archive, on all cores.
//!
//! A row whose certificate the archive has is only verified, so a run that was stopped resumes.
//!
//! ```
//! use hered::archive::Archive;
//! use hered::batch::Batch;
//! use hered::{Limits, Pool, RowError, suite};
//! use std::time::Duration;
//!
//! # let folder = tempfile::tempdir()?;
//! # let (table, out) = (folder.path().join("axioms.csv"), folder.path().join("axioms"));
//! std::fs::write(&table, "name,k,sentence\nunion,2,∀a ∃x (x = ⋃a)\ntypo,2,∀a (")?;
//! let rows = suite::read(&table)?;
//! let archive = Archive::create(&out)?;
//! let pool = Pool::new().limits(Limits::new().timeout(Duration::from_secs(60)));
//! let report = Batch::new(&archive).input(&table).pool(pool).run(&rows)?;
//!
//! assert!(matches!(&report.answers[0], Ok(union) if !union.verdict));
//! assert!(matches!(&report.answers[1], Err(RowError::Refused(_))));
//! assert_eq!(archive.entries()?[0].name, "union");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decide;
mod ledger;
mod run;

pub(crate) use decide::Decide;
pub use decide::{Answer, Decided};
pub use run::{Batch, Report};
