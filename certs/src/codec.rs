//! Certificates as bytes: a header, the tables in bincode, and a checksum (`spec/format.md`).
//!
//! A certificate has exactly one encoding. Decoding takes time and memory linear in the input.

use serde::{Deserialize, Deserializer, Serialize, de::DeserializeOwned};
use std::{borrow::Cow, fmt};

/// The bytes that every certificate of every version starts with.
pub const MAGIC: [u8; 8] = *b"\x89HERED\r\n";

/// Why some bytes are not a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// They do not start with [`MAGIC`].
    NotACertificate,
    /// They are in this version of the format, which the function that was called does not read.
    UnknownVersion(u32),
    /// They end before the checksum does.
    CutShort,
    /// They go on after the checksum.
    TrailingBytes,
    /// The checksum is wrong.
    Damaged,
    /// The checksum is right, but the payload is not the one encoding of any tables.
    Malformed,
}

pub(crate) fn write(version: u32, certificate: &impl Serialize) -> Vec<u8> {
    let payload = payload(certificate);
    let length = (payload.len() as u64).to_le_bytes();
    let mut bytes = [&MAGIC[..], &version.to_le_bytes(), &length, &payload].concat();
    let checksum = blake3::hash(&bytes);
    bytes.extend(checksum.as_bytes());
    bytes
}

/// The version and the tables of a file whose version is at most `latest`.
pub(crate) fn read<T>(latest: u32, bytes: &[u8]) -> Result<(u32, T), DecodeError>
where
    T: Serialize + DeserializeOwned,
{
    let (version, written) = unwrap_payload(latest, bytes)?;
    // bincode lets over-long integers and spare bytes pass. Encoding again finds both.
    let tables = from_payload(written).filter(|tables| payload(tables) == written);
    Ok((version, tables.ok_or(DecodeError::Malformed)?))
}

/// What seems to have happened on its way to a certificate that does not decode, judged by these
/// bytes or their start. This only chooses a message.
pub fn mishap(bytes: &[u8]) -> Option<&'static str> {
    let start = Vec::from_iter(bytes.iter().take(4096).copied().filter(|&byte| byte != 0));
    let text = String::from_utf8_lossy(&start);
    let after = text.split_once("HERED").filter(|(mark, _)| mark.len() < 10);
    let all_crlf = |rest: &str| rest.matches("\r\n").count() == rest.matches('\n').count();
    let converted = "its line ends were converted (CRLF), as by a transfer in text mode";
    match after.map(|(_, rest)| rest.strip_prefix("\r\n").ok_or(rest)) {
        _ if text.contains("\"hered-certificate\"") => Some("it is JSON: run `hered import`"),
        _ if text.contains("iUhFUkVEDQo") => Some("it is in base64: decode it first"),
        Some(Err(rest)) if rest.starts_with(['\r', '\n']) => Some(converted),
        Some(Ok(_)) if !bytes.starts_with(&MAGIC) => Some("it was saved as text, in an encoding"),
        Some(Ok(rest)) if rest.contains('\n') && all_crlf(rest) => Some(converted),
        _ => None,
    }
}

pub(crate) fn payload(certificate: &impl Serialize) -> Vec<u8> {
    // Writing these types to memory cannot fail, and an empty payload would never decode.
    bincode::serde::encode_to_vec(certificate, bincode::config::standard()).unwrap_or_default()
}

pub(crate) fn from_payload<T: DeserializeOwned>(payload: &[u8]) -> Option<T> {
    let decoded = bincode::serde::borrow_decode_from_slice(payload, bincode::config::standard());
    Some(decoded.ok()?.0)
}

/// Checks the header and the checksum, and gives the version and what lies between them.
fn unwrap_payload(latest: u32, bytes: &[u8]) -> Result<(u32, &[u8]), DecodeError> {
    use DecodeError::*;
    let rest = bytes.strip_prefix(&MAGIC).ok_or(NotACertificate)?;
    let (version, rest) = rest.split_first_chunk().ok_or(CutShort)?;
    let version = u32::from_le_bytes(*version);
    if !(1..=latest).contains(&version) {
        return Err(UnknownVersion(version));
    }
    let (length, rest) = rest.split_first_chunk().ok_or(CutShort)?;
    let length = usize::try_from(u64::from_le_bytes(*length)).or(Err(CutShort))?;
    let (payload, rest) = rest.split_at_checked(length).ok_or(CutShort)?;
    let (checksum, rest) = rest.split_first_chunk::<32>().ok_or(CutShort)?;
    if !rest.is_empty() {
        return Err(TrailingBytes);
    }
    match bytes.strip_suffix(checksum).map(blake3::hash) {
        Some(hash) if hash == *checksum => Ok((version, payload)),
        _ => Err(Damaged),
    }
}

/// Borrows labels from the input before it copies them. For a `String`, bincode would first
/// allocate whatever length the file claims; serde already caps that for every other sequence.
pub(crate) fn labels<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(transparent)]
    struct Label<'a>(#[serde(borrow)] Cow<'a, str>);

    let labels = Vec::<Label>::deserialize(input)?;
    Ok(labels.into_iter().map(|label| label.0.into()).collect())
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotACertificate => write!(f, "the file is not a hered certificate"),
            Self::UnknownVersion(0) => write!(f, "there is no format version 0"),
            Self::UnknownVersion(2) => write!(f, "format version 2 is newer than this call reads"),
            Self::UnknownVersion(version) => write!(
                f,
                "the file has format version {version}, which is newer than this release reads \
                 (version 2): use a newer hered-verify"
            ),
            Self::CutShort => write!(f, "the file is cut short"),
            Self::TrailingBytes => write!(f, "the file has trailing bytes after its checksum"),
            Self::Damaged => write!(f, "the file is damaged: its checksum does not match"),
            Self::Malformed => write!(f, "the payload is not the canonical encoding of tables"),
        }
    }
}

impl std::error::Error for DecodeError {}
