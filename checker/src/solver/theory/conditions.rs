//! The conditions on a tc-structure: where the relevant facts break one, its step is demanded.
//!
//! These are the axioms of S_k, instantiated on demand as theory lemmas. Each check returns whether
//! it found nothing to demand, and is linear in the completion. Only `Rule::Full` is quadratic in k.

use super::completion::{ClassId, Completion, Edge};
use super::question;
use super::structure::Structure;
use crate::solver::base::{Interrupted, Oracle, Tuple};
use hered_certs::v2::Rule;
use hered_certs::{Fact, Node, Predicate};

/// A fact `v ⊆ L`, and an edge for each known member of v.
struct Extension {
    closure: Fact,
    edges: Tuple<Edge>,
}

/// Outer classes must agree with their values.
pub fn check_outer(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
) -> Result<bool, Interrupted> {
    for place in 0..structure.outer.nodes.len() {
        let node = structure.outer.nodes[place];
        let class = completion.class(structure, node);
        if let Some(first) = class
            .outer
            .filter(|_| class.value != structure.outer.value(node))
        {
            let outers: Vec<_> = structure.outer_path(node, first).collect();
            let differ =
                |pair: &&[Node]| structure.outer.value(pair[0]) != structure.outer.value(pair[1]);
            let pair = outers
                .windows(2)
                .find(differ)
                .expect("the ends of the path differ");
            let equal = structure.terms.equal(pair[0], pair[1]);
            question::look_up(structure, oracle, equal.atom())?;
            return Ok(false);
        }
    }
    let mut sound = true;
    for &fact in &completion.on_outer {
        sound &= check_on_outer(structure, oracle, completion, fact)?;
    }
    Ok(sound)
}

fn check_on_outer(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
    fact: Fact,
) -> Result<bool, Interrupted> {
    if let Some(agrees) = check_outer_twin(structure, oracle, completion, fact)? {
        return Ok(agrees);
    }
    match structure.terms.unpack(fact) {
        (Predicate::Closed, nodes) => {
            let edges = outer_extension(structure, oracle, completion, nodes[0])?.edges;
            Ok(!structure.cdcl.restarts.due && check_listed(structure, fact, &edges))
        }
        (_, nodes) if fact.holds() => {
            let edge = Edge {
                fact,
                member: nodes[0],
                set: nodes[1],
            };
            demand_outer_member(structure, oracle, completion, edge)?;
            Ok(false)
        }
        _ => Ok(true),
    }
}

/// Demands that an inner member of an outer class be one of its children. Where there is just
/// one, the same follows for the member's own member, which saves a completion for each link.
fn demand_outer_member(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
    mut edge: Edge,
) -> Result<(), Interrupted> {
    let mut outer = outer_extension(structure, oracle, completion, edge.set)?;
    demand_listed(structure, outer.closure, edge);
    while let [Edge { member: child, .. }] = outer.edges[..]
        && let Some(&next) = completion.class(structure, edge.member).edges.first()
        && !structure.cdcl.restarts.due
    {
        outer = outer_extension(structure, oracle, completion, child)?;
        let mut equalities = vec![structure.terms.equal(edge.member, child)];
        structure
            .classes
            .connect(next.set, edge.member, &mut equalities);
        demand_listed_under(structure, &equalities, outer.closure, next);
        edge = next;
    }
    Ok(())
}

/// If each node of a fact equals an outer node, whether the fact holds of those.
pub fn check_outer_twin(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
    fact: Fact,
) -> Result<Option<bool>, Interrupted> {
    let (predicate, nodes) = structure.terms.atom(fact.atom());
    if nodes
        .iter()
        .any(|&node| completion.class(structure, node).outer.is_none())
    {
        return Ok(None);
    }
    if oracle.truth(predicate, &completion.values(structure, nodes))? == fact.holds() {
        return Ok(Some(true));
    }
    let mut facts = vec![fact, fact];
    let mut twins = Tuple::new();
    for &node in nodes {
        let twin = completion.outer_twin(structure, node).unwrap_or(node);
        structure.classes.connect(node, twin, &mut facts);
        twins.push(twin);
    }
    let twin = structure.terms.fact(predicate, &twins);
    facts[1] = question::look_up(structure, oracle, twin.atom())?;
    structure.demand(&facts, Rule::Opposite);
    Ok(Some(false))
}

/// The value of an inner class may be a member of an outer one although no node says so yet.
pub fn check_non_members(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
) -> Result<bool, Interrupted> {
    for &fact in completion.on_outer.iter().filter(|fact| !fact.holds()) {
        let (_, nodes) = structure.terms.unpack(fact);
        let values = completion.values(structure, &nodes);
        if oracle.universe.contains(values[1], values[0]) {
            outer_extension(structure, oracle, completion, nodes[1])?;
            return Ok(false);
        }
    }
    Ok(true)
}

/// A closed class has listed members only, and no class has more than k.
pub fn check_sizes(structure: &mut Structure, k: usize, completion: &Completion) -> bool {
    let mut sound = true;
    for class in completion.classes.items() {
        let mut listed = true;
        for &closure in &class.closures {
            listed = listed && check_listed(structure, closure, &class.edges);
        }
        if listed && class.edges.len() > k {
            let closure = demand_full(structure, class.node, &class.edges[..k]);
            demand_listed(structure, closure, class.edges[k]);
            listed = false;
        }
        sound &= listed;
    }
    sound
}

fn check_listed(structure: &mut Structure, closure: Fact, edges: &[Edge]) -> bool {
    let mut listed: Tuple<_> = structure.terms.atom(closure.atom()).1[1..]
        .iter()
        .map(|&node| structure.classes.root(node))
        .collect();
    listed.sort_unstable();
    let mut sound = true;
    for &edge in edges {
        if listed
            .binary_search(&structure.classes.root(edge.member))
            .is_err()
        {
            demand_listed(structure, closure, edge);
            sound = false;
        }
    }
    sound
}

/// Demands that a member of a closed class equal one of the nodes listed.
fn demand_listed(structure: &mut Structure, closure: Fact, edge: Edge) {
    let mut equalities = Vec::new();
    let closed = structure.terms.atom(closure.atom()).1[0];
    structure.classes.connect(edge.set, closed, &mut equalities);
    demand_listed_under(structure, &equalities, closure, edge);
}

/// The same, given equalities that connect the edge's set to the closed node.
fn demand_listed_under(structure: &mut Structure, equalities: &[Fact], closure: Fact, edge: Edge) {
    let (_, nodes) = structure.terms.unpack(closure);
    let mut facts = [&[closure, edge.fact], equalities].concat();
    facts.extend(
        nodes[1..]
            .iter()
            .map(|&listed| !structure.terms.equal(edge.member, listed)),
    );
    let triggers = &[closure, edge.fact][usize::from(structure.is_outer(closure))..];
    structure.demand_whenever(
        &facts,
        Rule::Stray {
            member: edge.member,
        },
        triggers,
    );
}

/// Demands that k members be all that a class has, unless two are equal. Returns that fact.
fn demand_full(structure: &mut Structure, set: Node, edges: &[Edge]) -> Fact {
    let set = edges.first().map_or(set, |edge| edge.set);
    let members: Tuple<_> = edges.iter().map(|edge| edge.member).collect();
    let closure = structure.terms.closed(set, &members);
    let mut facts = vec![!closure];
    for (place, edge) in edges.iter().enumerate() {
        facts.push(edge.fact);
        structure.classes.connect(edge.set, set, &mut facts);
        facts.extend(
            members[..place]
                .iter()
                .map(|&other| !structure.terms.equal(other, edge.member)),
        );
    }
    let triggers: Tuple<_> = edges.iter().map(|edge| edge.fact).collect();
    structure.demand_whenever(&facts, Rule::Full, &triggers);
    closure
}

/// Demands that two classes with the same members be equal, where neither is open.
pub fn demand_extensional(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
    pair: [ClassId; 2],
) -> Result<(), Interrupted> {
    let sides = [
        extension(structure, oracle, completion, pair[0])?,
        extension(structure, oracle, completion, pair[1])?,
    ];
    if structure.cdcl.restarts.due {
        return Ok(());
    }
    let lists = sides
        .each_ref()
        .map(|side| structure.terms.unpack(side.closure).1);
    let mut facts = vec![
        sides[0].closure,
        sides[1].closure,
        !structure.terms.equal(lists[0][0], lists[1][0]),
    ];
    for (own, other) in [(0, 1), (1, 0)] {
        for &listed in &lists[own][1..] {
            let root = structure.classes.root(listed);
            match sides[other]
                .edges
                .iter()
                .find(|edge| structure.classes.root(edge.member) == root)
            {
                Some(edge) => {
                    facts.push(edge.fact);
                    structure.classes.connect(edge.member, listed, &mut facts);
                    structure
                        .classes
                        .connect(edge.set, lists[other][0], &mut facts);
                }
                None => facts.push(!structure.terms.member(listed, lists[own][0])),
            }
        }
    }
    structure.demand(&facts, Rule::Extensional);
    Ok(())
}

/// The member of each edge equals the set of the next, in a ring.
pub fn demand_no_cycle(structure: &mut Structure, edges: &[Edge]) {
    let mut facts = Vec::new();
    for (edge, next) in edges.iter().zip(edges.iter().cycle().skip(1)) {
        facts.push(edge.fact);
        structure.classes.connect(edge.member, next.set, &mut facts);
    }
    let nodes = edges.iter().rev().map(|edge| edge.member).collect();
    structure.demand(&facts, Rule::Cycle { nodes });
}

/// The extension of a class that is outer, closed or full.
fn extension(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
    id: ClassId,
) -> Result<Extension, Interrupted> {
    let class = &completion.classes[id];
    if let Some(outer) = class.outer {
        return outer_extension(structure, oracle, completion, outer);
    }
    let closure = class
        .closures
        .first()
        .copied()
        .unwrap_or_else(|| demand_full(structure, class.node, &class.edges));
    Ok(Extension {
        closure,
        edges: class.edges.clone(),
    })
}

fn outer_extension(
    structure: &mut Structure,
    oracle: &mut Oracle,
    completion: &Completion,
    node: Node,
) -> Result<Extension, Interrupted> {
    let set = completion
        .outer_twin(structure, node)
        .expect("the class is outer");
    let children = question::children(structure, oracle, set)?;
    let closure = structure.terms.closed(set, &children);
    let closure = question::look_up(structure, oracle, closure.atom())?;
    let edges = children
        .iter()
        .map(|&member| Edge {
            fact: structure.terms.member(member, set),
            member,
            set,
        })
        .collect();
    Ok(Extension { closure, edges })
}
