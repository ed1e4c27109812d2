//! Figure 2: the block-wise algorithm S_k-BSat(T, φ). The comments give its line numbers.

use super::figures::{Run, atom};
use super::prenex::{Gate, Prenex};
use crate::Limits;
use crate::paper::tc_structure::Loop;
use crate::paper::{Error, TcStructure};

pub(super) fn decide(sentence: &crate::Formula, k: u32, limits: &Limits) -> Result<bool, Error> {
    let Prenex {
        universal,
        lengths,
        matrix,
    } = Prenex::of(sentence)?;
    let mut run = Run::start(k, &lengths, matrix.len() as f64, limits);
    let empty = run.empty();
    bsat(&mut run, &empty, universal, &lengths, &matrix)
}

/// S_k-BSat(T, φ), where φ has blocks of these lengths and the first is `universal` or not.
fn bsat(
    run: &mut Run,
    t: &TcStructure,
    universal: bool,
    blocks: &[usize],
    matrix: &[Gate],
) -> Result<bool, Error> {
    let Some((&points, inner)) = blocks.split_first() else {
        run.work(matrix.len())?;
        return Ok(satisfies(t, matrix)); // 1
    };
    // 2 to 5 for ∃, and 6 to 9 for ∀.
    let depth = run.depth(inner.len());
    let decisive = !universal;
    let found = run.any_compatible(t.clone(), Loop { depth, points }, |run, extended| {
        Ok(bsat(run, extended, !universal, inner, matrix)? == decisive)
    })?;
    Ok(found == decisive)
}

fn satisfies(t: &TcStructure, matrix: &[Gate]) -> bool {
    let mut values: Vec<bool> = Vec::with_capacity(matrix.len());
    for gate in matrix {
        values.push(match gate {
            Gate::Atom(negated, predicate, places) => {
                atom(t, *predicate, &places.map(|place| t.tuple()[place])) != *negated
            }
            Gate::And(gates) => gates.iter().all(|&gate| values[gate]),
            Gate::Or(gates) => gates.iter().any(|&gate| values[gate]),
        });
    }
    values.last() == Some(&true)
}
