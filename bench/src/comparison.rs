//! hered against the baseline, row by row. Each ratio is hered's figure over the baseline's.

use crate::figures::{geometric_mean, rows, share};
use crate::measure::{Measured, Results};
use hered::suite::tsv_line;
use std::fmt::{self, Write};

/// How many rows are named in a list.
const NAMED: usize = 5;

/// A figure of hered and of the baseline on one row.
type Figure = fn(&Measured) -> [Option<f64>; 2];

/// The column, the name in the report, and the figure.
const FIGURES: [(&str, &str, Figure); 3] = [
    ("steps", "Steps", |row| {
        [Some(&row.hered), row.of_baseline()].map(|it| Some(it?.steps? as f64))
    }),
    ("cpu_seconds", "CPU time", |row| {
        [Some(&row.hered), row.of_baseline()].map(|it| Some(it?.cpu_seconds))
    }),
    ("certificate_bytes", "Certificate size", |row| {
        let baseline = row.baseline.as_ref().and_then(|it| it.certificate_bytes);
        [row.certificate_bytes(), baseline].map(|bytes| Some(bytes? as f64))
    }),
];

/// Whether hered and whether the baseline solved the row.
fn solved(row: &Measured) -> [bool; 2] {
    [Some(&row.hered), row.of_baseline()].map(|it| it.is_some_and(|it| it.solved().is_some()))
}

fn is_same(row: &Measured) -> bool {
    row.baseline.as_ref().is_some_and(|it| it.same_certificate)
}

/// A line for each row, with the two sides of each figure next to each other.
pub fn table(results: &Results) -> String {
    let columns = std::iter::once("solved").chain(FIGURES.map(|(column, ..)| column));
    let columns = columns.map(|column| format!("{column}\tbaseline_{column}\t"));
    let mut out = format!("suite\tname\tk\t{}same_bytes\n", String::from_iter(columns));
    for (suite, rows) in results {
        for row in rows {
            let mut cells = vec![suite.title(), row.name.clone(), row.k.to_string()];
            cells.extend(solved(row).map(|it| it.to_string()));
            let figures = FIGURES.iter().flat_map(|(.., figure)| figure(row));
            cells.extend(figures.map(|it| it.map(|it| it.to_string()).unwrap_or_default()));
            cells.push(is_same(row).to_string());
            out += &(tsv_line(cells) + "\n");
        }
    }
    out
}

pub fn markdown(out: &mut String, all: &[&Measured]) -> fmt::Result {
    let those = |who| Vec::from_iter(all.iter().copied().filter(|row| solved(row) == who));
    let both = those([true; 2]);
    for (label, who) in [("hered", [true, false]), ("the baseline", [false, true])] {
        writeln!(out, "- Solved only by {label}: {}", listed(&those(who)))?;
    }
    let changed = Vec::from_iter(both.iter().copied().filter(|row| !is_same(row)));
    let same = share(both.len() - changed.len(), both.len());
    writeln!(out, "- The same certificate, where both solve: {same}")?;
    if !changed.is_empty() {
        writeln!(out, "- Another certificate: {}", listed(&changed))?;
    }
    writeln!(
        out,
        "\n| hered over the baseline, where both solve | Geometric mean | Ratio of the sums | Least | Greatest |"
    )?;
    writeln!(out, "|---|---|---|---|---|")?;
    for (_, name, figure) in FIGURES {
        if let Some(cells) = ratios(&both, figure) {
            writeln!(out, "| {name} | {cells} |")?;
        }
    }
    Ok(())
}

fn listed(those: &[&Measured]) -> String {
    let mut names = Vec::from_iter(those.iter().take(NAMED).map(|row| row.name.as_str()));
    names.extend((those.len() > NAMED).then_some("…"));
    match those.len() {
        0 => "none".into(),
        count => format!("{} ({})", rows(count), names.join(", ")),
    }
}

/// A row with a figure of zero has no ratio, and counts in the sums only.
fn ratios(both: &[&Measured], figure: Figure) -> Option<String> {
    let (mut sums, mut ratios) = ([0.0; 2], Vec::new());
    for row in both {
        let [Some(own), Some(other)] = figure(row) else {
            continue;
        };
        sums = [sums[0] + own, sums[1] + other];
        ratios.extend((own * other > 0.0).then(|| (own / other, &row.name)));
    }
    ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mean = geometric_mean(&Vec::from_iter(ratios.iter().map(|(ratio, _)| *ratio)))?;
    let [least, greatest] =
        [ratios.first()?, ratios.last()?].map(|(ratio, name)| format!("{ratio:.3} ({name})"));
    let of_sums = sums[0] / sums[1];
    Some(format!("{mean:.3} | {of_sums:.3} | {least} | {greatest}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::Baseline;
    use crate::measure::tests::{attempt, row};

    fn compared(name: &str, times: [Option<f64>; 2], same_certificate: bool) -> Measured {
        let [own, other] = times.map(|time| attempt(time.map(|_| true), time.unwrap_or(10.0)));
        Measured {
            name: name.into(),
            baseline: Some(Baseline {
                attempt: other,
                certificate_bytes: Some(1024),
                same_certificate,
            }),
            ..row(own, attempt(None, 10.0))
        }
    }

    #[test]
    fn ratios_are_over_the_rows_that_both_solve() {
        let rows = [
            compared("faster", [Some(1.0), Some(8.0)], true),
            compared("slower", [Some(4.0), Some(2.0)], false),
            compared("won", [Some(1.0), None], false),
            compared("open", [None, None], false),
        ];
        let mut out = String::new();
        markdown(&mut out, &Vec::from_iter(&rows)).unwrap();
        for part in [
            "only by hered: 1 row (won)\n",
            "only by the baseline: none\n",
            "where both solve: 1 of 2 ",
            "Another certificate: 1 row (slower)\n",
            "| CPU time | 0.500 | 0.500 | 0.125 (faster) | 2.000 (slower) |",
            "| Certificate size | 2.000 | 2.000 |",
        ] {
            assert!(out.contains(part), "{out}");
        }
        assert!(!out.contains("Steps"), "{out}");
    }

    #[test]
    fn a_baseline_with_the_other_verdict_is_a_fault() {
        let mut row = compared("row", [Some(1.0); 2], false);
        assert_eq!(row.fault(), None);
        row.baseline.as_mut().unwrap().attempt = attempt(Some(false), 1.0);
        assert!(row.fault().unwrap().contains("the baseline says false"));
    }
}
