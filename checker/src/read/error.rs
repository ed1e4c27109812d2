//! Faults of an input, with their place in it.

use std::fmt;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

use super::foreign::Foreign;
use crate::syntax::{Diagnostic, Span};

/// How many characters of a long line are shown on each side of the place.
const CONTEXT: usize = 60;

/// Why an input could not be read.
///
/// [`Display`](fmt::Display) gives one line; [`ReadError::render`] draws the place.
#[derive(Clone, Debug)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    message: String,
    help: Option<String>,
    limit: bool,
    place: Option<Place>,
}

#[derive(Clone, Debug)]
struct Place {
    name: String,
    line: usize,
    column: usize,
    /// The line, cut down around the marked part.
    before: String,
    marked: String,
    after: String,
    label: Option<String>,
}

impl ReadError {
    /// A fault of the input as a whole.
    pub(crate) fn new(message: impl Into<String>, help: Option<&str>) -> ReadError {
        ReadError(Box::new(Details {
            message: message.into(),
            help: help.map(Into::into),
            limit: false,
            place: None,
        }))
    }

    pub(crate) fn limit(message: impl Into<String>) -> ReadError {
        let mut error = ReadError::new(message, None);
        error.0.limit = true;
        error
    }

    /// A fault at a place in `text`, which is called `name`.
    pub(crate) fn at(diagnostic: Diagnostic, name: &str, text: &str) -> ReadError {
        let details = *diagnostic.0;
        ReadError(Box::new(Details {
            message: printable(&details.message),
            help: details.help.as_deref().map(printable),
            limit: details.limit,
            place: Some(Place::new(name, text, details.span, details.label)),
        }))
    }

    pub(super) fn with_help(mut self, help: String) -> ReadError {
        self.0.help = Some(help);
        self
    }

    /// The same fault, as the reason why the file `name` cannot be read.
    pub(super) fn about(mut self, name: &str) -> ReadError {
        self.0.message = format!("cannot read `{}`: {}", printable(name), self.0.message);
        self
    }

    /// The same fault, to be shown at another place.
    pub(super) fn to_diagnostic(&self, span: Span) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(span, self.message());
        (diagnostic.0.help, diagnostic.0.limit) = (self.0.help.clone(), self.0.limit);
        diagnostic
    }

    /// The text at the place of the fault.
    pub(super) fn marked(&self) -> &str {
        self.0.place.as_ref().map_or("", |place| &place.marked)
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to mend it, where that is known.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The line and the column of the fault, counted from 1 and in characters.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0
            .place
            .as_ref()
            .map(|place| (place.line, place.column))
    }

    /// Whether the input may be right, but is past a limit on size or nesting.
    pub fn is_limit(&self) -> bool {
        self.0.limit
    }

    /// The message in several lines, with the place drawn, in ANSI colours or without.
    pub fn render(&self, colour: bool) -> String {
        let details = &*self.0;
        let drawn = details.place.as_ref().and_then(|p| p.draw(details, colour));
        drawn.unwrap_or_else(|| match &details.help {
            Some(help) => format!("error: {}\nhelp: {help}\n", details.message),
            None => format!("error: {}\n", details.message),
        })
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.0.place {
            write!(f, "{}:{}:{}: ", place.name, place.line, place.column)?;
        }
        f.write_str(&self.0.message)?;
        self.help().map_or(Ok(()), |help| write!(f, " ({help})"))
    }
}

impl std::error::Error for ReadError {}

impl From<Foreign> for ReadError {
    fn from(foreign: Foreign) -> ReadError {
        ReadError::new(format!("the input is {}", foreign.name), Some(foreign.help))
    }
}

impl Place {
    fn new(name: &str, text: &str, span: Span, label: Option<String>) -> Place {
        let (above, rest) = text.split_at(span.start());
        let before = above.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at(rest.len().min(span.end() - span.start()));
        let is_long = marked.chars().nth(CONTEXT).is_some();
        Place {
            name: printable(name),
            line: above.matches('\n').count() + 1,
            column: before.chars().count() + 1,
            before: printable(&tail(before)),
            marked: printable(&head(marked)),
            after: printable(&head(if is_long { "" } else { after })),
            label,
        }
    }

    fn draw(&self, details: &Details, colour: bool) -> Option<String> {
        let marked = if self.marked.is_empty() {
            " "
        } else {
            &self.marked
        };
        let start = self.line - 1 + self.before.len();
        let range = start..start + marked.len();
        let above = "\n".repeat(self.line - 1);
        let source = Source::from([&above, &self.before, marked, &self.after].concat());
        let label = Label::new((&self.name, range.clone()))
            .with_message(self.label.as_deref().unwrap_or("here"))
            .with_color(ariadne::Color::Red);
        let config = Config::new()
            .with_color(colour)
            .with_index_type(IndexType::Byte);
        let mut report = Report::build(ReportKind::Error, (&self.name, range))
            .with_config(config)
            .with_message(&details.message)
            .with_label(label);
        report.with_helps(&details.help);
        let mut bytes = Vec::new();
        report
            .finish()
            .write((&self.name, source), &mut bytes)
            .ok()?;
        // The excerpt may start in mid-line, which ariadne cannot know.
        let place = |column| format!("{}:{}:{column}", self.name, self.line);
        let drawn = String::from_utf8(bytes).ok()?;
        let drawn = drawn.replacen(
            &place(self.before.chars().count() + 1),
            &place(self.column),
            1,
        );
        let drawn = drawn.replacen("Error:", "error:", 1);
        Some(
            drawn
                .lines()
                .flat_map(|line| [line.trim_end(), "\n"])
                .collect(),
        )
    }
}

fn head(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT) {
        Some((start, _)) => format!("…{}", &text[start..]),
        None => text.to_owned(),
    }
}

/// Text from an input, safe for a terminal and as wide as it was.
fn printable(text: &str) -> String {
    crate::printable::printable(&text.replace('\t', " "))
}
