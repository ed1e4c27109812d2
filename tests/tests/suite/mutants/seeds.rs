//! The certificates that are mutated. The listed ones are also those of `certs/archive/*/solved/`.

use fastrand::Rng;
use hered_certs::v2::{Certificate, decode};
use hered_tests::workspace_root;
use std::fs;

/// Name, k and sentence.
const SENTENCES: &[(&str, u32, &str)] = &[
    ("empty-set", 0, "exists x. forall t. t notin x"),
    ("one-set-k0", 0, "forall x y. x = y"),
    ("one-set-k1", 1, "forall x y. x = y"),
    (
        "no-cycle-of-three",
        2,
        "exists x y z. x in y & y in z & z in x",
    ),
    ("no-universal-set", 3, "exists x. forall y. y in x"),
    (
        "pairing-k1",
        1,
        "forall a b. exists y. forall t. t in y <-> t = a | t = b",
    ),
    (
        "pairing-k2",
        2,
        "forall a b. exists y. forall t. t in y <-> t = a | t = b",
    ),
    (
        "extensionality",
        3,
        "forall x y. (forall t. t in x <-> t in y) -> x = y",
    ),
    (
        "boundedness-k2",
        2,
        "forall x. forall a in x. forall b in x. forall c in x. a = b | a = c | b = c",
    ),
    (
        "boundedness-k3",
        3,
        "forall x. forall a in x. forall b in x. forall c in x. a = b | a = c | b = c",
    ),
    (
        "foundation",
        2,
        "forall x. (exists y. y in x) -> exists y in x. forall z in y. z notin x",
    ),
    (
        "union-k1",
        1,
        "forall x. exists u. forall t. t in u <-> exists y in x. t in y",
    ),
    (
        "union-k2",
        2,
        "forall x. exists u. forall t. t in u <-> exists y in x. t in y",
    ),
    (
        "intersection",
        2,
        "forall a b. exists c. forall t. t in c <-> t in a & t in b",
    ),
    (
        "power-set",
        2,
        "forall x. exists p. forall t. t in p <-> forall s in t. s in x",
    ),
    (
        "successor",
        2,
        "forall x. exists s. forall t. t in s <-> t in x | t = x",
    ),
    (
        "infinity",
        2,
        "exists w. (exists e. e in w) & forall x in w. exists y in w. x in y",
    ),
    (
        "fresh-set",
        1,
        "forall a b. exists x. x != a & x != b & x notin a & b notin x",
    ),
    (
        "unique-container-k1",
        1,
        "forall x y z. x in y & x in z -> y = z",
    ),
    (
        "unique-container-k2",
        2,
        "forall x y z. x in y & x in z -> y = z",
    ),
    (
        "leibniz",
        2,
        "forall x y. (forall z. x in z -> y in z) -> x = y",
    ),
    (
        "alternation",
        2,
        "forall x. exists y. forall z. exists w. x in y & z in w & (w = y -> z = x)",
    ),
    (
        "double-negation",
        2,
        "def p(a, b) := ~~(a in b | a = b); forall x. p(x, x)",
    ),
    (
        "ordered-pair",
        2,
        "def pair(p, a, b) := forall t. t in p <-> t = a | t = b;
         def ordered(p, a, b) := exists s d. pair(s, a, a) & pair(d, a, b) & pair(p, s, d);
         forall p a b c d. ordered(p, a, b) & ordered(p, c, d) -> a = c",
    ),
];

/// Scripted proofs that use the rules of format 2, whatever the solver does.
const AXIOMS: [&str; 5] = [
    "foundation",
    "separation",
    "collection",
    "replacement",
    "choice",
];

fn solve(k: u32, sentence: &str) -> Vec<u8> {
    hered::decide(sentence, k).unwrap().certificate().to_vec()
}

/// What the solver writes today for the sentences above and for `more` random ones, and enough
/// copies of the proofs of [`AXIOMS`] to make up about a fifth of all.
pub fn certificates(more: usize, random: &mut Rng) -> Vec<Certificate> {
    let listed = SENTENCES.iter().map(|&(_, k, sentence)| solve(k, sentence));
    let generated = (0..more).map(|index| {
        let [a, b, c] = [(); 3].map(|()| random.choice(["forall", "exists"]).unwrap());
        let body = crate::verified_sentence::formula(random, 4, 0);
        solve(index as u32 % 4, &format!("{a} a. {b} b. {c} c. {body}"))
    });
    let axioms = AXIOMS.map(|name| fs::read(crate::formats::frozen(2, name)).unwrap());
    let axioms = axioms
        .into_iter()
        .cycle()
        .take((SENTENCES.len() + more) / 4);
    listed
        .chain(generated)
        .chain(axioms)
        .map(|bytes| decode(&bytes).unwrap())
        .collect()
}

/// A digest that someone wrote down must name the same sentence in every release.
#[test]
fn the_frozen_sentences_keep_their_digests_and_verdicts() {
    for &(name, k, sentence) in SENTENCES {
        let file = fs::read(solved(1, name)).or_else(|_| fs::read(solved(2, name)));
        let frozen = hered_verify::verify_bytes(&file.unwrap()).unwrap();
        let today = hered::decide(sentence, k).unwrap();
        assert_eq!(
            (today.digest(), today.verdict()),
            (frozen.digest(), frozen.verdict()),
            "{name}"
        );
    }
}

#[test]
#[ignore = "writes to certs/archive"]
fn freeze_new_solutions() {
    for &(name, k, sentence) in SENTENCES {
        let decision = hered::decide(sentence, k).unwrap();
        let path = solved(decision.format_version(), name);
        if !path.exists() {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, decision.certificate()).unwrap();
        }
    }
}

fn solved(version: u32, name: &str) -> std::path::PathBuf {
    workspace_root().join(format!("certs/archive/v{version}/solved/{name}.hcert"))
}
