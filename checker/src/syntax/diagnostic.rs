//! What is wrong with an input and where, and the limits on reading.

/// The deepest nesting that is read. A bracket, a connective and a quantifier each count one.
pub(crate) const MAX_DEPTH: usize = 1_000_000;

/// The most symbols in an input, and the most operands and arguments in its table.
pub(crate) const MAX_SIZE: usize = 30_000_000;

/// A range of bytes in the decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Inputs are limited to less than 4 GiB, so the offsets fit.
    pub fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }
}

/// A fault of the input. It is boxed, to keep the frames of recursive readers small.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic(pub Box<Details>);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub span: Span,
    pub message: String,
    /// The words at the place.
    pub label: Option<String>,
    pub help: Option<String>,
    /// Whether the input is only too large, and not wrong.
    pub limit: bool,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Details {
            span,
            message: message.into(),
            label: None,
            help: None,
            limit: false,
        }))
    }

    pub fn limit(span: Span, message: impl Into<String>) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(span, message);
        diagnostic.0.limit = true;
        diagnostic
    }

    pub fn too_large(span: Span) -> Diagnostic {
        let message = format!("the sentence is larger than the limit of {MAX_SIZE} symbols");
        Diagnostic::limit(span, message).help("each subformula counts all its free variables")
    }

    pub fn label(mut self, label: impl Into<String>) -> Diagnostic {
        self.0.label = Some(label.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.0.help = Some(help.into());
        self
    }

    /// Help for a fault that has none yet.
    pub fn help_if_none(mut self, help: &str) -> Diagnostic {
        self.0.help.get_or_insert_with(|| help.into());
        self
    }

    /// Offers a near miss, if there is one, in the place of other help.
    pub fn suggest(self, candidate: Option<&str>) -> Diagnostic {
        match candidate {
            Some(candidate) => self.help(format!("did you mean `{candidate}`?")),
            None => self,
        }
    }
}

/// Runs one level of a recursion at `depth`, growing the stack when it is short.
pub(crate) fn deeper<T>(
    depth: usize,
    span: Span,
    level: impl FnOnce() -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    if depth > MAX_DEPTH {
        let message = format!("the nesting is deeper than the limit of {MAX_DEPTH} levels");
        return Err(Diagnostic::limit(span, message));
    }
    crate::stack::grow(level)
}

/// The candidate that `word` is most likely a slip for.
pub(crate) fn near_miss<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let length = word.chars().count();
    if length > 40 {
        return None;
    }
    let plain = |text: &str| text.to_lowercase().replace('_', "");
    let word = plain(word);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= 4 * length + 8)
        .map(|candidate| (strsim::osa_distance(&word, &plain(candidate)), candidate))
        .filter(|&(distance, _)| distance <= (length + 1) / 4)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
