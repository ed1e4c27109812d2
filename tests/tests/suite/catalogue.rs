//! `hered archive path` and `hered archive report`.

use hered_tests::Sandbox;

const ROWS: &str = "name\tk\tsentence
union\t1\t∀a ∃x (x = ⋃a)
union\t2\t∀a ∃x (x = ⋃a)
<script>&lt;{digest}\t2\tforall x. x in x <-> x != x
";

fn archive() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("rows.tsv", ROWS);
    sandbox.shell("hered batch rows.tsv --out a").exits(0);
    sandbox
}

fn page(sandbox: &Sandbox) -> String {
    let run = sandbox
        .shell("hered archive report a --html a.html")
        .exits(0);
    assert_eq!(run.stdout, sandbox.shell("hered archive verify a").stdout);
    let page = String::from_utf8(sandbox.read("a.html")).unwrap();
    assert!(page.contains(run.stdout.split_whitespace().last().unwrap()));
    page
}

#[test]
fn the_path_is_one_that_the_next_command_opens() {
    let sandbox = archive();
    let verdicts = "hered archive path a union | xargs -n 1 hered-verify | grep VERIFIED | sort";
    let both = "VERIFIED k=1 true\nVERIFIED k=2 false\n";
    assert_eq!(sandbox.shell(verdicts).stdout, both);
    let query = "-k 2 -e '∀b ∃y (y = ⋃b)'";
    let path = sandbox
        .shell(&format!("hered archive path a {query}"))
        .exits(0);
    let json = sandbox.shell(&format!("hered archive path a {query} --json"));
    assert_eq!(json.json()["file"], path.first_line());
    if cfg!(target_os = "linux") {
        let odd = format!(
            r#"d=$'\xe9\e'; cp -r a "$d"; hered-verify "$(hered archive path "$d" {query})""#
        );
        assert_eq!(sandbox.shell(&odd).first_line(), "VERIFIED k=2 false");
    }
    sandbox.write(path.first_line(), "damaged");
    for query in [query, "nothing"] {
        let run = sandbox.shell(&format!("hered archive path a {query}"));
        assert_eq!(run.exits(1).stdout, "");
    }
}

#[test]
fn the_page_lists_verdicts_and_ranges_and_names_stay_text() {
    let page = page(&archive());
    for part in [
        "proves 2 true and 1 false",
        "<pre>∀a ∃x (x = ⋃a)</pre>",
        "<td>2</td><td class=\"false\">false</td><td>k = 2</td>",
        ">&lt;script&gt;&amp;lt;{digest}</th>",
        "x in x &lt;-&gt; x != x",
    ] {
        assert!(page.contains(part), "{part}\n{page}");
    }
    assert!(!page.contains("<script"));
}

#[test]
fn the_page_shows_only_what_the_certificates_prove() {
    let sandbox = archive();
    let edit = "sed -i -e 's/x != x/x = x/' -e '/^union\t1/d' a/manifest.tsv";
    sandbox.shell(edit).exits(0);
    let page = page(&sandbox);
    assert!(!page.contains("x = x"), "{page}");
    assert_eq!(page.matches("<th scope=\"row\">").count(), 3);

    let manifest = sandbox.read("a/manifest.tsv");
    for file in ["a/manifest.tsv", "a/page.hcert", "a", "nowhere/a.html"] {
        let report = format!("hered archive report a --html {file}");
        sandbox.shell(&report).exits(2);
    }
    assert_eq!(sandbox.read("a/manifest.tsv"), manifest);
    let broken = "rm $(hered archive path a union); hered archive report a --html a.html";
    assert_eq!(
        sandbox.shell(broken).exits(1).first_line(),
        "REJECTED with 1 fault"
    );
    assert_eq!(sandbox.read("a.html"), page.as_bytes());
}
