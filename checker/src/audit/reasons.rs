//! Why a step gives a fact or a contradiction, in words.

use super::cast::Cast;
use super::claims::set;
use super::section::Parameters;
use super::tables::Tables;
use hered_certs::{Fact, Node, Origin, Predicate, Rule, Step, StepId};

#[derive(Default)]
pub(super) struct Reason {
    /// Empty if the cited lines say it all.
    pub text: String,
    pub axiom: Option<String>,
    pub lemma: Option<StepId>,
}

/// `gain` is the fact that follows, if the step does not close its case.
pub(super) fn reason(
    tables: &Tables,
    cast: &Cast,
    parameters: &mut Parameters,
    id: StepId,
    gain: Option<Fact>,
) -> Reason {
    let step = tables.step(id);
    let nodes = |fact: usize| &tables.atom(step.facts[fact]).nodes;
    let term = |fact: usize, place: usize| cast.term(nodes(fact)[place]);
    let plain = |text: String| Reason {
        text,
        ..Reason::default()
    };
    let otherwise = gain.map_or("", |_| "else ");
    let against = |what: String, axiom: &str| Reason {
        text: format!("{otherwise}{what}, against {axiom}"),
        axiom: Some(axiom.into()),
        lemma: None,
    };
    match &step.rule {
        Rule::Conjunct { .. } | Rule::Disjuncts | Rule::Biconditional => Reason::default(),
        Rule::Opposite if step.facts.len() == 2 && step.facts[0] == !step.facts[1] => {
            Reason::default()
        }
        Rule::Opposite => plain("by equality".into()),
        Rule::Instance { at } => plain(instance(tables, cast, step.facts[0], at)),
        Rule::Witness => plain(witness(tables, cast, step)),
        Rule::Unlisted { witness } => plain(format!("by choice of {}", cast.term(*witness))),
        Rule::Difference => Reason {
            axiom: Some("E".into()),
            ..plain(format!("by E and choice of {}", term(1, 0)))
        },
        Rule::Set => {
            let is_member = tables.atom(step.facts[0]).predicate == Predicate::Member;
            plain(definition(tables, cast, nodes(0)[usize::from(is_member)]))
        }
        Rule::Cycle { nodes } => {
            let chain = cast.terms(&[&nodes[..], &nodes[..1]].concat()).join(" ∈ ");
            match gain.map(|fact| cast.fact(!fact)) {
                Some(denied) if denied == chain => Reason {
                    axiom: Some("C_1".into()),
                    ..plain("by C_1".into())
                },
                _ => against(chain, &format!("C_{}", nodes.len())),
            }
        }
        Rule::Stray { member } => {
            let (member, set) = (cast.term(*member), term(0, 0));
            plain(format!("{otherwise}{member} is a stray member of {set}"))
        }
        Rule::Full => {
            let members = match nodes(0).len() {
                1 => "a member".into(),
                count => format!("{count} members"),
            };
            against(format!("{} has {members}", term(0, 0)), "B_k")
        }
        Rule::Extensional => {
            let (u, v) = (term(0, 0), term(1, 0));
            against(format!("{u} and {v} differ in no member"), "E")
        }
        Rule::Reuse { lemma, map } => cite(cast, *lemma, parameters.of(tables, *lemma), map),
        Rule::Split { .. } | Rule::Generic { .. } => cite(cast, id, parameters.of(tables, id), &[]),
    }
}

/// Which sets were chosen for the variables of a block.
fn instance(tables: &Tables, cast: &Cast, claim: Fact, at: &[Node]) -> String {
    let atom = tables.atom(claim);
    let variables = match atom.predicate {
        Predicate::Formula(id) => tables.claims.variables(id, &cast.terms(&atom.nodes)),
        _ => None,
    };
    let mut chosen = cast.terms(at);
    if let Some(variables) = variables.filter(|variables| *variables != chosen) {
        for (term, variable) in chosen.iter_mut().zip(variables) {
            *term = format!("{variable} := {term}");
        }
    }
    match chosen.is_empty() {
        true => String::new(),
        false => format!("at {}", chosen.join(", ")),
    }
}

fn witness(tables: &Tables, cast: &Cast, step: &Step) -> String {
    let of = step.facts[0].atom();
    let is_chosen =
        |&node: &Node| matches!(*tables.origin(node), Origin::Witness { of: it, .. } if it == of);
    let mut chosen = Vec::from_iter(tables.nodes_of(&step.facts[1..]).filter(is_chosen));
    chosen.sort_unstable();
    chosen.dedup();
    match chosen.is_empty() {
        true => String::new(),
        false => format!("by choice of {}", cast.terms(&chosen).join(", ")),
    }
}

fn definition(tables: &Tables, cast: &Cast, node: Node) -> String {
    match tables.origin(node) {
        Origin::Set(members) if cast.has_name(node) => {
            format!("as {} = {}", cast.term(node), set(&cast.terms(members)))
        }
        _ => "by definition".into(),
    }
}

/// A lemma, with those of its names that stand for something else here.
fn cite(cast: &Cast, lemma: StepId, names: &[(Node, String)], map: &[(Node, Node)]) -> Reason {
    let renamed = Vec::from_iter(names.iter().filter_map(|(node, name)| {
        let moved = map.binary_search_by_key(node, |pair| pair.0);
        let term = cast.term(moved.map_or(*node, |place| map[place].1));
        (term != name).then(|| format!("{name} := {term}"))
    }));
    let at = if renamed.is_empty() { "" } else { " at " };
    Reason {
        text: format!("by lemma {}{at}{}", lemma.0, renamed.join(", ")),
        axiom: None,
        lemma: Some(lemma),
    }
}
