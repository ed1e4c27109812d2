//! Words that slip into a list of variables.
//!
//! Spaces separate variables, so `∀x exits y. φ` and `∀ x, succ x ≠ ∅` are grammatical. Such a word
//! gives itself away by never being used.

use super::parser::{Parsed, Parser};
use super::token::Token;
use crate::syntax::{Diagnostic, Name, near_miss};

/// Words that change a quantifier's meaning, or end its variables, in prose.
const PROSE: &str = "there is are if no non neg lnot unique exactly most distinct nonempty elem \
    element of from where with st have holds";

/// A variable that neither punctuation nor a bound follows.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub name: Name,
    pub position: usize,
    /// Whether it follows a bound without a comma, as the `U` of `∀x ∈ a U b`.
    pub after_bound: bool,
}

/// Whether a word is more likely meant for something else than for an unused variable.
pub(super) fn is_prose(word: &str) -> bool {
    let is_listed = || PROSE.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    let is_word = word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    // Coq's `exists2` has two bodies.
    word == "exists2" || (is_word && (is_listed() || quantifier_near(word).is_some()))
}

fn quantifier_near(word: &str) -> Option<&'static str> {
    near_miss(word, ["forall", "exists"])
}

impl Parser<'_> {
    /// Refuses a suspect or warns of it, if the body that has just been read does not use it.
    pub fn judge(&mut self, suspect: Suspect) -> Parsed<()> {
        let Suspect { name, position, .. } = suspect;
        let uses = &self.uses[name.symbol.index()];
        if uses.last > position {
            return Ok(());
        }
        let word = self.syntax.spelling(name.symbol);
        let fault = |help: String| {
            let message = format!("`{word}` stands among the variables, and is never used");
            Diagnostic::new(name.span, message).help(help)
        };
        let or_list = "if it is a variable, give it a quantifier of its own with a `.`";
        if is_prose(word) {
            let help = "write `∀` `∃` `∃!` `∄` `∈` `¬`, or `.` for \"such that\"";
            return Err(fault(format!("{help}; {or_list}")).suggest(quantifier_near(word)));
        }
        let next = match self.token(position + 1) {
            Token::Name(next) if self.uses[next.index()].arity.is_none() => next,
            _ => return Ok(()),
        };
        let is_letters = word.chars().all(char::is_alphabetic);
        let is_word = is_letters && word.chars().count() > 1;
        let is_epsilon = matches!(word, "ε" | "ϵ" | "є") && self.uses[next.index()].binders > 1;
        let after_comma = self.token(position - 1) == Token::Comma;
        let call = || {
            let argument = self.syntax.spelling(next);
            format!("to apply a definition write `{word}({argument})`; {or_list}")
        };
        if uses.arity > Some(0) || (is_word && after_comma) {
            return Err(fault(call()));
        }
        if is_epsilon || (suspect.after_bound && is_letters) {
            let help = "if it is a sign, write one such as `∈`, `∪`, `∩` or `∨`";
            return Err(fault(format!("{help}; {or_list}")));
        }
        let is_usual = matches!(word.as_bytes(), [b'a'..=b'z'] | b"set" | b"sets" | b"_");
        if is_letters && (after_comma || !is_usual) && self.warnings.is_empty() {
            self.warnings.push(fault(call()));
        }
        Ok(())
    }

    /// In `∀a there exists a y …` the second `a` may be an article.
    pub fn unless_article(&self, name: Name) -> Parsed<()> {
        let quantifier = self.text_at(self.at - 2).get(..5);
        let is_doubtful = self.syntax.spelling(name.symbol) == "a"
            && self.uses[name.symbol.index()].binders > 0
            && quantifier.is_some_and(|start| start.eq_ignore_ascii_case("there"))
            && matches!(self.peek(), Token::Name(_));
        if !is_doubtful {
            return Ok(());
        }
        let message = "ambiguous: `a` may be an article, or be bound again here";
        Err(Diagnostic::new(name.span, message)
            .help("write `there exists y` without the article, or `exists a y.` to bind both"))
    }
}
