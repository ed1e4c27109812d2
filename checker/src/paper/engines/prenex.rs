//! The prenex form that Figure 2 asks for, with the blocks that [`Measure`] counts.

use crate::paper::conjuncts::arguments;
use crate::paper::{Error, Measure};
use crate::stack;
use hered_certs::{Formula, Part, Predicate, Shape};

const MOST_SYMBOLS: f64 = 2e6;

/// An entry of a table for a formula without quantifiers. It uses earlier entries only.
pub(super) enum Gate {
    /// Whether it is negated, and the places of its variables in the prefix.
    Atom(bool, Predicate, [usize; 2]),
    And(Vec<usize>),
    Or(Vec<usize>),
}

pub(super) struct Prenex {
    /// Whether the first block is universal.
    pub universal: bool,
    pub lengths: Vec<usize>,
    /// The last entry is the whole matrix.
    pub matrix: Vec<Gate>,
}

/// The number of atoms and operators once every shared part is written out.
pub(super) fn unfolded_size(sentence: &crate::Formula) -> f64 {
    size(sentence, 1.0)
}

fn size(sentence: &crate::Formula, copies_in_iff: f64) -> f64 {
    let size = |part: &Part, sizes: &[f64]| match part.predicate {
        Predicate::Formula(id) => sizes[id.0 as usize],
        _ => 1.0,
    };
    let mut sizes = Vec::new();
    for Formula { shape, .. } in &sentence.table {
        let inner: f64 = shape.parts().iter().map(|part| size(part, &sizes)).sum();
        let copies = if matches!(shape, Shape::Iff(_)) {
            copies_in_iff
        } else {
            1.0
        };
        sizes.push(1.0 + copies * inner);
    }
    size(&sentence.root, &sizes)
}

impl Prenex {
    pub fn of(sentence: &crate::Formula) -> Result<Prenex, Error> {
        let measure = Measure::of(sentence);
        let variables: f64 = measure.lengths.iter().map(|&length| length as f64).sum();
        let symbols = size(sentence, 2.0) + variables;
        if symbols > MOST_SYMBOLS {
            let power = symbols.log10().min(300.0).floor();
            return Err(Error::too_large(format!(
                "a prenex form of over 10^{power} symbols"
            )));
        }
        let lengths: Vec<usize> = measure
            .lengths
            .iter()
            .map(|&length| length as usize)
            .collect();
        let start =
            |total: &mut usize, length: &usize| Some(std::mem::replace(total, *total + length));
        let mut puller = Puller {
            formulas: &sentence.table,
            universal: measure.universal,
            next: lengths.iter().scan(0, start).collect(),
            matrix: Vec::new(),
        };
        puller.part(&sentence.root, false, 0, &[]);
        Ok(Prenex {
            universal: measure.universal,
            lengths,
            matrix: puller.matrix,
        })
    }
}

/// Pushes negations in and pulls quantifiers out.
struct Puller<'a> {
    formulas: &'a [Formula],
    universal: bool,
    /// For each block, the place of its next variable.
    next: Vec<usize>,
    matrix: Vec<Gate>,
}

impl Puller<'_> {
    /// Enters `part`, or its negation, which stands under block `level`. Gives its entry.
    fn part(&mut self, part: &Part, negate: bool, level: usize, scope: &[usize]) -> usize {
        let (negate, places) = (negate != part.negated, arguments(part, scope));
        let Predicate::Formula(id) = part.predicate else {
            return self.enter(Gate::Atom(negate, part.predicate, [places[0], places[1]]));
        };
        stack::grow(|| self.shape(&self.formulas[id.0 as usize].shape, negate, level, places))
    }

    fn shape(
        &mut self,
        shape: &Shape,
        negate: bool,
        mut level: usize,
        mut scope: Vec<usize>,
    ) -> usize {
        let implies = |puller: &mut Self, premise, conclusion| {
            let premise = puller.part(premise, !negate, level, &scope);
            let conclusion = puller.part(conclusion, negate, level, &scope);
            puller.junction(negate, vec![premise, conclusion])
        };
        match shape {
            Shape::And(parts) | Shape::Or(parts) => {
                let gates = parts
                    .iter()
                    .map(|part| self.part(part, negate, level, &scope))
                    .collect();
                self.junction(matches!(shape, Shape::And(_)) != negate, gates)
            }
            Shape::Implies([left, right]) => implies(self, left, right),
            Shape::Iff([left, right]) => {
                let gates = vec![implies(self, left, right), implies(self, right, left)];
                self.junction(!negate, gates)
            }
            Shape::Forall(block) | Shape::Exists(block) => {
                let universal = matches!(shape, Shape::Forall(_)) != negate;
                level += usize::from(universal != (self.universal != (level % 2 == 1)));
                let first = self.next[level];
                self.next[level] += block.names.len();
                scope.extend(first..self.next[level]);
                self.part(&block.body, negate, level, &scope)
            }
        }
    }

    fn junction(&mut self, all: bool, gates: Vec<usize>) -> usize {
        self.enter(if all {
            Gate::And(gates)
        } else {
            Gate::Or(gates)
        })
    }

    fn enter(&mut self, gate: Gate) -> usize {
        self.matrix.push(gate);
        self.matrix.len() - 1
    }
}
