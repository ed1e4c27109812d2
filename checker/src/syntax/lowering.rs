//! The state of an unfolding, and its limits.

use super::instances::Definitions;
use super::scope::Scope;
use super::{Diagnostic, MAX_SIZE, NodeId, Span, Syntax, deeper};
use crate::formula::{Builder, Draft};

/// How many more nodes may be unfolded than a few passes over the text account for.
const MAX_REPEATS: usize = 1_000_000;

/// Whether a variable that nothing binds is a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Free {
    Refused,
    Allowed,
}

pub(super) type Lowered<T = Draft> = Result<T, Diagnostic>;

pub(super) struct Lowering<'a> {
    pub syntax: &'a Syntax,
    pub free: Free,
    pub builder: Builder,
    pub scope: Scope,
    pub definitions: Definitions,
    depth: usize,
    /// How many nodes have been unfolded, repeats included.
    unfolded: usize,
    /// How many arguments have been copied outside the builder.
    pub work: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(syntax: &'a Syntax, free: Free) -> Lowering<'a> {
        Lowering {
            syntax,
            free,
            builder: Builder::default(),
            scope: Scope::new(syntax),
            definitions: Definitions::default(),
            depth: 0,
            unfolded: 0,
            work: 0,
        }
    }

    /// Runs one level of the recursion, within the limits.
    pub fn descend(&mut self, id: NodeId, level: impl FnOnce(&mut Self) -> Lowered) -> Lowered {
        let span = self.syntax.span(id);
        self.depth += 1;
        self.unfolded += 1;
        let draft = deeper(self.depth, span, || level(self))?;
        self.depth -= 1;
        self.within_size(id)?;
        Ok(draft)
    }

    pub fn within_size(&self, id: NodeId) -> Lowered<()> {
        if self.unfolded > MAX_REPEATS + 4 * self.syntax.node_count() {
            let message =
                format!("the definitions unfold to more than the limit of {MAX_REPEATS} terms");
            let help =
                "a definition is unfolded anew for each different list of compound arguments";
            return Err(Diagnostic::limit(self.syntax.span(id), message).help(help));
        }
        if self.work + self.builder.work() > MAX_SIZE {
            return Err(Diagnostic::too_large(self.syntax.span(id)));
        }
        Ok(())
    }
}

pub(super) fn expected_formula(span: Span) -> Diagnostic {
    Diagnostic::new(span, "expected a formula, found a term")
        .label("this names a set")
        .help("say something of it with `in`, `=` or `subseteq`")
}

pub(super) fn expected_term(span: Span) -> Diagnostic {
    Diagnostic::new(span, "expected a term, found a formula")
        .label("this is true or false, not a set")
        .help("to compare two formulas write `<->`; to collect sets write `{t | …}`")
}
