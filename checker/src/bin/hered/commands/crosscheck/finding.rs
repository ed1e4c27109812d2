//! A small sentence on which the other program is wrong, and its files.

use super::failure;
use crate::failure::Failure;
use crate::files;
use hered::crosscheck::{Comparison, Encoding, Outcome, Solver};
use hered::suite::tsv_line;
use serde::Serialize;
use std::fmt;
use std::path::Path;

#[derive(Serialize)]
pub struct Finding {
    /// The row that it was shrunk from.
    name: String,
    sentence: String,
    k: u32,
    verdict: bool,
    digest: String,
    /// Why the other program's certificate fails, if that is the finding.
    rejection: Option<String>,
    files: Vec<String>,
}

impl Finding {
    pub fn new(name: String, small: &Comparison) -> Finding {
        let decision = small.decision();
        Finding {
            name,
            sentence: small.sentence().to_string(),
            k: decision.k(),
            verdict: decision.verdict(),
            digest: decision.digest().to_string(),
            rejection: small.reason().map(str::to_owned),
            files: Vec::new(),
        }
    }

    /// The files are named by the digest, so one finding never replaces another.
    pub fn save(
        &mut self,
        small: &Comparison,
        solver: &Solver,
        folder: &Path,
    ) -> Result<(), Failure> {
        let stem = folder.join(format!("disagreement-{}", &self.digest[..12]));
        let mut write = |extension: &str, contents: &[u8]| {
            let path = stem.with_extension(extension);
            files::write(&path, contents).map(|()| self.files.push(path.display().to_string()))
        };
        write("hk", format!("{}\n", small.sentence()).as_bytes())?;
        write("hcert", small.decision().certificate())?;
        let encoding = solver.encoding();
        if encoding != Encoding::Hk {
            let problem = encoding.write(small.question(), small.decision().k());
            write(encoding.extension(), problem.map_err(failure)?.as_bytes())?;
        }
        let rejected = small
            .handed_in()
            .filter(|_| small.outcome() == Outcome::Rejected);
        rejected.map_or(Ok(()), |bytes| write("rejected", bytes))
    }
}

impl fmt::Display for Finding {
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
        (self.files.iter()).try_for_each(|file| writeln!(f, "saved {file}"))
    }
}
