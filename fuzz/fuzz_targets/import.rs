//! The reader of certificates in JSON. What it reads survives the way back.

#![no_main]

use hered::certificate_json::{read, write};

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    match read(json, "input") {
        Ok(bytes) => {
            let again = write(&bytes).expect("the bytes decode");
            assert_eq!(read(again.as_bytes(), "output").expect("it is read"), bytes);
        }
        Err(error) => assert!(!error.render(false).is_empty()),
    }
});
