//! The marks that Markdown puts around code.

use std::borrow::Cow;

/// The text with its marks blanked out, if it is one fenced block or one span of code and no more.
/// Lines and columns stay where they are.
pub(crate) fn strip(text: Cow<'_, str>) -> Cow<'_, str> {
    contents(&text).map_or(text, Cow::Owned)
}

fn contents(text: &str) -> Option<String> {
    let is_blank = |c: char| c.is_whitespace() || c == '\u{FEFF}';
    let block = text.trim_matches(is_blank);
    let mark = block.chars().next().filter(|c| matches!(c, '`' | '~'))?;
    let fence = &block[..block.len() - block.trim_start_matches(mark).len()];
    let rest = block[fence.len()..]
        .strip_suffix(fence)?
        .trim_end_matches(mark);
    let inside = match rest.split_once(['\n', '\r']) {
        // The opening line may name a language.
        Some((language, _)) if fence.len() >= 3 && is_language(language) => &rest[language.len()..],
        _ if mark == '`' => rest,
        _ => return None,
    };
    if inside.contains(fence) && mark == '`' {
        return None;
    }
    let before = &text[..inside.as_ptr().addr() - text.as_ptr().addr()];
    let blank = |c: char| if is_blank(c) { c } else { ' ' };
    Some(before.chars().map(blank).chain(inside.chars()).collect())
}

fn is_language(info: &str) -> bool {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "{}.-_".contains(c);
    info.trim().chars().all(is_in_name)
}
