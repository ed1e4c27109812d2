//! The tables of a verified certificate, in which every index is therefore good.

use super::claims::Claims;
use hered_certs::{
    Atom, AtomId, Certificate, Fact, Node, Origin, Predicate, Rule, Shape, Step, StepId,
};

/// A split that is cited twice is told twice if its tree has at most this many steps.
const SHORT: u32 = 24;

pub(super) struct Tables {
    pub claims: Claims,
    pub origins: Vec<Origin>,
    pub atoms: Vec<Atom>,
    pub steps: Vec<Step>,
    /// How often each step is cited by those that the verdict rests on.
    citations: Vec<u32>,
    /// The steps in each step's tree, down to the lemmas.
    sizes: Vec<u32>,
    /// For each step, the one lemma or last step that it serves. If it serves several, itself.
    owners: Vec<Option<StepId>>,
}

impl Tables {
    pub fn new(certificate: Certificate) -> Tables {
        let (mut formulas, proof) = (certificate.statement.formulas, certificate.proof);
        formulas.extend(proof.formulas);
        Tables {
            claims: Claims::new(formulas),
            origins: proof.nodes,
            atoms: proof.atoms,
            citations: citations(&proof.steps),
            sizes: sizes(&proof.steps),
            owners: owners(&proof.steps),
            steps: proof.steps,
        }
    }

    /// The step that proves the verdict.
    pub fn root(&self) -> StepId {
        StepId(self.steps.len() as u32 - 1)
    }

    pub fn step(&self, id: StepId) -> &Step {
        &self.steps[id.0 as usize]
    }

    pub fn atom(&self, fact: Fact) -> &Atom {
        &self.atoms[fact.atom().0 as usize]
    }

    pub fn origin(&self, node: Node) -> &Origin {
        &self.origins[node.0 as usize]
    }

    /// The labels of the variables that a claim binds outermost.
    pub fn bound(&self, fact: Fact) -> &[String] {
        match self.atom(fact).predicate {
            Predicate::Formula(id) => self.claims.shape(id).bound(),
            _ => &[],
        }
    }

    /// The fact that an atom has a witness.
    pub fn existence(&self, of: AtomId) -> Fact {
        let is_exists = |id| matches!(self.claims.shape(id), Shape::Exists(_));
        let predicate = self.atoms[of.0 as usize].predicate;
        Fact::new(
            of,
            matches!(predicate, Predicate::Formula(id) if is_exists(id)),
        )
    }

    /// The nodes of some facts, with repeats.
    pub fn nodes_of<'a>(&'a self, facts: &'a [Fact]) -> impl Iterator<Item = Node> + 'a {
        (facts.iter()).flat_map(|&fact| self.atom(fact).nodes.iter().copied())
    }

    /// The steps that the verdict rests on.
    pub fn steps_in_use(&self) -> impl Iterator<Item = &Step> {
        let counted = self.steps.iter().zip(&self.citations);
        counted.filter_map(|(step, &count)| (count > 0).then_some(step))
    }

    /// Whether a step is short enough to be told wherever it is cited.
    pub fn is_short(&self, id: StepId) -> bool {
        self.sizes[id.0 as usize] <= SHORT
    }

    pub fn is_shared(&self, id: StepId) -> bool {
        self.citations[id.0 as usize] > 1
    }

    pub fn serves_only(&self, id: StepId, root: StepId) -> bool {
        self.owners[id.0 as usize] == Some(root)
    }
}

fn cited(rule: &Rule) -> &[StepId] {
    match rule {
        Rule::Split { cases } => cases,
        Rule::Reuse { lemma: step, .. } | Rule::Generic { premise: step, .. } => {
            std::slice::from_ref(step)
        }
        _ => &[],
    }
}

fn citations(steps: &[Step]) -> Vec<u32> {
    let mut counts = vec![0_u32; steps.len()];
    counts[steps.len() - 1] = 1;
    for (index, step) in steps.iter().enumerate().rev() {
        if counts[index] > 0 {
            for id in cited(&step.rule) {
                counts[id.0 as usize] = counts[id.0 as usize].saturating_add(1);
            }
        }
    }
    counts
}

fn owners(steps: &[Step]) -> Vec<Option<StepId>> {
    let mut owners = vec![None; steps.len()];
    owners[steps.len() - 1] = Some(StepId(steps.len() as u32 - 1));
    for (index, step) in steps.iter().enumerate().rev() {
        let Some(owner) = owners[index] else { continue };
        for &id in cited(&step.rule) {
            let is_lemma = matches!(step.rule, Rule::Reuse { .. })
                || matches!(steps[id.0 as usize].rule, Rule::Generic { .. });
            let entry = &mut owners[id.0 as usize];
            let is_own = is_lemma || entry.is_some_and(|other| other != owner);
            *entry = Some(if is_own { id } else { owner });
        }
    }
    owners
}

fn sizes(steps: &[Step]) -> Vec<u32> {
    let mut sizes: Vec<u32> = Vec::with_capacity(steps.len());
    for step in steps {
        let cases = match &step.rule {
            Rule::Split { cases } => &cases[..],
            _ => &[],
        };
        let below = cases.iter().map(|case| sizes[case.0 as usize]);
        sizes.push(below.fold(1, u32::saturating_add));
    }
    sizes
}
