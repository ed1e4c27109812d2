//! The integration tests, one module a topic. They share a binary because linking is slow.

mod archive;
mod audit;
mod batch;
mod catalogue;
mod check;
mod coq;
mod crosscheck;
mod examples;
mod file_systems;
mod formats;
mod imports;
mod limits;
mod manifest;
mod manual;
mod mutants;
mod paper;
mod pool;
mod properties;
mod reading;
mod scripts;
mod ship;
mod solver;
mod statistics;
mod switches;
mod tables;
mod verified_sentence;
