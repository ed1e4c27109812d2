//! What a program's output says about the sentence.

use super::Encoding;
use super::process::{Ending, Run};
use super::szs::Status;

/// What one run of a program came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// It says that the sentence has this truth value in H_k.
    Verdict(bool),
    /// It gave up, or found a model of finitely many axioms, which refutes nothing.
    Unknown,
    /// It reached the time limit, or says that it reached a limit of its own.
    TimedOut,
    /// It was killed, reported an error, or printed no answer. The text says which.
    Crashed(String),
}

/// An answer before it is known what the question was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Word {
    Truth(bool),
    Satisfiable(bool),
    Unknown,
    Timeout,
    Error,
}

impl Answer {
    /// Reads the output of a program that got its problem in this encoding.
    pub(super) fn of(run: &Run, encoding: Encoding) -> Answer {
        let code = match run.ending {
            Ending::TimedOut => return Answer::TimedOut,
            Ending::Signal(signal) => return crashed(&format!("killed by signal {signal}"), run),
            // Provers tell their answers by all kinds of exit codes.
            Ending::Exit(code) => code,
        };
        let mut answer = None;
        for line in run.stdout.lines() {
            let Some(word) = word(line, encoding) else {
                continue;
            };
            match (&answer, meaning(word, encoding, line)) {
                (Some(Answer::Verdict(first)), Answer::Verdict(second)) if *first != second => {
                    return Answer::Crashed("it printed both answers".to_owned());
                }
                // Z3 skips a command that it cannot read, and answers about the rest.
                (Some(Answer::Verdict(_) | Answer::Crashed(_)), _) => {}
                // A portfolio may report on each strategy in turn.
                (_, next) => answer = Some(next),
            }
        }
        answer.unwrap_or_else(|| crashed(&format!("exit code {code} and no answer"), run))
    }
}

fn word(line: &str, encoding: Encoding) -> Option<Word> {
    if line.contains("SZS status") {
        return Some(match Status::of(line)? {
            Status::Theorem => Word::Truth(true),
            Status::CounterTheorem => Word::Truth(false),
            Status::Unsatisfiable => Word::Satisfiable(false),
            Status::Model if encoding == Encoding::Arithmetic => Word::Satisfiable(true),
            Status::Model | Status::Other => Word::Unknown,
            Status::ResourceOut => Word::Timeout,
            Status::Error => Word::Error,
        });
    }
    let line = line.trim().trim_start_matches('\u{feff}');
    Some(match line.to_ascii_lowercase().as_str() {
        "true" => Word::Truth(true),
        "false" => Word::Truth(false),
        "sat" | "s satisfiable" => Word::Satisfiable(true),
        "unsat" | "s unsatisfiable" => Word::Satisfiable(false),
        "unknown" | "s unknown" => Word::Unknown,
        "timeout" => Word::Timeout,
        _ if line.starts_with("(error") => Word::Error,
        _ => return None,
    })
}

fn meaning(word: Word, encoding: Encoding, line: &str) -> Answer {
    match (word, encoding) {
        (Word::Truth(value), _) => Answer::Verdict(value),
        // The file states the sentence, and S_k is complete.
        (Word::Satisfiable(value), Encoding::Hk | Encoding::Json) => Answer::Verdict(value),
        // The others state its negation.
        (Word::Satisfiable(false), _) => Answer::Verdict(true),
        (Word::Satisfiable(true), Encoding::Arithmetic) => Answer::Verdict(false),
        (Word::Satisfiable(true) | Word::Unknown, _) => Answer::Unknown,
        (Word::Timeout, _) => Answer::TimedOut,
        (Word::Error, _) => Answer::Crashed(quoted(line)),
    }
}

/// A program's last words are on its last line, or above the backtrace that ends there.
fn crashed(how: &str, run: &Run) -> Answer {
    let output = if run.stderr.trim().is_empty() {
        &run.stdout
    } else {
        &run.stderr
    };
    let mut lines = output
        .rsplit(['\n', '\r'])
        .filter(|line| !line.trim().is_empty());
    let is_trace = |line: &str| {
        line.starts_with([' ', '\t']) || line.starts_with("note: ") || line == "stack backtrace:"
    };
    let Some(last) = lines.next() else {
        return Answer::Crashed(how.to_owned());
    };
    Answer::Crashed(
        match lines
            .find(|line| !is_trace(line))
            .filter(|_| is_trace(last))
        {
            Some(cause) => format!("{how}: {} … {}", quoted(cause), quoted(last)),
            None => format!("{how}: {}", quoted(last)),
        },
    )
}

/// Another program's words, short and safe for a terminal.
fn quoted(line: &str) -> String {
    let shown = |c: char| if c.is_control() { ' ' } else { c };
    line.trim().chars().take(200).map(shown).collect()
}

#[cfg(test)]
mod tests {
    use super::Answer::{Crashed, TimedOut, Unknown, Verdict};
    use super::*;
    use crate::Acyclicity::Order;

    fn read(stdout: &str, ending: Ending, encoding: Encoding) -> Answer {
        let run = Run {
            ending,
            stdout: stdout.to_owned(),
            stderr: String::new(),
            time: std::time::Duration::ZERO,
            cpu_time: std::time::Duration::ZERO,
            peak_memory: 0,
        };
        Answer::of(&run, encoding)
    }

    #[test]
    fn an_answer_is_read_in_the_light_of_the_question() {
        let (yes, no) = (|| Verdict(true), || Verdict(false));
        let encodings = [Encoding::Hk, Encoding::Smtlib(Order), Encoding::Arithmetic];
        for (stdout, expected) in [
            ("c true or not\r\nTRUE\r\n", [yes(), yes(), yes()]),
            ("false\ncertificate: verified", [no(), no(), no()]),
            ("sat", [yes(), Unknown, no()]),
            ("unsat\n(error \"no model\")", [no(), yes(), yes()]),
            ("# SZS status Theorem", [yes(), yes(), yes()]),
            ("% SZS status Unsatisfiable for p", [no(), yes(), yes()]),
            ("% SZS status CounterSatisfiable", [Unknown, Unknown, no()]),
            ("% SZS status CounterTheorem", [no(), no(), no()]),
            (
                "SZS status GaveUp\nSZS status Theorem",
                [yes(), yes(), yes()],
            ),
            ("% SZS status WeakerTheorem for p", [yes(), yes(), yes()]),
            ("% SZS status: CounterEquivalent.", [no(), no(), no()]),
            (
                "% SZS status FinitelyCounterSatisfiable",
                [Unknown, Unknown, no()],
            ),
            ("% SZS status FiniteTheorem", [Unknown, Unknown, Unknown]),
            (
                "% SZS status Assumed(GaveUp,Theorem)",
                [Unknown, Unknown, Unknown],
            ),
            (
                "% SZS status THM\n% SZS status Ended for p",
                [yes(), yes(), yes()],
            ),
            ("% SZS status WCTimeout", [TimedOut, TimedOut, TimedOut]),
            ("unknown", [Unknown, Unknown, Unknown]),
            ("# SZS status ResourceOut", [TimedOut, TimedOut, TimedOut]),
        ] {
            let answers = encodings.map(|encoding| read(stdout, Ending::Exit(1), encoding));
            assert_eq!(answers, expected, "{stdout}");
        }
    }

    #[test]
    fn a_crash_is_told_by_its_last_words() {
        for (output, words) in [
            ("starting\n10%\rfatal: no licence\n\n", "fatal: no licence"),
            (
                "starting\nException: full\n\tat a\n\tat b",
                "Exception: full … at b",
            ),
        ] {
            let expected = Crashed(format!("exit code 1 and no answer: {words}"));
            assert_eq!(read(output, Ending::Exit(1), Encoding::Hk), expected);
        }
    }

    #[test]
    fn errors_silence_and_contradictions_are_crashes() {
        for (stdout, ending) in [
            ("", Ending::Exit(0)),
            ("it is not true", Ending::Exit(0)),
            ("true\nfalse", Ending::Exit(0)),
            ("(error \"line 3\")\nsat", Ending::Exit(0)),
            ("% SZS status SyntaxError", Ending::Exit(0)),
            ("% SZS status Unsemantic", Ending::Exit(0)),
            ("true", Ending::Signal(11)),
        ] {
            let answer = read(stdout, ending, Encoding::Arithmetic);
            assert!(matches!(answer, Crashed(_)), "{stdout}: {answer:?}");
        }
    }
}
