//! The reader of sentences in JSON.

#![no_main]

use hered::{Format, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hered_fuzz::read(bytes, ReadOptions::new(), Format::Json);
});
