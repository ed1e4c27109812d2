//! How much memory the operating system allows a process, and how much one has.

use std::fs;
use std::path::Path;

/// Three quarters of the least of physical memory, the cgroup's limit and `ulimit -v` or `-d`.
/// This many `processes` share the first two, while each has the last to itself.
pub fn default_memory_cap(processes: usize) -> u64 {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group = cgroup_limit(Path::new("/sys/fs/cgroup"), &groups).unwrap_or(u64::MAX);
    let physical = physical_memory().unwrap_or(u64::MAX);
    (physical.min(group) / processes.max(1) as u64).min(address_space()) / 4 * 3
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

/// The bytes of a process that are in RAM and are no mapped file. Only Linux tells.
pub fn resident_memory(process: u32) -> Option<u64> {
    let status = fs::read(format!("/proc/{process}/status")).ok()?;
    // The file starts with the program's name, which need not be UTF-8.
    let status = String::from_utf8_lossy(&status);
    let (_, rest) = status.split_once("RssAnon:")?;
    Some(rest.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}

/// The lesser of `ulimit -v` and `ulimit -d` in bytes, or `u64::MAX` without either.
pub fn address_space() -> u64 {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit};
        let [all, data] = [Resource::As, Resource::Data].map(|it| getrlimit(it).current);
        all.into_iter().chain(data).min().unwrap_or(u64::MAX)
    }
    #[cfg(not(unix))]
    u64::MAX
}

#[cfg(target_os = "linux")]
#[allow(
    clippy::useless_conversion,
    reason = "the type differs between processors"
)]
fn physical_memory() -> Option<u64> {
    let machine = rustix::system::sysinfo();
    u64::from(machine.totalram).checked_mul(machine.mem_unit.into())
}

#[cfg(all(unix, not(target_os = "linux")))]
fn physical_memory() -> Option<u64> {
    // SAFETY: `sysconf` has no preconditions.
    let pages = u64::try_from(unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) }).ok()?;
    pages.checked_mul(rustix::param::page_size() as u64)
}

#[cfg(windows)]
fn physical_memory() -> Option<u64> {
    use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};

    let mut status = MEMORYSTATUSEX {
        dwLength: size_of::<MEMORYSTATUSEX>() as u32,
        ..Default::default()
    };
    // SAFETY: `status` is valid for writing, and states its own size.
    (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status.ullTotalPhys)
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

    #[test]
    #[cfg(target_os = "linux")]
    fn the_physical_memory_is_what_the_kernel_lists() {
        let listed = fs::read_to_string("/proc/meminfo").unwrap();
        let kibibytes: u64 = listed.split_whitespace().nth(1).unwrap().parse().unwrap();
        // A container may list its own share.
        assert!((kibibytes << 10..1 << 50).contains(&physical_memory().unwrap()));
    }
}
