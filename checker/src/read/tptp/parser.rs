//! The grammar of TPTP files: annotated formulas and includes.
//!
//! Each bound variable gets a symbol of its own, so nothing is shadowed. A function or predicate
//! is spelt with its arity, as in `subset/2`; a constant without.

use rustc_hash::FxHashMap;

use super::lexer::{Kind, Lexer, Token};
use super::theory::{Annotated, Mentions, Role, Theory};
use crate::syntax::{Diagnostic, MAX_SIZE, Name, NodeId, Span, Symbol, near_miss};

pub(super) type Parsed<T = NodeId> = Result<T, Diagnostic>;

/// The roles of formulas that are taken as true.
const AXIOM_ROLES: [&str; 6] = [
    "axiom",
    "hypothesis",
    "definition",
    "lemma",
    "theorem",
    "corollary",
];

/// The roles that do not say that a formula may be assumed for good.
const DOUBTFUL_ROLES: [&str; 9] = [
    "assumption",
    "plain",
    "type",
    "interpretation",
    "logic",
    "fi_domain",
    "fi_functors",
    "fi_predicates",
    "unknown",
];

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
    pub theory: &'a mut Theory,
    /// The predicates that mean ∈.
    pub members: &'a [&'a str],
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
    theory: &mut Theory,
) -> Parsed<Vec<Item>> {
    let mut lexer = Lexer::new(text, base);
    let mut parser = Parser {
        token: lexer.next_token()?,
        lexer,
        last: Span::default(),
        theory,
        members,
        scope: FxHashMap::default(),
        implicit: None,
        mentions: Mentions::default(),
        depth: 0,
    };
    let mut items = Vec::new();
    while parser.token.kind != Kind::End {
        items.push(parser.item()?);
    }
    parser.theory.warnings.append(&mut parser.lexer.warnings);
    Ok(items)
}

impl<'a> Parser<'a> {
    pub fn advance(&mut self) -> Parsed<Token<'a>> {
        self.last = self.token.span;
        if self.theory.syntax.node_count() + self.theory.syntax.symbol_count() > MAX_SIZE {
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
            return Err(fault.suggest(near_miss(text, ["fof", "cnf", "include"])));
        }
        self.advance()?;
        self.lexer.in_formula = true;
        self.expect("(")?;
        let item = match text {
            "include" => Item::Include(self.include()?),
            _ => Item::Formula(self.annotated(text == "cnf")?),
        };
        while self.eat(",")? {
            self.skip_general_term()?;
        }
        self.lexer.in_formula = false;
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
            if names.is_empty() {
                let message = "the list of formulas is empty, so this includes nothing";
                self.theory.warnings.push(Diagnostic::new(span, message));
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
        let text = self.token.text;
        let role = match text {
            "conjecture" | "question" => Role::Conjecture,
            "negated_conjecture" => Role::NegatedConjecture,
            _ if AXIOM_ROLES.contains(&text) => Role::Axiom,
            _ => match DOUBTFUL_ROLES.into_iter().find(|&role| role == text) {
                Some(role) => Role::Doubtful(role),
                None => {
                    let roles = AXIOM_ROLES.into_iter().chain(DOUBTFUL_ROLES);
                    let roles = roles.chain(["conjecture", "negated_conjecture"]);
                    let fault = self.unexpected("a role such as `axiom` or `conjecture`");
                    return Err(fault.suggest(near_miss(text, roles)));
                }
            },
        };
        self.advance()?;
        // The hyphen before a subrole that is a number has become that number's sign.
        if self.eat("-")? || self.token.text.starts_with('-') {
            self.skip_general_term()?;
        }
        Ok(role)
    }

    /// Skips a subrole, a source or other information, up to the comma or bracket after it.
    fn skip_general_term(&mut self) -> Parsed<()> {
        if matches!(self.token.text, "," | ")" | "]") {
            return Err(self.unexpected("a word, a number or a list"));
        }
        let (mut depth, mut previous) = (0, "");
        loop {
            match self.token.text {
                // Modal logics have the connectives `[.]`, `<.>`, `{.}` and `(.)`.
                "." if matches!(previous, "[" | "<" | "{" | "(") => {}
                "" | "." => return Err(self.unexpected("a closing bracket")),
                "," | ")" | "]" if depth == 0 => return Ok(()),
                ")" | "]" => depth -= 1,
                "(" | "[" => depth += 1,
                _ => {}
            }
            previous = self.advance()?.text;
        }
    }
}
