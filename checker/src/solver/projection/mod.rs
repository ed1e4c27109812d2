//! Model-based projection, which is the paper's extension lemma done lazily: from one witness, a
//! lemma for all parameters like these.
//!
//! `descent` follows the body's truth value down to facts on members and equality (an implicant).
//! Inner nodes that must equal outer ones become them. `building` makes the others from their
//! members, with a generic member wherever there is room, and reduces each fact about them to facts
//! about outer nodes. These are the lemma's premises. Both passes meet each fact once.
//!
//! A projection only reads answers that are already `known`, so it can be repeated exactly.

mod building;
mod descent;
mod example;
mod known;
mod project;
mod sketch;
#[cfg(test)]
mod tests;

pub(crate) use example::Example;
pub(super) use example::example;
pub(super) use project::{explain, forcing, replay, sentence};
