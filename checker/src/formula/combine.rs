//! Ways to make formulas, and to combine them.

use super::{Builder, Draft, Formula, Junction, Quantifier, Var};

impl Formula {
    /// `true` or `false`.
    pub fn truth(value: bool) -> Formula {
        build(|builder| builder.truth(value))
    }

    /// `element ∈ set`.
    pub fn member(element: &str, set: &str) -> Formula {
        build(|builder| Draft::member(builder.named(element), builder.named(set)))
    }

    /// `left = right`.
    pub fn equal(left: &str, right: &str) -> Formula {
        build(|builder| Draft::equal(builder.named(left), builder.named(right)))
    }

    /// `set = {members}`, which is `set = ∅` without members.
    pub fn set_of(set: &str, members: &[impl AsRef<str>]) -> Formula {
        build(|builder| {
            let set = builder.named(set);
            let members = named(builder, members);
            builder.set_of(set, &members)
        })
    }

    /// The conjunction of the operands.
    pub fn and(operands: impl IntoIterator<Item = Formula>) -> Formula {
        join(Junction::And, operands)
    }

    /// The disjunction of the operands.
    pub fn or(operands: impl IntoIterator<Item = Formula>) -> Formula {
        join(Junction::Or, operands)
    }

    /// `premise → conclusion`.
    pub fn implies(premise: Formula, conclusion: Formula) -> Formula {
        binary(Builder::implies, &premise, &conclusion)
    }

    /// `left ↔ right`.
    pub fn iff(left: Formula, right: Formula) -> Formula {
        binary(Builder::iff, &left, &right)
    }

    /// `∀variables body`.
    pub fn forall(variables: &[impl AsRef<str>], body: Formula) -> Formula {
        quantify(Quantifier::Forall, variables, &body)
    }

    /// `∃variables body`.
    pub fn exists(variables: &[impl AsRef<str>], body: Formula) -> Formula {
        quantify(Quantifier::Exists, variables, &body)
    }

    /// `∀variable ∈ set body`.
    pub fn forall_in(variable: &str, set: &str, body: Formula) -> Formula {
        bounded(Quantifier::Forall, variable, set, &body)
    }

    /// `∃variable ∈ set body`.
    pub fn exists_in(variable: &str, set: &str, body: Formula) -> Formula {
        bounded(Quantifier::Exists, variable, set, &body)
    }

    /// The names of the free variables, in order of first occurrence.
    pub fn free_variables(&self) -> &[String] {
        &self.free
    }

    /// The formula with `variables` in the places of its [free variables](Self::free_variables).
    /// Nothing is captured. There is none unless there is one for each.
    pub fn apply(&self, variables: &[impl AsRef<str>]) -> Option<Formula> {
        (variables.len() == self.free.len()).then(|| self.at(variables))
    }

    pub(crate) fn at(&self, variables: &[impl AsRef<str>]) -> Formula {
        build(|builder| {
            let arguments = named(builder, variables);
            builder.import(self, &arguments)
        })
    }

    /// The formula with the free variable `new` in the place of `old`. Nothing is captured.
    #[must_use]
    pub fn rename(&self, old: &str, new: &str) -> Formula {
        let names = self.free.iter().map(String::as_str);
        let names: Vec<&str> = names.map(|n| if n == old { new } else { n }).collect();
        self.at(&names)
    }
}

impl std::ops::Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        build(|builder| {
            let operand = import(builder, &self);
            builder.not(operand)
        })
    }
}

fn build(draft: impl FnOnce(&mut Builder) -> Draft) -> Formula {
    let mut builder = Builder::default();
    let draft = draft(&mut builder);
    builder.finish(draft)
}

fn named(builder: &mut Builder, names: &[impl AsRef<str>]) -> Vec<Var> {
    names.iter().map(|n| builder.named(n.as_ref())).collect()
}

fn import(builder: &mut Builder, formula: &Formula) -> Draft {
    let arguments = named(builder, &formula.free);
    builder.import(formula, &arguments)
}

fn join(junction: Junction, operands: impl IntoIterator<Item = Formula>) -> Formula {
    build(|builder| {
        let operands: Vec<Draft> = operands.into_iter().map(|f| import(builder, &f)).collect();
        builder.join(junction, operands)
    })
}

fn binary(
    join: fn(&mut Builder, Draft, Draft) -> Draft,
    left: &Formula,
    right: &Formula,
) -> Formula {
    build(|builder| {
        let (left, right) = (import(builder, left), import(builder, right));
        join(builder, left, right)
    })
}

fn quantify(quantifier: Quantifier, names: &[impl AsRef<str>], body: &Formula) -> Formula {
    build(|builder| {
        let vars: Vec<Var> = names.iter().map(|n| builder.shadow(n.as_ref())).collect();
        let body = import(builder, body);
        builder.quantify(quantifier, &vars, body)
    })
}

fn bounded(quantifier: Quantifier, variable: &str, set: &str, body: &Formula) -> Formula {
    build(|builder| {
        let set = builder.named(set);
        let var = builder.shadow(variable);
        let body = import(builder, body);
        builder.bounded(quantifier, var, Draft::member(var, set), body)
    })
}
