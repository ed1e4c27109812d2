//! The integration tests, one module a topic. They share a binary because linking is slow.

mod manual;
mod mutants;
mod reading;
mod verified_sentence;
