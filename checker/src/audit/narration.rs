//! Words the moves of a script.

use super::cast::Repertoire;
use super::condense::{Beat, Script, Use};
use super::moves::{Kind, Move};
use super::reasons::{digest, reason, variables};
use super::routine::{Look, NOTATION, Routine};
use super::rules::{Act, traits};
use super::section::{Choice, LineKind, Lines, Section, Why};
use super::stage::{MOST_DRAWN, Stage};
use super::tables::{Role, Tables};
use super::telling::Telling;
use crate::export::{Place, unmarked};
use hered_certs::v2::Origin;
use hered_certs::{Fact, Node, StepId};
use smallvec::SmallVec;

/// Suppositions share a line until it has this many characters.
const SUPPOSITIONS: usize = 60;

/// The most choices that are kept of a section.
const MOST_CHOICES: usize = 24;

type Nodes = SmallVec<[Node; 16]>;

pub(super) fn narrate<'a>(
    telling: Telling<'a>,
    step: StepId,
    script: &Script,
    detail: bool,
    repertoire: &mut Repertoire<'a>,
) -> Section {
    let mut narrator = Narrator {
        tables: telling.tables,
        routine: telling.voice.routine.as_ref(),
        script,
        stage: Stage::new(repertoire.cast(script), &script.moves),
        repertoire,
        detail,
        choices: Vec::new(),
    };
    let mut start = narrator.suppose();
    for beat in &script.beats[start..] {
        narrator.beat(&script.moves[start..beat.index], beat);
        start = beat.index + 1;
    }
    Section {
        step,
        lines: narrator.stage.lines,
        marks: narrator.stage.marks,
        choices: narrator.choices,
        depth: usize::MAX,
        detail,
    }
}

struct Narrator<'a, 'b> {
    tables: &'a Tables,
    routine: Option<&'a Routine>,
    script: &'b Script,
    repertoire: &'b mut Repertoire<'a>,
    stage: Stage<'a>,
    /// Whether the routine lines are told. If not, most of them need no words.
    detail: bool,
    choices: Vec<Choice>,
}

impl Narrator<'_, '_> {
    /// Tells the facts of the section's step, and gives their number.
    fn suppose(&mut self) -> usize {
        let givens = Vec::from_iter(self.script.moves.iter().map_while(|it| match it.kind {
            Kind::Given(fact) => Some(fact),
            _ => None,
        }));
        let stage = &mut self.stage;
        stage.introduce(&Vec::from_iter(self.tables.nodes_of(&givens)));
        let is_list = self.routine.is_some() && givens.len() > 1;
        let (mut text, mut said) = (String::new(), givens.clone());
        if is_list && !givens.iter().all(|&fact| self.tables.is_trivial(fact)) {
            // These go without saying, and count as part of the first line.
            let trivial = said.extract_if(.., |fact| self.tables.is_trivial(*fact));
            trivial.for_each(|fact| stage.state(fact));
        }
        let is_list = is_list && said.len() > 1;
        for (index, &fact) in said.iter().enumerate() {
            text += if text.is_empty() { "Suppose " } else { " ∧ " };
            stage.state(fact);
            let place = if is_list {
                Place::ByJunction
            } else {
                Place::Alone
            };
            stage.cast.write(fact, place, &mut text);
            let is_full = text.len() >= SUPPOSITIONS && unmarked(&text).count() >= SUPPOSITIONS;
            if !is_list || is_full || index + 1 == said.len() {
                stage.line(LineKind::Given, std::mem::take(&mut text), Why::default());
            }
        }
        givens.len()
    }

    /// Tells a move that gets a line, after the routine moves that lead to it.
    fn beat(&mut self, before: &[Move], beat: &Beat) {
        let (tables, own) = (self.tables, self.script.moves[beat.index]);
        let mut rest = before;
        if self.routine.is_some() && !self.ends_open_case(before, &own) {
            // A witness is introduced as soon as it is known to exist, and any other set at once.
            let wanted = self.wanted(&own, beat);
            let is_existence = |next: &Move| {
                let exists = |&node: &Node| match *tables.origin(node) {
                    Origin::Witness { of, .. } => next.kind.fact() == Some(tables.existence(of)),
                    _ => false,
                };
                next.level == own.level
                    && !matches!(next.kind, Kind::Case(_))
                    && wanted.iter().any(exists)
            };
            let first;
            (first, rest) =
                before.split_at(before.iter().rposition(is_existence).map_or(0, |it| it + 1));
            first.iter().for_each(|&next| self.tell(next, None));
            (self.stage.current, self.stage.routine) = (own, false);
            self.stage.introduce(&wanted);
        }
        rest.iter().for_each(|&next| self.tell(next, None));
        self.tell(own, Some(beat));
    }

    /// Whether a move comes straight after a case whose lines are told.
    fn ends_open_case(&self, before: &[Move], own: &Move) -> bool {
        before.is_empty() && matches!(own.kind, Kind::Otherwise(_) | Kind::Choose)
    }

    /// The sets that a line mentions, and that no line like it has introduced.
    fn wanted(&mut self, own: &Move, beat: &Beat) -> Nodes {
        let (tables, mut wanted) = (self.tables, Nodes::new());
        let step = tables.step(own.step);
        if let Some(fact) = own.kind.fact() {
            wanted.extend_from_slice(&tables.atom(fact).nodes);
        }
        for used in &beat.uses {
            match *used {
                Use::Notation(fact) => wanted.extend_from_slice(&tables.atom(fact).nodes),
                Use::Instance(id) => wanted.extend_from_slice(traits(&tables.step(id).rule).nodes),
                Use::Choice(node) | Use::Image(node) => wanted.push(node),
            }
        }
        if matches!(own.kind, Kind::Infer(_) | Kind::Close) && self.speaks(own.step) {
            (step.facts.iter()).for_each(|&it| wanted.extend_from_slice(&tables.atom(it).nodes));
        }
        let taken = own
            .takes(tables)
            .then(|| Role::Witness(step.facts[0].atom(), 0));
        self.stage.routine = false;
        wanted.retain(|node| {
            let cohort = tables.cohort(*node);
            Some(cohort) != taken && self.stage.is_new(cohort)
        });
        wanted
    }

    /// Whether a step's own reason is worth giving on a line into which others are folded.
    fn speaks(&self, id: StepId) -> bool {
        let (tables, step) = (self.tables, self.tables.step(id));
        let is_central = |node| !self.script.is_auxiliary(tables, node);
        match traits(&step.rule).act {
            Act::Lemma => self.routine.is_some_and(|it| it.is_lemma(tables, id)),
            Act::Least => true,
            Act::Count | Act::Cycle | Act::Members => tables.nodes_of(&step.facts).all(is_central),
            _ => false,
        }
    }

    /// A move without a beat is routine.
    fn tell(&mut self, next: Move, beat: Option<&Beat>) {
        let mut nodes = Nodes::new();
        next.mentions(self.tables, &mut |node| nodes.push(node));
        (self.stage.current, self.stage.routine) = (next, beat.is_none());
        if let Kind::Infer(fact) = next.kind
            && self.take_witness(fact, beat)
        {
            return;
        }
        let stage = &mut self.stage;
        let end = stage.lines.len().saturating_sub(1);
        let case = matches!(next.kind, Kind::Otherwise(_)).then(|| stage.close_case());
        if let Kind::Choose = next.kind {
            // Generic sets depend on all others that they are compared with, so those come first.
            stage.arbitrary(&nodes, false);
            stage.arbitrary(&nodes, true);
            return stage.introduce(&nodes);
        }
        // What a line shows has been introduced. Its own step may need more.
        stage.routine |= self.routine.is_some() && case.is_none();
        stage.introduce(&nodes);
        stage.routine = beat.is_none();
        match (next.kind, case) {
            (Kind::Granted(fact), _) => {
                let (text, why) = (
                    self.state("", fact),
                    Why {
                        text: "generic".into(),
                        ..Why::default()
                    },
                );
                self.stage.line(LineKind::Fact, text, why);
            }
            (Kind::Case(fact), _) => {
                stage.open_case();
                let text = self.state("Case ", fact);
                self.stage.line(LineKind::Case, text, Why::default());
            }
            (Kind::Otherwise(fact), Some(case)) => {
                let is_folded = beat.is_some() && stage.lines[case].is_routine();
                let text = self.state(if is_folded { "" } else { "So " }, fact);
                self.stage.after_case(case, end, text);
                self.sum_up(beat.filter(|_| is_folded), false);
            }
            (kind, _) => self.infer(kind.fact(), beat),
        }
    }

    fn is_mute(&self) -> bool {
        self.stage.routine && !self.detail
    }

    /// The text of the next line, which states a fact.
    fn state(&mut self, start: &str, fact: Fact) -> String {
        self.stage.state(fact);
        if self.is_mute() {
            return String::new();
        }
        let mut text = String::with_capacity(32);
        text += start;
        self.stage.cast.write(fact, Place::Alone, &mut text);
        text
    }

    /// The line for a step that gives a fact, or else a contradiction.
    fn infer(&mut self, gain: Option<Fact>, beat: Option<&Beat>) {
        let id = self.stage.current.step;
        let mut why = match self.is_mute() {
            true => Why::default(),
            false => reason(&self.stage.cast, self.repertoire, id, gain),
        };
        let facts = &self.tables.step(id).facts;
        why.from.reserve(facts.len());
        why.from
            .extend(facts.iter().filter_map(|&fact| self.stage.line_of(fact)));
        why.from.sort_unstable();
        why.from.dedup();
        self.note_choice(id);
        let (kind, text) = match gain {
            Some(fact) => (LineKind::Fact, self.state("", fact)),
            None => (LineKind::Contradiction, "Contradiction".into()),
        };
        self.stage.line(kind, text, why);
        // A witness that an earlier line has introduced is not taken here, so this line rests on its choice.
        let is_choice = self.stage.current.takes(self.tables);
        self.sum_up(beat, beat.is_some() && (is_choice || self.speaks(id)));
    }

    /// Gives the last line the reason for all that is folded into it, after its own if it `speaks`.
    fn sum_up(&mut self, beat: Option<&Beat>, speaks: bool) {
        let (Some(beat), Some(routine)) = (beat, self.routine) else {
            return;
        };
        let line = self.stage.lines.last_mut().expect("there is a line");
        let mut means = beat.means;
        if speaks && line.why.lemma.is_none() {
            means.remove(routine.load(line.step).means);
        }
        let mut clauses = digest(&self.stage.cast, &beat.uses, means);
        if speaks {
            clauses.insert(0, line.why.text.clone());
        }
        let from = line.brief.take().map(|brief| brief.from);
        let text = clauses.join("; ");
        if from.is_some() || text != line.why.text {
            line.brief = Some(Box::new(Why {
                text,
                from: from.unwrap_or_else(|| line.why.from.clone()),
                axiom: line.why.axiom.filter(|_| speaks),
                lemma: line.why.lemma.filter(|_| speaks),
            }));
        }
    }

    /// Tells a Witness step as "Take x with …", if it is the first to mention x.
    fn take_witness(&mut self, gain: Fact, beat: Option<&Beat>) -> bool {
        let (tables, stage) = (self.tables, &mut self.stage);
        if !stage.current.takes(tables) {
            return false;
        }
        let claim = tables.step(stage.current.step).facts[0];
        let cohort = Role::Witness(claim.atom(), 0);
        let Some(from) = stage.line_of(claim).filter(|_| stage.is_new(cohort)) else {
            return false;
        };
        let (nodes, mut tuple) = (
            &tables.atom(gain).nodes,
            stage.cast.tuple(claim.atom()).to_vec(),
        );
        let mut names = tuple.clone();
        let may_vanish = tuple.len() <= MOST_DRAWN && !tables.is_least(claim.atom());
        let alias = (tables.formula_of(gain).filter(|_| may_vanish))
            .and_then(|id| {
                stage
                    .cast
                    .telling
                    .pen()
                    .alias(id, gain.holds(), &stage.cast.terms(nodes))
            })
            .filter(|alias| beat.is_some() && tables.cohort(nodes[alias.0]) == cohort);
        let formula = match alias {
            Some((place, term, rest)) => {
                let name = stage.cast.term(nodes[place]).clone();
                names.retain(|it| *it != name);
                tuple
                    .iter_mut()
                    .filter(|it| **it == name)
                    .for_each(|it| *it = term.clone());
                stage.alias(tables.role(nodes[place]), term);
                rest
            }
            None => stage.cast.fact(gain),
        };
        stage.enter(cohort, &tuple);
        stage.state(gain);
        let why = Why {
            from: Lines::from_elem(from, 1),
            ..Why::default()
        };
        if names.is_empty() {
            // It only says its claim again, which is nothing new unless that took some steps.
            stage.routine = beat.is_some_and(|beat| beat.is_idle);
            stage.line(LineKind::Fact, formula, why).is_drawn = true;
        } else {
            let least = if tables.is_least(claim.atom()) {
                " least"
            } else {
                ""
            };
            let text = format!("Take {}{least} with {formula}", names.join(", "));
            stage.line(LineKind::Let, text, why);
        }
        self.sum_up(beat.filter(|_| !self.stage.routine), false);
        true
    }

    /// Keeps the sets that a step chooses for a hypothesis, for the idea of the proof.
    fn note_choice(&mut self, id: StepId) {
        let (tables, cast, step) = (self.tables, &self.stage.cast, self.tables.step(id));
        let traits = traits(&step.rule);
        let Some(routine) = self.routine.filter(|_| traits.act == Act::Instance) else {
            return;
        };
        if routine.load(id).weight < NOTATION || self.choices.len() == MOST_CHOICES {
            return;
        }
        let claim = step.facts[0];
        let names = variables(cast, claim);
        let shown = match routine.look(tables, claim) {
            Look::Quantifier => &traits.nodes[..names.len()],
            Look::Connective => return,
            _ => traits.nodes,
        };
        let (mut names, mut generic) = (names.into_iter(), Vec::new());
        let value = |&node: &Node| {
            let (term, leaves) = cast.spelt(node);
            generic.extend(leaves.into_iter().filter(|&leaf| cast.is_generic(leaf)));
            (names.next(), term)
        };
        let values = shown.iter().map(value).collect();
        let is_built = |&node: &Node| tables.is_built(node);
        let is_of_sentence = |&node: &Node| match *tables.origin(node) {
            Origin::Witness { of, .. } => tables.atoms[of.0 as usize].nodes.is_empty(),
            _ => false,
        };
        self.choices.push(Choice {
            claim,
            is_outermost: tables.atom(claim).nodes.iter().all(is_of_sentence),
            formula: cast.fact(Fact::new(claim.atom(), true)),
            values,
            builds: shown.iter().any(is_built) || !generic.is_empty(),
            generic: cast.terms(&generic).into_vec(),
        });
    }
}
