//! Every switch and tuning constant of the solver, in one table.
//!
//! No value makes a verdict wrong, since the verifier checks each. Any other value than the default
//! can change a certificate's bytes, and which sentences are in reach.

use std::ops::RangeInclusive;

/// A solver option that does not exist, or a value that it does not take.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct OptionError(String);

macro_rules! options {
    (
        switches { $($(#[doc = $switch_help:literal])+ $switch:ident,)* }
        numbers { $($(#[doc = $help:literal])+ $name:ident: $type:ty = $default:expr, $range:expr;)* }
    ) => {
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Options {
            $($(#[doc = $switch_help])+ pub $switch: bool,)*
            $($(#[doc = $help])+ pub $name: $type,)*
        }

        impl Options {
            pub const DEFAULT: Options = Options { $($switch: true,)* $($name: $default,)* };

            /// Each option's name, value and help. A switch is `on` or `off`.
            pub fn list(&self) -> Vec<(&'static str, String, &'static str)> {
                let position = |on| String::from(if on { "on" } else { "off" });
                vec![
                    $((stringify!($switch), position(self.$switch), concat!($($switch_help),+).trim()),)*
                    $((stringify!($name), self.$name.to_string(), concat!($($help),+).trim()),)*
                ]
            }

            fn assign(&mut self, name: &str, value: &str) -> Result<(), String> {
                match name {
                    $(stringify!($switch) => self.$switch = switch(value)?,)*
                    $(stringify!($name) => self.$name = number(value, $range)? as $type,)*
                    _ => return Err("does not exist".into()),
                }
                Ok(())
            }
        }
    };
}

/// What a deductive search holds to be dear.
#[derive(Clone, Copy)]
pub struct Temper {
    /// The moves that a quantifier or a law makes before they get dearer.
    pub fresh_moves: u32,
    /// What each doubling of them then adds to their cost.
    pub fatigue: u32,
    /// What an induction hypothesis costs more, as every member of every witness has one.
    pub induction: u32,
    /// Whether the witness of a promise inside a promise is no deeper than that of the outer one.
    pub is_flat: bool,
}

/// Each proves some theorems that the others do not.
#[rustfmt::skip]
pub const TEMPERS: [Temper; 3] = [
    Temper { fresh_moves: 2, fatigue: 3, induction: 4, is_flat: true },
    Temper { fresh_moves: 1, fatigue: 0, induction: 0, is_flat: false },
    Temper { fresh_moves: 4, fatigue: 2, induction: 0, is_flat: true },
];

/// Large enough for any experiment, and small enough that no product of options overflows.
const MOST: u64 = 1 << 24;

options! {
    switches {
        /// The search that names witnesses and adds instances. It finds proofs by logic.
        logical,
        /// The search that adds lemmas only. It finds proofs by cases on members.
        structural,
        /// Name the witnesses of an ∃ (Skolemisation), and do not evaluate it.
        witnesses,
        /// Instantiate a broken ∀ at its counterexample (model-based instantiation).
        instances,
        /// Try a broken ∀ at its own parameters, as in Russell's paradox.
        own_nodes,
        /// Instantiate a ∀ at once at the parameters that were its counterexamples elsewhere.
        habits,
        /// Build a defined set member by member: k + 1 cases in place of 2^k.
        definitions,
        /// Equate two sets with one definition without unfolding it.
        uniqueness,
        /// Compare small sets with fixed nodes, and not with each other.
        landmarks,
        /// Refute "n different sets have φ" by the pigeonhole principle.
        counting,
        /// Answer a question by an earlier lemma that matches, without a search.
        recall,
        /// Simplify a sentence that is not decided at once (certified preprocessing).
        rewriting,
        /// Use the rules of format 2: images of sets, and least witnesses.
        format_2,
        /// The search that matches a ∀ against the known facts (E-matching).
        deductive,
        /// Let that search take witnesses to be least, which is ∈-induction.
        induction,
        /// Give it the law that ordinals are comparable, if the sentence speaks of transitive sets.
        ordinals,
        /// Give it the laws of unions: of a subfamily, and of a set with a largest member.
        unions,
        /// Give deep constants, and the levels of towers, variables of their own.
        naming,
        /// Split on the atoms of recent conflicts first (VMTF).
        vmtf,
    }
    numbers {
        /// The steps of the first turn of a search. Most questions end within it.
        first_turn: u64 = 20_000, 4..=MOST;
        /// More steps for each part of a formula, so that a turn can at least read it.
        steps_per_part: u64 = 32, 0..=1024;
        /// How many times as long the logical search's turn is, as it wins more often.
        logical_share: u64 = 3, 1..=1024;
        /// The steps between two looks at the limits: about a millisecond.
        poll_gap: u64 = 512, 1..=MOST;
        /// The steps before the first report of statistics, so that easy sentences pay for none.
        first_report: u64 = 2_000, 1..=MOST;
        /// The steps on the sentence as it is written, before it is simplified. Its own proof is shorter.
        plain_steps: u64 = 4_000, 0..=MOST;
        /// More such steps for each part of its formulas.
        plain_steps_per_part: u64 = 8, 0..=1024;
        /// The steps of an attempt in the first round after that.
        first_attempt: u64 = 10_000, 1..=MOST;
        /// How many times as many go to the more promising of the written and the simplified sentence.
        major_share: u64 = 12, 1..=1024;
        /// The simplified sentence is the more promising if it saves so many quantifiers.
        telling_gain: usize = 1, 0..=MOST;
        /// It is that too if its quantifiers alternate so often, since long turns then multiply.
        many_alternations: u32 = 6, 0..=MOST;
        /// The quarters by which an attempt's steps grow in each round.
        growth: u64 = 3, 1..=64;
        /// Above this k cases on members are hopeless, and deduction's steps grow as fast as those.
        hopeless_k: usize = 16, 0..=MOST;
        /// From this k on deduction starts with a large share of the steps. Below it, it wins soon or never.
        large_k: usize = 4, 0..=MOST;
        /// The steps in which deduction may replace a proof that needs the bound k by one that does not.
        brief_attempt: u64 = 1_000, 0..=MOST;
        /// With more formulas that is not tried, as rewriting them costs more than the proof did.
        brief_formulas: usize = 100, 0..=MOST;
        /// Deduction takes no step of a higher price. Beyond it, the claims are evaluated.
        dearest_step: u32 = 16, 0..=1024;
        /// How many levels of nesting a guess is worth.
        guess_cost: u32 = 3, 0..=1024;
        /// How many deductive searches take turns, each with another temper.
        tempers: usize = TEMPERS.len(), 1..=TEMPERS.len() as u64;
        /// The steps of the first turn of each. Most proofs that it finds at all take fewer.
        first_deduction: u64 = 3_000, 4..=MOST;
        /// A match is given up when its guesses cost more.
        dearest_guess: u32 = 5, 0..=1024;
        /// How many blocks deep matching looks into a claim that the branch leaves open.
        look_through: u32 = 3, 0..=64;
        /// An induction hypothesis is matched on at most so many later variables.
        free_entries: usize = 2, 0..=MOST;
        /// The parts of a block that are searched for patterns.
        pattern_parts: usize = 256, 1..=MOST;
        /// The tries to match one claim.
        matching_tries: usize = 20_000, 1..=MOST;
        /// The first turn in the attempt on the simplified sentence, where both searches have equal turns.
        short_turn: u64 = 300, 4..=MOST;
        /// The most questions that the rewriting asks, as its rules can multiply formulas.
        rewrites: usize = 200_000, 0..=MOST;
        /// The most sets that are tried for a list whose entries may be proper classes.
        most_listings: usize = 4, 1..=1024;
        /// A constant of at least this rank gets a variable. A lower one is quickly unfolded.
        deep_term: u32 = 5, 1..=MOST;
        /// The most such constants, as each is a further parameter of the formulas that have it.
        most_constants: usize = 8, 0..=64;
        /// From this height on, each level of a tower gets a variable.
        high_tower: u32 = 8, 1..=MOST;
        /// Up to this k a set is shown to have a largest member, which takes k³ facts.
        longest_chain: usize = 16, 0..=64;
        /// How many times the cost of its body a block is taken to cost.
        block_cost: u32 = 3, 1..=1024;
        /// Connectives that cost more are remembered, as a shared formula can be a huge tree.
        remember_above: u32 = 64, 0..=1024;
        /// How many of a block's lemmas are matched before it is searched.
        lemmas_tried: usize = 64, 0..=MOST;
        /// The tries to match one lemma. Symmetric premises can fail in factorially many ways.
        match_tries: usize = 64, 1..=MOST;
        /// More such tries for each variable of the lemma.
        match_tries_per_variable: usize = 8, 0..=MOST;
        /// The conflicts between two restarts, at first.
        restart_gap: u64 = 100, 1..=MOST;
        /// From this many conflicts on, that gap grows with them, which keeps a search finite.
        restart_growth: u64 = 4096, 1..=MOST;
        /// The learned steps kept before half are forgotten, at first.
        learned_limit: usize = 2000, 8..=MOST;
        /// Learned steps of at most this LBD are never forgotten.
        lasting_lbd: u32 = 3, 0..=MOST;
        /// How far back a learned fact is traced to show that the others imply it.
        minimise_depth: u32 = 8, 0..=256;
        /// Wider claims are not compared modulo equality, as each merge would read all their nodes.
        widest_congruent: usize = 8, 0..=MOST;
        /// Below this depth a chain of outer singletons gets nodes in bulk, to save restarts.
        short_chain: usize = 8, 0..=MOST;
        /// Above this rank witnesses are named at once, as a completion for each level is quadratic.
        very_deep: u32 = 64, 0..=MOST;
        /// Claims that cost more than so many times a broken one wait, as its repair changes the sets.
        cost_window: u32 = 3, 1..=MOST;
        /// The instances and differences of one search, ever. With lemmas alone it is finite.
        allowance: usize = 1 << 20, 1..=MOST;
        /// A claim that is broken more often gets lemmas beside its instances.
        instances_alone: usize = 2, 0..=MOST;
        /// A counterexample that takes more sets to build makes a poor instance.
        longest_recipe: usize = 256, 0..=MOST;
        /// Up to this many variables, a counterexample is tried without its generic members.
        widest_loose_witness: usize = 4, 0..=MOST;
        /// The habits kept for one block. Each costs an instance for every claim on it.
        habits_kept: usize = 4, 0..=MOST;
        /// The landmarks of one search. Each is part of every branch.
        most_landmarks: usize = 64, 0..=MOST;
        /// The conjuncts that are searched for definitions. A shared formula has very many.
        definition_conjuncts: usize = 64, 1..=MOST;
        /// The conjuncts that are searched for a count, which has one for each pair of sets.
        counting_conjuncts: usize = 4096, 1..=MOST;
        /// How many variables of a block may come before those that it counts with.
        most_context: u32 = 3, 0..=MOST;
        /// For a smaller count, cases are quick enough.
        least_count: usize = 5, 2..=MOST;
        /// The largest count, since the proof for n sets has about n⁴ facts.
        greatest_count: usize = 40, 2..=MOST;
        /// An example with taller towers of braces is of no use to a reader.
        tallest_example: usize = 1 << 22, 1..=MOST;
        /// Up to this many nodes, each generic set of an example is shrunk on its own.
        shrunk_example: usize = 48, 0..=MOST;
    }
}

impl Options {
    /// The same options, but for a search on the sentence as it is written only.
    pub fn as_written(&self) -> Options {
        Options {
            rewriting: false,
            ..self.clone()
        }
    }

    /// Changes one option, or none if that fails.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), OptionError> {
        let mut changed = self.clone();
        let fault = match changed.assign(&name.replace('-', "_"), value) {
            Ok(()) if changed.logical || changed.structural => {
                *self = changed;
                return Ok(());
            }
            Ok(()) => "would switch off the only search that is left".into(),
            Err(fault) => fault,
        };
        Err(OptionError(format!("the solver option {name:?} {fault}")))
    }
}

fn switch(value: &str) -> Result<bool, String> {
    match value {
        "on" | "true" | "1" => Ok(true),
        "off" | "false" | "0" => Ok(false),
        _ => Err("is on or off".into()),
    }
}

fn number(value: &str, range: RangeInclusive<u64>) -> Result<u64, String> {
    let number = value.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("takes a number from {} to {}", range.start(), range.end()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_is_in_its_range_and_reads_back() {
        let mut options = Options::DEFAULT;
        for (name, value, _) in Options::DEFAULT.list() {
            options.set(name, &value).unwrap();
        }
        assert_eq!(options, Options::DEFAULT);
    }

    #[test]
    fn a_refused_setting_changes_nothing() {
        let mut options = Options::DEFAULT;
        options.set("logical", "off").unwrap();
        options.set("restart-gap", "7").unwrap();
        let before = options.clone();
        assert!(!before.logical && before.restart_gap == 7);
        for (name, value, fault) in [
            ("structural", "off", "only search"),
            ("restart_gap", "0", "from 1 to"),
            ("vmtf", "7", "on or off"),
            ("luck", "on", "does not exist"),
        ] {
            let error = options.set(name, value).unwrap_err().to_string();
            assert!(error.contains(fault), "{error}");
            assert_eq!(options, before);
        }
    }
}
