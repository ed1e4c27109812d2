//! A sentence as JSON, as `hered convert --to json` writes it.
//!
//! The table is built anew, so one that another program wrote comes out in the canonical form.

use hered_certs::{Formula as Entry, Part, Predicate, Shape};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::error::ReadError;
use super::format::Format;
use super::problem::Problem;
use crate::formula::json::{JsonFormula, JsonPart, SENTENCE_FORMAT, SENTENCE_VERSION};
use crate::formula::{Applied, Builder, Draft, Junction, Var};
use crate::printable::printable;
use crate::syntax::{Diagnostic, MAX_DEPTH, MAX_SIZE, Span};

/// A kind of document that hered writes in JSON.
pub(crate) struct Kind {
    /// Its field `format`.
    pub format: &'static str,
    pub version: u64,
    noun: &'static str,
    written_by: &'static str,
    read_by: &'static str,
}

const SENTENCE: Kind = Kind {
    format: SENTENCE_FORMAT,
    version: SENTENCE_VERSION,
    noun: "sentence",
    written_by: "hered convert --to json",
    read_by: "hered check",
};

pub(crate) const CERTIFICATE: Kind = Kind {
    format: "hered-certificate",
    version: 1,
    noun: "certificate",
    written_by: "hered export CERT --to json",
    read_by: "hered import",
};

/// What is looked at first, so that other JSON gets a message about its kind.
#[derive(Deserialize)]
#[serde(expecting = "an object")]
struct Header {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    #[serde(rename = "version")]
    _version: u64,
    formulas: Vec<JsonFormula>,
    sentence: JsonPart,
}

pub(super) fn read(text: &str, name: &str) -> Result<Problem, ReadError> {
    let document: Document = SENTENCE.read(text, name)?;
    let mut table = Table::default();
    for (index, JsonFormula(entry)) in document.formulas.iter().enumerate() {
        let added = table.add(entry);
        added.map_err(|flaw| flaw.within(&format!("formula {index}")))?;
    }
    let root = table.operand(&document.sentence.0, &[]);
    let root = root.map_err(|flaw| flaw.within("the sentence"))?;
    let sentence = table.builder.finish(root).into_sentence();
    Ok(Problem::new(sentence, Format::Json, Vec::new()))
}

impl Kind {
    /// The fields of a document that must be of this kind.
    pub fn read<T: DeserializeOwned>(&self, text: &str, name: &str) -> Result<T, ReadError> {
        let text = text.trim_start_matches('\u{FEFF}');
        let located = |error| fault(&error, name, text);
        self.check(serde_json::from_str(text).map_err(located)?)?;
        serde_json::from_str(text).map_err(located)
    }

    fn check(&self, header: Header) -> Result<(), ReadError> {
        let is_stated = |kind: &&Kind| header.format.as_deref() == Some(kind.format);
        let found = [&SENTENCE, &CERTIFICATE].into_iter().find(is_stated);
        let (message, help) = match (found, header.version) {
            (None, _) => (
                format!(
                    "the input is JSON, but its field `format` is not \"{}\"",
                    self.format
                ),
                format!("`{}` shows the form that is read", self.written_by),
            ),
            (Some(other), _) if other.format != self.format => (
                format!("the input is a {} in JSON", other.noun),
                format!("`{}` reads it", other.read_by),
            ),
            (_, Some(version)) if version != self.version => (
                format!("the {} has version {version} of the JSON form", self.noun),
                format!("this release reads version {}", self.version),
            ),
            _ => return Ok(()),
        };
        Err(ReadError::new(message, Some(&help)))
    }
}

/// Shows the place in `text` at which serde gave up.
fn fault(error: &serde_json::Error, name: &str, text: &str) -> ReadError {
    let above = text.split_inclusive('\n').take(error.line().max(1) - 1);
    let offset = above.map(str::len).sum::<usize>() + error.column().max(1) - 1;
    let start = text.floor_char_boundary(offset);
    let span = Span::new(start, text.ceil_char_boundary(text.len().min(start + 1)));
    let message = error.to_string();
    let message = message
        .rsplit_once(" at line ")
        .map_or(&*message, |it| it.0);
    let message = format!("in JSON, {message:.320}");
    ReadError::at(Diagnostic::new(span, message), name, text)
}

enum Flaw {
    Malformed(String),
    TooLarge,
    TooDeep,
}

impl Flaw {
    fn within(self, place: &str) -> ReadError {
        match self {
            Flaw::Malformed(what) => ReadError::new(format!("{place} {what}"), None),
            Flaw::TooLarge => ReadError::limit(format!(
                "the sentence is larger than the limit of {MAX_SIZE} symbols"
            )),
            Flaw::TooDeep => ReadError::limit(format!(
                "the nesting is deeper than the limit of {MAX_DEPTH} levels"
            )),
        }
    }
}

/// What a formula of the input has become.
struct Built {
    arity: usize,
    /// Its arguments are the numbers of the parameters that it uses.
    meaning: Applied,
    depth: usize,
}

#[derive(Default)]
struct Table {
    builder: Builder,
    built: Vec<Built>,
    /// The variables that stand for parameters. All formulas share them.
    parameters: Vec<Var>,
    slots: usize,
}

impl Table {
    fn add(&mut self, entry: &Entry) -> Result<(), Flaw> {
        let (arity, names) = (entry.arity as usize, entry.shape.bound());
        self.slots = self.slots.saturating_add(arity + names.len());
        if self.slots.max(self.builder.work()) > MAX_SIZE {
            return Err(Flaw::TooLarge);
        }
        while self.parameters.len() < arity {
            self.parameters.push(self.builder.fresh(""));
        }
        let bound = Vec::from_iter(names.iter().map(|name| self.builder.fresh(label(name))));
        let scope = [&self.parameters[..arity], &bound].concat();
        let parts = entry.shape.parts();
        let operands = parts.iter().map(|part| self.operand(part, &scope));
        let operands = operands.collect::<Result<_, _>>()?;
        let depth = 1 + parts.iter().map(|it| self.depth(it)).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(Flaw::TooDeep);
        }
        let whole = combine(&mut self.builder, &entry.shape, &bound, operands);
        let number = |var| Var(self.parameters.partition_point(|&it| it < var) as u32);
        let meaning = self.builder.seal(whole).rename(number);
        self.built.push(Built {
            arity,
            meaning,
            depth,
        });
        Ok(())
    }

    fn depth(&self, part: &Part) -> usize {
        match part.predicate {
            Predicate::Formula(id) => self.built[id.0 as usize].depth,
            _ => 0,
        }
    }

    /// A part of a formula whose slots hold the variables `scope`.
    fn operand(&mut self, part: &Part, scope: &[Var]) -> Result<Draft, Flaw> {
        let malformed = |what| Err(Flaw::Malformed(what));
        let used = match part.predicate {
            Predicate::Member | Predicate::Equal => None,
            Predicate::Closed => return malformed("uses \"closed\", as only proofs may".into()),
            Predicate::Formula(id) => match self.built.get(id.0 as usize) {
                None => return malformed(format!("uses formula {}, which is not before it", id.0)),
                found => found,
            },
        };
        let (given, wanted) = (part.arguments.len(), used.map_or(2, |used| used.arity));
        if given != wanted {
            return malformed(format!("has a part with {given} arguments, not {wanted}"));
        }
        if let Some(slot) = (part.arguments.iter()).find(|it| it.0 as usize >= scope.len()) {
            let (slot, count) = (slot.0, scope.len());
            return malformed(format!("uses slot {slot}, but has {count}, counted from 0"));
        }
        let mut applied = Applied::of(part, scope);
        applied.negated = false;
        if let Some(used) = used {
            applied = (used.meaning).rename(|number| applied.arguments[number.0 as usize]);
        }
        Ok(match part.negated {
            true => self.builder.not(applied.into()),
            false => applied.into(),
        })
    }
}

/// Labels are printed beside examples, so one that would not show as a word is replaced.
fn label(name: &str) -> &str {
    let is_word =
        !name.is_empty() && !name.contains(char::is_whitespace) && printable(name) == name;
    if is_word { name } else { "x" }
}

/// The operands are sealed, so none merges with the formula around it.
fn combine(builder: &mut Builder, shape: &Shape, bound: &[Var], mut operands: Vec<Draft>) -> Draft {
    match (shape, &operands[..]) {
        // This carries a double negation.
        (Shape::And(_), [Draft::Sealed(only)]) if only.negated => {
            let only = std::slice::from_ref(only);
            builder.enter_junction(Junction::And, only).into()
        }
        (Shape::And(_), _) => builder.and(operands),
        (Shape::Or(_), _) => builder.or(operands),
        (Shape::Implies(_), _) => builder.implies(operands.remove(0), operands.remove(0)),
        (Shape::Iff(_), _) => builder.iff(operands.remove(0), operands.remove(0)),
        (Shape::Forall(_), _) => builder.forall(bound, operands.remove(0)),
        (Shape::Exists(_), _) => builder.exists(bound, operands.remove(0)),
    }
}
