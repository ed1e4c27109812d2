//! The final check against evaluation: it gives sets that make the facts true, or it objects.

use crate::Sentence;
use crate::solver::base::{Oracle, Tuple, Value};
use crate::solver::driver::with_oracle;
use crate::solver::options::Options;
use crate::solver::theory::valuation::{self, Sparing};
use crate::solver::theory::{Completion, Structure, conditions};
use fastrand::Rng;
use hered_certs::{Fact, FormulaId, Node, Predicate, StepId};

const NODES: u32 = 6;

/// Runs `test` on empty structures with some inner nodes, at several k.
fn for_structures(mut test: impl FnMut(&mut Structure, &mut Oracle, &mut Rng)) {
    let sentence: Sentence = "∃x (x ∈ x)".parse().unwrap();
    for k in 1..=3 {
        let (statement, options) = (sentence.statement(k), &Options::DEFAULT);
        let (report, poll) = (&mut drop, &mut |_| Ok(()));
        with_oracle(&statement, options, report, poll, |oracle, _, _| {
            for mut rng in (0..200).map(Rng::with_seed) {
                let goal = (FormulaId(0), true);
                let mut structure = Structure::new(oracle.formulas, oracle.options, goal, 0);
                (0..NODES).for_each(|_| _ = structure.terms.arbitrary_node());
                assert!(structure.restart().is_none());
                test(&mut structure, oracle, &mut rng);
            }
        });
    }
}

/// Makes an open fact hold and be relevant, unless its opposite is implied.
fn assume(structure: &mut Structure, fact: Fact) -> Result<(), StepId> {
    structure.propagate().map_or(Ok(()), Err)?;
    if structure.cdcl.trail.is_open(fact) {
        structure.assume(fact);
    }
    if structure.cdcl.trail.holds(fact) && !structure.is_relevant(fact) {
        structure.cdcl.agenda.make_relevant(fact);
    }
    structure.propagate().map_or(Ok(()), Err)
}

/// The completion, unless a step is demanded or two classes collide.
fn complete(structure: &mut Structure, oracle: &mut Oracle) -> Option<Completion> {
    let mut completion = Completion::default();
    completion.gather(structure);
    let (mut collided, steps) = (false, structure.cdcl.log.len());
    let sparing = Sparing {
        inspected: false,
        lowest: false,
    };
    let passed = conditions::check_sizes(structure, oracle.k, &completion)
        && valuation::assign(structure, oracle, &mut completion, sparing, |_, _, _, _| {
            collided = true;
            Ok(())
        })
        .unwrap();
    let demanded = structure.cdcl.log.len() > steps || structure.cdcl.agenda.current().is_some();
    assert_eq!(passed, !collided && !demanded, "a refusal has a reason");
    passed.then_some(completion)
}

fn assert_model(structure: &Structure, oracle: &mut Oracle, completion: &Completion) {
    for fact in &structure.cdcl.agenda.relevant {
        let (predicate, nodes) = structure.terms.atom(fact.atom());
        let values = completion.values(structure, nodes);
        let truth = oracle.universe.primitive(predicate, &values);
        assert_eq!(truth, Some(fact.holds()), "{predicate:?} at {nodes:?}");
        assert!((values.iter()).all(|&set| oracle.universe.members(set).len() <= oracle.k));
    }
}

/// Sets of H_k whose members are among them. Some are equal.
fn random_sets(oracle: &mut Oracle, rng: &mut Rng) -> Vec<Value> {
    let mut sets = Vec::new();
    for _ in 0..NODES {
        let size = rng.usize(..=oracle.k);
        let members = rng.choose_multiple(sets.iter().copied(), size);
        sets.push(oracle.universe.set(members.into()));
    }
    rng.shuffle(&mut sets);
    sets
}

fn true_fact(structure: &Structure, oracle: &mut Oracle, sets: &[Value], fact: Fact) -> Fact {
    let (predicate, nodes) = structure.terms.atom(fact.atom());
    let values = Tuple::from_iter(nodes.iter().map(|node| sets[node.0 as usize]));
    let truth = oracle.universe.primitive(predicate, &values).unwrap();
    Fact::new(fact.atom(), truth)
}

#[test]
fn the_whole_diagram_of_real_sets_is_completed() {
    for_structures(|structure, oracle, rng| {
        let sets = random_sets(oracle, rng);
        for (u, v) in (0..NODES).flat_map(|u| (0..NODES).map(move |v| (Node(u), Node(v)))) {
            for predicate in [Predicate::Equal, Predicate::Member] {
                let atom = structure.terms.fact(predicate, &[u, v]);
                let fact = true_fact(structure, oracle, &sets, atom);
                assume(structure, fact).unwrap();
            }
        }
        let completion = complete(structure, oracle).expect("the sets exist");
        assert_model(structure, oracle, &completion);
    });
}

#[test]
fn random_facts_get_a_model_or_a_step_that_real_sets_escape() {
    let (mut models, mut demands) = (0, 0);
    for_structures(|structure, oracle, rng| {
        for _ in 0..rng.usize(3..9) {
            let [u, v, w] = [(); 3].map(|()| Node(rng.u32(..NODES)));
            let terms = &mut structure.terms;
            let fact = match rng.u8(..8) {
                0 => terms.equal(u, v),
                1 => !terms.equal(u, v),
                2 => !terms.member(u, v),
                3 => terms.closed(u, &[v, w][..rng.usize(..=2)]),
                _ => terms.member(u, v),
            };
            if assume(structure, fact).is_err() {
                return;
            }
        }
        let before = structure.cdcl.log.len();
        if let Some(completion) = complete(structure, oracle) {
            models += 1;
            return assert_model(structure, oracle, &completion);
        }
        let log = &structure.cdcl.log;
        for step in (before..log.len()).map(|index| StepId(index as u32)) {
            demands += 1;
            for _ in 0..30 {
                let sets = random_sets(oracle, rng);
                let holds = |&fact: &Fact| true_fact(structure, oracle, &sets, fact) == fact;
                assert!(!log.facts(step).iter().all(holds));
            }
        }
    });
    assert!(models > 100 && demands > 100, "{models}, {demands}");
}
