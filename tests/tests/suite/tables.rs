//! Nothing of a table or a folder is skipped without a word.

use hered::suite::{Expected, Source, Suite};
use hered_tests::Sandbox;

fn read(table: &str) -> Suite {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", table);
    Suite::read(sandbox.path("t.csv")).unwrap_or_else(|error| panic!("{table}\n{error}"))
}

/// Each row's k and sentence, or its fault.
fn rows(suite: &Suite) -> Vec<String> {
    let rows = suite.rows.iter().map(|row| match &row.task {
        Ok(task) => match &task.source {
            Source::Text(text) => format!("{} {text}", task.k.unwrap_or(0)),
            Source::File(file) => format!("{:?}", file.file_name().unwrap()),
        },
        Err(fault) => fault.clone(),
    });
    rows.collect()
}

#[test]
fn a_heading_is_understood_or_named() {
    for header in [
        "k value,Expected Result,sentence",
        "Value of k,expected_answer,Sentences",
        "k (bound),\"expected\n(true or false)\",formula",
    ] {
        let suite = read(&format!("{header}\n1,false,true"));
        assert_eq!(rows(&suite), ["1 true"], "{header}");
        let expected = suite.rows[0].task.as_ref().unwrap().expected;
        assert_eq!(expected, Some(Expected::Verdict(false)), "{header}");
        assert!(suite.warnings[0].ends_with("is read as `k`"), "{header}");
    }
    let suite = read("k,k value,expcted,,file name,sentence\n1,2,false,x,a.p,true");
    assert_eq!(rows(&suite), ["1 true"]);
    let ignored = "`k value`, `expcted`, number 4, which has no heading, `file name`";
    assert!(matches!(&suite.warnings[..], [only] if only.contains(ignored)));
    assert!(
        read("# mine\nname,K,sentence\na,1,true")
            .warnings
            .is_empty()
    );
}

#[test]
fn a_title_is_no_header() {
    for title in [
        "File,a.xlsx",
        "Sentence",
        "Test sentences;;",
        "file\tmine\nAuthor\tme",
    ] {
        let suite = read(&format!("{title}\nk,sentence\n1,true"));
        assert_eq!(rows(&suite), ["1 true"], "{title}");
        assert!(suite.warnings[0].contains("line 1 is above the header"));
    }
    assert_eq!(rows(&read("File,a.xlsx\nsentence\ntrue")), ["0 true"]);
    assert_eq!(rows(&read("file,remark\na.p,sentence")), ["\"a.p\""]);
}

#[test]
fn ditto_marks_swallow_no_row() {
    for table in [
        "remark,k,sentence\nnew,1,a\n\",2,b\n\",3,c",
        "k,sentence,remark\n1,a,new\n2,b,\"\n3,c,\"\n",
        "k\tx\ty\tsentence\n1\tp\tq\ta\n2\t\"\t\"\tb\n3\t \" \tr\tc",
    ] {
        assert_eq!(rows(&read(table)), ["1 a", "2 b", "3 c"], "{table}");
    }
    assert!(rows(&read("k,sentence\n1,a\n\",b"))[1].contains("`k` is a ditto mark"));
    assert!(rows(&read("x,y,sentence,z\n\",\",a,b"))[0].contains("ditto marks"));
    let stray = read("k,sentence,remark\n1,a,\"new\n2,b,5\"\n");
    assert!(stray.rows[0].warnings[0].contains("one row of lines 2 to 3"));
    assert_eq!(rows(&read("k,sentence\n1,\"\na,\nb\n\"")), ["1 a,\nb"]);
}

#[test]
fn a_row_ends_as_the_first_line_does() {
    for other in ["\r", "\u{C}", "\u{85}", "\u{2028}"] {
        assert_eq!(
            rows(&read(&format!("sentence\na{other}b\n"))),
            [format!("0 a{other}b")]
        );
        let lines = format!("true\ntrue &{other}false\n");
        assert_eq!(hered::suite::from_lines(lines.as_bytes()).unwrap().len(), 2);
    }
    assert_eq!(rows(&read("sentence\r\"a\nb\"\rc")), ["0 a\nb", "0 c"]);
}

#[test]
fn a_manifest_reads_back_with_its_verdicts() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "t.csv",
        "name,k,sentence\n-a,2,\"true # so far\n& false\"\n",
    );
    let first = sandbox.hered(&["batch", "t.csv", "--out", "one"]).exits(0);
    let again = sandbox.hered(&["batch", "one/manifest.tsv", "--out", "two"]);
    assert_eq!(again.exits(0).stdout, first.stdout);
    let manifest = Suite::read(sandbox.path("one/manifest.tsv")).unwrap();
    let expected = manifest.rows[0].task.as_ref().unwrap().expected;
    assert_eq!(expected, Some(Expected::Verdict(false)));
}

#[test]
fn a_folder_names_what_it_skips() {
    let sandbox = Sandbox::new();
    for file in ["a.hk", "b.txt", "sub/c.p.gz", "d.ax", ".e/f.hk"] {
        sandbox.write(format!("all/{file}"), "true");
    }
    let suite = Suite::read(sandbox.path("all")).unwrap();
    assert_eq!(rows(&suite), ["\"a.hk\""]);
    let names = suite
        .warnings
        .iter()
        .map(|line| line.rsplit(": ").next().unwrap());
    assert_eq!(Vec::from_iter(names), ["d.ax", "b.txt, sub/c.p.gz", ".e"]);
}

#[test]
fn batch_takes_lines_a_table_or_one_problem_from_a_pipe_or_a_file() {
    let tptp = "fof(a, axiom, $false).\nfof(b, conjecture, $false).\n";
    for (input, code, results) in [
        ("# two\ntrue\n\n∃x (x ∈ x)\n", 0, "true false"),
        ("ture\nfalse\n", 2, "error false"),
        ("k\tsentence\n1\t∃x (|x| = 2)\n", 0, "false"),
        ("∃x (x = x)\n∧ ∃x (x ∈ x)\n", 0, "false"),
        (tptp, 0, "true"),
        ("nothing\nof the kind\n", 2, ""),
        ("", 2, ""),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("list.txt", input);
        for source in ["-", "list.txt"] {
            let words = ["batch", source, "-k", "2", "--out", "archive"];
            let run = sandbox.hered_with_input(&words, input).exits(code);
            let found = run.stdout.lines().flat_map(|row| row.split('\t').nth(2));
            assert_eq!(Vec::from_iter(found).join(" "), results, "{input}\n{run}");
            assert_eq!(run.stderr.contains("on each line"), results.is_empty());
        }
    }
}
