//! Tests of the verifier that need no solver.

mod cases;
mod command;
mod derivations;
mod frozen;
mod generated;
mod hostile;
mod printing;
mod script;
mod trusted_base;
