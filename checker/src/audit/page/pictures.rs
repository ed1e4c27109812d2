//! Pictures of the partial tc-structure at each line.
//!
//! Lines that only add to a structure share one picture, in which each node and edge has the
//! index of the line that adds it. That keeps the page small, and the nodes still.

use crate::audit::section::{LineKind, Mark, Section, Term};
use crate::audit::tables::{Role, Tables};
use crate::drawing::Link;
use hered_certs::{Node, Predicate, v2::Origin};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A larger structure is drawn by its newest part.
const MOST_NODES: usize = 14;
const MOST_STROKES: usize = 48;

/// The most operands and levels of a conjunction whose atoms are drawn.
const MOST_CONJUNCTS: usize = 8;
const DEEPEST: usize = 3;

/// The lanes of the four relations, in the order of the script's signs.
const MEMBER: u8 = 0;
const EQUAL: u8 = 2;

pub(super) struct Picture {
    /// Each node's name, and the lines that introduce it and that close it.
    pub nodes: Vec<(Term, u32, Option<u32>)>,
    /// Each edge, and the lines that state it.
    pub edges: Vec<(Link, SmallVec<[u32; 2]>)>,
    /// Whether older nodes or facts are left out.
    pub partial: bool,
}

/// The pictures of a section, each with the index after its last line. A picture ends with its
/// case, or before its first strokes would drop out. Routine lines count only with `detail`.
pub(super) fn illustrate(
    tables: &Tables,
    section: &Section,
    detail: bool,
) -> Vec<(usize, Picture)> {
    let mut structure = Structure {
        tables,
        strokes: Vec::new(),
        nodes: FxHashMap::default(),
    };
    let (mut pictures, mut cases, mut marks) = (Vec::new(), Vec::new(), &section.marks[..]);
    // The strokes before those of this picture's lines, and whether it has a line yet.
    let (mut old, mut is_begun) = (0, false);
    for (index, line) in section.lines.iter().enumerate() {
        let own;
        (own, marks) = marks.split_at(marks.iter().take_while(|it| it.1 == index as u32).count());
        if !line.is_drawn && !detail {
            continue;
        }
        let before = structure.strokes.len();
        cases.extend((line.kind == LineKind::Case).then_some(before));
        own.iter()
            .for_each(|(mark, line)| structure.add(mark, *line));
        if is_begun && structure.strokes.len() > before && !structure.fits(old) {
            let latest = structure.strokes.split_off(before);
            pictures.push((index, structure.draw()));
            structure.strokes.extend(latest);
            old = before;
        }
        is_begun = line.kind != LineKind::Contradiction;
        if !is_begun {
            pictures.push((index + 1, structure.draw()));
            structure.strokes.truncate(cases.pop().unwrap_or(0));
            old = structure.strokes.len();
        }
    }
    pictures
}

type AgedRoles = SmallVec<[(usize, Role); MOST_NODES]>;

/// Something that a line adds to the picture.
enum Stroke {
    Node(Role),
    /// A set, and nodes among which are all its members.
    Closed(Role, Vec<Role>),
    /// From a set to a member, or between two sets, in a lane.
    Edge(Role, Role, u8),
}

struct Structure<'a> {
    tables: &'a Tables,
    /// Each with the index of its line.
    strokes: Vec<(Stroke, u32)>,
    /// The name of each node, and the line that last introduced it.
    nodes: FxHashMap<Role, (&'a Term, u32)>,
}

impl<'a> Structure<'a> {
    fn add(&mut self, mark: &'a Mark, line: u32) {
        let tables = self.tables;
        let roles = |nodes: &[_]| Vec::from_iter(nodes.iter().map(|&node| tables.role(node)));
        match *mark {
            Mark::Node(role, ref name) => {
                self.nodes.insert(role, (name, line));
                self.stroke(Stroke::Node(role), line);
                if let Role::Node(node) = role
                    && let Origin::Set(members) = tables.origin(node)
                {
                    for member in roles(members) {
                        self.stroke(Stroke::Edge(role, member, MEMBER), line);
                    }
                    self.stroke(Stroke::Closed(role, roles(members)), line);
                }
            }
            Mark::Fact(fact) => {
                let atom = tables.atom(fact);
                self.fact(atom.predicate, fact.holds(), &atom.nodes, line, DEEPEST);
            }
        }
    }

    /// Draws an atom, or the atoms of a short conjunction.
    fn fact(&mut self, predicate: Predicate, holds: bool, nodes: &[Node], line: u32, depth: usize) {
        let (tables, denied) = (self.tables, u8::from(!holds));
        let role = |place: usize| tables.role(nodes[place]);
        let stroke = match predicate {
            Predicate::Member => Stroke::Edge(role(1), role(0), MEMBER + denied),
            Predicate::Equal => Stroke::Edge(role(1), role(0), EQUAL + denied),
            Predicate::Closed if holds => {
                Stroke::Closed(role(0), (1..nodes.len()).map(role).collect())
            }
            Predicate::Closed => return,
            Predicate::Formula(id) => {
                let parts = tables.shape(id).parts();
                if let Some(holding) = tables.holding_parts(id, holds)
                    && depth > 0
                    && parts.len() <= MOST_CONJUNCTS
                {
                    for (place, part) in parts.iter().enumerate() {
                        let value = place < holding;
                        let at =
                            Vec::from_iter(part.arguments.iter().map(|it| nodes[it.0 as usize]));
                        self.fact(part.predicate, value != part.negated, &at, line, depth - 1);
                    }
                }
                return;
            }
        };
        self.stroke(stroke, line);
    }

    /// Adds a stroke, unless only a routine line has introduced one of its nodes.
    fn stroke(&mut self, stroke: Stroke, line: u32) {
        if stroke.ends().iter().all(|end| self.nodes.contains_key(end)) {
            self.strokes.push((stroke, line));
        }
    }

    /// Whether one picture has room for the strokes from `start` on.
    fn fits(&self, start: usize) -> bool {
        let count = self.strokes.len() - start;
        let is_roomy = 2 * count <= MOST_NODES || self.nodes.len() + 2 <= MOST_NODES;
        count <= MOST_STROKES && (is_roomy || self.newest(count).0.len() == count)
    }

    /// The newest strokes that fit a picture, up to `most`, and their nodes, each after the age of its
    /// oldest mention.
    fn newest(&self, most: usize) -> (&[(Stroke, u32)], AgedRoles) {
        let (mut roles, mut count) = (AgedRoles::new(), 0);
        for (stroke, _) in self.strokes.iter().rev().take(most) {
            let ends = stroke.ends();
            let places = ends.map(|end| roles.iter().position(|it| it.1 == end));
            if roles.len() + places.iter().filter(|it| it.is_none()).count() > MOST_NODES {
                break;
            }
            for (age, (end, place)) in (2 * count..).zip(ends.into_iter().zip(places)) {
                match place {
                    Some(place) => roles[place].0 = age,
                    None if roles.last().is_some_and(|it| it.1 == end) => {}
                    None => roles.push((age, end)),
                }
            }
            count += 1;
        }
        (&self.strokes[self.strokes.len() - count..], roles)
    }

    fn draw(&self) -> Picture {
        let (strokes, mut roles) = self.newest(MOST_STROKES);
        roles.sort_unstable_by_key(|it| std::cmp::Reverse(it.0));
        let roles = SmallVec::<[Role; MOST_NODES]>::from_iter(roles.into_iter().map(|it| it.1));
        let place = |role| roles.iter().position(|&it| it == role).unwrap_or_default();
        let node = |role| (self.nodes[role].0.clone(), self.nodes[role].1, None);
        let mut picture = Picture {
            nodes: roles.iter().map(node).collect(),
            edges: Vec::with_capacity(strokes.len()),
            partial: strokes.len() < self.strokes.len(),
        };
        for &(ref stroke, line) in strokes {
            match *stroke {
                Stroke::Closed(role, ref listed) if listed.iter().all(|it| roles.contains(it)) => {
                    picture.nodes[place(role)].2.get_or_insert(line);
                }
                Stroke::Node(_) | Stroke::Closed(..) => {}
                Stroke::Edge(set, member, lane) => {
                    let (set, member) = (place(set), place(member));
                    let link = Link { set, member, lane };
                    match picture.edges.iter_mut().find(|edge| edge.0 == link) {
                        Some((_, lines)) => lines.push(line),
                        None => picture.edges.push((link, SmallVec::from_elem(line, 1))),
                    }
                }
            }
        }
        picture
    }
}

impl Stroke {
    fn ends(&self) -> [Role; 2] {
        match *self {
            Stroke::Node(role) | Stroke::Closed(role, _) => [role, role],
            Stroke::Edge(set, member, _) => [member, set],
        }
    }
}
