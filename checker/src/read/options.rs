//! How an input is to be read.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::format::Format;
use crate::printable::PathText;

/// Settings for [`read`](super::read). By default the format is recognised by content.
///
/// ```
/// let options = hered::ReadOptions::new().path("SET001.p").member("elem");
/// ```
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ReadOptions {
    format: Option<Format>,
    // Unlike a path, an `OsString` is serialised even if it is not UTF-8.
    path: Option<OsString>,
    pub(super) folder: Option<OsString>,
    name: Option<String>,
    pub(super) member: Option<String>,
    pub(super) ignore_undefined: bool,
    pub(super) definitions: Vec<OsString>,
    pub(super) standard_names: bool,
    pub(super) variables: Option<Vec<String>>,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> ReadOptions {
        ReadOptions::default()
    }

    /// Reads this format, whatever the path's ending and the content.
    #[must_use]
    pub fn format(mut self, format: Format) -> ReadOptions {
        self.format = Some(format);
        self
    }

    /// The file that the bytes are from. Its ending gives the format, messages name it, and
    /// includes are looked for beside it.
    #[must_use]
    pub fn path(mut self, path: impl Into<PathBuf>) -> ReadOptions {
        self.path = Some(path.into().into());
        self
    }

    /// Where includes are looked for first if the input has no [path](Self::path), as for a cell of
    /// a table. The current folder comes after it.
    #[must_use]
    pub fn folder(mut self, folder: impl Into<PathBuf>) -> ReadOptions {
        self.folder = Some(folder.into().into());
        self
    }

    /// What messages call the input, in the place of its path.
    #[must_use]
    pub fn name(mut self, name: impl Into<String>) -> ReadOptions {
        self.name = Some(name.into());
        self
    }

    /// The TPTP predicate that means ∈, in the place of `member`, `in`, `element` and
    /// `r2_hidden`.
    #[must_use]
    pub fn member(mut self, predicate: impl Into<String>) -> ReadOptions {
        self.member = Some(predicate.into());
        self
    }

    /// Whether to drop the TPTP axioms that use a symbol without a definition, and not refuse them.
    #[must_use]
    pub fn ignore_undefined(mut self, ignore: bool) -> ReadOptions {
        self.ignore_undefined = ignore;
        self
    }

    /// Adds a file of `def`s, which gives meanings to the symbols that the input leaves undefined.
    #[must_use]
    pub fn definitions(mut self, path: impl Into<PathBuf>) -> ReadOptions {
        self.definitions.push(path.into().into());
        self
    }

    /// Whether the undefined symbols of a TPTP problem get the meanings that their names have in the
    /// TPTP and in Mizar. [`definitions`](Self::definitions) go before these.
    #[must_use]
    pub fn standard_names(mut self, standard: bool) -> ReadOptions {
        self.standard_names = standard;
        self
    }

    /// The free variables of a [formula](crate::read_formula). These are then ordinary names, even
    /// if one is a word of the vocabulary such as `V` or `S`.
    #[must_use]
    pub fn variables(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> ReadOptions {
        self.variables = Some(names.into_iter().map(Into::into).collect());
        self
    }

    pub(super) fn file(&self) -> Option<&Path> {
        self.path.as_deref().map(Path::new)
    }

    pub(super) fn stated_format(&self) -> Option<Format> {
        let by_ending = || self.file().and_then(Format::of_path);
        self.format.or_else(by_ending)
    }

    pub(super) fn shown_name(&self) -> String {
        let path = || self.file().map(|path| PathText::of(path).into());
        let name = self.name.clone().or_else(path);
        name.unwrap_or_else(|| "<input>".into())
    }
}
