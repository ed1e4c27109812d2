//! Help, version, completions and man pages. `.ci/package` tests installing.

use hered_tests::{Sandbox, hered, workspace_root};
use std::collections::BTreeSet;
use std::fs;

/// The words of each command that `--help` lists at or below `command`.
fn commands(command: Vec<String>) -> Vec<Vec<String>> {
    let help = help(&command);
    let names = groups(&help).into_iter().flat_map(|(_, names)| names);
    let below = names.filter(|name| *name != "help");
    let below = below.flat_map(|name| commands([&command[..], &[name.to_owned()]].concat()));
    below.chain([command.clone()]).collect()
}

/// Each heading of a help that has commands under it, with their names.
fn groups(help: &str) -> Vec<(&str, Vec<&str>)> {
    let lists = help
        .split("\n\n")
        .skip(1)
        .filter_map(|it| it.split_once(":\n"));
    let lists = lists.take_while(|(title, _)| !["Arguments", "Options"].contains(title));
    let names = |list| str::lines(list).filter_map(|line| line.split_whitespace().next());
    Vec::from_iter(lists.map(|(title, list)| (title, names(list).collect())))
}

fn help(command: &[String]) -> String {
    let words = command.iter().map(String::as_str).chain(["--help"]);
    hered(&Vec::from_iter(words)).exits(0).stdout
}

fn long_options(text: &str) -> BTreeSet<String> {
    let text = text.replace("\\fB", " ").replace("\\-", "-");
    let words = text.split(|c: char| !c.is_alphabetic() && c != '-');
    let options = words.filter(|word| word.starts_with("--") && word.len() > 2);
    options.map(str::to_owned).collect()
}

#[test]
fn every_command_has_an_example_and_a_man_page() {
    let sandbox = Sandbox::new();
    sandbox.hered(&["man", "--out", "man1"]).exits(0);
    let commands = commands(Vec::new());
    assert!(commands.iter().any(|words| words == &["archive", "find"]));
    for command in commands {
        let name = String::from_iter(command.iter().map(|word| format!("-{word}")));
        let help = help(&command);
        // The examples of a command may serve its subcommands.
        assert!(
            help.contains("\nExample") || command.len() > 1,
            "hered{name} has no example"
        );
        let page = String::from_utf8(sandbox.read(format!("man1/hered{name}.1"))).unwrap();
        assert_eq!(long_options(&page), long_options(&help), "hered{name}");
    }
}

#[test]
fn the_help_groups_the_commands_by_purpose() {
    let help = help(&[]);
    let groups = groups(&help);
    let firsts = Vec::from_iter(groups.iter().map(|(title, names)| (*title, names[0])));
    let expected = [
        ("Deciding", "check"),
        ("Auditing", "explain"),
        ("Archiving", "batch"),
        ("Cross-checking", "crosscheck"),
        ("The paper", "axiom"),
        ("Other", "completions"),
    ];
    assert_eq!(firsts, expected);
    assert_eq!(groups[5].1, ["completions", "man", "help"]);
    assert_eq!(hered(&["help"]).stdout, help);
    assert_eq!(hered(&[]).exits(2).stderr, help);
}

#[test]
fn the_man_page_of_the_verifier_has_its_real_options() {
    let sandbox = Sandbox::new();
    let page = sandbox.shell("hered man --out . && cat hered-verify.1");
    let help = sandbox.verify(&["--help"]).exits(0);
    assert_eq!(long_options(&page.stdout), long_options(&help.stdout));
}

#[test]
fn bash_completes_both_programs() {
    for (program, words, completion) in [
        ("hered", "hered archive ver", "verify"),
        ("hered", "hered check --max", "--max-memory"),
        ("hered-verify", "hered-verify --st", "--statement"),
    ] {
        let script = format!(
            r#"source <(hered completions bash {program})
            COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            function=$(complete -p {program} | sed 's/.*-F \([^ ]*\).*/\1/')
            $function {program} "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}""#
        );
        assert_eq!(Sandbox::new().shell(&script).first_line(), completion);
    }
}

#[test]
fn the_versions_name_the_formats_that_are_read() {
    let format = format!(
        "certificate format 1 or {}",
        hered_certs::v2::FORMAT_VERSION
    );
    let layout = format!("archive layout {}", hered::archive::LAYOUT_VERSION);
    let version = hered(&["--version"]).exits(0).stdout;
    assert!(version.contains(&format) && version.contains(&layout));
    assert!(
        Sandbox::new()
            .verify(&["--version"])
            .stdout
            .contains(&format)
    );
}

#[test]
fn the_readme_lists_every_page_and_every_link_leads_somewhere() {
    let root = workspace_root();
    let readme = fs::read_to_string(root.join("README.md")).unwrap();
    let pages = |folder| {
        let files = fs::read_dir(root.join(folder))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        files.filter(|file| file.extension().is_some_and(|ending| ending == "md"))
    };
    for page in pages("docs") {
        let link = format!("]({})", page.strip_prefix(root).unwrap().display());
        assert!(readme.contains(&link), "the README lacks {link}");
    }
    for page in pages("docs").chain(pages("spec")).chain(pages(".")) {
        let text = fs::read_to_string(&page).unwrap();
        // Backticks split the text into prose and code by turns.
        let prose = String::from_iter(text.split('`').step_by(2));
        let targets = prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            let exists = page.parent().unwrap().join(target).exists();
            assert!(exists, "{} links to {target}", page.display());
        }
    }
}
