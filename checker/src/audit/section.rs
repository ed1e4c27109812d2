//! The proof of one step as numbered lines, and the walk through the lemmas that it cites.

use super::cast::Cast;
use super::narration::narrate;
use super::outline::outline;
use super::pictures::Mark;
use super::tables::Tables;
use hered_certs::{FormulaId, Node, StepId};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use std::collections::{BTreeSet, VecDeque};

/// Shows that the facts of a step cannot all hold. It has its own names and line numbers.
#[derive(Serialize)]
pub(super) struct Section {
    pub step: StepId,
    pub lines: Vec<Line>,
}

#[derive(Serialize)]
pub(super) struct Line {
    /// From 1.
    pub number: usize,
    /// The cases that are open around it. A case's own line is outside that case.
    pub level: usize,
    pub kind: LineKind,
    pub text: String,
    pub reason: String,
    /// The lines that it follows from.
    pub from: Vec<usize>,
    pub axiom: Option<String>,
    pub lemma: Option<StepId>,
    /// The step of the certificate that it belongs to, and that step's rule.
    pub step: StepId,
    pub rule: &'static str,
    /// What it adds to the picture of the structure.
    #[serde(skip)]
    pub marks: Vec<Mark>,
    /// The formula of the claim that it states.
    #[serde(skip)]
    pub formula: Option<FormulaId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum LineKind {
    /// An assumption of the section.
    Given,
    /// Introduces sets.
    Let,
    Case,
    Fact,
    Contradiction,
}

impl Line {
    /// The reason with the lines that it cites.
    pub fn justification(&self) -> String {
        let from = Vec::from_iter(self.from.iter().map(usize::to_string)).join(", ");
        match (self.reason.as_str(), from.as_str()) {
            (reason, "") => reason.into(),
            ("", from) => format!("from {from}"),
            (reason, from) => format!("{reason} ({from})"),
        }
    }
}

/// What the section of each lemma calls the nodes of its facts.
#[derive(Default)]
pub(super) struct Parameters(FxHashMap<StepId, Vec<(Node, String)>>);

impl Parameters {
    pub fn of(&mut self, tables: &Tables, lemma: StepId) -> &[(Node, String)] {
        self.0.entry(lemma).or_insert_with(|| {
            let cast = Cast::new(tables, &outline(tables, lemma));
            let mut seen = FxHashSet::default();
            (tables.nodes_of(&tables.step(lemma).facts))
                .filter(|&node| seen.insert(cast.role(node)) && cast.has_name(node))
                .map(|node| (node, cast.term(node).to_owned()))
                .collect()
        })
    }
}

/// The section of a step, then those of its lemmas, nearest first. Each comes once, cut to the
/// depth that is left where it is first cited.
pub(super) struct Sections<'a> {
    tables: &'a Tables,
    parameters: Parameters,
    due: VecDeque<(StepId, usize)>,
    /// The lemmas that are due or told.
    reached: FxHashSet<StepId>,
    formulas: BTreeSet<FormulaId>,
    /// The lemmas that were cited with no depth left.
    cut_lemmas: Vec<StepId>,
    cut_lines: bool,
}

impl Sections<'_> {
    pub fn new(tables: &Tables, step: StepId, depth: usize) -> Sections<'_> {
        Sections {
            tables,
            parameters: Parameters::default(),
            due: (depth > 0).then_some((step, depth)).into_iter().collect(),
            reached: FxHashSet::default(),
            formulas: BTreeSet::new(),
            cut_lemmas: Vec::new(),
            cut_lines: depth == 0,
        }
    }

    /// Whether the depth has left nothing out, once all sections are taken.
    pub fn is_complete(&self) -> bool {
        !self.cut_lines && self.cut_lemmas.iter().all(|it| self.reached.contains(it))
    }

    /// The abbreviations in the sections so far, outermost first.
    pub fn abbreviations(&self) -> Vec<FormulaId> {
        self.tables.claims.abbreviations(self.formulas.clone())
    }
}

impl Iterator for Sections<'_> {
    type Item = Section;

    fn next(&mut self) -> Option<Section> {
        let (step, depth) = self.due.pop_front()?;
        let mut lines = narrate(self.tables, step, &mut self.parameters);
        self.cut_lines |= lines.iter().any(|line| line.level >= depth);
        lines.retain(|line| line.level < depth);
        for line in &lines {
            self.formulas.extend(line.formula);
            let left = depth - line.level - 1;
            self.cut_lemmas.extend(line.lemma.filter(|_| left == 0));
            let lemma = (line.lemma).filter(|&lemma| left > 0 && self.reached.insert(lemma));
            self.due.extend(lemma.map(|lemma| (lemma, left)));
        }
        Some(Section { step, lines })
    }
}
