//! What all parts of one telling share.

use super::claims::{Claims, Pen};
use super::routine::Routine;
use super::summary::Summary;
use super::tables::Tables;
use crate::export::Vocabulary;

/// How formulas are written, and which steps get a line.
pub(super) struct Voice {
    pub claims: Claims,
    /// Without it, every step does.
    pub routine: Option<Routine>,
}

impl Voice {
    /// For people.
    pub fn folded(tables: &Tables, vocabulary: Vocabulary) -> Voice {
        let claims = Claims::folded(&tables.formulas, vocabulary);
        let routine = Some(Routine::new(tables, &claims));
        Voice { claims, routine }
    }

    /// For the `sections` of the JSON, which keep to the core language.
    pub fn plain(tables: &Tables) -> Voice {
        let (claims, routine) = (Claims::plain(&tables.formulas), None);
        Voice { claims, routine }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Telling<'a> {
    pub summary: &'a Summary,
    pub tables: &'a Tables,
    pub voice: &'a Voice,
    /// Whether phrases are marked in the text, for the page.
    pub marked: bool,
}

impl<'a> Telling<'a> {
    pub fn pen(&self) -> Pen<'a> {
        self.voice.claims.pen(self.marked)
    }

    /// The sentence in folded notation.
    pub fn sentence(&self) -> String {
        self.pen().sentence(&self.tables.sentence)
    }
}
