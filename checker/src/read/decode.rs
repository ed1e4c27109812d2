//! Bytes, as editors save them, to clean text.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::error::ReadError;
use super::foreign::Foreign;

/// The most bytes that [`read`](crate::read()) takes, included files too.
pub const MAX_INPUT_BYTES: usize = 256 << 20;

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    if bytes.len() > MAX_INPUT_BYTES {
        let limit = MAX_INPUT_BYTES >> 20;
        return Err(ReadError::limit(format!(
            "the input is larger than the limit of {limit} MiB"
        )));
    }
    if let Some(foreign) = Foreign::of_bytes(bytes) {
        return Err(foreign.into());
    }
    let wide = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, _, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, _, _, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        _ if !bytes.contains(&0) => return Ok(narrow(bytes)),
        _ => unmarked_utf16(bytes),
    };
    wide.filter(|text| !text.contains('\0'))
        .map(Cow::Owned)
        .ok_or_else(|| not_text(bytes))
}

fn not_text(bytes: &[u8]) -> ReadError {
    match hered_certs::mishap(bytes) {
        Some(mishap) => ReadError::new(format!("the input is a certificate: {mishap}"), None),
        None => ReadError::new(
            "the input is not text",
            Some("it has zero bytes or half a character: expected UTF-8, UTF-16 or Windows-1252"),
        ),
    }
}

/// Without a mark, UTF-16 shows by its many zeros, the high bytes of ASCII characters.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let zeros = |start| {
        bytes
            .iter()
            .skip(start)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if even.max(odd) * 16 < bytes.len() => None,
        (even, odd) if odd >= even => utf16(bytes, u16::from_le_bytes),
        _ => utf16(bytes, u16::from_be_bytes),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    let characters = char::decode_utf16(units.iter().copied().map(unit));
    characters.collect::<Result<_, _>>().ok()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units
        .iter()
        .map(|&bytes| char::from_u32(unit(bytes)))
        .collect()
}

fn narrow(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    // Valid stretches stay UTF-8: a file may have a comment pasted in from a legacy editor.
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    Cow::Owned(text)
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let special = byte
        .checked_sub(0x80)
        .and_then(|n| FROM_0X80.chars().nth(n.into()));
    special.unwrap_or(byte.into())
}

/// The text as it looks: composed, with `\n` and plain spaces, and without invisible characters.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    as_it_looks(text, &[])
}

/// As [`clean`], but the characters `kept` stay, and end no line.
pub(super) fn as_it_looks<'a>(text: &'a str, kept: &[char]) -> Cow<'a, str> {
    if text
        .bytes()
        .all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t'))
    {
        return Cow::Borrowed(text);
    }
    let text = text.replace("\r\n", "\n");
    let visible = text.chars().filter_map(|character| match character {
        _ if kept.contains(&character) => Some(character),
        '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\n' | '\t' => Some(character),
        '\u{1A}' | '\u{AD}' | '\u{FEFF}' | '\u{FE00}'..='\u{FE0F}' => None,
        '\u{200B}'..='\u{200F}' | '\u{202A}' | '\u{202C}' | '\u{2060}'..='\u{2064}' => None,
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    });
    Cow::Owned(visible.nfc().collect())
}
