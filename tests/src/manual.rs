//! Runs the `console` blocks of a Markdown page and compares their output.
//!
//! - A page runs in one temporary folder, so later blocks see the files of earlier ones.
//! - `$ ` starts a bash command, and `> ` straight after continues it. The lines up to the next
//!   command are its stdout and stderr together. `$ echo $?` shows the last exit code.
//! - `...` matches any text within a line. Alone on a line, it matches any number of lines.
//! - `$ cat FILE`, for a file that does not exist yet, creates it with the text shown.
//! - A block opened by `console requires=z3,parallel` is skipped without those programs.

use crate::{Sandbox, installed};

struct Example {
    line: usize,
    command: String,
    expected: Vec<String>,
}

/// Runs a page's examples, and describes each that printed something else.
pub fn failures(name: &str, page: &str) -> Vec<String> {
    let sandbox = Sandbox::new();
    let mut failures = Vec::new();
    let mut code = 0;
    for example in examples(name, page) {
        let (line, command) = (example.line, &example.command);
        let expected = example.expected.join("\n");
        if let Some(file) = shown_file(command).filter(|file| !sandbox.path(file).exists()) {
            sandbox.write(file, format!("{expected}\n"));
        }
        let run = sandbox.shell(&format!("exec 2>&1; (exit {code}); {command}"));
        code = run.code;
        if !matches(&expected, &run.stdout) {
            let actual = run.stdout;
            failures.push(format!(
                "{name}:{line}: $ {command}\n--- the page says\n{expected}\n--- it printed\n{actual}"
            ));
        }
    }
    failures
}

fn shown_file(command: &str) -> Option<&str> {
    let plain = |c: char| c.is_alphanumeric() || "._-+/".contains(c);
    (command.strip_prefix("cat ")).filter(|file| file.chars().all(plain))
}

fn examples(name: &str, page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((start, fence)) = lines.next() {
        let Some(options) = fence.trim_start().strip_prefix("```console") else {
            continue;
        };
        let indent = &fence[..fence.len() - fence.trim_start().len()];
        let block = (lines.by_ref().take_while(|(_, text)| text.trim() != "```"))
            .map(|(line, text)| (line, text.strip_prefix(indent).unwrap_or(text)));
        let block = parse_block(name, block);
        let programs = options.trim().strip_prefix("requires=");
        let mut programs = programs.into_iter().flat_map(|list| list.split(','));
        if programs.all(|program| installed(program, &format!("{name}:{start}"))) {
            examples.extend(block);
        }
    }
    examples
}

fn parse_block<'a>(name: &str, lines: impl Iterator<Item = (usize, &'a str)>) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for (line, text) in lines {
        if let Some(command) = text.strip_prefix("$ ") {
            examples.push(Example {
                line,
                command: command.to_owned(),
                expected: Vec::new(),
            });
            continue;
        }
        let Some(example) = examples.last_mut() else {
            panic!("{name}:{line}: a console block starts with `$ `");
        };
        match text.strip_prefix("> ") {
            Some(more) if example.expected.is_empty() => example.command += &format!("\n{more}"),
            _ => example.expected.push(text.to_owned()),
        }
    }
    examples
}

/// Whether `actual` fits `expected`, with its wildcards. Trailing white space does not count.
fn matches(expected: &str, actual: &str) -> bool {
    let [expected, actual] =
        [expected, actual].map(|text| Vec::from_iter(text.trim_end().lines().map(str::trim_end)));
    lines_match(&expected, &actual)
}

fn lines_match(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        ([any, rest @ ..], _) if any.trim() == "..." => {
            (0..=actual.len()).any(|skipped| lines_match(rest, &actual[skipped..]))
        }
        ([pattern, expected @ ..], [line, actual @ ..]) => {
            line_matches(pattern, line) && lines_match(expected, actual)
        }
        _ => expected.is_empty() && actual.is_empty(),
    }
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((head, tail)) = pattern.split_once("...") else {
        return pattern == line;
    };
    line.strip_prefix(head).is_some_and(|rest| {
        (0..=rest.len()).any(|at| rest.get(at..).is_some_and(|end| line_matches(tail, end)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wildcards_match_within_a_line_or_whole_lines() {
        assert!(matches("a ... c\n...\nz", "a ∈ b c\nx\ny\nz\n"));
        assert!(matches("a\n...", "a\n"));
        assert!(!matches("a ... c", "a b\nb c"));
        assert!(!matches("a", "a\nb"));
        assert!(!matches("", "a"));
    }
}
