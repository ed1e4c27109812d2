//! Lemmas 2.5, 2.8, 2.9 and 3.10, Corollary 2.7, Theorems 2.10 and 3.11, Remark 2.14.

use super::*;
use crate::properties::formula::formulas;
use hered::paper::{Equivalence, Game, Measure, Side, deciding_depth, generic_points};

fn game(k: u32, sets: &Sets, left: &[Set], right: &[Set]) -> Game {
    Game::new(k, sets, left, right, &Limits::new()).unwrap()
}

fn number(sets: &mut Sets, braces: u64) -> Set {
    sets.chain(Set::EMPTY, braces).unwrap()
}

/// A tuple built over a long chain, and another that has the same tc of this depth.
fn twins(sets: &mut Sets, k: u32, depth: u64, recipe: &Recipe) -> [Vec<Set>; 2] {
    let start = [
        Set::EMPTY,
        number(sets, 3 * depth + 9),
        number(sets, depth + 1),
    ];
    let tuple = last(&build(sets, k, &start, recipe), 2);
    let twin = tc(k, depth, sets, &tuple).realise(sets).unwrap();
    [tuple, twin]
}

/// The paper's k^{≤n}.
fn powers(k: u32, n: u32) -> u64 {
    (0..=n).map(|i| u64::from(k).pow(i)).sum()
}

#[test]
fn at_k_1_rank_n_sees_exactly_depth_two_to_the_n_minus_one() {
    /// The n-round game on numbers. A move beyond the largest number by 2^n is as good as any.
    fn duplicator_wins(rounds: u32, a: &mut Vec<u64>, b: &mut Vec<u64>) -> bool {
        let new = a.len() - 1;
        let atoms = |t: &[u64], i: usize| [t[i] == t[new], t[i] + 1 == t[new], t[new] + 1 == t[i]];
        if (0..new).any(|i| atoms(a, i) != atoms(b, i)) {
            return false;
        }
        let answers_all = |a: &mut Vec<u64>, b: &mut Vec<u64>| {
            let moves = |tuple: &[u64]| 0..=tuple.iter().max().unwrap() + (1 << rounds);
            moves(a).all(|c| {
                moves(b).any(|d| {
                    a.push(c);
                    b.push(d);
                    let wins = duplicator_wins(rounds - 1, a, b);
                    (a.pop(), b.pop()) == (Some(c), Some(d)) && wins
                })
            })
        };
        rounds == 0 || (answers_all(a, b) && answers_all(b, a))
    }
    let mut sets = Sets::new();
    let singles = (0..9).map(|x| (3, vec![x], vec![x + 1]));
    let pairs =
        (0..7).flat_map(|d| (0..5).map(move |x| (2, vec![x, x + d], vec![4, 4 + d + x % 2])));
    for (most_rounds, a, b) in singles.chain(pairs) {
        let [left, right] =
            [&a, &b].map(|t| Vec::from_iter(t.iter().map(|&x| number(&mut sets, x))));
        let level = game(1, &sets, &left, &right).equivalence();
        for rounds in 0..=most_rounds {
            let wins = duplicator_wins(rounds, &mut a.clone(), &mut b.clone());
            assert_eq!(
                wins,
                level >= Equivalence::UpTo((1 << rounds) - 1),
                "{rounds} {a:?} {b:?}"
            );
        }
    }
}

#[test]
fn a_move_just_below_the_last_level_follows_the_isomorphism() {
    let mut sets = Sets::new();
    let [a, b, c, d, as_printed] = [
        "{∅}^12",
        "{∅}^20",
        "{{∅}^10, {∅}^9}",
        "{{∅}^18, {∅}^17}",
        "{{∅}^18, {∅}^22}",
    ]
    .map(|text| sets.parse(text).unwrap());
    let reply = game(2, &sets, &[a], &[b]).reply(&mut sets, Side::Left, &[c], &Limits::new());
    let reply = reply.unwrap().unwrap();
    assert_eq!(
        (reply.sets, reply.promised),
        (vec![d], Equivalence::UpTo(1))
    );
    assert_eq!(
        game(2, &sets, &[a, c], &[b, as_printed]).equivalence(),
        Equivalence::UpTo(0)
    );
}

#[test]
fn long_chains_and_wide_sets_are_told_apart() {
    let mut sets = Sets::new();
    let numbers = Vec::from_iter((0..14).map(|i| number(&mut sets, 3 * i)));
    let wide = [13, 14].map(|size| sets.set(numbers[..size].iter().copied()));
    let deep = [3000, 3001].map(|braces| number(&mut sets, braces));
    for ([a, b], level) in [(wide, 0), (deep, 3000)] {
        let game = game(20, &sets, &[a], &[b]);
        assert_eq!(game.equivalence(), Equivalence::UpTo(level));
        let (text, side) = game.distinguishing_formula(&sets).unwrap().unwrap();
        assert_eq!(side, Side::Right);
        assert_eq!(
            text.to_string().matches("exists").count(),
            if level == 0 { 14 } else { 3001 }
        );
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_formula_tells_unequal_tuples_apart(k in 0..4u32, l in 1..4usize, pair in [recipes(8), recipes(8)]) {
        let mut sets = Sets::new();
        let [a, b] = pair.map(|recipe| last(&build(&mut sets, k, &[Set::EMPTY], &recipe), l));
        let game = game(k, &sets, &a, &b);
        for n in 0..10 {
            let is_equivalent = tc(k, n, &sets, &a).is_isomorphic(&tc(k, n, &sets, &b));
            prop_assert_eq!(is_equivalent, game.equivalence() >= Equivalence::UpTo(n));
        }
        let formula = game.distinguishing_formula(&sets).unwrap();
        prop_assert_eq!(formula.is_none(), a == b);
        if let Some((text, side)) = formula {
            let truths = [&a, &b].map(|tuple| holds(&text.to_formula().unwrap(), &sets, tuple));
            prop_assert_eq!(truths, [side == Side::Left, side == Side::Right], "{}", &text);
            let n = (0..).find(|&n| game.equivalence() < Equivalence::UpTo(n)).unwrap();
            prop_assert!(text.to_string().matches("exists").count() as u64 <= l as u64 * (powers(k, n as u32) - 1));
        }
    }

    #[test]
    fn generic_points_are_far_from_everything(n in 0..4u64, recipe in recipes(8)) {
        let mut sets = Sets::new();
        let tuple = last(&build(&mut sets, 3, &[Set::EMPTY], &recipe), 3);
        let points = generic_points(&mut sets, &tuple, n, 4).unwrap();
        let closure = sets.closure(&tuple);
        prop_assert!(points.iter().all(|point| !closure.contains(point)));
        // Only if no point is among the n levels below another are all these nodes different.
        prop_assert_eq!(tc(3, n, &sets, &points[1..]).nodes().len() as u64, 3 * (n + 1));
        prop_assert!(sets.height(points[1]) - sets.height(points[0]) > n as u32);
    }

    #[test]
    fn the_reply_keeps_the_promised_equivalence(
        (k, n) in prop::sample::select(&[(1, 1), (1, 2), (1, 4), (2, 1), (2, 2), (2, 3), (3, 1), (3, 2)][..]),
        q in 1..4usize,
        side in prop::sample::select(&[Side::Left, Side::Right][..]),
        (position, spoiler, below) in (recipes(6), recipes(6), prop::collection::vec(0..999usize, 3)),
    ) {
        let mut sets = Sets::new();
        let [left, right] = twins(&mut sets, k, q as u64 * powers(k, n) + u64::from(n), &position);
        let game = game(k, &sets, &left, &right);
        let (a, b) = if side == Side::Left { (left, right) } else { (right, left) };
        // Spoiler builds on sets below the tuple, most of them around its level n.
        let closure = sets.closure(&a);
        let descend = |&way: &usize| {
            let step = |set, _| *sets.members(set).get(way / 7 % k as usize).or(sets.members(set).first()).unwrap_or(&set);
            if way % 5 == 0 { closure[way % closure.len()] } else { (0..way % 7).fold(a[way % 2], step) }
        };
        let start = Vec::from_iter(below.iter().map(descend));
        let moves = last(&build(&mut sets, k, &start, &spoiler), q);
        let reply = game.reply(&mut sets, side, &moves, &Limits::new()).unwrap().unwrap();
        prop_assert!(reply.promised >= Equivalence::UpTo(u64::from(n) - 1));
        let after = self::game(k, &sets, &[a, moves].concat(), &[b, reply.sets].concat());
        prop_assert!(after.equivalence() >= reply.promised);
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn equivalent_tuples_satisfy_the_same_formulas(k in 1..3u32, formula in formulas(3, false), recipe in recipes(4)) {
        let formula: Formula = formula.text(&variables(2), variable).parse().unwrap();
        let whole = Measure::of(formula.clone().into_sentence().as_formula());
        let rank = whole.rank() - formula.free_variables().len() as u64;
        let depth = deciding_depth(k, rank, 1).to_u64().filter(|&depth| depth < 30);
        prop_assume!(depth.is_some());
        let mut sets = Sets::new();
        let [a, b] = twins(&mut sets, k, depth.unwrap(), &recipe);
        prop_assert_eq!(decided(&formula, k, &sets, &a), decided(&formula, k, &sets, &b));
    }
}
