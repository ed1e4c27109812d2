//! The printed sentence says what the table says, whatever the labels are.

use crate::script::assemble;
use hered_certs::{Shape, Statement};
use hered_verify::{Condition, Place, Rejection, print_sentence};
use std::collections::BTreeSet;

/// The last formula must be named S.
fn statement(formulas: &str) -> Statement {
    let lines: String = formulas
        .split(';')
        .map(|line| format!("formula {}\n", line.trim()))
        .collect();
    assemble(&(lines + "sentence S")).certificate.statement
}

fn printed(formulas: &str) -> String {
    print_sentence(&statement(formulas)).unwrap()
}

fn labelled(label: &str) -> String {
    let mut statement = statement("S = exists x: x = x");
    let Shape::Exists(block) = &mut statement.formulas[0].shape else {
        unreachable!()
    };
    block.names[0] = label.into();
    print_sentence(&statement).unwrap()
}

#[test]
fn operands_are_bracketed() {
    let text = printed(
        "T = and; F = or; E a = exists y: a !in y; O a b = or a = b, b != a, !F;
         A a b = and O b a, E a, T; I a b = implies A a b, !E b; J a b = implies a in b, I a b;
         B a b = iff J a b, b in a; C a b = iff a in b, B a b; S = forall x z: C x z",
    );
    let implication =
        "((z = x | x != z | ~false) & (exists y. x notin y) & true) -> ~(exists y. z notin y)";
    assert_eq!(
        text,
        format!("forall x z. x in z <-> ((x in z -> ({implication})) <-> z in x)")
    );
}

#[test]
fn a_negated_sentence_keeps_its_sign() {
    let script = "formula S = forall x: x in x\nsentence !S";
    let text = print_sentence(&assemble(script).certificate.statement);
    assert_eq!(text.unwrap(), "~(forall x. x in x)");
}

#[test]
fn what_a_reader_would_merge_is_defined() {
    assert_eq!(
        printed("I x = forall y: x in y; S = forall x: I x"),
        "def phi0(v1) := forall y. v1 in y;\nforall x. phi0(x)"
    );
    assert_eq!(
        printed("T = and; Two = and T, T; S = and Two, T"),
        "def phi1 := true & true;\nphi1 & true"
    );
    assert_eq!(
        printed("F = or; Two = or F, F; S = or !Two, F"),
        "~(false | false) | false"
    );
}

#[test]
fn repeated_arguments_are_kept_by_a_definition() {
    assert_eq!(
        printed("O a b = or a in b, b in a; S = exists x: !O x x"),
        "def phi0(v1, v2) := v1 in v2 | v2 in v1;\nexists x. ~phi0(x, x)"
    );
}

#[test]
fn a_double_negation_stays_in_one_piece() {
    let twice = "N a b = and a !in b";
    assert_eq!(
        printed(&format!("{twice}; S = exists x y: !N x y")),
        "exists x y. ~(x notin y)"
    );
    let definition = "def phi0(v1, v2) := ~(v1 notin v2);\nexists x.";
    assert_eq!(
        printed(&format!("{twice}; S = exists x: !N x x")),
        format!("{definition} phi0(x, x)")
    );
    assert_eq!(
        printed(&format!("{twice}; S = exists x: N x x")),
        format!("{definition} ~phi0(x, x)")
    );
}

#[test]
fn only_large_shared_formulas_are_defined() {
    let definitions = |atoms, uses| {
        let (atoms, uses) = ("x in x, ".repeat(atoms), "E, ".repeat(uses));
        let formulas = format!("O x = or {atoms}; E = exists x: O x; S = and {uses}");
        printed(&formulas).matches("def ").count()
    };
    // The block counts one for its variable, one for its argument, and two for each atom.
    assert_eq!(
        [definitions(19, 2), definitions(20, 2), definitions(20, 1)],
        [0, 1, 0]
    );
}

#[test]
fn doubling_definitions_print_shared() {
    let doubled = |times: usize| {
        let doubles = (0..times).map(|i| format!("D{} = iff D{i}, D{i};", i + 1));
        let doubles = String::from_iter(doubles);
        printed(&format!("D0 = and; {doubles} S = or D{times}, D0"))
    };
    for times in [12, 200] {
        assert!(doubled(times).len() < 400 + 35 * times);
    }
    assert!(doubled(200).ends_with("def phi199 := phi198 <-> phi198;\n(phi199 <-> phi199) | true"));
}

#[test]
fn unused_formulas_are_not_printed() {
    assert_eq!(
        printed("O a b = or a in b; U = exists x: O x x; S = and"),
        "true"
    );
}

#[test]
fn a_block_without_variables_is_its_body() {
    assert_eq!(printed("T = and; S = forall : T"), "true");
}

#[test]
fn no_variable_hides_another() {
    assert_eq!(
        printed("I a = exists x: a in x; S = forall x: I x"),
        "forall x. exists v1. x in v1"
    );
    assert_eq!(
        printed("S = forall v1 x x: @1 in @2"),
        "forall v1 x v2. x in v2"
    );
    assert_eq!(
        printed("I a = exists v1: a in v1; S = forall ?: I ?"),
        "forall v1. exists v2. v1 in v2"
    );
}

#[test]
fn a_name_is_free_again_after_its_scope() {
    assert_eq!(
        printed("E = exists t: t in t; S = and E, E"),
        "(exists t. t in t) & (exists t. t in t)"
    );
}

#[test]
fn plain_labels_are_kept() {
    for label in [
        "x",
        "X12",
        "x_0",
        "y''",
        "a1'",
        "element",
        "abcdefghijklmnop",
    ] {
        assert_eq!(
            labelled(label),
            format!("exists {label}. {label} = {label}")
        );
    }
}

#[test]
fn words_in_one_block_make_no_phrase() {
    assert_eq!(
        printed("S = exists distinct x y: x = y"),
        "exists distinct, x, y. x = y"
    );
    assert_eq!(
        printed("S = forall x at most: x = x"),
        "forall x, at, most. x = x"
    );
    assert_eq!(
        printed("S = forall x_1 y' z2: z2 = z2"),
        "forall x_1 y' z2. z2 = z2"
    );
}

#[test]
fn labels_cannot_forge_text() {
    let keywords = [
        "in", "NotIn", "TRUE", "forall", "exists1", "def", "phi0", "Verified", "no", "Unique",
    ];
    let symbols = [
        "",
        "1",
        "'",
        "x y",
        "x. true | y",
        "x\ndigest: 0",
        "x#",
        "x\"",
        "\x1b[2K",
    ];
    let lookalikes = [
        "\u{445}",
        "x\u{200b}",
        "\u{202e}x",
        "in_1",
        "abcdefghijklmnopq",
    ];
    for label in keywords.iter().chain(&symbols).chain(&lookalikes) {
        assert_eq!(labelled(label), "exists v1. v1 = v1", "{label:?}");
    }
}

#[test]
fn a_malformed_statement_is_not_printed() {
    let rejection = Rejection::Invalid(Place::Formula(0), Condition::NoSuchFormula);
    assert_eq!(print_sentence(&statement("S = and S")), Err(rejection));
}

#[test]
fn the_specification_lists_just_the_reserved_words() {
    let between = |text: &'static str, start, end| {
        let words = text.split_once(start).unwrap().1.split_once(end).unwrap().0;
        BTreeSet::from_iter(words.split_whitespace().filter(|word| *word != "\\"))
    };
    let specification = include_str!("../../../spec/language.md");
    let listed = between(specification, "```reserved", "```");
    for word in &listed {
        assert_eq!(labelled(word), "exists v1. v1 = v1", "{word}");
    }
    let source = include_str!("../../src/names.rs");
    let keywords = between(source, "KEYWORDS: &str = \"", "\"");
    assert!(keywords.is_subset(&listed) && listed.contains("phi"));
}
