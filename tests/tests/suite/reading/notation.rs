//! Ways to write one sentence have one digest.

use super::{digest, holds, sentence};
use hered::{Axiom, Formula, Notation};

#[track_caller]
fn same(core: &str, others: &[&str]) {
    for other in others {
        assert_eq!(
            digest(other),
            digest(core),
            "{other}\nis {}",
            sentence(other)
        );
    }
}

#[test]
fn quantifiers_in_every_dress() {
    same(
        "forall x y. exists z. x in z & y in z",
        &[
            "forall a. forall b. (exists c. ((a in c) & (b in c))) # a comment",
            "∀x∀y∃z(x∈z∧y∈z)",
            "∀x,y ∃z [x ∈ z ∧ y ∈ z].",
            "(∀x)(∀y)(∃z)(x ∈ z & y ∈ z)",
            "(∀x, y)[∃z]: z ∋ x and z ∋ y",
            "∀ x y, ∃ z, x ∈ z ∧ y ∈ z -- Lean",
            "∀ x y : ZFSet, ∃ z : ZFSet, x ∈ z ∧ y ∈ z",
            "(* Coq *) forall (x : set) (y : set), exists z, x in z /\\ y in z.",
            "ForAll X, Y: EXISTS Z: X In Z AND Y in Z",
            "for all x, y there exists z such that x in z && y in z",
            "∀α,β′ ∃γ₁ (α ∈ γ_1 ∧ \\beta' ∈ \\gamma_{1})",
            "∀x y ∃z (x, y ∈ z)",
            "for every x for each y, for some z: x in z and y in z",
            "/- Lean -/ ∀ {x} {y}, ∃ (z), (x : ZFSet) ∈ z ∧ y ∈ z",
            "∀x，y ∃z（x ∈ z ∧ y ∈ z）",
            r"\forall_{x_\alpha}\forall_y\exists z\,(x_{\alpha}\in z\land y\in z)",
            r"{\displaystyle \forall {\mathcal {F}}\,\forall y\,\exists z[{\mathcal {F}}\in z\land y\in z].}",
            r"$$\forall{x}\forall y\;\exists z\!\left[x{\in}z\wedge y\in z\right]$$ % LaTeX",
            r"\(\forall x,\mathbf{x}\ \exists \mathit{zed}_1\colon x\in zed_1\text{ and }\mathbf x\in zed_1\)",
            "\\begin{align*}\\forall x,y\\,\\exists z\\,\\Bigl(&x\\in z{}\\\\[2pt]\n&{}\\land y\\in z\\Bigr)\\label{eq:1}\\end{align*}",
            r"\forall x~\forall y~\exists z~(x\in z\land y\in z)",
        ],
    );
}

#[test]
fn connectives_have_their_ranks() {
    let atoms = "forall a b c d e. ";
    same(
        &format!("{atoms}((((~(a in b)) & b in c) | c in d) -> (d in e -> a = e)) <-> a != b"),
        &[
            &format!("{atoms}~a in b & b in c | c in d -> d in e -> a = e <-> a != b"),
            &format!(
                "{atoms}a notin b and b in c or c in d implies d in e implies a = e iff not a = b"
            ),
            &format!("{atoms}a not in b /\\ b in c \\/ c in d => d in e ==> a == e <=> a <> b"),
            &format!("{atoms}a /∈ b ∧ b ∈ c ∨ c ∈ d =⇒ d ∈ e −→ a = e ⇐⇒ a \u{338}= b"),
            &format!("{atoms}~a in b & b in c | c in d ----> d in e –> a = e <---> a != b"),
            &format!("{atoms}!(a in b) && b in c || c in d --> d in e ⇒ a = e ⟺ a ≠ b"),
            &format!(
                r"{atoms}a\not\in b\land b\in c\lor c\in d\to d\in e\Rightarrow a=e\iff a\not=b"
            ),
        ],
    );
    same("(true <-> false) <-> true", &["⊤ ↔ ⊥ ↔ True"]);
}

#[test]
fn a_quantifier_binds_tightly_unless_punctuated() {
    let tight = [
        "∀x x ∈ x → ⊥",
        "∀x (x ∈ x) → ⊥",
        "(∀x) x ∈ x → ⊥",
        "(∀x x ∈ x) → ⊥",
    ];
    same("(forall x. x in x) -> false", &tight);
    let wide = [
        "∀x. x ∈ x → ⊥",
        "∀x: x ∈ x → ⊥",
        "∀x, x ∈ x → ⊥",
        "∀x, (x ∈ x) → ⊥",
    ];
    same("forall x. (x in x -> false)", &wide);
    same(
        "forall x. ~(exists y. (x in y & true))",
        &["∀x ¬∃y. x ∈ y ∧ ⊤", "∀x ∄y, x ∈ y ∧ ⊤"],
    );
}

#[test]
fn a_membership_after_a_list_is_a_bound_only_if_a_formula_follows() {
    same(
        "forall a x. x in a -> forall y. y in a -> x = y",
        &[
            "∀a ∀x,y ∈ a x = y",
            "∀a, ∀ x y ∈ a, x = y",
            "∀a (∀x, y ∈ a)(x = y)",
            "∀a ∀x ∈ a, y ∈ a. x = y",
            "∀ a, ∀ (x ∈ a) (y ∈ a), x = y",
        ],
    );
    same(
        "forall a x. a in x",
        &["∀a ∀x, a ∈ x", "∀a x a ∈ x.", "∀a, x, a ∈ x"],
    );
    same(
        "forall a. exists x. x in a & a in x & true",
        &["∀a ∃x ∈ a, a ∈ x ∧ ⊤"],
    );
}

#[test]
fn a_bound_is_outside_the_scope_of_its_variable() {
    same(
        "forall x y. y in x -> y = y",
        &["forall x. forall x in x. x = x"],
    );
}

#[test]
fn what_changes_the_sentence_changes_the_digest() {
    let sentences = [
        "forall x y. x in y",
        "forall x y. y in x",
        "forall x y z. x in y",
        "forall x x. x in x",
        "forall x. x in x",
        "forall x y. ~~x in y",
        "forall x y. x in y & true",
        "forall x y. true & x in y",
        "forall x0 x_0. x0 = x_0",
        "forall x0 x_0. x0 = x0",
    ];
    let digests = std::collections::HashSet::from(sentences.map(digest));
    assert_eq!(digests.len(), sentences.len());
}

#[test]
fn terms_unfold_economically() {
    for (term, core) in [
        ("c ∈ {a, b} ∨ a = b", "c = a | c = b | a = b"),
        ("c ∈ a ∪ b ∪ c", "c in a | c in b | c in c"),
        ("c ∈ (a \\ b) ∩ c", "c in a & c notin b & c in c"),
        ("∅ = a ∧ ⊤", "(forall t. t notin a) & true"),
        (
            "a ⊇ b → a ⊈ c",
            "(forall t in b. t in a) -> ~forall t in a. t in c",
        ),
        ("c ∈ ⋃a", "exists y in a. c in y"),
        ("c ∈ ⋂₀ 𝒫 a", "forall y. y subseteq a -> c in y"),
        ("c ∈ {t ∈ a | t ≠ b}", "c in a & c != b"),
        (r"c \in \{t : t \in a, t \ne b\}", "c in a & c != b"),
        ("{a} ∈ b", "exists y. (forall t. t in y <-> t = a) & y in b"),
        ("c = (a, b)", "c = {{a}, {a, b}}"),
        (r"c = \p{a, b}", "c = <a, b>"),
        ("c = {a}^3", "c = {{{a}}}"),
        ("a ∈ b ⊆ c", "a in b & b subseteq c"),
        (
            "∃!x ∈ a (x ∈ b)",
            "exists x. x in a & x in b & forall y. y in a & y in b -> y = x",
        ),
        ("exists unique x. x in b", "∃!x (x ∈ b)"),
    ] {
        same(
            &format!("forall a b c. {core}"),
            &[&format!("forall a b c. {term}")],
        );
    }
}

#[test]
fn operator_words_are_names_where_the_text_declares_them() {
    same(
        "forall a b. a in a ∪ b",
        &[
            "forall a b. a in a union b",
            "forall cup, cap. cup in cup ∪ cap",
            "∀a cap (a ∈ a ∪ cap)",
            "∀a, empty (a ∈ a ∪ empty)",
            "∀ (a pow : set), a ∈ a ∪ pow",
            "∀a some (a ∈ a ∪ some)",
        ],
    );
    let text = "def union(a, b) := a ∪ b; def empty(x) := x = {}; exists x. empty(union(x, x))";
    assert!(holds(&sentence(text), 1));
}

#[test]
fn commands_for_sets_alone_do_not_make_latex() {
    same(
        "∀x ¬(x ∈ {x} ∖ x)",
        &[
            r"forall x, ~ x \in {x} \ x",
            r"\forall x\ \neg{x \in \{x\} \bez {x}}",
        ],
    );
}

#[test]
fn words_of_phrases_are_names_where_they_stand_alone() {
    same(
        "exists a b. a in b",
        &[
            "exists unique x. unique in x",
            "∃such that such ∈ that",
            "∃for ∃no for ∈ no",
        ],
    );
}

#[test]
fn the_papers_displays_are_the_axioms() {
    for (axiom, display) in [
        (
            Axiom::Vaught(2),
            r"\[\tag{$\ax V_n$}\forall x_0,x_1\:\exists y\:\forall t\:\Bigl(t\in y\eq t=x_0\lor t=x_1\Bigr)\]",
        ),
        (Axiom::Vaught(0), r"$\exists y\:y=\nul$"),
        (
            Axiom::Extensionality,
            r"\[\tag{$\ax E$} \forall x,y\:\bigl(\forall t\:(t\in x\eq t\in y)\to x=y\bigr),\]",
        ),
        (
            Axiom::Bounded(1),
            r"\[\forall x,u_0,u_1\:\Bigl(u_0\in x\land u_1\in x\to u_0=u_1\Bigr)\]",
        ),
        (
            Axiom::Acyclic(2),
            r"\[\forall x_0,x_1,x_2\:\neg\Bigl(x_0\in x_1\land x_1\in x_2\land x_2=x_0\Bigr)\]",
        ),
    ] {
        assert_eq!(
            axiom.sentence().statement(2).digest(),
            digest(display),
            "{axiom}"
        );
    }
    let induction = r"def \fii(x) := x\nsset\nul\bez x\lor x=\nul;
        \[\forall x\:\bigl(\forall y\in x\:\fii(y)\to\fii(x)\bigr)\to\forall x\:\fii(x)\]";
    assert!(holds(&sentence(induction), 2));
}

#[test]
fn definitions_capture_nothing() {
    for (text, truth) in [
        ("def full(a) := exists t. t in a; exists t. full(t)", true),
        ("def full(a) := exists t. t in a; forall t. full({t})", true),
        (
            "def e := {}; def is_e(a) := a = e; forall e. is_e(e)",
            false,
        ),
        (
            "def without(a, b) := {t in a | t != b}; forall t. without({t}, t) = {}",
            true,
        ),
        (
            "def sub(a, b) := a ⊆ b; def sup(a, b) := sub(b, a); forall b a. sup(a ∪ b, b)",
            true,
        ),
        (
            "def same(a) := a; def yes := true; forall x. same(x) = x & yes",
            true,
        ),
    ] {
        assert_eq!(holds(&sentence(text), 2), truth, "{text}");
    }
}

#[test]
fn a_built_sentence_reads_back_whatever_its_names() {
    for name in [
        "", " ", "_", "'", "1", "∈", "in", "a b", "x_{", "exits", "exists", "where", "ε",
    ] {
        let body = Formula::exists(&[name, name, "y"], Formula::member("y", "z"));
        let open = Formula::forall_in(name, name, body);
        let built = open.clone().into_sentence();
        for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
            assert!(!open.to_text(notation).is_empty());
            assert_eq!(
                digest(&built.to_text(notation)),
                built.statement(2).digest()
            );
        }
        assert!(holds(&built, 0));
    }
}

#[test]
fn formulas_combine_as_text_does() {
    let inhabited: Formula = "exists t. t in x".parse().unwrap();
    assert_eq!(inhabited.apply(&["t", "u"]), None);
    let body = Formula::and([
        inhabited.apply(&["t"]).unwrap(),
        "t in u & t != u".parse().unwrap(),
    ]);
    let body = Formula::or([!body, Formula::set_of("u", &["t"]).rename("t", "w")]);
    let built = Formula::forall_in("t", "t", Formula::iff(body, Formula::truth(true)));
    assert_eq!(built.free_variables(), ["t", "u", "w"]);
    let text =
        "forall t u w. forall s in t. ~((exists r. r in s) & s in u & s != u) | u = {w} <-> true";
    assert_eq!(built.into_sentence().statement(2).digest(), digest(text));
}
