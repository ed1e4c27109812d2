//! Commands for well-known provers.

use super::{Encoding, Solver};
use crate::Acyclicity::Order;

/// Eliminating quantifiers from the inside out answers far more than Z3's default does. The plain
/// tactic `qe` gives wrong answers in Z3 4.8.12.
const Z3_ARITHMETIC: &str = "z3 'tactic.default_tactic=(then simplify qe-light qe_rec smt)' {file}";

/// A prover whose command is known. It is looked for on the `PATH`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Preset {
    /// Z3.
    Z3,
    /// cvc5.
    Cvc5,
    /// The E theorem prover.
    E,
    /// Vampire.
    Vampire,
}

impl Preset {
    /// The preset called `z3`, `cvc5`, `e` or `eprover`, or `vampire`, in any letter case.
    pub fn named(name: &str) -> Option<Preset> {
        match name.to_ascii_lowercase().as_str() {
            "z3" => Some(Preset::Z3),
            "cvc5" => Some(Preset::Cvc5),
            "e" | "eprover" => Some(Preset::E),
            "vampire" => Some(Preset::Vampire),
            _ => None,
        }
    }

    /// The prover at its best for this k: with arithmetic where that serves, else with axioms.
    pub fn solver(self, k: u32) -> Solver {
        let exact = self.with_arithmetic().filter(|_| k == 1);
        exact.unwrap_or_else(|| self.with_axioms())
    }

    /// The prover with the axioms of S_k, and ∈ inside a strict order.
    pub fn with_axioms(self) -> Solver {
        let (tptp, smtlib) = (Encoding::Tptp(Order), Encoding::Smtlib(Order));
        match self {
            Preset::Z3 => known("z3 {file}", smtlib),
            Preset::Cvc5 => known("cvc5 --full-saturate-quant {file}", smtlib),
            // `--auto-schedule` cuts its limit into whole seconds, and wastes a short one.
            Preset::E => known("eprover --auto --silent {file}", tptp),
            Preset::Vampire => known("vampire --mode casc -t {timeout} {file}", tptp),
        }
    }

    /// The prover with integer arithmetic, for k = 1, if it is an SMT solver.
    pub fn with_arithmetic(self) -> Option<Solver> {
        match self {
            Preset::Z3 => Some(known(Z3_ARITHMETIC, Encoding::Arithmetic)),
            Preset::Cvc5 => Some(known("cvc5 --cegqi-nested-qe {file}", Encoding::Arithmetic)),
            Preset::E | Preset::Vampire => None,
        }
    }
}

fn known(command: &str, encoding: Encoding) -> Solver {
    Solver::new(command, encoding).expect("a preset's command is well formed")
}
