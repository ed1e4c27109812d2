//! The statements of a Metamath database. Proofs are not checked: only what they cite is kept.

use std::collections::HashMap;

pub struct Database<'a> {
    pub assertions: Vec<Assertion<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Axiom,
    Theorem,
}

/// A `$a` or `$p` statement.
pub struct Assertion<'a> {
    pub label: &'a str,
    pub kind: Kind,
    /// `|-` for a claim. For a piece of syntax, the type of what it builds.
    pub typecode: &'a str,
    pub symbols: Vec<Symbol<'a>>,
    pub has_hypotheses: bool,
    /// The labels in its proof, and `?` if that has a gap.
    pub cited: Vec<&'a str>,
}

#[derive(Clone, Copy)]
pub struct Symbol<'a> {
    pub text: &'a str,
    /// The type, if it is a variable.
    pub typecode: Option<&'a str>,
}

/// What a `${ … $}` has declared.
#[derive(Default)]
struct Block<'a> {
    types: HashMap<&'a str, &'a str>,
    has_hypotheses: bool,
}

impl<'a> Database<'a> {
    pub fn read(text: &'a str) -> Result<Database<'a>, String> {
        let mut words = words(text)?.into_iter();
        let (mut blocks, mut assertions) = (vec![Block::default()], Vec::new());
        while let Some(word) = words.next() {
            match word {
                "${" => blocks.push(Block::default()),
                "$}" if blocks.len() > 1 => drop(blocks.pop()),
                "$}" => return Err("a $} closes no block".into()),
                "$[" => return Err("it includes other files: join them first".into()),
                label => {
                    let rest = words.as_slice();
                    let end = rest.iter().position(|word| *word == "$.");
                    let end = end.ok_or_else(|| format!("the statement {label} has no end"))?;
                    assertions.extend(statement(label, &rest[..end], &mut blocks)?);
                    words.nth(end);
                }
            }
        }
        Ok(Database { assertions })
    }
}

fn words(text: &str) -> Result<Vec<&str>, String> {
    let (mut all, mut words) = (text.split_ascii_whitespace(), Vec::new());
    while let Some(word) = all.next() {
        match word {
            "$(" => _ = (all.find(|word| *word == "$)")).ok_or("a comment has no end")?,
            word => words.push(word),
        }
    }
    Ok(words)
}

/// Takes in a declaration, or returns an assertion.
fn statement<'a>(
    label: &'a str,
    body: &[&'a str],
    blocks: &mut [Block<'a>],
) -> Result<Option<Assertion<'a>>, String> {
    let innermost = blocks.len() - 1;
    match (label, body) {
        // A row gives all variables different names, which meets every `$d`.
        ("$c" | "$v" | "$d", _) => {}
        (_, &["$f", typecode, variable]) => _ = blocks[innermost].types.insert(variable, typecode),
        (_, ["$e", ..]) => blocks[innermost].has_hypotheses = true,
        (_, &[keyword @ ("$a" | "$p"), typecode, ref rest @ ..]) => {
            let end = rest.iter().position(|word| *word == "$=");
            let (symbols, proof) = rest.split_at(end.unwrap_or(rest.len()));
            let symbol = |&text: &&'a str| Symbol {
                text,
                typecode: (blocks.iter().rev()).find_map(|block| block.types.get(text).copied()),
            };
            return Ok(Some(Assertion {
                label,
                kind: if keyword == "$a" {
                    Kind::Axiom
                } else {
                    Kind::Theorem
                },
                typecode,
                symbols: symbols.iter().map(symbol).collect(),
                has_hypotheses: blocks.iter().any(|block| block.has_hypotheses),
                cited: cited(proof),
            }));
        }
        _ => return Err(format!("{label} starts no statement")),
    }
    Ok(None)
}

/// A compressed proof lists its labels in brackets, and then has letters and a `?` for each gap.
fn cited<'a>(proof: &[&'a str]) -> Vec<&'a str> {
    match proof {
        ["$=", "(", rest @ ..] => {
            let end = rest.iter().position(|word| *word == ")");
            let (labels, letters) = rest.split_at(end.unwrap_or(0));
            let has_gap = end.is_none() || letters.iter().any(|word| word.contains('?'));
            labels
                .iter()
                .copied()
                .chain(has_gap.then_some("?"))
                .collect()
        }
        ["$=", labels @ ..] if !labels.is_empty() => labels.to_vec(),
        _ => vec!["?"],
    }
}
