//! The codec and the digest. The verifier's tests pin their bytes with the frozen files.

use hered_certs::*;

fn part(predicate: Predicate, arguments: &[u32]) -> Part {
    let arguments = arguments.iter().copied().map(Slot).collect();
    Part {
        negated: false,
        predicate,
        arguments,
    }
}

fn call(formula: u32, arguments: &[u32]) -> Part {
    part(Predicate::Formula(FormulaId(formula)), arguments)
}

fn block(names: &[&str], body: Part) -> Block {
    let names = names.iter().map(|name| name.to_string()).collect();
    Block { names, body }
}

/// `forall x. exists y. x in y`
fn statement() -> Statement {
    let inner = Shape::Exists(block(&["y"], part(Predicate::Member, &[0, 1])));
    let outer = Shape::Forall(block(&["x"], call(0, &[0])));
    let formulas = vec![
        Formula {
            arity: 1,
            shape: inner,
        },
        Formula {
            arity: 0,
            shape: outer,
        },
    ];
    Statement {
        k: 2,
        formulas,
        sentence: call(1, &[]),
    }
}

fn file() -> Vec<u8> {
    encode(&Certificate {
        statement: statement(),
        verdict: true,
        proof: Proof::default(),
    })
}

/// The file with one byte of its payload replaced, and the right length and checksum.
fn patched(at: usize, new: &[u8]) -> Vec<u8> {
    let file = file();
    let payload = [&file[20..20 + at], new, &file[21 + at..file.len() - 32]].concat();
    let bytes = [&file[..12], &(payload.len() as u64).to_le_bytes(), &payload].concat();
    [&bytes[..], Digest::of(&bytes).as_bytes()].concat()
}

#[test]
fn a_file_reads_back() {
    assert_eq!(decode(&file()).unwrap().statement, statement());
    assert_eq!(
        decode(&patched(0, &[251, 251, 0])).unwrap().statement.k,
        251
    );
}

#[test]
fn every_prefix_is_refused() {
    let file = file();
    for length in 0..file.len() {
        let error = if length < 8 {
            DecodeError::NotACertificate
        } else {
            DecodeError::CutShort
        };
        assert_eq!(decode(&file[..length]), Err(error));
    }
}

#[test]
fn every_flipped_bit_is_refused() {
    for bit in 0..8 * file().len() {
        let mut file = file();
        file[bit / 8] ^= 1 << (bit % 8);
        let error = decode(&file).unwrap_err();
        assert!(bit < 8 * 20 || error == DecodeError::Damaged);
    }
}

#[test]
fn trailing_bytes_are_refused() {
    assert_eq!(
        decode(&[file(), vec![0]].concat()),
        Err(DecodeError::TrailingBytes)
    );
}

#[test]
fn a_newer_version_is_named_whatever_follows_it() {
    let message = |version| {
        decode(&[&MAGIC[..], &[version, 0, 0, 0]].concat())
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message(3),
        "the file has format version 3, which is newer than this release reads (version 2): \
         use a newer hered-verify"
    );
    assert_eq!(message(0), "there is no format version 0");
}

#[test]
fn there_is_one_encoding() {
    let last = file().len() - 53;
    for file in [
        patched(0, &[251, 2, 0]),
        patched(0, &[252, 2, 0, 0, 0]),
        patched(last, &[0, 0]),
    ] {
        assert_eq!(decode(&file), Err(DecodeError::Malformed));
    }
}

/// If any of these were believed, the allocation would abort the test.
#[test]
fn a_huge_length_is_refused_at_every_place() {
    for at in 0..file().len() - 52 {
        let file = patched(at, &[253, 0, 0, 0, 0, 0, 0, 0, 0x10]);
        assert_eq!(decode(&file), Err(DecodeError::Malformed));
    }
}

#[test]
fn the_digest_ignores_labels_order_and_unused_formulas() {
    let mut other = statement();
    other.formulas[1].shape = Shape::Forall(block(&["renamed"], call(1, &[0])));
    other.formulas.insert(
        0,
        Formula {
            arity: 0,
            shape: Shape::Or(Vec::new()),
        },
    );
    other.sentence = call(2, &[]);
    assert_eq!(other.digest(), statement().digest());
}

#[test]
fn the_digest_covers_everything_else() {
    let member = || part(Predicate::Member, &[0, 1]);
    let pair = || [member(), member()];
    let shapes = [
        Shape::And(vec![member()]),
        Shape::And(pair().into()),
        Shape::Or(pair().into()),
        Shape::Implies(pair()),
        Shape::Iff(pair()),
        Shape::Forall(block(&["y"], member())),
        Shape::Exists(block(&["y", "z"], member())),
        Shape::Exists(block(&["y"], part(Predicate::Member, &[1, 0]))),
        Shape::Exists(block(&["y"], part(Predicate::Equal, &[0, 1]))),
        Shape::Exists(block(&["y"], part(Predicate::Closed, &[0, 1]))),
        Shape::Exists(block(
            &["y"],
            Part {
                negated: true,
                ..member()
            },
        )),
        Shape::Exists(block(&["y"], call(9, &[0, 1]))),
    ];
    let mut variants = vec![statement(); shapes.len() + 4];
    for (variant, shape) in variants[4..].iter_mut().zip(shapes) {
        variant.formulas[0].shape = shape;
    }
    variants[1].k = 3;
    variants[2].sentence.negated = true;
    variants[3].formulas[0].arity = 2;
    let digests: std::collections::BTreeSet<_> = variants.iter().map(Statement::digest).collect();
    assert_eq!(digests.len(), variants.len());
}

#[test]
fn a_digest_is_64_hexadecimal_digits() {
    let empty = "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262";
    assert_eq!(Digest::of(b"").to_string(), empty);
    assert_eq!(empty.to_uppercase().parse(), Ok(Digest::of(b"")));
    for bad in ["", &empty[1..], &empty.replace('a', "g")] {
        assert!(bad.parse::<Digest>().is_err());
    }
}

#[test]
fn a_fact_is_twice_its_atom_plus_one_if_denied() {
    let denied = Fact::new(AtomId(3), false);
    assert_eq!(
        (denied, denied.atom(), denied.holds()),
        (Fact(7), AtomId(3), false)
    );
    assert_eq!(
        (!denied, (!denied).holds(), !!denied),
        (Fact(6), true, denied)
    );
}
