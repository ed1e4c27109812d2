//! A sentence as JSON, for programs that would rather not parse a notation.

use serde::Serialize;

use crate::formula::Sentence;
use crate::formula::json::{JsonFormula, JsonPart, SENTENCE_FORMAT, SENTENCE_VERSION};

impl Sentence {
    /// The table of formulas as JSON, with a line for each formula. It reads back, in
    /// [`Format::Json`](crate::Format::Json), with the same digest.
    ///
    /// ```
    /// let sentence: hered::Sentence = "∀x (x ∉ x)".parse()?;
    /// let json = sentence.to_json();
    /// assert!(json.contains(r#"{"negated":true,"predicate":"member","arguments":[0,0]}"#));
    /// let again = hered::read(json.as_bytes(), &hered::ReadOptions::new())?;
    /// assert_eq!(again.sentence(), &sentence);
    /// # Ok::<(), hered::ReadError>(())
    /// ```
    pub fn to_json(&self) -> String {
        let formula = self.as_formula();
        let entries = formula.table.iter().cloned().map(JsonFormula).map(compact);
        let formulas = Vec::from_iter(entries).join(",\n    ");
        let sentence = compact(JsonPart(formula.root.clone()));
        format!(
            "{{\n  \"format\": \"{SENTENCE_FORMAT}\",\n  \"version\": {SENTENCE_VERSION},\n  \
             \"formulas\": [\n    {formulas}\n  ],\n  \"sentence\": {sentence}\n}}\n"
        )
    }
}

fn compact(value: impl Serialize) -> String {
    serde_json::to_string(&value).expect("a table has a JSON form")
}
