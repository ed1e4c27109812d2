//! LaTeX: what follows a backslash. Spacing, sizing and math delimiters leave no token.

use super::lexer::{Lexed, Lexer};
use super::names::{is_keyword, is_plain_name, starts_name, stem};
use super::spellings::{COMMANDS, greek_letters, spellings};
use super::token::{Bracket, Token, Unsettled};
use crate::syntax::{Diagnostic, Prefix, SetOperator, near_miss};

/// Commands that only move things about.
const LAYOUT: &str = "quad qquad enspace enskip space thinspace medspace thickspace negthinspace \
    negmedspace negthickspace hfill hfil displaystyle textstyle scriptstyle limits nolimits \
    nonumber notag allowbreak nobreak newline relax mathstrut strut rm it middle \
    big bigl bigr bigm Big Bigl Bigr Bigm bigg biggl biggr biggm Bigg Biggl Biggr Biggm";

/// Commands whose argument is no part of the formula.
const DROPPING: &str = "tag label hspace vspace mspace phantom hphantom vphantom";

/// Commands that leave their argument's meaning as it is.
const WRAPPING: &str = "mathrm mathit mathnormal operatorname text textrm textit textbf textsf \
    texttt textsc textnormal mbox hbox mathrel mathbin mathop mathord mathpunct mathopen mathclose \
    ensuremath";

/// Fonts and accents. They make a letter another variable.
const MARKING: &str = "mathbf boldsymbol bm mathsf mathtt mathcal mathscr mathfrak mathbb cal \
    bar hat tilde";

/// Macros that authors define for a word of the vocabulary, in any letter case.
const NAMING: &str =
    "dom ran rng range fld field rel fun func inj trans ord on card rank rk tc trcl";

fn is_one_of(list: &str, command: &str) -> bool {
    list.split(' ').any(|known| known == command)
}

impl<'a> Lexer<'a> {
    /// Reads on after a backslash.
    pub fn backslash(&mut self) -> Lexed {
        let command = self.take_while(|c| c.is_ascii_alphabetic());
        match command.len() {
            0 => self.control_symbol(),
            // `a\b` is a difference. The only command of one letter is the paper's `\p{a,b}`.
            1 if !(command == "p" && self.rest().starts_with('{')) => {
                self.at -= 1;
                self.push(Token::Operator(SetOperator::Difference));
            }
            _ => return self.command(command),
        }
        Ok(())
    }

    fn control_symbol(&mut self) {
        let [round, square, braces] = self.closed;
        if (round && self.eat("(")) || (square && self.eat("[")) || self.eat(")") || self.eat("]") {
            self.delimiter();
        } else if braces && self.eat("{") {
            self.style.escaped_braces = true;
            self.push(Token::Open(Bracket::Set));
        } else if self.eat("}") {
            self.push(Token::Close(Bracket::Set));
        } else if self.eat("#") {
            self.name("card".into());
        } else if self.eat("\\") {
            self.line_break();
        } else if ![",", ":", ";", "!", ">"]
            .iter()
            .any(|space| self.eat(space))
        {
            return self.push(Token::Unsettled(Unsettled::Backslash));
        }
        self.style.latex = true;
    }

    /// The extra space of `\\[2pt]`.
    fn line_break(&mut self) {
        let bracketed = self.rest().strip_prefix('[');
        if bracketed.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
        {
            self.take_while(|c| c != ']');
            self.eat("]");
        }
    }

    fn command(&mut self, command: &str) -> Lexed {
        // `\succ` is `≻`, but people define it anew for the successor.
        let last = self.last();
        let awaits_term = last.compares() || matches!(last, Token::Open(_) | Token::Comma);
        if command == "succ" && (awaits_term || last.joins_terms()) {
            self.naming(command);
            return Ok(());
        }
        if let Some((token, _)) = spellings(COMMANDS).find(|&(_, known)| known == command) {
            self.style.escaped_braces |= token == Token::Open(Bracket::Set);
            match token {
                Token::Prefix(_) | Token::Empty => self.set_commands = true,
                _ if token.compares() || token.joins_terms() => self.set_commands = true,
                _ => self.style.latex = true,
            }
            // `\forall_{x \in a}` sets its variable low.
            if token.is_quantifier() && !self.at_count() {
                self.eat("_");
            }
            return self.operator(token);
        }
        self.style.latex = true;
        if let Some((letter, _)) = greek_letters().find(|&(_, known)| known == command) {
            self.name(letter.into());
            return Ok(());
        }
        match command {
            "left" | "right" => _ = self.eat("."),
            "begin" | "end" => self.environment(command == "begin")?,
            "hskip" | "kern" | "mkern" | "mskip" => self.dimension(),
            "p" | "tuple" => self.argument_as(Some(Bracket::Angle))?,
            "set" | "Set" => self.argument_as(Some(Bracket::Set))?,
            "abs" | "size" => self.argument_as(Some(Bracket::Bars))?,
            "paren" => self.argument_as(Some(Bracket::Round))?,
            "sqbrk" => self.argument_as(Some(Bracket::Square))?,
            "dots" | "ldots" | "cdots" | "dotsc" | "dotsb" | "ob" => return Err(self.dots()),
            "bigvee" | "bigwedge" | "LOR" | "ET" => return Err(self.big_operator()),
            _ if is_one_of(LAYOUT, command) => {}
            _ if is_one_of(DROPPING, command) => _ = self.argument()?,
            _ if is_one_of(MARKING, command) => self.marked(command)?,
            _ if is_one_of(WRAPPING, command) => self.unwrap(),
            _ if is_one_of(NAMING, &command.to_lowercase()) => self.naming(command),
            _ => return Err(self.unknown(command)),
        }
        Ok(())
    }

    /// `\dom R` or `\dom{R}`.
    fn naming(&mut self, command: &str) {
        self.name(command.to_owned());
        if self.rest().trim_start().starts_with('{') {
            self.take_while(char::is_whitespace);
            self.begin();
            self.eat("{");
            self.open_brace(Some(Bracket::Round));
        }
    }

    /// Takes the argument of a command: a group in braces, or one character.
    fn argument(&mut self) -> Lexed<&'a str> {
        self.eat("*");
        self.take_while(char::is_whitespace);
        let rest = self.rest();
        let mut depth = 0;
        for (index, character) in rest.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            if depth == 0 {
                let argument = &rest[..index + character.len_utf8()];
                self.at += argument.len();
                return Ok(argument.trim_matches(['{', '}', ' ']));
            }
        }
        Err(self.missing_argument())
    }

    fn missing_argument(&self) -> Diagnostic {
        Diagnostic::new(
            self.span(),
            "expected an argument in braces after this command",
        )
    }

    /// Reads the braces of a command's argument as another bracket.
    fn argument_as(&mut self, bracket: Option<Bracket>) -> Lexed {
        self.take_while(char::is_whitespace);
        if !self.eat("{") {
            return Err(self.missing_argument());
        }
        self.open_brace(bracket);
        Ok(())
    }

    /// Drops the braces of `\mathrm{…}`. A name inside them takes a subscript from outside.
    fn unwrap(&mut self) {
        self.eat("*");
        self.take_while(char::is_whitespace);
        if !self.eat("{") {
            return;
        }
        let start = self.at;
        let word = self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '\\');
        let name = word.replace("\\_", "_");
        let is_name = name.starts_with(starts_name) && stem(&name) == name && !is_keyword(&name);
        if is_name && self.eat("}") {
            return self.name(name);
        }
        self.at = start;
        self.open_brace(None);
    }

    /// Reads on after the `{` of `{\rm dom}`, if just a word in such a font follows.
    pub fn word_in_font(&mut self) -> bool {
        let start = self.at;
        if ["\\rm ", "\\it ", "\\bf ", "\\sf "]
            .iter()
            .any(|font| self.eat(font))
        {
            self.take_while(|c| c == ' ');
            let word = self.take_while(|c| c.is_ascii_alphabetic());
            if word.len() > 1 && !is_keyword(word) && self.eat("}") {
                self.style.latex = true;
                self.name(word.into());
                return true;
            }
        }
        self.at = start;
        false
    }

    fn marked(&mut self, command: &str) -> Lexed {
        let start = self.at;
        let letters = self.argument()?;
        let mark = command.trim_start_matches("math");
        let is_accent = matches!(mark, "bar" | "hat" | "tilde");
        if letters == "P" && matches!(mark, "cal" | "scr" | "frak" | "bb") {
            self.push(Token::Prefix(Prefix::PowerSet));
        } else if letters.chars().count() == 1 && is_plain_name(letters) {
            self.name(format!("{letters}_{mark}"));
        } else if !is_accent && letters.len() > 1 && letters.chars().all(char::is_alphabetic) {
            self.at = start;
            self.unwrap();
        } else {
            return Err(Diagnostic::new(
                self.span(),
                "expected a letter under this command",
            ));
        }
        Ok(())
    }

    fn environment(&mut self, begins: bool) -> Lexed {
        let name = self.argument()?.trim_end_matches('*');
        self.delimiter();
        if begins && matches!(name, "array" | "alignat" | "alignedat") {
            self.argument()?;
        }
        if name.contains("align") || matches!(name, "split" | "array" | "eqnarray") {
            self.alignments = match begins {
                true => self.alignments + 1,
                false => self.alignments.saturating_sub(1),
            };
        }
        Ok(())
    }

    /// A length such as `-.5em`.
    fn dimension(&mut self) {
        self.take_while(|c| c.is_ascii_digit() || " +-.".contains(c));
        let units = ["em", "ex", "mu", "pt", "mm", "cm"];
        _ = units.iter().any(|unit| self.eat(unit));
    }

    fn unknown(&self, command: &str) -> Diagnostic {
        let commands = || spellings(COMMANDS).map(|(_, known)| known);
        let others = greek_letters().map(|(_, known)| known);
        let others = others.chain(LAYOUT.split(' ')).chain(["left", "right"]);
        // `\inx` is `\in x`, but `\foralll` is a slip of the finger.
        let (stem, last) = command.split_at(command.len() - 1);
        let suggestion = match commands().any(|known| known == stem) && !stem.ends_with(last) {
            true => Some(format!("\\{stem} {last}")),
            false => near_miss(command, commands().chain(others)).map(|near| format!("\\{near}")),
        };
        Diagnostic::new(self.span(), format!("unknown command `\\{command}`"))
            .help(
                match command.ends_with("eftarrow") || command == "impliedby" {
                    true => "write the implication from left to right, with `\\to`",
                    false => {
                        "expand your own macros first; for a set difference write `a \\setminus b`"
                    }
                },
            )
            .suggest(suggestion.as_deref())
    }
}
