//! Finds the programs under test.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// The top folder of the repository.
pub fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The path of `hered` or `hered-verify`, freshly built.
pub fn binary(name: &str) -> PathBuf {
    FOLDER.join(format!("{name}{}", env::consts::EXE_SUFFIX))
}

/// Whether another project's program is on the `PATH`. If not, says that `what` is skipped.
pub fn installed(program: &str, what: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    let found = env::split_paths(&path).any(|folder| folder.join(program).is_file());
    if !found {
        // The test harness would swallow `eprintln!`.
        let notice = format!("skipped {what}: {program} is not installed\n");
        std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
    }
    found
}

/// `HERED_BIN_DIR` tests binaries that were built elsewhere, such as installed ones.
pub(crate) static FOLDER: LazyLock<PathBuf> =
    LazyLock::new(|| env::var_os("HERED_BIN_DIR").map_or_else(build, PathBuf::from));

/// Cargo builds no other package's binaries for a test, so this asks for them. With the test's own
/// profile and target folder, only the binaries themselves are left to compile.
fn build() -> PathBuf {
    let test = env::current_exe().unwrap();
    let folder = test.ancestors().nth(2).unwrap();
    let profile = match folder.file_name().unwrap().to_str().unwrap() {
        "debug" => "test",
        other => other,
    };
    let output = Command::new(env!("CARGO"))
        .args(["build", "--workspace", "--bins", "--profile", profile])
        .arg("--target-dir")
        .arg(folder.parent().unwrap())
        .current_dir(workspace_root())
        .output()
        .expect("cargo runs");
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "cannot build the binaries:\n{log}");
    folder.to_owned()
}
