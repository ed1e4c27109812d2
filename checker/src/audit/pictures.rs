//! Pictures of the partial tc-structure at each line.
//!
//! Lines that only add to a structure share one picture, in which each node and edge has the
//! number of the line that adds it. That keeps the page small, and the nodes still.

use super::cast::{Cast, Role};
use super::section::{Line, LineKind};
use super::tables::Tables;
use hered_certs::{Fact, Node, Predicate};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// A larger structure is drawn by its newest part.
const MOST_NODES: usize = 14;
const MOST_MARKS: usize = 48;

/// It is serialised as the sign on its edge, which is read from the set to the member.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
pub(super) enum Relation {
    #[serde(rename = "")]
    Member,
    #[serde(rename = "∌")]
    NotMember,
    #[serde(rename = "=")]
    Equal,
    #[serde(rename = "≠")]
    Unequal,
}

/// Something that a line adds to the picture.
pub(super) enum Mark {
    Node(Role, String),
    /// A set, and nodes among which are all its members.
    Closed(Role, Vec<Role>),
    /// From a set to a member, or between two sets.
    Edge(Role, Role, Relation),
}

impl Mark {
    pub fn of(tables: &Tables, cast: &Cast, fact: Fact) -> Option<Mark> {
        let atom = tables.atom(fact);
        let role = |place: usize| cast.role(atom.nodes[place]);
        let relation = match (atom.predicate, fact.holds()) {
            (Predicate::Member, true) => Relation::Member,
            (Predicate::Member, false) => Relation::NotMember,
            (Predicate::Equal, true) => Relation::Equal,
            (Predicate::Equal, false) => Relation::Unequal,
            (Predicate::Closed, true) => {
                let listed = (1..atom.nodes.len()).map(role).collect();
                return Some(Mark::Closed(role(0), listed));
            }
            _ => return None,
        };
        Some(Mark::Edge(role(1), role(0), relation))
    }

    /// What holds of a set by its definition.
    pub fn of_set(cast: &Cast, set: Node, members: &[Node]) -> Vec<Mark> {
        let set = cast.role(set);
        let members = Vec::from_iter(members.iter().map(|&member| cast.role(member)));
        let edge = |&member: &Role| Mark::Edge(set, member, Relation::Member);
        let mut marks = Vec::from_iter(members.iter().map(edge));
        marks.push(Mark::Closed(set, members));
        marks
    }

    fn ends(&self) -> [Role; 2] {
        match *self {
            Mark::Node(role, _) | Mark::Closed(role, _) => [role, role],
            Mark::Edge(set, member, _) => [member, set],
        }
    }
}

#[derive(Clone, Serialize)]
pub(super) struct Picture {
    /// Each node's name, and the lines that introduce it and that close it.
    nodes: Vec<(String, usize, Option<usize>)>,
    /// Each edge's set and member, its relation, and the lines that state it.
    edges: Vec<(usize, usize, Relation, Vec<usize>)>,
    /// Whether older nodes or facts are left out.
    partial: bool,
}

/// The lines in runs, each with its picture. A run ends with its case, or before its first marks
/// would drop out of the picture.
pub(super) fn illustrate(lines: &[Line]) -> Vec<(&[Line], Picture)> {
    let mut structure = Structure::default();
    let (mut runs, mut cases) = (Vec::new(), Vec::new());
    // The first line of the run, and the marks before it.
    let (mut start, mut old) = (0, 0);
    for (index, line) in lines.iter().enumerate() {
        let before = structure.marks.len();
        cases.extend((line.kind == LineKind::Case).then_some(before));
        line.marks.iter().for_each(|it| structure.add(it, line));
        if index > start
            && !line.marks.is_empty()
            && structure.newest().0.len() < structure.marks.len() - old
        {
            let latest = structure.marks.split_off(before);
            runs.push((&lines[start..index], structure.draw()));
            structure.marks.extend(latest);
            (start, old) = (index, before);
        }
        if line.kind == LineKind::Contradiction {
            runs.push((&lines[start..=index], structure.draw()));
            structure.marks.truncate(cases.pop().unwrap_or(0));
            (start, old) = (index + 1, structure.marks.len());
        }
    }
    runs
}

#[derive(Default)]
struct Structure<'a> {
    /// Each with the number of its line.
    marks: Vec<(&'a Mark, usize)>,
    /// The name of each node, and the line that last introduced it.
    nodes: FxHashMap<Role, (&'a str, usize)>,
}

impl<'a> Structure<'a> {
    fn add(&mut self, mark: &'a Mark, line: &Line) {
        if let Mark::Node(role, name) = mark {
            self.nodes.insert(*role, (name, line.number));
        }
        self.marks.push((mark, line.number));
    }

    /// The newest marks that fit a picture, and their nodes, oldest first.
    fn newest(&self) -> (&[(&'a Mark, usize)], Vec<Role>) {
        let (mut roles, mut count) = (Vec::new(), 0);
        for (mark, _) in self.marks.iter().rev().take(MOST_MARKS) {
            let ends = mark.ends();
            if roles.len() + ends.iter().filter(|it| !roles.contains(*it)).count() > MOST_NODES {
                break;
            }
            for role in ends {
                roles.retain(|&other| other != role);
                roles.push(role);
            }
            count += 1;
        }
        roles.reverse();
        (&self.marks[self.marks.len() - count..], roles)
    }

    fn draw(&self) -> Picture {
        let (marks, roles) = self.newest();
        let place = |role| roles.iter().position(|&it| it == role).unwrap_or_default();
        let node = |role| (self.nodes[role].0.to_owned(), self.nodes[role].1, None);
        let mut nodes = Vec::from_iter(roles.iter().map(node));
        let mut edges: Vec<(usize, usize, Relation, Vec<usize>)> = Vec::new();
        for &(mark, line) in marks {
            match *mark {
                Mark::Closed(role, ref listed) if listed.iter().all(|it| roles.contains(it)) => {
                    nodes[place(role)].2.get_or_insert(line);
                }
                Mark::Node(..) | Mark::Closed(..) => {}
                Mark::Edge(set, member, relation) => {
                    let (set, member) = (place(set), place(member));
                    match (edges.iter_mut())
                        .find(|it| (it.0, it.1, it.2) == (set, member, relation))
                    {
                        Some((.., lines)) => lines.push(line),
                        None => edges.push((set, member, relation, vec![line])),
                    }
                }
            }
        }
        Picture {
            edges,
            nodes,
            partial: marks.len() < self.marks.len(),
        }
    }
}
