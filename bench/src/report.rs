//! The results as Markdown for people, and as a table for programs.

use crate::attempt::Attempt;
use crate::error::Result;
use crate::figures::{mean_ratio, quantile, share, size, two_digits};
use crate::measure::{BASELINE, Bench, Measured, Results, StartUp, Time};
use crate::{comparison, techniques};
use hered::crosscheck::Answer;
use hered::suite::tsv_line;
use std::collections::BTreeSet;
use std::fmt::{self, Write};

pub const HEADER: &str =
    "suite\tname\tk\texpected\tprogram\tanswer\tseconds\tpeak_bytes\tcertificate_bytes\tnote";

/// Above this many seconds, a time is no longer mostly start-up.
const SLOW: f64 = 0.1;

/// A line for each process that the row went through.
pub fn lines(suite: &str, row: &Measured) -> String {
    let (k, expected) = (
        row.k.to_string(),
        row.expected.map_or("?".into(), |e| e.to_string()),
    );
    let line = |program: &str, attempt: &Attempt, certificate: Option<u64>| {
        let (answer, note) = match &attempt.answer {
            Answer::Verdict(true) => ("true", ""),
            Answer::Verdict(false) => ("false", ""),
            Answer::TimedOut => ("timeout", ""),
            Answer::Crashed(how) => ("crash", how.as_str()),
            _ => ("unknown", ""),
        };
        let (seconds, memory) = (
            format!("{:.6}", attempt.seconds),
            attempt.memory.to_string(),
        );
        let bytes = certificate
            .map(|bytes| bytes.to_string())
            .unwrap_or_default();
        tsv_line([
            suite, &row.name, &k, &expected, program, answer, &seconds, &memory, &bytes, note,
        ]) + "\n"
    };
    let mut lines = line("hered", &row.hered, row.certificate_bytes());
    lines.extend((row.verified.iter()).map(|(attempt, _)| line("hered-verify", attempt, None)));
    lines.extend((row.baseline.iter()).map(|it| line(BASELINE, &it.attempt, it.certificate_bytes)));
    lines.extend((row.without.iter()).map(|(name, run)| line(&format!("{name}=off"), run, None)));
    lines.extend((row.peers.iter()).map(|(name, attempt)| line(name, attempt, None)));
    lines
}

pub fn markdown(bench: &Bench, jobs: usize, start_up: StartUp, suites: &Results) -> Result<String> {
    let mut out = String::new();
    let (seconds, cores) = (
        bench.timeout.as_secs_f64(),
        std::thread::available_parallelism()?,
    );
    writeln!(
        out,
        "# Benchmark\n\n{seconds} s a row, {jobs} at a time, on {cores} cores.\n"
    )?;
    let (hered, version) = (&bench.hered, bench.version(bench.hered.program())?);
    writeln!(out, "- {version}, as `{hered}`")?;
    if let Some(baseline) = &bench.baseline {
        let version = bench.version(baseline.program())?;
        writeln!(out, "- The baseline: {version}, as `{baseline}`")?;
    }
    for program in BTreeSet::from_iter(bench.peers.iter().map(|peer| peer.program())) {
        writeln!(out, "- {}", bench.version(program)?)?;
    }
    let [easy_row, version] =
        [start_up.easy_row, start_up.version].map(|time| two_digits(1e3 * time));
    let ratio = two_digits(start_up.easy_row / start_up.version);
    writeln!(
        out,
        "\nAn easy row takes {easy_row} ms, which is {ratio} times the {version} ms of `hered --version`."
    )?;
    overview(&mut out, bench, suites)?;
    if !bench.variants.is_empty() {
        techniques::markdown(&mut out, suites)?;
    }
    for (suite, rows) in suites {
        section(&mut out, bench, &suite.title(), &Vec::from_iter(rows))?;
    }
    let all = Vec::from_iter(suites.iter().flat_map(|(_, rows)| rows));
    if suites.len() > 1 {
        section(&mut out, bench, "All suites", &all)?;
    }
    let faults = all
        .iter()
        .filter_map(|row| Some(format!("- {}: {}\n", row.name, row.fault()?)));
    match String::from_iter(faults).as_str() {
        "" => writeln!(out, "\nThere is no disagreement.")?,
        faults => write!(out, "\n## FAILED\n\n{faults}")?,
    }
    Ok(out)
}

/// The main measures, with a column for each suite.
fn overview(out: &mut String, bench: &Bench, suites: &Results) -> fmt::Result {
    let titles = String::from_iter(suites.iter().map(|it| format!(" {} |", it.0.title())));
    let rule = "---|".repeat(suites.len());
    writeln!(out, "\n## Overview\n\n| Measure |{titles}\n|---|{rule}")?;
    let mut line = |measure: &str, cell: &dyn Fn(&[&Measured]) -> String| {
        let cells = (suites.iter()).map(|(_, rows)| cell(&Vec::from_iter(rows)));
        writeln!(out, "| {measure} | {} |", Vec::from_iter(cells).join(" | "))
    };
    let solved_by = |rows: &[&Measured], time: Time| {
        share(rows.iter().filter_map(|row| time(row)).count(), rows.len())
    };
    line("Solved", &|rows| solved_by(rows, |row| row.hered.solved()))?;
    let rivals: [(_, _, Time); 2] = [
        (
            !bench.peers.is_empty(),
            "the best peer",
            Measured::best_peer,
        ),
        (bench.baseline.is_some(), "the baseline", |row| {
            row.of_baseline()?.solved()
        }),
    ];
    for (_, rival, time) in rivals.into_iter().filter(|rival| rival.0) {
        line(&format!("Solved by {rival}"), &|rows| solved_by(rows, time))?;
        line("Of these, not by hered", &|rows| {
            lost(rows, time).len().to_string()
        })?;
        line(&format!("Time over that of {rival}"), &|rows| {
            ratio_above(rows, time, 0.0)
        })?;
    }
    line("Median certificate", &|rows| certificate_size(rows, 0.5))?;
    line("Peak memory on a solved row", &|rows| {
        peak_memory(&Vec::from_iter(rows.iter().map(|row| &row.hered)))
    })
}

fn section(out: &mut String, bench: &Bench, name: &str, rows: &[&Measured]) -> fmt::Result {
    writeln!(out, "\n## {name}\n")?;
    programs(out, bench, rows)?;
    writeln!(out)?;
    hered_alone(out, rows)?;
    if bench.baseline.is_some() {
        comparison::markdown(out, rows)?;
    }
    Ok(())
}

fn programs(out: &mut String, bench: &Bench, rows: &[&Measured]) -> fmt::Result {
    writeln!(
        out,
        "| Program | Solved | Crashed | hered's time over its time, where both solve | The same, where it takes over {SLOW} s | Peak memory on a solved row |"
    )?;
    writeln!(out, "|---|---|---|---|---|---|")?;
    let own = Vec::from_iter(rows.iter().map(|row| &row.hered));
    writeln!(
        out,
        "| hered | {} | | | {} |",
        counts(&own),
        peak_memory(&own)
    )?;
    for name in bench.rivals() {
        let attempts = Vec::from_iter(rows.iter().filter_map(|row| row.attempt_of(name)));
        if !attempts.is_empty() {
            let ratios = ratios(rows, |row| row.attempt_of(name)?.solved());
            writeln!(
                out,
                "| {name} | {} | {ratios} | {} |",
                counts(&attempts),
                peak_memory(&attempts)
            )?;
        }
    }
    if !bench.peers.is_empty() {
        let solved = rows.iter().filter_map(|row| row.best_peer()).count();
        let (solved, ratios) = (share(solved, rows.len()), ratios(rows, Measured::best_peer));
        writeln!(
            out,
            "| The best peer on each row | {solved} | | {ratios} | |"
        )?;
    }
    Ok(())
}

fn counts(attempts: &[&Attempt]) -> String {
    let solved = attempts.iter().filter_map(|attempt| attempt.solved());
    let crashed = (attempts.iter()).filter(|attempt| matches!(attempt.answer, Answer::Crashed(_)));
    format!(
        "{} | {}",
        share(solved.count(), attempts.len()),
        crashed.count()
    )
}

fn peak_memory(attempts: &[&Attempt]) -> String {
    let solved = (attempts.iter()).filter(|attempt| attempt.solved().is_some());
    size(quantile(solved.map(|attempt| attempt.memory as f64), 1.0))
}

fn ratios(rows: &[&Measured], time: impl Fn(&Measured) -> Option<f64>) -> String {
    let [all, slow] = [0.0, SLOW].map(|least| ratio_above(rows, &time, least));
    format!("{all} | {slow}")
}

/// hered's time over a rival's, on the rows that both solve and that take the rival over `least`.
fn ratio_above(rows: &[&Measured], time: impl Fn(&Measured) -> Option<f64>, least: f64) -> String {
    let both = (rows.iter()).filter_map(|row| row.hered.solved().zip(time(row)));
    let slow = both.filter(|(_, rival)| *rival > least);
    mean_ratio(&Vec::from_iter(slow.map(|(own, rival)| own / rival)))
}

/// The names of the rows that a rival solves and hered does not.
fn lost<'a>(rows: &[&'a Measured], time: Time) -> Vec<&'a str> {
    let lost = (rows.iter()).filter(|row| row.hered.solved().is_none() && time(row).is_some());
    lost.map(|row| row.name.as_str()).collect()
}

fn certificate_size(rows: &[&Measured], share: f64) -> String {
    let sizes = (rows.iter()).filter_map(|row| Some(row.certificate_bytes()? as f64));
    size(quantile(sizes, share))
}

fn hered_alone(out: &mut String, rows: &[&Measured]) -> fmt::Result {
    let lost = lost(rows, Measured::best_peer);
    let names = if lost.is_empty() {
        String::new()
    } else {
        format!(": {}", lost.join(", "))
    };
    writeln!(
        out,
        "- Solved by some peer and not by hered: {}{names}",
        share(lost.len(), rows.len())
    )?;

    let slow = rows.iter().filter(|row| row.hered.seconds > SLOW);
    let verifying = Vec::from_iter(
        slow.filter_map(|row| Some(row.verified.as_ref()?.0.seconds / row.hered.seconds)),
    );
    let worst =
        quantile(verifying.clone(), 1.0).map(|worst| format!(", at worst {}", two_digits(worst)));
    let (mean, worst) = (mean_ratio(&verifying), worst.unwrap_or_default());
    writeln!(
        out,
        "- Verify over solve, where hered takes over {SLOW} s: {mean}{worst}"
    )?;

    let [median, most, largest] = [0.5, 0.99, 1.0].map(|share| certificate_size(rows, share));
    writeln!(
        out,
        "- Certificates: median {median}, 99% within {most}, largest {largest}"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::tests::{attempt, row};

    #[test]
    fn each_measure_counts_only_its_own_rows() {
        let solved = |seconds| attempt(Some(true), seconds);
        let rows = [
            row(solved(0.04), solved(0.01)),
            row(solved(0.5), solved(2.0)),
            row(attempt(None, 10.0), solved(3.0)),
            row(solved(0.05), attempt(None, 10.0)),
        ];
        let rows = Vec::from_iter(&rows);
        assert_eq!(
            ratios(&rows, Measured::best_peer),
            "1.0 (2 rows) | 0.25 (1 row)"
        );
        let mut out = String::new();
        hered_alone(&mut out, &rows).unwrap();
        for part in [
            "1 of 4 (25.0%): row-3\n",
            "s: 0.10 (1 row)",
            "median 2.0 KiB",
        ] {
            assert!(out.contains(part), "{out}");
        }
    }
}
