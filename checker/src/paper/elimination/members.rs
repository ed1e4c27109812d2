//! Puts a bounded quantifier in front of a phrase without leaving its form.
//!
//! A set has at most k members. So ∀ is k times ∃, in the language with `x = {a, …}`. And for
//! existential E and F, `∃t ∈ x (E ∧ ¬F)` says that for some j, there are j members with E but
//! not j with E ∧ F.

use super::cube::Conjunct;
use super::form::{Form, LONGEST};
use super::phrase::{Phrase, Quota};
use crate::paper::defining_formula::{Fact, Pattern};
use crate::stack;

/// A body with more cases than this is not counted.
const MOST_CASES: usize = 64;

/// `E ∧ ¬F`, as the conjuncts of E and of ¬F.
type Case = [Vec<Phrase>; 2];

/// The members of the variable `set`. In a body, the member is the variable after the `scope`.
pub(super) struct Range {
    pub k: u32,
    pub scope: usize,
    pub set: usize,
}

impl Range {
    /// "All members have `body`", or "some has". `None` if that is far too long.
    pub fn quantified(&self, all: bool, body: Phrase, form: Form) -> Option<Phrase> {
        match (all, form) {
            (true, Form::Exists) => Some(self.listed(body)),
            (true, _) => Some(self.some(body.negated())?.negated()),
            (false, Form::Exists) => Some(self.members(Quota::Different(1), body)),
            (false, _) => self.some(body),
        }
    }

    fn listed(&self, body: Phrase) -> Phrase {
        let empty = Pattern::new(self.scope, &[Fact::lists(self.set, [])]);
        let empty = Phrase::Conjunct(Conjunct::new(true, empty));
        let each = self.members(Quota::Listed(self.k.max(1) as usize), body);
        Phrase::junction(false, [empty, each])
    }

    fn some(&self, body: Phrase) -> Option<Phrase> {
        let mut options = Vec::new();
        for [with, without] in cases(body)? {
            let plain = Phrase::junction(true, with);
            if without.is_empty() {
                options.push(self.members(Quota::Different(1), plain));
                continue;
            }
            let spoilt = Phrase::junction(true, without).negated();
            let spoilt = Phrase::junction(true, [plain.clone(), spoilt]);
            let k = self.k as usize;
            if k.saturating_mul(k).saturating_mul(spoilt.size()) > LONGEST {
                return None;
            }
            options.extend((1..=k).map(|j| {
                let count = |body: &Phrase| self.members(Quota::Different(j), body.clone());
                Phrase::junction(true, [count(&plain), count(&spoilt).negated()])
            }));
        }
        Some(Phrase::junction(false, options))
    }

    fn members(&self, quota: Quota, body: Phrase) -> Phrase {
        if body == Phrase::junction(false, []) {
            return body;
        }
        Phrase::Members {
            holds: true,
            set: self.set,
            quota,
            body: body.into(),
        }
    }
}

/// Cases whose disjunction is `phrase`.
fn cases(phrase: Phrase) -> Option<Vec<Case>> {
    if phrase.has_only(true) {
        return Some(vec![[vec![phrase], Vec::new()]]);
    } else if phrase.has_only(false) {
        return Some(vec![[Vec::new(), vec![phrase]]]);
    }
    let (all, mut parts) = match phrase {
        Phrase::Junction { all, parts } => (all, parts),
        Phrase::Iff(sides) => {
            let both = Phrase::junction(true, *sides.clone());
            let neither = Phrase::junction(true, sides.map(Phrase::negated));
            (false, vec![both, neither])
        }
        _ => unreachable!("one quantified claim has one sign"),
    };
    // The operands of one sign stay together, as they make one case.
    let mut groups = Vec::new();
    for holds in [true, false] {
        let alike: Vec<Phrase> = parts.extract_if(.., |part| part.has_only(holds)).collect();
        groups.extend((!alike.is_empty()).then(|| Phrase::junction(all, alike)));
    }
    let mut whole: Vec<Case> = Vec::from_iter(all.then(Case::default));
    for group in groups.into_iter().chain(parts) {
        let more = stack::grow(|| cases(group))?;
        if all {
            let join = |a: &Case, b: &Case| [0, 1].map(|side| [&a[side][..], &b[side]].concat());
            let pairs = (whole.iter()).flat_map(|a| more.iter().map(move |b| join(a, b)));
            whole = pairs.take(MOST_CASES + 1).collect();
        } else {
            whole.extend(more);
        }
        if whole.len() > MOST_CASES {
            return None;
        }
    }
    Some(whole)
}
