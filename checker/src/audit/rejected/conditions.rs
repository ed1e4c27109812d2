//! The condition of each rule in a sentence. `spec/rules.md` has them in full.

use hered_certs::v2::Rule;

pub(super) fn of(rule: &Rule) -> &'static str {
    match rule {
        Rule::Conjunct { .. } => {
            "a true ∧, false ∨ or false →, then the opposite of what it says of the part"
        }
        Rule::Disjuncts => {
            "a false ∧, true ∨ or true →, then for each part the fact that rules it out"
        }
        Rule::Biconditional => "a fact on a ↔, then one on each side, against the truth table",
        Rule::Instance { .. } => {
            "a true ∀ or false ∃, then its body with the other value at the rule's nodes"
        }
        Rule::Witness => "a true ∃ or false ∀, then its body with the other value at its witness",
        Rule::Unlisted { .. } => {
            "v ⊈ L, then for its witness w either w ∉ v, or w = u for some u in L"
        }
        Rule::Difference => "u ≠ v, then that its witness is in both u and v, or in neither",
        Rule::Set => {
            "one fact against what a node of origin Set(L) is: u ∉ c for some u in L, or c ⊈ L"
        }
        Rule::Opposite => {
            "the first fact is u ≠ u, or its opposite is among the facts, up to equal nodes"
        }
        Rule::Cycle { .. } => {
            "each of the rule's nodes is a member of the next, and the last of the first"
        }
        Rule::Stray { .. } => "v ⊆ L, yet the rule's node is in v and differs from each node of L",
        Rule::Full => "v ⊈ L, yet the nodes of L are in v and differ pairwise",
        Rule::Extensional => {
            "u ⊆ L and v ⊆ M, each listed node is in both or in neither, and yet u ≠ v"
        }
        Rule::Split { .. } => {
            "each case in turn lacks at most one fact, whose opposite is then gained; the last lacks none"
        }
        Rule::Reuse { .. } => {
            "the facts are those of an earlier step about arbitrary nodes, in order, under the map"
        }
        Rule::Generic { .. } => {
            "the facts are the untainted ones of the premise, and each of its others is granted"
        }
        Rule::Least { .. } => {
            "a true ∃ or false ∀, then that the rule's tuple is below its witness, and is a witness too"
        }
        Rule::Image => {
            "the image's block has a witness at x, x is in the domain, yet that witness is not in the image"
        }
        Rule::Source { .. } => {
            "y is in the image, yet its source is not in the domain, has no witness, or has another than y"
        }
    }
}
