//! The calls of the operating system that the standard library lacks.

use crate::status::Status;
use std::io;
use std::path::Path;

#[derive(Clone, Copy)]
pub enum Stream {
    Stdout,
    Stderr,
}

pub fn ignore_file_size_signal() {
    // SAFETY: ignoring a signal runs no code.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN)
    };
}

/// Stops glibc from giving memory back that the next search would only ask for again.
pub fn keep_freed_memory() {
    // SAFETY: `mallopt` has no preconditions.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 2 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 8 << 20);
        libc::mallopt(libc::M_TOP_PAD, 1 << 20);
    }
}

/// Runs a short action during which Ctrl-C and its like are ignored, on Unix.
pub fn uninterrupted<T>(action: impl FnOnce() -> T) -> T {
    #[cfg(unix)]
    {
        // SAFETY: each signal is ignored, and then gets back the disposition that it had.
        let set = |(signal, handler)| (signal, unsafe { libc::signal(signal, handler) });
        let signals = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];
        let before = signals.map(|signal| set((signal, libc::SIG_IGN)));
        let result = action();
        let _ = before.map(set);
        result
    }
    #[cfg(not(unix))]
    action()
}

pub fn may_create_in(folder: &Path) -> io::Result<()> {
    #[cfg(unix)]
    {
        use rustix::fs::{Access, access};
        Ok(access(folder, Access::WRITE_OK | Access::EXEC_OK)?)
    }
    #[cfg(not(unix))]
    std::fs::metadata(folder).map(drop)
}

/// Writes a short text, on Unix without allocating or taking a lock.
pub fn write_unbuffered(stream: Stream, text: &str) {
    #[cfg(unix)]
    let _ = match stream {
        Stream::Stdout => rustix::io::write(rustix::stdio::stdout(), text.as_bytes()),
        Stream::Stderr => rustix::io::write(rustix::stdio::stderr(), text.as_bytes()),
    };
    #[cfg(not(unix))]
    let _ = match stream {
        Stream::Stdout => io::Write::write_all(&mut io::stdout(), text.as_bytes()),
        Stream::Stderr => io::Write::write_all(&mut io::stderr(), text.as_bytes()),
    };
}

/// Exits, on Unix without running anything that might allocate or take a lock.
pub fn exit_now(status: Status) -> ! {
    // SAFETY: `_exit` has no preconditions.
    #[cfg(unix)]
    unsafe {
        libc::_exit(status as i32)
    }
    #[cfg(not(unix))]
    std::process::exit(status as i32)
}
