//! The forms of axiom that can define a symbol. X̄ are distinct variables, and φ mentions no
//! other variable of the axiom's outer `!`.
//!
//! | Axiom | Definition |
//! |---|---|
//! | `p(X̄) <=> φ` | p(X̄) := φ |
//! | `member(T, f(X̄)) <=> φ` | f(X̄) := {T \| φ} |
//! | `~ member(T, f(X̄))` | f(X̄) := ∅ |
//! | `Y = f(X̄) <=> ! [T] : (member(T, Y) <=> φ)` | f(X̄) := {T \| φ}, and likewise ∅ |
//! | `Y = f(X̄) <=> φ` | f(X̄) := ⋂{Y \| φ}, and the axiom stays |
//! | `f(X̄) = term` | f(X̄) := term |

use rustc_hash::FxHashSet;

use super::theory::Annotated;
use crate::formula::Junction;
use crate::syntax::{
    Binder, Binding, Definition, Name, Node, NodeId, Prefix, Relation, Symbol, Syntax,
};

/// Of two axioms that could define a symbol, the one of the earlier form is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    Equivalence,
    /// "The Y with φ". It need not be unique, so this says less than the axiom.
    Description,
    Equation,
    /// An equation whose right side is defined.
    Reversed,
}

/// A way to read a formula as a definition.
pub(super) struct Match {
    pub form: Form,
    /// Whether the symbol stands on the left, where the author of a definition would put it.
    pub leads: bool,
    pub definition: Definition,
}

/// The definitions that a whole axiom could be read as.
pub(super) fn of_axiom(syntax: &mut Syntax, axiom: &Annotated) -> Vec<Match> {
    let (outer, body) = strip(syntax, axiom.root, Binder::Forall);
    of_part(syntax, axiom, body, &outer, &[])
}

/// The definitions that a part of an axiom could be read as, which stands under the universal
/// variables `outer` and the `guards`.
pub(super) fn of_part(
    syntax: &mut Syntax,
    axiom: &Annotated,
    part: NodeId,
    outer: &FxHashSet<Symbol>,
    guards: &[NodeId],
) -> Vec<Match> {
    let mut matcher = Matcher {
        syntax,
        axiom,
        part,
        outer,
        guards,
    };
    let found = match *matcher.syntax.node(part) {
        Node::Iff(left, right) => [
            matcher.equivalence(left, right),
            matcher.equivalence(right, left),
        ],
        Node::Relation(Relation::EQUAL, left, right) => {
            // A constant on the right stays a set: `f(b) = a` is a claim about a.
            let is_call = matches!(matcher.syntax.node(right), Node::Call(..));
            let reversed = matcher
                .define(Form::Reversed, right, &[], left)
                .filter(|_| is_call);
            [matcher.define(Form::Equation, left, &[], right), reversed]
        }
        Node::Not(atom) => [matcher.empty(atom), None],
        _ => [None, None],
    };
    let sides = found.into_iter().zip([true, false]);
    sides
        .filter_map(|(found, leads)| {
            found.map(|(form, definition)| Match {
                form,
                leads,
                definition,
            })
        })
        .collect()
}

/// Whether a formula is `! [X̄] : ? [Y] : ! [T] : (predicate(T, Y) <=> φ)`.
pub(super) fn is_comprehension(syntax: &Syntax, root: NodeId, predicate: Symbol) -> bool {
    let (_, body) = strip(syntax, root, Binder::Forall);
    let (sets, body) = strip(syntax, body, Binder::Exists);
    let (elements, body) = strip(syntax, body, Binder::Forall);
    let &Node::Iff(atom, _) = syntax.node(body) else {
        return false;
    };
    let Node::Call(name, arguments) = syntax.node(atom) else {
        return false;
    };
    let is_among = |node, names: &FxHashSet<Symbol>| {
        variable(syntax, node).is_some_and(|v| names.contains(&v.symbol))
    };
    name.symbol == predicate && is_among(arguments[0], &elements) && is_among(arguments[1], &sets)
}

/// The variables of the leading quantifiers of one kind, and the formula under them.
pub(super) fn strip(
    syntax: &Syntax,
    mut node: NodeId,
    kind: Binder,
) -> (FxHashSet<Symbol>, NodeId) {
    let mut variables = FxHashSet::default();
    while let Node::Quantified(binder, binding, body) = syntax.node(node)
        && *binder == kind
    {
        variables.extend(binding.names.iter().map(|name| name.symbol));
        node = *body;
    }
    (variables, node)
}

fn variable(syntax: &Syntax, node: NodeId) -> Option<Name> {
    let &Node::Name(symbol) = syntax.node(node) else {
        return None;
    };
    Some(Name {
        symbol,
        span: syntax.span(node),
    })
}

struct Matcher<'a> {
    syntax: &'a mut Syntax,
    axiom: &'a Annotated,
    part: NodeId,
    outer: &'a FxHashSet<Symbol>,
    guards: &'a [NodeId],
}

type Candidate = Option<(Form, Definition)>;

impl Matcher<'_> {
    fn equivalence(&mut self, atom: NodeId, condition: NodeId) -> Candidate {
        match *self.syntax.node(atom) {
            Node::Call(..) => self.define(Form::Equivalence, atom, &[], condition),
            Node::Relation(Relation::MEMBER, element, set) => {
                let element = variable(self.syntax, element)?;
                let class = self.class(element, condition);
                self.define(Form::Equivalence, set, &[element], class)
            }
            Node::Relation(Relation::EQUAL, left, right) => self
                .value(left, right, condition)
                .or_else(|| self.value(right, left, condition)),
            _ => None,
        }
    }

    fn empty(&mut self, atom: NodeId) -> Candidate {
        let &Node::Relation(Relation::MEMBER, element, set) = self.syntax.node(atom) else {
            return None;
        };
        let element = variable(self.syntax, element)?;
        let empty = self.syntax.add(Node::Enumeration(Vec::new()), element.span);
        self.define(Form::Equivalence, set, &[element], empty)
    }

    /// `value = head <=> condition`.
    fn value(&mut self, value: NodeId, head: NodeId, condition: NodeId) -> Candidate {
        let value = variable(self.syntax, value)?;
        if let Some(class) = self.members_of(value.symbol, condition) {
            return self.define(Form::Equivalence, head, &[value], class);
        }
        // A guard on the value is part of its description.
        let mentions = |guard: &&NodeId| {
            self.axiom
                .variables_in(self.syntax.span(**guard))
                .any(|v| v == value.symbol)
        };
        let mut parts = Vec::from_iter(self.guards.iter().filter(mentions).copied());
        let span = self.syntax.span(condition);
        let parameters = Vec::from_iter(self.axiom.variables_in(self.syntax.span(head)));
        let strays = |&guard: &NodeId| {
            let mut variables = self.axiom.variables_in(self.syntax.span(guard));
            variables
                .any(|v| v != value.symbol && self.outer.contains(&v) && !parameters.contains(&v))
        };
        if parts.iter().any(strays) {
            return None;
        }
        let condition = match parts.is_empty() {
            true => condition,
            false => {
                parts.push(condition);
                self.syntax.add(Node::Junction(Junction::And, parts), span)
            }
        };
        let values = self.class(value, condition);
        let described = self
            .syntax
            .add(Node::Prefixed(Prefix::Intersection, values), span);
        self.define(Form::Description, head, &[value], described)
    }

    /// The class of which `condition` says just that `set` has its members.
    fn members_of(&mut self, set: Symbol, condition: NodeId) -> Option<NodeId> {
        let Node::Quantified(Binder::Forall, binding, body) = self.syntax.node(condition) else {
            return None;
        };
        let [element] = binding.names[..] else {
            return None;
        };
        let is = |node, symbol| variable(self.syntax, node).is_some_and(|v| v.symbol == symbol);
        let is_membership = |node| match *self.syntax.node(node) {
            Node::Relation(Relation::MEMBER, t, y) => is(t, element.symbol) && is(y, set),
            _ => false,
        };
        let property = match *self.syntax.node(*body) {
            Node::Iff(atom, property) | Node::Iff(property, atom) if is_membership(atom) => {
                property
            }
            Node::Not(atom) if is_membership(atom) => {
                self.syntax.add(Node::Truth(false), element.span)
            }
            _ => return None,
        };
        let span = self.syntax.span(property);
        let is_circular = self.axiom.variables_in(span).any(|v| v == set);
        (!is_circular).then(|| self.class(element, property))
    }

    fn class(&mut self, element: Name, condition: NodeId) -> NodeId {
        let binding = Binding {
            names: vec![element],
            bound: None,
        };
        self.syntax.add(
            Node::Comprehension(binding, condition),
            self.syntax.span(condition),
        )
    }

    /// `head := body`, where the variables `bound` of the axiom are no parameters.
    fn define(&self, form: Form, head: NodeId, bound: &[Name], body: NodeId) -> Candidate {
        let (name, arguments) = match self.syntax.node(head) {
            Node::Call(name, arguments) => (*name, &arguments[..]),
            &Node::Constant(symbol) => (
                Name {
                    symbol,
                    span: self.syntax.span(head),
                },
                &[][..],
            ),
            _ => return None,
        };
        let parameters = arguments
            .iter()
            .map(|&argument| variable(self.syntax, argument));
        let parameters: Vec<Name> = parameters.collect::<Option<_>>()?;
        let known: FxHashSet<Symbol> = parameters.iter().chain(bound).map(|p| p.symbol).collect();
        let mut variables = self.axiom.variables_in(self.syntax.span(body));
        let places = self.guards.iter().chain([&self.part]);
        let symbols = places.flat_map(|&place| self.axiom.symbols_in(self.syntax.span(place)));
        let is_interpreted = !self
            .syntax
            .spelling(name.symbol)
            .starts_with(|c: char| c.is_ascii_lowercase() || c == '\'');
        let fits = known.len() == parameters.len() + bound.len()
            && variables.all(|v| known.contains(&v) || !self.outer.contains(&v))
            && symbols.filter(|&symbol| symbol == name.symbol).count() == 1
            && !is_interpreted;
        fits.then_some((
            form,
            Definition {
                name,
                parameters,
                body,
            },
        ))
    }
}
