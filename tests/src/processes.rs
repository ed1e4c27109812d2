//! Watches processes, on Linux.

use std::time::{Duration, Instant};
use std::{fs, thread};

/// Whether the condition comes to hold within a minute.
pub fn eventually(condition: impl Fn() -> bool) -> bool {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !condition() && Instant::now() < deadline {
        thread::sleep(Duration::from_millis(20));
    }
    condition()
}

/// Whether the process is gone or a zombie.
pub fn has_ended(process: &str) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).map_or(true, |stat| stat.contains(") Z"))
}

/// The workers of the `hered` with this number.
pub fn workers_of(parent: u32) -> Vec<String> {
    let is_worker = |process: &String| {
        let read = |file| fs::read_to_string(format!("/proc/{process}/{file}")).unwrap_or_default();
        read("status").contains(&format!("\nPPid:\t{parent}\n"))
            && read("cmdline").contains("--worker")
    };
    let entries = fs::read_dir("/proc").unwrap().flatten();
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    names.filter(is_worker).collect()
}
