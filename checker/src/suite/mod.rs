//! Many problems at once, from a table or a folder.
//!
//! A table is TSV or CSV as spreadsheets save it, with a column `sentence` or `file` and optionally
//! `name`, `k` and `expected`. A fault in one row spoils only that row.
//!
//! ```no_run
//! use hered::{Limits, ReadOptions, suite};
//!
//! for row in suite::read("suite.tsv")? {
//!     let task = row.task?;
//!     let problem = task.source.read(&ReadOptions::new())?;
//!     let decision = problem.decide(task.k.unwrap_or(2), &Limits::new())?;
//!     println!("{} {}", row.name, decision.verdict());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cells;
mod columns;
mod error;
mod folder;
mod header;
mod lines;
mod open;
mod row;
pub(crate) mod table;

pub use error::Error;
pub(crate) use lines::each_line;
pub use lines::from_lines;
pub(crate) use open::contents;
pub use open::{Suite, read};
pub use row::{Expected, Row, Source, Task};
pub use table::tsv_line;
