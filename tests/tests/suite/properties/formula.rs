//! Random formulas with their own printer and evaluator, which share nothing with the product.

use proptest::prelude::*;

/// A variable is a number, taken modulo the number of variables in scope, so that every formula
/// makes sense in every scope but the empty one.
#[derive(Clone, Debug)]
pub enum Formula {
    Member(usize, usize),
    Equal(usize, usize),
    Not(Box<Formula>),
    Binary(Connective, Box<[Formula; 2]>),
    Quantified {
        forall: bool,
        /// The variable whose members the quantifier ranges over.
        within: Option<usize>,
        body: Box<Formula>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

/// Formulas of this depth. With `bounded`, every quantifier is.
pub fn formulas(depth: u32, bounded: bool) -> BoxedStrategy<Formula> {
    use Connective::*;
    let variable = || 0..60usize;
    let atom = prop_oneof![
        2 => (variable(), variable()).prop_map(|(u, v)| Formula::Member(u, v)),
        1 => (variable(), variable()).prop_map(|(u, v)| Formula::Equal(u, v)),
    ];
    if depth == 0 {
        return atom.boxed();
    }
    let part = formulas(depth - 1, bounded);
    let connective = prop::sample::select(&[And, Or, Implies, Iff][..]);
    let range =
        (any::<bool>(), variable()).prop_map(move |(coin, v)| (bounded || coin).then_some(v));
    prop_oneof![
        1 => atom,
        1 => part.clone().prop_map(|part| Formula::Not(part.into())),
        4 => (connective, [part.clone(), part.clone()])
            .prop_map(|(connective, parts)| Formula::Binary(connective, parts.into())),
        4 => (any::<bool>(), range, part)
            .prop_map(|(forall, within, body)| Formula::Quantified { forall, within, body: body.into() }),
    ]
    .boxed()
}

/// Sentences: a formula under two unbounded quantifiers.
pub fn sentences(depth: u32) -> impl Strategy<Value = Formula> {
    let close = |body: Formula, forall| Formula::Quantified {
        forall,
        within: None,
        body: body.into(),
    };
    (formulas(depth, false), any::<[bool; 2]>())
        .prop_map(move |(body, prefix)| prefix.into_iter().fold(body, close))
}

fn pick<T: Clone>(scope: &[T], variable: usize) -> T {
    scope[variable % scope.len()].clone()
}

fn with<T: Clone>(scope: &[T], item: T) -> Vec<T> {
    [scope, &[item]].concat()
}

fn quantifier(forall: bool) -> &'static str {
    if forall { "forall" } else { "exists" }
}

impl Formula {
    /// The text, where `name` names a bound variable by the size of the scope around it.
    pub fn text(&self, scope: &[String], name: fn(usize) -> String) -> String {
        match self {
            Formula::Member(u, v) => format!("{} in {}", pick(scope, *u), pick(scope, *v)),
            Formula::Equal(u, v) => format!("{} = {}", pick(scope, *u), pick(scope, *v)),
            Formula::Not(part) => format!("~({})", part.text(scope, name)),
            Formula::Binary(connective, parts) => {
                let [left, right] = parts.each_ref().map(|part| part.text(scope, name));
                let sign = ["&", "|", "->", "<->"][*connective as usize];
                format!("({left}) {sign} ({right})")
            }
            Formula::Quantified {
                forall,
                within,
                body,
            } => {
                let bound = name(scope.len());
                let range = within.map_or(String::new(), |v| format!(" in {}", pick(scope, v)));
                let body = body.text(&with(scope, bound.clone()), name);
                format!("{} {bound}{range}. {body}", quantifier(*forall))
            }
        }
    }

    /// The truth value in the structure whose i-th set has the members `sets[i]`.
    pub fn holds(&self, sets: &[Vec<usize>], scope: &[usize]) -> bool {
        match self {
            Formula::Member(u, v) => sets[pick(scope, *v)].contains(&pick(scope, *u)),
            Formula::Equal(u, v) => pick(scope, *u) == pick(scope, *v),
            Formula::Not(part) => !part.holds(sets, scope),
            Formula::Binary(connective, parts) => {
                let [a, b] = parts.each_ref().map(|part| part.holds(sets, scope));
                [a && b, a || b, !a || b, a == b][*connective as usize]
            }
            Formula::Quantified {
                forall,
                within,
                body,
            } => {
                let range = match within {
                    Some(v) => sets[pick(scope, *v)].clone(),
                    None => Vec::from_iter(0..sets.len()),
                };
                let decisive = |set| body.holds(sets, &with(scope, set)) != *forall;
                range.into_iter().any(decisive) != *forall
            }
        }
    }

    /// An equivalent sentence with all its quantifiers in front, and how many they are.
    pub fn prenex(&self) -> (String, usize) {
        let mut prefix = Vec::new();
        let matrix = self.matrix(true, &[], &mut prefix);
        (prefix.concat() + &matrix, prefix.len())
    }

    /// What is left of this formula, or of its negation, once its quantifiers are in `prefix`.
    fn matrix(&self, holds: bool, scope: &[String], prefix: &mut Vec<String>) -> String {
        match self {
            Formula::Member(..) | Formula::Equal(..) => {
                let atom = self.text(scope, |_| unreachable!());
                format!("{}({atom})", if holds { "" } else { "~" })
            }
            Formula::Not(part) => part.matrix(!holds, scope, prefix),
            Formula::Binary(connective, parts) => {
                let mut join = |sign, values: [bool; 2]| {
                    let [a, b] = [0, 1].map(|i| parts[i].matrix(values[i], scope, prefix));
                    format!("({a} {sign} {b})")
                };
                let (and, or) = if holds { ("&", "|") } else { ("|", "&") };
                match connective {
                    Connective::And => join(and, [holds, holds]),
                    Connective::Or => join(or, [holds, holds]),
                    Connective::Implies => join(or, [!holds, holds]),
                    Connective::Iff => {
                        format!(
                            "({} | {})",
                            join("&", [true, holds]),
                            join("&", [false, !holds])
                        )
                    }
                }
            }
            Formula::Quantified {
                forall,
                within,
                body,
            } => {
                let (forall, bound) = (*forall == holds, format!("p{}", prefix.len()));
                prefix.push(format!("{} {bound}. ", quantifier(forall)));
                let body = body.matrix(holds, &with(scope, bound.clone()), prefix);
                let sign = if forall { "->" } else { "&" };
                match within {
                    Some(v) => format!("({bound} in {} {sign} {body})", pick(scope, *v)),
                    None => body,
                }
            }
        }
    }
}
