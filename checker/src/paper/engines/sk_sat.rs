//! Figure 1: the algorithm S_k-Sat(T, φ). The comments give its line numbers.

use super::figures::{Run, atom};
use super::prenex::unfolded_size;
use crate::paper::bounds::ranks;
use crate::paper::conjuncts::arguments;
use crate::paper::tc_structure::Loop;
use crate::paper::{Error, Measure, Node, TcStructure};
use crate::{Limits, stack};
use hered_certs::{Formula, Part, Predicate, Shape};

pub(super) fn decide(sentence: &crate::Formula, k: u32, limits: &Limits) -> Result<bool, Error> {
    let quantifiers = vec![1; Measure::of(sentence).rank() as usize];
    let mut run = Run::start(k, &quantifiers, unfolded_size(sentence), limits);
    let figure = Figure {
        formulas: &sentence.table,
        ranks: ranks(&sentence.table),
    };
    let empty = run.empty();
    figure.sat(&mut run, &empty, &sentence.root, &[])
}

struct Figure<'a> {
    formulas: &'a [Formula],
    ranks: Vec<u64>,
}

/// What is left of a block: so many quantifiers of one kind, and the formula under them.
#[derive(Clone, Copy)]
struct Prefix<'a> {
    universal: bool,
    length: usize,
    body: &'a Part,
    /// The rank of the whole, with these quantifiers.
    rank: usize,
}

impl Figure<'_> {
    /// S_k-Sat(T, φ), where `scope` has the node of each variable around φ.
    fn sat(
        &self,
        run: &mut Run,
        t: &TcStructure,
        phi: &Part,
        scope: &[Node],
    ) -> Result<bool, Error> {
        run.work(1)?;
        let nodes = arguments(phi, scope);
        let holds = match phi.predicate {
            Predicate::Formula(id) => stack::grow(|| self.compound(run, t, id.0 as usize, &nodes))?,
            predicate => atom(t, predicate, &nodes), // 1
        };
        Ok(holds != phi.negated) // 2
    }

    fn compound(
        &self,
        run: &mut Run,
        t: &TcStructure,
        id: usize,
        nodes: &[Node],
    ) -> Result<bool, Error> {
        let shape = &self.formulas[id].shape;
        let mut sat = |part| self.sat(run, t, part, nodes);
        match shape {
            // 3 and 4
            Shape::Or(parts) => parts
                .iter()
                .try_fold(false, |any, part| Ok(any || sat(part)?)),
            Shape::And(parts) => parts
                .iter()
                .try_fold(true, |all, part| Ok(all && sat(part)?)),
            Shape::Implies([left, right]) => Ok(!sat(left)? || sat(right)?),
            Shape::Iff([left, right]) => Ok(sat(left)? == sat(right)?),
            Shape::Exists(block) | Shape::Forall(block) => {
                let prefix = Prefix {
                    universal: matches!(shape, Shape::Forall(_)),
                    length: block.names.len(),
                    body: &block.body,
                    rank: self.ranks[id] as usize,
                };
                // The tuple ā is for the free variables of φ alone (Definition 3.6).
                let (t, _) = t.below(run.depth(prefix.rank), nodes);
                self.quantified(run, &t, prefix)
            }
        }
    }

    /// Lines 5 to 8 for ∃, and 9 to 12 for ∀.
    fn quantified(&self, run: &mut Run, t: &TcStructure, prefix: Prefix) -> Result<bool, Error> {
        if prefix.length == 0 {
            return self.sat(run, t, prefix.body, t.tuple());
        }
        let rest = Prefix {
            length: prefix.length - 1,
            rank: prefix.rank - 1,
            ..prefix
        };
        let shape = Loop {
            depth: run.depth(rest.rank),
            points: 1,
        };
        let decisive = !prefix.universal;
        let found = run.any_compatible(t.clone(), shape, |run, extended| {
            Ok(self.quantified(run, extended, rest)? == decisive)
        })?;
        Ok(found == decisive)
    }
}
