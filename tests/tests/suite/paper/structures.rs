//! Definition 3.3, Lemmas 2.4, 2.6, 3.4 and 3.7.

use super::*;
use hered::paper::{Condition, Description, Language, Node};
use std::collections::BTreeSet;

const SMALL: [(u32, u64, usize); 9] = [
    (0, 2, 2),
    (1, 0, 3),
    (1, 2, 2),
    (2, 0, 3),
    (2, 1, 1),
    (3, 1, 1),
    (2, 2, 1),
    (1, 1, 3),
    (2, 3, 0),
];

fn structure(text: &str) -> TcStructure {
    let graph: Description = text.parse().unwrap();
    graph
        .recognise(graph.k().unwrap(), graph.depth().unwrap())
        .unwrap()
}

/// The least relabelling of a structure's tuple and edges, by trying every permutation.
fn canonical(structure: &TcStructure) -> (Vec<usize>, BTreeSet<(usize, usize)>) {
    let size = structure.nodes().len();
    let relabel = |mut code: usize| {
        let mut unused: Vec<usize> = (0..size).collect();
        let pick = |left: usize| {
            let label = unused.remove(code % left);
            code /= left;
            label
        };
        let labels: Vec<usize> = (1..=size).rev().map(pick).collect();
        let label = |node: &Node| labels[node.index()];
        let edges = |u| {
            structure
                .members(u)
                .iter()
                .map(move |v| (label(&u), label(v)))
        };
        (
            structure.tuple().iter().map(label).collect(),
            structure.nodes().flat_map(edges).collect(),
        )
    };
    (0..(1..=size).product()).map(relabel).min().unwrap()
}

#[test]
fn the_counts_are_right() {
    let counts = [
        (2, 1, 1),
        (3, 1, 1),
        (2, 0, 3),
        (1, 2, 2),
        (0, 9, 4),
        (1, 40, 1),
        (5, 5, 0),
    ];
    assert_eq!(
        counts.map(|(k, m, l)| all(k, m, l).len()),
        [4, 10, 35, 26, 1, 41, 1]
    );
    // One node above any acyclic graph on at most 5 nodes: 1 + 1 + 2 + 6 + 31 + 302 of these.
    assert_eq!(all(5, 1, 1).len(), 343);
}

#[test]
fn the_enumeration_has_each_graph_that_meets_the_definition_once() {
    for (k, m, tuples) in [
        (2, 2, &["0"][..]),
        (3, 1, &["0"]),
        (2, 1, &["0 0", "0 1"]),
        (1, 1, &["0 0", "0 1"]),
    ] {
        let mut expected = BTreeSet::new();
        for (tuple, edges) in tuples
            .iter()
            .flat_map(|tuple| (0..1 << 12).map(move |edges| (tuple, edges)))
        {
            let mut text = format!("tuple = {tuple}");
            for u in 0..4 {
                let members = (0..3).filter(|i| edges >> (3 * u + i) & 1 == 1);
                let members: String = members.map(|i| format!(" {}", (u + 1 + i) % 4)).collect();
                if !members.is_empty() {
                    text += &format!("; {u} ->{members}");
                }
            }
            expected.extend(
                text.parse::<Description>()
                    .unwrap()
                    .recognise(k, m)
                    .iter()
                    .map(canonical),
            );
        }
        let listed = all(k, m, tuples[0].split(' ').count());
        let mut listed: Vec<_> = listed
            .iter()
            .filter(|t| t.nodes().len() <= 4)
            .map(canonical)
            .collect();
        listed.sort();
        assert_eq!(listed, Vec::from_iter(expected), "{k} {m}");
    }
}

#[test]
fn realise_then_tc_gives_the_structure_back() {
    for (k, m, l) in SMALL.into_iter().chain([(2, 1, 2), (4, 1, 1)]) {
        for structure in all(k, m, l) {
            let mut sets = Sets::new();
            let tuple = structure.realise(&mut sets).unwrap();
            assert!(
                tc(k, m, &sets, &tuple).is_isomorphic(&structure),
                "{structure}"
            );
        }
    }
}

#[test]
fn a_large_symmetric_structure_is_realised() {
    let tree = (1..128).map(|u| format!("; {u} -> {} {}", 2 * u, 2 * u + 1));
    let tree = structure(&format!(
        "k = 2; m = 7; tuple = 1{}",
        String::from_iter(tree)
    ));
    let mut sets = Sets::new();
    let tuple = tree.realise(&mut sets).unwrap();
    assert!(tc(2, 7, &sets, &tuple).is_isomorphic(&tree));
}

#[test]
fn isomorphism_sees_what_colours_do_not() {
    // Six sets of two points each, as one hexagon or as two triangles.
    let pairs = |next: [usize; 6]| {
        let pairs = (0..6).map(|i| format!("; e{i} -> v{i} v{}", next[i]));
        structure(&format!(
            "k = 6; m = 2; tuple = a; a -> e0 e1 e2 e3 e4 e5{}",
            String::from_iter(pairs)
        ))
    };
    let hexagon = pairs([1, 2, 3, 4, 5, 0]);
    assert!(hexagon.is_isomorphic(&pairs([3, 5, 4, 1, 0, 2])));
    assert!(!hexagon.is_isomorphic(&pairs([1, 2, 0, 4, 5, 3])));
}

#[test]
fn a_defining_formula_holds_of_exactly_its_structure() {
    for (k, m, l) in SMALL {
        let mut sets = Sets::new();
        let structures = all(k, m, l);
        let step = 1 + structures.len() / 40;
        let tuples: Vec<_> = structures
            .iter()
            .map(|t| t.realise(&mut sets).unwrap())
            .collect();
        for (place, structure) in structures.iter().enumerate().step_by(step) {
            for language in [Language::Membership, Language::Expanded] {
                let text = structure.defining_formula(language).unwrap().to_string();
                let formula = text.parse().unwrap();
                assert!(
                    language == Language::Expanded || !text.contains('{'),
                    "{text}"
                );
                assert!(
                    language == Language::Membership || !text.contains('~'),
                    "{text}"
                );
                for (other, tuple) in tuples.iter().enumerate() {
                    assert_eq!(holds(&formula, &sets, tuple), other == place, "{text}");
                }
            }
        }
    }
}

#[test]
fn the_defining_formulas_cover_all_tuples() {
    for (k, m, l) in [(2, 1, 1), (3, 1, 1), (1, 2, 2), (2, 0, 3)] {
        for language in [Language::Membership, Language::Expanded] {
            let formula =
                |t: &TcStructure| t.defining_formula(language).unwrap().to_formula().unwrap();
            let some = Formula::or(all(k, m, l).iter().map(formula));
            assert!(verdict(&some.into_sentence(), k), "{k} {m} {l}");
        }
    }
}

#[test]
fn each_condition_is_named() {
    for (text, condition) in [
        ("tuple = a; a -> a", Condition::Acyclic),
        ("tuple = a; a -> b c; b -> c; c -> b", Condition::Acyclic),
        ("tuple = a; a -> b c d", Condition::OutDegree),
        ("tuple = a; a -> b; b -> c", Condition::Reachable),
        ("tuple = a; b ->", Condition::Reachable),
        ("tuple = a b", Condition::Extensional),
        (
            "tuple = a b; a -> c d; b -> e; e -> c d",
            Condition::Extensional,
        ),
    ] {
        let violation = text
            .parse::<Description>()
            .unwrap()
            .recognise(2, 1)
            .unwrap_err();
        assert_eq!(violation.condition(), condition, "{text}");
    }
}

#[test]
fn incompatible_structures_name_the_condition() {
    let first = structure("k = 2; m = 1; tuple = a; a -> b");
    for (text, condition) in [
        ("k = 2; m = 1; tuple = b; b -> c", None),
        ("k = 2; m = 0; tuple = c b; c -> b", None),
        (
            "k = 2; m = 1; tuple = c; c -> b",
            Some(Condition::Extensional),
        ),
        (
            "k = 2; m = 1; tuple = a; a -> c",
            Some(Condition::Agreement),
        ),
        ("k = 2; m = 0; tuple = a b", Some(Condition::Agreement)),
        ("k = 3; m = 0; tuple = a", Some(Condition::Agreement)),
    ] {
        let second = structure(text);
        for answer in [first.compatible(&second), second.compatible(&first)] {
            assert_eq!(
                answer.err().map(|violation| violation.condition()),
                condition,
                "{text}"
            );
        }
    }
    let chain = |nodes: [&str; 3]| {
        structure(&format!(
            "k = 2; m = 0; tuple = {0} {1} {2}; {0} -> {1}; {1} -> {2}",
            nodes[0], nodes[1], nodes[2]
        ))
    };
    let cycle = chain(["a", "b", "c"]).compatible(&chain(["c", "d", "a"]));
    assert_eq!(cycle.unwrap_err().condition(), Condition::Acyclic);
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn tc_of_sets_is_a_structure_of_bounded_size(k in 0..4u32, m in 0..5u64, l in 0..4usize, recipe in recipes(9)) {
        let mut sets = Sets::new();
        let tuple = last(&build(&mut sets, k, &[Set::EMPTY], &recipe), l);
        let levels = tc(k, m, &sets, &tuple);
        let most: usize = (0..=m as u32).map(|i| k.pow(i) as usize).sum();
        prop_assert!(levels.nodes().len() <= l * most);
        for text in [format!("{levels}"), format!("{levels:#}"), serde_json::to_string(&levels).unwrap()] {
            prop_assert!(structure(&text).is_isomorphic(&levels), "{}", text);
        }
        let again = levels.realise(&mut sets).unwrap();
        prop_assert!(tc(k, m, &sets, &again).is_isomorphic(&levels));
    }

    #[test]
    fn restriction_gives_the_lower_levels(k in 1..4u32, m in 0..5u64, lower in 0..5u64, recipe in recipes(9)) {
        let mut sets = Sets::new();
        let tuple = last(&build(&mut sets, k, &[Set::EMPTY], &recipe), 3);
        // Another tuple with the same tc_m, so that this is Lemma 2.4 as well.
        let twin = tc(k, m, &sets, &tuple).realise(&mut sets).unwrap();
        let part = tc(k, m, &sets, &twin).restrict(lower, &[2, 0]);
        prop_assert_eq!(part.is_some(), lower <= m);
        prop_assert!(part.is_none_or(|part| part.is_isomorphic(&tc(k, lower, &sets, &[tuple[2], tuple[0]]))));
    }

    #[test]
    fn structures_of_sets_in_one_model_are_compatible(k in 1..4u32, depths in [0..4u64, 0..4u64], recipe in recipes(9)) {
        let mut sets = Sets::new();
        let tuple = last(&build(&mut sets, k, &[Set::EMPTY], &recipe), 4);
        let (first, second) = (tc(k, depths[0], &sets, &tuple[..2]), tc(k, depths[1], &sets, &tuple[2..]));
        prop_assert_eq!(first.compatible(&second), Ok(()));
    }

    #[test]
    fn a_defining_formula_holds_of_exactly_the_equivalent_tuples(k in 1..4u32, m in 0..3u64, l in 1..3usize, pair in [recipes(7), recipes(7)]) {
        let mut sets = Sets::new();
        let [a, b] = pair.map(|recipe| last(&build(&mut sets, k, &[Set::EMPTY], &recipe), l));
        let structure = tc(k, m, &sets, &a);
        for language in [Language::Membership, Language::Expanded] {
            let formula = structure.defining_formula(language).unwrap().to_formula().unwrap();
            prop_assert!(holds(&formula, &sets, &a));
            prop_assert_eq!(holds(&formula, &sets, &b), structure.is_isomorphic(&tc(k, m, &sets, &b)));
        }
    }
}
