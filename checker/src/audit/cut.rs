//! Text that has to fit.

/// At most `width` characters of a text. An ellipsis stands for the rest.
pub(super) fn cut(text: &str, width: usize) -> String {
    match text.chars().nth(width) {
        Some(_) => text.chars().take(width - 1).chain(['…']).collect(),
        None => text.into(),
    }
}
