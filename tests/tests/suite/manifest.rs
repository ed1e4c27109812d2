//! A damaged manifest is mended, or else noticed.

use crate::batch::{contents, undisturbed};
use hered_tests::Sandbox;

/// Row 1 is false at k = 1 on line 4 of the manifest, and row 4 is too, on line 7.
fn damaged(edit: &str) -> Sandbox {
    let (sandbox, _) = undisturbed(5);
    let script = format!("cp -r whole a; m=a/manifest.tsv; {edit}; ! cmp -s $m whole/manifest.tsv");
    sandbox.shell(&script).exits(0);
    sandbox
}

fn set_cell(column: usize, value: &str) -> String {
    format!(
        "awk -F '\t' -v OFS='\t' -v new=\"{value}\" 'NR == 4 {{ ${column} = new }} 1' $m > new; mv new $m"
    )
}

/// Each damage, with what `verify` says about it and its exit code.
fn kinds_of_damage() -> Vec<(String, &'static str, i32)> {
    let other = "is not that of its certificate";
    vec![
        (set_cell(2, "7"), "line 4 says k=7", 1),
        (set_cell(3, "true"), "line 4 says k=1 true", 1),
        (set_cell(4, &"0".repeat(64)), "000.hcert: missing", 1),
        (set_cell(4, "$(sed -n 5p $m | cut -f 4)"), "proves k=2", 1),
        (set_cell(4, "$(sed -n 7p $m | cut -f 4)"), other, 0),
        (set_cell(6, "forall x. x = x"), other, 0),
        (set_cell(6, "forall x y. exi"), other, 0),
        ("sed -i 4p $m".into(), "stands more than once", 0),
        ("sed -i '4{p;s/false/true/}' $m".into(), "line 5 says", 1),
        ("sed -i 4d $m".into(), "no name for 1 certificate", 0),
        ("sed -i '3,$d' $m".into(), "no name for 5 certificates", 0),
        ("truncate -s -1 $m".into(), "is cut short", 0),
        ("truncate -s -8 $m".into(), "is cut short", 0),
        ("truncate -s -52 $m".into(), "is cut short", 0),
        ("rm $m".into(), "manifest.tsv: missing", 1),
    ]
}

#[test]
fn verify_notices_each_damage_and_the_same_batch_mends_it() {
    for (edit, words, code) in kinds_of_damage() {
        let sandbox = damaged(&edit);
        let verify = sandbox.shell("hered archive verify a 2>&1").exits(code);
        assert!(verify.stdout.contains(words), "{edit}\n{verify}");
        let batch = sandbox.shell("hered batch rows.tsv --out a").exits(0);
        assert!(
            contents(&sandbox, "a") == contents(&sandbox, "whole"),
            "{edit}\n{batch}"
        );
        assert_eq!(sandbox.shell("hered archive verify a").exits(0).stderr, "");
    }
}

#[test]
fn merging_a_sound_copy_mends_each_damage_and_merging_a_damaged_one_tells() {
    for (edit, words, code) in kinds_of_damage() {
        let sandbox = damaged(&edit);
        let away = sandbox.shell("hered archive merge b a").exits(code);
        assert!(away.stderr.contains(words), "{edit}\n{away}");
        sandbox.shell("hered archive merge a whole").exits(0);
        assert!(
            contents(&sandbox, "a") == contents(&sandbox, "whole"),
            "{edit}"
        );
    }
}

#[test]
fn a_command_that_cannot_mend_an_entry_names_it_and_keeps_it() {
    let others =
        "printf 'k,sentence\\n2,true' > t.csv; hered check -k 1 -e true --cert t >/dev/null";
    for (edit, words, codes) in [
        (set_cell(3, "true"), "`row-1` says k=1 true", [2, 1, 1, 1]),
        (set_cell(2, "2"), "`row-1` says k=2 false", [2, 1, 1, 1]),
        (
            set_cell(4, &"0".repeat(64)),
            "which is missing",
            [2, 0, 0, 0],
        ),
        ("sed -i 4d $m".into(), "no name for 1 certificate", [0; 4]),
    ] {
        let sandbox = damaged(&format!("{edit}; {others}; hered archive add b t"));
        let line = sandbox.shell("grep ^row a/manifest.tsv").stdout;
        let commands = [
            "batch t.csv --out a",
            "archive list a",
            "archive add a t",
            "archive merge a b",
        ];
        for (command, code) in commands.into_iter().zip(codes) {
            let run = sandbox.shell(&format!("hered {command}")).exits(code);
            assert!(run.stderr.contains(words), "{command}\n{run}");
        }
        assert_eq!(sandbox.shell("grep ^row a/manifest.tsv").stdout, line);
    }
}

#[test]
fn a_line_that_cannot_be_read_stops_every_writer() {
    for edit in [
        &set_cell(2, "two"),
        &set_cell(3, "fals"),
        &set_cell(4, "abc"),
        &set_cell(7, "more"),
        "truncate -s -80 $m",
        "sed -i '4{N;s/\\n//}' $m",
        "sort -r -o $m $m",
    ] {
        let sandbox = damaged(edit);
        let before = contents(&sandbox, "a");
        for (command, code) in [
            ("batch rows.tsv --out a", 2),
            ("archive merge a whole", 2),
            ("archive add a whole/*.hcert", 2),
            ("archive list a", 2),
            ("archive find a row-0", 2),
            ("archive verify a", 1),
        ] {
            let run = sandbox.shell(&format!("hered {command} 2>&1")).exits(code);
            assert!(
                run.stdout.contains("a/manifest.tsv: damaged: line"),
                "{edit}\n{run}"
            );
        }
        assert_eq!(contents(&sandbox, "a"), before);
    }
}

#[test]
fn what_an_earlier_version_of_a_table_said_is_no_damage() {
    let sandbox = Sandbox::new();
    let versions = [
        "2,forall x. x = x",
        "2,forall y. (y = y)",
        "3,forall x. x = x",
        "2,false",
    ];
    for version in versions {
        sandbox.write("t.csv", format!("name,k,sentence\n=row,{version}\n"));
        let run = sandbox.shell("hered batch t.csv --out a").exits(0);
        assert_eq!(run.stderr.lines().count(), 1, "{run}");
    }
    let list = sandbox.shell("hered archive list a").exits(0);
    assert_eq!((list.stdout.lines().count(), &*list.stderr), (4, ""));
}
