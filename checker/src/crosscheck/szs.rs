//! The SZS ontologies, in which TPTP provers state their results.

/// What a status comes to for a problem with a conjecture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    /// Every model of the axioms satisfies the conjecture.
    Theorem,
    /// None does.
    CounterTheorem,
    /// Provers say this of the axioms with the negated conjecture.
    Unsatisfiable,
    /// The prover has found a model.
    Model,
    ResourceOut,
    Error,
    /// Any status that settles nothing, such as `GaveUp`, `EquiSatisfiable` or `FiniteTheorem`.
    Other,
}

/// Each status with all its kinds, by their names and abbreviations.
const KINDS: [(Status, &str); 6] = [
    (
        Status::Theorem,
        "Theorem THM SatisfiableAxiomsTheorem SatisfiableTheorem STH Equivalent EQV \
         TautologousConclusion TAC WeakerConclusion WEC EquivalentTheorem ETH Tautology TAU \
         WeakerTautologousConclusion WTC WeakerTheorem WTH ContradictoryAxioms CAX \
         SatisfiableConclusionContradictoryAxioms SCA TautologousConclusionContradictoryAxioms TCA \
         WeakerConclusionContradictoryAxioms WCA UnsatisfiableConclusionContradictoryAxioms UCA \
         SatisfiableCounterConclusionContradictoryAxioms SCC",
    ),
    (
        Status::CounterTheorem,
        "CounterTheorem CTH SatisfiableAxiomsCounterTheorem SatisfiableCounterTheorem SCT \
         CounterEquivalent CEQ UnsatisfiableConclusion UNC WeakerCounterConclusion WCC \
         EquivalentCounterTheorem ECT WeakerUnsatisfiableConclusion WUC WeakerCounterTheorem WCT",
    ),
    (Status::Unsatisfiable, "Unsatisfiable UNS"),
    (
        Status::Model,
        "Satisfiable SAT FinitelySatisfiable FSA ModelExtending MEX NoConsequence NOC \
         CounterSatisfiable CSA FinitelyCounterSatisfiable FCS CounterModelExtending CMX",
    ),
    (
        Status::ResourceOut,
        "ResourceOut RSO Timeout TMO CPUTimeout CTO WCTimeout WTO MemoryOut MMO",
    ),
    (
        Status::Error,
        "Error ERR OSError OSE InputError INE UsageError USE SyntaxError SYE SemanticError SEE \
         TypeError TYE Unsemantic USM",
    ),
];

impl Status {
    /// The status on a line such as `% SZS status Theorem for SET001`, unless it only reports progress.
    pub fn of(line: &str) -> Option<Status> {
        let (_, rest) = line.split_once("SZS status")?;
        let rest = rest.strip_prefix([' ', '\t', ':'])?;
        let name = rest
            .split(|c: char| !c.is_ascii_alphabetic())
            .find(|word| !word.is_empty())?;
        let is_among = |names: &str| {
            names
                .split(' ')
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        match KINDS.iter().find(|(_, names)| is_among(names)) {
            Some(&(status, _)) => Some(status),
            None if is_among("Started Ended InProgress INP") => None,
            None if name.ends_with("Error") => Some(Status::Error),
            None => Some(Status::Other),
        }
    }
}
