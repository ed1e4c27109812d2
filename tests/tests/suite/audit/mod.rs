//! `explain` and `scan`.

mod browser;
mod command;
mod page;
mod scan;
mod telling;

use hered_certs::{Certificate, Shape};

const UNION: &str = "forall a. exists x. x = ⋃a";
const EXTENSIONALITY: &str = "forall x y. (forall t. t in x <-> t in y) -> x = y";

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
    hered_certs::decode(hered::decide(sentence, k).unwrap().certificate()).unwrap()
}

/// The file of a certificate whose variables take their labels from a list, in turn.
fn relabelled(mut certificate: Certificate, labels: &[&str]) -> Vec<u8> {
    let mut labels = labels.iter().cycle();
    for formula in &mut certificate.statement.formulas {
        if let Shape::Forall(block) | Shape::Exists(block) = &mut formula.shape {
            block.names.fill_with(|| labels.next().unwrap().to_string());
        }
    }
    hered_certs::encode(&certificate)
}
