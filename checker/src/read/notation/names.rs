//! Names, with their subscripts and primes.
//!
//! A name has one spelling however it is typed: `x₀′`, `x_0'`, `x'_{0}` and `x_0^\prime` are all
//! `x_0'`.

use super::phrases::FILLERS;
use super::prose::is_prose;
use super::spellings::{self, KEYWORDS, SOFT_KEYWORDS, greek_letters};

pub(super) fn starts_name(character: char) -> bool {
    let is_letter = character.is_alphabetic() && spellings::character(character).is_none();
    (is_letter && subscript(character).is_none()) || character == '_'
}

fn continues_name(character: char) -> bool {
    let is_accent = matches!(character, '\u{300}'..='\u{36F}') && character != '\u{338}';
    character.is_ascii_digit() || is_accent || starts_name(character)
}

fn subscript(character: char) -> Option<char> {
    if character.is_ascii() {
        return None;
    }
    let mut pairs = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
        .chars()
        .zip("0123456789aehijklmnoprstuvx".chars());
    pairs
        .find(|&(low, _)| low == character)
        .map(|(_, plain)| plain)
}

/// How many primes `text` starts with in one mark, and that mark's length.
fn prime(text: &str) -> Option<(usize, usize)> {
    let marks: &[(&str, usize)] = match text.bytes().next()? {
        b'\'' => &[("'", 1)],
        b'^' => &[
            ("^\\prime", 1),
            ("^{\\prime}", 1),
            ("^{\\prime\\prime}", 2),
            ("^{'}", 1),
        ],
        0xE2 => &[("′", 1), ("’", 1), ("″", 2), ("‴", 3)],
        _ => &[],
    };
    let (mark, count) = marks.iter().find(|(mark, _)| text.starts_with(mark))?;
    Some((*count, mark.len()))
}

/// Takes the letters, digits and underscores that `text` starts with.
pub(super) fn stem(text: &str) -> &str {
    let end = text.find(|c| !continues_name(c)).unwrap_or(text.len());
    &text[..end]
}

/// Adds to `name` the subscripts and primes that `text` starts with. Gives their length.
pub(super) fn decorate(name: &mut String, text: &str) -> usize {
    let mut rest = text;
    let mut primes = 0;
    loop {
        let length = if let Some((count, length)) = prime(rest) {
            primes += count;
            length
        } else if rest.starts_with('_') {
            name.push_str(stem(rest));
            stem(rest).len()
        } else if let Some(length) = (braced_index(name, rest))
            .or_else(|| greek_index(name, rest))
            .or_else(|| low_index(name, rest))
        {
            length
        } else {
            break;
        };
        rest = &rest[length..];
    }
    name.extend(std::iter::repeat_n('\'', primes));
    text.len() - rest.len()
}

/// The `{12}` of `x_{12}`. The braces stay only around an index such as `i+1`.
fn braced_index(name: &mut String, text: &str) -> Option<usize> {
    let inside = text.strip_prefix('{').filter(|_| name.ends_with('_'))?;
    let end = inside.find(|c: char| !continues_name(c) && !" ,+-".contains(c))?;
    if !inside[end..].starts_with('}') {
        return None;
    }
    let index = inside[..end].replace(' ', "");
    match index.chars().all(continues_name) {
        true => name.push_str(&index),
        false => name.extend(["{", &index, "}"]),
    }
    Some(end + 2)
}

/// The `\alpha` of `x_\alpha`, with or without braces.
fn greek_index(name: &mut String, text: &str) -> Option<usize> {
    let inside = text.strip_prefix('{');
    let command = (inside.unwrap_or(text).strip_prefix('\\')).filter(|_| name.ends_with('_'))?;
    let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let command = &command[..command.len() - rest.len()];
    let (letter, _) = greek_letters().find(|&(_, known)| known == command)?;
    let rest = inside.map_or(Some(rest), |_| rest.trim_start().strip_prefix('}'))?;
    name.push(letter);
    Some(text.len() - rest.len())
}

/// The `₁₂` of `x₁₂`.
fn low_index(name: &mut String, text: &str) -> Option<usize> {
    let end = text.find(|c| subscript(c).is_none()).unwrap_or(text.len());
    if end == 0 {
        return None;
    }
    name.push('_');
    name.extend(text[..end].chars().filter_map(subscript));
    Some(end)
}

pub(crate) fn is_keyword(word: &str) -> bool {
    spellings::word(KEYWORDS, word).is_some()
}

/// Whether `text` is read as a name with just this spelling, wherever it stands.
pub(crate) fn is_plain_name(text: &str) -> bool {
    let mut name = stem(text).to_owned();
    let rest = &text[name.len()..];
    text.starts_with(starts_name)
        && !is_keyword(&name)
        && spellings::word(SOFT_KEYWORDS, text).is_none()
        && !FILLERS.iter().any(|word| word.eq_ignore_ascii_case(text))
        && !is_prose(text)
        && decorate(&mut name, rest) == rest.len()
        && name == text
}
