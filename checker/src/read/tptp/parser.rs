//! The grammar of TPTP files: annotated formulas and includes.
//!
//! Each bound variable gets a symbol of its own, so nothing is shadowed. A function or predicate
//! is spelt with its arity, as in `subset/2`; a constant without.

use rustc_hash::FxHashMap;

use super::lexer::{Kind, Lexer, Token};
use crate::syntax::{Diagnostic, MAX_SIZE, Name, NodeId, Span, Symbol, Syntax, near_miss};

pub(super) type Parsed<T = NodeId> = Result<T, Diagnostic>;

const AXIOM_ROLES: [&str; 15] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "plain",
    "type",
    "interpretation",
    "logic",
    "fi_domain",
    "fi_functors",
    "fi_predicates",
    "unknown",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Axiom,
    /// A premise like an axiom, but never a definition.
    NegatedConjecture,
    Conjecture,
}

pub(super) struct Annotated {
    pub name: String,
    pub role: Role,
    pub root: NodeId,
    pub mentions: Mentions,
}

/// Each place where a formula mentions a name, from left to right.
#[derive(Default)]
pub(super) struct Mentions {
    /// The predicates, functions and constants, but for ∈ and =.
    pub symbols: Vec<Name>,
    pub variables: Vec<Name>,
}

pub(super) struct Include {
    pub path: String,
    pub span: Span,
    /// The names of the formulas to take, if not all.
    pub selection: Option<Vec<(String, Span)>>,
}

pub(super) enum Item {
    Formula(Annotated),
    Include(Include),
}

pub(super) struct Parser<'a> {
    lexer: Lexer<'a>,
    pub token: Token<'a>,
    /// The span of the token before.
    pub last: Span,
    pub syntax: &'a mut Syntax,
    /// The predicates that mean ∈, and those of them that have been met.
    pub members: &'a [&'a str],
    pub memberships: &'a mut Vec<String>,
    pub scope: FxHashMap<&'a str, Vec<Symbol>>,
    /// In a clause, its variables so far.
    pub implicit: Option<Vec<Name>>,
    pub mentions: Mentions,
    pub depth: usize,
}

/// The items of one file, whose text starts at the offset `base`.
pub(super) fn parse(
    text: &str,
    base: usize,
    members: &[&str],
    theory: &mut super::Theory,
) -> Parsed<Vec<Item>> {
    let mut lexer = Lexer::new(text, base);
    let mut parser = Parser {
        token: lexer.next_token()?,
        lexer,
        last: Span::default(),
        syntax: &mut theory.syntax,
        members,
        memberships: &mut theory.memberships,
        scope: FxHashMap::default(),
        implicit: None,
        mentions: Mentions::default(),
        depth: 0,
    };
    let mut items = Vec::new();
    while parser.token.kind != Kind::End {
        items.push(parser.item()?);
    }
    Ok(items)
}

impl<'a> Parser<'a> {
    pub fn advance(&mut self) -> Parsed<Token<'a>> {
        self.last = self.token.span;
        if self.syntax.node_count() + self.syntax.symbol_count() > MAX_SIZE {
            return Err(Diagnostic::too_large(self.last));
        }
        Ok(std::mem::replace(&mut self.token, self.lexer.next_token()?))
    }

    pub fn eat(&mut self, sign: &str) -> Parsed<bool> {
        let found = self.token.text == sign;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, sign: &str) -> Parsed<()> {
        match self.eat(sign)? {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{sign}`"))),
        }
    }

    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = match self.token.kind {
            Kind::End => "the end of the input".to_owned(),
            _ => format!("`{:.40}`", self.token.text),
        };
        Diagnostic::new(
            self.token.span,
            format!("expected {expected}, found {found}"),
        )
    }

    fn item(&mut self) -> Parsed<Item> {
        let Token { text, span, .. } = self.token;
        if matches!(text, "tff" | "thf" | "tcf" | "tpi") {
            let message = format!(
                "the TPTP dialect {} (`{text}`) is not read",
                text.to_uppercase()
            );
            return Err(Diagnostic::new(span, message).help("only FOF and CNF are"));
        }
        if !matches!(text, "fof" | "cnf" | "include") {
            let fault = self.unexpected("`fof`, `cnf` or `include`");
            let fault = fault.help("for a sentence in hered's own language, give `--format hk`");
            return Err(fault.suggest(near_miss(text, ["fof", "cnf", "include"])));
        }
        self.advance()?;
        self.expect("(")?;
        let item = match text {
            "include" => Item::Include(self.include()?),
            _ => Item::Formula(self.annotated(text == "cnf")?),
        };
        self.skip_annotations()?;
        self.expect(")")?;
        self.expect(".")?;
        Ok(item)
    }

    fn name(&mut self) -> Parsed<(String, Span)> {
        if matches!(self.token.kind, Kind::Sign | Kind::End) {
            return Err(self.unexpected("a name"));
        }
        let token = self.advance()?;
        Ok((token.text.to_owned(), token.span))
    }

    fn include(&mut self) -> Parsed<Include> {
        if self.token.kind != Kind::Word {
            return Err(self.unexpected("a path in single quotes"));
        }
        let (path, span) = self.name()?;
        let path = path
            .strip_prefix('\'')
            .and_then(|p| p.strip_suffix('\''))
            .unwrap_or(&path);
        let path = path.replace("\\'", "'").replace("\\\\", "\\");
        let mut selection = None;
        if self.eat(",")? && !self.eat("*")? {
            self.expect("[")?;
            let names = selection.insert(Vec::new());
            while !self.eat("]")? {
                if !names.is_empty() {
                    self.expect(",")?;
                }
                names.push(self.name()?);
            }
        }
        Ok(Include {
            path,
            span,
            selection,
        })
    }

    fn annotated(&mut self, is_clause: bool) -> Parsed<Annotated> {
        let (name, _) = self.name()?;
        self.expect(",")?;
        let role = self.role()?;
        self.expect(",")?;
        let root = if is_clause {
            self.clause()?
        } else {
            self.formula()?
        };
        let mentions = std::mem::take(&mut self.mentions);
        Ok(Annotated {
            name,
            role,
            root,
            mentions,
        })
    }

    fn role(&mut self) -> Parsed<Role> {
        let role = match self.token.text {
            "conjecture" | "question" => Role::Conjecture,
            "negated_conjecture" => Role::NegatedConjecture,
            role if AXIOM_ROLES.contains(&role) => Role::Axiom,
            other => {
                let roles = AXIOM_ROLES
                    .into_iter()
                    .chain(["conjecture", "negated_conjecture"]);
                let fault = self.unexpected("a role such as `axiom` or `conjecture`");
                return Err(fault.suggest(near_miss(other, roles)));
            }
        };
        self.advance()?;
        if self.eat("-")? {
            self.name()?;
        }
        Ok(role)
    }

    /// Skips the source and the useful information, up to the bracket that closes the item.
    fn skip_annotations(&mut self) -> Parsed<()> {
        if !self.eat(",")? {
            return Ok(());
        }
        let mut depth = 0;
        loop {
            match self.token.text {
                "" | "." => return Err(self.unexpected("a closing bracket")),
                ")" | "]" if depth == 0 => return Ok(()),
                ")" | "]" => depth -= 1,
                "(" | "[" => depth += 1,
                _ => {}
            }
            self.advance()?;
        }
    }
}
