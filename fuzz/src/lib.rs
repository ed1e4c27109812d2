//! What the fuzz targets share.

use hered::{Format, ReadOptions, Sentence};
use hered_certs::{Digest, MAGIC, Statement};

/// The file with its header and checksum made right, so that the payload gets looked at.
pub fn resealed(file: &[u8]) -> Vec<u8> {
    let payload = file.get(20..file.len().saturating_sub(32)).unwrap_or(&[]);
    let length = (payload.len() as u64).to_le_bytes();
    let version: u32 = if file.get(8) == Some(&2) { 2 } else { 1 };
    let bytes = [&MAGIC[..], &version.to_le_bytes(), &length, payload].concat();
    [&bytes[..], Digest::of(&bytes).as_bytes()].concat()
}

/// Reads any bytes. A sentence must be well formed, and an error must have a message.
pub fn read(bytes: &[u8], options: ReadOptions, format: Format) {
    match hered::read(bytes, &options.format(format)) {
        Ok(problem) => reads_back(&problem.sentence().statement(2)),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

fn reads_back(statement: &Statement) {
    let printed = hered_verify::print_sentence(statement).expect("the table is well formed");
    // Notation can unfold into far more text than is worth reading again.
    if printed.len() < 1 << 16 {
        let again: Sentence = printed.parse().expect("the verifier's text is read");
        assert_eq!(again.statement(2).digest(), statement.digest(), "{printed}");
    }
}
