//! The formula φ_{ā,n} of Lemma 2.6, which holds of exactly the tuples that are ~_n ā.

mod fact;
mod matching;
mod pattern;
mod write;
mod written;

pub(super) use fact::Fact;
pub(super) use matching::{OutOfSteps, Steps};
pub(super) use pattern::Pattern;
pub(super) use write::{Negation, Variables, operators, tuple_variables};
pub use written::WrittenFormula;

use super::{Error, Node, TcStructure};

/// A formula with more atoms than this, some 30 MB of text, is refused.
const MOST_ATOMS: usize = 2_000_000;

/// The language of a defining formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Only ∈ and =. The formula is ψ ∧ ¬⋁ψ_i, each ψ bounded existential (Lemma 2.6).
    Membership,
    /// Also `y = {}` and `y = {a, …}`. The formula is bounded existential (Remark 2.16).
    Expanded,
}

impl TcStructure {
    /// A formula in `x0`, `x1`, … that holds of exactly the tuples with this structure.
    ///
    /// The paper has a ψ_i for every structure that does not embed in this one. Here there is
    /// only one for each node above the last level that has room for another member, as those
    /// rule out the rest. Atoms that follow from the axioms and the other atoms are left out.
    pub fn defining_formula(&self, language: Language) -> Result<WrittenFormula, Error> {
        let free = self.tuple().len();
        let numbers = self.numbering();
        let inner = self.inner_nodes();
        let listed = |&node: &Node| self.members(node).iter().map(|m| numbers[m.index()]);
        let write = |facts: &[Fact]| Pattern::new(free, facts).write(&tuple_variables(free));
        if language == Language::Expanded {
            let mut facts = self.diagram(&inner, 1)?;
            facts.extend(
                inner
                    .iter()
                    .map(|u| Fact::lists(numbers[u.index()], listed(u))),
            );
            return Ok(WrittenFormula(write(&facts)));
        }
        let roomy: Vec<&Node> = inner.iter().filter(|&&u| !self.is_full(u)).collect();
        let diagram = self.diagram(&[], roomy.len() + 1)?;
        let larger = roomy.iter().map(|&node| {
            let extra = free + numbers.len();
            let mut facts = diagram.clone();
            facts.push(Fact::member(true, extra, numbers[node.index()]));
            facts.extend(listed(node).map(|member| Fact::equal(false, member, extra)));
            format!("({})", write(&facts))
        });
        let (embeds, larger) = (write(&diagram), larger.collect::<Vec<_>>());
        Ok(WrittenFormula(match &larger[..] {
            [] => embeds,
            [only] => format!("({embeds})\n& ~{only}"),
            _ => format!("({embeds})\n& ~({})", larger.join("\n  | ")),
        }))
    }

    /// For each node, its number in a pattern whose free variables are the tuple.
    fn numbering(&self) -> Vec<usize> {
        let free = self.tuple().len();
        let mut numbers: Vec<usize> = (free..free + self.graph.len()).collect();
        for (place, node) in self.tuple().iter().enumerate().rev() {
            numbers[node.index()] = place;
        }
        numbers
    }

    /// The nodes above the last level.
    fn inner_nodes(&self) -> Vec<Node> {
        let distances = self.graph.distances(self.tuple(), self.depth);
        let is_inner = |node: &Node| distances[node.index()] < Some(self.depth);
        self.nodes().filter(is_inner).collect()
    }

    fn is_full(&self, node: Node) -> bool {
        self.members(node).len() == self.k as usize
    }

    /// The diagram θ, for a formula that has `copies` of it and lists the members of `listed`.
    pub(super) fn diagram(&self, listed: &[Node], copies: usize) -> Result<Vec<Fact>, Error> {
        let atoms = self.graph.len().saturating_pow(2).saturating_mul(copies);
        if atoms > MOST_ATOMS {
            return Err(Error::too_large(format!(
                "a formula of up to {atoms} atoms"
            )));
        }
        let numbers = self.numbering();
        let number = |node: Node| numbers[node.index()];
        let below: Vec<_> = self
            .nodes()
            .map(|u| self.graph.distances(&[u], u64::MAX))
            .collect();
        let reaches = |u: Node, v: Node| below[u.index()][v.index()].is_some();
        let repeats = self
            .tuple()
            .iter()
            .enumerate()
            .filter(|&(place, &u)| number(u) != place);
        let mut facts: Vec<Fact> = repeats
            .map(|(place, &u)| Fact::equal(true, number(u), place))
            .collect();
        for set in self.nodes() {
            let is_settled = self.is_full(set) || listed.contains(&set);
            for other in self.nodes().filter(|&other| !reaches(other, set)) {
                let is_member = self.graph.contains(set, other);
                if is_member || !is_settled {
                    facts.push(Fact::member(is_member, number(other), number(set)));
                }
                if set < other && !reaches(set, other) {
                    facts.push(Fact::equal(false, number(set), number(other)));
                }
            }
        }
        Ok(facts)
    }
}
