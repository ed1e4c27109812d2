//! The idea of a proof in a few words: the sets that it chooses, and the cases that it makes.

use super::section::{Choice, LineKind, Section};
use super::sections::Sections;
use super::telling::Telling;
use hered_certs::FormulaId;
use serde::Serialize;

/// The sections that are searched, nearest to the verdict first.
const SECTIONS: usize = 6;

const MOST_CLAIMS: usize = 3;
const MOST_VALUES: usize = 4;
const MOST_CASES: usize = 4;

#[derive(Default, Serialize)]
pub(super) struct Idea {
    /// For the outermost quantifiers, the sets that are put for them.
    #[serde(rename = "idea")]
    pub choices: Vec<String>,
    /// What the first section with cases splits on.
    pub cases: Option<String>,
}

impl Idea {
    pub fn of(telling: Telling) -> Idea {
        let (mut idea, mut found) = (Idea::default(), Vec::<(FormulaId, String)>::new());
        for section in Sections::all(telling, false).take(SECTIONS) {
            let place = match section.step == telling.tables.root() {
                true => String::new(),
                false => format!(", in lemma {}", section.step.0),
            };
            idea.cases = idea.cases.or_else(|| Some(cases(&section)? + &place));
            for choice in &section.choices {
                let id = telling.tables.formula_of(choice.claim);
                let Some(id) = id.filter(|id| found.iter().all(|it| it.0 != *id)) else {
                    continue;
                };
                let same = section.choices.iter().filter(|it| it.claim == choice.claim);
                let words = describe(telling, &Vec::from_iter(same));
                found.extend(words.map(|words| (id, words + &place)));
            }
        }
        // The table has the parts of a formula before it.
        found.sort_by_key(|it| std::cmp::Reverse(it.0));
        // Beside a witness or a counterexample, what else is put in is detail.
        if found.iter().any(|it| it.1.starts_with("the ")) {
            found.retain(|it| it.1.starts_with("the "));
        }
        idea.choices = found.into_iter().take(MOST_CLAIMS).map(|it| it.1).collect();
        idea
    }

    /// Each piece with its title, which is empty where it goes on from the one before.
    pub fn rows(self) -> Vec<(&'static str, String)> {
        let titles = std::iter::once("idea").chain(std::iter::repeat(""));
        let cases = self.cases.map(|cases| ("cases", cases));
        titles.zip(self.choices).chain(cases).collect()
    }
}

/// The choices for one claim, if they are more than putting in the sets at hand.
fn describe(telling: Telling, choices: &[&Choice]) -> Option<String> {
    let Choice { claim, formula, .. } = choices[0];
    let is_sentence = telling.tables.atom(*claim).nodes.is_empty();
    let is_named = choices[0].values.first()?.0.is_some();
    let is_witness = is_named && !claim.holds();
    // Deep in a proof, or for the entries of a pair, putting in sets that are at hand is no idea.
    let is_outermost =
        is_sentence || is_witness && choices[0].is_outermost && choices[0].values.len() == 1;
    if !(is_outermost || choices.iter().any(|it| it.builds)) {
        return None;
    }
    let (mut values, mut generic) = (Vec::new(), Vec::new());
    for choice in choices {
        let value = |(name, term): &(Option<String>, String)| match name {
            Some(name) if name != term || choice.values.len() > 1 => format!("{name} := {term}"),
            _ => term.clone(),
        };
        let tuple = Vec::from_iter(choice.values.iter().map(value)).join(", ");
        values.extend((!values.contains(&tuple)).then_some(tuple));
        for name in &choice.generic {
            generic.extend((!generic.contains(name)).then(|| name.clone()));
        }
    }
    let is_counterexample = is_named && !telling.summary.verdict && claim.holds();
    let between = if is_witness || is_counterexample {
        " or "
    } else {
        " and at "
    };
    let mut values = listed(values, MOST_VALUES, between);
    if !generic.is_empty() {
        values += &format!(", with {} generic", generic.join(", "));
    }
    Some(match (is_witness, is_counterexample, is_sentence) {
        (true, _, true) => format!("the witness {values}"),
        (true, _, false) => format!("the witness {values} for {formula}"),
        (_, true, true) => format!("the counterexample {values}"),
        (_, true, false) => format!("the counterexample {values} to {formula}"),
        _ if claim.holds() => format!("use {formula} at {values}"),
        _ => format!("show {formula} by {values}"),
    })
}

fn cases(section: &Section) -> Option<String> {
    let outermost = section
        .told()
        .filter(|it| it.kind == LineKind::Case && it.level == 0);
    let facts = outermost.filter_map(|line| line.text.strip_prefix("Case "));
    let facts = Vec::from_iter(facts.take(MOST_CASES + 1).map(String::from));
    (!facts.is_empty()).then(|| format!("whether {}", listed(facts, MOST_CASES, ", whether ")))
}

fn listed(mut items: Vec<String>, most: usize, between: &str) -> String {
    let more = if items.len() > most { ", …" } else { "" };
    items.truncate(most);
    items.join(between) + more
}
