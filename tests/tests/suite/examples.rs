//! Each sentence in `examples/` has the verdicts that its lines `# true for k = …` state.

use hered_tests::{hered, workspace_root};
use std::fs;

#[test]
fn each_example_is_listed_and_has_the_verdicts_that_it_states() {
    let folder = workspace_root().join("examples");
    let index = fs::read_to_string(folder.join("README.md")).unwrap();
    let files = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let files = Vec::from_iter(files.filter(|file| file.extension().is_some_and(|it| it == "hk")));
    assert!(files.len() >= 12);
    for file in files {
        let name = file.file_name().unwrap().to_str().unwrap();
        assert!(
            index.contains(&format!("]({name})")),
            "{name} is not listed"
        );
        let text = fs::read_to_string(&file).unwrap();
        let mut checked = 0;
        for verdict in ["true", "false"] {
            let start = format!("# {verdict} for k = ");
            let lists = text.lines().filter_map(|line| line.strip_prefix(&start));
            for k in lists.flat_map(|list| list.split(", ")) {
                let run = hered(&["check", "-k", k, "--timeout=120", file.to_str().unwrap()]);
                assert_eq!(
                    (run.first_line(), &*run.stderr),
                    (verdict, ""),
                    "{name}, k = {k}"
                );
                checked += 1;
            }
        }
        assert!(checked > 0, "{name} states no verdict");
    }
}
