//! Follows each path to the file that defines it, and looks for a way back.

use super::modules::{Modules, Segments};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::Path;

/// For each file or folder, the neighbours in its folder that it uses, each with an example.
type Uses = BTreeMap<Segments, BTreeMap<Segments, String>>;

/// The circles between the files and folders of the crate whose `lib.rs` or `main.rs` is `root`.
///
/// Each is the shortest through one of its imports, and has a line for each import on it.
pub fn circles(root: &Path) -> Vec<String> {
    let uses = uses(&Modules::read(root));
    let mut found = BTreeSet::new();
    for (user, used) in &uses {
        for next in used.keys() {
            if let Some(mut lines) = way(&uses, next, user) {
                lines.insert(0, &used[next]);
                let least = (0..lines.len()).min_by_key(|&place| lines[place]);
                lines.rotate_left(least.unwrap());
                found.insert(lines.join("\n"));
            }
        }
    }
    Vec::from_iter(found)
}

fn uses(modules: &Modules) -> Uses {
    let mut uses = Uses::new();
    for (name, module) in &modules.0 {
        for path in &module.mentions {
            let Some(home) = home(modules, name, path) else {
                continue;
            };
            let (user, used) = (&module.file, &modules.0[&home].file);
            // Two files meet in the innermost folder that holds both.
            let shared = user.iter().zip(used).take_while(|(a, b)| a == b).count();
            let side = |file: &Segments| match file.get(..=shared) {
                Some(neighbour) => neighbour.to_vec(),
                None => [file, &["self".to_owned()][..]].concat(),
            };
            if user != used {
                let [from, to, path] = [user, used, path].map(|segments| segments.join("::"));
                let example = format!("`{from}` uses {path} of `{to}`");
                let neighbours = uses.entry(side(user)).or_default();
                neighbours.entry(side(used)).or_insert(example);
            }
        }
    }
    uses
}

/// The module that defines what `path` means in `scope`, if that is an item of this crate.
fn home(modules: &Modules, scope: &[String], path: &[String]) -> Option<Segments> {
    let (first, rest) = path.split_first()?;
    let module = &modules.0[scope];
    let child = [scope, std::slice::from_ref(first)].concat();
    let is_child = modules.0.contains_key(&child);
    match (first.as_str(), module.imports.get(first)) {
        ("crate", _) => home_inside(modules, &[], rest),
        ("super", _) => home_inside(modules, scope.split_last()?.1, rest),
        ("self", _) => home_inside(modules, scope, rest),
        // A function may have the name of a module, but only the module has more after it.
        _ if is_child && !rest.is_empty() => home_inside(modules, &child, rest),
        (_, Some(import)) if import[0] != *first || is_child => {
            home(modules, scope, &[import, rest].concat())
        }
        _ => (first == "*" || module.items.contains(first)).then(|| scope.to_vec()),
    }
}

/// As `home`, for the rest of a path, which may also lead through a `pub use name::*`.
fn home_inside(modules: &Modules, scope: &[String], path: &[String]) -> Option<Segments> {
    let mut globs = modules.0[scope]
        .globs
        .iter()
        .filter(|glob| glob[0] != "super");
    home(modules, scope, path)
        .or_else(|| globs.find_map(|glob| home(modules, scope, &[glob, path].concat())))
}

/// The imports on a shortest way from `start` to `goal`.
fn way<'a>(uses: &'a Uses, start: &'a Segments, goal: &Segments) -> Option<Vec<&'a str>> {
    let (mut ways, mut seen) = (VecDeque::from([(start, Vec::new())]), BTreeSet::new());
    while let Some((place, lines)) = ways.pop_front() {
        if place == goal {
            return Some(lines);
        }
        for (next, line) in uses.get(place).into_iter().flatten() {
            if seen.insert(next) {
                ways.push_back((next, [&lines[..], &[line]].concat()));
            }
        }
    }
    None
}
