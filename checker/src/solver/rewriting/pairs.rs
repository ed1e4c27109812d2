//! Kuratowski pairs as a free constructor: equal pairs have equal entries, and none is empty.
//!
//! `p = ⟨x, y⟩` has one formula, which the rules never take apart.

use super::script::{Hint, Script, correspond, variables_of};
use super::table::{Bound, Variable};
use super::workshop::{Question, Workshop};
use crate::solver::base::{Literal, Tuple};

/// `s = {x}` or `s = {x, y}`, as the denial of a block that binds `u`.
pub fn listing(workshop: &mut Workshop, u: Variable, s: Variable, members: &[Variable]) -> Bound {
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
