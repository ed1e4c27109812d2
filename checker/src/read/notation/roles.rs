//! What each name is at a point of the text: a variable, a definition, or a word of the vocabulary.

use super::parser::{Parsed, Parser};
use super::token::{Bracket, Token};
use super::words::Word;
use crate::syntax::{Diagnostic, Name, Symbol};

/// Whether a name is one letter, perhaps with an index or primes.
fn is_letter(name: &str) -> bool {
    name.chars().nth(1).is_none_or(|it| !it.is_alphabetic())
}

impl Parser<'_> {
    /// Notes what can be told of the names before the text is parsed.
    pub fn survey_names(&mut self) {
        for (uses, spelling) in self.uses.iter_mut().zip(self.syntax.spellings()) {
            uses.word = Word::of(spelling);
        }
        for included in &self.syntax.definitions {
            let uses = &mut self.uses[included.name.symbol.index()];
            (uses.arity, uses.word) = (Some(included.parameters.len()), None);
        }
        for position in 0..self.token_count() {
            match (self.token(position), self.token(position + 1)) {
                (Token::Def, Token::Name(defined)) => self.uses[defined.index()].word = None,
                (Token::Name(symbol), next) => {
                    self.uses[symbol.index()].stands_alone |= !next.starts_term();
                }
                _ => {}
            }
        }
    }

    /// Lets the rest of the text have free variables.
    pub fn allow_free(&mut self, variables: Option<&[String]>) {
        self.is_open = true;
        // Without a list, a lone `V` among `∈` and `=` is more likely a variable than the class.
        let keeps_v = variables.is_none() && !self.shows_vocabulary();
        for (uses, spelling) in self.uses.iter_mut().zip(self.syntax.spellings()) {
            uses.is_given = variables.is_some_and(|all| all.iter().any(|it| it == spelling));
            uses.word.take_if(|word| match word {
                Word::Class(name) => *name == "V" && keeps_v,
                Word::Property("Ord") => false,
                _ => uses.stands_alone,
            });
        }
    }

    fn shows_vocabulary(&self) -> bool {
        use Token::*;
        (0..self.token_count()).any(|position| match self.token(position) {
            Order(_) | Size(_) | Infix(_) | Postfix(_) | Image | Number(_) => true,
            Name(symbol) => self.word(symbol).is_some_and(|word| match word {
                Word::Class(name) => name != "V",
                _ => !self.uses[symbol.index()].stands_alone,
            }),
            _ => false,
        })
    }

    pub fn note_kind(&mut self, definition: usize) {
        let definition = &self.syntax.definitions[definition];
        if self.syntax.defines_predicate(definition, &self.predicates) {
            self.predicates.insert(definition.name.symbol);
        }
    }

    pub fn bind(&mut self, names: &[Name]) {
        for name in names {
            let uses = &mut self.uses[name.symbol.index()];
            uses.binders += 1;
            self.words_bound.extend(uses.word.map(|_| name.symbol));
        }
    }

    pub fn unbind(&mut self, names: &[Name]) {
        for name in names {
            self.uses[name.symbol.index()].binders -= 1;
        }
    }

    /// Whether something around this place binds the name, or it is known to be free.
    pub fn is_variable(&self, symbol: Symbol) -> bool {
        let uses = &self.uses[symbol.index()];
        uses.binders > 0 || uses.is_given || uses.claimed > 0
    }

    /// The word of the vocabulary that a name is at this place.
    pub fn word(&self, symbol: Symbol) -> Option<Word> {
        (self.uses[symbol.index()].word).filter(|_| !self.is_variable(symbol))
    }

    pub fn word_at(&self, position: usize) -> Option<Word> {
        match self.token(position) {
            Token::Name(symbol) => self.word(symbol),
            _ => None,
        }
    }

    /// Whether `name(…)` applies a set, or a defined class, as a function.
    pub fn can_apply(&self, symbol: Symbol) -> bool {
        let (uses, name) = (&self.uses[symbol.index()], self.syntax.spelling(symbol));
        if let Some(arity) = uses.arity {
            return arity == 0 && !self.predicates.contains(&symbol);
        }
        let may_be_free = (self.is_open || self.patterns > 0) && uses.word.is_none();
        self.is_variable(symbol)
            || (may_be_free && (uses.stands_alone || (is_letter(name) && name != "P")))
    }

    /// Whether the name can be the R of `x R y`. A free `e` or `U` is more likely a sign.
    pub fn can_relate(&self, symbol: Symbol) -> bool {
        let name = self.syntax.spelling(symbol);
        let is_capital = is_letter(name) && name.starts_with(char::is_uppercase);
        self.is_variable(symbol)
            || (self.uses[symbol.index()].arity == Some(0) && !self.predicates.contains(&symbol))
            || (is_capital && !["U", "V"].contains(&name))
            || (self.is_open && self.uses[symbol.index()].stands_alone)
    }

    /// Whether the name at `position` starts a formula, and no term. An unknown `p(…)` counts too.
    pub fn is_predicate_at(&self, position: usize) -> bool {
        let Token::Name(symbol) = self.token(position) else {
            return false;
        };
        let next = self.token(position + 1);
        let (is_call, uses) = (
            next == Token::Open(Bracket::Round),
            &self.uses[symbol.index()],
        );
        match self.word(symbol) {
            Some(word) => word.is_predicate() && next.starts_term(),
            None if uses.arity.is_some() => {
                self.predicates.contains(&symbol) && (is_call || !self.is_variable(symbol))
            }
            None if is_call => !self.can_apply(symbol),
            None => self.joined_relation(position).is_some(),
        }
    }

    /// The three variables in a name such as `xRy`, which LaTeX shows as `x R y`.
    pub fn joined_relation(&self, position: usize) -> Option<[Symbol; 3]> {
        let Token::Name(symbol) = self.token(position) else {
            return None;
        };
        let name = self.syntax.spelling(symbol);
        let uses = &self.uses[symbol.index()];
        if name.len() != 3 || !name.is_ascii() || self.is_variable(symbol) || uses.arity.is_some() {
            return None;
        }
        let letter = |at: usize| {
            let letter = self.syntax.symbol(&name[at..=at])?;
            self.is_variable(letter).then_some(letter)
        };
        let letters = [letter(0)?, letter(1)?, letter(2)?];
        self.ends_formula(position + 1).then_some(letters)
    }

    /// A word cannot be a variable in one part of a statement and vocabulary in another, or a
    /// quantifier that ends too early would go unnoticed. Looks at the uses from `first` on.
    pub fn unless_words_are_bound(&mut self, first: usize) -> Parsed<()> {
        let bound = std::mem::take(&mut self.words_bound);
        let mut used = self.words_used[first..].iter();
        let Some(name) = used.find(|name| bound.contains(&name.symbol)) else {
            return Ok(());
        };
        let word = self.syntax.spelling(name.symbol);
        let help = format!(
            "the text binds `{word}` elsewhere, so it is an ordinary name: rename that variable, \
             or let its quantifier reach here, as in `∀{word}. φ → ψ`"
        );
        Err(Diagnostic::new(name.span, format!("the variable `{word}` is free")).help(help))
    }
}
