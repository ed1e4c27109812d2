//! Kuratowski pairs as a free constructor: equal pairs have equal entries, and none is empty.
//!
//! `p = ⟨x, y⟩` has one formula, which the rules never take apart.

use super::existence::Simplify;
use super::functions::use_unique;
use super::script::{Hint, Script, correspond, variables_of};
use super::table::{Bound, Variable};
use super::workshop::{Question, Workshop};
use crate::solver::base::{Entry, Kind, Literal, Tuple};

/// `s = {x}` or `s = {x, y}`, as the denial of a block that binds `u`.
fn listing(workshop: &mut Workshop, u: Variable, s: Variable, members: &[Variable]) -> Bound {
    let table = &mut workshop.table;
    let listed = table.or(members.iter().map(|&member| Literal::equal(u, member)));
    let iff = table.iff(Literal::member(u, s), listed);
    table.exists(&[u], !&iff)
}

/// Makes the formula for pairs, if H_k has them.
pub fn introduce(workshop: &mut Workshop) {
    let [p, x, y, t, u] = [0, 1, 2, 3, 4];
    let cases = [&[x][..], &[x, y]].map(|members| !&listing(workshop, u, t, members).literal);
    let table = &mut workshop.table;
    let either = table.or(cases);
    let iff = table.iff(Literal::member(t, p), either);
    workshop.pair = Some(!&table.exists(&[t], !&iff).literal).filter(|_| workshop.k >= 2);
}

/// `p = {{x}}` as `p = ⟨x, x⟩`, which is what is left of that pair once it is simplified.
pub fn diagonal(
    workshop: &mut Workshop,
    script: &mut Script,
    literal: &Literal,
) -> Option<Literal> {
    workshop.pair.as_ref()?;
    let (old, p, condition) = workshop.definition(literal)?;
    let (t, (inner, _, entry)) = (
        old.variables[0],
        workshop
            .definition(&condition)
            .filter(|it| it.1 == old.variables[0])?,
    );
    let (u, y) = (inner.variables[0], workshop.table.fresh());
    let x = entry.equated_with(u).filter(|&x| x != t)?;
    let (one, two) = (
        listing(workshop, u, t, &[x]),
        listing(workshop, u, t, &[x, y]),
    );
    let (mut between, new) = (Script::new(), pair(workshop, [p, x, x]));
    correspond(
        &mut between,
        std::slice::from_ref(&one),
        &[],
        &[two.rename(|it| if it == y { x } else { it })],
    );
    let block = Bound {
        literal: !&new,
        variables: old.variables.clone(),
    };
    (one.literal == inner.literal).then(|| correspond(script, &[old], &between, &[block]))?;
    Some(new)
}

/// There is just one p with `p = ⟨x, y⟩`, so its quantifier passes through negation and every
/// connective. Then `⟨x, y⟩ ∈ R` is one formula wherever it stands.
pub fn move_in(
    workshop: &mut Workshop,
    script: &mut Script,
    block: &Bound,
    body: &Literal,
    simplify: Simplify,
) -> Option<Literal> {
    let (&[p], mut rest) = (&block.variables[..], workshop.conjuncts(body)) else {
        return None;
    };
    let defines =
        |it: &Literal| as_pair(workshop, it).is_some_and(|[q, x, y]| q == p && x != p && y != p);
    let definition = rest.remove(rest.iter().position(defines)?);
    let rest = workshop.table.and(rest);
    let is_connective = [&rest, &!&rest]
        .iter()
        .any(|it| workshop.table.operands(it).is_some())
        || workshop.table.sides(&rest).is_some();
    (rest.has(p) && (is_connective || !is_positive(workshop, &rest))).then_some(())?;
    let (some, q, mut hints) = (
        workshop.table.exists(&[p], definition.clone()),
        workshop.table.fresh(),
        Script::new(),
    );
    (simplify(workshop, &some.literal, &mut hints) == workshop.table.truth).then_some(())?;
    hints.extend([Hint::Name(some), Hint::Let(q, p)]);
    // A promise about the pair holds just if its body does at q.
    let tie = |workshop: &mut Workshop, block: Bound, hints: &mut Script| {
        hints.extend([Hint::Let(p, q), Hint::At(block.clone()), Hint::Name(block)]);
        use_unique(workshop, hints, &definition, p, q);
        hints.push(Hint::Let(p, q));
    };
    tie(workshop, block.clone(), &mut hints);
    let wrap = |workshop: &mut Workshop, part: &Literal, hints: &mut Script| {
        let positive = part.signed(part.holds == is_positive(workshop, part));
        let body = workshop.table.and([definition.clone(), positive.clone()]);
        let inner = workshop.table.exists(&[p], body);
        tie(workshop, inner.clone(), hints);
        if positive == *part {
            inner.literal
        } else {
            !&inner.literal
        }
    };
    let new = match is_connective {
        true => workshop.map_parts(&rest, &mut hints, |workshop, part, hints| {
            if part.has(p) {
                wrap(workshop, part, hints)
            } else {
                part.clone()
            }
        }),
        false => wrap(workshop, &rest, &mut hints),
    };
    script.extend(hints);
    Some(new)
}

/// Of a literal and its opposite, whether it is the one that does not hold by default.
fn is_positive(workshop: &Workshop, literal: &Literal) -> bool {
    match workshop.table.formulas.entry(literal.predicate) {
        Some(
            entry @ &Entry {
                kind: Kind::Block { value, .. },
                ..
            },
        ) => (value == literal.holds) != entry.defined(!value).is_some(),
        _ => literal.holds,
    }
}

/// The p, x and y of a literal that says `p = ⟨x, y⟩`.
pub fn as_pair(workshop: &Workshop, literal: &Literal) -> Option<[Variable; 3]> {
    let pair = workshop
        .pair
        .as_ref()
        .filter(|it| (it.predicate, it.holds) == (literal.predicate, literal.holds))?;
    let mut entries = [0; 3];
    for (&role, &variable) in pair.variables.iter().zip(&literal.variables) {
        entries[role as usize] = variable;
    }
    Some(entries)
}

/// The z of a literal that says `z = ∅`.
pub fn as_empty(workshop: &Workshop, literal: &Literal) -> Option<Variable> {
    let empty = &workshop.empty;
    ((empty.predicate, empty.holds) == (literal.predicate, literal.holds))
        .then(|| literal.variables[0])
}

pub fn pair(workshop: &Workshop, entries: [Variable; 3]) -> Literal {
    workshop
        .pair
        .as_ref()
        .expect("H_k has pairs")
        .within(&entries)
}

/// Hints that give x = u and y = v from `p = ⟨x, y⟩` and `p = ⟨u, v⟩`.
pub fn use_injectivity(
    workshop: &mut Workshop,
    script: &mut Script,
    [p, x, y]: [Variable; 3],
    [u, v]: [Variable; 2],
) -> Option<()> {
    let both = [pair(workshop, [0, 1, 2]), pair(workshop, [0, 3, 4])];
    let names = variables_of(&both);
    let (theorems, _) = workshop.ask(
        Question::Injective,
        &[&both[0], &both[1]],
        |workshop, both, script| {
            let ([_, x, y], [_, u, v]) =
                (as_pair(workshop, &both[0])?, as_pair(workshop, &both[1])?);
            spell_out(workshop, script, both, &[&[x], &[x, y], &[u], &[u, v]]);
            let theorem = |(one, other)| [both, &[!&Literal::equal(one, other)]].concat();
            Some((
                workshop.table.truth.clone(),
                [(x, u), (y, v)].map(theorem).into(),
            ))
        },
    )?;
    let at: Tuple<_> = names
        .iter()
        .map(|&role| [p, x, y, u, v][role as usize])
        .collect();
    script.extend(theorems.iter().map(|&id| Hint::Use(id, at.clone())));
    Some(())
}

/// Hints that refute `p = ⟨x, y⟩` together with `p = ∅`.
pub fn use_inhabited(
    workshop: &mut Workshop,
    script: &mut Script,
    entries: [Variable; 3],
) -> Option<()> {
    let generic = pair(workshop, [0, 1, 2]);
    let (theorems, _) = workshop.ask(
        Question::Inhabited,
        &[&generic],
        |workshop, about, script| {
            let [p, x, _] = as_pair(workshop, &about[0])?;
            let facts = vec![about[0].clone(), workshop.empty.within(&[p])];
            spell_out(workshop, script, &facts, &[&[x]]);
            Some((workshop.table.truth.clone(), vec![facts]))
        },
    )?;
    script.push(Hint::Use(theorems[0], generic.at(&entries)));
    Some(())
}

/// Makes a set of each list, and asks of each whether it is in the sets that the claims describe.
fn spell_out(
    workshop: &mut Workshop,
    script: &mut Script,
    claims: &[Literal],
    lists: &[&[Variable]],
) {
    let [set, u] = [(); 2].map(|()| workshop.table.fresh());
    for (index, members) in lists.iter().enumerate() {
        script.push(Hint::Set(set, Tuple::from_slice(members)));
        for claim in claims {
            let block = workshop
                .table
                .open(&!claim)
                .expect("the claim is a denial")
                .0;
            script.extend([Hint::Let(block.variables[0], set), Hint::At(block)]);
        }
        script.extend([
            Hint::Name(listing(workshop, u, set, members)),
            Hint::Member(u, set),
        ]);
        // The lists come in twos, one for each pair, and the set is compared with the other pair's.
        for other in (0..lists.len()).filter(|other| other / 2 != index / 2) {
            for &member in members.iter().chain(lists[other]) {
                let block = listing(workshop, u, set, lists[other]);
                script.extend([Hint::Let(u, member), Hint::At(block), Hint::Member(u, set)]);
            }
        }
    }
}
