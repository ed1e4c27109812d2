//! Uses hered as a library: which of three axioms hold in H_k, for small k?
//!
//! Run it with `cargo run -p hered-tests --example survey`.

use hered::{Limits, Sentence};
use std::error::Error;
use std::time::Duration;

const AXIOMS: [(&str, &str); 3] = [
    ("pairing", "∀a,b ∃x (x = {a, b})"),
    ("union", "∀a ∃x (x = ⋃a)"),
    ("power set", "∀a ∃x (x = 𝒫(a))"),
];

fn survey() -> Result<String, Box<dyn Error>> {
    let mut table = String::new();
    for (name, text) in AXIOMS {
        let sentence: Sentence = text.parse()?;
        table += &format!("{name:10}");
        for k in 0..=3 {
            let limits = Limits::new().timeout(Duration::from_secs(60));
            let decision = hered::decide_with(&sentence, k, &limits)?;

            // Whoever is sent the certificate needs only the small crate hered-verify to check it.
            let verified = hered_verify::verify_bytes(decision.certificate())?;
            table += &format!(" {:>5}", verified.verdict());
        }
        table += "\n";
    }
    Ok(table)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("k =            0     1     2     3\n{}", survey()?);
    Ok(())
}

#[test]
fn the_survey_has_the_known_verdicts() {
    let known = [
        "pairing    false false  true  true",
        "union       true  true false false",
        "power set  false false false false",
    ];
    assert_eq!(Vec::from_iter(survey().unwrap().lines()), known);
}
