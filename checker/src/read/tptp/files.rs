//! A problem's own file and those that it includes.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::Theory;
use super::parser::{self, Annotated, Include, Item};
use crate::read::{MAX_INPUT_BYTES, ReadError, ReadOptions, text_of};
use crate::syntax::{Diagnostic, Span};

/// The deepest nesting of includes.
const MAX_NESTING: usize = 100;

/// The most includes that are followed, repeats counted.
const MAX_FILES: usize = 10_000;

/// The files that have been read. Spans count through their texts as if these stood in a row.
pub(super) struct Files {
    files: Vec<File>,
}

struct File {
    name: String,
    text: String,
    base: usize,
    /// Where its includes are looked for first.
    folder: PathBuf,
    canonical: Option<PathBuf>,
}

impl File {
    fn new(name: String, text: String, base: usize, path: Option<&Path>) -> File {
        File {
            name,
            text,
            base,
            folder: path
                .and_then(Path::parent)
                .map(Path::to_owned)
                .unwrap_or_default(),
            canonical: path.and_then(|path| path.canonicalize().ok()),
        }
    }
}

impl Files {
    pub fn new(text: String, options: &ReadOptions) -> Files {
        let problem = File::new(options.shown_name(), text, 0, options.path.as_deref());
        Files {
            files: vec![problem],
        }
    }

    /// Reads all formulas, with the predicates `members` for ∈.
    pub fn parse(&mut self, members: &[&str]) -> Result<Theory, ReadError> {
        self.files.truncate(1);
        let mut theory = Theory::default();
        theory.formulas = self.formulas(&[0], members, &mut theory)?;
        Ok(theory)
    }

    pub fn locate(&self, mut fault: Diagnostic) -> ReadError {
        let span = fault.0.span;
        let file = &self.files[self.files.partition_point(|f| f.base <= span.start()) - 1];
        fault.0.span = Span::new(span.start() - file.base, span.end() - file.base);
        ReadError::at(fault, &file.name, &file.text)
    }

    /// The formulas of the last file of a chain in which each includes the next.
    fn formulas(
        &mut self,
        chain: &[usize],
        members: &[&str],
        theory: &mut Theory,
    ) -> Result<Vec<Annotated>, ReadError> {
        let file = &self.files[chain[chain.len() - 1]];
        let items = parser::parse(&file.text, file.base, members, theory);
        let mut formulas = Vec::new();
        for item in items.map_err(|fault| self.locate(fault))? {
            match item {
                Item::Formula(formula) => formulas.push(formula),
                Item::Include(include) => {
                    let file = self
                        .open(&include, chain)
                        .map_err(|fault| self.locate(fault))?;
                    self.files.push(file);
                    let chain = [chain, &[self.files.len() - 1]].concat();
                    let included = self.formulas(&chain, members, theory)?;
                    formulas
                        .extend(select(included, &include).map_err(|fault| self.locate(fault))?);
                }
            }
        }
        Ok(formulas)
    }

    fn open(&self, include: &Include, chain: &[usize]) -> Result<File, Diagnostic> {
        let Include {
            path: name, span, ..
        } = include;
        let path = self.find(include, chain)?;
        let last = &self.files[self.files.len() - 1];
        let base = last.base + last.text.len() + 1;
        let size = path.metadata().map_or(0, |metadata| metadata.len());
        if chain.len() > MAX_NESTING
            || self.files.len() > MAX_FILES
            || base as u64 + size > MAX_INPUT_BYTES as u64
        {
            let message = format!(
                "the includes pass the limit of {MAX_NESTING} levels, {MAX_FILES} files or {} MiB",
                MAX_INPUT_BYTES >> 20
            );
            return Err(Diagnostic::limit(*span, message));
        }
        let unreadable = |why: &str| Diagnostic::new(*span, format!("cannot read `{name}`: {why}"));
        let bytes = std::fs::read(&path).map_err(|error| unreadable(&error.kind().to_string()))?;
        let text = text_of(&bytes).map_err(|error| unreadable(error.message()))?;
        let file = File::new(path.display().to_string(), text, base, Some(&path));
        let is_same = |&index: &usize| {
            file.canonical.is_some() && self.files[index].canonical == file.canonical
        };
        if chain.iter().any(is_same) {
            return Err(Diagnostic::new(*span, format!("`{name}` includes itself")));
        }
        Ok(file)
    }

    /// Looks beside the including file, beside those that include it, and under `$TPTP`.
    fn find(&self, include: &Include, chain: &[usize]) -> Result<PathBuf, Diagnostic> {
        let library = std::env::var_os("TPTP")
            .filter(|root| !root.is_empty())
            .map(PathBuf::from);
        let beside = chain.iter().rev().map(|&index| &self.files[index].folder);
        let mut candidates = beside
            .chain(&library)
            .map(|folder| folder.join(&include.path));
        candidates.find(|path| path.is_file()).ok_or_else(|| {
            let help = match &library {
                Some(root) => format!(
                    "it is neither beside this file nor under $TPTP, which is {}",
                    root.display()
                ),
                None => "put it beside this file, or set $TPTP to the library's folder".to_owned(),
            };
            Diagnostic::new(include.span, format!("cannot find `{}`", include.path)).help(help)
        })
    }
}

fn select(mut formulas: Vec<Annotated>, include: &Include) -> Result<Vec<Annotated>, Diagnostic> {
    let Some(selection) = &include.selection else {
        return Ok(formulas);
    };
    let wanted: FxHashSet<&String> = selection.iter().map(|(name, _)| name).collect();
    formulas.retain(|formula| wanted.contains(&formula.name));
    let found: FxHashSet<&String> = formulas.iter().map(|formula| &formula.name).collect();
    if let Some((name, span)) = selection.iter().find(|(name, _)| !found.contains(name)) {
        let message = format!("`{}` has no formula named `{name}`", include.path);
        return Err(Diagnostic::new(*span, message));
    }
    Ok(formulas)
}
