//! Conditions under which a class is a set, for where `existence` cannot tell that it always is.
//!
//! A class that is no set has a member, lies inside no set (separation), and is not the image of a
//! set under a function (replacement).

use super::existence::{self, Simplify};
use super::functions::Flat;
use super::script::{Hint, Script};
use super::table::{Bound, Variable};
use super::workshop::Workshop;
use crate::solver::base::Literal;
use hered_certs::Predicate;

/// Literals that cannot all hold, and the script that shows it.
pub type Condition = (Vec<Literal>, Script);

struct Class {
    /// The promise that it is a set, which binds z, and the promise that z is not it, which binds t.
    is_set: Bound,
    members: Bound,
    condition: Literal,
}

/// The theorems about a promise `∃z ∀t (t ∈ z ↔ ψ)`. Each has its denial as the first fact.
pub fn conditions(
    workshop: &mut Workshop,
    promise: &Literal,
    simplify: Simplify,
) -> Vec<Condition> {
    let Some(class) = open(workshop, promise).filter(|_| !promise.variables.is_empty()) else {
        return Vec::new();
    };
    let mut conditions = vec![inhabited(workshop, &class)];
    conditions.extend(separation(workshop, &class, simplify));
    let flat = Flat::of(workshop, &class.condition);
    for edge in flat
        .conjuncts
        .iter()
        .filter(|it| it.predicate == Predicate::Member && it.holds)
    {
        if flat.variables.contains(&edge.variables[0]) && promise.has(edge.variables[1]) {
            conditions.extend(replacement(workshop, &class, &flat, edge, simplify));
        }
    }
    for (facts, script) in &mut conditions {
        let last = facts.pop().expect("there is a condition");
        facts.push(simplify(workshop, &last, script));
    }
    conditions.retain(|it| !it.0.contains(&!&workshop.table.truth));
    conditions
}

fn open(workshop: &mut Workshop, promise: &Literal) -> Option<Class> {
    let (is_set, definition) = workshop.table.open(promise)?;
    let (members, _, condition) = workshop.definition(&definition)?;
    Some(Class {
        is_set,
        members,
        condition,
    })
}

impl Class {
    fn variables(&self) -> [Variable; 2] {
        [self.is_set.variables[0], self.members.variables[0]]
    }

    /// Hints that take for z the set of another class, and for t a member of just one of the two.
    fn compare(
        &self,
        workshop: &mut Workshop,
        other: Literal,
        simplify: Simplify,
    ) -> Option<Script> {
        let [z, t] = self.variables();
        let iff = workshop.table.iff(Literal::member(t, z), other);
        let members = workshop.table.exists(&[t], !&iff);
        let (is_set, mut script) = (
            workshop.table.exists(&[z], !&members.literal),
            Script::new(),
        );
        existence::use_theorem(workshop, &mut script, &is_set.literal, simplify)?;
        script.extend([
            Hint::Name(is_set),
            Hint::At(self.is_set.clone()),
            Hint::Name(self.members.clone()),
            Hint::At(members),
        ]);
        Some(script)
    }
}

fn inhabited(workshop: &mut Workshop, class: &Class) -> Condition {
    let [z, t] = class.variables();
    let member = workshop.table.exists(&[t], class.condition.clone());
    let script = vec![
        Hint::Set(z, Default::default()),
        Hint::At(class.is_set.clone()),
        Hint::Name(class.members.clone()),
        Hint::Member(t, z),
        Hint::At(member.clone()),
    ];
    (vec![!&class.is_set.literal, !&member.literal], script)
}

/// The sets to try are those that have some member of the class.
fn separation(workshop: &mut Workshop, class: &Class, simplify: Simplify) -> Option<Condition> {
    let ([_, t], [sample, a]) = (class.variables(), [(); 2].map(|()| workshop.table.fresh()));
    let [inside, outside] = [true, false].map(|holds| {
        workshop
            .table
            .and([Literal::member(t, a).signed(holds), class.condition.clone()])
    });
    let (mut script, escape) = (
        class.compare(workshop, inside, simplify)?,
        workshop.table.exists(&[t], outside),
    );
    script.push(Hint::At(escape.clone()));
    let facts = vec![
        !&class.is_set.literal,
        class.condition.replace(t, sample),
        Literal::member(sample, a),
        !&escape.literal,
    ];
    Some((facts, script))
}

/// For a conjunct `x ∈ a` of the class's condition: some x belongs to two of its members.
fn replacement(
    workshop: &mut Workshop,
    class: &Class,
    flat: &Flat,
    edge: &Literal,
    simplify: Simplify,
) -> Option<Condition> {
    let ([_, t], x, twin) = (class.variables(), edge.variables[0], workshop.table.fresh());
    let others = Vec::from_iter(flat.variables.iter().copied().filter(|&it| it != x));
    let body = workshop.table.and(flat.conjuncts.iter().cloned());
    let belongs = workshop.table.exists(&others, body);
    let iff = workshop
        .table
        .iff(belongs.literal.replace(t, twin), Literal::equal(twin, t));
    let rival = workshop.table.exists(&[twin], !&iff);
    let body = workshop.table.and([edge.clone(), !&rival.literal]);
    let is_value = workshop.table.exists(&[x], body);
    let body = workshop
        .table
        .and([belongs.literal.clone(), rival.literal.clone()]);
    let ambiguous = workshop.table.exists(&[x, t], body);
    let mut script = class.compare(workshop, is_value.literal.clone(), simplify)?;
    flat.name(&mut script, |variable| variable);
    script.extend([&belongs, &ambiguous, &is_value].map(|it| Hint::At(it.clone())));
    script.extend([
        Hint::Name(is_value),
        Hint::Let(twin, t),
        Hint::At(rival),
        Hint::Name(belongs),
    ]);
    script.extend(flat.blocks.iter().cloned().map(Hint::At));
    Some((vec![!&class.is_set.literal, !&ambiguous.literal], script))
}
