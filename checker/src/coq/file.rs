//! The parts of an exported file: the certificate, the definitions and the theorems.

use super::proposition::{Writer, indented};
use super::sharing;
use crate::{KRange, Rejection, Statement, Verified};

/// The bytes in a `Row` of `Evidence.v`.
const ROW: usize = 16;

/// The rows in one definition. Coq's stack holds no long list.
const PAGE: usize = 256;

/// Verifies the contents of a `.hcert` file, and gives the text of a `.v` file.
///
/// Its theorem `verdict_in_H` is about H_k for every k in the certificate's range. If that range has
/// no end, `verdict_in_V_omega` is about the hereditarily finite sets.
pub fn theorem(certificate: &[u8]) -> Result<String, Rejection> {
    let decoded = hered_certs::v2::decode(certificate)?;
    let verified = hered_verify::v2::verify(&decoded)?;
    let defined = sharing::defined(&decoded.statement);
    let parts = [
        header(),
        evidence(certificate),
        definitions(&decoded.statement, &defined),
        theorems(&decoded.statement, &defined, verified),
    ];
    Ok(parts.join("\n"))
}

fn header() -> String {
    format!(
        "(** Written by hered {}. The theorems are at the end, and Hered.Statement defines H k. *)

From Hered Require Import Statement.
From Hered Require Evidence Verdict.
",
        env!("CARGO_PKG_VERSION")
    )
}

fn evidence(certificate: &[u8]) -> String {
    let constants = |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| format!("x{byte:02x}")));
    let (rows, rest) = certificate.split_at(certificate.len() / ROW * ROW);
    let (mut names, mut pages) = (Vec::new(), String::new());
    for (number, page) in rows.chunks(ROW * PAGE).enumerate() {
        let rows = page.chunks(ROW).map(|row| constants(row).join(" "));
        let rows = Vec::from_iter(rows).join(";\n    Row ");
        pages += &format!("  Definition page{number} := [\n    Row {rows}].\n");
        names.push(format!("page{number}"));
    }
    let (names, rest) = (names.join("; "), constants(rest).join("; "));
    let checksum = checksum(certificate);
    format!(
        "(** The bytes of the certificate, and that the proved check accepts them. *)
Module Data.
  Import Evidence.
{pages}  Definition file := file_of [{names}]
    [{rest}].
  Lemma undamaged : checksum file = {checksum}.
  Proof. by_computing. Qed.
  Definition claimed := Eval vm_compute in claim_in file.
  Lemma accepted : check (bytes_in file) = inl claimed.
  Proof. by_computing. Qed.
End Data.
"
    )
}

/// As in `Evidence.v`.
fn checksum(bytes: &[u8]) -> u128 {
    let sums = bytes.iter().scan(0, |sum, &byte| {
        *sum += u128::from(byte) + 1;
        Some(*sum)
    });
    sums.sum()
}

fn definitions(statement: &Statement, defined: &[bool]) -> String {
    let (mut text, mut entries) = (String::new(), Vec::new());
    for index in (0..defined.len()).filter(|&index| defined[index]) {
        text += &Writer::new(statement, defined, "M").definition(index);
        text += "\n";
        let arity = statement.formulas[index].arity;
        entries.push(format!(
            "Proposition.Define M {index} {arity} (phi{index} M)"
        ));
    }
    let entries = indented(&format!("[{}]", entries.join("; ")));
    format!(
        "{text}(** For the proofs: which formulas of the certificate have a definition. *)
Definition shared (M : structure) : list (@Proposition.definition M) :=
{entries}.
"
    )
}

fn theorems(statement: &Statement, defined: &[bool], verified: Verified) -> String {
    let verdict_in = |sets| Writer::new(statement, defined, sets).verdict(verified.verdict());
    let (range, in_h) = (range(verified.range()), verdict_in("H k"));
    let mut text = format!(
        "Theorem verdict_in_H : forall k : N, {range} ->
{in_h}.
Proof. Verdict.prove_in_H Data.accepted shared. Qed.
"
    );
    if verified.range().greatest().is_none() {
        text += &format!(
            "
Theorem verdict_in_V_omega :
{}.
Proof. Verdict.prove_in_V_omega Data.accepted shared. Qed.
",
            verdict_in("V_omega")
        );
    }
    text
}

/// As `range_of` in `Verdict.v` computes it.
fn range(range: KRange) -> String {
    match (range.least(), range.greatest()) {
        (least, None) => format!("{least} <= k"),
        (least, Some(greatest)) if least == greatest => format!("k = {least}"),
        (least, Some(greatest)) => format!("{least} <= k <= {greatest}"),
    }
}
