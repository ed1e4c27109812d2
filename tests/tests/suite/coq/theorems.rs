//! Coq accepts the files of `hered export`, and no changed ones.

use super::{BUILT, call, conformance_sets, part, true_or};
use crate::verified_sentence::formula;
use hered::{Sentence, coq::theorem};
use hered_certs::v2::{Certificate, decode, encode};
use hered_certs::{Block, Formula, Predicate::Member, Shape};
use hered_tests::{Run, Sandbox, workspace_root};
use std::{env, fs};

fn coqc(text: &str) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("Exported.v", text);
    let mut command = sandbox.command("coqc");
    command.arg("-Q").arg(BUILT.join("theories"));
    Run::from(command.args(["Hered", "Exported.v"]).output().unwrap())
}

/// Coq is slow to start, so it gets all the files at once, each as a module.
#[track_caller]
fn all_are_accepted(files: impl IntoIterator<Item = Vec<u8>>) {
    let (mut header, mut modules) = (String::new(), String::new());
    for (number, file) in files.into_iter().enumerate() {
        let text = theorem(&file).unwrap();
        let (start, rest) = text.split_at(text.find("(** The bytes").unwrap());
        header = start.to_owned();
        modules += &format!("Module File{number}.\n{rest}End File{number}.\n");
    }
    assert!(!modules.is_empty());
    assert_eq!(coqc(&(header + &modules)).exits(0).stderr, "");
}

fn solved(sentence: &str, k: u32) -> Vec<u8> {
    hered::decide(sentence, k).unwrap().certificate().to_vec()
}

/// A certificate that shows the sentence, whatever its verdict is.
fn showing(text: &str) -> Vec<u8> {
    let statement = text.parse::<Sentence>().unwrap().statement(2);
    encode(&true_or(statement.formulas, statement.sentence))
}

#[test]
#[ignore = "needs Coq"]
fn the_command_in_the_manual_works_without_a_checkout() {
    let page = fs::read_to_string(workspace_root().join("docs/coq.md")).unwrap();
    let block = |start: &str| page.split(start).nth(1)?.split("```").next();
    let sandbox = Sandbox::new();
    sandbox.shell(block("```sh\n").unwrap()).exits(0);
    let use_of_it = format!("(* Uses.v *){}", block("```coq\n(* Uses.v *)").unwrap());
    sandbox.write("Uses.v", use_of_it);
    let run = sandbox.shell("coqc -Q hered-coq/theories Hered Uses.v");
    let axioms = "Axioms:\nClassical_Prop.classic : forall P : Prop, P \\/ ~ P";
    assert_eq!(run.exits(0).stdout.trim_end(), axioms);
}

/// Every seventh file, or with `HERED_EXPORTS=all` every file.
#[test]
#[ignore = "needs Coq"]
fn files_of_the_conformance_sets_become_theorems() {
    let stride = env::var_os("HERED_EXPORTS").map_or(7, |_| 1);
    let files = conformance_sets().into_iter();
    let verified = files.filter(|file| file.outcome == "verified");
    all_are_accepted(verified.step_by(stride).map(|file| file.bytes));
}

#[test]
#[ignore = "needs Coq"]
fn shared_deep_and_random_formulas_become_propositions() {
    let doubling = (1..=40).map(|n| {
        let inner = n - 1;
        format!("def p{n}(a, b) := exists c. p{inner}(a, c) <-> ~p{inner}(c, b);")
    });
    let doubling = String::from_iter(doubling);
    let doubling = format!("def p0(a, b) := a in b; {doubling} forall x. p40(x, x)");
    let deep = "forall x. exists y. x in y <-> ".repeat(100) + "x = y";
    let mut random = fastrand::Rng::with_seed(4);
    let generated = (0..10).map(|_| {
        let [d0, d1, body] = [0, 1, 2].map(|defined| formula(&mut random, 3, defined));
        format!("def d0(a, b, c) := {d0}; def d1(a, b, c) := {d1}; forall a b c. {body}")
    });
    let texts = [doubling, deep].into_iter().chain(generated);
    all_are_accepted(texts.map(|text| showing(&text)));
}

/// `forall` one variable for each label, each of them is a member of the next.
fn chain(labels: Vec<String>) -> Certificate {
    let arity = labels.len() as u32;
    let links = (1..arity).map(|slot| part(Member, [slot - 1, slot]));
    let rest = [call(0, []), call(1, []), call(1, [])];
    let block = |names, body| Shape::Forall(Block { names, body });
    let shapes = [
        (0, Shape::Or(Vec::new())),
        (0, block(vec!["M".into()], part(Member, [0, 0]))),
        (arity, Shape::And(links.chain(rest).collect())),
        (0, block(labels.clone(), call(2, 0..arity))),
        (
            0,
            Shape::Exists(Block {
                names: labels,
                body: call(2, 0..arity),
            }),
        ),
        (0, Shape::Iff([call(3, []), call(4, [])])),
    ];
    let formulas = shapes.map(|(arity, shape)| Formula { arity, shape });
    true_or(formulas.into(), call(5, []))
}

#[test]
#[ignore = "needs Coq"]
fn no_label_changes_the_meaning_or_hides_a_name() {
    let plain = theorem(&encode(&chain(vec!["x".into()]))).unwrap();
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut labels = Vec::from_iter(plain.split(|c| !is_in_word(c)).map(String::from));
    labels.retain(|word| word.len() != 3 || !word.starts_with('x'));
    labels.sort();
    labels.dedup();
    let keywords = "_ as at by cofix else end exists2 fix for fun if IF in let match mod Prop \
        return Set SProp then Type using where with Axiom Admitted not iff eq ex member x00 x x x' x1";
    let marks = [
        "x, True. Axiom a : False. (*",
        "*)",
        "\"",
        "x\ny",
        "∈",
        "λ",
        "х",
        "'",
        "1",
        "x y",
    ];
    labels.extend(keywords.split(' ').chain(marks).map(String::from));
    labels.extend(('A'..='Z').chain('a'..='z').map(String::from));
    let files = Vec::from_iter(
        labels
            .chunks(40)
            .map(|labels| encode(&chain(labels.to_vec()))),
    );
    for file in &files {
        let text = theorem(file).unwrap();
        assert_eq!(text.matches("(*").count(), plain.matches("(*").count());
        assert!(text.chars().all(|c| c.is_ascii() || c == '∈'));
    }
    // Coq compares each proposition with the table, in which variables are numbers.
    all_are_accepted(files);
}

#[track_caller]
fn is_refused(text: &str, at: &str) {
    let error = coqc(text).exits(1).stderr;
    let line = error.split([',', ' ']).find_map(|word| word.parse().ok());
    let before = Vec::from_iter(text.lines().take(line.unwrap()));
    let is_claim = |line: &&str| line.contains("Theorem ") || line.contains("Lemma ");
    let claim = before.into_iter().rfind(is_claim).unwrap();
    assert!(claim.contains(at), "{claim}\n{error:.1000}");
}

#[test]
#[ignore = "needs Coq"]
fn a_changed_statement_is_refused() {
    let sentence =
        "def has(s) := exists t. t in s; forall a. has(a) -> exists x. x = ⋃a & (has(x) | a = a)";
    let text = theorem(&solved(sentence, 2)).unwrap();
    coqc(&text).exits(0);
    for (old, new) in [
        ("k = 2 ->", "k = 3 ->"),
        ("k = 2 ->", "2 <= k ->"),
        ("~ (forall a", "(forall a"),
        ("exists x : H k", "forall x : H k"),
        ("a = a", "a = x"),
        (" /\\ (phi", " \\/ (phi"),
        ("t ∈ v1", "v1 ∈ t"),
    ] {
        assert!(text.contains(old), "{old} is not in\n{text}");
        is_refused(&text.replace(old, new), "verdict_in_H");
    }
    let sentence = &text[text.find("k = 2 ->").unwrap() + 8..text.rfind("Proof.").unwrap()];
    let sentence = sentence.replace("(H k)", "H k").replace("H k", "V_omega");
    let proof = "Proof. Verdict.prove_in_V_omega Data.accepted shared. Qed.";
    is_refused(&format!("{text}Theorem more :{sentence}{proof}"), "more");
}

/// The text with other bytes for its certificate, and a checksum that fits them if `mend` is set.
fn with_data(text: &str, file: &[u8], mend: bool) -> String {
    let start = text.find("  Definition page0").unwrap();
    let end = text.find("  Lemma undamaged").unwrap();
    let bytes = Vec::from_iter(file.iter().map(|byte| format!("x{byte:02x}"))).join("; ");
    let mut rest = text[end..].to_owned();
    if mend {
        let sum = rest.find(" = ").unwrap()..rest.find(".\n").unwrap();
        rest.replace_range(sum, " = checksum file");
    }
    format!("{}  Definition file := [{bytes}].\n{rest}", &text[..start])
}

#[test]
#[ignore = "needs Coq"]
fn changed_data_is_refused() {
    let file = solved("∀a ∃x (x = ⋃a)", 2);
    let text = theorem(&file).unwrap();
    coqc(&with_data(&text, &file, true)).exits(0);

    let mut damaged = file.clone();
    *damaged.last_mut().unwrap() ^= 1;
    is_refused(&with_data(&text, &damaged, false), "undamaged");

    let changes: [fn(&mut Certificate); 3] = [
        |certificate| certificate.verdict ^= true,
        |certificate| certificate.statement.k = 3,
        |certificate| certificate.proof.steps[0].facts[0].0 ^= 1,
    ];
    for change in changes {
        let mut certificate = decode(&file).unwrap();
        change(&mut certificate);
        is_refused(&with_data(&text, &encode(&certificate), true), "accepted");
    }
    let another = solved("∀a ∃x (x = 𝒫(a))", 2);
    is_refused(&with_data(&text, &another, true), "verdict_in_H");
}
