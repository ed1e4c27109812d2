//! Look-ups in a certificate's tables, and the conditions under which they are well formed.
//!
//! Formulas and nodes depend on earlier ones only, so each has a meaning by induction.

use crate::rejection::{Check, Condition::*, Place, Rejection, require};
use hered_certs::{Atom, AtomId, Fact, Formula, FormulaId, Node, Part, Predicate, Statement};
use hered_certs::{StepId, v2::Origin, v2::Proof, v2::Step};

/// A certificate whose formulas, atoms and nodes are well formed.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a> {
    pub statement: &'a Statement,
    pub proof: &'a Proof,
}

impl<'a> Tables<'a> {
    pub fn check(statement: &'a Statement, proof: &'a Proof) -> Result<Self, Rejection> {
        let tables = Tables { statement, proof };
        for (index, formula) in statement.formulas.iter().chain(&proof.formulas).enumerate() {
            let checked = tables.check_formula(formula, index);
            checked.map_err(|failed| failed.at(Place::Formula(index)))?;
        }
        // The digest covers the statement's formulas only, so the sentence may use no others.
        let checked = tables.check_part(&statement.sentence, 0, statement.formulas.len());
        checked.map_err(|failed| failed.at(Place::Sentence))?;
        for (index, atom) in proof.atoms.iter().enumerate() {
            let checked = tables.check_atom(atom);
            checked.map_err(|failed| failed.at(Place::Atom(index)))?;
        }
        // Many nodes may be witnesses of one wide atom, whose nodes must not be read each time.
        let last = |atom: &Atom| atom.nodes.iter().copied().max();
        let last_nodes: Vec<_> = proof.atoms.iter().map(last).collect();
        for (index, origin) in proof.nodes.iter().enumerate() {
            let checked = tables.check_origin(origin, index, &last_nodes);
            checked.map_err(|failed| failed.at(Place::Node(index)))?;
        }
        Ok(tables)
    }

    fn check_formula(self, formula: &Formula, index: usize) -> Check {
        let slots = u64::from(formula.arity).saturating_add(formula.shape.bound().len() as u64);
        let mut parts = formula.shape.parts().iter();
        parts.try_for_each(|part| self.check_part(part, slots, index))
    }

    /// Checks a part that may use the first `slots` variables and the first `formulas` formulas.
    fn check_part(self, part: &Part, slots: u64, formulas: usize) -> Check {
        require(part.predicate != Predicate::Closed, ClosedInFormula)?;
        if let Predicate::Formula(id) = part.predicate {
            require((id.0 as usize) < formulas, NoSuchFormula)?;
        }
        self.check_arity(part.predicate, part.arguments.len())?;
        let in_scope = part.arguments.iter().all(|slot| u64::from(slot.0) < slots);
        require(in_scope, NoSuchVariable)
    }

    fn check_atom(self, atom: &Atom) -> Check {
        self.check_arity(atom.predicate, atom.nodes.len())?;
        self.check_nodes(&atom.nodes)
    }

    fn check_arity(self, predicate: Predicate, arguments: usize) -> Check {
        let fits = match predicate {
            Predicate::Member | Predicate::Equal => arguments == 2,
            Predicate::Closed => arguments >= 1,
            Predicate::Formula(id) => arguments == self.formula(id)?.arity as usize,
        };
        require(fits, Arity)
    }

    fn check_origin(self, origin: &Origin, own: usize, last_nodes: &[Option<Node>]) -> Check {
        let last = match *origin {
            Origin::Arbitrary => None,
            Origin::Set(ref members) => members.iter().copied().max(),
            Origin::Witness { of, index } => {
                let witnesses = match self.atom(of)?.predicate {
                    Predicate::Member => 0,
                    Predicate::Equal | Predicate::Closed => 1,
                    Predicate::Formula(id) => self.formula(id)?.shape.bound().len(),
                };
                require((index as usize) < witnesses, NoSuchWitness)?;
                *last_nodes.get(of.0 as usize).ok_or(NoSuchAtom)?
            }
            Origin::Image { of } => {
                let Predicate::Formula(id) = self.atom(of)?.predicate else {
                    return Err(NoSuchWitness);
                };
                require(!self.formula(id)?.shape.bound().is_empty(), NoSuchWitness)?;
                require(!self.atom(of)?.nodes.is_empty(), Arity)?;
                *last_nodes.get(of.0 as usize).ok_or(NoSuchAtom)?
            }
            Origin::Source { image, member } => {
                self.image(image)?;
                Some(image.max(member))
            }
        };
        require(last.is_none_or(|node| (node.0 as usize) < own), NoSuchNode)
    }

    pub fn check_nodes(self, nodes: &[Node]) -> Check {
        nodes.iter().try_for_each(|&u| self.origin(u).map(drop))
    }

    pub fn formula(self, id: FormulaId) -> Check<&'a Formula> {
        let found = match (id.0 as usize).checked_sub(self.statement.formulas.len()) {
            None => self.statement.formulas.get(id.0 as usize),
            Some(auxiliary) => self.proof.formulas.get(auxiliary),
        };
        found.ok_or(NoSuchFormula)
    }

    pub fn origin(self, node: Node) -> Check<&'a Origin> {
        self.proof.nodes.get(node.0 as usize).ok_or(NoSuchNode)
    }

    pub fn atom(self, id: AtomId) -> Check<&'a Atom> {
        self.proof.atoms.get(id.0 as usize).ok_or(NoSuchAtom)
    }

    /// The first node and the others, of a fact that must have this predicate and this sign.
    pub fn split_fact(self, fact: Fact, kind: Predicate, holds: bool) -> Check<(Node, &'a [Node])> {
        let atom = self.atom(fact.atom())?;
        require(atom.predicate == kind, WrongKind)?;
        require(fact.holds() == holds, WrongSign)?;
        let (first, others) = atom.nodes.split_first().ok_or(Arity)?;
        Ok((*first, others))
    }

    /// The nodes of a fact that must be on `∈` or `=`, as `kind` says, with this sign.
    pub fn pair(self, fact: Fact, kind: Predicate, holds: bool) -> Check<(Node, Node)> {
        let (first, others) = self.split_fact(fact, kind, holds)?;
        Ok((first, *others.first().ok_or(Arity)?))
    }

    /// Checks that a node stands for this entry of the witness of this very atom.
    pub fn witness(self, node: Node, atom: AtomId, entry: usize) -> Check {
        match *self.origin(node)? {
            Origin::Witness { of, index } if of == atom && index as usize == entry => Ok(()),
            _ => Err(NotTheWitness),
        }
    }

    /// The atom B(a, p̄) of a node that must be an image.
    pub fn image(self, node: Node) -> Check<&'a Atom> {
        match *self.origin(node)? {
            Origin::Image { of } => self.atom(of),
            _ => Err(NotAnImage),
        }
    }

    /// The list L, for a step whose first fact is `v ⊈ L`.
    pub fn first_list(self, step: &Step) -> &'a [Node] {
        let split = |&fact| self.split_fact(fact, Predicate::Closed, false).ok();
        step.facts.first().and_then(split).map_or(&[], |v| v.1)
    }
}

/// The facts of a step that has been checked already.
pub(crate) fn cited(earlier: &[Step], id: StepId) -> Check<&[Fact]> {
    Ok(&earlier.get(id.0 as usize).ok_or(NoSuchStep)?.facts)
}
