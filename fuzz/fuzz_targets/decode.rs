//! The decoder, on any bytes and behind a corrected checksum. What decodes has one encoding.

#![no_main]

use hered_certs::v2::{decode, encode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for file in [bytes, &hered_fuzz::resealed(bytes)] {
        if let Ok(certificate) = decode(file) {
            assert_eq!(encode(&certificate), file);
            certificate.statement.digest();
        }
    }
});
