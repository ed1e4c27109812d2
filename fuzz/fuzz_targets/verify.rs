//! The verifier and its printer, behind a corrected checksum.

#![no_main]

use hered_verify::{print_sentence, v2::verify};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mut certificate) = hered_certs::v2::decode(&hered_fuzz::resealed(bytes)) else {
        return;
    };
    let printed = print_sentence(&certificate.statement);
    if let Ok(text) = &printed {
        assert!(text.len() <= 256 * bytes.len());
        assert!(text.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')));
    }
    if verify(&certificate).is_ok() {
        assert!(printed.is_ok());
        certificate.verdict ^= true;
        assert!(verify(&certificate).is_err());
    }
});
