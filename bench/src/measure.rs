//! Runs one row through every program.

use crate::attempt::Attempt;
use crate::contender::{self, Contender};
use crate::error::Result;
use crate::figures::quantile;
use crate::peers::Peer;
use crate::suites::{Row, Suite};
use hered::crosscheck::{Answer, Encoding, Error, Reply, Solver};
use hered::suite::Source;
use hered::{Format, ReadOptions, Sentence};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

pub const BASELINE: &str = "baseline";

const EASY_ROW: &str = "forall x y. exists z. x in z & y in z";
const START_UPS: usize = 101;

pub struct Bench {
    pub hered: Contender,
    pub baseline: Option<Contender>,
    /// hered with one technique off, after the technique's name.
    pub variants: Vec<(String, Contender)>,
    /// Printing the statistics takes time, so it is done only in a comparison, and by both sides.
    pub counts_steps: bool,
    pub peers: Vec<Peer>,
    pub timeout: Duration,
}

/// One row.
pub struct Measured {
    pub name: String,
    pub k: u32,
    pub expected: Option<bool>,
    pub hered: Attempt,
    /// The run of `hered-verify`, and the certificate's size in bytes.
    pub verified: Option<(Attempt, u64)>,
    pub baseline: Option<Baseline>,
    /// The run of each variant, after its technique's name.
    pub without: Vec<(String, Attempt)>,
    /// The peers that got the row, by name.
    pub peers: Vec<(&'static str, Attempt)>,
}

/// The baseline's run on a row.
pub struct Baseline {
    pub attempt: Attempt,
    pub certificate_bytes: Option<u64>,
    pub same_certificate: bool,
}

/// Each suite with its rows.
pub type Results<'a> = [(&'a Suite, Vec<Measured>)];

/// The time of a program on a row that it solved.
pub type Time = fn(&Measured) -> Option<f64>;

/// Median seconds.
#[derive(Clone, Copy)]
pub struct StartUp {
    pub easy_row: f64,
    pub version: f64,
}

impl Bench {
    /// hered and the baseline go first by turns, as the first may warm a cache for the second.
    pub fn measure(&self, row: &Row, turn: usize) -> Result<Measured> {
        let scratch = tempfile::tempdir()?;
        let file = problem_file(row, scratch.path())?;
        let [cert, other] = ["row.hcert", "other.hcert"].map(|name| scratch.path().join(name));
        let check = |contender, cert| self.check(contender, &file, row.k, cert);
        let baseline = || {
            self.baseline
                .as_ref()
                .map(|it| check(it, &other))
                .transpose()
        };
        let (baseline, hered) = if turn.is_multiple_of(2) {
            (baseline()?, check(&self.hered, &cert)?)
        } else {
            let hered = check(&self.hered, &cert)?;
            (baseline()?, hered)
        };
        let baseline = baseline.map(|attempt| {
            let bytes = attempt.verdict().and_then(|_| fs::read(&other).ok());
            Baseline {
                attempt,
                certificate_bytes: bytes.as_ref().map(|bytes| bytes.len() as u64),
                same_certificate: bytes.is_some() && bytes == fs::read(&cert).ok(),
            }
        });
        let mut without = Vec::new();
        for (technique, variant) in &self.variants {
            without.push((technique.clone(), check(variant, &other)?));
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
            baseline,
            without,
            peers,
        })
    }

    /// The names of the baseline and the peers.
    pub fn rivals(&self) -> impl Iterator<Item = &'static str> {
        let baseline = self.baseline.iter().map(|_| BASELINE);
        baseline.chain(self.peers.iter().map(|peer| peer.name))
    }

    /// The two take turns, so that a change in the machine's load meets both.
    pub fn start_up(&self) -> Result<StartUp> {
        let scratch = tempfile::tempdir()?;
        let [file, cert] = ["easy.hk", "easy.hcert"].map(|name| scratch.path().join(name));
        fs::write(&file, EASY_ROW)?;
        let (mut easy_row, mut version) = (Vec::new(), Vec::new());
        for _ in 0..START_UPS {
            let run = self.run(self.hered.program(), &self.hered.check(&file, 2, &cert))?;
            if run.exit_code != Some(0) && run.answer != Answer::TimedOut {
                return Err(format!("hered fails on an easy row: {:?}", run.answer).into());
            }
            easy_row.push(run.time.as_secs_f64());
            let _ = fs::remove_file(&cert);
            let run = self.run(self.hered.program(), &["--version"])?;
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

    fn check(&self, contender: &Contender, file: &Path, k: u32, cert: &Path) -> Result<Attempt> {
        let mut arguments = contender.check(file, k, cert);
        if self.counts_steps {
            arguments.insert(1, "--stats".into());
        }
        let mut run = self.run(contender.program(), &arguments)?;
        if run.exit_code == Some(3) {
            run.answer = Answer::Unknown;
        }
        let steps = contender::steps(&run.output);
        Ok(Attempt {
            steps,
            ..run.into()
        })
    }

    fn verify(&self, cert: &Path) -> Result<(Attempt, u64)> {
        let mut run = self.run(self.hered.verifier(), &[cert])?;
        let first = run.output.lines().next().unwrap_or_default();
        if run.exit_code == Some(0) && first.starts_with("VERIFIED") {
            run.answer = Answer::Verdict(first.ends_with("true"));
        }
        Ok((run.into(), fs::metadata(cert).map_or(0, |file| file.len())))
    }

    fn ask_about_qbf(&self, file: &Path) -> Result<Vec<(&'static str, Attempt)>> {
        let peers = self.peers.iter().filter(|peer| peer.solver.is_none());
        let ask = |peer: &Peer| Ok((peer.name, self.run(peer.program(), &[file])?.into()));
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
    fn run(&self, program: impl AsRef<OsStr>, arguments: &[impl AsRef<OsStr>]) -> Result<Reply> {
        let words = std::iter::once(program.as_ref()).chain(arguments.iter().map(AsRef::as_ref));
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

impl Measured {
    pub fn attempt_of(&self, peer: &str) -> Option<&Attempt> {
        if peer == BASELINE {
            return self.of_baseline();
        }
        let found = self.peers.iter().find(|(name, _)| *name == peer);
        found.map(|(_, attempt)| attempt)
    }

    pub fn of_baseline(&self) -> Option<&Attempt> {
        self.baseline.as_ref().map(|baseline| &baseline.attempt)
    }

    pub fn certificate_bytes(&self) -> Option<u64> {
        self.verified.as_ref().map(|(_, bytes)| *bytes)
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
        let mut own = vec![("hered".to_owned(), &self.hered)];
        own.extend((self.without.iter()).map(|(name, run)| (format!("hered without {name}"), run)));
        for (name, attempt) in &own {
            if let Answer::Crashed(how) = &attempt.answer {
                return Some(format!("{name}: {how}"));
            }
        }
        let verifier = self.verified.as_ref().map(|(attempt, _)| attempt);
        if let Some(attempt) = verifier.filter(|attempt| attempt.verdict() != self.hered.verdict())
        {
            return Some(format!("hered-verify: {:?}", attempt.answer));
        }
        let peers = (self.peers.iter()).map(|(name, attempt)| (*name, attempt.verdict()));
        let all = [
            ("the suite", self.expected),
            (
                "the baseline",
                self.of_baseline().and_then(Attempt::verdict),
            ),
        ];
        let own = (own.iter()).map(|(name, attempt)| (name.as_str(), attempt.verdict()));
        let all = Vec::from_iter(all.into_iter().chain(own).chain(peers));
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
            cpu_seconds: seconds,
            memory: 0,
            steps: None,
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
            baseline: None,
            without: Vec::new(),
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
