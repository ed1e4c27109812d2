//! The processes that a run starts, and how all of them are ended.

use libc::pid_t;
use std::io::{self, Read, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{self, Child, Command, Stdio};
use std::{fs, mem, ptr};

/// The keeper's input ends only if this process dies. That covers Ctrl-C, which does not reach
/// another group, and also SIGKILL, which no handler could.
const KEEPER: &str = r#"trap '' HUP INT TERM; echo; read child; read end
kill -s KILL -- "-$child"; [ -z "$1" ] || command -p rm -rf -- "$1"; kill -s KILL 0"#;

/// A process group, led by a keeper. Dropping it kills its members.
pub(super) struct Group {
    keeper: Child,
    /// The program, until it is reaped. It may have founded a group of its own, as `timeout` does.
    child: Option<pid_t>,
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

    pub fn id(&self) -> pid_t {
        self.keeper.id() as pid_t
    }

    pub fn include(&mut self, child: pid_t) {
        self.child = Some(child);
        if let Some(pipe) = &mut self.keeper.stdin {
            // This fails if the program has killed its whole group already.
            let _ = pipe.write_all(format!("{child}\n").as_bytes());
        }
    }

    /// Kills the program, and on Linux also those of its descendants that left the group.
    pub fn kill_descendants(&self) {
        self.child.into_iter().flat_map(descendants).for_each(kill);
        self.kill();
    }

    fn kill(&self) {
        let child = self.child.into_iter().flat_map(|child| [child, -child]);
        child.chain([-self.id()]).for_each(kill);
    }

    /// Kills what is left, and gives the program's wait status and use of resources.
    pub fn finish(&mut self) -> io::Result<(i32, libc::rusage)> {
        self.kill();
        let child = self.child.take().ok_or(io::ErrorKind::NotFound)?;
        // SAFETY: both are plain data, which the call only writes.
        let (mut status, mut usage) = (0, unsafe { mem::zeroed() });
        retry(|| unsafe { libc::wait4(child, &mut status, 0, &mut usage) })?;
        Ok((status, usage))
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        let _ = self.finish();
        // The keeper, and any members that `Orphans` made children of this process.
        while reap(-self.id()) {}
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
        // SAFETY: the call takes no pointer.
        #[cfg(target_os = "linux")]
        unsafe {
            libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong)
        };
        Orphans(())
    }
}

impl Drop for Orphans {
    fn drop(&mut self) {
        descendants(process::id() as pid_t)
            .into_iter()
            .for_each(kill);
    }
}

/// Parents come before their children. Without `/proc` there are none.
fn descendants(root: pid_t) -> Vec<pid_t> {
    let with_parent = |entry: fs::DirEntry| {
        let process: pid_t = entry.file_name().to_str()?.parse().ok()?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        // The fields are the number, the name in brackets, the state and the parent.
        let stat = String::from_utf8_lossy(&stat);
        let parent = stat.rsplit_once(')')?.1.split_whitespace().nth(1)?;
        Some((process, parent.parse::<pid_t>().ok()?))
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

/// A negative number stands for a group.
fn kill(target: pid_t) {
    // SAFETY: the call takes no pointer.
    unsafe { libc::kill(target, libc::SIGKILL) };
}

fn reap(target: pid_t) -> bool {
    // SAFETY: a null pointer asks for no status.
    retry(|| unsafe { libc::waitpid(target, ptr::null_mut(), 0) }).is_ok()
}

/// Repeats a system call for as long as signals interrupt it.
pub(super) fn retry(mut call: impl FnMut() -> i32) -> io::Result<()> {
    while call() < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(())
}
