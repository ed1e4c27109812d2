//! All tc^k_m(l)-structures, one of each isomorphism type.

use super::isomorphism::{fingerprint, isomorphism};
use super::{Extensions, Graph, Loop, Size, TcStructure, conditions};
use crate::Limits;
use crate::meter::Meter;
use crate::paper::{Error, Magnitude};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::fmt;

/// About a minute.
const MOST_STEPS: f64 = 6e8;

/// The longest tuple. It matters for k = 0, where there is always just one structure.
const MOST_POINTS: usize = 1_000_000;

/// An iterator over the tc^k_m(l)-structures, made by [`TcStructure::all`].
///
/// It ends after an error, which means that a limit was reached.
pub struct Structures<'a> {
    candidates: Option<Extensions>,
    seen: FxHashMap<u64, SmallVec<[Graph; 1]>>,
    meter: Meter<'a>,
}

impl TcStructure {
    /// One tc^k_m(l)-structure of each isomorphism type, with m = `depth` and l = `length`.
    ///
    /// It fails at once with [`Error::TooLarge`] if there are too many.
    ///
    /// ```
    /// let limits = hered::Limits::new();
    /// assert_eq!(hered::paper::TcStructure::all(2, 0, 3, &limits)?.count(), 35);
    /// # Ok::<(), hered::paper::Error>(())
    /// ```
    pub fn all(
        k: u32,
        depth: u64,
        length: usize,
        limits: &Limits,
    ) -> Result<Structures<'_>, Error> {
        let shape = Loop {
            depth: if length == 0 { 0 } else { depth },
            points: length,
        };
        let size = Size::of(k, &[shape]);
        if length > MOST_POINTS || size.is_none_or(|size| size.steps > MOST_STEPS) {
            let nodes = Magnitude::most_nodes(k, &Magnitude::from(depth), length as u64);
            return Err(Error::too_large(Size::describe(size, &nodes)));
        }
        let empty = TcStructure::trusted(k, depth, Graph::default());
        Ok(Structures {
            candidates: Some(Extensions::new(empty, Loop { depth, ..shape })),
            seen: FxHashMap::default(),
            meter: Meter::start(limits),
        })
    }
}

impl fmt::Debug for Structures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Structures").finish_non_exhaustive()
    }
}

impl Structures<'_> {
    fn advance(&mut self) -> Result<Option<TcStructure>, Error> {
        while let Some(candidate) = self.candidates.as_mut().and_then(Iterator::next) {
            self.meter.work(candidate.cost)?;
            let found = candidate.structure;
            let roots = [(found.tuple(), found.depth)];
            if conditions::check(found.k, &found.graph, &roots).is_ok()
                && self.is_new(&found.graph)?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn is_new(&mut self, graph: &Graph) -> Result<bool, Error> {
        // No isomorphism can move the tuple, and its nodes are numbered in one way only.
        if graph
            .tuple
            .iter()
            .any(|node| node.index() + 1 == graph.len())
        {
            return Ok(true);
        }
        let similar = self.seen.entry(fingerprint(graph)).or_default();
        for earlier in similar.iter() {
            if isomorphism(earlier, graph, &self.meter)?.is_some() {
                return Ok(false);
            }
        }
        self.meter.keep(128 + size_of_val(&graph.members[..]));
        similar.push(graph.clone());
        Ok(true)
    }
}

impl Iterator for Structures<'_> {
    type Item = Result<TcStructure, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.advance();
        if next.is_err() {
            self.candidates = None;
        }
        next.transpose()
    }
}
