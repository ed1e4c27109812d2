//! For each side condition of each rule, a certificate that breaks only that condition, and sound
//! certificates beside it. They are written out in `tests/cases/`.

use crate::script::{Assembled, assemble};
use hered_certs::v2::{Certificate, decode, encode};
use hered_verify::{Condition, Place, Rejection, v2::verify};

const FAMILIES: [&str; 12] = [
    include_str!("../cases/tables.txt"),
    include_str!("../cases/formulas.txt"),
    include_str!("../cases/nodes.txt"),
    include_str!("../cases/impossible.txt"),
    include_str!("../cases/split.txt"),
    include_str!("../cases/lemmas.txt"),
    include_str!("../cases/conclusion.txt"),
    include_str!("../cases/proofs.txt"),
    include_str!("../cases/twins.txt"),
    include_str!("../cases/least.txt"),
    include_str!("../cases/images.txt"),
    include_str!("../cases/axioms.txt"),
];

pub struct Case {
    pub name: &'static str,
    pub accept: bool,
    /// The rest of the heading: a range and a set theory, or a condition.
    detail: &'static str,
    script: String,
}

impl Case {
    pub fn assemble(&self) -> Assembled {
        assemble(&self.script)
    }
}

pub fn all() -> Vec<Case> {
    FAMILIES.into_iter().flat_map(family).collect()
}

pub fn named(name: &str) -> Certificate {
    let case = all().into_iter().find(|case| case.name == name);
    case.unwrap().assemble().certificate
}

fn family(text: &'static str) -> Vec<Case> {
    let (mut cases, mut given) = (Vec::new(), String::new());
    let mut lines = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .peekable();
    while let Some(heading) = lines.next() {
        let body = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(' ')));
        let body: String = body.flat_map(|line| [line, "\n"]).collect();
        match heading.splitn(3, ' ').collect::<Vec<_>>()[..] {
            ["given"] => given = body,
            [outcome @ ("accept" | "reject"), name, ref detail @ ..] => cases.push(Case {
                name,
                accept: outcome == "accept",
                detail: detail.first().unwrap_or(&""),
                script: format!("{given}{body}"),
            }),
            _ => panic!("bad heading {heading}"),
        }
    }
    cases
}

#[test]
fn sound_certificates_verify_with_their_range() {
    for case in all().iter().filter(|case| case.accept) {
        let certificate = case.assemble().certificate;
        let verified = verify(&certificate).unwrap_or_else(|why| panic!("{}: {why}", case.name));
        assert_eq!(verified.k(), certificate.statement.k);
        assert_eq!(verified.verdict(), certificate.verdict);
        assert_eq!(verified.digest(), certificate.statement.digest());
        let (range, theory) = case.detail.split_once("in ").unwrap_or((case.detail, ""));
        if let Some(range) = range.trim_end().strip_prefix("for ") {
            assert_eq!(verified.range().to_string(), range, "{}", case.name);
        }
        let found = verified.set_theory().map(|theory| theory.to_string());
        assert_eq!(found.is_some(), verified.range().greatest().is_none());
        assert!(
            theory.is_empty() || found.unwrap() == theory,
            "{}",
            case.name
        );
    }
}

#[test]
fn each_defect_is_rejected_at_its_place_for_its_reason() {
    for case in all().iter().filter(|case| !case.accept) {
        let Assembled { certificate, last } = case.assemble();
        let Err(Rejection::Invalid(place, condition)) = verify(&certificate) else {
            panic!("{} is not rejected", case.name);
        };
        assert_eq!(format!("{condition:?}"), case.detail, "{}", case.name);
        let of_the_whole = matches!(condition, Condition::NotTheVerdict | Condition::KOutOfRange);
        assert_eq!(
            place,
            if of_the_whole {
                Place::Conclusion
            } else {
                last
            },
            "{}",
            case.name
        );
    }
}

#[test]
fn every_case_survives_encoding() {
    for case in all() {
        let certificate = case.assemble().certificate;
        assert_eq!(
            decode(&encode(&certificate)),
            Ok(certificate),
            "{}",
            case.name
        );
    }
}

#[test]
fn the_functions_of_format_1_agree_or_refuse() {
    for case in all() {
        let (name, certificate) = (case.name, case.assemble().certificate);
        let bytes = encode(&certificate);
        let Some(old) = certificate.to_format_1() else {
            let refusal = hered_certs::DecodeError::UnknownVersion(2);
            assert_eq!(hered_certs::decode(&bytes), Err(refusal), "{name}");
            continue;
        };
        assert_eq!(hered_certs::encode(&old), bytes, "{name}");
        assert_eq!(hered_certs::decode(&bytes).as_ref(), Ok(&old), "{name}");
        assert_eq!(Certificate::from(&old), certificate, "{name}");
        assert_eq!(hered_verify::verify(&old), verify(&certificate), "{name}");
        for (old, new) in old.proof.steps.iter().zip(&certificate.proof.steps) {
            assert_eq!(old.rule.name(), new.rule.name());
        }
    }
}

#[test]
fn each_axiom_has_one_certificate_for_all_k() {
    for name in [
        "foundation",
        "separation",
        "collection",
        "replacement",
        "choice",
    ] {
        let mut certificate = named(name);
        for k in [0, 1, 2, u32::MAX] {
            certificate.statement.k = k;
            let verified = verify(&certificate).unwrap();
            assert!(
                verified.verdict() && verified.format_version() == 2,
                "{name}"
            );
        }
    }
}

/// The digest does not cover auxiliary formulas, so one of them could stand in for any sentence.
#[test]
fn the_sentence_cannot_be_an_auxiliary_formula() {
    let script = "sentence T\nformula T = and\n!T by Disjuncts";
    let rejection = Rejection::Invalid(Place::Sentence, Condition::NoSuchFormula);
    assert_eq!(verify(&assemble(script).certificate), Err(rejection));
}

#[test]
fn the_range_has_both_ends() {
    let range = |name| verify(&named(name)).unwrap().range();
    let (bounded, unbounded) = (range("full-of-three"), range("range-largest-set"));
    assert_eq!((bounded.least(), bounded.greatest()), (0, Some(3)));
    assert_eq!((unbounded.least(), unbounded.greatest()), (3, None));
    assert!(bounded.contains(3) && !bounded.contains(4));
    assert!(unbounded.contains(u32::MAX) && !unbounded.contains(2));
}

#[test]
fn a_rejection_names_the_place_the_rule_and_the_condition() {
    let message = |name| verify(&named(name)).unwrap_err().to_string();
    assert_eq!(
        message("split-case-lacks-two-facts"),
        "step 4, rule Split: a case has two facts that the structure lacks (CaseOpen)"
    );
    for (name, start) in [
        ("formula-uses-itself", "formula 1: "),
        ("sentence-is-open", "the sentence: "),
        ("set-contains-itself", "node 2: "),
        ("atom-unknown-node", "atom 0: "),
        ("no-steps", "the conclusion: "),
    ] {
        assert!(message(name).starts_with(start), "{}", message(name));
    }
}
