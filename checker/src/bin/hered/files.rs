//! Certificates to read, and output files that appear whole or not at all.

use crate::failure::Failure;
use crate::guard;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// The bytes of a file, or of standard input for `-`.
pub fn read_certificate(path: &Path) -> Result<Vec<u8>, Failure> {
    read(path).map_err(|error| Failure::file("read", path, error))
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ => Box::new(File::open(path)?),
    };
    // What is no certificate may have no end.
    let mut bytes = Vec::new();
    source.by_ref().take(4096).read_to_end(&mut bytes)?;
    if bytes.starts_with(&hered_certs::MAGIC) {
        source.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Replaces the file at one stroke, or leaves it as it was.
///
/// This is a command's last step before it prints: the limits are lifted, and Ctrl-C comes too
/// late. It does not wait for the disk, which would take longer than most runs do.
pub fn write(path: &Path, contents: &[u8]) -> Result<(), Failure> {
    guard::disarm();
    let written = match fs::metadata(path) {
        // A rename would replace a device or a pipe, such as /dev/null.
        Ok(old) if !old.is_file() => fs::write(path, contents),
        old => guard::uninterrupted(|| replace(&follow_links(path), contents, old.ok())),
    };
    written.map_err(|error| Failure::file("write", path, error))
}

/// Finds out before a long run that its result could not be written, or would replace its input.
pub fn check_writable(path: &Path, input: Option<&Path>) -> Result<(), Failure> {
    let refuse = |reason: &str| Err(Failure::file("write", path, io::Error::other(reason)));
    let real = |path: &Path| fs::canonicalize(path).ok();
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => refuse("it is a folder"),
        Ok(old) if !old.is_file() => Ok(()),
        Ok(_) if input.is_some_and(|input| real(input) == real(path)) => refuse("it is the input"),
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(Failure::file("write", path, error))
        }
        _ => guard::may_create_in(folder_of(&follow_links(path)))
            .map_err(|error| Failure::file("write", path, error)),
    }
}

fn replace(path: &Path, contents: &[u8], old: Option<fs::Metadata>) -> io::Result<()> {
    let mut partial = (tempfile::Builder::new().prefix(".partial-"))
        .make_in(folder_of(path), |path| File::create_new(path))?;
    if let Some(old) = old {
        // Not every file system has permissions.
        let _ = partial.as_file().set_permissions(old.permissions());
    }
    partial.as_file_mut().write_all(contents)?;
    partial.persist(path).map(drop).map_err(|error| error.error)
}

/// The file that a chain of symbolic links ends at, which need not exist.
fn follow_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(folder_of(path).join(fs::read_link(path).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), next);
    chain.take(40).last().unwrap_or_default()
}

fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    folder.unwrap_or(Path::new("."))
}
