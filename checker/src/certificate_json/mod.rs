//! Certificates as JSON, for programs that would rather not encode the bytes.
//!
//! The JSON has the tables of a `.hcert` file, field by field, so each form gives the other back
//! exactly. Neither function looks at the proof: only the bytes are ever verified.
//!
//! ```
//! use hered::certificate_json;
//!
//! let decision = hered::decide("∀x ∃y (x ∈ y)", 2)?;
//! let json = certificate_json::write(decision.certificate())?;
//! let bytes = certificate_json::read(json.as_bytes(), "example.json")?;
//! assert_eq!(bytes, decision.certificate());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entries;

use crate::formula::json::{JsonFormula, JsonPart};
use crate::read::{decode, json::CERTIFICATE};
use crate::{ReadError, Rejection};
use entries::{JsonAtom, JsonOrigin, JsonStep};
use hered_certs::{Statement, v2};
use serde::{Deserialize, Serialize, de::IgnoredAny};
use std::fmt::Write;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    #[serde(rename = "version")]
    _version: u64,
    k: u32,
    verdict: bool,
    formulas: Vec<JsonFormula>,
    sentence: JsonPart,
    auxiliary: Vec<JsonFormula>,
    nodes: Vec<JsonOrigin>,
    atoms: Vec<JsonAtom>,
    steps: Vec<JsonStep>,
}

/// The JSON of a `.hcert` file, whether or not its proof is right. It is ASCII, with a line for
/// each entry of a table.
///
/// # Errors
/// If the bytes do not decode.
pub fn write(certificate: &[u8]) -> Result<String, Rejection> {
    let v2::Certificate {
        statement,
        verdict,
        proof,
    } = v2::decode(certificate)?;
    let fields = [
        ("format", compact(CERTIFICATE.format)),
        ("version", compact(CERTIFICATE.version)),
        ("k", compact(statement.k)),
        ("verdict", compact(verdict)),
        ("formulas", table(statement.formulas, JsonFormula)),
        ("sentence", compact(JsonPart(statement.sentence))),
        ("auxiliary", table(proof.formulas, JsonFormula)),
        ("nodes", table(proof.nodes, JsonOrigin::from)),
        ("atoms", table(proof.atoms, JsonAtom::from)),
        ("steps", table(proof.steps, JsonStep)),
    ];
    let fields = fields.map(|(name, value)| format!("  \"{name}\": {value}"));
    Ok(format!("{{\n{}\n}}\n", fields.join(",\n")))
}

/// The `.hcert` file that some JSON describes, not yet verified. Messages call the input `name`.
///
/// # Errors
/// If it is not such JSON, or has more than [`MAX_INPUT_BYTES`](crate::MAX_INPUT_BYTES).
pub fn read(json: &[u8], name: &str) -> Result<Vec<u8>, ReadError> {
    let document: Document = CERTIFICATE.read(&decode(json)?, name)?;
    let formulas = |table: Vec<JsonFormula>| table.into_iter().map(|entry| entry.0).collect();
    Ok(v2::encode(&v2::Certificate {
        statement: Statement {
            k: document.k,
            formulas: formulas(document.formulas),
            sentence: document.sentence.0,
        },
        verdict: document.verdict,
        proof: v2::Proof {
            formulas: formulas(document.auxiliary),
            nodes: document.nodes.into_iter().map(Into::into).collect(),
            atoms: document.atoms.into_iter().map(Into::into).collect(),
            steps: document.steps.into_iter().map(|step| step.0).collect(),
        },
    }))
}

/// Whether a file that should hold a certificate is meant as JSON.
pub(crate) fn is_json(file: &[u8]) -> bool {
    let is_object = |text: &str| {
        text.trim_start_matches('\u{FEFF}')
            .trim_start()
            .starts_with('{')
    };
    file.starts_with(b"{") || decode(file).is_ok_and(|text| is_object(&text))
}

fn table<T, J: Serialize>(entries: Vec<T>, wrap: impl Fn(T) -> J) -> String {
    if entries.is_empty() {
        return "[]".into();
    }
    let lines = Vec::from_iter(entries.into_iter().map(wrap).map(compact));
    format!("[\n    {}\n  ]", lines.join(",\n    "))
}

/// Labels are any text. As escapes, they neither steer a terminal nor suffer in a pipe.
fn compact(value: impl Serialize) -> String {
    let json = serde_json::to_string(&value).expect("a table has a JSON form");
    let mut escaped = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => escaped.push(byte.into()),
            _ => write!(escaped, "\\u{unit:04x}").expect("a string takes any text"),
        }
    }
    escaped
}
