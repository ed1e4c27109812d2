//! Words that slip into a list of variables.
//!
//! Spaces separate variables, so `∀x exits y. φ` and `∀ x, succ x ≠ ∅` are grammatical. Such a word
//! gives itself away by never being used.

use super::parser::{Parsed, Parser};
use super::prose::{is_prose, quantifier_near};
use super::scripts::vague_count;
use super::sizes::NUMBER_WORDS;
use super::token::Token;
use super::words::Word;
use crate::syntax::{Diagnostic, Name, Span, inexpressible};

/// Words that count or restrict the variable after them.
const COUNTING: &str = "least only just precisely many few several finitely infinitely almost";

fn is_counting(word: &str) -> bool {
    let mut counting = COUNTING.split(' ').chain(NUMBER_WORDS.split(' '));
    counting.any(|it| it.eq_ignore_ascii_case(word))
}

/// Whether a variable could be taken for a word about the next one, as in `exists Fun x`.
pub(crate) fn needs_comma(name: &str) -> bool {
    let is_inexpressible = || inexpressible(name, Span::new(0, 0)).is_some();
    name.len() > 1 && (Word::of(name).is_some() || is_counting(name) || is_inexpressible())
}

/// A variable that neither punctuation nor a bound follows.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub name: Name,
    pub position: usize,
    /// Whether it follows a bound without a comma, as the `U` of `∀x ∈ a U b`.
    pub after_bound: bool,
    /// Whether a bracket follows that may hold its argument.
    pub looks_applied: bool,
    /// Whether the list goes on after it, so that it cannot be an operator in the body.
    pub precedes_variable: bool,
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
        if suspect.looks_applied {
            let help = format!(
                "to apply it, bind or define it first, and write `{word}(x)` without a space; {or_list}"
            );
            return Err(inexpressible(word, name.span).unwrap_or_else(|| fault(help)));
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
        if is_counting(word) {
            let help = "count with `exists at least 2 x`, `at most` or `exactly`";
            return Err(fault(format!("{help}; {or_list}")));
        }
        if let Some(Word::Property(_)) = uses.word {
            let x = self.syntax.spelling(next);
            return Err(fault(format!(
                "write `∀{x}. {word}({x}) → …` or `∃{x}. {word}({x}) ∧ …`; {or_list}"
            )));
        }
        if let Some(fault) = inexpressible(word, name.span).filter(|_| is_word && word != "HF") {
            return Err(fault);
        }
        if (uses.word.is_some_and(Word::is_prefix) && !suspect.precedes_variable)
            || uses.arity > Some(0)
            || (is_word && after_comma)
        {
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

    /// Whether the bracket after a new variable may be meant for its argument, as in `∀x g(x) = x`.
    pub fn looks_applied(&self, name: Name) -> bool {
        let in_tight_list =
            self.token(self.at - 2) == Token::Comma && self.is_attached(self.at - 1);
        let is_known = self.is_variable(name.symbol)
            || self
                .word(name.symbol)
                .is_some_and(|word| !matches!(word, Word::Class(_)));
        self.opens_terms(self.at)
            && (is_known
                || self.partner(self.at) == self.at + 2
                || (self.is_attached(self.at) && !in_tight_list))
    }

    /// The n of `∃_n x` and `∃ⁿ x` is read as the first of the `names`, and gives itself away as
    /// unused.
    pub fn unless_subscript(&self, quantifier: usize, names: &[Name]) -> Parsed<()> {
        let [first, _, ..] = *names else {
            return Ok(());
        };
        let is_raised = |c| matches!(c, 'ⁿ' | 'ⁱ' | 'ʰ'..='ʸ' | 'ᴬ'..='ᵡ' | 'ᶜ'..='ᶿ');
        let spelling = self.syntax.spelling(first.symbol);
        let is_script = self.text_at(quantifier).ends_with('_')
            || spelling.starts_with(is_raised)
            || (spelling.len() > 1
                && spelling.starts_with('_')
                && self.is_attached(quantifier + 1));
        let in_braces = self.token(quantifier + 1) != Token::Name(first.symbol);
        let after = self.token(quantifier + if in_braces { 4 } else { 2 });
        let is_unused = self.uses[first.symbol.index()].last <= quantifier;
        match is_script && is_unused && after == Token::Name(names[1].symbol) {
            true => Err(vague_count(first.span)),
            false => Ok(()),
        }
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
