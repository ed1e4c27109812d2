//! Terms that a false sentence needs to be sets, and that have too many members.

use super::value::Class;
use super::{Error, Example, Set};
use crate::meter::Meter;
use crate::syntax::{SetPlaces, lower_terms};
use crate::{Decision, Limits, Problem};
use std::fmt;

/// How far beyond k members are counted.
const MOST_EXCESS: usize = 16;

/// The solver's steps for all questions about one term.
const ALLOWANCE: u64 = 100_000;

/// A term of a sentence that is no set of H_k. It is displayed as a note.
///
/// ```
/// use hered::paper::Oversized;
/// use hered::{Limits, ReadOptions};
///
/// let problem = hered::read("∀a,b ∃c (c = a ∪ b)".as_bytes(), &ReadOptions::new())?;
/// let decision = problem.decide(1, &Limits::new())?;
/// let term = Oversized::find(&problem, &decision, &Limits::new()).unwrap();
/// assert_eq!((term.text(), term.members()), ("a ∪ b", Some(2)));
/// # Ok::<(), hered::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Oversized {
    text: String,
    /// It has at least so many members.
    counted: usize,
    is_exact: bool,
    is_closed: bool,
    k: u32,
}

impl Oversized {
    /// For a false sentence: the first term that stands where only a set can, and has more than k
    /// members at the [counterexample](Example). The search is brief, and ends quietly at a limit.
    pub fn find(problem: &Problem, decision: &Decision, limits: &Limits) -> Option<Oversized> {
        let written = problem.written().filter(|_| !decision.verdict())?;
        let syntax = &written.syntax;
        let places = SetPlaces::of(syntax, written.root);
        if places.found.is_empty() {
            return None;
        }
        let example = Example::of(problem.sentence(), decision);
        let mut sets = example
            .as_ref()
            .map(|it| it.sets().clone())
            .unwrap_or_default();
        let tuple = example.iter().flat_map(Example::values).map(|(_, set)| set);
        let names = places.outer.iter().map(|&it| syntax.spelling(it));
        let mut values: Vec<(&str, Set)> = Vec::new();
        for (name, set) in names.zip(tuple) {
            values.retain(|hidden| hidden.0 != name);
            values.push((name, set));
        }
        let roots = Vec::from_iter(places.found.iter().map(|place| place.0));
        let (meter, k) = (Meter::start(limits), decision.k());
        let mut terms = lower_terms(syntax, &roots)
            .ok()?
            .into_iter()
            .zip(&places.found);
        terms.find_map(|(term, (node, inner))| {
            let is_inner = |name: &str| inner.iter().any(|&it| syntax.spelling(it) == name);
            if term.free_variables().any(is_inner) {
                return None;
            }
            let class = Class::new(&term, &values, k, &meter).ok()?;
            let is_set = meter
                .within(ALLOWANCE, || class.as_set(&mut sets))
                .ok()??
                .is_some();
            if is_set {
                return None;
            }
            let most = k as usize + MOST_EXCESS;
            let members = meter.within::<_, Error>(ALLOWANCE, || class.members(&mut sets, most));
            let counted = members.ok().flatten().map(|members| members.len());
            let span = syntax.span(*node);
            let words = written
                .text
                .get(span.start()..span.end())?
                .split_whitespace();
            Some(Oversized {
                text: Vec::from_iter(words).join(" "),
                counted: counted.unwrap_or(k as usize + 1),
                is_exact: counted.is_some_and(|counted| counted < most),
                is_closed: term.free_variables().next().is_none(),
                k,
            })
        })
    }

    /// The term as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How many members it has, if they were counted to the end.
    pub fn members(&self) -> Option<usize> {
        self.is_exact.then_some(self.counted)
    }
}

impl fmt::Display for Oversized {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Oversized { counted, k, .. } = self;
        let place = if self.is_closed { "" } else { "here " };
        let text = crate::printable(&self.text);
        let least = if self.is_exact { "" } else { "at least " };
        let plural = if *counted == 1 { "" } else { "s" };
        write!(
            f,
            "note: {place}`{text}` has {least}{counted} member{plural}, so it is too large to be a set of H_{k}"
        )
    }
}
