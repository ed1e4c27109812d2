//! Names that nothing binds or defines, and what may have been meant.

use super::lowering::{Free, Lowered, Lowering, expected_formula};
use super::{Diagnostic, Name, Span, near_miss};
use crate::formula::Var;

/// Words of the language that a slip of the finger turns into names.
const BUILT_IN: &str =
    "true false emptyset powerset range field relation function injective transitive ordinal";

const IDENTITY: &str = "write `{⟨x, x⟩ | x ∈ A}` for the identity on A";

/// The refusal of a word that logicians use, and that has no meaning in the language of ∈ over H_k.
pub(crate) fn inexpressible(word: &str, span: Span) -> Option<Diagnostic> {
    let (reason, help) = match word {
        "k" => (
            "is not in the language of ∈: a sentence is the same for every k",
            "write a numeral, as in `|x| ≤ 2`, or `A ∈ V` for \"A has at most k members\"; \
             `hered scan` varies k, and `forall k.` makes it a set",
        ),
        "H_k" | "H" | "HF" | "V_ω" => (
            "is not in the language of ∈",
            "variables range over H_k, and `V` is the class of all its sets",
        ),
        _ => match &*word.to_lowercase() {
            "tc" | "trcl" | "tc_n" | "tc_m" | "tc_k" => (
                "needs a numeral for its depth: the whole transitive closure is not in the \
                 language of ∈ over H_k",
                "write `tc_n(x)` with a numeral n, as in `tc_2(x)`, for x and n levels of members",
            ),
            "finite" | "fin" | "infinite" | "countable" | "uncountable" => (
                "is not in the language of ∈ over H_k, where every set is finite",
                "write `|A| ≤ n` with a numeral n, or `A ∈ V` for \"the class A is a set\"",
            ),
            _ => return None,
        },
    };
    Some(Diagnostic::new(span, format!("`{word}` {reason}")).help(help))
}

/// What to write for a usual name that the vocabulary lacks.
fn paraphrase(name: &str) -> Option<&'static str> {
    let is_stage = |index: &str| index.parse::<u32>().is_ok();
    Some(match &*name.to_lowercase() {
        "surj" | "surjective" | "surjection" | "onto" => "write `f : A → B ∧ ran f = B`",
        "bij" | "bijective" | "bijection" => "write `Inj(f) ∧ dom f = A ∧ ran f = B`",
        "disjoint" => "write `A ∩ B = ∅`",
        "set" => "write `A ∈ V` for \"the class A is a set\"",
        "ø" | "ϕ" => "write `∅` or `{}` for the empty set",
        "id" => IDENTITY,
        other if other.starts_with("id_") => IDENTITY,
        _ if name.ends_with('ᶜ') => "write `V ∖ A` for a complement",
        _ if name.strip_prefix("V_").is_some_and(is_stage) => "write `rank(x) < n` for x ∈ V_n",
        _ => return None,
    })
}

impl Lowering<'_> {
    /// The variable for a name that nothing binds or defines, where that is allowed.
    pub fn free_variable(&mut self, name: Name) -> Lowered<Var> {
        let spelling = self.syntax.spelling(name.symbol);
        if let Some(fault) = self.defined_too_late(name) {
            return Err(fault);
        }
        if self.free == Free::Allowed && !self.scope.in_definition() {
            return Ok(self.builder.named(spelling));
        }
        if let Some(fault) = inexpressible(spelling, name.span)
            && !self.scope.has_seen(name.symbol)
        {
            return Err(fault);
        }
        let paraphrase = paraphrase(spelling).filter(|_| !self.scope.has_seen(name.symbol));
        let help = if let Some(help) = paraphrase {
            help.to_owned()
        } else if self.scope.in_definition() {
            "a definition sees only its parameters, so make it one".to_owned()
        } else if self.scope.has_seen(name.symbol) {
            format!(
                "the quantifier on `{spelling}` ends before this: `∀{spelling} φ → ψ` binds in φ \
                 alone, and `∀{spelling}. φ → ψ` in both"
            )
        } else if let Some(joined) = self.run_together(spelling) {
            format!("`{joined}` is one name; put spaces or commas between variables")
        } else {
            format!("bind it with `forall {spelling}.` or `exists {spelling}.`")
        };
        let fault = Diagnostic::new(name.span, format!("the variable `{spelling}` is free"))
            .label("expected a variable that a quantifier binds")
            .help(help);
        Err(fault.suggest(self.similar(spelling).filter(|_| paraphrase.is_none())))
    }

    pub fn undefined(&self, name: Name, has_arguments: bool) -> Diagnostic {
        let spelling = self.syntax.spelling(name.symbol);
        let fault = self.defined_too_late(name);
        let fault = fault.or_else(|| inexpressible(spelling, name.span));
        fault.unwrap_or_else(|| {
            if let Some(help) = paraphrase(spelling).filter(|_| has_arguments) {
                let message = format!("`{spelling}` is not defined");
                return Diagnostic::new(name.span, message).help(help);
            }
            let fault = match has_arguments {
                true if spelling == "P" => Diagnostic::new(name.span, "`P` is not defined").help(
                    "write `𝒫` or `powerset` for the power set, or define it: `def P(a) := …;`",
                ),
                true => Diagnostic::new(name.span, format!("`{spelling}` is not defined"))
                    .help(format!("define it first: `def {spelling}(a) := …;`")),
                false => expected_formula(name.span),
            };
            fault.suggest(self.similar(spelling))
        })
    }

    fn defined_too_late(&self, name: Name) -> Option<Diagnostic> {
        let pending = &self.syntax.definitions[self.definitions.count()..];
        let position = pending.iter().position(|d| d.name.symbol == name.symbol)?;
        let spelling = self.syntax.spelling(name.symbol);
        let message = match position {
            0 => format!("the definition of `{spelling}` is recursive"),
            _ => format!("`{spelling}` is used before its definition"),
        };
        Some(Diagnostic::new(name.span, message).help("a definition may use earlier ones only"))
    }

    /// A name in scope such as `xy`, for the letter `x`.
    fn run_together(&self, letter: &str) -> Option<&str> {
        let mut names = self
            .scope
            .visible()
            .map(|symbol| self.syntax.spelling(symbol));
        let is_run = |name: &&str| name.len() <= 4 && name.bytes().all(|b| b.is_ascii_alphabetic());
        names.find(|name| letter.len() == 1 && is_run(name) && name.contains(letter))
    }

    fn similar(&self, spelling: &str) -> Option<&str> {
        let defined = self.syntax.definitions.iter().map(|d| d.name.symbol);
        let names = self.scope.visible().chain(defined);
        let names = names.map(|symbol| self.syntax.spelling(symbol));
        near_miss(spelling, names.chain(BUILT_IN.split(' ')))
    }
}
