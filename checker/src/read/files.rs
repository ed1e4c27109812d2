//! An input's own text and those of the files that it includes, in any format.
//!
//! Spans count through the texts as if these stood in a row, so a span alone names its file.

use std::borrow::Cow;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::decode::{MAX_INPUT_BYTES, decode};
use super::error::ReadError;
use super::options::ReadOptions;
use crate::printable::{PathText, io_reason};
use crate::syntax::{Diagnostic, Span};

/// The deepest nesting of includes.
const MAX_NESTING: usize = 100;

/// The most includes that are followed, repeats counted.
const MAX_FILES: usize = 10_000;

/// What a format says about its files.
#[derive(Clone, Copy)]
pub(super) struct Conventions {
    /// Makes a decoded text ready for the format's lexer.
    pub clean: fn(&str) -> Cow<'_, str>,
    /// The environment variable that names one more folder to look in.
    pub library: Option<&'static str>,
}

/// An index into [`Files`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FileId(usize);

/// The texts that have been read.
pub(super) struct Files {
    files: Vec<File>,
}

struct File {
    name: String,
    text: Rc<str>,
    base: usize,
    includer: Option<FileId>,
    conventions: Conventions,
    /// Where its includes are looked for first.
    folders: Vec<PathBuf>,
    canonical: Option<PathBuf>,
}

impl Files {
    /// The input itself.
    pub const MAIN: FileId = FileId(0);

    /// Starts with the input's decoded text.
    pub fn new(text: &str, options: &ReadOptions, conventions: Conventions) -> Files {
        let mut files = Files { files: Vec::new() };
        files.push(options.shown_name(), text, options.file(), conventions);
        let folder = options.folder.iter().filter(|_| options.file().is_none());
        files.files[0]
            .folders
            .splice(..0, folder.map(PathBuf::from));
        files
    }

    /// Adds a decoded text that no file includes, such as a built-in one.
    pub fn add(&mut self, name: String, text: &str, path: Option<&Path>) -> FileId {
        self.push(name, text, path, self.files[0].conventions)
    }

    /// Reads a file that an option names.
    pub fn given(&mut self, path: &Path, conventions: Conventions) -> Result<FileId, ReadError> {
        let name = String::from(PathText::of(path));
        let text = self.load(path).map_err(|error| error.about(&name))?;
        Ok(self.push(name, &text, Some(path), conventions))
    }

    /// How many texts there are.
    pub fn count(&self) -> usize {
        self.files.len()
    }

    /// Forgets all but the first `count` texts, so that their includes can be followed again.
    pub fn truncate(&mut self, count: usize) {
        self.files.truncate(count);
    }

    fn push(
        &mut self,
        name: String,
        text: &str,
        path: Option<&Path>,
        conventions: Conventions,
    ) -> FileId {
        let folder = path.and_then(Path::parent);
        self.files.push(File {
            name,
            text: (conventions.clean)(text).into(),
            base: self.end(),
            includer: None,
            conventions,
            folders: vec![folder.map(Path::to_owned).unwrap_or_default()],
            canonical: path.and_then(|path| path.canonicalize().ok()),
        });
        FileId(self.files.len() - 1)
    }

    /// The decoded text of a file, if there is room for it.
    fn load(&self, path: &Path) -> Result<String, ReadError> {
        let (mut bytes, room) = (Vec::new(), MAX_INPUT_BYTES.saturating_sub(self.end()));
        let file = std::fs::File::open(path);
        let read = file.and_then(|file| file.take(room as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|error| ReadError::new(io_reason(&error), None))?;
        if bytes.len() > room {
            let limit = MAX_INPUT_BYTES >> 20;
            return Err(ReadError::limit(format!(
                "the files together pass the limit of {limit} MiB"
            )));
        }
        Ok(decode(&bytes)?.into_owned())
    }

    /// A file's clean text, and the offset at which its spans start.
    pub fn text(&self, file: FileId) -> (Rc<str>, usize) {
        let file = &self.files[file.0];
        (file.text.clone(), file.base)
    }

    /// The text at a span.
    pub fn excerpt(&self, span: Span) -> &str {
        let file = self.at(span);
        &file.text[span.start() - file.base..span.end() - file.base]
    }

    /// Reads the file that `includer` calls `name` at `span`.
    pub fn include(
        &mut self,
        includer: FileId,
        name: &str,
        span: Span,
    ) -> Result<FileId, Diagnostic> {
        let path = self.find(includer, name, span)?;
        if self.chain(includer).count() > MAX_NESTING || self.files.len() > MAX_FILES {
            let message =
                format!("the includes pass the limit of {MAX_NESTING} levels or {MAX_FILES} files");
            return Err(Diagnostic::limit(span, message));
        }
        let text = self
            .load(&path)
            .map_err(|error| error.about(name).to_diagnostic(span))?;
        let conventions = self.files[includer.0].conventions;
        let file = self.push(PathText::of(&path).into(), &text, Some(&path), conventions);
        self.files[file.0].includer = Some(includer);
        if self.is_among(file, self.chain(includer)) {
            return Err(Diagnostic::new(span, format!("`{name}` includes itself")));
        }
        Ok(file)
    }

    /// Whether the same file was read before, under whatever name.
    pub fn is_repeat(&self, file: FileId) -> bool {
        self.is_among(file, self.files[..file.0].iter())
    }

    /// Gives a fault its file, line and column.
    pub fn locate(&self, mut fault: Diagnostic) -> ReadError {
        let span = fault.0.span;
        let file = self.at(span);
        fault.0.span = Span::new(span.start() - file.base, span.end() - file.base);
        ReadError::at(fault, &file.name, &file.text)
    }

    fn at(&self, span: Span) -> &File {
        &self.files[self.files.partition_point(|file| file.base <= span.start()) - 1]
    }

    fn end(&self) -> usize {
        let last = self.files.last();
        last.map_or(0, |last| last.base + last.text.len() + 1)
    }

    /// A file, the one that includes it, and so on.
    fn chain(&self, file: FileId) -> impl Iterator<Item = &File> {
        let at = |file: FileId| &self.files[file.0];
        std::iter::successors(Some(at(file)), move |file| file.includer.map(at))
    }

    fn is_among<'a>(&self, file: FileId, mut others: impl Iterator<Item = &'a File>) -> bool {
        let canonical = &self.files[file.0].canonical;
        canonical.is_some() && others.any(|other| other.canonical == *canonical)
    }

    /// Looks beside the including file, beside those that include it, and in the library.
    fn find(&self, includer: FileId, name: &str, span: Span) -> Result<PathBuf, Diagnostic> {
        let variable = self.files[includer.0].conventions.library;
        let library = variable.and_then(std::env::var_os);
        let library = library.filter(|root| !root.is_empty()).map(PathBuf::from);
        let beside = self.chain(includer).flat_map(|file| &file.folders);
        let mut candidates = beside.chain(&library).map(|folder| folder.join(name));
        candidates.find(|path| path.is_file()).ok_or_else(|| {
            let help = match (variable, &library) {
                (Some(variable), Some(root)) => format!(
                    "it is neither beside this file nor under ${variable}, which is {}",
                    PathText::of(root)
                ),
                (Some(variable), None) => {
                    format!("put it beside this file, or set ${variable} to the library's folder")
                }
                (None, _) => "a path is taken from the folder of the file that holds it".into(),
            };
            Diagnostic::new(span, format!("cannot find `{name}`")).help(help)
        })
    }
}
