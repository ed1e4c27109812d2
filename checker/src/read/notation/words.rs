//! The words of the vocabulary. Each is an ordinary name in a text that binds or defines it.

/// What a word stands for. The strings are names in the prelude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Class(&'static str),
    /// Its one argument needs no brackets: `dom R`.
    Operator(&'static str),
    /// Its one argument needs no brackets: `Fun f`.
    Property(&'static str),
    /// A term whose arguments need brackets.
    Function(&'static str),
    /// A predicate whose arguments need brackets.
    Predicate(&'static str),
    /// `tc_n`.
    Closure(u32),
    Measure(Measure),
}

/// A number that a class has. It can only be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Measure {
    Cardinality,
    Rank,
}

/// Each word with its spellings. Letter case does not matter in one that is written in lower case.
const WORDS: &[(Word, &str)] = &[
    (Word::Class("V"), "V V_bf V_bb V_sf 𝐕 𝕍"),
    (Word::Class("On"), "On ON ω omega ℕ N_bb"),
    (Word::Operator("dom"), "dom domain"),
    (Word::Operator("ran"), "ran rng range rge"),
    (Word::Operator("fld"), "fld field"),
    (Word::Operator("succ"), "succ suc successor"),
    (Word::Property("Rel"), "rel relation"),
    (Word::Property("Fun"), "fun func funct fnc function"),
    (Word::Property("Inj"), "inj injective injection"),
    (Word::Property("Trans"), "trans transitive Tr"),
    (Word::Property("Ord"), "ord ordinal"),
    (Word::Function("succ"), "S"),
    (Word::Function("ran"), "im img"),
    (Word::Function("product"), "product"),
    (Word::Function("symdiff"), "symdiff"),
    (Word::Function("inverse"), "inverse inv converse"),
    (Word::Function("compose"), "compose"),
    (Word::Function("image"), "image"),
    (Word::Function("restrict"), "restrict"),
    (Word::Function("value"), "value"),
    (Word::Function("tc_step"), "tc_step"),
    (Word::Predicate("maps"), "maps"),
    (Word::Predicate("equinumerous"), "equinumerous"),
    (Word::Predicate("embeds"), "embeds"),
    (Word::Predicate("smaller"), "smaller"),
    (Word::Measure(Measure::Cardinality), "card cardinality"),
    (Word::Measure(Measure::Rank), "rank rk"),
];

impl Word {
    pub fn of(name: &str) -> Option<Word> {
        // Most names are a letter and an index, and need no search.
        if matches!(
            name.as_bytes(),
            [b'a'..=b'z'] | [_, b'0'..=b'9' | b'\'', ..]
        ) {
            return None;
        }
        if let Some(depth) = (["tc_", "TC_", "tc"].iter()).find_map(|stem| name.strip_prefix(stem))
            && !depth.is_empty()
            && depth.bytes().all(|byte| byte.is_ascii_digit())
        {
            return Some(Word::Closure(depth.parse().unwrap_or(u32::MAX)));
        }
        let lower = name.to_ascii_lowercase();
        let spells = |known: &str| known == name || known == lower;
        let (word, _) = WORDS.iter().find(|(_, it)| it.split(' ').any(spells))?;
        Some(*word)
    }

    pub fn is_predicate(self) -> bool {
        matches!(self, Word::Property(_) | Word::Predicate(_))
    }

    /// Whether it can stand before its argument without brackets.
    pub fn is_prefix(self) -> bool {
        matches!(
            self,
            Word::Operator(_) | Word::Property(_) | Word::Measure(_)
        )
    }
}
