//! A predicate at variables, with a sign: the piece that formulas and lemmas are made of.

use hered_certs::{Part, Predicate, Slot};
use smallvec::SmallVec;

/// The arguments of one atom.
pub type Tuple<T> = SmallVec<[T; 4]>;

/// The image of each item. For a short list this is much quicker than `collect`.
#[inline]
pub fn map_tuple<S: Copy, T: Copy>(items: &[S], mut image: impl FnMut(S) -> T) -> Tuple<T> {
    let Some((&first, rest)) = items.split_first().filter(|_| items.len() <= 4) else {
        return items.iter().copied().map(image).collect();
    };
    let mut images = [image(first); 4];
    for (place, &item) in images[1..].iter_mut().zip(rest) {
        *place = image(item);
    }
    Tuple::from_buf_and_len(images, items.len())
}

/// Says that a predicate holds, or fails, at some variables of a formula or of a lemma.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub holds: bool,
    pub predicate: Predicate,
    pub variables: Tuple<u32>,
}

impl Literal {
    /// Says that `part` has the truth value `value`.
    pub fn of(part: &Part, value: bool) -> Literal {
        Literal {
            holds: value != part.negated,
            predicate: part.predicate,
            variables: part.arguments.iter().map(|slot| slot.0).collect(),
        }
    }

    /// The part of a formula that holds just if it does.
    pub fn to_part(&self) -> Part {
        Part {
            negated: !self.holds,
            predicate: self.predicate,
            arguments: self.variables.iter().copied().map(Slot).collect(),
        }
    }

    pub fn new(
        holds: bool,
        predicate: Predicate,
        variables: impl IntoIterator<Item = u32>,
    ) -> Literal {
        let variables = variables.into_iter().collect();
        Literal {
            holds,
            predicate,
            variables,
        }
    }

    pub fn member(member: u32, set: u32) -> Literal {
        Literal::new(true, Predicate::Member, [member, set])
    }

    pub fn equal(left: u32, right: u32) -> Literal {
        Literal::new(true, Predicate::Equal, [left, right])
    }

    pub fn signed(&self, holds: bool) -> Literal {
        Literal {
            holds,
            predicate: self.predicate,
            variables: Tuple::from_slice(&self.variables),
        }
    }

    pub fn has(&self, variable: u32) -> bool {
        self.variables.contains(&variable)
    }

    /// In order of first occurrence.
    pub fn distinct_variables(&self) -> Tuple<u32> {
        let is_first =
            |&(place, variable): &(usize, &u32)| !self.variables[..place].contains(variable);
        self.variables
            .iter()
            .enumerate()
            .filter(is_first)
            .map(|it| *it.1)
            .collect()
    }

    pub fn rename(&self, image: impl Fn(u32) -> u32) -> Literal {
        Literal {
            variables: map_tuple(&self.variables, image),
            ..*self
        }
    }

    pub fn replace(&self, old: u32, new: u32) -> Literal {
        self.rename(|variable| if variable == old { new } else { variable })
    }

    /// The literal with `scope[i]` for variable i.
    pub fn within(&self, scope: &[u32]) -> Literal {
        self.rename(|variable| scope[variable as usize])
    }

    /// Whether it is the other, perhaps with the sides of `=` swapped.
    pub fn is_same(&self, other: &Literal) -> bool {
        (self.holds, self.predicate) == (other.holds, other.predicate)
            && (self.variables == other.variables
                || self.predicate == Predicate::Equal
                    && self.variables.iter().rev().eq(&other.variables))
    }

    /// The other variable, if it says that `variable` equals one.
    pub fn equated_with(&self, variable: u32) -> Option<u32> {
        match (self.holds, self.predicate, &self.variables[..]) {
            (true, Predicate::Equal, &[u, v] | &[v, u]) if u == variable && v != u => Some(v),
            _ => None,
        }
    }

    /// Its truth value, if it is about `x = x` or `x ∈ x`.
    pub fn trivial_truth(&self) -> Option<bool> {
        match (self.predicate, &self.variables[..]) {
            (Predicate::Equal, [u, v]) if u == v => Some(self.holds),
            (Predicate::Member, [u, v]) if u == v => Some(!self.holds),
            _ => None,
        }
    }

    /// The arguments, when variable i stands for `scope[i]`.
    pub fn at<T: Copy>(&self, scope: &[T]) -> Tuple<T> {
        map_tuple(&self.variables, |variable| scope[variable as usize])
    }
}

impl std::ops::Not for &Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        self.signed(!self.holds)
    }
}
