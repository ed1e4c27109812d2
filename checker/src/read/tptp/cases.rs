//! Definitions that stand inside an axiom: under guards, or beside other conjuncts.
//!
//! Of the cases `G₁ => (p(X̄) <=> φ₁)` to `Gₙ => (p(X̄) <=> φₙ)`, the first whose guard holds gives the
//! value, and the last gives it everywhere else. The axioms stay premises, so a choice that breaks
//! one of them shows as a vacuous verdict.

use rustc_hash::FxHashSet;

use super::forms::{self, Form, Match};
use super::theory::Annotated;
use crate::formula::Junction;
use crate::syntax::{Binder, Binding, Definition, Name, Node, NodeId, Relation, Symbol, Syntax};

/// How many parts of one axiom are looked at. Each costs a pass over the axiom.
const MAX_PARTS: usize = 64;

/// A definition, and the conditions on its parameters under which an axiom states it.
pub(super) struct Case {
    pub found: Match,
    conditions: Vec<NodeId>,
    pub is_guarded: bool,
}

/// The cases inside an axiom.
pub(super) fn of_axiom(syntax: &mut Syntax, axiom: &Annotated) -> Vec<Case> {
    let mut cases = Vec::new();
    let mut parts = vec![(axiom.root, FxHashSet::default(), Vec::new())];
    for visit in 0..MAX_PARTS {
        let Some((part, mut outer, mut guards)) = parts.pop() else {
            break;
        };
        let (variables, part) = forms::strip(syntax, part, Binder::Forall);
        outer.extend(variables);
        match syntax.node(part) {
            &Node::Implies(guard, rest) => {
                guards.push(guard);
                parts.push((rest, outer, guards));
            }
            Node::Junction(Junction::And, conjuncts) => {
                let conjuncts = conjuncts.iter().take(MAX_PARTS).rev();
                parts.extend(conjuncts.map(|&conjunct| (conjunct, outer.clone(), guards.clone())));
            }
            _ if visit == 0 || !may_define(syntax, part) => {}
            _ => {
                let found = forms::of_part(syntax, axiom, part, &outer, &guards);
                let found = found
                    .into_iter()
                    .filter(|found| found.form != Form::Reversed);
                cases.extend(found.map(|found| case(syntax, axiom, found, &outer, &guards)));
            }
        }
    }
    cases
}

/// `subset(A, B) => union(A, B) = B` and `T != A => ~ member(T, singleton(A))` are theorems.
fn may_define(syntax: &Syntax, part: NodeId) -> bool {
    match *syntax.node(part) {
        Node::Relation(Relation::EQUAL, _, value) => !matches!(syntax.node(value), Node::Name(_)),
        Node::Iff(..) => true,
        _ => false,
    }
}

fn case(
    syntax: &Syntax,
    axiom: &Annotated,
    found: Match,
    outer: &FxHashSet<Symbol>,
    guards: &[NodeId],
) -> Case {
    let parameters = FxHashSet::from_iter(found.definition.parameters.iter().map(|p| p.symbol));
    let is_on_parameters = |&guard: &NodeId| {
        let mut variables = axiom.variables_in(syntax.span(guard));
        variables.all(|v| parameters.contains(&v) || !outer.contains(&v))
    };
    Case {
        conditions: guards.iter().copied().filter(is_on_parameters).collect(),
        is_guarded: !guards.is_empty(),
        found,
    }
}

/// Adds the definition of one symbol by these cases, after those that it needs.
pub(super) fn define(syntax: &mut Syntax, cases: &[&Case], is_predicate: bool) {
    let Some((last, earlier)) = cases.split_last() else {
        return;
    };
    let mut definition = last.found.definition.clone();
    let span = definition.name.span;
    let arguments = definition
        .parameters
        .iter()
        .map(|p| syntax.add(Node::Name(p.symbol), span));
    let arguments = Vec::from_iter(arguments);
    let element = Name {
        symbol: syntax.fresh_symbol("T"),
        span,
    };
    let statement = |syntax: &mut Syntax, value: NodeId| match is_predicate {
        true => value,
        false => {
            let element = syntax.add(Node::Name(element.symbol), span);
            syntax.add(Node::Relation(Relation::MEMBER, element, value), span)
        }
    };
    // Each axiom has variables of its own, which a helper definition renames.
    let call = |syntax: &mut Syntax, case: &Case, body: NodeId| {
        let name = Name {
            symbol: syntax.fresh_symbol("case"),
            span,
        };
        let parameters = case.found.definition.parameters.clone();
        syntax.definitions.push(Definition {
            name,
            parameters,
            body,
        });
        syntax.add(Node::Call(name, arguments.clone()), span)
    };
    if !earlier.is_empty() {
        let mut otherwise = statement(syntax, definition.body);
        for case in earlier.iter().rev() {
            let guard = syntax.add(Node::Junction(Junction::And, case.conditions.clone()), span);
            let guard = call(syntax, case, guard);
            let value = call(syntax, case, case.found.definition.body);
            let (value, outside) = (statement(syntax, value), syntax.add(Node::Not(guard), span));
            let branches = [[guard, value], [outside, otherwise]]
                .map(|branch| syntax.add(Node::Junction(Junction::And, branch.into()), span));
            otherwise = syntax.add(Node::Junction(Junction::Or, branches.into()), span);
        }
        let binding = Binding {
            names: vec![element],
            bound: None,
        };
        definition.body = match is_predicate {
            true => otherwise,
            false => syntax.add(Node::Comprehension(binding, otherwise), span),
        };
    }
    syntax.definitions.push(definition);
}
