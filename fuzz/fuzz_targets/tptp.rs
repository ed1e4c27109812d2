//! The reader of TPTP.

#![no_main]

use hered::{Format, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // An include would open whatever path the fuzzer has made up.
    let letters = Vec::from_iter(bytes.iter().copied().filter(u8::is_ascii_lowercase));
    if !letters.windows(7).any(|word| word == b"include") {
        let options = ReadOptions::new().ignore_undefined(bytes.len().is_multiple_of(2));
        hered_fuzz::read(bytes, options, Format::Tptp);
    }
});
