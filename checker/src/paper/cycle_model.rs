//! The model of Corollary 3.5, which has an ∈-cycle of length n and no shorter one.

use super::Error;
use num_bigint::BigUint;
use std::ops::Range;

const MOST_ELEMENTS: usize = 1_000_000;

/// The first stages A_0 ⊆ A_1 ⊆ … of a model of V_0, V_k, E, B_k and C_i for i < n, where C_n fails.
///
/// A_0 is an n-cycle, and each stage adds the missing subsets of the last that have at most k
/// members. The elements are numbered from 0 in the order in which they are added.
///
/// ```
/// let mut model = hered::paper::CycleModel::new(2, 3)?;
/// model.grow()?;
/// assert_eq!(model.stages().collect::<Vec<_>>(), [0..3, 3..7]);
/// assert_eq!(model.members(0), Some(&[2][..]));
/// # Ok::<(), hered::paper::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CycleModel {
    k: usize,
    members: Vec<Vec<usize>>,
    /// The number of elements after each stage.
    sizes: Vec<usize>,
}

impl CycleModel {
    /// The stage A_0, in which 0 ∈ 1 ∈ … ∈ n - 1 ∈ 0. Both k and n = `cycle` are at least 1.
    pub fn new(k: u32, cycle: usize) -> Result<CycleModel, Error> {
        if k == 0 {
            return Err(Error::invalid(
                "S_0 is finitely axiomatisable: the model needs k >= 1",
            ));
        } else if cycle == 0 {
            return Err(Error::invalid("a cycle has at least one element"));
        } else if cycle > MOST_ELEMENTS {
            return Err(Error::too_large(format!("{cycle} elements")));
        }
        Ok(CycleModel {
            k: k as usize,
            members: (0..cycle).map(|i| vec![(i + cycle - 1) % cycle]).collect(),
            sizes: vec![cycle],
        })
    }

    /// Adds the next stage, unless it would bring the model above a million elements.
    pub fn grow(&mut self) -> Result<(), Error> {
        self.check_next_size()?;
        let (cycle, old) = (self.sizes[0], self.members.len());
        // Every small subset of the stage before the last is there already.
        let first_unused = self.sizes.iter().rev().nth(1).copied();
        if first_unused.is_none() {
            self.members.push(Vec::new());
        }
        for size in 1..=self.k.min(old) {
            for top in first_unused.unwrap_or(0).max(size - 1)..old {
                if size > 1 || top >= cycle {
                    self.add_subsets(size, top);
                }
            }
        }
        self.sizes.push(self.members.len());
        Ok(())
    }

    /// The elements that each stage adds.
    pub fn stages(&self) -> impl Iterator<Item = Range<usize>> {
        let starts = std::iter::once(&0).chain(&self.sizes);
        starts.zip(&self.sizes).map(|(&start, &end)| start..end)
    }

    /// The members of an element, in increasing order. Later stages never change them.
    /// `None` if no stage has added it.
    pub fn members(&self, element: usize) -> Option<&[usize]> {
        self.members.get(element).map(Vec::as_slice)
    }

    /// The next stage has one element for each subset of this one with at most k members.
    fn check_next_size(&self) -> Result<(), Error> {
        let (old, stage) = (self.members.len(), self.sizes.len());
        let (mut subsets, mut total) = (BigUint::from(1_u32), BigUint::from(1_u32));
        for size in 1..=self.k.min(old) {
            subsets = subsets * (old + 1 - size) / size;
            total += &subsets;
            if total.bits() > 100 {
                return Err(Error::too_large(format!(
                    "over 10^30 elements in stage {stage}"
                )));
            }
        }
        if total > BigUint::from(MOST_ELEMENTS) {
            return Err(Error::too_large(format!(
                "{total} elements in stage {stage}"
            )));
        }
        Ok(())
    }

    /// Adds every set of `size` elements of which `top` is the last.
    fn add_subsets(&mut self, size: usize, top: usize) {
        let mut subset: Vec<usize> = (0..size - 1).chain([top]).collect();
        loop {
            self.members.push(subset.clone());
            let Some(place) = (0..size - 1).find(|&i| subset[i] + 1 < subset[i + 1]) else {
                return;
            };
            subset[place] += 1;
            (0..place).for_each(|i| subset[i] = i);
        }
    }
}
