//! Laws that bring in a set which the sentence does not name, where it speaks of unions.
//!
//! If y is the union of some members of a, it is that of `{u ∈ a | u ⊆ y}`. And if the union of a is
//! no member of a, then a member that lies in no other falls short of it. The field ⋃⋃r of
//! a relation has the entries of its pairs.

use super::existence::{self, Simplify};
use super::pairs;
use super::script::{Hint, Script};
use super::smallness::Condition;
use super::table::{Bound, Variable};
use super::workshop::Workshop;
use crate::solver::base::{Kind, Literal};
use hered_certs::{FormulaId, Predicate};

/// The promise of a member t of `part` that `whole` lacks.
fn excess(workshop: &mut Workshop, t: Variable, [part, whole]: [Variable; 2]) -> Bound {
    let body = workshop
        .table
        .and([Literal::member(t, part), !&Literal::member(t, whole)]);
    workshop.table.exists(&[t], body)
}

/// The promise of a member u of a that has t.
fn holder(workshop: &mut Workshop, u: Variable, [t, a]: [Variable; 2]) -> Bound {
    let body = workshop
        .table
        .and([Literal::member(t, u), Literal::member(u, a)]);
    workshop.table.exists(&[u], body)
}

/// The promise of a t in just one of y and ⋃a.
fn difference(workshop: &mut Workshop, t: Variable, [y, a]: [Variable; 2]) -> Bound {
    let u = workshop.table.fresh();
    let inside = holder(workshop, u, [t, a]).literal;
    let iff = workshop.table.iff(Literal::member(t, y), inside);
    workshop.table.exists(&[t], !&iff)
}

/// The formula of `y = ⋃a`.
pub fn union(workshop: &mut Workshop) -> Predicate {
    difference(workshop, 2, [0, 1]).literal.predicate
}

/// For a block that asks for some b ⊆ a and speaks of ⋃b: if it has no witness, then a set y has a
/// member in no u ∈ a with u ⊆ y, or is the union of a b that is no witness.
pub fn subfamily(
    workshop: &mut Workshop,
    id: FormulaId,
    union: Predicate,
    simplify: Simplify,
) -> Option<Condition> {
    let entry = &workshop.table.formulas[id];
    let (Kind::Block { value, width: 1 }, arity) = (entry.kind, entry.arity) else {
        return None;
    };
    (workshop.options.format_2 && workshop.contains(Predicate::Formula(id), union)).then_some(())?;
    let (block, body) =
        workshop
            .table
            .open(&Literal::new(value, Predicate::Formula(id), 0..arity))?;
    let (b, conjuncts) = (block.variables[0], workshop.conjuncts(&body));
    let [t, u, any] = [(); 3].map(|()| workshop.table.fresh());
    let a = (0..arity).find(|&a| conjuncts.contains(&!&excess(workshop, u, [b, a]).literal))?;
    // The union is a parameter, or else the sets to try are those that a lacks.
    let y = (0..arity)
        .find(|&y| conjuncts.contains(&!&difference(workshop, t, [y, b]).literal))
        .unwrap_or(any);
    let mut facts = vec![!&block.literal];
    facts.extend((y == any).then(|| !&Literal::member(y, a)));

    let (outside, stray) = (excess(workshop, t, [u, y]), excess(workshop, u, [b, a]));
    let (differs, holder) = (difference(workshop, t, [y, b]), holder(workshop, u, [t, b]));
    let table = &mut workshop.table;
    let fits = [Literal::member(u, a), !&outside.literal];
    let (condition, has_t) = (
        table.and(fits.clone()),
        table.and(fits.into_iter().chain([Literal::member(t, u)])),
    );
    let (iff, part) = (
        table.iff(Literal::member(u, b), condition),
        table.exists(&[u], has_t),
    );
    let members = table.exists(&[u], !&iff);
    let is_set = table.exists(&[b], !&members.literal);
    let uncovered = table.and([Literal::member(t, y), !&part.literal]);
    let uncovered = table.exists(&[t], uncovered);
    let given = [!&stray.literal, !&differs.literal];
    let rest = table.and(conjuncts.into_iter().filter(|it| !given.contains(it)));
    let fails = table.and(given.into_iter().chain([!&rest]));
    let fails = table.exists(&[b], fails);
    facts.push(!&table.or([uncovered.literal.clone(), fails.literal.clone()]));

    let mut script = Script::new();
    existence::use_theorem(workshop, &mut script, &is_set.literal, simplify)?;
    script.extend([
        Hint::Name(is_set),
        Hint::At(block),
        Hint::At(fails),
        Hint::Name(stray),
        Hint::At(members.clone()),
    ]);
    script.extend([
        Hint::Name(differs),
        Hint::Name(holder.clone()),
        Hint::At(members.clone()),
        Hint::At(outside),
    ]);
    script.extend([
        Hint::At(uncovered),
        Hint::Name(part),
        Hint::At(members),
        Hint::At(holder),
    ]);
    Some((facts, script))
}

/// The promise of an s that has x and lies in a member of r, and that of this member.
fn field(workshop: &mut Workshop, [s, p]: [Variable; 2], [x, r]: [Variable; 2]) -> [Bound; 2] {
    let inner = holder(workshop, p, [s, r]);
    let body = workshop
        .table
        .and([Literal::member(x, s), inner.literal.clone()]);
    [workshop.table.exists(&[s], body), inner]
}

/// The formula of `x ∈ ⋃⋃r`.
pub fn double_union(workshop: &mut Workshop) -> Predicate {
    field(workshop, [2, 3], [0, 1])[0].literal.predicate
}

/// What lies two levels below a pair is an entry of it, and each entry of a pair in r is in ⋃⋃r.
pub fn entries(workshop: &mut Workshop) -> [Condition; 3] {
    let [p, x, y, s, t, r] = [(); 6].map(|()| workshop.table.fresh());
    let pair = pairs::pair(workshop, [p, x, y]);
    let members = workshop.table.open(&!&pair).expect("it is a denial").0;
    let lists = [&[x][..], &[x, y]].map(|it| pairs::listing(workshop, t, s, it));
    let at_s = [Hint::Let(members.variables[0], s), Hint::At(members)];
    let is_entry = workshop.table.or([x, y].map(|it| Literal::equal(t, it)));
    let facts = vec![
        pair.clone(),
        Literal::member(s, p),
        Literal::member(t, s),
        !&is_entry,
    ];
    let below = (
        facts,
        at_s.iter()
            .cloned()
            .chain(lists.clone().map(Hint::At))
            .collect(),
    );
    let [first, second] = [x, y].map(|entry| {
        let blocks = field(workshop, [s, p], [entry, r]);
        let facts = vec![!&blocks[0].literal, pair.clone(), Literal::member(p, r)];
        let mut script = vec![
            Hint::Set(s, [x, y][..].into()),
            Hint::Name(lists[1].clone()),
            Hint::Member(t, s),
        ];
        script.extend(at_s.iter().cloned().chain(blocks.map(Hint::At)));
        (facts, script)
    });
    [below, first, second]
}

/// A set with a member has one that lies in no other, since it has no chain of k + 1. So that member
/// is not its union, if the union is no set or no member.
pub fn largest_member(workshop: &mut Workshop) -> [Condition; 2] {
    let [a, x, y, t] = [(); 4].map(|()| workshop.table.fresh());
    let chain = Vec::from_iter(
        [x].into_iter()
            .chain((0..workshop.k).map(|_| workshop.table.fresh())),
    );
    let [differs, other] = [x, y].map(|it| difference(workshop, t, [it, a]));
    let (higher, is_set) = (
        holder(workshop, t, [x, a]),
        workshop.table.exists(&[y], !&other.literal),
    );
    let body = workshop.table.and([
        Literal::member(x, a),
        !&higher.literal,
        differs.literal.clone(),
    ]);
    let falls_short = workshop.table.exists(&[x], body);
    let mut script = Script::new();
    for (place, &link) in chain.iter().enumerate() {
        let at_link = |block: &Bound| block.rename(|it| if it == x { link } else { it });
        script.extend([
            Hint::At(at_link(&falls_short)),
            Hint::At(is_set.rename(|it| if it == y { link } else { it })),
        ]);
        script.extend([
            Hint::Differ(t, [link, y]),
            Hint::At(at_link(&differs)),
            Hint::At(other.clone()),
        ]);
        if let Some(&next) = chain.get(place + 1) {
            script.extend([Hint::Name(at_link(&higher)), Hint::Let(next, t)]);
        }
    }
    script.extend([Hint::Chain(chain[..].into()), Hint::Bound(a, chain.into())]);
    let no_member = workshop
        .table
        .or([Literal::member(y, a), falls_short.literal.clone()]);
    [
        (
            vec![
                !&is_set.literal,
                Literal::member(x, a),
                !&falls_short.literal,
            ],
            script.clone(),
        ),
        (
            vec![!&other.literal, Literal::member(x, a), !&no_member],
            script,
        ),
    ]
}
