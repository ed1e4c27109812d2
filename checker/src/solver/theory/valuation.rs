//! Model construction: each class of a completion gets a set of its own.
//!
//! An inner class gets its known members. If it is open it also gets a generic member, which keeps
//! it apart from all others. The cost is linear in the classes and their edges.

use super::completion::{ClassId, Completion};
use super::conditions;
use super::structure::Structure;
use crate::solver::base::{IndexVec, Interrupted, Oracle, Tuple};
use hered_certs::{Fact, Predicate};
use rustc_hash::FxHashMap;

/// Which open classes go without a generic member.
#[derive(Clone, Copy)]
pub struct Sparing {
    /// Those that some ∀ inspects, since that member would only break the ∀.
    pub inspected: bool,
    /// The first, so that the sets are built on ∅. A generic set is infinitely deep.
    pub lowest: bool,
}

/// Gives each class its value, members first, and calls `collide` on two classes that would get the
/// same. Returns whether the values make all relevant facts true, claims apart.
pub fn assign<'a>(
    structure: &mut Structure<'a>,
    oracle: &mut Oracle,
    completion: &mut Completion,
    sparing: Sparing,
    mut collide: impl FnMut(
        &mut Structure<'a>,
        &mut Oracle,
        &Completion,
        [ClassId; 2],
    ) -> Result<(), Interrupted>,
) -> Result<bool, Interrupted> {
    let Some(order) = members_first(structure, completion) else {
        return Ok(false);
    };
    let mut by_value =
        FxHashMap::with_capacity_and_hasher(completion.classes.len(), Default::default());
    by_value.extend(
        (completion.classes.ids()).filter_map(|id| Some((completion.classes[id].value?, id))),
    );
    let mut apart = true;
    for id in order {
        let class = &completion.classes[id];
        let mut members: Tuple<_> = (class.edges.iter())
            .filter_map(|edge| completion.class(structure, edge.member).value)
            .collect();
        let spared = sparing.inspected && class.inspected || sparing.lowest && by_value.is_empty();
        if class.is_open(oracle.k) && !spared {
            members.push(oracle.universe.generic(structure.block, class.node));
        }
        let mut value = oracle.universe.set(members);
        let first = *by_value.entry(value).or_insert(id);
        if first != id {
            collide(structure, oracle, completion, [first, id])?;
            // A stand-in, so that the classes above do not collide merely because this one did.
            value = oracle.universe.generic(structure.block, class.node);
            apart = false;
        }
        completion.classes[id].value = Some(value);
    }
    let sound = apart && conditions::check_non_members(structure, oracle, completion)?;
    debug_assert!(!sound || is_model(structure, oracle, completion));
    Ok(sound)
}

/// The inner classes, each after its members. Demands `Rule::Cycle` if there is no such order.
pub fn members_first(structure: &mut Structure, completion: &Completion) -> Option<Vec<ClassId>> {
    let classes = &completion.classes;
    let mut entered: IndexVec<ClassId, _> = classes
        .items()
        .iter()
        .map(|class| class.outer.is_some())
        .collect();
    let mut left = entered.clone();
    let (mut order, mut stack) = (Vec::with_capacity(classes.len()), Vec::new());
    for start in classes.ids() {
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
            let member = completion.find(structure, edge.member)?;
            if !std::mem::replace(&mut entered[member], true) {
                stack.push((member, 0));
            } else if !left[member] {
                let cycle = stack.iter().skip_while(|(id, _)| *id != member);
                let edges = Vec::from_iter(cycle.map(|&(id, next)| classes[id].edges[next - 1]));
                conditions::demand_no_cycle(structure, &edges);
                return None;
            }
        }
    }
    Some(order)
}

/// Whether the values make the relevant facts on ∈ and = true.
fn is_model(structure: &Structure, oracle: &Oracle, completion: &Completion) -> bool {
    structure.cdcl.agenda.relevant.iter().all(|fact: &Fact| {
        let (predicate, nodes) = structure.terms.atom(fact.atom());
        match (predicate, &completion.values(structure, nodes)[..]) {
            (Predicate::Member, &[u, v]) => oracle.universe.contains(v, u) == fact.holds(),
            (Predicate::Equal, &[u, v]) => (u == v) == fact.holds(),
            _ => true,
        }
    })
}
