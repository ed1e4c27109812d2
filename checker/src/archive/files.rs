//! Reading and writing that survive a kill, a power cut, a full disk and other writers.

use super::{Error, ErrorKind};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Files are written under a name that starts with this, locked until they are renamed.
const PARTIAL: &str = ".partial-";

pub(super) fn read(file: &Path) -> Result<Vec<u8>, Error> {
    // Opening a named pipe would wait for ever.
    let read = fs::metadata(file).and_then(|metadata| match metadata.is_file() {
        true => fs::read(file),
        false => Err(io::Error::other("not a plain file")),
    });
    read.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Error::new(file, ErrorKind::Missing),
        _ => Error::reading(file)(error),
    })
}

/// Replaces `file` at one stroke, once the new contents are on the disk.
pub(super) fn write_durably(file: &Path, contents: &[u8]) -> Result<(), Error> {
    let mut result = write_once(file, contents);
    // A sweep can take the partial file in the instant before it is locked.
    for _ in 0..3 {
        if (result.as_ref()).is_err_and(|error| error.kind() == io::ErrorKind::NotFound) {
            result = write_once(file, contents);
        }
    }
    result.map_err(Error::writing(file))
}

fn write_once(file: &Path, contents: &[u8]) -> io::Result<()> {
    let folder = file.parent().unwrap_or(Path::new("."));
    let mut partial = (tempfile::Builder::new().prefix(PARTIAL)).make_in(folder, |path| {
        create_unnamed_first(folder, path).or_else(|_| File::create_new(path))
    })?;
    lock_if_possible(partial.as_file())?;
    partial.as_file_mut().write_all(contents)?;
    partial.as_file().sync_all()?;
    partial.persist(file).map(drop).map_err(|error| error.error)
}

/// Creating a file under its name locks the folder while the system looks for a free inode, which
/// is slow after many deletions and makes all other writers wait. This locks it only to add the name.
#[cfg(target_os = "linux")]
fn create_unnamed_first(folder: &Path, path: &Path) -> io::Result<File> {
    use libc::{AT_FDCWD, AT_SYMLINK_FOLLOW, O_TMPFILE};
    use std::ffi::CString;
    use std::os::{fd::AsRawFd, unix::fs::OpenOptionsExt};

    let file = File::options()
        .write(true)
        .custom_flags(O_TMPFILE)
        .open(folder)?;
    let old = CString::new(format!("/proc/self/fd/{}", file.as_raw_fd()))?;
    let new = CString::new(path.as_os_str().as_encoded_bytes())?;
    // SAFETY: both pointers are to strings that outlive the call.
    match unsafe {
        libc::linkat(
            AT_FDCWD,
            old.as_ptr(),
            AT_FDCWD,
            new.as_ptr(),
            AT_SYMLINK_FOLLOW,
        )
    } {
        0 => Ok(file),
        _ => Err(io::Error::last_os_error()),
    }
}

#[cfg(not(target_os = "linux"))]
fn create_unnamed_first(_: &Path, _: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Makes the renames so far durable, where the system can.
pub(super) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

/// Removes the partial files of writers that have died. Failing to do so harms nothing.
pub(super) fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if (entry.file_name().as_encoded_bytes()).starts_with(PARTIAL.as_bytes())
            && let Ok(partial) = File::options().write(true).open(entry.path())
            && partial.try_lock().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Waits for the right to change the manifest, which lasts until the result is dropped.
pub(super) fn lock(folder: &Path) -> Result<File, Error> {
    let path = folder.join(".lock");
    let file = File::options().append(true).create(true).open(&path);
    let locked = file.and_then(|file| lock_if_possible(&file).map(|()| file));
    locked.map_err(Error::writing(folder))
}

/// Some cluster file systems have no locks. One writer is still safe there.
fn lock_if_possible(file: &File) -> io::Result<()> {
    match file.lock() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(()),
        result => result,
    }
}
