//! Verifying a certificate, and telling its proof.

use crate::failure::Failure;
use crate::source::Source;
use crate::work::{self, Allowance};
use hered::audit::{Explanation, Rejected};
use hered::{Decision, Digest, Verified};
use pyo3::prelude::*;

/// A certificate with what it proves.
#[derive(IntoPyObject)]
pub struct Proved {
    certificate: Vec<u8>,
    k: u32,
    verdict: bool,
    digest: String,
    range: (u64, Option<u64>),
    set_theory: Option<String>,
    format: u32,
}

impl Proved {
    pub fn new(verified: Verified, certificate: Vec<u8>) -> Proved {
        Proved {
            certificate,
            k: verified.k(),
            verdict: verified.verdict(),
            digest: verified.digest().to_string(),
            range: (verified.range().least(), verified.range().greatest()),
            set_theory: verified.set_theory().map(|theory| theory.to_string()),
            format: verified.format_version(),
        }
    }

    pub fn of(decision: &Decision) -> Proved {
        Proved::new(decision.verified(), decision.certificate().to_vec())
    }
}

pub fn parse_digest(text: &str) -> Result<Digest, Failure> {
    text.parse().map_err(Failure::input)
}

/// Only the trusted crates take part in this.
#[pyfunction]
pub fn verify(py: Python, certificate: Vec<u8>, digest: Option<&str>) -> PyResult<Proved> {
    let wanted = digest.map(parse_digest).transpose()?;
    work::run(py, Allowance::default(), move |_| {
        let verified = hered_verify::verify_bytes(&certificate)?;
        match (verified.digest(), wanted) {
            (found, Some(wanted)) if found != wanted => Err(Failure::rejected(format_args!(
                "it is for another sentence or k: its digest is {found}, not {wanted}"
            ))),
            _ => Ok(Proved::new(verified, certificate)),
        }
    })
}

/// The sentence of a certificate, as the verifier prints it.
#[pyfunction]
pub fn sentence(py: Python, certificate: Vec<u8>) -> PyResult<String> {
    work::run(py, Allowance::default(), move |_| {
        let certificate = hered_certs::v2::decode(&certificate).map_err(Failure::rejected)?;
        Ok(hered_verify::print_sentence(&certificate.statement)?)
    })
}

/// The proof as an `overview`, as `text` or as `html`, in the words of its `source`.
#[pyfunction]
pub fn explain(
    py: Python,
    certificate: Vec<u8>,
    source: Option<Source>,
    form: String,
) -> PyResult<String> {
    work::run(py, Allowance::default(), move |_| {
        let rejected = |why| Failure::rejected(Rejected::new(&certificate, why));
        let mut explanation = Explanation::new(&certificate).map_err(rejected)?;
        // A file that the source includes may have changed since, and then its words do not fit.
        let problem = source.and_then(|source| source.problem().ok());
        let verified = explanation.verified();
        let fits = |problem: &hered::Problem| {
            problem.sentence().statement(verified.k()).digest() == verified.digest()
        };
        if let Some(problem) = problem.filter(fits) {
            explanation = explanation.with_source(&problem).map_err(Failure::bug)?;
        }
        Ok(match &*form {
            "overview" => explanation.overview(),
            "html" => explanation.to_html(),
            _ => explanation.to_text(),
        })
    })
}
