//! Superscripts and subscripts, other than those of a name.

use super::lexer::{Lexed, Lexer};
use super::spellings::starts_with_order;
use super::token::{Bracket, Infix, Postfix, Token};
use crate::syntax::{Binder, Diagnostic, Prefix, Relation, SetOperator, Span};

const HIGH_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOW_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// `∃_2 x` and the like.
pub(super) fn vague_count(span: Span) -> Diagnostic {
    let message =
        "a subscript or number on a quantifier is ambiguous: counting at least, or exactly";
    Diagnostic::new(span, message).help(
        "write `∃^{≥2}x` (`exists at least 2 x`), `∃^{=2}x` (`exists exactly 2 x`) or `∃^{≤2}x`",
    )
}

fn small_digit(character: char) -> Option<u32> {
    let place = |digits: &str| digits.chars().position(|digit| digit == character);
    let value = place(HIGH_DIGITS).or_else(|| place(LOW_DIGITS))?;
    Some(value as u32)
}

impl<'a> Lexer<'a> {
    /// Reads what is set high or low on the token that has just been pushed.
    pub fn scripts_of(&mut self, token: Token) -> Lexed {
        match token {
            Token::Binder(Binder::Exists) | Token::NotExists => return self.count(),
            Token::Prefix(Prefix::PowerSet) if self.rest().starts_with('_') => {
                let help = "write `{x ∈ 𝒫A | |x| ≤ 2}` for the subsets of some size";
                return Err(Diagnostic::new(self.span(), "`𝒫` takes no index").help(help));
            }
            Token::Prefix(Prefix::PowerSet) => {}
            Token::Prefix(_) => self.subscript(Bracket::Index, true),
            Token::Operator(SetOperator::Union | SetOperator::Intersection) => {
                self.subscript(Bracket::Index, false);
            }
            Token::Infix(Infix::Restriction) => self.subscript(Bracket::Round, true),
            _ => {}
        }
        Ok(())
    }

    /// The text after spaces and `\limits`.
    fn before_script(&self) -> &'a str {
        let rest = self.rest().trim_start();
        let placed = ["\\limits", "\\nolimits"].map(|command| rest.strip_prefix(command));
        placed
            .into_iter()
            .flatten()
            .next()
            .unwrap_or(rest)
            .trim_start()
    }

    fn skip_to(&mut self, rest: &str) {
        self.at += self.rest().len() - rest.len();
    }

    /// Reads `_{…}` as a bracket, and also `_x` if that cannot be a name.
    fn subscript(&mut self, bracket: Bracket, unbraced: bool) {
        let Some(script) = self.before_script().strip_prefix('_') else {
            return;
        };
        if let Some(inside) = script.trim_start().strip_prefix('{') {
            self.skip_to(inside);
            self.open_brace(Some(bracket));
        } else if unbraced && self.rest().starts_with('_') {
            self.skip_to(script);
            let letter = script.chars().next().filter(|c| c.is_alphabetic());
            if let (Some(letter), Bracket::Index) = (letter, bracket) {
                self.push(Token::Open(bracket));
                self.begin();
                self.at += letter.len_utf8();
                self.name(letter.into());
                self.push(Token::Close(bracket));
            }
        }
    }

    /// Whether a script such as `_{≥2}` is next.
    pub fn at_count(&self) -> bool {
        let script = self.before_script().strip_prefix(['^', '_']);
        script.is_some_and(starts_with_order)
    }

    /// Lets `∃^{≥2}` be read as `∃ ≥ 2`.
    fn count(&mut self) -> Lexed {
        if self.at_count() {
            self.skip_to(self.before_script()[1..].trim_start());
            if self.eat("{") {
                self.open_brace(None);
            }
            return Ok(());
        }
        let is_exact = self.eat("⁼") || self.eat("₌");
        let digits = self.take_while(|c| small_digit(c).is_some());
        if is_exact && !digits.is_empty() {
            let digits = digits.chars().filter_map(small_digit);
            let count = digits.fold(0_u32, |n, digit| n.saturating_mul(10).saturating_add(digit));
            self.push(Token::Relation(Relation::EQUAL));
            self.push(Token::Number(count));
        } else if is_exact || !digits.is_empty() || self.eat("^") || self.eat("ₙ") || self.eat("ₖ")
        {
            return Err(vague_count(self.span()));
        }
        Ok(())
    }

    /// Reads on after `^`.
    pub fn superscript(&mut self) -> Lexed {
        self.take_while(|c| c == ' ');
        let closing = [("{", "}"), ("(", ")")]
            .into_iter()
            .find(|(open, _)| self.eat(open));
        let script = match closing {
            Some(_) => self.take_while(|c| c.is_ascii_digit() || "+-− ".contains(c)),
            None if self.eat("+") => "+",
            None if self.eat("-") || self.eat("−") => {
                match self.take_while(|c| c.is_ascii_digit()) {
                    "1" => "-1",
                    _ => "",
                }
            }
            None => self.take_while(|c| c.is_ascii_digit()),
        };
        let is_closed = closing.is_none_or(|(_, close)| self.eat(close));
        let script = script.replace(' ', "").replace('−', "-");
        let is_all = |wanted: fn(char) -> bool| !script.is_empty() && script.chars().all(wanted);
        if is_closed && script == "-1" {
            self.push(Token::Postfix(Postfix::Inverse));
        } else if is_closed && is_all(|c| c == '+') {
            (script.chars()).for_each(|_| self.push(Token::Postfix(Postfix::Successor)));
        } else if is_closed && is_all(|c| c.is_ascii_digit()) {
            self.push(Token::Power(script.parse().unwrap_or(u32::MAX)));
        } else {
            let help = "`{a}^3` is `{{{a}}}`, `R^-1` the inverse and `x^+` the successor; write \
                `V ∖ A` for a complement, `{f | f : A → B}` for B^A, and `&` for \"and\"";
            let message = "expected a number, `-1` or `+` after `^`";
            return Err(Diagnostic::new(self.span(), message).help(help));
        }
        Ok(())
    }
}
