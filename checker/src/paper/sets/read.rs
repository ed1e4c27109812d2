//! Reads a set: `{}` or `∅`, `{a, b}`, `{a}^t`, `3`, `⟨a, b⟩`, `{a ↦ b}`, and a
//! closing `where s1 = …, s2 = …`.

use super::{Set, SetError, Sets};
use rustc_hash::FxHashMap;

/// The numeral n is n²/2 memberships to store.
const LARGEST_NUMERAL: usize = 2000;

/// A bracket that is open, with what stands in it so far.
struct Open {
    /// The bracket that closes a pair. A set has none.
    pair_end: Option<char>,
    parts: Vec<Set>,
    /// The a of `a ↦`.
    argument: Option<Set>,
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Mark(char),
    Word(&'a str),
    End,
}

/// Each token with the place of its first character, counted from 1. The last is `End`.
fn tokens(text: &str) -> Vec<(usize, Token<'_>)> {
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    let mut rest = text;
    let mut column = 1;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        if in_word(first) {
            length = rest.find(|c| !in_word(c)).unwrap_or(rest.len());
            tokens.push(match &rest[..length] {
                "emptyset" | "varnothing" | "nul" => (column, Token::Mark('∅')),
                word => (column, Token::Word(word)),
            });
        } else if !first.is_whitespace() && !is_skipped(first, &rest[length..]) {
            tokens.push((column, Token::Mark(first)));
        }
        column += rest[..length].chars().count();
        rest = &rest[length..];
    }
    tokens.push((column, Token::End));
    tokens
}

/// Invisible characters, and the backslash of LaTeX's braces and empty sets.
fn is_skipped(mark: char, rest: &str) -> bool {
    let commands = ["{", "}", "emptyset", "varnothing", "nul"];
    matches!(mark, '\u{feff}' | '\u{200b}')
        || (mark == '\\' && commands.iter().any(|command| rest.starts_with(command)))
}

struct Reader<'a, 's> {
    tokens: Vec<(usize, Token<'a>)>,
    next: usize,
    names: FxHashMap<&'a str, Set>,
    /// The numerals from 0 on, as far as they have been needed.
    numerals: Vec<Set>,
    sets: &'s mut Sets,
}

impl Sets {
    /// Reads a set, as [`Sets::write`] or [`Sets::write_readable`] writes it. `∅` and LaTeX are read too.
    pub fn parse(&mut self, text: &str) -> Result<Set, SetError> {
        let mut reader = Reader {
            tokens: tokens(text),
            next: 0,
            names: FxHashMap::default(),
            numerals: Vec::new(),
            sets: self,
        };
        let is_where = |&(_, token): &(usize, Token)| token == Token::Word("where");
        let mut end = Token::End;
        if let Some(place) = reader.tokens.iter().position(is_where) {
            reader.next = place + 1;
            reader.definitions()?;
            reader.next = 0;
            end = Token::Word("where");
        }
        let set = reader.set()?;
        reader.expect(end, "the end of the set")?;
        Ok(set)
    }
}

impl<'a> Reader<'a, '_> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next].1
    }

    fn eat(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found && token != Token::End);
        found
    }

    fn expect(&mut self, token: Token, expected: &'static str) -> Result<(), SetError> {
        if self.eat(token) {
            Ok(())
        } else {
            Err(self.unexpected(expected))
        }
    }

    fn unexpected(&self, expected: &'static str) -> SetError {
        let (column, token) = self.tokens[self.next];
        let found = match token {
            Token::Mark(mark) => format!("`{}`", mark.escape_debug()),
            Token::Word(word) => format!("`{word}`"),
            Token::End => "the end".to_owned(),
        };
        SetError::Syntax {
            column,
            expected,
            found,
        }
    }

    fn definitions(&mut self) -> Result<(), SetError> {
        loop {
            let name = match self.peek() {
                Token::Word(name) if self.is_new_name(name) => name,
                _ => return Err(self.unexpected("a new name, as in `s1 = {}`")),
            };
            self.next += 1;
            self.expect(Token::Mark('='), "`=`")?;
            let set = self.set()?;
            self.names.insert(name, set);
            if !self.eat(Token::Mark(',')) {
                return self.expect(Token::End, "`,` or the end");
            }
        }
    }

    fn is_new_name(&self, name: &str) -> bool {
        name.starts_with(char::is_alphabetic) && name != "where" && !self.names.contains_key(name)
    }

    fn set(&mut self) -> Result<Set, SetError> {
        let mut open: Vec<Open> = Vec::new();
        loop {
            let pair_end = match self.peek() {
                Token::Mark('⟨') => Some('⟩'),
                Token::Mark('<') => Some('>'),
                Token::Mark('(') => Some(')'),
                _ => None,
            };
            self.next += usize::from(pair_end.is_some());
            let mut set = if pair_end.is_none() && !self.eat(Token::Mark('{')) {
                self.named()?
            } else if pair_end.is_none() && self.eat(Token::Mark('}')) {
                Set::EMPTY
            } else {
                let (parts, argument) = (Vec::new(), None);
                open.push(Open {
                    pair_end,
                    parts,
                    argument,
                });
                continue;
            };
            loop {
                let Some(innermost) = open.last_mut() else {
                    return Ok(set);
                };
                let Some(closed) = self.add(innermost, set)? else {
                    break;
                };
                open.pop();
                set = closed;
            }
        }
    }

    /// Puts a set into an open bracket. Gives the whole, if the bracket closes after it.
    fn add(&mut self, open: &mut Open, set: Set) -> Result<Option<Set>, SetError> {
        match (open.pair_end, open.parts.first(), open.argument.take()) {
            (Some(end), Some(&first), _) => {
                self.expect(Token::Mark(end), "the end of the pair")?;
                return Ok(Some(self.sets.pair(first, set)));
            }
            (None, _, Some(argument)) => open.parts.push(self.sets.pair(argument, set)),
            (None, _, None) if self.eat(Token::Mark('↦')) => {
                open.argument = Some(set);
                return Ok(None);
            }
            _ => open.parts.push(set),
        }
        if self.eat(Token::Mark(',')) {
            return Ok(None);
        } else if open.pair_end.is_some() {
            return Err(self.unexpected("`,` and the second entry of the pair"));
        }
        self.expect(Token::Mark('}'), "`,` or `}`")?;
        self.close(std::mem::take(&mut open.parts)).map(Some)
    }

    fn named(&mut self) -> Result<Set, SetError> {
        let set = match self.peek() {
            Token::Mark('∅' | 'Ø' | '⌀') => Some(Set::EMPTY),
            Token::Word(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                Some(self.numeral(digits)?)
            }
            Token::Word(name) => self.names.get(name).copied(),
            _ => None,
        };
        let set = set.ok_or_else(|| self.unexpected("a set, such as `{}` or `{{}, {{}}}`"))?;
        self.next += 1;
        Ok(set)
    }

    fn numeral(&mut self, digits: &str) -> Result<Set, SetError> {
        let n = digits.parse().ok().filter(|&n| n <= LARGEST_NUMERAL);
        let n = n.ok_or_else(|| self.unexpected("a numeral up to 2000"))?;
        while self.numerals.len() <= n {
            let next = self.sets.set(self.numerals.iter().copied());
            self.numerals.push(next);
        }
        Ok(self.numerals[n])
    }

    /// The set that a `}` has just closed, with its exponent if it has one.
    fn close(&mut self, members: Vec<Set>) -> Result<Set, SetError> {
        if self.peek() != Token::Mark('^') {
            return Ok(self.sets.set(members));
        }
        let [core] = members[..] else {
            return Err(self.unexpected("no exponent, as only a singleton `{a}` takes one"));
        };
        self.next += 1;
        let is_grouped = self.eat(Token::Mark('{'));
        let digits = match self.peek() {
            Token::Word(word) if word.bytes().all(|byte| byte.is_ascii_digit()) => word,
            _ => return Err(self.unexpected("a number of braces")),
        };
        self.next += 1;
        if is_grouped {
            self.expect(Token::Mark('}'), "`}`")?;
        }
        let braces = digits.parse().map_err(|_| SetError::TooDeep {
            braces: digits.to_owned(),
        })?;
        self.sets.chain(core, braces)
    }
}
