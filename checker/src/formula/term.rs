//! Terms, each known by what it says of a member.

use super::{Builder, Draft, Formula, Var};

/// A term with its notation unfolded, such as `a × b`. It stands for a class, which may have too
/// many members to be a set of H_k. [`read_expression`](crate::read_expression) gives one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// Says that the variable [`Term::MEMBER`] is in the class.
    pub(crate) membership: Formula,
}

impl Term {
    /// No text can have a variable of this name.
    pub(crate) const MEMBER: &str = "∈";

    /// The names of the free variables, in order of first occurrence.
    pub fn free_variables(&self) -> impl Iterator<Item = &str> {
        let names = self.membership.free.iter().map(String::as_str);
        names.filter(|&name| name != Term::MEMBER)
    }

    /// `member ∈ self`, with `arguments` for the [free variables](Self::free_variables).
    pub(crate) fn contains(&self, builder: &mut Builder, member: Var, arguments: &[Var]) -> Draft {
        let mut arguments = arguments.to_vec();
        if let Some(place) = self
            .membership
            .free
            .iter()
            .position(|it| it == Term::MEMBER)
        {
            arguments.insert(place, member);
        }
        builder.import(&self.membership, &arguments)
    }
}
