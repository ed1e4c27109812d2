//! Proves that a class is a set: `∃z ∀t (t ∈ z ↔ ψ)`.
//!
//! It is one if ψ lists at most k sets, or if each t with ψ follows from some member of a set. The
//! second covers separation and replacement, and takes the same few steps at every k.

use super::functions::{Flat, twins, use_unique};
use super::script::{Hint, Script, variables_of};
use super::table::{Bound, Variable};
use super::workshop::{Question, Workshop};
use crate::solver::base::{Literal, Tuple};
use hered_certs::Predicate;

/// The way back into the simplifier.
pub type Simplify = fn(&mut Workshop, &Literal, &mut Script) -> Literal;

/// If `block` promises a set with a definition and nothing else, tries to prove that.
pub fn prove(
    workshop: &mut Workshop,
    script: &mut Script,
    block: &Bound,
    body: &Literal,
    simplify: Simplify,
) -> Option<()> {
    let (members, z, condition) = workshop
        .definition(body)
        .filter(|it| block.variables[..] == [it.1])?;
    let class = Class {
        z,
        members,
        condition,
        block,
    };
    let mut own = Script::new();
    if by_listing(workshop, &mut own, &class, simplify).is_none() {
        own.clear();
        by_image(workshop, &mut own, &class)?;
    }
    script.extend(own);
    Some(())
}

/// `∃x (y ∈ x)` holds, and `∃x ∃z (φ(x, z) ∧ ψ(z))` is `∃z ψ(z)` if φ has a solution at every z.
pub fn drop_total(
    workshop: &mut Workshop,
    script: &mut Script,
    block: &Bound,
    body: &Literal,
    simplify: Simplify,
) -> Option<Literal> {
    let &[x] = &block.variables[..] else {
        return None;
    };
    if workshop.k > 0 && *body == Literal::member(*body.variables.first()?, x) {
        script.extend([
            Hint::Set(x, body.variables[..1].into()),
            Hint::At(block.clone()),
        ]);
        return Some(workshop.table.truth.clone());
    }
    let (inner, body) = workshop.table.open(body)?;
    let (with, rest): (Vec<_>, Vec<_>) = workshop
        .conjuncts(&body)
        .into_iter()
        .partition(|it| it.has(x));
    let [step] = &with[..] else { return None };
    let (total, mut hints) = (workshop.table.exists(&[x], step.clone()), Script::new());
    (simplify(workshop, &total.literal, &mut hints) == workshop.table.truth).then_some(())?;
    let rest = workshop.table.and(rest);
    let new = workshop.table.exists(&inner.variables, rest);
    script.extend([
        Hint::Name(block.clone()),
        Hint::Name(inner.clone()),
        Hint::At(new.clone()),
        Hint::Name(new.clone()),
    ]);
    script.extend(hints);
    script.extend([Hint::Name(total), Hint::At(inner), Hint::At(block.clone())]);
    workshop.gains += 1;
    Some(new.literal)
}

/// Adds the hint that a promise of a set holds, if `prove` shows that for the promise as it stands.
pub fn use_theorem(
    workshop: &mut Workshop,
    script: &mut Script,
    promise: &Literal,
    simplify: Simplify,
) -> Option<()> {
    let (theorems, _) = workshop.ask(Question::Exists, &[promise], |workshop, about, script| {
        let (block, body) = workshop.table.open(&about[0])?;
        prove(workshop, script, &block, &body, simplify)?;
        Some((workshop.table.truth.clone(), vec![vec![!&about[0]]]))
    })?;
    script.push(Hint::Use(theorems[0], promise.distinct_variables()));
    Some(())
}

struct Class<'c> {
    /// The promise that it is a set. It binds z.
    block: &'c Bound,
    z: Variable,
    /// The promise that z is not the class. It binds t.
    members: Bound,
    condition: Literal,
}

/// Each case of ψ has at most one solution. Where it is not known whether it has one, both are tried.
fn by_listing(
    workshop: &mut Workshop,
    script: &mut Script,
    class: &Class,
    simplify: Simplify,
) -> Option<()> {
    let t = class.members.variables[0];
    let cases = Some(workshop.disjuncts(&class.condition)).filter(|it| it.len() <= workshop.k)?;
    let (mut lists, mut checks) = (vec![Tuple::new()], Script::new());
    for case in &cases {
        let mut without = Vec::new();
        let member = match case.equated_with(t) {
            Some(other) => other,
            None => {
                let member = workshop.table.fresh();
                use_unique(workshop, &mut checks, case, t, member)?;
                let promise = workshop.table.exists(&[t], case.clone());
                if simplify(workshop, &promise.literal, script) != workshop.table.truth {
                    without = Some(lists.clone())
                        .filter(|it| it.len() < workshop.options.most_listings)?;
                    checks.push(Hint::At(promise.clone()));
                }
                script.extend([Hint::Name(promise), Hint::Let(member, t)]);
                member
            }
        };
        lists.iter_mut().for_each(|list| list.push(member));
        lists.extend(without);
    }
    for list in lists {
        script.extend([Hint::Set(class.z, list), Hint::At(class.block.clone())]);
        script.extend([Hint::Name(class.members.clone()), Hint::Member(t, class.z)]);
        script.extend_from_slice(&checks);
    }
    Some(())
}

/// Looks among the conjuncts of ψ for `x ∈ a`, where a follows from the parameters and t from x.
fn by_image(workshop: &mut Workshop, script: &mut Script, class: &Class) -> Option<()> {
    let t = class.members.variables[0];
    let flat = Some(Flat::of(workshop, &class.condition)).filter(|_| workshop.options.format_2)?;
    let inner = [&flat.variables[..], &[t]].concat();
    let (twin, mut open) = (twins(workshop, &inner), inner.clone());
    flat.agree(workshop, &mut Script::new(), &mut open, &twin);
    let mut edges = Vec::from_iter(
        flat.conjuncts
            .iter()
            .filter(|it| it.predicate == Predicate::Member && it.holds),
    );
    edges.sort_by_key(|edge| edge.variables[0] != t);
    let edge = edges.into_iter().find(|edge| {
        let mut rest = Vec::from_iter(open.iter().copied().filter(|&it| it != edge.variables[0]));
        inner.contains(&edge.variables[0]) && !open.contains(&edge.variables[1]) && {
            flat.agree(workshop, &mut Script::new(), &mut rest, &twin);
            !rest.contains(&t)
        }
    })?;
    write_image(
        workshop,
        script,
        class,
        &flat,
        [edge.variables[0], edge.variables[1]],
    );
    Some(())
}

/// The class is the image of a under "x goes to the t that it belongs to".
fn write_image(
    workshop: &mut Workshop,
    script: &mut Script,
    class: &Class,
    flat: &Flat,
    [x, a]: [Variable; 2],
) {
    let (z, t) = (class.z, class.members.variables[0]);
    let inner = [&[t], &flat.variables[..]].concat();
    let (twin, argument) = (twins(workshop, &inner), workshop.table.fresh());
    let parameters = |body: &Literal| {
        let outer = variables_of([&class.condition])
            .into_iter()
            .filter(|&it| it != t && body.has(it));
        Vec::from_iter([argument].into_iter().chain(outer))
    };
    // For separation the rest of ψ stays whole, so that the proof reads as one.
    let step = if x == t {
        let mut rest = workshop.conjuncts(&class.condition);
        if rest.len() > 1 {
            rest.retain(|it| *it != Literal::member(t, a));
        }
        let rest = workshop.table.and(rest);
        let body = workshop.table.and([Literal::equal(t, argument), rest]);
        workshop.table.exact_block(&parameters(&body), &[t], &body)
    } else {
        let body = workshop
            .table
            .and(flat.conjuncts.iter().map(|it| it.replace(x, argument)));
        let bound = Vec::from_iter(inner.iter().copied().filter(|&it| it != x));
        workshop
            .table
            .exact_block(&parameters(&body), &bound, &body)
    };
    let mut agree = |script: &mut Script, given: Option<Variable>| {
        let mut open = Vec::from_iter(inner.iter().copied().filter(|&it| Some(it) != given));
        flat.agree(workshop, script, &mut open, &twin);
    };
    let (mut same_set, mut same_value) = (Script::new(), Script::new());
    // Where a is bound in ψ, it is taken from any one solution. If there is none, any set serves.
    if inner.contains(&a) {
        agree(&mut same_set, None);
    }
    if x != t {
        agree(&mut same_value, Some(x));
    }
    let any = inner
        .contains(&a)
        .then(|| workshop.table.exists(&[t], class.condition.clone()));
    if let Some(any) = &any {
        script.push(Hint::Name(any.rename(&twin)));
        flat.name(script, &twin);
    }
    script.extend([
        Hint::Image(z, step.literal.replace(argument, twin(a))),
        Hint::At(class.block.clone()),
        Hint::Name(class.members.clone()),
    ]);
    // If t is in the class, it is the value at its x.
    flat.name(script, |variable| variable);
    script.extend(any.map(Hint::At).into_iter().chain(same_set));
    script.extend([
        Hint::Let(argument, x),
        Hint::Let(twin(x), x),
        Hint::At(step.clone()),
        Hint::Name(step.rename(&twin)),
    ]);
    script.extend(same_value);
    script.push(Hint::IntoImage { image: z, argument });
    // If t is in the image, it is a value, and every value is in the class.
    script.extend([
        Hint::Source {
            source: argument,
            image: z,
            member: t,
        },
        Hint::Let(x, argument),
        Hint::Name(step),
    ]);
    script.extend(flat.blocks.iter().filter(|_| x != t).cloned().map(Hint::At));
}
