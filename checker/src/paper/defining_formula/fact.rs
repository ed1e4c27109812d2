//! The literals of which defining formulas are made.

use crate::export::{Expr, Relation};
use crate::formula::Var;
use crate::paper::{Set, Sets};

/// An atom of the expanded language of Remark 2.16, or its negation, about numbered nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::paper) enum Fact {
    /// `set ⊆ {members}`. Its [`Fact::memberships`] stand beside it, so it is written with `=`.
    Lists {
        set: usize,
        members: Vec<usize>,
    },
    Member {
        holds: bool,
        member: usize,
        set: usize,
    },
    Equal {
        holds: bool,
        nodes: [usize; 2],
    },
}

impl Fact {
    pub fn member(holds: bool, member: usize, set: usize) -> Fact {
        Fact::Member { holds, member, set }
    }

    pub fn equal(holds: bool, a: usize, b: usize) -> Fact {
        let nodes = [a.min(b), a.max(b)];
        Fact::Equal { holds, nodes }
    }

    pub fn lists(set: usize, members: impl IntoIterator<Item = usize>) -> Fact {
        let mut members: Vec<usize> = members.into_iter().collect();
        members.sort_unstable();
        members.dedup();
        Fact::Lists { set, members }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Fact::Lists { .. })
    }

    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        let (first, rest) = match self {
            Fact::Lists { set, members } => (set, &members[..]),
            Fact::Member { member, set, .. } => (member, std::slice::from_ref(set)),
            Fact::Equal { nodes, .. } => (&nodes[0], &nodes[1..]),
        };
        std::iter::once(first).chain(rest).copied()
    }

    pub fn last_node(&self) -> usize {
        self.nodes().max().unwrap_or(0)
    }

    /// The memberships that `set = {members}` implies. Other facts give none.
    pub fn memberships(&self) -> impl Iterator<Item = Fact> {
        let (set, members) = match self {
            Fact::Lists { set, members } => (*set, &members[..]),
            _ => (0, &[][..]),
        };
        members
            .iter()
            .map(move |&member| Fact::member(true, member, set))
    }

    /// The fact about other nodes, unless one of them has no image.
    pub fn renamed(&self, image: impl Fn(usize) -> Option<usize>) -> Option<Fact> {
        Some(match self {
            Fact::Lists { set, members } => {
                let members: Option<Vec<usize>> = members.iter().map(|&m| image(m)).collect();
                Fact::lists(image(*set)?, members?)
            }
            &Fact::Member { holds, member, set } => {
                Fact::member(holds, image(member)?, image(set)?)
            }
            &Fact::Equal { holds, nodes } => Fact::equal(holds, image(nodes[0])?, image(nodes[1])?),
        })
    }

    /// Whether the fact is true when each node is the set at its place in `values`.
    pub fn holds(&self, sets: &Sets, values: &[Set]) -> bool {
        match self {
            Fact::Lists { set, members } => {
                let listed = |actual: &Set| members.iter().any(|&m| values[m] == *actual);
                sets.members(values[*set]).iter().all(listed)
            }
            &Fact::Member { holds, member, set } => {
                sets.contains(values[set], values[member]) == holds
            }
            &Fact::Equal { holds, nodes } => (values[nodes[0]] == values[nodes[1]]) == holds,
        }
    }

    /// The fact about these variables, or its opposite if `truth` is false.
    pub fn tree(&self, truth: bool, nodes: &[Var]) -> Expr {
        let term = |&node: &usize| Expr::Variable(nodes[node]);
        let (holds, relation, left, right) = match self {
            Fact::Lists { set, members } => (
                true,
                Relation::Equal,
                set,
                Expr::Set(members.iter().map(term).collect()),
            ),
            Fact::Member { holds, member, set } => (*holds, Relation::Member, member, term(set)),
            Fact::Equal {
                holds,
                nodes: [a, b],
            } => (*holds, Relation::Equal, a, term(b)),
        };
        Expr::relation(relation, term(left), right).negated_if(holds != truth)
    }
}
