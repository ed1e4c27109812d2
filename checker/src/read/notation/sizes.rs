//! The grammar of sizes and ranks: `|A| ≤ 2`, `A ≈ B`, `rank(x) < 3` and `∃^{≥2}`.

use super::parser::{ORDERS, Parsed, Parser};
use super::scripts::vague_count;
use super::spellings::{AT_LEAST, AT_MOST, GREATER, LESS};
use super::token::{Bracket, Token};
use super::words::{Measure, Word};
use crate::syntax::{Binder, Comparison, Diagnostic, Node, NodeId, Relation, Span, inexpressible};

/// One side of a comparison.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Term(NodeId),
    /// A number beside a size, and a set elsewhere.
    Numeral(u32, Span),
    Measure(Measure, NodeId, Span),
}

impl Operand {
    pub fn is_measure(self) -> bool {
        matches!(self, Operand::Measure(..))
    }
}

/// Each phrase that can follow `exists`, with its comparison.
const COUNTS: [(Token, &str); 7] = [
    (AT_LEAST, "at least"),
    (AT_MOST, "at most"),
    (Token::Relation(Relation::EQUAL), "exactly"),
    (Token::Relation(Relation::EQUAL), "precisely"),
    (GREATER, "more than"),
    (LESS, "fewer than"),
    (LESS, "less than"),
];

pub(super) const NUMBER_WORDS: &str = "zero one two three four five six seven eight nine ten";

/// The order between numbers that a token stands for.
fn order(token: Token) -> Option<Relation> {
    match token {
        Token::Order(order) => Some(order),
        Token::Relation(equal) if equal.comparison == Comparison::Equal => Some(equal),
        _ => None,
    }
}

pub(super) fn not_a_set(measure: Measure, span: Span) -> Diagnostic {
    let (what, help) = match measure {
        Measure::Cardinality => (
            "size",
            "compare it with a numeral or another size: `|A| ≤ 2`, `|A| = |B|`",
        ),
        Measure::Rank => ("rank", "compare it with a numeral: `rank(x) ≤ 2`"),
    };
    Diagnostic::new(
        span,
        format!("a {what} is no term: it can only be compared"),
    )
    .help(help)
}

impl Parser<'_> {
    pub fn at_measure(&self) -> Option<Measure> {
        match (self.peek(), self.word_at(self.at)) {
            (Token::Open(Bracket::Bars), _) => Some(Measure::Cardinality),
            (_, Some(Word::Measure(measure))) if self.peek_at(1).starts_term() => Some(measure),
            _ => None,
        }
    }

    pub fn operand_or_size(&mut self) -> Parsed<Operand> {
        let (start, next) = (self.span(), self.peek_at(1));
        let goes_on = next.joins_terms()
            || matches!(
                next,
                Token::Postfix(_) | Token::Open(Bracket::Round | Bracket::Square)
            );
        if let (Token::Number(n), false) = (self.peek(), goes_on) {
            return Ok(Operand::Numeral(n, self.advance()));
        }
        let Some(measure) = self.at_measure() else {
            return self.term().map(Operand::Term);
        };
        let class = match self.peek() {
            Token::Open(bars) => {
                self.advance();
                let class = self.enclosed(Self::term)?;
                self.close(bars, start).map(|()| class)?
            }
            _ => {
                let word = self.take_word()?;
                self.operand_of(word.span)?
            }
        };
        match self.peek().joins_terms() {
            true => Err(not_a_set(measure, self.span_from(start))),
            false => Ok(Operand::Measure(measure, class, self.span_from(start))),
        }
    }

    pub fn span_of(&self, operand: Operand) -> Span {
        match operand {
            Operand::Term(node) => self.syntax.span(node),
            Operand::Numeral(_, span) | Operand::Measure(.., span) => span,
        }
    }

    pub fn term_of(&mut self, operand: Operand) -> Parsed {
        match operand {
            Operand::Term(node) => Ok(node),
            Operand::Numeral(n, span) => self.numeral(n, span),
            Operand::Measure(measure, _, span) => Err(not_a_set(measure, span)),
        }
    }

    /// Two operands with a sign between them.
    pub fn compare(&mut self, left: Operand, (sign, at): (Token, Span), right: Operand) -> Parsed {
        use {self::Measure::*, Operand::*};
        let start = self.span_of(left);
        match (left, order(sign), right) {
            (Measure(measure, class, _), Some(order), Numeral(n, _)) => {
                self.measured(measure, class, order, n, start)
            }
            (Numeral(n, _), Some(order), Measure(measure, class, _)) => {
                self.measured(measure, class, order.reversed(), n, start)
            }
            (Measure(Cardinality, a, _), Some(order), Measure(Cardinality, b, _)) => {
                self.matched(a, order, b, start)
            }
            (Measure(..), Some(_), Measure(..)) => {
                let message = "a rank can be compared with a numeral only: comparing it with another \
                    rank or a size is not in the language of ∈ over H_k";
                Err(Diagnostic::new(self.span_from(start), message).help(
                    "write `rank(x) ≤ 2 ∧ rank(y) > 2`, or `x ∈ tc_2(y)` for a chain of members",
                ))
            }
            (Measure(measure, ..), Some(_), Term(other))
            | (Term(other), Some(_), Measure(measure, ..)) => {
                Err(self.not_a_numeral(measure, other))
            }
            _ => {
                let (left, right) = (self.term_of(left)?, self.term_of(right)?);
                match sign {
                    Token::Relation(it) => Ok(self.add(Node::Relation(it, left, right), start)),
                    Token::Size(order) => self.matched(left, order, right, start),
                    _ => Err(
                        Diagnostic::new(at, "this compares sizes and ranks, not sets").help(ORDERS),
                    ),
                }
            }
        }
    }

    fn not_a_numeral(&self, measure: Measure, term: NodeId) -> Diagnostic {
        let span = self.syntax.span(term);
        let known = match *self.syntax.node(term) {
            Node::Name(symbol) if !self.is_variable(symbol) => {
                inexpressible(self.syntax.spelling(symbol), span)
            }
            _ => None,
        };
        let help = match measure {
            Measure::Cardinality => {
                "a size is compared with a numeral, as in `|A| ≤ 2`, or with a size: write \
                 `|A| = |n|` or `A ≈ n` for a set n; every set of H_k is finite"
            }
            Measure::Rank => "a rank is compared with a numeral, as in `rank(x) ≤ 2`",
        };
        known.unwrap_or_else(|| Diagnostic::new(span, "expected a numeral, found a set").help(help))
    }

    /// `a ≈ b`, `a ≼ b` or `a ≺ b`.
    pub fn matched(&mut self, a: NodeId, order: Relation, b: NodeId, start: Span) -> Parsed {
        let name = match order.comparison {
            Comparison::Equal => "equinumerous",
            Comparison::Subset => "embeds",
            _ => "smaller",
        };
        let arguments = if order.reversed {
            vec![b, a]
        } else {
            vec![a, b]
        };
        let holds = self.standard(name, arguments, start)?;
        Ok(self.negated_if(order.negated, holds, start))
    }

    /// The size or rank of a class, in some order to `n`.
    pub fn measured(
        &mut self,
        measure: Measure,
        class: NodeId,
        order: Relation,
        n: u32,
        start: Span,
    ) -> Parsed {
        // Each order is "at least" some number, or its negation.
        let (least, is_below) = match (order.comparison, order.reversed) {
            (Comparison::Equal, _) if n > 0 => {
                let holds = self.has_exactly(measure, class, n, start)?;
                return Ok(self.negated_if(order.negated, holds, start));
            }
            (Comparison::Equal, _) => (1, true),
            (Comparison::Subset, true) | (Comparison::ProperSubset, false) => (n, !order.reversed),
            _ => (n.saturating_add(1), !order.reversed),
        };
        let is_below = is_below != order.negated;
        if measure == Measure::Cardinality || least == 0 {
            let holds = self.at_least(least, class, start)?;
            return Ok(self.negated_if(is_below, holds, start));
        }
        let stage = self.stage(least - 1, start)?;
        let relation = if is_below {
            Relation::SUBSET
        } else {
            Relation::SUBSET.negated()
        };
        Ok(self.add(Node::Relation(relation, class, stage), start))
    }

    fn has_exactly(&mut self, measure: Measure, class: NodeId, n: u32, start: Span) -> Parsed {
        if measure == Measure::Cardinality {
            return self.exactly(n, class, start);
        }
        let (above, below) = (self.stage(n, start)?, self.stage(n - 1, start)?);
        let links = vec![
            (Relation::SUBSET.reversed(), class),
            (Relation::SUBSET.negated(), below),
        ];
        Ok(self.add(Node::Chain(vec![above], links), start))
    }

    fn negated_if(&mut self, negated: bool, formula: NodeId, start: Span) -> NodeId {
        match negated {
            true => self.add(Node::Not(formula), start),
            false => formula,
        }
    }

    /// The `≥ 2` or `at least 2` after a quantifier.
    pub fn count(&mut self, quantifier: Token) -> Parsed<Option<(Relation, u32)>> {
        if !matches!(
            quantifier,
            Token::Binder(Binder::Exists | Binder::ExistsUnique) | Token::NotExists
        ) {
            return Ok(None);
        }
        if let (Token::Number(_), _) | (Token::Open(_), Token::Number(_)) =
            (self.peek(), self.peek_at(1))
        {
            return Err(vague_count(self.span()));
        }
        let sign = order(self.peek()).map(|order| (order, 1));
        let phrase = sign.or_else(|| self.counting_phrase());
        let Some((order, length)) =
            phrase.filter(|_| quantifier != Token::Binder(Binder::ExistsUnique))
        else {
            return Ok(None);
        };
        self.at += length;
        let is_spelt = |word| self.is_spelt(self.at, word);
        let n = match (self.peek(), NUMBER_WORDS.split(' ').position(is_spelt)) {
            (Token::Number(n), _) => n,
            (_, Some(n)) => n as u32,
            _ => {
                return Err(self
                    .unexpected("a numeral")
                    .help_if_none("count with a numeral, as in `∃^{≥2}x`"));
            }
        };
        self.advance();
        while ["distinct", "set", "sets"]
            .iter()
            .any(|word| self.is_spelt(self.at, word))
            && matches!(self.peek_at(1), Token::Name(_))
        {
            self.advance();
        }
        Ok(Some((order, n)))
    }

    /// The comparison that the next words spell, and how many they are.
    fn counting_phrase(&self) -> Option<(Relation, usize)> {
        COUNTS.iter().find_map(|&(sign, phrase)| {
            let mut words = phrase.split(' ').zip(self.at..);
            let length = words.clone().count();
            let is_spelt = words.all(|(word, position)| self.is_spelt(position, word));
            // `exists exactly x. x ∈ exactly` has two variables.
            let counts = matches!(self.peek_at(length), Token::Number(_))
                || matches!(
                    (self.peek_at(length), self.peek_at(length + 1)),
                    (Token::Name(_), Token::Name(_))
                );
            order(sign)
                .filter(|_| is_spelt && counts)
                .map(|order| (order, length))
        })
    }
}
