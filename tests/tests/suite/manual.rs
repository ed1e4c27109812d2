//! The examples of the README and the manual. `HERED_PAGE=check` runs only `docs/check.md`.

use hered_tests::{manual, workspace_root};
use std::{env, fs};

#[test]
fn examples_print_what_the_pages_say() {
    let root = workspace_root();
    let docs = fs::read_dir(root.join("docs")).into_iter().flatten();
    let only = env::var_os("HERED_PAGE");
    let pages = (docs.map(|entry| entry.unwrap().path()))
        .chain([root.join("README.md")])
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .filter(|path| only.is_none() || path.file_stem() == only.as_deref());
    let pages = Vec::from_iter(pages);
    assert!(!pages.is_empty(), "no such page");
    let failures = Vec::from_iter(pages.iter().flat_map(|path| {
        let name = path.strip_prefix(root).unwrap().to_string_lossy();
        manual::failures(&name, &fs::read_to_string(path).unwrap())
    }));
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn a_wrong_example_is_reported_with_its_line() {
    let page = "```console\n$ cat a.txt\nx\n$ grep y a.txt\n$ echo $?\n1\n$ wc -l < a.txt\n2\n```";
    let failures = manual::failures("page", page);
    assert_eq!(failures.len(), 1, "{failures:?}");
    assert!(failures[0].starts_with("page:7: $ wc"), "{failures:?}");
}
