//! The core against brute force, on small random sets of steps.

use super::watches::Watches;
use super::{Cdcl, Reason, Refutation, Theory, Trail};
use crate::solver::base::{Log, Why};
use crate::solver::options::Options;
use fastrand::Rng;
use hered_certs::v2::Rule;
use hered_certs::{AtomId, Fact, StepId};

/// Atom 0 is the goal.
const ATOMS: u32 = 12;
const GOAL: Fact = Fact(0);

struct NoTheory;

impl Theory for NoTheory {
    fn propagate(&mut self, _: &mut Trail, _: &mut Log) -> Option<StepId> {
        None
    }

    fn explain(&self, _: Fact, _: &mut Log) -> StepId {
        unreachable!("it implies nothing")
    }

    fn open_level(&mut self) {}

    fn backtrack(&mut self, _: u32, _: usize) {}
}

/// Bit i of a model is the value of atom i.
fn all_hold(facts: &[Fact], model: u32) -> bool {
    (facts.iter()).all(|fact| (model >> fact.atom().0 & 1 == 1) == fact.holds())
}

fn random_facts(rng: &mut Rng, count: usize) -> Vec<Fact> {
    let atoms = rng.choose_multiple(1..ATOMS, count).into_iter();
    Vec::from_iter(atoms.map(|atom| Fact::new(AtomId(atom), rng.bool())))
}

/// What the runs have exercised.
#[derive(Debug, Default)]
struct Tally {
    models: usize,
    smaller_cores: usize,
    restarts: usize,
    most_conflicts: u64,
}

/// The loop of a search, with the first open atom as its fallback choice.
fn solve(cdcl: &mut Cdcl, premises: &[Fact], tally: &mut Tally) -> Result<u32, Refutation> {
    cdcl.begin_round();
    cdcl.restart(premises, &mut NoTheory).map_or(Ok(()), Err)?;
    for _ in 0..100_000 {
        if cdcl.restarts.due {
            tally.restarts += 1;
            cdcl.restart(premises, &mut NoTheory).map_or(Ok(()), Err)?;
        }
        if let Some(conflict) = cdcl.propagate(&mut NoTheory) {
            tally.most_conflicts = tally.most_conflicts.max(cdcl.restarts.conflicts_in_round);
            cdcl.learn(conflict, &mut NoTheory).map_or(Ok(()), Err)?;
            continue;
        }
        let mut facts = (0..ATOMS).map(|atom| Fact::new(AtomId(atom), true));
        let open = facts.find(|&fact| cdcl.trail.is_open(fact));
        let Some(fact) = cdcl.hottest_fact().or(open) else {
            let asserted = cdcl.trail.facts.iter().filter(|fact| fact.holds());
            return Ok(asserted.map(|fact| 1 << fact.atom().0).sum());
        };
        cdcl.decide(fact, &mut NoTheory);
    }
    panic!("the search does not end");
}

/// Whether unit propagation on the cases and the settled facts refutes these facts.
fn refutes(log: &Log, cases: &[StepId], facts: &[Fact], before: usize) -> bool {
    let settled = log.settled.values().filter(|it| (it.0 as usize) < before);
    let cases = Vec::from_iter(cases.iter().chain(settled));
    let mut known = facts.to_vec();
    loop {
        let count = known.len();
        for &&case in &cases {
            match Vec::from_iter(log.facts(case).iter().filter(|it| !known.contains(it)))[..] {
                [] => return true,
                [&last] if !known.contains(&!last) => known.push(!last),
                _ => {}
            }
        }
        if known.len() == count {
            return false;
        }
    }
}

/// Adds steps in batches, and after each asks under some premises.
fn compare_with_brute_force(seed: u64, options: &Options, tally: &mut Tally) {
    let (mut rng, mut cdcl) = (Rng::with_seed(seed), Cdcl::new(GOAL, options));
    (0..ATOMS).for_each(|_| cdcl.add_atom());
    cdcl.trail.push(GOAL, Reason::Decision);
    let mut models = Vec::from_iter((0..1 << ATOMS).filter(|&model| all_hold(&[GOAL], model)));
    // Wide steps make long searches, and narrow ones settle facts.
    let (widths, batch) = [(1..=4, 3), (3..=3, 12), (5..=5, 60)][seed as usize % 3].clone();
    for _ in 0..5 {
        for _ in 0..batch {
            let width = rng.usize(widths.clone());
            let mut facts = random_facts(&mut rng, width);
            facts.extend(rng.bool().then_some(GOAL));
            cdcl.add_step(&facts, Rule::Opposite);
            models.retain(|&model| !all_hold(&facts, model));
        }
        for count in [4, 2, 0] {
            let premises = random_facts(&mut rng, count);
            match solve(&mut cdcl, &premises, tally) {
                Ok(model) => {
                    assert!(models.contains(&model) && all_hold(&premises, model));
                    tally.models += 1;
                }
                Err(Refutation {
                    premises: core,
                    cases,
                }) => {
                    assert!(core.iter().all(|fact| premises.contains(fact)));
                    assert!(!models.iter().any(|&model| all_hold(&core, model)));
                    let facts = [&[GOAL], &core[..]].concat();
                    assert!(refutes(&cdcl.log, &cases, &facts, cdcl.log.len()));
                    tally.smaller_cores += usize::from((1..count).contains(&core.len()));
                    if core.is_empty() {
                        return check_log(&cdcl.log);
                    }
                }
            }
        }
    }
    check_log(&cdcl.log);
}

fn check_log(log: &Log) {
    for step in (0..log.len() as u32).map(StepId) {
        if let Why::Cases(cases) = log.why(step) {
            assert!(cases.iter().all(|&case| case < step));
            assert!(refutes(log, cases, log.facts(step), step.0 as usize));
        }
    }
}

fn tally_with(settings: &[(&str, &str)]) -> Tally {
    let (mut options, mut tally) = (Options::DEFAULT, Tally::default());
    for (name, value) in settings {
        options.set(name, value).unwrap();
    }
    (0..90).for_each(|seed| compare_with_brute_force(seed, &options, &mut tally));
    assert!(tally.models > 100 && tally.smaller_cores > 20, "{tally:?}");
    tally
}

#[test]
fn models_cores_and_learned_steps_agree_with_brute_force() {
    tally_with(&[]);
    tally_with(&[("vmtf", "off"), ("minimise_depth", "0")]);
}

#[test]
fn restarts_and_forgetting_change_no_answer() {
    let hasty = [
        ("restart_gap", "1"),
        ("restart_growth", "8"),
        ("learned_limit", "8"),
        ("lasting_lbd", "0"),
    ];
    let tally = tally_with(&hasty);
    assert!(
        tally.restarts > 100 && tally.most_conflicts > 20,
        "{tally:?}"
    );
}

#[test]
fn the_learned_steps_of_greater_lbd_are_forgotten() {
    let (mut watches, mut trail) = (Watches::default(), Trail::default());
    let fact = |atom| Fact::new(AtomId(atom), true);
    for _ in 0..5 {
        watches.add_atom();
        trail.add_atom();
    }
    for (atom, lbd) in (1..).zip([9, 4, 5, 7]) {
        watches.add_learned(StepId(atom), &[GOAL, fact(atom)], lbd);
    }
    assert_eq!(watches.propagate(&mut trail), None);
    watches.forget();
    trail.push(GOAL, Reason::Decision);
    assert_eq!(watches.propagate(&mut trail), None);
    assert_eq!(trail.facts, [GOAL, !fact(2), !fact(3)]);
}
