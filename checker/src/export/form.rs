//! How a word or a sign of the vocabulary is written.

/// Its arrow could be taken for an implication.
pub(super) const MAPS: &str = "# : # → #";

/// The text of a phrase. `#` stands for the next argument, `@` for the phrase's numeral and `$`
/// for one less.
#[derive(Debug)]
pub(crate) struct Form {
    pub text: Box<str>,
    /// The text of its negation, if that has a sign of its own.
    pub denial: Option<&'static str>,
    pub fixity: Fixity,
    /// Its place in the vocabulary.
    pub index: usize,
}

/// On which sides a phrase is open, and so where it needs brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixity {
    /// `⟨a, b⟩`, `Fun(f)`, `∃!x φ`.
    Closed,
    /// `R⁻¹`, `f(x)`.
    Postfix,
    /// `dom R`.
    Prefix,
    /// `A × B`.
    Infix,
    /// `A ≈ B`, `|A| ≥ 2`.
    Relation,
}

impl Form {
    pub fn new(text: &str, is_term: bool, index: usize) -> Form {
        let fixity = match (text.starts_with('#'), text.ends_with('#')) {
            (_, _) if !is_term && (text.starts_with('∃') || text.ends_with(')')) => {
                Fixity::Closed
            }
            (_, _) if !is_term && text.contains('#') => Fixity::Relation,
            (false, false) => Fixity::Closed,
            (true, false) => Fixity::Postfix,
            (false, true) => Fixity::Prefix,
            (true, true) => Fixity::Infix,
        };
        Form {
            text: text.into(),
            denial: None,
            fixity,
            index,
        }
    }

    /// Its characters, without the arguments.
    pub fn width(&self) -> usize {
        self.text.chars().filter(|&c| c != '#').count()
    }

    /// The word that it starts with, which no variable may be called.
    pub fn word(&self) -> Option<&str> {
        let word = self.text.split([' ', '(']).next()?;
        (!word.contains('#') && word != "@").then_some(word)
    }

    /// The text with these arguments.
    pub fn filled(text: &str, numeral: u32, arguments: &[impl AsRef<str>]) -> String {
        let mut arguments = arguments.iter();
        let mut filled = String::new();
        for sign in text.chars() {
            match sign {
                '#' => filled.extend(arguments.next().map(AsRef::as_ref)),
                '@' => filled += &numeral.to_string(),
                sign => filled.push(sign),
            }
        }
        filled
    }
}
