//! A whole formula in hered's own language, with definitions for the parts that are called by name.

use std::fmt;

use hered_certs::FormulaId;

use super::Notation;
use super::expr::{Entries, Expr};
use super::fold::{Reach, Vocabulary, fold, is_carrier, root};
use super::printer::{Place, Printer, Scope, Style};
use super::walk::Walk;
use crate::formula::{Formula, Sentence, Var};

/// In folded text, a part that is used twice gets a definition if it takes more characters.
const LONGEST_REPEAT: usize = 100;

impl Formula {
    /// The formula as text that reads back as the same formula. Any definitions come first, one
    /// a line. [`Display`](fmt::Display) gives [`Notation::Ascii`].
    ///
    /// Bounded quantifiers, `x = ∅`, `x = {a, b}` and `x ⊆ y` are folded back. A part is called by
    /// a definition where it is large and shared, and also where writing it out would change the
    /// digest: at a repeated variable, or directly under an operator that it would merge with.
    ///
    /// ```
    /// use hered::{Formula, Notation};
    ///
    /// let formula: Formula = "exists t. t in x & forall u. u notin t".parse()?;
    /// assert_eq!(formula.to_text(Notation::Unicode), "∃t ∈ x (t = ∅)");
    /// # Ok::<(), hered::ReadError>(())
    /// ```
    pub fn to_text(&self, notation: Notation) -> String {
        let (walk, _) = Walk::new(self, notation.spell());
        let reach = Reach::Faithful(&walk.shared);
        let (entries, root) = (fold(&self.table, reach), root(self, reach));
        let is_negated = |id: FormulaId| is_carrier(&self.table[id.0 as usize]);
        Text { walk, notation }.write(&entries, &root, self.free.len(), is_negated)
    }

    /// The formula for a person to read: in Unicode, with all standard notation folded back.
    ///
    /// It reads back as the same formula, but for how ∧, ∨ and like quantifiers are grouped and
    /// shared. So its digest may differ.
    ///
    /// ```
    /// let formula: hered::Formula = "forall t. (exists y. <t, y> in f) -> t in a | t = b".parse()?;
    /// assert_eq!(formula.to_folded_text(), "dom f ⊆ a ∪ {b}");
    /// # Ok::<(), hered::ReadError>(())
    /// ```
    pub fn to_folded_text(&self) -> String {
        let mut vocabulary = Vocabulary::standard(&self.table);
        self.free.iter().for_each(|name| vocabulary.forget(name));
        let reach = Reach::Full {
            vocabulary: &vocabulary,
            is_sentence: self.free.is_empty(),
        };
        let (mut entries, root) = (fold(&self.table, reach), root(self, reach));
        abbreviate_repeats(&mut entries, &root);
        let notation = Notation::Unicode;
        let (mut walk, _) = Walk::new(self, notation.spell());
        (entries.words().iter()).for_each(|word| walk.names.reserve(word));
        Text { walk, notation }.write(&entries, &root, self.free.len(), |_| false)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(Notation::Ascii))
    }
}

impl Sentence {
    /// As [`Formula::to_text`].
    pub fn to_text(&self, notation: Notation) -> String {
        self.as_formula().to_text(notation)
    }

    /// As [`Formula::to_folded_text`].
    pub fn to_folded_text(&self) -> String {
        self.as_formula().to_folded_text()
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_formula().fmt(f)
    }
}

fn abbreviate_repeats(entries: &mut Entries, root: &Expr) {
    let mut uses = vec![0_usize; entries.trees.len()];
    root.uses().for_each(|id| uses[id.0 as usize] += 1);
    for (index, tree) in entries.trees.iter().enumerate().rev() {
        if uses[index] > 0 {
            tree.uses().for_each(|id| uses[id.0 as usize] += 1);
        }
    }
    let mut widths = Vec::new();
    for (index, uses) in uses.into_iter().enumerate() {
        widths.push(entries.width(index, &widths));
        entries.abbreviated[index] = uses > 1 && widths[index] > LONGEST_REPEAT;
    }
}

struct Text<'a> {
    walk: Walk<'a>,
    notation: Notation,
}

impl Text<'_> {
    /// The root, after the definitions that it needs. Some of these are of an entry's negation.
    fn write(
        mut self,
        entries: &Entries,
        root: &Expr,
        free: usize,
        is_negated: impl Fn(FormulaId) -> bool,
    ) -> String {
        let signs = self.notation.signs();
        let free = Vec::from_iter((0..free as u32).map(Var));
        let mut pieces = vec![self.formula(entries, root, &free, false)];
        while let Some(definition) = self.walk.next_definition() {
            let (id, parameters) = (definition.id, &definition.body.arguments);
            let slots = (0..parameters.len() as u32).map(Var).collect();
            let head = self.formula(entries, &Expr::Call(id, slots), parameters, false);
            // Writing the head has made the definition due again.
            self.walk.called.remove(&id);
            let tree = &entries.trees[id.0 as usize];
            let body = self.formula(entries, tree, parameters, is_negated(id));
            pieces.push([signs.def, &head, " := ", &body, signs.end_def].concat());
            self.walk.names.release(parameters.len());
        }
        pieces.into_iter().rev().collect()
    }

    fn formula(&mut self, entries: &Entries, tree: &Expr, names: &[Var], negated: bool) -> String {
        let style = Style {
            notation: self.notation,
            ..Style::default()
        };
        let mut text = String::new();
        let mut printer = Printer::new(entries, style, self, names.into(), &mut text);
        printer.formula(tree, negated, Place::Alone);
        text
    }
}

impl Scope for Text<'_> {
    fn bind(&mut self, label: &str) -> Var {
        self.walk.names.bind(label)
    }

    fn release(&mut self, count: usize) {
        self.walk.names.release(count);
    }

    fn write(&self, name: Var, out: &mut String) {
        self.notation.write_name(out, self.walk.names.get(name));
    }

    fn call(&mut self, id: FormulaId, out: &mut String) {
        out.push_str(&self.walk.call(id));
    }
}
