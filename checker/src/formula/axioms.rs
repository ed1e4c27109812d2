//! The axioms of the paper's theory S_k.

use std::fmt;

use super::{Builder, Draft, Sentence, Var};

/// An axiom of some S_k, which has V_0, V_k, E, B_k, and C_n for all n ≥ 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Axiom {
    /// V_n: any n sets are the members of a set.
    Vaught(u32),
    /// E: sets with the same members are equal.
    Extensionality,
    /// B_k: no set has more than k members.
    Bounded(u32),
    /// C_n: there is no ∈-cycle of length n.
    Acyclic(u32),
}

impl Axiom {
    /// The axioms of S_k, with C_n for n up to `cycles`.
    pub fn of_theory(k: u32, cycles: u32) -> impl Iterator<Item = Axiom> {
        std::iter::once(Axiom::Vaught(0))
            .chain((k > 0).then_some(Axiom::Vaught(k)))
            .chain([Axiom::Extensionality, Axiom::Bounded(k)])
            .chain((1..=cycles).map(Axiom::Acyclic))
    }

    /// How many atoms [`Axiom::sentence`] has. Look before writing out an axiom for a large k.
    pub fn atoms(self) -> u64 {
        match self {
            Axiom::Vaught(n) | Axiom::Acyclic(n) => u64::from(n) + 1,
            Axiom::Extensionality => 3,
            Axiom::Bounded(k) => {
                let k = u64::from(k);
                k + 1 + k * (k + 1) / 2
            }
        }
    }

    /// The axiom as the paper displays it.
    pub fn sentence(self) -> Sentence {
        let mut builder = Builder::default();
        let draft = match self {
            Axiom::Vaught(n) => vaught(&mut builder, n),
            Axiom::Extensionality => extensionality(&mut builder),
            Axiom::Bounded(k) => bounded(&mut builder, k),
            Axiom::Acyclic(n) => acyclic(&mut builder, n),
        };
        builder.finish(draft).into_sentence()
    }
}

/// The paper's name: `V3`, `E`, `B2`, `C7`.
impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Axiom::Vaught(n) => write!(f, "V{n}"),
            Axiom::Extensionality => write!(f, "E"),
            Axiom::Bounded(k) => write!(f, "B{k}"),
            Axiom::Acyclic(n) => write!(f, "C{n}"),
        }
    }
}

fn indexed(builder: &mut Builder, letter: char, indices: impl Iterator<Item = u32>) -> Vec<Var> {
    indices
        .map(|index| builder.fresh(&format!("{letter}{index}")))
        .collect()
}

fn vaught(builder: &mut Builder, n: u32) -> Draft {
    let xs = indexed(builder, 'x', 0..n);
    let y = builder.fresh("y");
    let collects = builder.set_of(y, &xs);
    let exists = builder.exists(&[y], collects);
    builder.forall(&xs, exists)
}

fn extensionality(builder: &mut Builder) -> Draft {
    let [x, y, t] = ["x", "y", "t"].map(|label| builder.fresh(label));
    let same_members = builder.coextensive(t, Draft::member(t, x), Draft::member(t, y));
    let body = builder.implies(same_members, Draft::equal(x, y));
    builder.forall(&[x, y], body)
}

fn bounded(builder: &mut Builder, k: u32) -> Draft {
    let x = builder.fresh("x");
    let us = indexed(builder, 'u', 0..=k);
    let members = builder.and(us.iter().map(|&u| Draft::member(u, x)));
    let pairs = (0..us.len()).flat_map(|i| (i + 1..us.len()).map(move |j| (i, j)));
    let repeat = builder.or(pairs.map(|(i, j)| Draft::equal(us[i], us[j])));
    let body = builder.implies(members, repeat);
    let body = builder.forall(&us, body);
    builder.forall(&[x], body)
}

fn acyclic(builder: &mut Builder, n: u32) -> Draft {
    let xs = indexed(builder, 'x', 0..=n);
    let chain = xs.windows(2).map(|pair| Draft::member(pair[0], pair[1]));
    let cycle = builder.and(chain.chain([Draft::equal(xs[n as usize], xs[0])]));
    let body = builder.not(cycle);
    builder.forall(&xs, body)
}
