//! What the operating system allows this process, and the calls that the standard library lacks.

use std::fs;
use std::path::Path;

pub use system::{
    address_space, exit_now, ignore_file_size_signal, may_create_in, uninterrupted,
    write_unbuffered,
};

#[derive(Clone, Copy)]
pub enum Stream {
    Stdout = 1,
    Stderr = 2,
}

/// Three quarters of the least of physical memory, the cgroup's limit and `ulimit -v` or `-d`.
/// This many `processes` share the first two, while each has the last to itself.
pub fn default_memory_cap(processes: usize) -> u64 {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group = cgroup_limit(Path::new("/sys/fs/cgroup"), &groups).unwrap_or(u64::MAX);
    let physical = system::physical_memory().unwrap_or(8 << 30);
    (physical.min(group) / processes as u64).min(address_space()) / 4 * 3
}

/// The tightest memory limit on the listed control groups and those above them.
fn cgroup_limit(mount: &Path, groups: &str) -> Option<u64> {
    let files = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let group = Path::new(group.trim_start_matches('/'));
        if controllers.is_empty() {
            Some((mount.to_owned(), group, "memory.max"))
        } else {
            let version_1 = (mount.join("memory"), group, "memory.limit_in_bytes");
            (controllers.split(',').any(|name| name == "memory")).then_some(version_1)
        }
    });
    files
        .flat_map(|(root, group, file)| group.ancestors().map(move |up| root.join(up).join(file)))
        .filter_map(|path| fs::read_to_string(path).ok()?.trim().parse().ok())
        .min()
}

/// The memory of this process that is in RAM and is not a mapped file, where the system tells.
pub fn resident() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("RssAnon:")?;
    Some(rest.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}

#[cfg(unix)]
mod system {
    use super::Stream;
    use crate::failure::Status;
    use std::os::unix::ffi::OsStrExt;
    use std::{ffi::CString, io, path::Path};

    pub fn physical_memory() -> Option<u64> {
        // SAFETY: `sysconf` has no preconditions.
        let ask = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
        ask(libc::_SC_PHYS_PAGES)?.checked_mul(ask(libc::_SC_PAGESIZE)?)
    }

    /// The lesser of `ulimit -v` and `ulimit -d`, in bytes.
    #[allow(clippy::unnecessary_cast, reason = "the type differs between systems")]
    pub fn address_space() -> u64 {
        let ask = |resource| {
            let mut limit = libc::rlimit {
                rlim_cur: libc::RLIM_INFINITY,
                rlim_max: libc::RLIM_INFINITY,
            };
            // SAFETY: `limit` is valid for writing.
            unsafe { libc::getrlimit(resource, &mut limit) };
            limit.rlim_cur as u64
        };
        ask(libc::RLIMIT_AS).min(ask(libc::RLIMIT_DATA))
    }

    pub fn ignore_file_size_signal() {
        // SAFETY: ignoring a signal runs no code.
        unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    }

    /// Runs a short action during which Ctrl-C and its like are ignored.
    pub fn uninterrupted<T>(action: impl FnOnce() -> T) -> T {
        // SAFETY: each signal is ignored, and then gets back the disposition that it had.
        let set = |(signal, handler)| (signal, unsafe { libc::signal(signal, handler) });
        let signals = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];
        let before = signals.map(|signal| set((signal, libc::SIG_IGN)));
        let result = action();
        let _ = before.map(set);
        result
    }

    pub fn may_create_in(folder: &Path) -> io::Result<()> {
        let folder = CString::new(folder.as_os_str().as_bytes())?;
        // SAFETY: `folder` ends with a zero byte.
        match unsafe { libc::access(folder.as_ptr(), libc::W_OK | libc::X_OK) } {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }

    /// Writes a short text without allocating or taking a lock.
    pub fn write_unbuffered(stream: Stream, text: &str) {
        // SAFETY: `text` is valid for its length.
        unsafe { libc::write(stream as i32, text.as_ptr().cast(), text.len()) };
    }

    /// Exits without running anything that might allocate or take a lock.
    pub fn exit_now(status: Status) -> ! {
        // SAFETY: `_exit` has no preconditions.
        unsafe { libc::_exit(status as i32) }
    }
}

#[cfg(not(unix))]
mod system {
    use super::Stream;
    use crate::failure::Status;
    use std::io::{self, Write};

    pub fn physical_memory() -> Option<u64> {
        None
    }

    pub fn address_space() -> u64 {
        u64::MAX
    }

    pub fn ignore_file_size_signal() {}

    pub fn uninterrupted<T>(action: impl FnOnce() -> T) -> T {
        action()
    }

    pub fn may_create_in(folder: &std::path::Path) -> io::Result<()> {
        std::fs::metadata(folder).map(drop)
    }

    pub fn write_unbuffered(stream: Stream, text: &str) {
        let _ = match stream {
            Stream::Stdout => io::stdout().write_all(text.as_bytes()),
            Stream::Stderr => io::stderr().write_all(text.as_bytes()),
        };
    }

    pub fn exit_now(status: Status) -> ! {
        std::process::exit(status as i32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_on_the_way_to_the_root_counts() {
        let mount = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("jobs/memory.max", "2000\n"),
            ("jobs/mine/memory.max", "max\n"),
            ("other/memory.max", "5\n"),
            ("memory/old/memory.limit_in_bytes", "3000\n"),
        ] {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, limit).unwrap();
        }
        let limit = |groups| cgroup_limit(mount.path(), groups);
        assert_eq!(limit("0::/jobs/mine\n"), Some(2000));
        assert_eq!(limit("5:cpu:/other\n4:memory:/old\n"), Some(3000));
        assert_eq!(limit("0::/\n"), None);
    }
}
