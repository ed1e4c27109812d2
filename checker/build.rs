//! Lists the sources of the Coq library, which `hered::coq` embeds.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let package = env::current_dir()?;
    // A packaged crate has the files behind the link `coq`. A checkout may have no links.
    let folders = [package.join("coq"), package.join("../coq")];
    let library = folders.iter().find(|folder| folder.is_dir());
    let library = library.ok_or_else(|| io::Error::other("the folder `coq` is missing"))?;
    let mut files = vec![PathBuf::from("Makefile")];
    for folder in ["theories", "verifier", "audit"] {
        add_sources(library, Path::new(folder), &mut files)?;
    }
    files.sort();
    let mut entries = String::new();
    for file in files {
        let path = library.join(&file);
        let name = file.to_string_lossy().replace('\\', "/");
        // Not the folders, which change whenever Coq compiles. A new file is required by an old one.
        println!("cargo::rerun-if-changed={}", path.display());
        entries += &format!("({name:?}, include_str!({path:?})),\n");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(out.join("coq_library.rs"), format!("&[\n{entries}]\n"))
}

fn add_sources(library: &Path, folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(library.join(folder))? {
        let path = folder.join(entry?.file_name());
        match path.extension().and_then(|ending| ending.to_str()) {
            Some("v" | "ml" | "txt") => files.push(path),
            _ if library.join(&path).is_dir() => add_sources(library, &path, files)?,
            _ => {}
        }
    }
    Ok(())
}
