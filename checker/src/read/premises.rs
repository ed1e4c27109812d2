//! The axioms of a problem that are no definitions.

use rustc_hash::FxHashMap;

use crate::formula::{Applied, Builder, Draft, Formula, Sentence};

/// They share one table, since a copy of the definitions for each could be quadratic.
#[derive(Debug)]
pub(crate) struct Premises {
    builder: Builder,
    named: Vec<(String, Applied)>,
    together: Applied,
    pub has_conjecture: bool,
}

impl Premises {
    pub(super) fn new(
        mut builder: Builder,
        axioms: impl Iterator<Item = (String, Draft)>,
        has_conjecture: bool,
    ) -> Premises {
        let named: Vec<_> = axioms
            .map(|(name, axiom)| (name, builder.seal(axiom)))
            .collect();
        let together = builder.and(named.iter().map(|(_, axiom)| axiom.clone().into()));
        let together = builder.seal(together);
        Premises {
            builder,
            named,
            together,
            has_conjecture,
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.named.iter().map(|(name, _)| name.as_str())
    }

    /// "Some constants satisfy this axiom."
    pub fn satisfiable(&self, index: usize) -> Sentence {
        self.closure(&self.named[index].1)
    }

    /// "Some constants satisfy all the axioms."
    pub fn satisfiable_together(&self) -> Sentence {
        self.closure(&self.together)
    }

    /// Whether two axioms speak of the same constant.
    pub fn share_constants(&self) -> bool {
        let mut first_user = FxHashMap::default();
        self.named.iter().enumerate().any(|(index, (_, axiom))| {
            let mut constants = axiom.arguments.iter();
            constants.any(|constant| *first_user.entry(constant).or_insert(index) != index)
        })
    }

    fn closure(&self, axiom: &Applied) -> Sentence {
        let axiom = self.builder.extract(axiom);
        let constants = axiom.free_variables().to_vec();
        Formula::exists(&constants, axiom).into_sentence()
    }
}
