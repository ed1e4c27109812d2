//! The grammar of connectives.

use super::parser::{Parsed, Parser};
use super::token::Token;
use crate::formula::Junction;
use crate::syntax::{Node, NodeId};

/// How tightly a connective binds, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Iff,
    Implies,
    Or,
    And,
    Unary,
}

impl Parser<'_> {
    /// A formula, or a term, that reaches as far right as it can.
    pub fn formula(&mut self) -> Parsed {
        self.formula_at(Level::Iff)
    }

    /// A formula whose connectives outside brackets bind at least as tightly as `level`.
    pub fn formula_at(&mut self, level: Level) -> Parsed {
        self.nested(|this| {
            let first = this.unary()?;
            this.connectives(first, level)
        })
    }

    fn connective(&self) -> Option<Level> {
        match self.peek() {
            Token::Iff => Some(Level::Iff),
            Token::Implies => Some(Level::Implies),
            Token::Or | Token::Bar => Some(Level::Or),
            Token::And => Some(Level::And),
            _ => None,
        }
    }

    /// Reads on after a first operand.
    pub fn connectives(&mut self, mut left: NodeId, level: Level) -> Parsed {
        while let Some(connective) = self.connective().filter(|&found| found >= level) {
            let node = match connective {
                Level::Iff => Node::Iff(left, self.operand(Level::Implies)?),
                Level::Implies => Node::Implies(left, self.operand(Level::Implies)?),
                Level::Or => Node::Junction(Junction::Or, self.operands(left, Level::And)?),
                _ => Node::Junction(Junction::And, self.operands(left, Level::Unary)?),
            };
            left = self.add(node, self.syntax.span(left));
        }
        Ok(left)
    }

    /// The operand after the current token.
    fn operand(&mut self, level: Level) -> Parsed {
        self.advance();
        self.formula_at(level)
    }

    fn operands(&mut self, first: NodeId, level: Level) -> Parsed<Vec<NodeId>> {
        let connective = self.connective();
        let mut operands = vec![first];
        while self.connective() == connective {
            operands.push(self.operand(level)?);
        }
        Ok(operands)
    }

    fn unary(&mut self) -> Parsed {
        let start = self.span();
        match self.peek() {
            Token::Not => {
                let operand = self.operand(Level::Unary)?;
                Ok(self.add(Node::Not(operand), start))
            }
            Token::Truth(value) => {
                self.advance();
                Ok(self.add(Node::Truth(value), start))
            }
            _ if self.at_quantifier() => self.quantified(),
            token if token.starts_formula() || matches!(token, Token::Operator(_)) => self.atom(),
            _ => Err(self.unexpected("a formula")),
        }
    }
}
