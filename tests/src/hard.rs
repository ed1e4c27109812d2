//! A sentence for tests of limits.

/// A sentence that takes any solver far longer than a test runs: random 3-SAT on 900 variables,
/// with too many clauses to be satisfiable and too few to be easy to refute.
pub fn hard_sentence() -> String {
    const VARIABLES: u64 = 900;
    let mut state = 1u64;
    let mut literal = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1);
        let relation = if state >> 63 == 0 { "=" } else { "!=" };
        format!("x{} {relation} s", (state >> 24) % VARIABLES)
    };
    let clause = |_| format!("({} | {} | {})", literal(), literal(), literal());
    let clauses = Vec::from_iter((0..VARIABLES * 9 / 2).map(clause));
    let variables = String::from_iter((0..VARIABLES).map(|index| format!(" x{index}")));
    format!("exists s{variables}. {}", clauses.join(" & "))
}
