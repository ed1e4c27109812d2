//! Class terms against their meaning, computed directly.

use super::{holds, seeded, sentence};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// A finite class of sets of H_k. It is a set itself if it has at most k members.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Class(BTreeSet<Class>);

#[derive(Clone, Debug)]
enum Term {
    List(Vec<Term>),
    Unary(&'static str, Box<Term>),
    Binary(&'static str, Box<Term>, Box<Term>),
}

fn list(members: impl IntoIterator<Item = Class>, k: usize) -> Class {
    Class(
        members
            .into_iter()
            .filter(|class| class.0.len() <= k)
            .collect(),
    )
}

fn subsets(class: &Class) -> Vec<Class> {
    let mut subsets = vec![Class::default()];
    for member in &class.0 {
        let mut more = subsets.clone();
        more.iter_mut()
            .for_each(|subset| _ = subset.0.insert(member.clone()));
        subsets.extend(more);
    }
    subsets
}

impl Term {
    fn text(&self) -> String {
        match self {
            Term::List(terms) => format!(
                "{{{}}}",
                Vec::from_iter(terms.iter().map(Term::text)).join(", ")
            ),
            Term::Unary(pattern, a) => pattern.replace('A', &a.text()),
            Term::Binary(pattern, a, b) => pattern.replace('A', &a.text()).replace('B', &b.text()),
        }
    }

    fn value(&self, k: usize) -> Class {
        match self {
            Term::List(terms) => list(terms.iter().map(|term| term.value(k)), k),
            Term::Unary("⋃A", a) => {
                Class(a.value(k).0.into_iter().flat_map(|set| set.0).collect())
            }
            Term::Unary("𝒫A", a) => list(subsets(&a.value(k)), k),
            Term::Unary(_, a) => Class(&a.value(k).0 | &list([a.value(k)], k).0),
            Term::Binary(pattern, a, b) => {
                let (a, b) = (a.value(k), b.value(k));
                match *pattern {
                    "(A ∪ B)" => Class(&a.0 | &b.0),
                    "(A ∩ B)" | "{t ∈ A | t ∈ B}" => Class(&a.0 & &b.0),
                    "(A ∖ B)" => Class(&a.0 - &b.0),
                    "(A ∩ ⋂B)" => Class(b.0.iter().fold(a.0, |common, set| &common & &set.0)),
                    _ => list([list([a.clone()], k), list([a, b], k)], k),
                }
            }
        }
    }
}

fn terms() -> impl Strategy<Value = Term> {
    Just(Term::List(Vec::new())).prop_recursive(3, 8, 3, |term| {
        let unary = prop::sample::select(&["⋃A", "𝒫A", "next(A)"][..]);
        let binary = &[
            "(A ∪ B)",
            "(A ∩ B)",
            "(A ∖ B)",
            "{t ∈ A | t ∈ B}",
            "(A ∩ ⋂B)",
            "⟨A, B⟩",
        ];
        prop_oneof![
            2 => prop::collection::vec(term.clone(), 1..4).prop_map(Term::List),
            1 => (unary, term.clone()).prop_map(|(op, a)| Term::Unary(op, a.into())),
            2 => (prop::sample::select(&binary[..]), term.clone(), term)
                .prop_map(|(op, a, b)| Term::Binary(op, a.into(), b.into())),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn relations_between_terms_mean_what_the_manual_says(a in terms(), b in terms(), k in 1..3_u32) {
        let (left, right) = (a.value(k as usize), b.value(k as usize));
        for (relation, truth) in [
            ("∈", right.0.contains(&left)),
            ("=", left == right),
            ("⊆", left.0.is_subset(&right.0)),
            ("⊋", left.0.is_superset(&right.0) && left != right),
        ] {
            let text = format!("def next(a) := a ∪ {{a}}; {} {relation} {}", a.text(), b.text());
            prop_assert_eq!(holds(&sentence(&text), k), truth, "{}", text);
        }
    }
}

#[test]
fn a_class_has_members_even_where_it_is_no_set() {
    for (text, at_2, at_3) in [
        ("∀a,b,c (c ∈ {a, b, c})", true, true),
        ("∀a,b,c ∃y (y = {a, b, c})", false, true),
        ("∀a,b,c ({a, b, c} ∈ {{a, b, c}})", false, true),
        ("⋂∅ = {t | ⊤} ∧ ⋂∅ ∉ {t | ⊤}", true, true),
    ] {
        assert_eq!(
            [2, 3].map(|k| holds(&sentence(text), k)),
            [at_2, at_3],
            "{text}"
        );
    }
}
