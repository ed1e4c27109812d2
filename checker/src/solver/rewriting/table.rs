//! Takes formulas apart and puts them together, as literals over named variables.
//!
//! Formulas are hash-consed up to duality, the order of operands and the names of variables, as far
//! as a cheap ordering finds. The statement's own formulas come first, so that a formula which
//! nothing changes stays the user's.

use crate::solver::base::{Formulas, Kind, Literal, Tuple};
use hered_certs::{Block, Formula, FormulaId, Predicate, Shape};
use rustc_hash::FxHashMap;

/// A name. The variables of a formula that is being rewritten are 0, 1, …, and fresh ones are large.
pub type Variable = u32;
const FIRST_FRESH: Variable = 1 << 30;

/// A promise, with a name for each variable that it binds. If there are none, it is any literal.
#[derive(Clone, Debug)]
pub struct Bound {
    pub literal: Literal,
    pub variables: Tuple<Variable>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operator {
    And,
    Iff,
    Exists(usize),
}

/// An operator and its operands, with the variables numbered in order: the free ones first.
#[derive(PartialEq, Eq, Hash)]
struct Key(Operator, Vec<Literal>);

pub struct Table<'f> {
    pub formulas: &'f mut Formulas,
    /// What each key stands for, over the key's variables.
    known: FxHashMap<Key, Bound>,
    next_fresh: Variable,
    pub truth: Literal,
}

impl Bound {
    pub fn rename(&self, image: impl Fn(Variable) -> Variable) -> Bound {
        Bound {
            literal: self.literal.rename(&image),
            variables: self.variables.iter().map(|&v| image(v)).collect(),
        }
    }
}

impl<'f> Table<'f> {
    pub fn new(formulas: &'f mut Formulas) -> Table<'f> {
        let mut table = Table {
            formulas,
            known: FxHashMap::default(),
            next_fresh: FIRST_FRESH,
            truth: Literal::equal(0, 0),
        };
        for id in (0..table.formulas.len() as u32).map(FormulaId) {
            table.adopt(id);
        }
        table.truth = table.intern(Operator::And, Vec::new(), &[]).literal;
        table
    }

    pub fn fresh(&mut self) -> Variable {
        self.next_fresh += 1;
        self.next_fresh
    }

    /// The operands of a literal that says that all of them hold.
    pub fn operands(&self, literal: &Literal) -> Option<Vec<Literal>> {
        let entry = self.formulas.entry(literal.predicate)?;
        let parts = entry
            .parts
            .iter()
            .map(|part| part.within(&literal.variables));
        matches!(entry.kind, Kind::Junction { value } if value == literal.holds)
            .then(|| parts.collect())
    }

    /// Literals that are no conjunctions, as far as `most` of them allow, and together say the same.
    pub fn conjuncts(&self, literal: &Literal, most: usize) -> Vec<Literal> {
        let (mut conjuncts, mut pending, mut opened) = (Vec::new(), vec![literal.clone()], 0);
        while let Some(next) = pending.pop() {
            match self
                .operands(&next)
                .filter(|parts| opened + parts.len() <= most)
            {
                Some(parts) => {
                    opened += parts.len();
                    pending.extend(parts.into_iter().rev());
                }
                None if conjuncts.contains(&next) => {}
                None => conjuncts.push(next),
            }
        }
        conjuncts
    }

    pub fn disjuncts(&self, literal: &Literal, most: usize) -> Vec<Literal> {
        self.conjuncts(&!literal, most)
            .iter()
            .map(|it| !it)
            .collect()
    }

    /// The two literals that a literal says to be equivalent.
    pub fn sides(&self, literal: &Literal) -> Option<[Literal; 2]> {
        let entry = self.formulas.entry(literal.predicate)?;
        let Kind::Iff = entry.kind else { return None };
        let [left, right] = [0, 1].map(|side| entry.parts[side].within(&literal.variables));
        Some([left, if literal.holds { right } else { !&right }])
    }

    /// For a promise: fresh names for its variables, and what it promises of them.
    pub fn open(&mut self, literal: &Literal) -> Option<(Bound, Literal)> {
        let Kind::Block { value, width } = self.formulas.entry(literal.predicate)?.kind else {
            return None;
        };
        let variables: Tuple<_> =
            (value == literal.holds).then(|| (0..width).map(|_| self.fresh()).collect())?;
        let scope = [&literal.variables[..], &variables].concat();
        let body = self.formulas.entry(literal.predicate)?.parts[0].within(&scope);
        let literal = literal.clone();
        Some((Bound { literal, variables }, body))
    }

    pub fn and(&mut self, operands: impl IntoIterator<Item = Literal>) -> Literal {
        let mut parts = Vec::new();
        for part in operands {
            let is = |other: &Literal| other.is_same(&part);
            if is(&!&self.truth) || parts.iter().any(|other| is(&!other)) {
                return !&self.truth;
            } else if !is(&self.truth) && !parts.iter().any(is) {
                parts.push(part);
            }
        }
        match parts.len() {
            1 => parts.remove(0),
            _ => self.intern(Operator::And, parts, &[]).literal,
        }
    }

    pub fn or(&mut self, operands: impl IntoIterator<Item = Literal>) -> Literal {
        !&self.and(operands.into_iter().map(|it| !&it))
    }

    pub fn iff(&mut self, left: Literal, right: Literal) -> Literal {
        let agree = left.holds == right.holds;
        let [left, right] = [left, right].map(|side| side.signed(true));
        let truth = self.truth.signed(true);
        let iff = match () {
            () if left.is_same(&right) => self.truth.clone(),
            () if left == truth => right.signed(self.truth.holds),
            () if right == truth => left.signed(self.truth.holds),
            () => self.intern(Operator::Iff, vec![left, right], &[]).literal,
        };
        if agree { iff } else { !&iff }
    }

    /// Binds those of the variables that the body has.
    pub fn exists(&mut self, variables: &[Variable], body: Literal) -> Bound {
        let mut bound = body.distinct_variables();
        bound.retain(|variable| variables.contains(variable));
        match bound.len() {
            0 => Bound {
                literal: body,
                variables: bound,
            },
            width => self.intern(Operator::Exists(width), vec![body], &bound),
        }
    }

    /// A block of its own, with just these parameters and variables in just this order.
    pub fn exact_block(
        &mut self,
        parameters: &[Variable],
        variables: &[Variable],
        body: &Literal,
    ) -> Bound {
        let names = [parameters, variables].concat();
        let body = body.rename(|variable| place(&names, variable));
        let block = self.add(
            &Key(Operator::Exists(variables.len()), vec![body]),
            parameters.len(),
        );
        block.rename(|variable| names[variable as usize])
    }

    /// Makes one of the statement's formulas stand for its key, unless another does.
    fn adopt(&mut self, id: FormulaId) {
        let entry = &self.formulas[id];
        let mut literal = Literal::new(true, Predicate::Formula(id), 0..entry.arity);
        let (mut parts, mut variables) = (entry.parts.clone(), Tuple::new());
        let operator = match entry.kind {
            _ if entry.unused.is_some() || parts.len() > WIDEST => return,
            Kind::Junction { value } => {
                literal.holds = value;
                Operator::And
            }
            Kind::Iff => {
                literal.holds = parts[0].holds == parts[1].holds;
                parts.iter_mut().for_each(|part| part.holds = true);
                Operator::Iff
            }
            Kind::Block { value, width } => {
                literal.holds = value;
                variables.extend((entry.arity..).take(width));
                Operator::Exists(width)
            }
        };
        if entry.arity as usize + variables.len() <= WIDEST {
            let (key, names) = key(operator, parts, &variables);
            if names.len() == entry.arity as usize + variables.len() {
                let own = Bound { literal, variables }.rename(|variable| place(&names, variable));
                self.known.entry(key).or_insert(own);
            }
        }
    }

    fn intern(&mut self, operator: Operator, parts: Vec<Literal>, bound: &[Variable]) -> Bound {
        let (key, names) = key(operator, parts, bound);
        let name = |variable: Variable| names[variable as usize];
        if let Some(known) = self.known.get(&key) {
            return known.rename(name);
        }
        let added = self.add(&key, names.len() - bound.len());
        self.known.entry(key).or_insert(added).rename(name)
    }

    /// Adds a key's formula, with as few negations as duality allows.
    fn add(&mut self, Key(operator, parts): &Key, arity: usize) -> Bound {
        let part = Literal::to_part;
        let block = |width, body| Block {
            names: vec![String::from("x"); width],
            body,
        };
        let (holds, shape) = match (*operator, &parts[..]) {
            (Operator::Iff, [left, right]) => (true, Shape::Iff([part(left), part(right)])),
            (Operator::Exists(width), [body]) if body.holds => {
                (true, Shape::Exists(block(width, part(body))))
            }
            (Operator::Exists(width), [body]) => (false, Shape::Forall(block(width, part(&!body)))),
            (_, [given, denied] | [denied, given]) if given.holds && !denied.holds => {
                (false, Shape::Implies([part(given), part(&!denied)]))
            }
            _ if parts.is_empty() || parts.iter().any(|it| it.holds) => {
                (true, Shape::And(parts.iter().map(part).collect()))
            }
            _ => (
                false,
                Shape::Or(parts.iter().map(|it| part(&!it)).collect()),
            ),
        };
        let (arity, width) = (arity as u32, shape.bound().len());
        let id = self.formulas.add_auxiliary(Formula { arity, shape });
        Bound {
            literal: Literal::new(holds, Predicate::Formula(id), 0..arity),
            variables: (arity..).take(width).collect(),
        }
    }
}

/// The most variables or operands of a formula that is rewritten, as that takes quadratic time.
pub const WIDEST: usize = 64;

/// The key, and the variable that each of its numbers stands for.
fn key(operator: Operator, mut parts: Vec<Literal>, bound: &[Variable]) -> (Key, Tuple<Variable>) {
    let all = Vec::from_iter(parts.iter().flat_map(|part| part.variables.iter().copied()));
    let uses = |variable| all.iter().filter(|&&other| other == variable).count();
    // Equalities come last, as they can be read either way round.
    parts.sort_by_cached_key(|part| {
        let is_equality = part.predicate == Predicate::Equal;
        let roles = Tuple::from_iter(
            part.variables
                .iter()
                .filter(|_| !is_equality)
                .map(|&it| uses(it)),
        );
        (is_equality, part.predicate, part.holds, roles)
    });
    let mut names = Tuple::<Variable>::new();
    for part in &mut parts {
        if part.predicate == Predicate::Equal {
            let rank = |&v: &Variable| {
                (
                    bound.contains(&v),
                    place(&names, v),
                    std::cmp::Reverse(uses(v)),
                )
            };
            part.variables.sort_by_key(rank);
        }
        for &variable in &part.variables {
            if !names.contains(&variable) {
                names.push(variable);
            }
        }
    }
    names.sort_by_key(|variable| bound.contains(variable));
    let parts = parts
        .iter()
        .map(|part| part.rename(|variable| place(&names, variable)));
    (Key(operator, parts.collect()), names)
}

/// A variable's place in a list, or the list's length.
pub fn place(names: &[Variable], variable: Variable) -> u32 {
    (names.iter().position(|&name| name == variable)).unwrap_or(names.len()) as u32
}
