//! How an input is to be read.

use std::path::PathBuf;

use super::Format;

/// Settings for [`read`](super::read). By default the format is recognised by content.
///
/// ```
/// let options = hered::ReadOptions::new().path("SET001.p").member("elem");
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    format: Option<Format>,
    pub(super) path: Option<PathBuf>,
    name: Option<String>,
    pub(super) member: Option<String>,
    pub(super) ignore_undefined: bool,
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
        self.path = Some(path.into());
        self
    }

    /// What messages call the input, in the place of its path.
    #[must_use]
    pub fn name(mut self, name: impl Into<String>) -> ReadOptions {
        self.name = Some(name.into());
        self
    }

    /// The TPTP predicate that means ∈, in the place of `member`, `in` and `element`.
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

    pub(super) fn stated_format(&self) -> Option<Format> {
        let by_ending = || self.path.as_deref().and_then(Format::of_path);
        self.format.or_else(by_ending)
    }

    pub(super) fn shown_name(&self) -> String {
        let path = || self.path.as_ref().map(|path| path.display().to_string());
        let name = self.name.clone().or_else(path);
        name.unwrap_or_else(|| "<input>".into())
    }
}
