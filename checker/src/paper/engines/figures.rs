//! What Figures 1 and 2 have in common: the loop over compatible structures, and knowing when
//! not to go on.

use crate::meter::Meter;
use crate::paper::tc_structure::{Extensions, Graph, Loop, Size};
use crate::paper::{Error, Magnitude, Node, TcStructure, deciding_depth};
use crate::{Limits, stack};
use hered_certs::Predicate;

/// A run that could take more steps than this, about a minute, only gets a trial.
const MOST_STEPS: f64 = 1e9;

/// A trial, of a fraction of a second, is enough for many loops that stop early.
const TRIAL_STEPS: u64 = 3_000_000;

/// One run of either figure.
pub(super) struct Run<'a> {
    k: u32,
    meter: Meter<'a>,
    /// If this is a trial, what the whole run would need.
    need: Option<String>,
    /// The depths t_k(n, q) for n = 0, 1, …, as far as they fit.
    depths: Vec<u64>,
}

impl<'a> Run<'a> {
    /// A run whose nested loops add so many `points` each, on a formula of `size` symbols.
    pub fn start(k: u32, points: &[usize], size: f64, limits: &'a Limits) -> Run<'a> {
        let block_size = points.iter().max().map_or(1, |&most| most as u64);
        let depth = |n| deciding_depth(k, n as u64, block_size);
        let depths = (0..=points.len())
            .map_while(|n| depth(n).to_u64())
            .collect();
        let mut run = Run {
            k,
            meter: Meter::start(limits),
            need: None,
            depths,
        };
        let shape = |(n, &points)| Loop {
            depth: run.depth(n),
            points,
        };
        let loops: Vec<Loop> = points.iter().rev().enumerate().map(shape).rev().collect();
        let estimate = Size::of(k, &loops);
        if size > MOST_STEPS {
            run.need =
                Some("a formula of over 10^9 symbols, once shared parts are written out".into());
        } else if estimate.is_none_or(|whole| whole.steps + whole.candidates * size > MOST_STEPS) {
            let deepest = depth(points.len().saturating_sub(1));
            let nodes = Magnitude::most_nodes(k, &deepest, points.first().map_or(0, |&l| l as u64));
            run.need = Some(format!(
                "{} and depth {}",
                Size::describe(estimate, &nodes),
                deepest.brief()
            ));
        }
        run
    }

    /// The empty tc^k_m(0)-structure, for every m.
    pub fn empty(&self) -> TcStructure {
        TcStructure::trusted(self.k, u64::MAX, Graph::default())
    }

    /// t_k(n, q). Where that does not fit, no trial comes near the depth that is given for it.
    pub fn depth(&self, n: usize) -> u64 {
        self.depths.get(n).copied().unwrap_or(u64::MAX)
    }

    pub fn work(&mut self, steps: usize) -> Result<(), Error> {
        self.meter.work(steps)?;
        match &self.need {
            Some(need) if self.meter.steps() > TRIAL_STEPS => Err(Error::too_large(need)),
            _ => Ok(()),
        }
    }

    /// "For each structure T' do: if T' is compatible with T and `test` holds of it, return 1."
    pub fn any_compatible(
        &mut self,
        structure: TcStructure,
        shape: Loop,
        mut test: impl FnMut(&mut Self, &TcStructure) -> Result<bool, Error>,
    ) -> Result<bool, Error> {
        let mut extensions = Extensions::new(structure, shape);
        while let Some(candidate) = extensions.next() {
            self.work(candidate.cost)?;
            if extensions.accepts(&candidate) && stack::grow(|| test(self, &candidate.structure))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// T ⊨ φ(ā), for an atomic φ.
pub(super) fn atom(structure: &TcStructure, predicate: Predicate, nodes: &[Node]) -> bool {
    match predicate {
        Predicate::Member => structure.graph.contains(nodes[1], nodes[0]),
        Predicate::Equal => nodes[0] == nodes[1],
        _ => unreachable!("a statement has no other atoms"),
    }
}
