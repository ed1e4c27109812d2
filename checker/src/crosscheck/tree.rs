//! Formulas as plain trees, which are easy to grow at random and to cut down.

use crate::Sentence;
use crate::formula::{Builder, Draft, Junction, Quantifier, Var};
use hered_certs::{Formula as Entry, Part, Predicate, Shape};

/// The largest tree that a sentence is unfolded to, and the deepest.
const MAX_SIZE: usize = 20_000;
const MAX_DEPTH: usize = 200;

/// A variable. No binder lies in the scope of another with the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Name(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Member(Name, Name),
    Equal(Name, Name),
    Not,
    Join(Junction),
    Implies,
    Iff,
    Bind(Quantifier, Name),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Tree {
    pub operator: Operator,
    pub parts: Vec<Tree>,
}

impl Operator {
    pub fn of(self, parts: impl IntoIterator<Item = Tree>) -> Tree {
        Tree {
            operator: self,
            parts: parts.into_iter().collect(),
        }
    }
}

impl std::ops::Not for Tree {
    type Output = Tree;

    fn not(mut self) -> Tree {
        match (self.operator, self.as_truth()) {
            (_, Some(value)) => Tree::truth(!value),
            (Operator::Not, _) => self.parts.remove(0),
            _ => Operator::Not.of([self]),
        }
    }
}

impl Tree {
    pub fn truth(value: bool) -> Tree {
        Operator::Join(if value { Junction::And } else { Junction::Or }).of([])
    }

    pub fn as_truth(&self) -> Option<bool> {
        match self.operator {
            Operator::Join(junction) if self.parts.is_empty() => Some(junction == Junction::And),
            _ => None,
        }
    }

    /// The sentence with its sharing undone, unless that makes it too large.
    pub fn of(sentence: &Sentence) -> Option<Tree> {
        let formula = sentence.as_formula();
        let mut room = MAX_SIZE;
        unfold(&formula.table, &formula.root, &[], 0, &mut room)
    }

    /// The sentence of a tree without free variables. They are named in the order of nesting.
    pub fn sentence(&self) -> Sentence {
        let mut builder = Builder::default();
        let draft = self.draft(&mut builder, &mut Vec::new());
        builder.finish(draft).into_sentence()
    }

    fn draft(&self, builder: &mut Builder, scope: &mut Vec<(Name, Var)>) -> Draft {
        let outer = scope.len();
        if let Operator::Bind(_, name) = self.operator {
            scope.push((name, builder.fresh(&label(outer))));
        }
        let parts = Vec::from_iter(self.parts.iter().map(|part| part.draft(builder, scope)));
        let mut parts = parts.into_iter();
        let mut next = || parts.next().expect("an operator has its operands");
        let var = |name| {
            let bound = scope.iter().find(|bound| bound.0 == name);
            bound.expect("a sentence has no free variable").1
        };
        let draft = match self.operator {
            Operator::Member(element, set) => Draft::member(var(element), var(set)),
            Operator::Equal(left, right) => Draft::equal(var(left), var(right)),
            Operator::Not => builder.not(next()),
            Operator::Implies => builder.implies(next(), next()),
            Operator::Iff => builder.iff(next(), next()),
            Operator::Bind(quantifier, name) => builder.quantify(quantifier, &[var(name)], next()),
            Operator::Join(junction) => builder.join(junction, parts),
        };
        scope.truncate(outer);
        draft
    }
}

fn label(level: usize) -> String {
    let letter = char::from(b"xyzuvwabcdef"[level % 12]);
    match level / 12 {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}

fn unfold(
    table: &[Entry],
    part: &Part,
    scope: &[Name],
    depth: usize,
    room: &mut usize,
) -> Option<Tree> {
    *room = room.checked_sub(1).filter(|_| depth < MAX_DEPTH)?;
    let mut names = Vec::from_iter(part.arguments.iter().map(|slot| scope[slot.0 as usize]));
    let tree = match part.predicate {
        Predicate::Member => Operator::Member(names[0], names[1]).of([]),
        Predicate::Equal => Operator::Equal(names[0], names[1]).of([]),
        Predicate::Closed => return None,
        Predicate::Formula(id) => {
            let shape = &table[id.0 as usize].shape;
            let bound = depth..depth + shape.bound().len();
            names.extend(bound.clone().map(Name));
            let inner = |part| unfold(table, part, &names, bound.end + 1, room);
            let mut parts: Vec<Tree> = shape.parts().iter().map(inner).collect::<Option<_>>()?;
            let mut bind = |quantifier| {
                let bind = |body, level| Operator::Bind(quantifier, Name(level)).of([body]);
                bound.clone().rev().fold(parts.remove(0), bind)
            };
            match shape {
                Shape::Forall(_) => bind(Quantifier::Forall),
                Shape::Exists(_) => bind(Quantifier::Exists),
                Shape::And(_) => Operator::Join(Junction::And).of(parts),
                Shape::Or(_) => Operator::Join(Junction::Or).of(parts),
                Shape::Implies(_) => Operator::Implies.of(parts),
                Shape::Iff(_) => Operator::Iff.of(parts),
            }
        }
    };
    Some(if part.negated { !tree } else { tree })
}
