//! Words of English that are unlikely to be meant as variables.

use crate::syntax::near_miss;

/// Words that change a quantifier's meaning, or end its variables, in prose.
const PROSE: &str = "there is are if no non neg lnot unique exactly most distinct nonempty elem \
    element of from where with st have holds";

/// Whether a word is more likely meant for something else than for an unused variable.
pub(super) fn is_prose(word: &str) -> bool {
    let is_listed = || PROSE.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    let is_word = word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    // Coq's `exists2` has two bodies.
    word == "exists2" || (is_word && (is_listed() || quantifier_near(word).is_some()))
}

pub(super) fn quantifier_near(word: &str) -> Option<&'static str> {
    near_miss(word, ["forall", "exists"])
}
