//! The integration tests, one module a topic. They share a binary because linking is slow.

mod manual;
mod mutants;
mod verified_sentence;
