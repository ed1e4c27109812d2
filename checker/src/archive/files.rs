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
    sync(partial.as_file())?;
    if cfg!(windows) {
        // There a lock keeps readers out too.
        let _ = partial.as_file().unlock();
    }
    partial.persist(file).map(drop).map_err(|error| error.error)
}

/// Creating a file under its name locks the folder while the system looks for a free inode, which
/// is slow after many deletions and makes all other writers wait. This locks it only to add the name.
#[cfg(target_os = "linux")]
fn create_unnamed_first(folder: &Path, path: &Path) -> io::Result<File> {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = open(folder, flags, Mode::from(0o666))?;
    let unnamed = format!("/proc/self/fd/{}", file.as_raw_fd());
    linkat(CWD, unnamed, CWD, path, AtFlags::SYMLINK_FOLLOW)?;
    Ok(file.into())
}

#[cfg(not(target_os = "linux"))]
fn create_unnamed_first(_: &Path, _: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Makes the renames so far durable, where the system can.
pub(super) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| sync(&folder));
}

/// On macOS `sync_all` also empties the drive's cache, which SMB and FUSE file systems refuse.
fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        #[cfg(unix)]
        Err(error) if is_unsupported(&error) => Ok(rustix::fs::fsync(file)?),
        result => result,
    }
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
    let locked = open_lock_file(folder).and_then(|file| lock_if_possible(&file).map(|()| file));
    locked.map_err(Error::writing(folder))
}

/// NFS locks only what is open for writing, and Windows nothing that is open just for appending.
fn open_lock_file(folder: &Path) -> io::Result<File> {
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    options.open(folder.join(".lock"))
}

/// Some cluster file systems have no locks. One writer is still safe there.
fn lock_if_possible(file: &File) -> io::Result<()> {
    match file.lock() {
        Err(error) if error.kind() == io::ErrorKind::Interrupted => lock_if_possible(file),
        Err(error) if is_unsupported(&error) => Ok(()),
        result => result,
    }
}

/// Whether the file system lacks an operation, as opposed to failing at it.
fn is_unsupported(error: &io::Error) -> bool {
    // NFS without its lock service says ENOLCK, and Lustre the kernel's own ENOTSUPP, 524.
    #[cfg(unix)]
    let codes = {
        use libc::{EINVAL, ENOLCK, ENOTSUP, ENOTTY, EOPNOTSUPP};
        [ENOLCK, 524, ENOTSUP, EOPNOTSUPP, ENOTTY, EINVAL]
    };
    #[cfg(windows)]
    let codes = {
        use windows_sys::Win32::Foundation::{ERROR_INVALID_FUNCTION, ERROR_NOT_SUPPORTED};
        [ERROR_INVALID_FUNCTION, ERROR_NOT_SUPPORTED].map(u32::cast_signed)
    };
    error.kind() == io::ErrorKind::Unsupported
        || (error.raw_os_error()).is_some_and(|code| codes.contains(&code))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Read;

    #[test]
    fn the_lock_file_is_open_for_reading_and_writing() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(".lock"), "ab").unwrap();
        let (mut file, mut rest) = (lock(folder.path()).unwrap(), String::new());
        file.write_all(b"x").unwrap();
        file.read_to_string(&mut rest).unwrap();
        assert_eq!(rest, "b");
    }
}
