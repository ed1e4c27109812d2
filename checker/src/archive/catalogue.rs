//! A whole archive as one web page, for a paper's supplement.

use super::inspection::is_its_sentence;
use super::{Archive, Entry, Error, Report};
use crate::printable::html_text;
use crate::{Digest, Verified, printable};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// A longer sentence is cut off, as one certificate could otherwise fill the memory.
const MOST_BYTES: usize = 20_000;

/// A longer one is folded away, so that the table can still be read.
const FOLDED_ABOVE: usize = 600;

/// A verified archive, with the sentence of each certificate.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// let archive = hered::archive::Archive::create(&folder)?;
/// archive.insert(&hered::decide("∀x (x ∉ x)", 2)?)?;
/// let page = archive.catalogue(1)?.to_html().expect("no file is damaged");
/// assert!(page.contains("notin"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Catalogue {
    report: Report,
    sentences: BTreeMap<Digest, String>,
}

impl Archive {
    /// As [`verify`](Archive::verify), and also keeps what is needed to list the statements.
    pub fn catalogue(&self, jobs: usize) -> Result<Catalogue, Error> {
        let sentences = Mutex::new(BTreeMap::new());
        let report = self.survey(jobs, |digest, certificate| {
            let sentence = sentence_of(certificate);
            let mut sentences = sentences.lock().unwrap_or_else(PoisonError::into_inner);
            sentences.insert(digest, sentence);
            Ok(())
        })?;
        let sentences = sentences
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        Ok(Catalogue { report, sentences })
    }
}

fn sentence_of(certificate: &[u8]) -> String {
    let certificate = hered_certs::v2::decode(certificate).expect("it was verified");
    let pieces = hered_verify::print_sentence_in_pieces(&certificate.statement);
    let mut text = String::new();
    for piece in pieces.expect("it was verified") {
        text += &piece;
        if text.len() > MOST_BYTES {
            text.truncate(text.floor_char_boundary(MOST_BYTES));
            return text + " …\n(cut off here: hered-verify prints all of it)";
        }
    }
    text
}

impl Catalogue {
    /// What the verification found.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// A page that needs no other file, with a row for each name and for each certificate without
    /// one. An archive with a fault has no page.
    pub fn to_html(&self) -> Option<String> {
        let (report, digest) = (&self.report, self.report.digest()?);
        let proofs = BTreeMap::from_iter(report.verified().map(|it| (it.digest(), it)));
        let named = (report.entries().iter()).map(|it| self.row(Some(it), proofs[&it.digest]));
        let unnamed = report.unnamed().map(|verified| self.row(None, verified));
        let true_ones = report.verified().filter(|it| it.verdict()).count();
        Some(format!(
            include_str!("catalogue.html"),
            digest = digest,
            true_ones = true_ones,
            false_ones = proofs.len() - true_ones,
            version = env!("CARGO_PKG_VERSION"),
            style = include_str!("catalogue.css"),
            rows = String::from_iter(named.chain(unnamed)),
        ))
    }

    fn row(&self, entry: Option<&Entry>, verified: &Verified) -> String {
        let (k, verdict, digest) = (verified.k(), verified.verdict(), verified.digest());
        let checked = &self.sentences[&digest];
        // The manifest's text is only a label, unless it reads as the certificate's statement.
        let sentence = match entry.filter(|entry| is_its_sentence(entry)) {
            Some(entry) => {
                shown(&entry.sentence.replace('␊', "\n")) + &folded("As verified", checked)
            }
            None => shown(checked),
        };
        let name = entry.map_or_else(String::new, |entry| escaped(&entry.name));
        let mut range = verified
            .range()
            .to_string()
            .replace(">=", "≥")
            .replace("<=", "≤");
        range.extend(
            verified
                .set_theory()
                .map(|theory| format!(", and {theory}")),
        );
        format!(
            "<tr><th scope=\"row\">{name}</th><td>{sentence}</td><td>{k}</td>\
             <td class=\"{verdict}\">{verdict}</td><td>{range}</td><td><code>{digest}</code></td></tr>\n"
        )
    }
}

fn shown(sentence: &str) -> String {
    match sentence.len() > FOLDED_ABOVE {
        true => folded("A long sentence", sentence),
        false => format!("<pre>{}</pre>", escaped(sentence)),
    }
}

fn folded(title: &str, sentence: &str) -> String {
    let sentence = escaped(sentence);
    format!("<details><summary>{title}</summary><pre>{sentence}</pre></details>")
}

fn escaped(text: &str) -> String {
    let lines = Vec::from_iter(text.lines().map(printable));
    html_text(&lines.join("\n"))
}
