//! The processes that a run starts, and how all of them are ended.

use rustix::io::retry_on_intr;
use rustix::process::{
    Pid, Signal, WaitOptions, getpid, kill_process, kill_process_group, waitpgid,
};
use std::io::{self, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;
use std::{fs, mem};

/// The keeper's input ends only if this process dies. That covers Ctrl-C, which does not reach
/// another group, and also SIGKILL, which no handler could.
const KEEPER: &str = r#"trap '' HUP INT TERM; echo; read child; read end
kill -s KILL -- "-$child"; [ -z "$1" ] || command -p rm -rf -- "$1"; kill -s KILL 0"#;

/// A process group, led by a keeper. Dropping it kills its members.
pub(super) struct Group {
    keeper: Child,
    /// The program, until it is reaped. It may have founded a group of its own, as `timeout` does.
    child: Option<Pid>,
}

impl Group {
    pub fn new(scratch: Option<&Path>) -> io::Result<Group> {
        let mut command = Command::new("/bin/sh");
        command.args(["-c", KEEPER, "hered-keeper"]).args(scratch);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let keeper = command.stderr(Stdio::null()).process_group(0).spawn()?;
        let child = None;
        let mut group = Group { keeper, child };
        // Once it speaks it is idle, and does not disturb the timing.
        if let Some(mut ready) = group.keeper.stdout.take() {
            ready.read_exact(&mut [0])?;
        }
        Ok(group)
    }

    pub fn id(&self) -> Pid {
        Pid::from_child(&self.keeper)
    }

    pub fn include(&mut self, child: Pid) {
        self.child = Some(child);
        if let Some(pipe) = &mut self.keeper.stdin {
            // This fails if the program has killed its whole group already.
            let _ = pipe.write_all(format!("{}\n", child.as_raw_pid()).as_bytes());
        }
    }

    /// Kills the program, and on Linux also those of its descendants that left the group.
    pub fn kill_descendants(&self) {
        self.child.into_iter().flat_map(descendants).for_each(kill);
        self.kill();
    }

    fn kill(&self) {
        self.child.into_iter().for_each(kill);
        for group in self.child.into_iter().chain([self.id()]) {
            let _ = kill_process_group(group, Signal::KILL);
        }
    }

    /// Kills what is left, and gives how the program ended, its largest resident size in bytes
    /// and its CPU time.
    pub fn finish(&mut self) -> io::Result<(ExitStatus, u64, Duration)> {
        self.kill();
        let child = self.child.take().ok_or(io::ErrorKind::NotFound)?;
        // Only `wait4` tells what one child has used, and rustix lacks it.
        // SAFETY: both are plain data, which the call only writes.
        let (mut status, mut usage) = (0, unsafe { mem::zeroed::<libc::rusage>() });
        while unsafe { libc::wait4(child.as_raw_pid(), &mut status, 0, &mut usage) } < 0 {
            let error = io::Error::last_os_error();
            if error.kind() != io::ErrorKind::Interrupted {
                return Err(error);
            }
        }
        let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
        let time = |it: libc::timeval| Duration::new(it.tv_sec as u64, 1000 * it.tv_usec as u32);
        let cpu_time = time(usage.ru_utime) + time(usage.ru_stime);
        Ok((
            ExitStatus::from_raw(status),
            usage.ru_maxrss as u64 * unit,
            cpu_time,
        ))
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        let _ = self.finish();
        // The keeper, and any members that `Orphans` made children of this process.
        while retry_on_intr(|| waitpgid(self.id(), WaitOptions::empty())).is_ok() {}
    }
}

/// Ends even the processes that detach themselves from a [`Solver`](crate::crosscheck::Solver).
///
/// On Linux they become children of this process from now on. Dropping this kills all descendants,
/// so it is for a program that has no others.
#[derive(Debug)]
#[must_use]
pub struct Orphans(());

impl Orphans {
    /// Starts to collect them.
    pub fn adopt() -> Orphans {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::set_child_subreaper(Some(getpid()));
        Orphans(())
    }
}

impl Drop for Orphans {
    fn drop(&mut self) {
        descendants(getpid()).into_iter().for_each(kill);
    }
}

/// Parents come before their children. Without `/proc` there are none.
fn descendants(root: Pid) -> Vec<Pid> {
    let with_parent = |entry: fs::DirEntry| {
        let process = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        // The fields are the number, the name in brackets, the state and the parent.
        let stat = String::from_utf8_lossy(&stat);
        let parent = stat.rsplit_once(')')?.1.split_whitespace().nth(1)?;
        Some((process, Pid::from_raw(parent.parse().ok()?)?))
    };
    let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
    let mut others = Vec::from_iter(entries.filter_map(with_parent));
    let (mut found, mut next) = (vec![root], 0);
    while let Some(&parent) = found.get(next) {
        let children = others.extract_if(.., |pair| pair.1 == parent);
        found.extend(children.map(|pair| pair.0));
        next += 1;
    }
    found.split_off(1)
}

fn kill(process: Pid) {
    let _ = kill_process(process, Signal::KILL);
}
