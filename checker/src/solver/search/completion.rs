//! Completes the relevant facts to sets: each class of nodes gets a value of its own.
//!
//! An inner class gets its known members. It also gets a generic member, which keeps it apart from
//! all others, unless it is closed or full. The logical search also spares a class that some ∀
//! inspects, since that member would only break the ∀.

use super::Search;
use crate::solver::Interrupted;
use crate::solver::formulas::Tuple;
use crate::solver::oracle::Oracle;
use crate::solver::universe::Value;
use hered_certs::{Fact, Node, Predicate, Rule};
use rustc_hash::FxHashMap;

/// An index into `Completion::classes`.
pub(super) type ClassId = usize;

/// The fact `member ∈ set`.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub fact: Fact,
    pub member: Node,
    pub set: Node,
}

pub(super) struct Class {
    root: Node,
    /// Its oldest node in a relevant fact.
    pub node: Node,
    /// Its first outer node.
    pub outer: Option<Node>,
    /// For an inner class, one edge from each class of members, oldest member first.
    pub edges: Tuple<Edge>,
    /// The facts `v ⊆ L` on it.
    pub closures: Tuple<Fact>,
    /// Whether a claim that denies a witness looks at its members.
    inspected: bool,
    pub value: Option<Value>,
}

#[derive(Default)]
pub(super) struct Completion {
    pub classes: Vec<Class>,
    /// The class of each root, plus one.
    by_root: Vec<u32>,
    by_value: FxHashMap<Value, ClassId>,
    /// Relevant facts on the members of an outer class, which are not outer themselves.
    pub on_outer: Vec<Fact>,
    /// Relevant claims that a witness exists, and that none does.
    pub promises: Vec<Fact>,
    pub denials: Vec<Fact>,
    /// Relevant claims that define a node, outer ones too, each with the place of that node.
    pub definitions: Vec<(Fact, usize)>,
}

impl Completion {
    /// The class with this root, which `node` is in.
    fn enter(&mut self, root: Node, node: Node) -> &mut Class {
        let slot = &mut self.by_root[root.0 as usize];
        if *slot == 0 {
            let (edges, closures) = (Tuple::new(), Tuple::new());
            self.classes.push(Class {
                root,
                node,
                outer: None,
                edges,
                closures,
                inspected: false,
                value: None,
            });
            *slot = self.classes.len() as u32;
        }
        let class = &mut self.classes[*slot as usize - 1];
        class.node = class.node.min(node);
        class
    }
}

impl Search<'_> {
    /// The class of a node, unless no relevant fact speaks of it.
    pub(super) fn find_class(&self, completion: &Completion, node: Node) -> Option<ClassId> {
        completion.by_root.get(node.0 as usize)?;
        (completion.by_root[self.classes.root(node).0 as usize] as usize).checked_sub(1)
    }

    /// The class of a node of a relevant fact.
    pub(super) fn class<'c>(&self, completion: &'c Completion, node: Node) -> &'c Class {
        &completion.classes[completion.by_root[self.classes.root(node).0 as usize] as usize - 1]
    }

    pub(super) fn values(&self, completion: &Completion, nodes: &[Node]) -> Tuple<Value> {
        nodes
            .iter()
            .filter_map(|&node| self.class(completion, node).value)
            .collect()
    }

    /// Sorts the relevant facts by class.
    pub(super) fn gather(&mut self, completion: &mut Completion) {
        for class in completion.classes.drain(..) {
            completion.by_root[class.root.0 as usize] = 0;
        }
        completion.by_root.resize(self.terms.origins.len(), 0);
        completion.by_value.clear();
        completion.on_outer.clear();
        completion.promises.clear();
        completion.denials.clear();
        completion.definitions.clear();
        for &node in &self.outer.nodes {
            let class = completion.enter(self.classes.root(node), node);
            class.value = self.outer.value(*class.outer.get_or_insert(node));
        }
        for &fact in &self.agenda.relevant {
            if let Some(place) = self
                .entry(fact)
                .and_then(|entry| entry.defined(fact.holds()))
            {
                completion.definitions.push((fact, place));
            }
            if !self.is_outer(fact) {
                self.file(completion, fact);
            }
        }
        for class in completion
            .classes
            .iter_mut()
            .filter(|class| class.edges.len() > 1)
        {
            class.edges.sort_unstable_by_key(|edge| {
                (self.classes.root(edge.member), edge.member, edge.set)
            });
            class
                .edges
                .dedup_by_key(|edge| self.classes.root(edge.member));
            class.edges.sort_unstable_by_key(|edge| edge.member);
        }
    }

    fn file(&self, completion: &mut Completion, fact: Fact) {
        let (predicate, nodes) = self.terms.atom(fact.atom());
        for &node in nodes {
            completion.enter(self.classes.root(node), node);
        }
        let set = match predicate {
            Predicate::Member => nodes[1],
            Predicate::Closed if fact.holds() => nodes[0],
            Predicate::Formula(id) => {
                match self.promises_witness(fact) {
                    Some(true) => completion.promises.push(fact),
                    Some(false) => {
                        completion.denials.push(fact);
                        for (&node, &inspected) in
                            nodes.iter().zip(&self.formulas.get(id).containers)
                        {
                            completion.enter(self.classes.root(node), node).inspected |= inspected;
                        }
                    }
                    None => {}
                }
                return;
            }
            _ => return,
        };
        let class = completion.enter(self.classes.root(set), set);
        if class.outer.is_some() {
            completion.on_outer.push(fact);
        } else if predicate == Predicate::Closed {
            class.closures.push(fact);
        } else if fact.holds() {
            class.edges.push(Edge {
                fact,
                member: nodes[0],
                set,
            });
        }
    }

    /// Gives each class its value, members first. Returns whether no cycle and no two classes with
    /// the same members stood in the way.
    pub(super) fn assign_values(
        &mut self,
        oracle: &mut Oracle,
        completion: &mut Completion,
    ) -> Result<bool, Interrupted> {
        for (id, class) in completion.classes.iter().enumerate() {
            completion
                .by_value
                .extend(class.value.map(|value| (value, id)));
        }
        let Some(order) = self.members_first(completion) else {
            return Ok(false);
        };
        let mut apart = true;
        for id in order {
            let class = &completion.classes[id];
            let mut members: Tuple<_> = class
                .edges
                .iter()
                .filter_map(|edge| self.class(completion, edge.member).value)
                .collect();
            // A sentence's first candidate is built on ∅, since a generic set is infinitely deep.
            let ground = self.is_first_guess() && completion.by_value.is_empty();
            let spare = self.allowance > 0 && (class.inspected || ground);
            if class.closures.is_empty() && members.len() < oracle.k && !spare {
                members.push(oracle.universe.generic(self.block, class.node));
            }
            let mut value = oracle.universe.set(members);
            let first = *completion.by_value.entry(value).or_insert(id);
            if first != id {
                self.separate_or_merge(oracle, completion, [first, id])?;
                // A stand-in, so that the classes above do not collide merely because this one did.
                value = oracle
                    .universe
                    .generic(self.block, completion.classes[id].node);
                apart = false;
            }
            completion.classes[id].value = Some(value);
        }
        Ok(apart && self.check_non_members(oracle, completion)?)
    }

    /// The inner classes, each after its members. Demands `Rule::Cycle` if there is no such order.
    fn members_first(&mut self, completion: &Completion) -> Option<Vec<ClassId>> {
        let classes = &completion.classes;
        let mut entered: Vec<_> = classes.iter().map(|class| class.outer.is_some()).collect();
        let mut left = entered.clone();
        let (mut order, mut stack) = (Vec::with_capacity(classes.len()), Vec::new());
        for start in 0..classes.len() {
            if !std::mem::replace(&mut entered[start], true) {
                stack.push((start, 0));
            }
            while let Some((id, next)) = stack.last_mut() {
                let Some(edge) = classes[*id].edges.get(*next) else {
                    left[*id] = true;
                    order.push(*id);
                    stack.pop();
                    continue;
                };
                *next += 1;
                let member = self.find_class(completion, edge.member)?;
                if !std::mem::replace(&mut entered[member], true) {
                    stack.push((member, 0));
                } else if !left[member] {
                    let cycle = stack.iter().skip_while(|(id, _)| *id != member);
                    let edges: Vec<_> = cycle
                        .map(|&(id, next)| classes[id].edges[next - 1])
                        .collect();
                    self.demand_no_cycle(&edges);
                    return None;
                }
            }
        }
        Some(order)
    }

    /// The member of each edge equals the set of the next, in a ring.
    fn demand_no_cycle(&mut self, edges: &[Edge]) {
        let mut facts = Vec::new();
        for (edge, next) in edges.iter().zip(edges.iter().cycle().skip(1)) {
            facts.push(edge.fact);
            self.classes.connect(edge.member, next.set, &mut facts);
        }
        let nodes = edges.iter().rev().map(|edge| edge.member).collect();
        self.demand(&facts, Rule::Cycle { nodes });
    }
}
