//! The sources of the Coq library, for those who have no checkout.

use crate::PathText;
use std::path::Path;
use std::{fs, io};

/// The path and the text of each file.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/coq_library.rs"));

/// Writes the library that the files of [`theorem`](super::theorem) need, with its `Makefile`.
///
/// A file that is there already is left alone, so that `make` builds it once. If one has another
/// text, this fails before it writes anything.
pub fn write_library(folder: impl AsRef<Path>) -> io::Result<()> {
    let mut missing = Vec::new();
    for &(name, text) in SOURCES {
        let path = folder.as_ref().join(name);
        match fs::read(&path) {
            Ok(old) if old == text.as_bytes() => {}
            Ok(_) => {
                let path = PathText::of(&path);
                let why = format!("{path} is not this release's file; name a new folder");
                return Err(io::Error::new(io::ErrorKind::AlreadyExists, why));
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => missing.push((path, text)),
            Err(error) => return Err(error),
        }
    }
    missing.into_iter().try_for_each(|(path, text)| {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(path, text)
    })
}
