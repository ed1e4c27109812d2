//! Congruence closure against a closure that is worked out afresh each time.

use crate::solver::base::{Log, Terms};
use crate::solver::cdcl::{PREMISES, Reason, Theory, Trail};
use crate::solver::theory::equality::{Classes, Congruence};
use fastrand::Rng;
use hered_certs::{AtomId, Fact, Node, Predicate};

const NODES: u32 = 7;

/// For each node, the least node that the facts make it equal to.
fn naive_classes(terms: &Terms, facts: &[Fact]) -> Vec<u32> {
    let mut classes = Vec::from_iter(0..NODES);
    for fact in facts.iter().filter(|fact| fact.holds()) {
        if let (Predicate::Equal, &[u, v]) = terms.atom(fact.atom()) {
            let (u, v) = (classes[u.0 as usize], classes[v.0 as usize]);
            let greater = classes.iter_mut().filter(|class| **class == u.max(v));
            greater.for_each(|class| *class = u.min(v));
        }
    }
    classes
}

/// The facts about `atom` that follow from `facts` by equality. Both do if these are contradictory.
fn naive_consequences(terms: &Terms, facts: &[Fact], atom: AtomId) -> Vec<Fact> {
    let classes = naive_classes(terms, facts);
    let normal = |atom| {
        let (predicate, nodes) = terms.atom(atom);
        let mut nodes = Vec::from_iter(nodes.iter().map(|node| classes[node.0 as usize]));
        if predicate == Predicate::Equal {
            nodes.sort_unstable();
        }
        (predicate, nodes)
    };
    let own = normal(atom);
    let congruent = facts.iter().filter(|fact| normal(fact.atom()) == own);
    let mut values = Vec::from_iter(congruent.map(|fact| fact.holds()));
    values.extend((own.0 == Predicate::Equal && own.1[0] == own.1[1]).then_some(true));
    let follows = [true, false].into_iter().filter(|it| values.contains(it));
    follows.map(|holds| Fact::new(atom, holds)).collect()
}

fn is_contradictory(terms: &Terms, facts: &[Fact]) -> bool {
    (facts.iter()).any(|fact| naive_consequences(terms, facts, fact.atom()).len() == 2)
}

fn random_terms(rng: &mut Rng) -> Terms {
    let mut terms = Terms::default();
    let nodes = Vec::from_iter((0..NODES).map(|_| terms.arbitrary_node()));
    for _ in 0..14 {
        let [u, v, w] = [(); 3].map(|()| nodes[rng.usize(..nodes.len())]);
        terms.equal(u, v);
        terms.member(v, w);
        terms.closed(u, &[v, w][..rng.usize(..=2)]);
    }
    terms
}

struct Branch {
    terms: Terms,
    classes: Classes,
    trail: Trail,
    log: Log,
}

impl Branch {
    fn new(terms: Terms) -> Branch {
        let (mut classes, mut trail, log) = (Classes::default(), Trail::default(), Log::default());
        classes.grow(NODES as usize);
        for atom in (0..terms.atom_count() as u32).map(AtomId) {
            classes.add_atom(terms.atom(atom).1, true);
            trail.add_atom();
        }
        Branch {
            terms,
            classes,
            trail,
            log,
        }
    }

    fn open_level(&mut self) {
        self.trail.open_level();
        Congruence(&mut self.classes, &self.terms).open_level();
    }

    fn backtrack(&mut self, level: u32) {
        let kept = self.trail.backtrack(level, drop);
        Congruence(&mut self.classes, &self.terms).backtrack(level, kept);
    }

    /// Propagates, checks the result, and returns whether the facts are consistent.
    fn propagate(&mut self) -> bool {
        let (terms, trail, log) = (&self.terms, &mut self.trail, &mut self.log);
        let (given, mut theory) = (trail.facts.clone(), Congruence(&mut self.classes, terms));
        let conflict = theory.propagate(trail, log);
        assert_eq!(conflict.is_some(), is_contradictory(terms, &given));
        if let Some(step) = conflict {
            assert!(log.facts(step).iter().all(|&fact| trail.holds(fact)));
            assert!(is_contradictory(terms, log.facts(step)));
            return false;
        }
        for (place, &fact) in trail.facts.iter().enumerate() {
            if trail.reason(fact) == Reason::Theory {
                let step = theory.explain(fact, log);
                let is_earlier = |it: &Fact| *it == !fact || trail.facts[..place].contains(it);
                assert!(log.facts(step).iter().all(is_earlier));
                assert!(is_contradictory(terms, log.facts(step)));
            }
        }
        for (node, &least) in (0..).map(Node).zip(&naive_classes(terms, &given)) {
            assert_eq!(self.classes.root(node), self.classes.root(Node(least)));
        }
        for atom in (0..terms.atom_count() as u32).map(AtomId) {
            let implied = self.classes.implied(atom, terms).map(|(fact, _)| fact);
            assert_eq!(
                Vec::from_iter(implied),
                naive_consequences(terms, &given, atom)
            );
        }
        true
    }
}

#[test]
fn classes_conflicts_and_explanations_agree_with_a_naive_closure() {
    let (mut conflicts, mut implied) = (0, 0);
    for mut rng in (0..40).map(Rng::with_seed) {
        let mut branch = Branch::new(random_terms(&mut rng));
        branch.open_level();
        for _ in 0..40 {
            let atom = AtomId(rng.u32(..branch.terms.atom_count() as u32));
            if branch.trail.fact_on(atom).is_some() {
                continue;
            }
            // A premise stays on the trail when the levels before it are undone.
            let reason = [Reason::Premise, Reason::Decision][usize::from(rng.u8(..8) > 0)];
            branch.open_level();
            branch.trail.push(Fact::new(atom, rng.u8(..3) > 0), reason);
            let mut consistent = branch.propagate();
            conflicts += usize::from(!consistent);
            let is_implied = |fact: &&Fact| branch.trail.reason(**fact) == Reason::Theory;
            implied += branch.trail.facts.iter().filter(is_implied).count();
            let mut leave = !consistent || rng.u8(..8) == 0;
            while leave && branch.trail.level() > PREMISES {
                branch.backtrack(rng.u32(PREMISES..branch.trail.level()));
                consistent = branch.propagate();
                leave = !consistent;
            }
            if !consistent {
                break;
            }
        }
    }
    assert!(conflicts > 20 && implied > 200, "{conflicts}, {implied}");
}
