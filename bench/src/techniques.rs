//! What each technique of the solver is worth: the rows that are solved with it off.

use crate::attempt::Attempt;
use crate::figures::geometric_mean;
use crate::measure::{Measured, Results};
use crate::suites::Suite;
use std::fmt::{self, Write};

pub fn markdown(out: &mut String, suites: &Results) -> fmt::Result {
    let title =
        |(suite, rows): &(&Suite, Vec<_>)| format!(" {}, of {} |", suite.title(), rows.len());
    let titles = String::from_iter(suites.iter().map(title));
    let rule = "---|".repeat(suites.len() + 4);
    writeln!(out, "\n## Rows solved with one technique off\n")?;
    writeln!(out, "| Off |{titles} Lost | Gained | Steps |\n|{rule}")?;
    let all = Vec::from_iter(suites.iter().flat_map(|(_, rows)| rows));
    let names = all.first().into_iter().flat_map(|row| &row.without);
    let variants = names.enumerate().map(|(index, it)| (&*it.0, Some(index)));
    for (name, variant) in [("nothing", None)].into_iter().chain(variants) {
        write!(out, "| {name} |")?;
        for (_, rows) in suites {
            let solved = rows.iter().filter_map(|row| run(row, variant).solved());
            write!(out, " {} |", solved.count())?;
        }
        writeln!(out, " {} |", change(&all, variant))?;
    }
    Ok(())
}

fn run(row: &Measured, variant: Option<usize>) -> &Attempt {
    variant.map_or(&row.hered, |index| &row.without[index].1)
}

/// The rows lost and gained, and the steps of the variant over the usual ones where both solve.
fn change(rows: &[&Measured], variant: Option<usize>) -> String {
    let (mut lost, mut gained, mut ratios) = (0, 0, Vec::new());
    for row in rows {
        let (usual, without) = (&row.hered, run(row, variant));
        match (usual.solved(), without.solved(), usual.steps, without.steps) {
            (Some(_), None, ..) => lost += 1,
            (None, Some(_), ..) => gained += 1,
            (Some(_), Some(_), Some(with @ 1..), Some(without @ 1..)) => {
                ratios.push(without as f64 / with as f64);
            }
            _ => {}
        }
    }
    let steps = geometric_mean(&ratios).map(|mean| format!("{mean:.2}"));
    format!("{lost} | {gained} | {}", steps.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::tests::{attempt, row};

    /// A row that is solved in so many steps, if any, with the technique and without it.
    fn measured(steps: [Option<u64>; 2]) -> Measured {
        let [usual, without] = steps.map(|steps| Attempt {
            steps,
            ..attempt(steps.map(|_| true), 1.0)
        });
        Measured {
            without: vec![("recall".into(), without)],
            ..row(usual, attempt(None, 1.0))
        }
    }

    #[test]
    fn the_table_has_the_rows_solved_lost_and_gained() {
        let suite = Suite {
            name: "some".into(),
            at: None,
            rows: Vec::new(),
        };
        let (lost, gained) = ([Some(5), None], [None, Some(5)]);
        let rows = [[Some(10), Some(30)], lost, lost, gained, [None; 2]].map(measured);
        let mut out = String::new();
        markdown(&mut out, &[(&suite, rows.into())]).unwrap();
        let table = "| nothing | 3 | 0 | 0 | 1.00 |\n| recall | 2 | 2 | 1 | 3.00 |\n";
        assert!(
            out.contains("| some, of 5 |") && out.ends_with(table),
            "{out}"
        );
    }

    #[test]
    fn another_verdict_without_a_technique_is_a_fault() {
        let mut row = measured([Some(1); 2]);
        assert_eq!(row.fault(), None);
        row.without[0].1 = attempt(Some(false), 1.0);
        assert!(row.fault().unwrap().contains("without recall says false"));
    }
}
