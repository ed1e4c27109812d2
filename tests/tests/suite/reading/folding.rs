//! Folded text reads back as the formula that it stands for.

use super::printing::{CONNECTIVES, fill, grow};
use super::{seeded, sentence};
use hered::Formula;
use hered_certs::{Part, Predicate, Shape, Statement};
use proptest::prelude::*;
use proptest::sample::select;
use std::collections::HashMap;

/// Most are names that the definitions of the vocabulary bind too.
const NAMES: &[&str] = &["x", "y", "f", "t", "p", "R", "z"];

#[rustfmt::skip]
const TERMS: &[&str] = &[
    "∅", "2", "V", "On", "{#}", "{#, #}", "{#}^4", "⟨#, #⟩", "(# ∪ #)", "(# ∩ #)", "(# ∖ #)",
    "(# × #)", "(# △ #)", "(# ∘ #)", "(# ↾ #)", "⋃(#)", "⋂(#)", "𝒫(#)", "dom(#)", "ran(#)", "fld(#)",
    "(#)⁻¹", "(#)⁺", "image(#, #)", "value(#, #)", "tc_2(#)", "{@ | @ ∉ #}", "{@ ∈ # | @ ⊆ #}",
    "(⋃_{@ ∈ #} (@ ∩ #))", "{⟨r, s⟩ | r ∈ s ∧ s ⊆ x}",
];

#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "# ∈ #", "# = #", "# ⊆ #", "# ⊊ #", "# ≈ #", "# ≼ #", "Rel(#)", "Fun(#)", "Inj(#)", "Ord(#)",
    "Trans(#)", "maps(#, #, x)", "card(#) ≥ 2", "card(#) = 1", "card(#) ≤ 9", "rank(#) ≤ 2",
    "(∃^{≥2}w (w ∉ #))", "⊤",
];

/// A formula without its sharing, and without the grouping of ∧, ∨ and like quantifiers. Variables
/// are numbered by the depth of their quantifiers.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Tree {
    Atom(Predicate, Vec<usize>),
    Operator(char, Vec<usize>),
}

/// Equal trees get one number.
#[derive(Default)]
struct Trees(Vec<Tree>, HashMap<Tree, usize>);

impl Trees {
    fn add(&mut self, tree: Tree) -> usize {
        *self.1.entry(tree).or_insert_with_key(|tree| {
            self.0.push(tree.clone());
            self.0.len() - 1
        })
    }

    fn of(&mut self, formula: Formula) -> usize {
        let statement = formula.into_sentence().statement(2);
        self.part(&statement, &statement.sentence, &[], 0)
    }

    fn part(&mut self, statement: &Statement, part: &Part, scope: &[usize], depth: usize) -> usize {
        let mut scope = Vec::from_iter(part.arguments.iter().map(|slot| scope[slot.0 as usize]));
        let positive = match part.predicate {
            Predicate::Formula(id) => {
                let shape = &statement.formulas[id.0 as usize].shape;
                let inner = depth + shape.bound().len();
                scope.extend(depth..inner);
                let parts = shape.parts().iter();
                let parts = parts.map(|part| self.part(statement, part, &scope, inner));
                let parts = parts.collect();
                self.operator(shape, parts)
            }
            atom => self.add(Tree::Atom(atom, scope)),
        };
        match part.negated {
            true => self.add(Tree::Operator('¬', vec![positive])),
            false => positive,
        }
    }

    fn operator(&mut self, shape: &Shape, parts: Vec<usize>) -> usize {
        let sign = match shape {
            Shape::And(_) => '∧',
            Shape::Or(_) => '∨',
            Shape::Implies(_) => return self.add(Tree::Operator('→', parts)),
            Shape::Iff(_) => return self.add(Tree::Operator('↔', parts)),
            Shape::Forall(block) | Shape::Exists(block) => {
                let sign = if matches!(shape, Shape::Forall(_)) {
                    '∀'
                } else {
                    '∃'
                };
                let bind = |body, _| self.add(Tree::Operator(sign, vec![body]));
                return block.names.iter().fold(parts[0], bind);
            }
        };
        let flat = parts.into_iter().flat_map(|part| match &self.0[part] {
            Tree::Operator(inner, more) if *inner == sign && !more.is_empty() => more.clone(),
            _ => vec![part],
        });
        match Vec::from_iter(flat) {
            one if one.len() == 1 => one[0],
            all => self.add(Tree::Operator(sign, all)),
        }
    }
}

#[track_caller]
fn assert_reads_back(formula: &Formula) {
    let folded = formula.to_folded_text();
    let again: Formula = folded
        .parse()
        .unwrap_or_else(|error| panic!("{folded}\n{error}"));
    assert_eq!(again.free_variables(), formula.free_variables(), "{folded}");
    let mut trees = Trees::default();
    assert!(
        trees.of(again) == trees.of(formula.clone()),
        "{folded} is not {formula}"
    );
}

fn formulas() -> impl Strategy<Value = String> {
    let term = grow(select(NAMES).prop_map(String::from), 2, TERMS, NAMES);
    let atom = (select(ATOMS), prop::collection::vec(term, 2));
    grow(
        atom.prop_map(|(pattern, terms)| fill(pattern, &terms)),
        2,
        CONNECTIVES,
        NAMES,
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_folded_formula_reads_back(text in formulas()) {
        let formula: Formula = text.parse().unwrap();
        assert_reads_back(&formula);
        assert_reads_back(formula.into_sentence().as_formula());
    }
}

#[test]
fn every_term_reads_back_in_every_phrase() {
    let filled = |pattern: &str, pieces: [&str; 2]| {
        fill(&pattern.replace('@', "v"), &pieces.map(String::from))
    };
    let is_open = |it: &&&str| it.contains('#');
    let outer = TERMS
        .iter()
        .filter(is_open)
        .map(|term| format!("z = {term}"));
    for phrase in outer.chain(ATOMS.iter().map(|&atom| atom.into())) {
        for term in TERMS.iter().map(|term| filled(term, ["a", "b"])) {
            let both = [[&term, "c"], ["c", &term]].map(|pieces| filled(&phrase, pieces));
            assert_reads_back(
                sentence(&format!("∀a,b,c,x,z ({} ∨ {})", both[0], both[1])).as_formula(),
            );
        }
    }
}

#[test]
fn a_textbook_sentence_folds_to_itself() {
    for text in [
        "¬∃a,f (Fun(f) ∧ dom f = a ∧ 𝒫a ⊆ ran f)",
        "∀r,s ((r ∘ s)⁻¹ = s⁻¹ ∘ r⁻¹)",
        "∀a,b ∃c (c = a × b)",
        "∀a,b (a ≼ b ∧ b ≼ a → a ≈ b)",
        "∀x (Ord(x) → Ord(x⁺))",
        "∀x (Ord(x) → x ⊆ On)",
        "∀a (|a| ≤ 2)",
        "∃x (x = 3)",
        "∀f,a (f[a] = ran(f ↾ a))",
    ] {
        assert_eq!(sentence(text).to_folded_text(), text);
    }
}

#[test]
fn folding_goes_by_structure_and_not_by_names() {
    let own = "def first(r) := {u | ∃v (⟨u, v⟩ ∈ r)}; ∀r (first(r) ⊆ r)";
    assert_eq!(sentence(own).to_folded_text(), "∀r (dom r ⊆ r)");
    let swapped = "def dom(r) := {u | ∃v (⟨v, u⟩ ∈ r)}; ∀r (dom(r) ⊆ r)";
    assert_eq!(sentence(swapped).to_folded_text(), "∀r (ran r ⊆ r)");
}

#[test]
fn a_variable_does_not_hide_a_word() {
    let in_domain = "∃y (⟨x, y⟩ ∈ dom)";
    for text in [
        format!("∀dom, x {in_domain}"),
        format!("x = dom → {in_domain}"),
    ] {
        assert_reads_back(&text.parse().unwrap());
    }
}
