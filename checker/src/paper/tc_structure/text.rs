//! Reads the text form of a structure. Lines end at a line break or `;`, and comments at a line break.

use super::listing::{Entry, Listing};

const EXPECTED: &str = "expected `k = …`, `m = …`, `tuple = NODE…` or `NODE -> MEMBER…`";

pub(super) fn read(text: &str) -> Result<Listing, String> {
    let text = text.replace('→', "->");
    let mut listing = Listing::default();
    let mut tuple = None;
    for (line, number) in text.lines().zip(1..) {
        let code = line.split('#').next().unwrap_or_default();
        for item in code.split(';').filter(|item| !item.trim().is_empty()) {
            read_item(item, &mut listing, &mut tuple)
                .map_err(|problem| format!("line {number}: {problem}"))?;
        }
    }
    listing.tuple = tuple.ok_or("there is no line `tuple = NODE…`")?;
    Ok(listing)
}

fn read_item(
    item: &str,
    listing: &mut Listing,
    tuple: &mut Option<Vec<String>>,
) -> Result<(), String> {
    if let Some((node, members)) = item.split_once("->") {
        let [name] =
            <[String; 1]>::try_from(names(node)?).or(Err("expected one node before `->`"))?;
        listing.nodes.push(Entry {
            name,
            members: names(members)?,
            closed: false,
        });
        return Ok(());
    }
    let (key, value) = item.split_once('=').ok_or(EXPECTED)?;
    let (key, value) = (key.trim().to_lowercase(), value.trim());
    let no_number = |_| format!("expected a whole number for {key}, found {value:?}");
    let was_set = match &*key {
        "k" => listing
            .k
            .replace(value.parse().map_err(no_number)?)
            .is_some(),
        "m" => listing
            .m
            .replace(value.parse().map_err(no_number)?)
            .is_some(),
        "tuple" => tuple.replace(names(value)?).is_some(),
        _ => return Err(EXPECTED.into()),
    };
    if was_set {
        return Err(format!("{key} is given twice"));
    }
    Ok(())
}

/// Names are parted by spaces or commas, except between braces, where spaces are dropped.
fn names(list: &str) -> Result<Vec<String>, String> {
    let mut names = vec![String::new()];
    let mut depth = 0;
    for c in list.chars() {
        depth += i64::from(c == '{') - i64::from(c == '}');
        if depth == 0 && (c == ',' || c.is_whitespace()) {
            names.push(String::new());
        } else if let Some(name) = names.last_mut().filter(|_| !c.is_whitespace()) {
            name.push(c);
        }
    }
    names.retain(|name| !name.is_empty());
    match names.iter().find(|name| !is_name(name)) {
        Some(name) => Err(format!("{name:?} cannot be the name of a node")),
        None => Ok(names),
    }
}

/// A name is a word of letters, digits, `_`, `'`, `.` and `-`, or a set as `hered` writes it.
pub(super) fn is_name(name: &str) -> bool {
    if !name.starts_with('{') {
        let is_in_word = |c: char| c.is_alphanumeric() || "_'.-∅".contains(c);
        return !name.is_empty() && name.chars().all(is_in_word);
    }
    let mut depth = 0;
    let is_in_set = |c: char| {
        depth += i64::from(c == '{') - i64::from(c == '}');
        depth >= 0 && (c.is_ascii_digit() || "{}^∅".contains(c) || (c == ',' && depth > 0))
    };
    name.chars().all(is_in_set) && depth == 0
}
