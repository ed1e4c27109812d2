//! Re-checks certificates without search.

#![forbid(unsafe_code)]
