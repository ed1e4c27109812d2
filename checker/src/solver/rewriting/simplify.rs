//! The rewriting strategy: innermost first, and again after each rule, until none applies.

use super::script::{Hint, Script, Theorem, Theorems, correspond, join_passages};
use super::table::WIDEST;
use super::workshop::{Question, Workshop};
use super::{assumptions, background, descriptions, existence, naming, pair_scopes, pairs, rules};
use crate::solver::base::{Formulas, Kind, Literal, TheoremId};
use crate::solver::options::Options;
use hered_certs::Predicate;

pub struct Rewritten {
    /// If the sentence is a block, this is one with the same variables, so an example serves both.
    pub sentence: Literal,
    pub theorems: Theorems,
    /// By the verdict, the theorem that the sentence has the same truth value.
    pub transfer: [TheoremId; 2],
    /// How many quantifiers have gone.
    pub gains: usize,
}

/// A simpler sentence. Its formulas join the table, with their background.
pub fn rewrite(
    formulas: &mut Formulas,
    sentence: &Literal,
    k: u32,
    options: &Options,
    go_on: &mut dyn FnMut() -> bool,
) -> Rewritten {
    let (workshop, mut script) = (
        &mut Workshop::new(formulas, options, k, go_on),
        Script::new(),
    );
    let first = workshop.table.formulas.len();
    pairs::introduce(workshop);
    let outer = [sentence.clone(), !sentence]
        .iter()
        .find_map(|it| workshop.table.open(it));
    let new = match outer {
        Some((old, body)) if old.variables.len() <= WIDEST => {
            let mut between = Script::new();
            let new = match finish(workshop, &body, &mut between) {
                same if same == body => old.clone(),
                body => workshop.table.exact_block(&[], &old.variables, &body),
            };
            let literal = if old.literal == *sentence {
                new.literal.clone()
            } else {
                !&new.literal
            };
            correspond(&mut script, &[old], &between, &[new]);
            literal
        }
        _ => finish(workshop, sentence, &mut script),
    };
    let script = std::rc::Rc::<[Hint]>::from(script);
    let halves = [vec![sentence.clone(), !&new], vec![!sentence, new.clone()]];
    let transfer = halves.map(|facts| workshop.theorems.push(Theorem::new(facts, script.clone())));
    log::info!("rewriting saves {} quantifiers", workshop.gains);
    let background = background::collect(workshop, &new, simplify);
    let (theorems, gains) = (std::mem::take(&mut workshop.theorems), workshop.gains);
    if let Predicate::Formula(root) = sentence.predicate {
        formulas.credit(first, root);
    }
    formulas.background = background;
    Rewritten {
        sentence: new,
        theorems,
        transfer,
        gains,
    }
}

fn finish(workshop: &mut Workshop, literal: &Literal, script: &mut Script) -> Literal {
    let simple = simplify(workshop, literal, script);
    naming::name_deep_terms(workshop, script, &simple, simplify)
}

/// An equivalent literal. The hints that show it join the script.
fn simplify(workshop: &mut Workshop, literal: &Literal, script: &mut Script) -> Literal {
    if let Some(truth) = literal.trivial_truth() {
        return workshop
            .table
            .truth
            .signed(workshop.table.truth.holds == truth);
    }
    if !has_rules(workshop, literal) {
        return literal.clone();
    }
    if literal.distinct_variables().len() < literal.variables.len() {
        // A formula loses its shape where two of its variables are one, so the general form is first.
        let general = Literal::new(true, literal.predicate, 0..literal.variables.len() as u32);
        let mut hints = Script::new();
        let new = simplify(workshop, &general, &mut hints);
        if new != general {
            script.extend(hints.iter().map(|hint| {
                match hint {
                    Hint::Use(id, at) => Hint::Use(
                        *id,
                        at.iter()
                            .map(|&it| literal.variables[it as usize])
                            .collect(),
                    ),
                    _ => unreachable!("a rewritten literal has theorems of its own"),
                }
            }));
            let new = new.within(&literal.variables);
            return simplify(workshop, &new.signed(new.holds == literal.holds), script);
        }
        let entry = workshop.table.formulas.entry(literal.predicate);
        if entry.is_some_and(|it| it.is_definition()) {
            return literal.clone();
        }
    }
    let first = workshop.table.formulas.len();
    let new = workshop.rewrite(
        Question::Simplify,
        None,
        literal,
        script,
        |workshop, about, script| normalise(workshop, &about[0], script),
    );
    let formulas = &mut *workshop.table.formulas;
    if let Predicate::Formula(id) = literal.predicate
        && (id.0 as usize) < formulas.written()
        && matches!(formulas[id].kind, Kind::Block { .. })
    {
        formulas.credit(first, id);
    }
    new
}

/// Rewrites a literal again and again in one script, so that the forms on the way need no theorems.
fn normalise(workshop: &mut Workshop, literal: &Literal, script: &mut Script) -> Literal {
    let (mut current, mut met, mut was_single) = (literal.clone(), Vec::new(), false);
    loop {
        let before = script.len();
        let Some(new) = rewrite_once(workshop, &current, script) else {
            return current;
        };
        let is_single = script.len() == before + 1;
        if std::mem::replace(&mut was_single, is_single) && is_single {
            join_passages(script);
        }
        met.push(current.predicate);
        if met.contains(&new.predicate) {
            return new;
        } else if met.len() > WIDEST || !is_new(workshop, &new) {
            return simplify(workshop, &new, script);
        }
        current = new;
    }
}

/// The rules apply to every formula but that of pairs.
fn has_rules(workshop: &Workshop, literal: &Literal) -> bool {
    workshop.table.formulas.entry(literal.predicate).is_some()
        && (workshop.pair.as_ref()).is_none_or(|pair| pair.predicate != literal.predicate)
}

/// Whether the rules apply to a literal as it stands, and it has no theorem yet.
fn is_new(workshop: &Workshop, literal: &Literal) -> bool {
    has_rules(workshop, literal)
        && literal.distinct_variables().len() == literal.variables.len()
        && literal.variables.len() <= WIDEST
        && !workshop.has_simplified(literal)
}

fn rewrite_once(
    workshop: &mut Workshop,
    literal: &Literal,
    script: &mut Script,
) -> Option<Literal> {
    // A class is shown to be a set as it is written, if that can be done, which saves rewriting it.
    let first = |it: &Literal| {
        assumptions::name_entry(workshop, script, it).or_else(|| is_set(workshop, script, it))
    };
    if let Some(new) = either_sign(literal, first) {
        return Some(new);
    }
    let is_block = |workshop: &Workshop, it: &Literal| {
        (workshop.table.formulas.entry(it.predicate))
            .is_some_and(|it| matches!(it.kind, Kind::Block { .. }))
    };
    let new = workshop.map_parts(literal, script, |workshop, part, script| {
        match is_block(workshop, literal) && !is_block(workshop, part) && is_new(workshop, part) {
            true => normalise(workshop, part, script),
            false => simplify(workshop, part, script),
        }
    });
    (Some(new).filter(|new| !new.is_same(literal)))
        .or_else(|| either_sign(literal, |it| apply_rule(workshop, script, it)))
}

fn is_set(workshop: &mut Workshop, script: &mut Script, literal: &Literal) -> Option<Literal> {
    let (block, body) = workshop
        .table
        .open(literal)
        .filter(|it| it.0.variables.len() == 1)?;
    existence::prove(workshop, script, &block, &body, simplify)?;
    workshop.gains += 1;
    Some(workshop.table.truth.clone())
}

fn apply_rule(workshop: &mut Workshop, script: &mut Script, literal: &Literal) -> Option<Literal> {
    if workshop.table.operands(literal).is_some() {
        return assumptions::among_conjuncts(workshop, script, literal)
            .or_else(|| descriptions::join_uniqueness(workshop, script, literal));
    }
    if let Some(pair) = pairs::diagonal(workshop, script, literal) {
        return Some(pair);
    }
    if let Some(named) = descriptions::name_value(workshop, script, literal, simplify) {
        return Some(named);
    }
    let (block, body) = workshop
        .table
        .open(literal)
        .filter(|it| it.0.variables.len() <= WIDEST)?;

    rules::apply(workshop, script, &block, &body)
        .or_else(|| pair_scopes::move_in(workshop, script, &block, &body, simplify))
        .or_else(|| existence::drop_total(workshop, script, &block, &body, simplify))
}

fn either_sign(
    literal: &Literal,
    mut rule: impl FnMut(&Literal) -> Option<Literal>,
) -> Option<Literal> {
    rule(literal).or_else(|| Some(!&rule(&!literal)?))
}
