//! How deep a structure must be to decide a formula: t_k(n), t_k(n, q), and bounds on them.

mod magnitude;
mod measure;

pub use magnitude::{Magnitude, Tower};
pub use measure::Measure;
pub(super) use measure::ranks;

use magnitude::{MOST_BITS, Value};
use num_bigint::BigUint;

/// The number t_k(n, q) of Theorem 3.11: tc of this depth decides n blocks of q quantifiers.
///
/// With q = 1 it is the t_k(n) of Theorem 2.10, for formulas of quantifier rank n.
///
/// ```
/// use hered::paper::deciding_depth;
///
/// assert_eq!(deciding_depth(2, 2, 1).to_u64(), Some(68));
/// assert_eq!(deciding_depth(2, 4, 1).to_string(), "about 2^2^70.00");
/// ```
pub fn deciding_depth(k: u32, n: u64, q: u64) -> Magnitude {
    if k == 0 || q == 0 {
        return Magnitude(Value::Exact((BigUint::from(q) + 1_u32) * n));
    } else if k == 1 {
        return depth_for_chains(n, q);
    }
    let mut depth = Magnitude::from(0);
    for done in 0..n {
        if let Some(tower @ Tower { height: 2.., .. }) = depth.tower() {
            return Magnitude::about(tower.height.saturating_add(n - done), tower.top);
        }
        depth = depth_for_reply(k, &depth.plus(&1.into()), q);
    }
    depth
}

/// The q·k^{≤n} + n of Lemma 3.10: the ~ that lets Duplicator answer q sets and keep ~_(n-1).
pub(super) fn depth_for_reply(k: u32, n: &Magnitude, q: u64) -> Magnitude {
    Magnitude::most_nodes(k, n, q).plus(n)
}

/// t_1(n, q) = (2 + 1/q)((q + 1)^n - 1). The paper's closed form lacks the "- 1".
fn depth_for_chains(n: u64, q: u64) -> Magnitude {
    let bits = n as f64 * (q as f64 + 1.0).log2() + (2.0 + 1.0 / q as f64).log2();
    if bits > MOST_BITS {
        return Magnitude::about(1, bits);
    }
    let q = BigUint::from(q);
    let power = (&q + 1_u32).pow(n as u32);
    Magnitude(Value::Exact((power - 1_u32) / &q * (q * 2_u32 + 1_u32)))
}

/// The constant c_k of Proposition 2.13, which exists for k ≥ 2.
pub fn growth_constant(k: u32) -> Option<f64> {
    Some(depth_bound(k, 1, 1)?.top)
}

/// The first bound of Lemma 3.12 on t_k(n, q), for k ≥ 2 and n, q ≥ 1.
///
/// With q = 1 it is the bound 2^{c_k}_{n-1} of Proposition 2.13.
pub fn depth_bound(k: u32, n: u64, q: u64) -> Option<Tower> {
    tower(k, n, q, |k, q| {
        (q * (k + 1.0) + 2.0) * k.log2() + k.log2().log2() + q.log2() + 2.0
    })
}

/// The second bound of Lemma 3.12 on t_k(n, q), with 4qk log k on top.
pub fn simple_depth_bound(k: u32, n: u64, q: u64) -> Option<Tower> {
    tower(k, n, q, |k, q| 4.0 * q * k * k.log2())
}

fn tower(k: u32, n: u64, q: u64, top: fn(f64, f64) -> f64) -> Option<Tower> {
    (k >= 2 && n >= 1 && q >= 1).then(|| Tower {
        height: n - 1,
        top: top(k.into(), q as f64),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The recurrence of Theorem 3.11, term by term.
    fn by_recurrence(k: u32, n: u64, q: u64) -> BigUint {
        (0..n).fold(BigUint::ZERO, |t, _| {
            let levels = u32::try_from(&t + 1_u32).unwrap();
            let nodes: BigUint = (0..=levels).map(|i| BigUint::from(k).pow(i)).sum();
            nodes * q + t + 1_u32
        })
    }

    /// The logarithm taken `times` times, or 0 once it is not positive.
    fn iterated_log(number: &Magnitude, times: u64) -> f64 {
        let (height, top) = match &number.0 {
            Value::Exact(number) => (1, magnitude::log2(number)),
            Value::About(tower) => (tower.height, tower.top),
        };
        let raised = (times..height).fold(top, |x, _| x.exp2());
        (height..times).fold(raised, |x, _| x.log2().max(0.0))
    }

    #[test]
    fn the_depths_are_those_of_the_recurrence() {
        for (k, ranks) in [(0, 6), (1, 5), (2, 2), (3, 1), (9, 1)] {
            for (n, q) in (0..=ranks).flat_map(|n| (0..4).map(move |q| (n, q))) {
                let expected = Magnitude(Value::Exact(by_recurrence(k, n, q)));
                assert_eq!(deciding_depth(k, n, q), expected, "{k} {n} {q}");
            }
        }
        assert_eq!(
            deciding_depth(3, 3, 1).0,
            Value::Exact(by_recurrence(3, 3, 1))
        );
        assert_eq!(
            deciding_depth(2, 3, 1).to_string(),
            "1180591620717411303492"
        );
    }

    #[test]
    fn the_closed_form_for_chains_is_off_by_two_and_one_over_q() {
        for (n, q) in [(0, 1), (1, 1), (3, 2), (4, 5)] {
            let printed_times_q = (2 * q + 1) * (q + 1_u64).pow(n as u32);
            let depth = deciding_depth(1, n, q).to_u64().unwrap();
            assert_eq!(printed_times_q - depth * q, 2 * q + 1);
        }
    }

    #[test]
    fn the_bounds_hold() {
        for (k, q) in [2, 3, 4, 7, 100, u32::MAX]
            .into_iter()
            .flat_map(|k| [(k, 1), (k, 5)])
        {
            for n in 1..8 {
                let (fine, simple) = (depth_bound(k, n, q), simple_depth_bound(k, n, q));
                let (fine, simple) = (fine.unwrap(), simple.unwrap());
                let top = iterated_log(&deciding_depth(k, n, q), fine.height);
                assert!(top <= fine.top && fine.top <= simple.top, "{k} {n} {q}");
            }
        }
    }

    #[test]
    fn any_rank_takes_no_time() {
        let tower = deciding_depth(2, u64::MAX, 1).tower().unwrap();
        assert_eq!((tower.height, tower.top.round()), (u64::MAX - 2, 70.0));
        assert_eq!(deciding_depth(1, 1 << 40, 1).to_string(), "about 2^2^40.00");
    }
}
