//! Matches a lemma against concrete sets, by backtracking over the members of each parent.
//!
//! The tries are bounded, as a miss only costs a search.

use super::lemma::Lemma;
use super::literal::Literal;
use super::universe::{Universe, Value};
use crate::solver::options::Options;
use hered_certs::Predicate;

/// Enumerates the values of a lemma's variables that satisfy its premises other than claims.
pub struct Matches<'a> {
    lemma: &'a Lemma,
    /// The values chosen so far.
    pub image: Vec<Value>,
    /// For each variable being chosen, the next member to try and its first unchecked premise.
    choices: Vec<(usize, usize)>,
    started: bool,
    tries_left: usize,
}

impl<'a> Matches<'a> {
    pub fn new(lemma: &'a Lemma, parameters: &[Value], options: &Options) -> Matches<'a> {
        let tries_left =
            options.match_tries + options.match_tries_per_variable * lemma.parents.len();
        Matches {
            lemma,
            image: parameters.to_vec(),
            choices: Vec::new(),
            started: false,
            tries_left,
        }
    }

    /// Moves `image` to the next match, and returns the claims that are still to be checked.
    pub fn next(&mut self, universe: &mut Universe) -> Option<&'a [Literal]> {
        let mut checked = if self.started {
            None
        } else {
            self.check(0, universe)
        };
        self.started = true;
        loop {
            if let Some(checked) = checked {
                if self.choices.len() == self.lemma.parents.len() {
                    return Some(&self.lemma.premises[checked..]);
                }
                self.choices.push((0, checked));
            }
            self.tries_left = self.tries_left.checked_sub(1)?;
            let depth = self.choices.len().checked_sub(1)?;
            let (next, first) = self.choices[depth];
            self.image.truncate(self.lemma.arity + depth);
            let parent = self.image[self.lemma.parents[depth] as usize];
            checked = if let Some(&member) = universe.members(parent).get(next) {
                self.choices[depth].0 += 1;
                self.image.push(member);
                self.check(first, universe)
            } else {
                self.choices.pop();
                None
            };
        }
    }

    /// Checks the premises from `first` on whose variables have values. Returns where it stopped.
    fn check(&self, first: usize, universe: &mut Universe) -> Option<usize> {
        let ready = |premise: &&Literal| {
            !matches!(premise.predicate, Predicate::Formula(_))
                && premise
                    .variables
                    .iter()
                    .all(|&v| (v as usize) < self.image.len())
        };
        let mut checked = first;
        for premise in self.lemma.premises[first..].iter().take_while(ready) {
            if universe.primitive(premise.predicate, &premise.at(&self.image))? != premise.holds {
                return None;
            }
            checked += 1;
        }
        Some(checked)
    }
}
