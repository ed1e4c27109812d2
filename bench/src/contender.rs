//! A build of hered, with the options that it is run with.

use crate::error::Result;
use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone)]
pub struct Contender {
    folder: PathBuf,
    /// `--unstable=NAME=VALUE` for each option.
    flags: Vec<String>,
    pub has_stats: bool,
}

impl Contender {
    /// Tries the program, so that a wrong folder or option is one error and not one a row.
    pub fn new(folder: &Path, unstable: &[String]) -> Result<Contender> {
        let mut contender = Contender {
            folder: folder.to_owned(),
            flags: Vec::from_iter(unstable.iter().map(|it| format!("--unstable={it}"))),
            has_stats: false,
        };
        contender.probe(&[])?;
        contender.has_stats = contender.probe(&["--stats"]).is_ok();
        Ok(contender)
    }

    /// This build with one technique off, for each of the names, or without any for each that is on.
    pub fn each_off(&self, names: &[String]) -> Result<Vec<(String, Contender)>> {
        let names = match names {
            [] => switches(&self.probe(&["--unstable=help"])?),
            names => names.to_vec(),
        };
        let variant = |name: String| {
            let mut variant = self.clone();
            variant.flags.push(format!("--unstable={name}=off"));
            variant.probe(&[]).map(|_| (name, variant))
        };
        names.into_iter().map(variant).collect()
    }

    pub fn program(&self) -> PathBuf {
        self.folder.join("hered")
    }

    pub fn verifier(&self) -> PathBuf {
        self.folder.join("hered-verify")
    }

    /// The arguments that decide a file. The first is the subcommand.
    pub fn check(&self, file: &Path, k: u32, cert: &Path) -> Vec<OsString> {
        let mut arguments = vec!["check".into(), format!("-k{k}").into()];
        arguments.extend(self.flags.iter().map(OsString::from));
        arguments.extend(["--cert".into(), cert.into(), "--".into(), file.into()]);
        arguments
    }

    fn probe(&self, more: &[&str]) -> Result<String> {
        let mut command = Command::new(self.program());
        command.args(["check", "-k0", "-e", "true"]);
        let run = command.args(&self.flags).args(more).output();
        let run = run.map_err(|error| format!("cannot run {self}: {error}"))?;
        let complaint = String::from_utf8_lossy(&run.stderr);
        match run.status.success() {
            true => Ok(String::from_utf8(run.stdout)?),
            false => Err(format!("{self} fails:\n{}", complaint.trim_end()).into()),
        }
    }
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.program().display())?;
        self.flags.iter().try_for_each(|flag| write!(f, " {flag}"))
    }
}

/// The switches that are on in the output of `hered check --unstable help`.
fn switches(list: &str) -> Vec<String> {
    let names = list.lines().filter_map(|line| line.strip_suffix("=on"));
    names.map(str::to_owned).collect()
}

/// The steps in the output of `hered check --stats`.
pub fn steps(output: &str) -> Option<u64> {
    let (_, counters) = output.rsplit_once("\nstatistics:\n")?;
    counters.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_steps_are_the_first_counter() {
        let output = "true\n7 notes\nstatistics:\n   24  steps  of work\n   17  proof_steps";
        assert_eq!(steps(output), Some(24));
        assert_eq!(steps("true\n7 notes\n"), None);
    }
}
