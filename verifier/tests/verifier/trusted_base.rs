//! The trusted base stays small, and gains no dependency.

use std::fs;
use std::path::{Path, PathBuf};

fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn lines_of_code(path: &Path) -> usize {
    if let Ok(entries) = fs::read_dir(path) {
        return entries
            .map(|entry| lines_of_code(&entry.unwrap().path()))
            .sum();
    }
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with("//");
    let text = fs::read_to_string(path).unwrap();
    text.lines().map(str::trim).filter(is_code).count()
}

/// Cargo's own view, with every target and feature, so no way to write a dependency escapes.
fn dependencies(package: &str) -> Vec<String> {
    let output = std::process::Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--offline", "--format-version=1"])
        .current_dir(in_workspace(""))
        .output()
        .unwrap();
    let metadata = String::from_utf8(output.stdout).unwrap();
    let (_, rest) = metadata
        .split_once(&format!(r#"{{"name":"{package}","version""#))
        .unwrap();
    let (list, _) = rest.split_once(r#""targets":"#).unwrap();
    let entries = list.split(r#"{"name":""#).skip(1);
    entries
        .map(|entry| entry.split('"').next().unwrap().to_owned())
        .collect()
}

#[test]
fn it_has_at_most_1800_lines() {
    let lines: usize = ["certs/src", "verifier/src"]
        .map(|folder| lines_of_code(&in_workspace(folder)))
        .iter()
        .sum();
    println!("{lines} lines");
    assert!(lines <= 1800, "{lines} lines");
}

#[test]
fn it_has_only_the_agreed_dependencies() {
    assert_eq!(dependencies("hered-certs"), ["bincode", "blake3", "serde"]);
    assert_eq!(dependencies("hered-verify"), ["clap", "hered-certs"]);
}
