//! Why a step gives a fact or a contradiction, in words.

use super::cast::{Cast, Repertoire};
use super::condense::Use;
use super::routine::Means;
use super::rules::{Axiom, traits};
use super::section::Why;
use super::tables::Role;
use crate::export::unmarked;
use hered_certs::v2::{Origin, Rule, Step};
use hered_certs::{Fact, Node, Predicate, StepId};

/// The most hypotheses that a folded line names, and the most characters in one.
const MOST_USES: usize = 4;
const LONGEST_USE: usize = 32;

/// `gain` is the fact that follows, if the step does not close its case.
pub(super) fn reason(
    cast: &Cast,
    repertoire: &mut Repertoire,
    id: StepId,
    gain: Option<Fact>,
) -> Why {
    let tables = cast.telling.tables;
    let step = tables.step(id);
    let nodes = |fact: usize| &tables.atom(step.facts[fact]).nodes;
    let term = |fact: usize, place: usize| cast.term(nodes(fact)[place]);
    let (mut axiom, mut cited) = (traits(&step.rule).axiom, None);
    let otherwise = gain.map_or("", |_| "else ");
    let against = |what: String, axiom: Axiom| format!("{otherwise}{what}, against {axiom}");
    let text = match &step.rule {
        Rule::Conjunct { .. } | Rule::Disjuncts | Rule::Biconditional => String::new(),
        Rule::Opposite if step.facts.len() == 2 && step.facts[0] == !step.facts[1] => String::new(),
        Rule::Opposite => "by equality".into(),
        Rule::Instance { at } => instance(cast, step.facts[0], at),
        Rule::Witness => witness(cast, step),
        Rule::Unlisted { witness } => format!("by choice of {}", cast.term(*witness)),
        Rule::Difference => format!("by E and choice of {}", term(1, 0)),
        Rule::Set => {
            let is_member = tables.atom(step.facts[0]).predicate == Predicate::Member;
            definition(cast, nodes(0)[usize::from(is_member)])
        }
        Rule::Cycle { nodes } => {
            let chain = cast.terms(&[&nodes[..], &nodes[..1]].concat()).join(" ∈ ");
            match gain.map(|fact| cast.fact(!fact)) {
                Some(denied) if denied == chain => "by C_1".into(),
                _ => against(chain, Axiom::Cycle(nodes.len())),
            }
        }
        Rule::Stray { member } => {
            let (member, set) = (cast.term(*member), term(0, 0));
            format!("{otherwise}{member} is a stray member of {set}")
        }
        Rule::Full => {
            let members = match nodes(0).len() {
                1 => "a member".into(),
                count => format!("{count} members"),
            };
            against(format!("{} has {members}", term(0, 0)), Axiom::Bound)
        }
        Rule::Extensional => {
            let what = format!("{} and {} differ in no member", term(0, 0), term(1, 0));
            against(what, Axiom::Extensionality)
        }
        Rule::Least { .. } => format!("as {} is least", term(1, 1)),
        Rule::Image | Rule::Source { .. } => {
            format!("by definition of {}", cast.term(tables.image_in(step)))
        }
        Rule::Reuse { lemma, map } => {
            cited = Some(*lemma);
            cite(cast, repertoire, *lemma, map)
        }
        Rule::Split { .. } | Rule::Generic { .. } => {
            (axiom, cited) = (None, Some(id));
            cite(cast, repertoire, id, &[])
        }
    };
    Why {
        text,
        axiom,
        lemma: cited,
        ..Why::default()
    }
}

/// What several steps use, as in `at x := a, by Fun(f) and C_n`.
pub(super) fn digest(cast: &Cast, uses: &[Use], means: Means) -> Vec<String> {
    let (mut clauses, mut by, mut chosen) = (Vec::new(), Vec::new(), Vec::new());
    let instances = uses
        .iter()
        .filter(|it| matches!(it, Use::Instance(_)))
        .count();
    for used in uses {
        match *used {
            Use::Notation(fact) if by.len() < MOST_USES => {
                by.extend(Some(cast.fact(fact)).filter(|it| unmarked(it).count() <= LONGEST_USE));
            }
            Use::Instance(id) if instances <= MOST_USES => {
                let step = cast.telling.tables.step(id);
                let clause = instance(cast, step.facts[0], traits(&step.rule).nodes);
                clauses.extend(Some(clause).filter(|it| !it.is_empty() && !clauses.contains(it)));
            }
            Use::Image(image) => by.push(format!("definition of {}", cast.term(image))),
            Use::Choice(witness) => chosen.push(witness),
            _ => {}
        }
    }
    let has_pairs = means.has(Means::PAIRS);
    let named = [
        (
            means.has(Means::DEFINITION) && by.is_empty() && clauses.is_empty(),
            "definition",
        ),
        (has_pairs, "comparing pairs"),
        (means.has(Means::GENERIC), "genericity"),
        (means.has(Means::EXTENSIONALITY) && !has_pairs, "E"),
        (means.has(Means::BOUND), "B_k"),
        (means.has(Means::CYCLES), "C_n"),
        (means.has(Means::FOUNDATION), "foundation"),
    ];
    by.extend(
        named
            .into_iter()
            .filter(|it| it.0)
            .map(|it| it.1.to_owned()),
    );
    if !chosen.is_empty() {
        by.push(format!("choice of {}", cast.terms(&chosen).join(", ")));
    }
    if let Some((last, others)) = by.split_last() {
        let and = if others.is_empty() { "" } else { " and " };
        clauses.push(format!("by {}{and}{last}", others.join(", ")));
    }
    clauses
}

/// The names that a claim's text has for the first variables of its block.
pub(super) fn variables(cast: &Cast, claim: Fact) -> Vec<String> {
    let (tables, pen) = (cast.telling.tables, cast.telling.pen());
    let terms = cast.terms(&tables.atom(claim).nodes);
    let names = |id| pen.variables(id, &terms, tables.bound(claim));
    tables.formula_of(claim).map(names).unwrap_or_default()
}

/// Which sets were chosen for the variables of a block.
fn instance(cast: &Cast, claim: Fact, at: &[Node]) -> String {
    let variables = variables(cast, claim);
    let shown = if variables.is_empty() {
        at
    } else {
        &at[..variables.len()]
    };
    let mut chosen = Vec::from_iter(shown.iter().map(|&node| cast.term(node).to_string()));
    if variables != chosen {
        for (term, variable) in chosen.iter_mut().zip(variables) {
            *term = format!("{variable} := {term}");
        }
    }
    match chosen.is_empty() {
        true => String::new(),
        false => format!("at {}", chosen.join(", ")),
    }
}

fn witness(cast: &Cast, step: &Step) -> String {
    let (tables, tuple) = (cast.telling.tables, Role::Witness(step.facts[0].atom(), 0));
    let nodes = tables.nodes_of(&step.facts[1..]);
    let mut chosen = Vec::from_iter(nodes.filter(|&node| tables.cohort(node) == tuple));
    chosen.sort_unstable();
    chosen.dedup();
    match chosen.is_empty() {
        true => String::new(),
        false => format!("by choice of {}", cast.terms(&chosen).join(", ")),
    }
}

fn definition(cast: &Cast, node: Node) -> String {
    match cast.telling.tables.origin(node) {
        Origin::Set(members) if cast.has_name(node) => {
            format!("as {} = {}", cast.term(node), cast.listing(members))
        }
        _ => "by definition".into(),
    }
}

/// A lemma, with those of its names that stand for something else here.
fn cite(cast: &Cast, repertoire: &mut Repertoire, lemma: StepId, map: &[(Node, Node)]) -> String {
    let renamed = Vec::from_iter(
        repertoire
            .parameters(lemma)
            .iter()
            .filter_map(|(node, name)| {
                let moved = map.binary_search_by_key(node, |pair| pair.0);
                let term = cast.term(moved.map_or(*node, |place| map[place].1));
                (term != name).then(|| format!("{name} := {term}"))
            }),
    );
    let at = if renamed.is_empty() { "" } else { " at " };
    format!("by lemma {}{at}{}", lemma.0, renamed.join(", "))
}
