//! The value of a term at given sets. The solver finds its members one by one.

use super::evaluation::{Pinned, sets_for};
use super::example::import;
use super::{Error, Set, Sets};
use crate::formula::{Draft, Term, Var};
use crate::meter::Meter;
use crate::{Decision, Limits, solver};

/// The most members of a class that are listed, if k is smaller.
const MOST_MEMBERS: usize = 100;

/// The most sets inside the listed members, beyond those inside the given sets. In an infinite class,
/// each member that the solver finds is about twice as deep as the last.
const MOST_NEW_SETS: usize = 1000;

/// The class that a term stands for.
#[derive(Debug)]
pub struct Value {
    set: Set,
    decision: Decision,
}

impl Value {
    /// The set with the same members. It is in H_k only if it has at most k of them.
    pub fn set(&self) -> Set {
        self.set
    }

    /// The proof that the class has these members and no others.
    pub fn decision(&self) -> &Decision {
        &self.decision
    }
}

/// Finds the members of `term` in H_k, with the given set for each of its free variables.
///
/// ```
/// use hered::paper::{Sets, evaluate_term};
/// use hered::{Limits, Meaning, ReadOptions, read_expression};
///
/// let text = read_expression("𝒫(x)".as_bytes(), &ReadOptions::new())?;
/// let Meaning::Term(term) = text.meaning() else { unreachable!() };
/// let mut sets = Sets::new();
/// let two = sets.parse("2")?;
/// let value = evaluate_term(term, 2, &mut sets, &[("x", two)], &Limits::new())?;
/// assert_eq!(sets.write_readable(value.set(), "y"), "{0, 1, {1}, 2}");
/// # Ok::<(), hered::paper::Error>(())
/// ```
///
/// # Errors
/// As for [`evaluate`](super::evaluate), and if the class has more than k members and is too large to list.
pub fn evaluate_term(
    term: &Term,
    k: u32,
    sets: &mut Sets,
    values: &[(&str, Set)],
    limits: &Limits,
) -> Result<Value, Error> {
    sets.check_all(k, &Vec::from_iter(values.iter().map(|value| value.1)))?;
    let meter = Meter::start(limits);
    let class = Class::new(term, values, k, &meter)?;
    let most = MOST_MEMBERS.max(k as usize);
    let members = match class.as_set(sets)? {
        Some(set) => sets.members(set).to_vec(),
        None => class.members(sets, most + 1)?,
    };
    if members.len() > most {
        return Err(Error::too_large(format!(
            "a list of more than {most} members"
        )));
    }
    let mut pinned = class.pinned(sets, &members)?;
    let t = pinned.builder.fresh("t");
    let (is_member, is_listed) = class.is_member_and_is_listed(&mut pinned, t, &members);
    let claim = pinned.builder.coextensive(t, is_member, is_listed);
    let decision = crate::decide_with(&pinned.sentence(&[], claim), k, &meter.left())?;
    match decision.verdict() {
        true => Ok(Value {
            set: sets.set(members),
            decision,
        }),
        false => Err(Error::bug(
            "the members that were found for a term are wrong",
        )),
    }
}

/// A term at given sets, about which the solver is asked.
pub(super) struct Class<'a> {
    term: &'a Term,
    names: Vec<String>,
    tuple: Vec<Set>,
    k: u32,
    meter: &'a Meter<'a>,
}

impl<'a> Class<'a> {
    pub fn new(
        term: &'a Term,
        values: &[(&str, Set)],
        k: u32,
        meter: &'a Meter,
    ) -> Result<Class<'a>, Error> {
        let names = Vec::from_iter(term.free_variables().map(str::to_owned));
        let tuple = sets_for(&names, values)?;
        Ok(Class {
            term,
            names,
            tuple,
            k,
            meter,
        })
    }

    /// The set of H_k with the same members, if there is one.
    pub fn as_set(&self, sets: &mut Sets) -> Result<Option<Set>, Error> {
        let mut pinned = self.pinned(sets, &[])?;
        let (set, t) = (pinned.builder.fresh("y"), pinned.builder.fresh("t"));
        let is_member = self.is_member(&mut pinned, t);
        let claim = pinned
            .builder
            .coextensive(t, Draft::member(t, set), is_member);
        self.find(pinned, set, claim, sets)
    }

    /// All the members, or `most` of them.
    pub fn members(&self, sets: &mut Sets, most: usize) -> Result<Vec<Set>, Error> {
        let mut members = Vec::new();
        let room = sets.closure(&self.tuple).len() + MOST_NEW_SETS;
        while members.len() < most {
            if sets.closure(&members).len() > room {
                return Err(Error::too_large(format!(
                    "a list with over {MOST_NEW_SETS} sets inside it, as an infinite class does"
                )));
            }
            let mut pinned = self.pinned(sets, &members)?;
            let t = pinned.builder.fresh("t");
            let (is_member, is_listed) = self.is_member_and_is_listed(&mut pinned, t, &members);
            let is_new = pinned.builder.not(is_listed);
            let claim = pinned.builder.and([is_member, is_new]);
            let Some(member) = self.find(pinned, t, claim, sets)? else {
                break;
            };
            members.push(member);
        }
        Ok(members)
    }

    fn pinned(&self, sets: &Sets, members: &[Set]) -> Result<Pinned, Error> {
        Pinned::new(sets, &[&self.tuple, members].concat(), &self.names)
    }

    fn is_member(&self, pinned: &mut Pinned, t: Var) -> Draft {
        let arguments = pinned.variables(&self.tuple);
        self.term.contains(&mut pinned.builder, t, &arguments)
    }

    fn is_member_and_is_listed(&self, pinned: &mut Pinned, t: Var, list: &[Set]) -> (Draft, Draft) {
        let cases = pinned
            .variables(list)
            .into_iter()
            .map(|it| Draft::equal(t, it));
        (self.is_member(pinned, t), pinned.builder.or(cases))
    }

    /// A set for `wanted` at which the claim holds.
    fn find(
        &self,
        pinned: Pinned,
        wanted: Var,
        claim: Draft,
        sets: &mut Sets,
    ) -> Result<Option<Set>, Error> {
        let statement = pinned.sentence(&[wanted], claim).statement(self.k);
        let example = self
            .meter
            .ask(|poll| solver::find_example(&statement, poll))?;
        Ok(example.map(|example| import(&example, sets)[0]))
    }
}
