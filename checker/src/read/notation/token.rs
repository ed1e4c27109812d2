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
    Operator(SetOperator),
    Prefix(Prefix),
    Empty,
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
}

impl Bracket {
    pub fn closing(self) -> &'static str {
        match self {
            Bracket::Round => "`)`",
            Bracket::Square => "`]`",
            Bracket::Angle => "`⟩` or `>`",
            Bracket::Set | Bracket::Bare => "`}`",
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
                | Token::Open(_)
        )
    }
}

pub(super) type Spanned = (Token, Span);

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
