//! Lemma 2.8: sets that are far from given ones and from each other.

use crate::paper::{Error, Set, Sets};

/// Sets v_0, …, v_(count-1) outside tc(`tuple`), none of them in tc_n of another, for n = `depth`.
///
/// They are the paper's `{a}^(1 + (n + 1)i)`, where a is a highest entry of the tuple. They lie in
/// every H_k with k ≥ 1 that has the tuple.
pub fn generic_points(
    sets: &mut Sets,
    tuple: &[Set],
    depth: u64,
    count: usize,
) -> Result<Vec<Set>, Error> {
    let highest = tuple.iter().copied().max_by_key(|&set| sets.height(set));
    let mut point = highest.unwrap_or(Set::EMPTY);
    let spacing = depth.saturating_add(1);
    sets.check_chain(
        point,
        spacing.saturating_mul(count.saturating_sub(1) as u64),
    )?;
    let mut points = Vec::new();
    for index in 0..count {
        point = sets.chain(point, if index == 0 { 1 } else { spacing })?;
        points.push(point);
    }
    Ok(points)
}
