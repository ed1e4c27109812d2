//! The grammar of a whole text: definitions, and then one formula.

use super::parser::{Parsed, Parser};
use super::token::{Bracket, Spanned, Style, Token};
use crate::syntax::{Definition, Diagnostic, NodeId, Syntax};

/// What follows the definitions.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reading<'a> {
    /// Nothing.
    Definitions,
    Sentence,
    /// A formula that may have free variables, with their names if these are known.
    Formula(Option<&'a [String]>),
}

/// Adds the definitions to `syntax`, and gives the formula after them.
pub(super) fn parse(
    text: &str,
    tokens: &[Spanned],
    style: Style,
    reading: Reading,
    syntax: &mut Syntax,
    warnings: &mut Vec<Diagnostic>,
) -> Parsed<Option<NodeId>> {
    let mut parser = Parser::new(text, tokens, style, syntax);
    parser.survey_names();
    while parser.eat(Token::Def) {
        parser.definition()?;
    }
    let root = match reading {
        Reading::Definitions => None,
        Reading::Sentence => Some(parser.sentence()?),
        Reading::Formula(variables) => {
            parser.allow_free(variables);
            Some(parser.sentence()?)
        }
    };
    if parser.peek() != Token::End {
        let help = "a file that is included holds definitions only";
        return Err(parser.unexpected("`def`").help(help));
    }
    warnings.append(&mut parser.warnings);
    Ok(root)
}

impl Parser<'_> {
    fn sentence(&mut self) -> Parsed {
        let root = self.formula()?;
        if self.peek_at(1) == Token::End {
            _ = self.eat(Token::Dot) || self.eat(Token::Comma) || self.eat(Token::Semicolon);
        }
        if self.peek() != Token::End {
            return Err(self.unexpected("a connective or the end of the sentence"));
        }
        self.unless_words_are_bound(0)?;
        Ok(root)
    }

    fn definition(&mut self) -> Parsed<()> {
        let name = self.name("the name of the definition")?;
        let mut parameters = Vec::new();
        if self.eat(Token::Open(Bracket::Round)) {
            while !self.eat(Token::Close(Bracket::Round)) {
                if !parameters.is_empty() {
                    self.expect(Token::Comma, "`,` or `)`")?;
                }
                parameters.push(self.name("a parameter")?);
            }
        }
        self.uses[name.symbol.index()].arity = Some(parameters.len());
        self.expect(Token::Assign, "`:=`")?;
        let earlier_words = self.words_used.len();
        self.bind(&parameters);
        let body = self.formula()?;
        self.unbind(&parameters);
        self.expect(
            Token::Semicolon,
            "a connective, or `;` to end the definition",
        )?;
        self.unless_words_are_bound(earlier_words)?;
        self.syntax.definitions.push(Definition {
            name,
            parameters,
            body,
        });
        self.note_kind(self.syntax.definitions.len() - 1);
        Ok(())
    }
}
