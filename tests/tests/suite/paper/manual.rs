//! The table in `docs/paper.md` is complete, and what it points to exists.

use hered_tests::workspace_root;
use std::fs;
use std::path::Path;

/// The text of every source file under `path`.
fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => fs::read_to_string(path).unwrap_or_default(),
    }
}

#[test]
fn every_numbered_item_has_a_row_with_a_real_module_and_test() {
    let root = workspace_root();
    let page = fs::read_to_string(root.join("docs/paper.md")).unwrap();
    let code = sources(&root.join("checker/src")) + &sources(&root.join("tests/tests"));
    let items = (1..=20)
        .map(|n| format!("2.{n}"))
        .chain((1..=14).map(|n| format!("3.{n}")));
    for item in items.chain(["Figure 1".into(), "Figure 2".into()]) {
        let is_row = |cells: &Vec<&str>| cells.len() == 7 && cells[1].trim().ends_with(&item);
        let mut rows = page.lines().map(|line| line.split('|').collect());
        let cells = rows
            .find(is_row)
            .unwrap_or_else(|| panic!("no row for {item}"));
        let quoted = |cell: usize| cells[cell].split('`').skip(1).step_by(2);
        for module in quoted(4) {
            assert!(
                root.join("checker/src").join(module).exists(),
                "{item}: {module}"
            );
        }
        for test in quoted(5) {
            assert!(code.contains(&format!("fn {test}(")), "{item}: {test}");
        }
    }
}
