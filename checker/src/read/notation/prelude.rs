//! The meanings of the vocabulary: the definitions of `prelude.hk`, and the schemes with a numeral.
//!
//! They are written in hered's own language, and join a text's syntax when it first uses one.

use super::parser::{Parsed, Parser};
use super::statements::{Reading, parse};
use super::{context, lexer};
use crate::syntax::{Diagnostic, MAX_DEPTH, Name, Node, NodeId, Prefix, Span, Symbol, Syntax};

const PRELUDE: &str = include_str!("prelude.hk");

/// Up to this many members are said to differ pair by pair, from which the solver finds them best.
const MOST_PAIRWISE: u32 = 8;

/// Adds built-in definitions. A limit that is reached inside one is reported at `place`.
fn load(text: &str, syntax: &mut Syntax, place: Span) -> Parsed<()> {
    let start = syntax.extent();
    let loaded = syntax.among_standard(|syntax| {
        let lexer::Tokens { tokens, style, .. } = lexer::tokens(text, syntax)?;
        let warnings = &mut Vec::new();
        let tokens = context::settle(text, tokens, style, syntax, warnings)?;
        parse(text, &tokens, style, Reading::Definitions, syntax, warnings)
    });
    syntax.relocate(start, |_| place);
    loaded.map(drop).map_err(|mut fault| {
        fault.0.span = place;
        fault
    })
}

/// The body of `at_least_n(A)`. Its size is linear in n.
fn at_least(n: u32) -> String {
    let variables = |count: u32| Vec::from_iter((1..=count).map(|i| format!("x_{i}"))).join(", ");
    let is_new = |i| {
        let differs = (1..i).map(|j| format!(" ∧ x_{j} ≠ x_{i}"));
        format!("x_{i} ∈ A{}", String::from_iter(differs))
    };
    match n {
        0 => "⊤".into(),
        1..=MOST_PAIRWISE => {
            let members = Vec::from_iter((1..=n).map(is_new)).join(" ∧ ");
            format!("∃{}. {members}", variables(n))
        }
        _ => format!("∀{0}. A ⊈ {{{0}}}", variables(n - 1)),
    }
}

impl Parser<'_> {
    /// A use of a definition of the prelude.
    pub fn standard(&mut self, name: &str, arguments: Vec<NodeId>, start: Span) -> Parsed {
        let span = self.span_from(start);
        let symbol = self.loaded(name, span, || PRELUDE.into())?;
        let name = Name { symbol, span };
        Ok(self.add(Node::Call(name, arguments), start))
    }

    fn loaded(&mut self, name: &str, place: Span, text: impl FnOnce() -> String) -> Parsed<Symbol> {
        if self.syntax.standard(name).is_none() {
            let known = self.syntax.definitions.len();
            load(&text(), self.syntax, place)?;
            (known..self.syntax.definitions.len()).for_each(|index| self.note_kind(index));
        }
        Ok(self.syntax.standard(name).expect("the text defines it"))
    }

    /// The class has at least `n` members.
    pub fn at_least(&mut self, n: u32, class: NodeId, start: Span) -> Parsed {
        let name = self.load_at_least(n, start)?;
        self.standard(&name, vec![class], start)
    }

    /// The class has just `n` members.
    pub fn exactly(&mut self, n: u32, class: NodeId, start: Span) -> Parsed {
        let enough = self.load_at_least(n, start)?;
        let too_many = self.load_at_least(n + 1, start)?;
        let name = format!("exactly_{n}");
        let text = || format!("def {name}(A) := {enough}(A) ∧ ¬{too_many}(A);");
        self.loaded(&name, self.span_from(start), text)?;
        self.standard(&name, vec![class], start)
    }

    fn load_at_least(&mut self, n: u32, start: Span) -> Parsed<String> {
        let name = format!("at_least_{n}");
        if self.syntax.standard(&name).is_none() {
            self.unroll(n, self.span_from(start))?;
        }
        let text = || format!("def {name}(A) := {};", at_least(n));
        self.loaded(&name, self.span_from(start), text)?;
        Ok(name)
    }

    /// Von Neumann's n: the n-th successor of ∅.
    pub fn numeral(&mut self, n: u32, span: Span) -> Parsed {
        self.unroll(n, span)?;
        let empty = self.syntax.add(Node::Enumeration(Vec::new()), span);
        let numeral = (0..n).try_fold(empty, |it, _| self.standard("succ", vec![it], span))?;
        self.syntax.widen(numeral, span);
        Ok(numeral)
    }

    /// `tc_n(set)`: n steps from `{set}`.
    pub fn closure(&mut self, n: u32, set: NodeId, start: Span) -> Parsed {
        self.unroll(n, start)?;
        let singleton = self.add(Node::Enumeration(vec![set]), start);
        (0..n).try_fold(singleton, |it, _| self.standard("tc_step", vec![it], start))
    }

    /// V_n, the sets of rank below n: the n-th power set of ∅.
    pub fn stage(&mut self, n: u32, start: Span) -> Parsed {
        self.unroll(n, self.span_from(start))?;
        let empty = self.add(Node::Enumeration(Vec::new()), start);
        let next = |stage, _| self.add(Node::Prefixed(Prefix::PowerSet, stage), start);
        Ok((0..n).fold(empty, next))
    }

    /// Counts a scheme that is written out to length `n`.
    pub fn unroll(&mut self, n: u32, span: Span) -> Parsed<()> {
        self.unrolled = self.unrolled.saturating_add(n as usize);
        if self.unrolled > MAX_DEPTH {
            let message =
                format!("the numerals and exponents add up to more than the limit of {MAX_DEPTH}");
            return Err(Diagnostic::limit(span, message));
        }
        Ok(())
    }
}
