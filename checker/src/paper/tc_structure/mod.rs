//! The tc^k_m(l)-structures of Definition 3.3: what the first m levels below l sets can look like.

mod compatibility;
mod conditions;
mod enumeration;
mod extension;
mod file;
mod graph;
mod isomorphism;
mod levels;
mod listing;
mod picture;
mod realisation;
mod size;
mod structure;
mod text;

pub(super) use compatibility::union;
pub use conditions::{Condition, Violation};
pub use enumeration::Structures;
pub(super) use extension::{Extensions, Loop};
pub use file::Description;
pub use graph::Node;
pub(super) use graph::{Graph, Members};
pub(super) use isomorphism::isomorphism;
pub(super) use levels::Levels;
pub(super) use size::Size;
pub use structure::TcStructure;
