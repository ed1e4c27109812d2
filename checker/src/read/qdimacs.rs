//! QDIMACS, by the paper's reduction from quantified Boolean formulas.
//!
//! One more variable `a` joins the outermost block, and a Boolean variable x is true when `x = a`.
//! For k ≥ 1 every set has another beside it, so either quantifier on `a` is right, and the
//! alternations are kept.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::error::ReadError;
use super::format::Format;
use super::lines::check_comment;
use super::problem::Problem;
use crate::formula::{Builder, Draft, Formula, Quantifier, Var};
use crate::syntax::{Diagnostic, MAX_SIZE, Span};

pub(super) fn read(text: &str, name: &str) -> Result<Problem, ReadError> {
    let locate = |diagnostic| ReadError::at(diagnostic, name, text);
    let mut warnings = Vec::new();
    let qbf = parse(text, &mut warnings).map_err(locate)?;
    let sentence = reduce(&qbf).map_err(locate)?.into_sentence();
    let warnings = warnings
        .into_iter()
        .map(|warning| locate(warning).to_string());
    let mut problem = Problem::new(sentence, Format::Qdimacs, warnings.collect());
    problem.doubts = qbf.doubts;
    Ok(problem)
}

#[derive(Default)]
struct Qbf {
    header: Span,
    prefix: Vec<(Quantifier, Vec<u32>)>,
    clauses: Vec<Vec<i32>>,
    doubts: Vec<(bool, String)>,
}

type Word<'a> = (&'a str, Span);

fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// Each line before the `%` and `0` with which SATLIB's files end, cut where its comment starts.
fn lines(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let trimmed = text.trim_end();
    let trimmed = trimmed.strip_suffix('0').unwrap_or(trimmed).trim_end();
    trimmed
        .strip_suffix('%')
        .unwrap_or(text)
        .lines()
        .map(|line| {
            // A comment starts a line, or follows the end of a clause.
            let mut previous = "0";
            let comment = line.split_whitespace().find(|&word| {
                std::mem::replace(&mut previous, word) == "0" && word.starts_with('c')
            });
            line.split_at(comment.map_or(line.len(), |word| offset(line, word)))
        })
}

/// The words outside comments.
fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    let words = lines(text).flat_map(|(code, _)| code.split_whitespace());
    words.map(|word| {
        let start = offset(text, word);
        (word, Span::new(start, start + word.len()))
    })
}

fn unexpected((word, span): Word, expected: &str) -> Diagnostic {
    let found = match word {
        "" => "the end of the input".to_owned(),
        _ => format!("`{word:.40}`"),
    };
    Diagnostic::new(span, format!("expected {expected}, found {found}"))
}

fn parse(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Qbf, Diagnostic> {
    for (_, comment) in lines(text) {
        warnings.extend(check_comment(comment, offset(text, comment), &['c'])?);
    }
    let end = text.trim_end().len();
    let end = Span::new(end, end);
    // A literal becomes three symbols.
    if let Some((_, span)) = words(text).nth(MAX_SIZE / 3) {
        return Err(Diagnostic::too_large(span));
    }
    let mut words = words(text).peekable();
    let (header, counts) = header([(); 4].map(|()| words.next().unwrap_or(("", end))))?;
    if text[header.start()..header.end()].contains('\n') {
        let message = "expected the header `p cnf VARIABLES CLAUSES` on one line";
        return Err(Diagnostic::new(header, message));
    }
    let mut qbf = Qbf {
        header,
        ..Qbf::default()
    };
    while let Some((letter, _)) = words.next_if(|&(word, _)| matches!(word, "a" | "e")) {
        let quantifier = if letter == "a" {
            Quantifier::Forall
        } else {
            Quantifier::Exists
        };
        let mut variables = Vec::new();
        loop {
            let word = words.next().unwrap_or(("", end));
            match word.0.parse::<i32>() {
                Ok(0) => break,
                Ok(variable @ 1..) => variables.push(variable.unsigned_abs()),
                _ => return Err(unexpected(word, "a variable, or 0 to end the block")),
            }
        }
        qbf.prefix.push((quantifier, variables));
    }
    let mut clause = Vec::new();
    for word in words {
        match literal(word)? {
            0 => qbf.clauses.push(std::mem::take(&mut clause)),
            literal => clause.push(literal),
        }
    }
    if !clause.is_empty() {
        warnings.push(Diagnostic::new(
            end,
            "the last clause lacks its 0; is the file cut short?",
        ));
        qbf.clauses.push(clause);
        let why =
            "the file may be cut short, and more literals in its last clause could make it true";
        qbf.doubts.push((false, why.into()));
    }
    match (qbf.clauses.len() as u64).cmp(&counts[1]) {
        Ordering::Less => {
            let why =
                "the header counts more clauses than the file has, and those could make it false";
            qbf.doubts.push((true, why.into()));
        }
        Ordering::Greater => {
            let why =
                "the file has more clauses than its header counts, and may be true without them";
            qbf.doubts.push((false, why.into()));
        }
        Ordering::Equal => {}
    }
    warnings.extend(qbf.flaws(counts).map(|flaw| Diagnostic::new(header, flaw)));
    Ok(qbf)
}

/// The place of `p cnf VARIABLES CLAUSES`, and its numbers.
fn header([p, cnf, variables, clauses]: [Word; 4]) -> Result<(Span, [u64; 2]), Diagnostic> {
    if let Some(&(word, _)) = [(p, "p"), (cnf, "cnf")]
        .iter()
        .find(|(word, right)| word.0 != *right)
    {
        return Err(unexpected(word, "the header `p cnf VARIABLES CLAUSES`"));
    }
    let count = |word: Word| word.0.parse().map_err(|_| unexpected(word, "a count"));
    Ok((p.1.to(clauses.1), [count(variables)?, count(clauses)?]))
}

fn literal(word: Word) -> Result<i32, Diagnostic> {
    let fault = || unexpected(word, "a literal from -2147483647 to 2147483647");
    match word.0 {
        "a" | "e" => Err(Diagnostic::new(
            word.1,
            "expected all quantifiers before the first clause",
        )),
        "%" => Err(fault().help("a comment starts with `c`")),
        "d" => Err(fault().help("dependency quantifiers (DQDIMACS) are not read")),
        number => number
            .parse()
            .ok()
            .filter(|&n| n != i32::MIN)
            .ok_or_else(fault),
    }
}

impl Qbf {
    fn quantified(&self) -> impl Iterator<Item = u32> {
        self.prefix.iter().flat_map(|(_, block)| block).copied()
    }

    fn used(&self) -> impl Iterator<Item = u32> {
        self.clauses
            .iter()
            .flatten()
            .map(|literal| literal.unsigned_abs())
    }

    fn flaws(&self, [variables, clauses]: [u64; 2]) -> impl Iterator<Item = String> {
        let largest = u64::from(self.quantified().chain(self.used()).max().unwrap_or(0));
        let found = self.clauses.len() as u64;
        let mut quantified: Vec<u32> = self.quantified().collect();
        quantified.sort_unstable();
        let twice = quantified.windows(2).find(|pair| pair[0] == pair[1]);
        let flaws = [
            (largest > variables).then(|| {
                format!("the header counts {variables} variables, but variable {largest} occurs")
            }),
            (found != clauses)
                .then(|| format!("the header counts {clauses} clauses, but the file has {found}")),
            (found > clauses && self.clauses.last().is_some_and(Vec::is_empty))
                .then(|| "the last 0 is an empty clause, which makes the formula false".into()),
            twice.map(|pair| {
                format!(
                    "variable {} is quantified twice; the inner quantifier binds it",
                    pair[0]
                )
            }),
        ];
        flaws.into_iter().flatten()
    }

    /// The variables that no quantifier binds, in order.
    fn free(&self) -> Vec<u32> {
        let quantified: rustc_hash::FxHashSet<u32> = self.quantified().collect();
        let mut free: Vec<u32> = self.used().filter(|v| !quantified.contains(v)).collect();
        free.sort_unstable();
        free.dedup();
        free
    }
}

fn reduce(qbf: &Qbf) -> Result<Formula, Diagnostic> {
    let mut builder = Builder::default();
    let a = builder.fresh("a");
    let mut vars = FxHashMap::default();
    let mut blocks: Vec<(Quantifier, Vec<Var>)> = Vec::new();
    let outermost = (Quantifier::Exists, qbf.free());
    for (quantifier, numbers) in std::iter::once(&outermost).chain(&qbf.prefix) {
        let block: Vec<Var> = numbers
            .iter()
            .map(|n| builder.fresh(&format!("x{n}")))
            .collect();
        vars.extend(numbers.iter().copied().zip(block.iter().copied()));
        blocks.extend((!block.is_empty()).then_some((*quantifier, block)));
    }
    let clause = |literals: &Vec<i32>| {
        let literal = |literal: &i32| (vars[&literal.unsigned_abs()], *literal < 0);
        let mut literals: Vec<(Var, bool)> = literals.iter().map(literal).collect();
        // Variables are made from the outermost to the innermost.
        literals.sort_unstable();
        literals.dedup();
        let atom = |(var, negated)| match negated {
            true => builder.not(Draft::equal(var, a)),
            false => Draft::equal(var, a),
        };
        let atoms: Vec<Draft> = literals.into_iter().map(atom).collect();
        let clause = builder.or(atoms);
        Draft::from(builder.seal(clause))
    };
    let clauses: Vec<Draft> = qbf.clauses.iter().map(clause).collect();
    let mut draft = builder.and(clauses);
    for (quantifier, block) in blocks.iter().rev() {
        draft = builder.quantify(*quantifier, block, draft);
        if builder.work() > MAX_SIZE {
            return Err(Diagnostic::too_large(qbf.header));
        }
    }
    let first = blocks.first().map_or(Quantifier::Exists, |block| block.0);
    let draft = builder.quantify(first, &[a], draft);
    Ok(builder.finish(draft))
}
