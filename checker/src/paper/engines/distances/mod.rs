//! The polynomial-space procedure for k = 1 (Theorem 3.14).
//!
//! As in the paper, a tc-structure is a union of chains, kept as distances in binary, and each
//! quantifier runs through the places for its point. The paper tries every distance up to t_1.
//! This tries a new chain first, far from all others, and notes each distance whose absence the
//! evaluation relied on. At any other distance it would go the same way, so only those are tried.
//!
//! Results are remembered up to a shift of each chain, in a table of fixed size.

mod gaps;

use crate::meter::Meter;
use crate::paper::Error;
use crate::paper::conjuncts::Search;
use crate::{Limits, stack};
use gaps::{Gap, Point};
use hered_certs::{Formula, FormulaId, Part, Predicate, Shape};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The table of results is emptied when it has this many points and gaps.
const MOST_REMEMBERED: usize = 1 << 22;

/// Sums of a few distances below this cannot overflow.
const FARTHEST: i64 = 1 << 59;

type Points = SmallVec<[Point; 6]>;
type Groups = SmallVec<[u32; 8]>;

pub(super) fn decide(sentence: &crate::Formula, k: u32, limits: &Limits) -> Result<bool, Error> {
    let formulas = &sentence.table;
    if k != 1 {
        return Err(Error::invalid(format!(
            "the engine `distances` is for k = 1, not k = {k}"
        )));
    }
    let searches: Vec<_> = formulas.iter().map(|f| Search::of(formulas, f)).collect();
    let mut evaluator = Evaluator {
        formulas,
        searches: &searches,
        gaps: Vec::new(),
        results: FxHashMap::default(),
        remembered: 0,
        meter: Meter::start(limits),
    };
    evaluator.part(&sentence.root, &[])
}

/// Each method gives a truth value and pushes gaps: the value is right wherever the chains lie,
/// provided that the gaps hold and the given points are sets.
struct Evaluator<'a> {
    formulas: &'a [Formula],
    searches: &'a [Option<Search>],
    gaps: Vec<Gap>,
    results: FxHashMap<(FormulaId, Points), (bool, Vec<Gap>)>,
    remembered: usize,
    meter: Meter<'a>,
}

impl Evaluator<'_> {
    fn part(&mut self, part: &Part, scope: &[Point]) -> Result<bool, Error> {
        let point = |place: usize| scope[part.arguments[place].0 as usize];
        let holds = match part.predicate {
            Predicate::Member => self.same(point(0).up(1), point(1)),
            Predicate::Equal => self.same(point(0), point(1)),
            Predicate::Formula(id) => {
                self.recall(id, (0..part.arguments.len()).map(point).collect())?
            }
            Predicate::Closed => unreachable!("a statement has no such atom"),
        };
        Ok(holds != part.negated)
    }

    fn same(&mut self, a: Point, b: Point) -> bool {
        if a.chain != b.chain {
            self.gaps.extend(Gap::between(a, b, 0, 0));
        }
        a == b
    }

    /// Evaluates a formula with each argument on a chain of its own, and joins two chains only
    /// when the result relies on a gap that does not hold. So one result serves many positions.
    fn recall(&mut self, id: FormulaId, points: Points) -> Result<bool, Error> {
        let mut groups: Groups = (1..=points.len() as u32).collect();
        loop {
            self.meter.work(1 + points.len())?;
            let (shifted, origins) = shift(&points, &groups)?;
            let key = (id, shifted);
            let (holds, gaps) = match self.results.get(&key) {
                Some(result) => result,
                None => {
                    stack::grow(|| self.remember(&key))?;
                    &self.results[&key]
                }
            };
            let ends = |gap: &Gap| [gap.chain, gap.earlier].map(|chain| origins[chain as usize]);
            let Some(broken) = gaps.iter().find(|gap| gap.is_broken_by(ends(gap))) else {
                let open = gaps
                    .iter()
                    .filter(|gap| ends(gap)[0].chain != ends(gap)[1].chain);
                self.gaps.extend(
                    open.filter_map(|gap| {
                        Gap::between(ends(gap)[0], ends(gap)[1], gap.low, gap.high)
                    }),
                );
                return Ok(*holds);
            };
            for (group, point) in groups.iter_mut().zip(&key.1) {
                let is_joined = point.chain == broken.chain;
                *group = if is_joined {
                    broken.earlier
                } else {
                    point.chain
                };
            }
        }
    }

    fn remember(&mut self, key: &(FormulaId, Points)) -> Result<(), Error> {
        let start = self.gaps.len();
        let holds = self.formula(key.0.0 as usize, &key.1)?;
        gaps::join(&mut self.gaps, start);
        let gaps = self.gaps.split_off(start);
        (gaps.iter().flat_map(|gap| [gap.low, gap.high])).try_for_each(within_range)?;
        self.remembered += 4 + key.1.len() + gaps.len();
        if self.remembered > MOST_REMEMBERED {
            self.results.clear();
            self.remembered = 0;
        }
        self.results.insert(key.clone(), (holds, gaps));
        Ok(())
    }

    fn formula(&mut self, id: usize, points: &[Point]) -> Result<bool, Error> {
        if let Some(search) = &self.searches[id] {
            return Ok(self.search(&search.ready, &mut points.to_vec())? != search.universal);
        }
        Ok(match &self.formulas[id].shape {
            Shape::And(parts) => self.all(parts.iter().map(|part| (part, true)), points)?,
            Shape::Or(parts) => !self.all(parts.iter().map(|part| (part, false)), points)?,
            Shape::Implies([left, right]) => !self.all([(left, true), (right, false)], points)?,
            Shape::Iff([left, right]) => self.part(left, points)? == self.part(right, points)?,
            Shape::Forall(_) | Shape::Exists(_) => unreachable!("a block has a search"),
        })
    }

    /// Whether each part has its given value. If one has not, only its gaps are kept.
    fn all<'p>(
        &mut self,
        parts: impl IntoIterator<Item = (&'p Part, bool)>,
        scope: &[Point],
    ) -> Result<bool, Error> {
        let start = self.gaps.len();
        for (part, value) in parts {
            let own = self.gaps.len();
            if self.part(part, scope)? != value {
                self.gaps.drain(start..own);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether `scope` extends so that all the parts in `ready` hold.
    fn search(&mut self, ready: &[Vec<Part>], scope: &mut Vec<Point>) -> Result<bool, Error> {
        self.meter.work(1)?;
        let start = self.gaps.len();
        let holds = self.all(ready[0].iter().map(|part| (part, true)), scope)?;
        if !holds || ready.len() == 1 {
            return Ok(holds);
        }
        let own = self.gaps.len();
        let found = stack::grow(|| self.place(&ready[1..], scope))?;
        if !found {
            self.gaps.drain(start..own);
        }
        Ok(found)
    }

    /// Tries the places for the next variable.
    fn place(&mut self, ready: &[Vec<Part>], scope: &mut Vec<Point>) -> Result<bool, Error> {
        let start = self.gaps.len();
        let new_chain = scope.len() as u32 + 1;
        let found = self.search_at(Point::on(new_chain), ready, scope)?;
        gaps::join(&mut self.gaps, start);
        let others = self.gaps[start..].partition_point(|gap| gap.chain < new_chain);
        let mut exceptions = self.gaps.split_off(start + others);
        if found {
            return Ok(true);
        }
        // A witness above another point needs no assumption that it exists.
        exceptions.sort_by_key(|gap| gap.low < 0);
        for gap in exceptions {
            for offset in gap.low..=gap.high {
                within_range(offset)?;
                let own = self.gaps.len();
                let point = Point::on(gap.earlier).up(offset);
                if self.search_at(point, ready, scope)? {
                    self.gaps.drain(start..own);
                    self.assume_a_set(point);
                    return Ok(true);
                } else if own - start > scope.len().pow(2) * gaps::MOST_GAPS {
                    gaps::join(&mut self.gaps, start);
                }
            }
        }
        Ok(false)
    }

    fn search_at(
        &mut self,
        point: Point,
        ready: &[Vec<Part>],
        scope: &mut Vec<Point>,
    ) -> Result<bool, Error> {
        scope.push(point);
        let found = self.search(ready, scope);
        scope.pop();
        found
    }

    /// Notes that the chain of `point` reaches down that far.
    fn assume_a_set(&mut self, point: Point) {
        if point.chain != 0 {
            let reference = Point::on(point.chain);
            self.gaps
                .extend(Gap::between(reference, Point::on(0), 0, -point.offset - 1));
        }
    }
}

/// Puts each group of points on a chain whose reference point is the first of them, and group 0 on
/// the chain of ∅. Gives the new points, and where each new chain's reference point was.
fn shift(points: &[Point], groups: &[u32]) -> Result<(Points, Points), Error> {
    let (mut seen, mut origins) = (
        Groups::from_slice(&[0]),
        Points::from_slice(&[Point::on(0)]),
    );
    let mut shifted = Points::new();
    for (&point, &group) in points.iter().zip(groups) {
        let chain = seen
            .iter()
            .position(|&earlier| earlier == group)
            .unwrap_or(seen.len());
        if chain == seen.len() {
            seen.push(group);
            origins.push(point);
        }
        let offset = point.offset - origins[chain].offset;
        within_range(offset)?;
        shifted.push(Point::on(chain as u32).up(offset));
    }
    Ok((shifted, origins))
}

fn within_range(distance: i64) -> Result<(), Error> {
    match distance.abs() < FARTHEST {
        true => Ok(()),
        false => Err(Error::too_large("distances of 2^59 or more")),
    }
}
