//! The definitions of a user's text, each unfolded at variables and at classes.

use rustc_hash::FxHashSet;

use crate::formula::Formula;
use crate::read::Problem;
use crate::syntax::{Binding, Definition, Free, Name, Node, NodeId, Relation, Syntax, lower};

/// The variable that is said to be a member of a term.
pub(super) const ELEMENT: &str = "e0";

/// Each phrase is tried at each formula, so only the last so many definitions are folded.
const MOST: usize = 200;

pub(super) fn parameter(place: usize) -> String {
    format!("p{place}")
}

pub(super) struct Unfolded {
    pub name: String,
    pub parameters: Vec<String>,
    pub is_term: bool,
    /// The formula for each choice of the parameters that are classes.
    pub formulas: Vec<(Vec<bool>, Formula)>,
}

/// The definitions that a problem's sentence uses, in their order. `signatures` gives the choices
/// of classes among so many parameters.
pub(super) fn definitions(
    source: &Problem,
    signatures: fn(usize) -> Vec<Vec<bool>>,
) -> Vec<Unfolded> {
    let Some(written) = source.written() else {
        return Vec::new();
    };
    let mut syntax = written.syntax.clone();
    syntax.skip_checks();
    let predicates = syntax.predicates();
    let mut unfolded = Vec::new();
    for definition in used(&written.syntax, written.root).take(MOST) {
        let is_term = !predicates.contains(&definition.name.symbol);
        let unfold = |classes: Vec<bool>| {
            let root = application(&mut syntax, definition.name, &classes, is_term);
            let (mut builder, mut drafts) = lower(&syntax, &[root], Free::Allowed).ok()?;
            Some((classes, builder.finish(drafts.pop()?)))
        };
        let choices = signatures(definition.parameters.len()).into_iter();
        let formulas = choices.filter_map(unfold).collect();
        let spelling = |name: &Name| written.syntax.spelling(name.symbol).to_owned();
        unfolded.push(Unfolded {
            name: spelling(&definition.name),
            parameters: definition.parameters.iter().map(spelling).collect(),
            is_term,
            formulas,
        });
    }
    unfolded.reverse();
    unfolded
}

/// The user's definitions under a node, the last first.
fn used(syntax: &Syntax, root: NodeId) -> impl Iterator<Item = &Definition> {
    let (mut names, mut seen, mut due) = (FxHashSet::default(), FxHashSet::default(), vec![root]);
    syntax.definitions.iter().rev().filter(move |definition| {
        while let Some(id) = due.pop() {
            match syntax.node(id) {
                _ if !seen.insert(id) => continue,
                Node::Name(symbol)
                | Node::Constant(symbol)
                | Node::Call(Name { symbol, .. }, _) => {
                    names.insert(*symbol);
                }
                _ => {}
            }
            due.extend(syntax.node(id).children());
        }
        let symbol = definition.name.symbol;
        let is_used = names.contains(&symbol) && !syntax.is_standard(symbol);
        due.extend(is_used.then_some(definition.body));
        is_used
    })
}

/// `name(p0, {u | u ∈ p1}, …)`, or for a term that the [`ELEMENT`] is in it.
fn application(syntax: &mut Syntax, name: Name, classes: &[bool], is_term: bool) -> NodeId {
    let span = name.span;
    let variable = |syntax: &mut Syntax, spelling: &str| {
        let symbol = syntax.fresh_symbol(spelling);
        (Name { symbol, span }, syntax.add(Node::Name(symbol), span))
    };
    let mut arguments = Vec::new();
    for (place, &is_class) in classes.iter().enumerate() {
        let (_, mut argument) = variable(syntax, &parameter(place));
        if is_class {
            let (u, member) = variable(syntax, "u");
            let inside = syntax.add(Node::Relation(Relation::MEMBER, member, argument), span);
            let (names, bound) = (vec![u], None);
            argument = syntax.add(Node::Comprehension(Binding { names, bound }, inside), span);
        }
        arguments.push(argument);
    }
    let call = syntax.add(Node::Call(name, arguments), span);
    if !is_term {
        return call;
    }
    let (_, element) = variable(syntax, ELEMENT);
    syntax.add(Node::Relation(Relation::MEMBER, element, call), span)
}
