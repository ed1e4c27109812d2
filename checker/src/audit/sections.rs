//! The walk through a step's section and those of the lemmas that it cites.

use super::cast::Repertoire;
use super::claims::called_in;
use super::condense::{Script, condense};
use super::errands::Errands;
use super::narration::narrate;
use super::outline::Outliner;
use super::section::Section;
use super::telling::Telling;
use hered_certs::{FormulaId, StepId};
use rustc_hash::FxHashSet;
use std::collections::{BTreeSet, VecDeque};
use std::thread::Scope;

/// The sections that go to another thread at once, which saves waking it for each.
const BATCH: usize = 64;

/// How much of a proof is told.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub step: StepId,
    /// The levels of cases and lemmas.
    pub depth: usize,
    /// Whether the routine lines are told.
    pub detail: bool,
}

/// The section of a step, then those of its lemmas, nearest first. Each comes once, cut to the
/// depth that is left where it is first cited.
pub(super) struct Sections<'a> {
    telling: Telling<'a>,
    /// Makes the scripts of the first `ordered` sections that are due, so many at a time.
    planner: Errands<'a, Vec<StepId>, Vec<Script>>,
    batch: usize,
    ordered: usize,
    scripts: VecDeque<Script>,
    repertoire: Repertoire<'a>,
    /// For the sections from here on.
    pub detail: bool,
    due: VecDeque<(StepId, usize)>,
    /// The lemmas that are due or told.
    reached: FxHashSet<StepId>,
    /// The abbreviations in the lines so far.
    called: BTreeSet<FormulaId>,
    /// The lemmas that were cited with no depth left.
    cut_lemmas: Vec<StepId>,
    cut_lines: bool,
}

impl<'a> Sections<'a> {
    pub fn new(telling: Telling<'a>, extent: Extent) -> Sections<'a> {
        let Extent {
            step,
            depth,
            detail,
        } = extent;
        Sections {
            telling,
            planner: planner(telling, None),
            batch: 1,
            ordered: 0,
            scripts: VecDeque::new(),
            repertoire: Repertoire::new(telling),
            detail,
            due: (depth > 0).then_some((step, depth)).into_iter().collect(),
            reached: FxHashSet::default(),
            called: BTreeSet::new(),
            cut_lemmas: Vec::new(),
            cut_lines: depth == 0,
        }
    }

    /// All of the proof.
    pub fn all(telling: Telling<'a>, detail: bool) -> Sections<'a> {
        let (step, depth) = (telling.tables.root(), usize::MAX);
        Sections::new(
            telling,
            Extent {
                step,
                depth,
                detail,
            },
        )
    }

    /// Lets another thread make the scripts ahead of their turn.
    pub fn with_help(mut self, scope: &'a Scope<'a, '_>) -> Sections<'a> {
        (self.planner, self.batch) = (planner(self.telling, Some(scope)), BATCH);
        self
    }

    /// The script of the first section that is due.
    fn next_script(&mut self) -> Option<Script> {
        while self.ordered < self.due.len().min(4 * self.batch - 3)
            && (self.scripts.is_empty() || self.ordered + self.batch <= self.due.len())
        {
            let steps = Vec::from_iter(
                self.due
                    .range(self.ordered..)
                    .take(self.batch)
                    .map(|it| it.0),
            );
            self.ordered += steps.len();
            self.planner.give(steps);
        }
        self.ordered = self.ordered.checked_sub(1)?;
        if self.scripts.is_empty() {
            self.scripts = self.planner.take().into();
        }
        self.scripts.pop_front()
    }

    /// Whether the depth has left nothing out, once all sections are taken.
    pub fn is_complete(&self) -> bool {
        !self.cut_lines && self.cut_lemmas.iter().all(|it| self.reached.contains(it))
    }

    /// The definitions that the sections so far and a further text need, outermost first.
    pub fn abbreviations(&self, text: &str) -> impl Iterator<Item = (FormulaId, String)> + use<'a> {
        let (pen, mut due) = (self.telling.pen(), self.called.clone());
        due.extend(called_in(text));
        std::iter::from_fn(move || {
            let id = due.pop_last()?;
            let definition = pen.definition(id);
            due.extend(called_in(&definition).filter(|&inner| inner != id));
            Some((id, definition))
        })
    }
}

fn planner<'a>(
    telling: Telling<'a>,
    scope: Option<&'a Scope<'a, '_>>,
) -> Errands<'a, Vec<StepId>, Vec<Script>> {
    Errands::new(scope, move || {
        let mut outliner = Outliner::new(telling.tables);
        move |steps: Vec<StepId>| {
            Vec::from_iter(
                steps
                    .into_iter()
                    .map(|step| condense(telling, outliner.outline(step))),
            )
        }
    })
}

impl Iterator for Sections<'_> {
    type Item = Section;

    fn next(&mut self) -> Option<Section> {
        let script = self.next_script()?;
        let (step, depth) = self.due.pop_front()?;
        let mut section = narrate(
            self.telling,
            step,
            &script,
            self.detail,
            &mut self.repertoire,
        );
        self.cut_lines |= section.told().any(|line| line.level >= depth);
        section.depth = depth;
        for line in section.told() {
            let why = line.why(self.detail);
            (self.called).extend(called_in(&line.text).chain(called_in(&why.text)));
            let left = depth - line.level - 1;
            self.cut_lemmas.extend(why.lemma.filter(|_| left == 0));
            let lemma = (why.lemma).filter(|&lemma| left > 0 && self.reached.insert(lemma));
            self.due.extend(lemma.map(|lemma| (lemma, left)));
        }
        Some(section)
    }
}
