//! The telling for other programs.

use super::idea::Idea;
use super::section::{Line, LineKind, Section};
use super::sections::{Extent, Sections};
use super::summary::Summary;
use super::telling::{Telling, Voice};
use hered_certs::StepId;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Report<'a> {
    #[serde(flatten)]
    summary: &'a Summary,
    /// Every step, in the core language.
    #[serde(flatten)]
    plain: Proof<u32>,
    folded: Folded,
}

/// What a person is told.
#[derive(Serialize)]
struct Folded {
    sentence: String,
    #[serde(flatten)]
    idea: Idea,
    #[serde(flatten)]
    proof: Proof<String>,
}

/// `N` is the number of a line.
#[derive(Serialize)]
struct Proof<N> {
    /// Whether the depth has left nothing out.
    complete: bool,
    sections: Vec<Part<N>>,
    abbreviations: Vec<String>,
}

#[derive(Serialize)]
struct Part<N> {
    step: StepId,
    lines: Vec<Row<N>>,
}

#[derive(Serialize)]
struct Row<N> {
    number: N,
    level: usize,
    kind: LineKind,
    text: String,
    reason: String,
    from: Vec<N>,
    axiom: Option<String>,
    lemma: Option<StepId>,
    step: StepId,
    rule: &'static str,
}

impl Report<'_> {
    pub fn new(telling: Telling, extent: Extent) -> Report {
        let voice = &Voice::plain(telling.tables);
        let sentence = telling.sentence();
        Report {
            summary: telling.summary,
            plain: proof(Telling { voice, ..telling }, extent, "", |it| {
                it.number.line
            }),
            folded: Folded {
                idea: Idea::of(telling),
                proof: proof(telling, extent, &sentence, |it| it.number.to_string()),
                sentence,
            },
        }
    }
}

fn proof<N>(telling: Telling, extent: Extent, sentence: &str, number: fn(&Line) -> N) -> Proof<N> {
    let row = |section: &Section, line: &Line| {
        let why = line.why(extent.detail);
        Row {
            number: number(line),
            level: line.level,
            kind: line.kind,
            text: line.text.clone(),
            reason: why.text.clone(),
            from: section.cited(why).map(number).collect(),
            axiom: why.axiom.map(|axiom| axiom.to_string()),
            lemma: why.lemma,
            step: line.step,
            rule: telling.tables.step(line.step).rule.name(),
        }
    };
    let part = |section: Section| Part {
        step: section.step,
        lines: section.told().map(|line| row(&section, line)).collect(),
    };
    let mut walk = Sections::new(telling, extent);
    Proof {
        sections: walk.by_ref().map(part).collect(),
        complete: walk.is_complete(),
        abbreviations: Vec::from_iter(walk.abbreviations(sentence).map(|it| it.1)),
    }
}
