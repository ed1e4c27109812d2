//! The tokens of the notation. Each stands for all its spellings.

use crate::syntax::{Binder, Prefix, Relation, SetOperator, Span, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name(Symbol),
    Truth(bool),
    Not,
    And,
    Or,
    Implies,
    Iff,
    Binder(Binder),
    /// `∄`.
    NotExists,
    Relation(Relation),
    /// `≤` and its kin, as the relation that holds between the numerals: `≤` is `⊆`.
    Order(Relation),
    /// `≼`, `≺` or `≈`, as the order between the two sizes.
    Size(Relation),
    Operator(SetOperator),
    Infix(Infix),
    Prefix(Prefix),
    Postfix(Postfix),
    /// The `“` of `R“A`.
    Image,
    /// The `↦` of `{a ↦ b}`.
    MapsTo,
    Empty,
    Number(u32),
    /// `^3`, after a singleton.
    Power(u32),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Dot,
    Colon,
    Semicolon,
    /// `|`: "or", except after the variable of a set builder.
    Bar,
    /// `\mid`, which is never "or".
    Mid,
    Def,
    Assign,
    End,
    /// Does not reach the parser.
    Unsettled(Unsettled),
}

/// An operator between terms that the prelude defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Infix {
    Product,
    SymmetricDifference,
    Composition,
    Restriction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Postfix {
    Inverse,
    Successor,
}

/// A token whose meaning depends on the rest of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unsettled {
    /// "Not", or LaTeX's unbreakable space.
    Tilde,
    /// Set difference, or LaTeX's space.
    Backslash,
    /// "Not", or the mark of `∃!`.
    Bang,
    /// `⊂`, which authors use for both `⊆` and `⊊`.
    Subset,
    /// `⊃`, which is also an old sign for "implies".
    Superset,
    /// `<`: "less than", or the start of a pair.
    Less,
    /// `>`: "greater than", or the end of a pair.
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Angle,
    /// The braces of a set.
    Set,
    /// Bare braces, which in LaTeX may be an invisible group.
    Bare,
    /// The bars of `|A|`.
    Bars,
    /// The braces under `⋃`.
    Index,
}

impl Bracket {
    pub fn closing(self) -> &'static str {
        match self {
            Bracket::Round => "`)`",
            Bracket::Square => "`]`",
            Bracket::Angle => "`⟩` or `>`",
            Bracket::Set | Bracket::Bare | Bracket::Index => "`}`",
            Bracket::Bars => "`|`",
        }
    }
}

impl Token {
    pub fn starts_formula(self) -> bool {
        matches!(
            self,
            Token::Name(_)
                | Token::Truth(_)
                | Token::Not
                | Token::Binder(_)
                | Token::NotExists
                | Token::Prefix(_)
                | Token::Empty
                | Token::Number(_)
                | Token::Open(_)
        )
    }

    pub fn starts_term(self) -> bool {
        use Token::*;
        matches!(self, Name(_) | Prefix(_) | Empty | Number(_) | Open(_))
    }

    pub fn ends_term(self) -> bool {
        use Token::*;
        matches!(
            self,
            Name(_) | Postfix(_) | Power(_) | Empty | Number(_) | Close(_)
        )
    }

    /// Whether it stands between two terms and makes a term of them.
    pub fn joins_terms(self) -> bool {
        matches!(self, Token::Operator(_) | Token::Infix(_) | Token::Image)
    }

    /// Whether it stands between two terms, or sizes, and makes a formula of them.
    pub fn compares(self) -> bool {
        matches!(self, Token::Relation(_) | Token::Order(_) | Token::Size(_))
    }

    /// The comparison with a stroke through it.
    pub fn negated(self) -> Option<Token> {
        match self {
            Token::Relation(relation) => Some(Token::Relation(relation.negated())),
            Token::Order(relation) => Some(Token::Order(relation.negated())),
            Token::Size(relation) => Some(Token::Size(relation.negated())),
            _ => None,
        }
    }

    pub fn is_quantifier(self) -> bool {
        matches!(self, Token::Binder(_) | Token::NotExists)
    }
}

pub(super) type Spanned = (Token, Span);

/// The text that the lexer skipped before the token at `position`.
pub(super) fn gap_before<'a>(text: &'a str, tokens: &[Spanned], position: usize) -> &'a str {
    let start = position.checked_sub(1).map_or(0, |it| tokens[it].1.end());
    text.get(start..tokens[position].1.start()).unwrap_or("")
}

/// For each opening bracket, the position of its partner, or of the end.
pub(super) fn partners(tokens: &[Spanned]) -> Vec<u32> {
    let mut partners = vec![tokens.len() as u32 - 1; tokens.len()];
    let mut open = Vec::new();
    for (position, (token, _)) in tokens.iter().enumerate() {
        if let Token::Open(_) = token {
            open.push(position);
        } else if let (Token::Close(_), Some(&opening)) = (token, open.last()) {
            partners[opening] = position as u32;
            open.pop();
        }
    }
    partners
}

/// How much of LaTeX a text shows.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    /// It is LaTeX, where `~`, `\ ` and bare braces have other meanings.
    pub latex: bool,
    /// It has `$`, `\[`, `\(` or an environment.
    pub delimited: bool,
    /// It writes the braces of a set as `\{`.
    pub escaped_braces: bool,
}
