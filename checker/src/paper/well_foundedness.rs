//! Foundation and the schema of ∈-induction (Remark 2.18).

use crate::formula::{Builder, Draft, Quantifier, Var};
use crate::{Formula, Sentence};

/// The axiom of foundation: `∀x (x ≠ ∅ → ∃y ∈ x ∀z ¬(z ∈ x ∧ z ∈ y))`.
pub fn foundation() -> Sentence {
    let common = Formula::and([Formula::member("z", "x"), Formula::member("z", "y")]);
    let minimal = Formula::exists_in("y", "x", Formula::forall(&["z"], !common));
    let inhabited = Formula::exists(&["y"], Formula::member("y", "x"));
    Formula::implies(inhabited, minimal).into_sentence()
}

/// The instance of ∈-induction for `formula` as a property of `variable`:
/// `∀x (∀y ∈ x φ(y) → φ(x)) → ∀x φ(x)`, for all values of the other free variables.
pub fn induction(formula: &Formula, variable: &str) -> Sentence {
    let mut builder = Builder::default();
    let at = |builder: &mut Builder, value: Var| {
        let names = formula.free_variables().iter();
        let argument = |name: &String| {
            if name == variable {
                value
            } else {
                builder.named(name)
            }
        };
        let arguments: Vec<Var> = names.map(argument).collect();
        builder.import(formula, &arguments)
    };
    let member_label = if variable == "y" { "x" } else { "y" };
    let [x, y] = [variable, member_label].map(|label| builder.fresh(label));
    let [of_member, of_set, of_any] = [y, x, x].map(|value| at(&mut builder, value));
    let below = builder.bounded(Quantifier::Forall, y, Draft::member(y, x), of_member);
    let step = builder.implies(below, of_set);
    let [premise, conclusion] = [step, of_any].map(|body| builder.forall(&[x], body));
    let instance = builder.implies(premise, conclusion);
    builder.finish(instance).into_sentence()
}
