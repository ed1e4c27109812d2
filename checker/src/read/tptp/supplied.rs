//! Meanings from outside a problem: the user's files of definitions, and the standard names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::theory::Theory;
use crate::printable::printable;
use crate::read::error::ReadError;
use crate::read::files::{FileId, Files};
use crate::read::options::ReadOptions;
use crate::read::{hk, notation};
use crate::syntax::{Definition, Diagnostic, Name, Node, Span, Symbol, Syntax};

/// The definitions that [`ReadOptions::standard_names`] supplies, in hered's own language.
const STANDARD_NAMES: &str = include_str!("standard-names.hk");

/// Marks the standard names whose meaning is that of the later versions of Mizar's library.
const LATER: &str = "later_";

/// The definitions that the options supply. They are at the start of the problem's [`Syntax`].
#[derive(Default)]
pub(super) struct Supplied {
    own: Glossary,
    standard: Glossary,
}

/// Definitions by their names.
#[derive(Default)]
struct Glossary(FxHashMap<String, Entry>);

struct Entry {
    symbol: Symbol,
    arity: usize,
    is_predicate: bool,
    /// From its name to the end of its body.
    span: Span,
}

impl Supplied {
    pub fn load(
        files: &mut Files,
        syntax: &mut Syntax,
        options: &ReadOptions,
    ) -> Result<Supplied, ReadError> {
        let mut supplied = Supplied::default();
        for path in &options.definitions {
            let file = files.given(path.as_ref(), hk::CONVENTIONS)?;
            if !files.is_repeat(file) {
                supplied
                    .own
                    .add(files, file, syntax)
                    .map_err(|fault| files.locate(fault))?;
            }
        }
        if options.standard_names {
            syntax.forget_names();
            let file = files.add("the standard names".into(), STANDARD_NAMES, None);
            supplied
                .standard
                .add(files, file, syntax)
                .map_err(|fault| files.locate(fault))?;
        }
        Ok(supplied)
    }

    /// Those of the symbols that `--standard-names` would define.
    pub fn standard_among(files: &mut Files, theory: &Theory, symbols: &[Name]) -> Vec<Name> {
        let options = ReadOptions::new().standard_names(true);
        let supplied = Supplied::load(files, &mut Syntax::default(), &options).unwrap_or_default();
        let is_later = supplied.is_later(theory);
        let known = symbols
            .iter()
            .filter(|name| supplied.find(theory, name.symbol, is_later).is_some());
        known.copied().collect()
    }

    /// Whether a predicate that is ∈ by default has another meaning here.
    pub fn claims(&self, theory: &Theory, membership: &str) -> bool {
        let is_mizars = || {
            theory.memberships.len() > 1
                || theory
                    .formulas
                    .iter()
                    .any(|f| f.name.ends_with("m1_subset_1"))
        };
        let is_in = |glossary: &Glossary| glossary.find(membership, 2, true).is_some();
        is_in(&self.own) || (is_in(&self.standard) && is_mizars())
    }

    /// A definition of each symbol of the problem that has a meaning here.
    pub fn definitions(&self, theory: &mut Theory) -> Vec<Definition> {
        let (is_later, signature) = (self.is_later(theory), theory.signature());
        let define = |name: Name| {
            let (_, entry) = self.find(theory, name.symbol, is_later)?;
            let (syntax, span) = (&mut theory.syntax, name.span);
            let parameters = (0..entry.arity).map(|_| Name {
                symbol: syntax.fresh_symbol("X"),
                span,
            });
            let parameters = Vec::from_iter(parameters);
            let arguments = parameters
                .iter()
                .map(|p| syntax.add(Node::Name(p.symbol), span))
                .collect();
            let body = syntax.add(
                Node::Call(
                    Name {
                        symbol: entry.symbol,
                        span,
                    },
                    arguments,
                ),
                span,
            );
            Some(Definition {
                name,
                parameters,
                body,
            })
        };
        signature.into_iter().filter_map(define).collect()
    }

    /// A line for each of these symbols, with its meaning and those that the meaning uses.
    pub fn notes(&self, files: &Files, theory: &Theory, symbols: &[Symbol]) -> Vec<String> {
        let is_later = self.is_later(theory);
        let note = |&symbol: &Symbol| {
            let (glossary, entry) = self.find(theory, symbol, is_later)?;
            let (name, meaning) = (
                theory.syntax.spelling(symbol),
                glossary.meaning(files, entry),
            );
            Some(printable(&format!("supplied for {name}: {meaning}")))
        };
        symbols.iter().filter_map(note).collect()
    }

    /// Whether the user's files define this symbol.
    pub fn is_own(&self, theory: &Theory, symbol: Symbol) -> bool {
        self.own.of(theory, symbol, "").is_some()
    }

    /// How a definition in the user's files that has a symbol's name differs from the symbol.
    pub fn mismatch(&self, theory: &Theory, symbol: Symbol) -> Option<String> {
        let (name, _) = theory.parts(symbol);
        let entry = self.own.0.get(name)?;
        let kind = if entry.is_predicate {
            "predicate"
        } else {
            "term"
        };
        Some(format!(
            "the definitions have {name}/{}, as a {kind}",
            entry.arity
        ))
    }

    fn find(&self, theory: &Theory, symbol: Symbol, is_later: bool) -> Option<(&Glossary, &Entry)> {
        let later = is_later.then_some((&self.standard, LATER));
        let mut places = [Some((&self.own, "")), later, Some((&self.standard, ""))]
            .into_iter()
            .flatten();
        places.find_map(|(glossary, prefix)| Some((glossary, glossary.of(theory, symbol, prefix)?)))
    }

    fn is_later(&self, theory: &Theory) -> bool {
        let has = |symbol, prefix| self.standard.of(theory, symbol, prefix).is_some();
        let shows = |&Name { symbol, .. }: &Name| {
            theory.parts(symbol).0.ends_with("_xtuple_0")
                || (has(symbol, LATER) && !has(symbol, ""))
        };
        !self.standard.0.is_empty() && theory.signature().iter().any(shows)
    }
}

impl Glossary {
    fn add(
        &mut self,
        files: &mut Files,
        file: FileId,
        syntax: &mut Syntax,
    ) -> Result<(), Diagnostic> {
        let earlier = syntax.definitions.len();
        notation::definitions(files, file, syntax)?;
        let predicates = syntax.predicates();
        for Definition {
            name,
            parameters,
            body,
        } in &syntax.definitions[earlier..]
        {
            if !syntax.is_standard(name.symbol) {
                let entry = Entry {
                    symbol: name.symbol,
                    arity: parameters.len(),
                    is_predicate: predicates.contains(&name.symbol),
                    span: name.span.to(syntax.span(*body)),
                };
                self.0
                    .insert(syntax.spelling(name.symbol).to_owned(), entry);
            }
        }
        Ok(())
    }

    fn of(&self, theory: &Theory, symbol: Symbol, prefix: &str) -> Option<&Entry> {
        let (name, arity) = theory.parts(symbol);
        let name = [prefix, name.trim_matches('\'')].concat();
        self.find(
            &name,
            arity.unwrap_or(0),
            theory.predicates.contains(&symbol),
        )
    }

    fn find(&self, name: &str, arity: usize, is_predicate: bool) -> Option<&Entry> {
        let names = [name.to_owned(), format!("{name}_{arity}")];
        let mut entries = names.iter().filter_map(|name| self.0.get(name));
        entries.find(|entry| entry.arity == arity && entry.is_predicate == is_predicate)
    }

    /// A definition as it is written, on one line, and after it those of this glossary that it uses.
    fn meaning(&self, files: &Files, entry: &Entry) -> String {
        let (mut entries, mut seen) = (vec![entry], FxHashSet::from_iter([entry.symbol]));
        let mut texts = Vec::new();
        while let Some(entry) = entries.get(texts.len()) {
            let code = files
                .excerpt(entry.span)
                .lines()
                .filter_map(|line| line.split('#').next());
            let text = Vec::from_iter(code.flat_map(str::split_whitespace)).join(" ");
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            let used = words.filter_map(|word| self.0.get(word));
            entries.extend(used.filter(|used| seen.insert(used.symbol)));
            texts.push(text);
        }
        texts.join("; ")
    }
}
