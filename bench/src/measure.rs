//! Runs one row through every program.

use crate::Result;
use crate::figures::quantile;
use crate::peers::Peer;
use crate::suites::Row;
use hered::crosscheck::{Answer, Encoding, Error, Reply, Solver};
use hered::suite::Source;
use hered::{Format, ReadOptions, Sentence};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

const EASY_ROW: &str = "forall x y. exists z. x in z & y in z";
const START_UPS: usize = 101;

pub struct Bench {
    pub binaries: PathBuf,
    pub peers: Vec<Peer>,
    pub timeout: Duration,
}

/// One process.
pub struct Attempt {
    pub answer: Answer,
    pub seconds: f64,
    pub memory: u64,
}

/// One row.
pub struct Measured {
    pub name: String,
    pub k: u32,
    pub expected: Option<bool>,
    pub hered: Attempt,
    /// The run of `hered-verify`, and the certificate's size in bytes.
    pub verified: Option<(Attempt, u64)>,
    /// The peers that got the row, by name.
    pub peers: Vec<(&'static str, Attempt)>,
}

/// Median seconds.
#[derive(Clone, Copy)]
pub struct StartUp {
    pub easy_row: f64,
    pub version: f64,
}

impl Bench {
    pub fn measure(&self, row: &Row) -> Result<Measured> {
        let scratch = tempfile::tempdir()?;
        let (file, cert) = (
            problem_file(row, scratch.path())?,
            scratch.path().join("row.hcert"),
        );
        let run = self.check(&file, row.k, &cert)?;
        let gave_up = run.exit_code == Some(3);
        let mut hered = Attempt::from(run);
        if gave_up {
            hered.answer = Answer::Unknown;
        }
        let verified = hered.verdict().map(|_| self.verify(&cert)).transpose()?;
        let peers = if Format::of_path(&file) == Some(Format::Qdimacs) {
            self.ask_about_qbf(&file)?
        } else {
            self.ask_about_sentence(row, hered.verdict().or(row.expected))?
        };
        Ok(Measured {
            name: row.name.clone(),
            k: row.k,
            expected: row.expected,
            hered,
            verified,
            peers,
        })
    }

    /// The two take turns, so that a change in the machine's load meets both.
    pub fn start_up(&self) -> Result<StartUp> {
        let scratch = tempfile::tempdir()?;
        let [file, cert] = ["easy.hk", "easy.hcert"].map(|name| scratch.path().join(name));
        fs::write(&file, EASY_ROW)?;
        let (mut easy_row, mut version) = (Vec::new(), Vec::new());
        for _ in 0..START_UPS {
            let run = self.check(&file, 2, &cert)?;
            if run.exit_code != Some(0) && run.answer != Answer::TimedOut {
                return Err(format!("hered fails on an easy row: {:?}", run.answer).into());
            }
            easy_row.push(run.time.as_secs_f64());
            let _ = fs::remove_file(&cert);
            let run = self.run(self.binaries.join("hered"), &["--version".as_ref()])?;
            version.push(run.time.as_secs_f64());
        }
        let [easy_row, version] =
            [easy_row, version].map(|times| quantile(times, 0.5).unwrap_or(0.0));
        Ok(StartUp { easy_row, version })
    }

    /// The first line that a program prints about itself.
    pub fn version(&self, program: impl AsRef<OsStr>) -> Result<String> {
        let run = Command::new(program).arg("--version").output()?;
        let text = [run.stdout, run.stderr].concat();
        let text = String::from_utf8_lossy(&text);
        let first = text.lines().next();
        Ok(first.unwrap_or("?").trim().to_owned())
    }

    fn check(&self, file: &Path, k: u32, cert: &Path) -> Result<Reply> {
        let k = format!("-k{k}");
        let arguments = [
            "check".as_ref(),
            k.as_ref(),
            "--cert".as_ref(),
            cert,
            "--".as_ref(),
            file,
        ];
        self.run(self.binaries.join("hered"), &arguments.map(Path::as_os_str))
    }

    fn verify(&self, cert: &Path) -> Result<(Attempt, u64)> {
        let mut run = self.run(self.binaries.join("hered-verify"), &[cert.as_ref()])?;
        let first = run.output.lines().next().unwrap_or_default();
        if run.exit_code == Some(0) && first.starts_with("VERIFIED") {
            run.answer = Answer::Verdict(first.ends_with("true"));
        }
        Ok((run.into(), fs::metadata(cert).map_or(0, |file| file.len())))
    }

    fn ask_about_qbf(&self, file: &Path) -> Result<Vec<(&'static str, Attempt)>> {
        let peers = self.peers.iter().filter(|peer| peer.solver.is_none());
        let ask = |peer: &Peer| {
            Ok((
                peer.name,
                self.run(peer.program(), &[file.as_ref()])?.into(),
            ))
        };
        peers.map(ask).collect()
    }

    fn ask_about_sentence(
        &self,
        row: &Row,
        truth: Option<bool>,
    ) -> Result<Vec<(&'static str, Attempt)>> {
        let problem = row.source.read(&ReadOptions::new());
        let problem = problem.map_err(|error| format!("{}: {error}", row.name))?;
        let mut attempts = Vec::new();
        for peer in &self.peers {
            let Some(solver) = &peer.solver else { continue };
            match ask(solver, problem.sentence(), row.k, truth) {
                Ok(attempt) => attempts.push((peer.name, attempt)),
                // The row cannot be put to this peer.
                Err(Error::Arithmetic(_) | Error::Axioms(_)) => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(attempts)
    }

    /// Runs a command that names its own input.
    fn run(&self, program: impl AsRef<OsStr>, arguments: &[&OsStr]) -> Result<Reply> {
        let words = std::iter::once(program.as_ref()).chain(arguments.iter().copied());
        let words: Option<Vec<&str>> = words.map(OsStr::to_str).collect();
        let command = shlex::try_join(words.ok_or("a path is not UTF-8")?)?;
        let solver = Solver::new(&command, Encoding::Hk)?.timeout(self.timeout);
        Ok(solver.ask_file("/dev/null", 0)?)
    }
}

fn problem_file(row: &Row, scratch: &Path) -> Result<PathBuf> {
    Ok(match &row.source {
        Source::File(path) => path.clone(),
        Source::Text(text) => {
            let path = scratch.join("row");
            fs::write(&path, text)?;
            path
        }
    })
}

/// A prover with axioms gets whichever of the sentence and its negation is true. If that is not
/// known it gets both, and only the run that succeeds is counted.
fn ask(
    solver: &Solver,
    sentence: &Sentence,
    k: u32,
    truth: Option<bool>,
) -> std::result::Result<Attempt, Error> {
    let plain = || solver.ask(sentence, k).map(Attempt::from);
    let negated = || {
        let mut attempt = Attempt::from(solver.ask(&!sentence.clone(), k)?);
        if let Answer::Verdict(verdict) = &mut attempt.answer {
            *verdict = !*verdict;
        }
        Ok(attempt)
    };
    match truth {
        _ if !solver.encoding().has_axioms() => plain(),
        Some(true) => plain(),
        Some(false) => negated(),
        None => Some(plain()?)
            .filter(|first| first.verdict().is_some())
            .map_or_else(negated, Ok),
    }
}

impl From<Reply> for Attempt {
    fn from(reply: Reply) -> Attempt {
        Attempt {
            answer: reply.answer,
            seconds: reply.time.as_secs_f64(),
            memory: reply.peak_memory,
        }
    }
}

impl Attempt {
    pub fn verdict(&self) -> Option<bool> {
        match self.answer {
            Answer::Verdict(verdict) => Some(verdict),
            _ => None,
        }
    }

    /// Its time, if it solved the row.
    pub fn solved(&self) -> Option<f64> {
        self.verdict().map(|_| self.seconds)
    }
}

impl Measured {
    pub fn attempt_of(&self, peer: &str) -> Option<&Attempt> {
        let found = self.peers.iter().find(|(name, _)| *name == peer);
        found.map(|(_, attempt)| attempt)
    }

    /// The time of the fastest peer that solved the row.
    pub fn best_peer(&self) -> Option<f64> {
        let times = self
            .peers
            .iter()
            .filter_map(|(_, attempt)| attempt.solved());
        times.min_by(f64::total_cmp)
    }

    /// What fails the benchmark: two verdicts, a crash of hered, or a certificate that fails.
    pub fn fault(&self) -> Option<String> {
        if let Answer::Crashed(how) = &self.hered.answer {
            return Some(format!("hered: {how}"));
        }
        let verifier = self.verified.as_ref().map(|(attempt, _)| attempt);
        if let Some(attempt) = verifier.filter(|attempt| attempt.verdict() != self.hered.verdict())
        {
            return Some(format!("hered-verify: {:?}", attempt.answer));
        }
        let peers = (self.peers.iter()).map(|(name, attempt)| (*name, attempt.verdict()));
        let all = [
            ("the suite", self.expected),
            ("hered", self.hered.verdict()),
        ];
        let all = Vec::from_iter(all.into_iter().chain(peers));
        let who = |verdict| all.iter().find(|said| said.1 == Some(verdict));
        let (yes, no) = (who(true)?.0, who(false)?.0);
        Some(format!("{yes} says true, and {no} says false"))
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    pub fn attempt(verdict: Option<bool>, seconds: f64) -> Attempt {
        Attempt {
            answer: verdict.map_or(Answer::TimedOut, Answer::Verdict),
            seconds,
            memory: 0,
        }
    }

    /// A row whose verdict, if it has one, is verified in a tenth of its time.
    pub fn row(hered: Attempt, peer: Attempt) -> Measured {
        let verified = |verdict| (attempt(Some(verdict), hered.seconds / 10.0), 2048);
        Measured {
            name: format!("row-{}", peer.seconds),
            k: 2,
            expected: None,
            verified: hered.verdict().map(verified),
            hered,
            peers: vec![("Z3", peer)],
        }
    }

    #[test]
    fn any_two_verdicts_that_differ_are_a_fault_and_a_time_out_is_none() {
        let (yes, no) = (Some(true), Some(false));
        for (expected, own, peer, is_fault) in [
            (yes, yes, yes, false),
            (None, None, no, false),
            (None, yes, no, true),
            (no, yes, None, true),
            (no, None, yes, true),
        ] {
            let row = row(attempt(own, 1.0), attempt(peer, 1.0));
            assert_eq!(Measured { expected, ..row }.fault().is_some(), is_fault);
        }
    }

    #[test]
    fn a_verdict_that_the_verifier_does_not_confirm_is_a_fault() {
        let mut row = row(attempt(Some(true), 1.0), attempt(None, 1.0));
        row.verified = Some((attempt(Some(false), 1.0), 1));
        assert!(row.fault().is_some());
    }
}
