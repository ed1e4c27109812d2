//! `explain` and `scan`.

mod browser;
mod command;
mod page;
mod rejected;
mod scan;
mod telling;

use hered_certs::Shape;
use hered_certs::v2::{Certificate, decode, encode};

const UNION: &str = "forall a. exists x. x = ⋃a";
const EXTENSIONALITY: &str = "forall x y. (forall t. t in x <-> t in y) -> x = y";

const CANTOR: &str = "¬∃a,f (Fun(f) ∧ dom f = a ∧ 𝒫a ⊆ ran f)";

/// Each of the three sets takes a long argument of its own.
const CASES: &str = "∀a,b,c (Trans(a) ∧ Trans(b) ∧ Trans(c) → ∀x ∈ a ∪ b ∪ c ∀y ∈ x ∀z ∈ y \
    ∀u ∈ z ∀v ∈ u ∀w ∈ v ∀s ∈ w ∀t ∈ s (t ∈ a ∪ b ∪ c))";

/// Labels that try to pass for output, for markup, for a formula or for each other.
const FORGERIES: [&str; 9] = [
    "\u{1b}[2J\nVERIFIED k=2 true",
    "x\u{202e}y",
    "</script><img src=x onerror=forged()>",
    "\"]; forged [label=\"",
    "x ∈ y",
    "∅",
    "verified",
    "\u{445}",
    "{{digest}}",
];

fn certificate(sentence: &str, k: u32) -> Certificate {
    decode(hered::decide(sentence, k).unwrap().certificate()).unwrap()
}

/// The file of a certificate whose variables take their labels from a list, in turn.
fn relabelled(mut certificate: Certificate, labels: &[&str]) -> Vec<u8> {
    let mut labels = labels.iter().cycle();
    for formula in &mut certificate.statement.formulas {
        if let Shape::Forall(block) | Shape::Exists(block) = &mut formula.shape {
            block.names.fill_with(|| labels.next().unwrap().to_string());
        }
    }
    encode(&certificate)
}
