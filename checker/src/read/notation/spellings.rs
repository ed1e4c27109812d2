//! Every way to write each token.

use super::token::{Bracket, Infix, Postfix, Token, Unsettled};
use crate::syntax::{Binder, Prefix, Relation, SetOperator};

const FORALL: Token = Token::Binder(Binder::Forall);
const EXISTS: Token = Token::Binder(Binder::Exists);
const IN: Token = Token::Relation(Relation::MEMBER);
const NOT_IN: Token = Token::Relation(Relation::MEMBER.negated());
const OWNS: Token = Token::Relation(Relation::MEMBER.reversed());
const EQUAL: Token = Token::Relation(Relation::EQUAL);
const UNEQUAL: Token = Token::Relation(Relation::EQUAL.negated());
const SUBSET: Token = Token::Relation(Relation::SUBSET);
const NOT_SUBSET: Token = Token::Relation(Relation::SUBSET.negated());
const SUPERSET: Token = Token::Relation(Relation::SUBSET.reversed());
const NOT_SUPERSET: Token = Token::Relation(Relation::SUBSET.reversed().negated());
const PROPER_SUBSET: Token = Token::Relation(Relation::PROPER_SUBSET);
const PROPER_SUPERSET: Token = Token::Relation(Relation::PROPER_SUBSET.reversed());
const UNION: Token = Token::Operator(SetOperator::Union);
const INTERSECTION: Token = Token::Operator(SetOperator::Intersection);
const DIFFERENCE: Token = Token::Operator(SetOperator::Difference);
const BIG_UNION: Token = Token::Prefix(Prefix::Union);
const BIG_INTERSECTION: Token = Token::Prefix(Prefix::Intersection);
const POWER_SET: Token = Token::Prefix(Prefix::PowerSet);
const PRODUCT: Token = Token::Infix(Infix::Product);
const SYMMETRIC_DIFFERENCE: Token = Token::Infix(Infix::SymmetricDifference);
const COMPOSITION: Token = Token::Infix(Infix::Composition);
const RESTRICTION: Token = Token::Infix(Infix::Restriction);
pub(super) const LESS: Token = Token::Order(Relation::PROPER_SUBSET);
pub(super) const GREATER: Token = Token::Order(Relation::PROPER_SUBSET.reversed());
pub(super) const AT_MOST: Token = Token::Order(Relation::SUBSET);
pub(super) const AT_LEAST: Token = Token::Order(Relation::SUBSET.reversed());
const NOT_LESS: Token = Token::Order(Relation::PROPER_SUBSET.negated());
const NOT_GREATER: Token = Token::Order(Relation::PROPER_SUBSET.reversed().negated());
const NOT_AT_MOST: Token = Token::Order(Relation::SUBSET.negated());
const NOT_AT_LEAST: Token = Token::Order(Relation::SUBSET.reversed().negated());
const AS_LARGE: Token = Token::Size(Relation::EQUAL);
const NOT_AS_LARGE: Token = Token::Size(Relation::EQUAL.negated());
const EMBEDS: Token = Token::Size(Relation::SUBSET);
const NOT_EMBEDS: Token = Token::Size(Relation::SUBSET.negated());
const DOMINATES: Token = Token::Size(Relation::SUBSET.reversed());
const NOT_DOMINATES: Token = Token::Size(Relation::SUBSET.reversed().negated());
const SMALLER: Token = Token::Size(Relation::PROPER_SUBSET);
const NOT_SMALLER: Token = Token::Size(Relation::PROPER_SUBSET.negated());
const LARGER: Token = Token::Size(Relation::PROPER_SUBSET.reversed());
const NOT_LARGER: Token = Token::Size(Relation::PROPER_SUBSET.reversed().negated());
const VAGUE_SUBSET: Token = Token::Unsettled(Unsettled::Subset);
const VAGUE_SUPERSET: Token = Token::Unsettled(Unsettled::Superset);

/// Each token with its spellings, which spaces separate.
pub(super) type Table = &'static [(Token, &'static str)];

/// Words that are never names. Their letter case does not matter.
pub(super) const KEYWORDS: Table = &[
    (FORALL, "forall"),
    (EXISTS, "exists"),
    (IN, "in"),
    (NOT_IN, "notin"),
    (Token::Not, "not"),
    (Token::And, "and"),
    (Token::Or, "or"),
    (Token::Implies, "implies"),
    (Token::Iff, "iff"),
    (Token::Truth(true), "true"),
    (Token::Truth(false), "false"),
    (Token::Def, "def"),
];

/// Words that are names in a text that defines or binds them.
pub(super) const SOFT_KEYWORDS: Table = &[
    (FORALL, "all every each"),
    (EXISTS, "exist some ex"),
    (UNEQUAL, "neq"),
    (SUBSET, "subseteq"),
    (NOT_SUBSET, "nsubseteq notsubseteq"),
    (SUPERSET, "supseteq"),
    (NOT_SUPERSET, "nsupseteq notsupseteq"),
    (PROPER_SUBSET, "subsetneq"),
    (PROPER_SUPERSET, "supsetneq"),
    (VAGUE_SUBSET, "subset"),
    (VAGUE_SUPERSET, "supset superset"),
    (UNION, "union cup"),
    (INTERSECTION, "inter intersect intersection cap"),
    (DIFFERENCE, "setminus minus"),
    (BIG_UNION, "bigcup bigunion sunion"),
    (BIG_INTERSECTION, "bigcap biginter sinter"),
    (POWER_SET, "powerset pow"),
    (Token::Empty, "emptyset empty varnothing"),
];

/// Words that are operators in a text where they stand between terms only.
pub(super) const INFIX_WORDS: Table = &[
    (PRODUCT, "times cross"),
    (SYMMETRIC_DIFFERENCE, "symdiff triangle bigtriangleup Δ"),
    (COMPOSITION, "circ compose"),
    (RESTRICTION, "restrict restriction upharpoonright"),
    (AT_MOST, "le leq"),
    (AT_LEAST, "ge geq"),
    (AS_LARGE, "approx equinumerous"),
    (EMBEDS, "preceq embeds"),
    (DOMINATES, "succeq"),
    (SMALLER, "prec"),
];

/// LaTeX commands, without the backslash. `eq`, `sset`, `nsset`, `bez` and `nul` are the paper's.
pub(super) const COMMANDS: Table = &[
    (FORALL, "forall"),
    (EXISTS, "exists exist"),
    (Token::NotExists, "nexists"),
    (IN, "in isin"),
    (NOT_IN, "notin nin"),
    (OWNS, "ni owns"),
    (UNEQUAL, "ne neq"),
    (Token::Not, "neg lnot not sim"),
    (Token::And, "land wedge And"),
    (Token::Or, "lor vee"),
    (Token::Implies, "to implies"),
    (
        Token::Implies,
        "rightarrow Rightarrow longrightarrow Longrightarrow",
    ),
    (Token::Iff, "iff eq equiv leftrightarrow Leftrightarrow"),
    (Token::Iff, "longleftrightarrow Longleftrightarrow"),
    (Token::Truth(true), "top"),
    (Token::Truth(false), "bot perp"),
    (SUBSET, "subseteq subseteqq sset"),
    (NOT_SUBSET, "nsubseteq nsubseteqq nsset"),
    (SUPERSET, "supseteq supseteqq"),
    (NOT_SUPERSET, "nsupseteq nsupseteqq"),
    (PROPER_SUBSET, "subsetneq subsetneqq varsubsetneq"),
    (PROPER_SUPERSET, "supsetneq supsetneqq varsupsetneq"),
    (VAGUE_SUBSET, "subset"),
    (VAGUE_SUPERSET, "supset"),
    (UNION, "cup union"),
    (INTERSECTION, "cap intersect"),
    (DIFFERENCE, "setminus smallsetminus backslash bez"),
    (PRODUCT, "times"),
    (
        SYMMETRIC_DIFFERENCE,
        "triangle bigtriangleup vartriangle symdiff symdif",
    ),
    (COMPOSITION, "circ"),
    (Token::MapsTo, "mapsto"),
    (RESTRICTION, "restriction upharpoonright restrict restr"),
    (LESS, "lt"),
    (GREATER, "gt"),
    (AT_MOST, "le leq leqq leqslant"),
    (AT_LEAST, "ge geq geqq geqslant"),
    (NOT_LESS, "nless"),
    (NOT_GREATER, "ngtr"),
    (NOT_AT_MOST, "nleq nleqq nleqslant"),
    (NOT_AT_LEAST, "ngeq ngeqq ngeqslant"),
    (AS_LARGE, "approx thickapprox"),
    (NOT_AS_LARGE, "napprox"),
    (EMBEDS, "preceq preccurlyeq precsim lesssim"),
    (NOT_EMBEDS, "npreceq"),
    (DOMINATES, "succeq succcurlyeq succsim gtrsim"),
    (NOT_DOMINATES, "nsucceq"),
    (SMALLER, "prec"),
    (NOT_SMALLER, "nprec"),
    (LARGER, "succ"),
    (NOT_LARGER, "nsucc"),
    (Token::Open(Bracket::Bars), "lvert"),
    (Token::Close(Bracket::Bars), "rvert"),
    (BIG_UNION, "bigcup"),
    (BIG_INTERSECTION, "bigcap"),
    (POWER_SET, "wp powerset"),
    (Token::Empty, "emptyset varnothing empty nul"),
    (Token::Open(Bracket::Angle), "langle"),
    (Token::Close(Bracket::Angle), "rangle"),
    (Token::Open(Bracket::Set), "lbrace"),
    (Token::Close(Bracket::Set), "rbrace"),
    (Token::Open(Bracket::Square), "lbrack llbracket"),
    (Token::Close(Bracket::Square), "rbrack rrbracket"),
    (Token::Open(Bracket::Round), "lparen"),
    (Token::Close(Bracket::Round), "rparen"),
    (Token::Colon, "colon"),
    (Token::Dot, "ldotp cdotp"),
    (Token::Mid, "mid vert"),
    (Token::Assign, "coloneqq coloneq triangleq"),
];

pub(super) fn spellings(table: Table) -> impl Iterator<Item = (Token, &'static str)> {
    let row = |&(token, words): &(Token, &'static str)| words.split(' ').map(move |w| (token, w));
    table.iter().flat_map(row)
}

/// The token for a word in any letter case.
pub(super) fn word(table: Table, word: &str) -> Option<Token> {
    // Most names are a letter and an index, and need no search.
    if word.len() < 2 || !word.chars().all(char::is_alphabetic) {
        return None;
    }
    let (token, _) = spellings(table).find(|(_, known)| known.eq_ignore_ascii_case(word))?;
    Some(token)
}

/// The operator in a `word` such as `exists_` or `bigcup_`, if the `text` that starts with it goes
/// on with a subscript that no name could have.
pub(super) fn before_subscript<'a>(word: &'a str, text: &str) -> Option<(&'a str, Token)> {
    let operator = word.strip_suffix('_')?;
    let token = self::word(KEYWORDS, operator).or_else(|| self::word(SOFT_KEYWORDS, operator))?;
    let rest = &text[word.len()..];
    let script = rest
        .strip_prefix('{')
        .map(|rest| rest.split(['{', '}']).next());
    let relates = |script: &str| script.contains(" in ") || script.contains(['∈', '⊆', '\\']);
    match token {
        EXISTS if starts_with_order(rest.trim_start_matches('{')) => Some((operator, token)),
        BIG_UNION | UNION if relates(script??) => Some((operator, BIG_UNION)),
        BIG_INTERSECTION | INTERSECTION if relates(script??) => Some((operator, BIG_INTERSECTION)),
        _ => None,
    }
}

/// Whether `text` starts with a sign that compares numbers.
pub(super) fn starts_with_order(text: &str) -> bool {
    let signs = "< > = ≠ ≤ ≥ ⩽ ⩾ != \\le \\ge \\lt \\gt \\ne";
    let text = text.trim_start_matches([' ', '{']);
    signs.split(' ').any(|sign| text.starts_with(sign))
}

/// The longest operator of several characters that `text` starts with, and its length.
pub(super) fn compound(text: &str) -> Option<(Token, usize)> {
    let candidates: &[(&str, Token)] = match text.as_bytes().first()? {
        b'<' => &[
            ("<--->", Token::Iff),
            ("<-->", Token::Iff),
            ("<==>", Token::Iff),
            ("<->", Token::Iff),
            ("<=>", Token::Iff),
            ("<>", UNEQUAL),
            ("<=", AT_MOST),
        ],
        b'-' => &[("->", Token::Implies)],
        b'=' => &[
            ("==>", Token::Implies),
            ("=⇒", Token::Implies),
            ("=/=", UNEQUAL),
            ("=>", Token::Implies),
            ("==", EQUAL),
        ],
        b'!' => &[("!=", UNEQUAL)],
        b'/' => &[("/\\", Token::And), ("/=", UNEQUAL), ("/∈", NOT_IN)],
        b'\\' => &[("\\/", Token::Or), ("\\&", Token::And)],
        b'`' => &[("``", Token::Image)],
        b'\'' => &[("''", Token::Image)],
        0xC3 => &[("×ˢ", PRODUCT)],
        b'&' => &[("&&", Token::And)],
        b'|' => &[("|->", Token::MapsTo), ("||", Token::Or)],
        b':' => &[(":=", Token::Assign)],
        // Text from a PDF has long arrows in two parts, and a word processor turns `--` to a dash.
        0xE2 => &[
            ("⋃₀", BIG_UNION),
            ("⋂₀", BIG_INTERSECTION),
            ("⁻¹", Token::Postfix(Postfix::Inverse)),
            ("⇐⇒", Token::Iff),
            ("←→", Token::Iff),
            ("−→", Token::Implies),
            ("−>", Token::Implies),
            ("–>", Token::Implies),
            ("—>", Token::Implies),
        ],
        _ => &[],
    };
    let (spelling, token) = candidates.iter().find(|(s, _)| text.starts_with(s))?;
    Some((*token, spelling.len()))
}

/// The token that is one character.
pub(super) fn character(character: char) -> Option<Token> {
    Some(match character {
        '∀' => FORALL,
        '∃' => EXISTS,
        '∄' => Token::NotExists,
        '∈' | '∊' => IN,
        '∉' => NOT_IN,
        '∋' | '∍' => OWNS,
        '∌' => Token::Relation(Relation::MEMBER.reversed().negated()),
        '=' => EQUAL,
        '≠' => UNEQUAL,
        '¬' | '∼' | '￢' => Token::Not,
        '~' => Token::Unsettled(Unsettled::Tilde),
        '!' => Token::Unsettled(Unsettled::Bang),
        '&' | '∧' => Token::And,
        '∨' => Token::Or,
        '|' => Token::Bar,
        '∣' => Token::Mid,
        '→' | '⇒' | '⟶' | '⟹' => Token::Implies,
        '↔' | '⇔' | '⟷' | '⟺' | '≡' => Token::Iff,
        '⊤' => Token::Truth(true),
        '⊥' | '⟂' => Token::Truth(false),
        '⊆' | '⫅' => SUBSET,
        '⊈' => NOT_SUBSET,
        '⊇' | '⫆' => SUPERSET,
        '⊉' => NOT_SUPERSET,
        '⊊' | '⫋' => PROPER_SUBSET,
        '⊋' | '⫌' => PROPER_SUPERSET,
        '⊂' | '⊄' => VAGUE_SUBSET,
        '⊃' | '⊅' => VAGUE_SUPERSET,
        '∪' => UNION,
        '∩' => INTERSECTION,
        '∖' | '⧵' | '-' | '−' => DIFFERENCE,
        '×' | '⨯' | '✕' => PRODUCT,
        '△' | '∆' | '▵' => SYMMETRIC_DIFFERENCE,
        '∘' | '◦' | '○' => COMPOSITION,
        '↾' | '⨡' => RESTRICTION,
        '“' | '”' | '"' | '‟' => Token::Image,
        '↦' => Token::MapsTo,
        '⁺' => Token::Postfix(Postfix::Successor),
        '≤' | '⩽' | '≦' => AT_MOST,
        '≥' | '⩾' | '≧' => AT_LEAST,
        '≮' => NOT_LESS,
        '≯' => NOT_GREATER,
        '≰' => NOT_AT_MOST,
        '≱' => NOT_AT_LEAST,
        '≈' => AS_LARGE,
        '≉' => NOT_AS_LARGE,
        '≼' | '⪯' | '≾' | '≲' => EMBEDS,
        '⋠' => NOT_EMBEDS,
        '≽' | '⪰' | '≿' | '≳' => DOMINATES,
        '⋡' => NOT_DOMINATES,
        '≺' => SMALLER,
        '⊀' => NOT_SMALLER,
        '≻' => LARGER,
        '⊁' => NOT_LARGER,
        '<' => Token::Unsettled(Unsettled::Less),
        '>' => Token::Unsettled(Unsettled::Greater),
        '⋃' => BIG_UNION,
        '⋂' => BIG_INTERSECTION,
        '𝒫' | '𝓟' | '℘' | '𝔓' | 'ℙ' => POWER_SET,
        '∅' | '⌀' | 'Ø' => Token::Empty,
        '(' | '（' => Token::Open(Bracket::Round),
        ')' | '）' => Token::Close(Bracket::Round),
        '[' | '⦃' | '⟦' => Token::Open(Bracket::Square),
        ']' | '⦄' | '⟧' => Token::Close(Bracket::Square),
        '⟨' | '\u{3008}' => Token::Open(Bracket::Angle),
        '⟩' | '\u{3009}' => Token::Close(Bracket::Angle),
        ',' | '，' => Token::Comma,
        '.' => Token::Dot,
        ':' | '∶' | '：' => Token::Colon,
        ';' => Token::Semicolon,
        '≔' | '≝' | '≜' => Token::Assign,
        _ => return None,
    })
}

/// What to write in the place of a word that people try, and that is none of the language.
pub(super) fn instead_of(word: &str) -> Option<&'static str> {
    Some(match word.to_lowercase().as_str() {
        "theorem" | "lemma" | "example" | "axiom" | "goal" => {
            "give the statement alone, with a quantifier for each of its parameters"
        }
        "if" | "then" | "only" => "write `φ implies ψ` or `φ iff ψ`",
        "is" => {
            "write `x ∈ y`, `x = y` or `Fun(f)`; \"transitive\" is `Trans(x)` for a set, and `R ∘ R ⊆ R` for a relation"
        }
        "ε" | "ϵ" | "є" => "write `x in y` or `x ∈ y`, and `x = y`",
        "include" | "import" => "write `include \"file.hk\";` before the sentence",
        "xor" => "write `not (φ iff ψ)`",
        _ => return None,
    })
}

/// Each Greek letter, followed by its LaTeX command. `fii` is the paper's.
const GREEK: &str = "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta \
    ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi \
    φfii χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell";

/// The Greek letters, each with the name of its LaTeX command.
pub(crate) fn greek_letters() -> impl Iterator<Item = (char, &'static str)> {
    GREEK.split(' ').filter_map(|entry| {
        let mut characters = entry.chars();
        Some((characters.next()?, characters.as_str()))
    })
}
