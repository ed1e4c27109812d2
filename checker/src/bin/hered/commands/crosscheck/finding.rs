//! A small sentence on which the other program is wrong, and its files.

use crate::failure::Failure;
use crate::files;
use hered::crosscheck::{Encoding, Finding};
use hered::suite::tsv_line;
use hered::{PathText, Sentence};
use serde::Serialize;
use std::fmt;
use std::path::Path;

#[derive(Serialize)]
pub struct Shrunk {
    /// The row that it was shrunk from.
    name: String,
    sentence: String,
    /// The same in ordinary notation.
    folded: String,
    k: u32,
    verdict: bool,
    digest: String,
    /// Why the other program's certificate fails, if that is the finding.
    rejection: Option<String>,
    files: Vec<PathText>,
}

impl Shrunk {
    pub fn new(name: String, small: &Finding) -> Shrunk {
        let sentence = small.sentence.parse::<Sentence>();
        Shrunk {
            name,
            folded: sentence.map_or_else(|_| small.sentence.clone(), |it| it.to_folded_text()),
            sentence: small.sentence.clone(),
            k: small.k,
            verdict: small.verdict,
            digest: small.digest.to_string(),
            rejection: (small.rejection.as_ref()).map(|(reason, _)| reason.clone()),
            files: Vec::new(),
        }
    }

    /// The files are named by the digest, so one finding never replaces another.
    pub fn save(&mut self, small: &Finding, folder: &Path) -> Result<(), Failure> {
        let stem = folder.join(format!("disagreement-{}", &self.digest[..12]));
        let mut write = |extension: &str, contents: &[u8]| {
            let path = stem.with_extension(extension);
            files::write(&path, contents).map(|()| self.files.push(PathText::of(path)))
        };
        write("hk", format!("{}\n", small.sentence).as_bytes())?;
        write("hcert", &small.certificate)?;
        if small.encoding != Encoding::Hk {
            write(small.encoding.extension(), small.problem.as_bytes())?;
        }
        (small.rejection.iter()).try_for_each(|(_, bytes)| write("rejected", bytes))
    }
}

impl fmt::Display for Shrunk {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (k, verdict) = (self.k, self.verdict);
        writeln!(
            f,
            "{} shrinks to:\n{}",
            tsv_line([&self.name]),
            self.sentence
        )?;
        write!(f, "This is {verdict} for k = {k}, and the other program")?;
        match &self.rejection {
            Some(reason) => writeln!(f, "'s certificate is rejected: {reason}")?,
            None => writeln!(f, " says {}.", !verdict)?,
        }
        (self.files.iter()).try_for_each(|file| writeln!(f, "saved {file}"))?;
        writeln!(f, "In ordinary notation: {}", self.folded)
    }
}
