//! Certificates written as text, one entry a line. `tests/cases/README.md` has the notation.
//!
//! Nothing is checked here, so a script can have any defect.

use hered_certs::v2::{Certificate, Origin, Proof, Rule, Step};
use hered_certs::*;
use hered_verify::Place;
use std::collections::HashMap;

/// A certificate, and the place of the entry on the script's last line, or before its `then`.
pub struct Assembled {
    pub certificate: Certificate,
    pub last: Place,
}

/// Without a `sentence` line, the sentence is `true` and a last step proves it.
pub fn assemble(script: &str) -> Assembled {
    let lines: Vec<&str> = script.lines().map(str::trim).collect();
    let mut assembler = Assembler::new(&lines);
    let has_sentence = lines.iter().any(|line| line.starts_with("sentence "));
    if !has_sentence {
        assembler.formula_names.insert(0, "True");
        assembler.read(&["formula True = and", "sentence True"]);
    }
    let then = lines.iter().position(|&line| line == "then");
    let (start, rest) = lines.split_at(then.unwrap_or(lines.len()));
    let last = assembler.read(start);
    assembler.read(rest);
    if !has_sentence {
        assembler.read(&["!True by Disjuncts"]);
    }
    let certificate = assembler.certificate;
    Assembled { certificate, last }
}

struct Assembler<'a> {
    certificate: Certificate,
    formula_names: Vec<&'a str>,
    node_names: Vec<&'a str>,
    step_names: Vec<&'a str>,
    copies: HashMap<String, AtomId>,
}

impl<'a> Assembler<'a> {
    /// Collects the names first, so that a line can point forward.
    fn new(lines: &[&'a str]) -> Self {
        let mut assembler = Assembler {
            certificate: Certificate {
                statement: Statement {
                    k: 2,
                    formulas: Vec::new(),
                    sentence: part("@0", &[], &[]),
                },
                verdict: true,
                proof: Proof::default(),
            },
            formula_names: Vec::new(),
            node_names: Vec::new(),
            step_names: Vec::new(),
            copies: HashMap::new(),
        };
        for line in lines {
            match words(line)[..] {
                ["formula", name, ..] => assembler.formula_names.push(name),
                ["node", name, "=", ..] => assembler.node_names.push(name),
                ["node", ref names @ ..] => assembler.node_names.extend(names),
                [first, ..] if line.contains("by ") => {
                    assembler.step_names.push(first.trim_end_matches(':'))
                }
                _ => {}
            }
        }
        assembler
    }

    fn read(&mut self, lines: &[&str]) -> Place {
        let places = lines.iter().filter_map(|line| self.line(line));
        places.last().unwrap_or(Place::Conclusion)
    }

    fn line(&mut self, line: &str) -> Option<Place> {
        let (keyword, rest) = line.split_once(' ').unwrap_or((line, ""));
        match keyword {
            "" | "#" | "then" => return None,
            "k" => self.certificate.statement.k = rest.parse().unwrap(),
            "verdict" => self.certificate.verdict = rest.parse().unwrap(),
            "formula" => return Some(self.formula(rest)),
            "sentence" => return Some(self.sentence(rest)),
            "node" => return Some(self.nodes(rest)),
            "atom" => return Some(Place::Atom(self.fact(rest).atom().0 as usize)),
            "copy" => self.copy(rest),
            _ => return Some(self.step(line)),
        }
        None
    }

    /// Formulas wait in the proof's table until the `sentence` line claims them.
    fn formula(&mut self, text: &str) -> Place {
        let (head, body) = text.split_once(" = ").unwrap();
        let mut scope = words(head).split_off(1);
        let arity = scope.len() as u32;
        let (operator, mut operands) = body.split_once(' ').unwrap_or((body, ""));
        let mut names = Vec::new();
        if let Some((bound, rest)) = operands.split_once(':') {
            scope.extend(words(bound));
            names.extend(words(bound).into_iter().map(String::from));
            operands = rest;
        }
        let read = |text| part(text, &self.formula_names, &scope);
        let mut parts: Vec<_> = items(operands).map(read).collect();
        let shape = match operator {
            "and" => Shape::And(parts),
            "or" => Shape::Or(parts),
            "implies" => Shape::Implies(parts.try_into().unwrap()),
            "iff" => Shape::Iff(parts.try_into().unwrap()),
            "forall" => Shape::Forall(Block {
                names,
                body: parts.remove(0),
            }),
            "exists" => Shape::Exists(Block {
                names,
                body: parts.remove(0),
            }),
            _ => panic!("no operator {operator}"),
        };
        let Certificate {
            statement, proof, ..
        } = &mut self.certificate;
        proof.formulas.push(Formula { arity, shape });
        Place::Formula(statement.formulas.len() + proof.formulas.len() - 1)
    }

    fn sentence(&mut self, text: &str) -> Place {
        let Certificate {
            statement, proof, ..
        } = &mut self.certificate;
        statement.formulas.append(&mut proof.formulas);
        statement.sentence = part(text, &self.formula_names, &[]);
        Place::Sentence
    }

    fn copy(&mut self, text: &str) {
        let (name, atom) = text.split_once(" = ").unwrap();
        let original = self.fact(atom).atom().0 as usize;
        let atoms = &mut self.certificate.proof.atoms;
        self.copies.insert(name.into(), AtomId(atoms.len() as u32));
        atoms.push(atoms[original].clone());
    }

    fn nodes(&mut self, text: &str) -> Place {
        let origins = match words(text)[..] {
            [_, "=", "set", ref members @ ..] => vec![Origin::Set(self.node_list(members))],
            [_, "=", "witness", index, "of", ref atom @ ..] => {
                let (of, index) = (self.fact(&atom.join(" ")).atom(), index.parse().unwrap());
                vec![Origin::Witness { of, index }]
            }
            [_, "=", "image", "of", ref atom @ ..] => {
                let of = self.fact(&atom.join(" ")).atom();
                vec![Origin::Image { of }]
            }
            [_, "=", "source", image, member] => {
                let [image, member] = [image, member].map(|u| Node(index(u, &self.node_names)));
                vec![Origin::Source { image, member }]
            }
            ref names => vec![Origin::Arbitrary; names.len()],
        };
        let nodes = &mut self.certificate.proof.nodes;
        nodes.extend(origins);
        Place::Node(nodes.len() - 1)
    }

    fn step(&mut self, line: &str) -> Place {
        let line = line.split_once(':').map_or(line, |(_, rest)| rest);
        let (facts, rule) = line
            .split_once("by ")
            .unwrap_or_else(|| panic!("bad line {line}"));
        let facts = items(facts).map(|fact| self.fact(fact)).collect();
        let rule = self.rule(&words(rule));
        let place = Place::Step(self.certificate.proof.steps.len(), rule.name());
        self.certificate.proof.steps.push(Step { facts, rule });
        place
    }

    fn rule(&self, words: &[&str]) -> Rule {
        let step = |name: &&str| StepId(index(name, &self.step_names));
        let node = |name| Node(index(name, &self.node_names));
        match words {
            ["Conjunct", index] => Rule::Conjunct {
                index: index.parse().unwrap(),
            },
            ["Disjuncts"] => Rule::Disjuncts,
            ["Biconditional"] => Rule::Biconditional,
            ["Instance", at @ ..] => Rule::Instance {
                at: self.node_list(at),
            },
            ["Witness"] => Rule::Witness,
            ["Unlisted", name] => Rule::Unlisted {
                witness: node(name),
            },
            ["Difference"] => Rule::Difference,
            ["Set"] => Rule::Set,
            ["Opposite"] => Rule::Opposite,
            ["Cycle", nodes @ ..] => Rule::Cycle {
                nodes: self.node_list(nodes),
            },
            ["Stray", name] => Rule::Stray { member: node(name) },
            ["Full"] => Rule::Full,
            ["Extensional"] => Rule::Extensional,
            ["Split", cases @ ..] => Rule::Split {
                cases: cases.iter().map(step).collect(),
            },
            ["Reuse", lemma, pairs @ ..] => {
                let pairs = pairs.iter().map(|pair| pair.split_once('>').unwrap());
                let map = pairs.map(|(from, to)| (node(from), node(to))).collect();
                Rule::Reuse {
                    lemma: step(lemma),
                    map,
                }
            }
            ["Generic", premise, built @ ..] => Rule::Generic {
                premise: step(premise),
                built: self.node_list(built),
            },
            ["Least", index, at @ ..] => Rule::Least {
                at: self.node_list(at),
                index: index.parse().unwrap(),
            },
            ["Image"] => Rule::Image,
            ["Source", name] => Rule::Source { source: node(name) },
            _ => panic!("no rule {words:?}"),
        }
    }

    fn node_list(&self, names: &[&str]) -> Vec<Node> {
        names
            .iter()
            .map(|name| Node(index(name, &self.node_names)))
            .collect()
    }

    /// Literally equal atoms share an entry. `atom@7` is the atom of that index.
    fn fact(&mut self, text: &str) -> Fact {
        if let Some(index) = text.strip_prefix("atom@") {
            return Fact::new(AtomId(index.parse().unwrap()), true);
        }
        if let Some(&copy) = self.copies.get(text.trim_start_matches('!')) {
            return Fact::new(copy, !text.starts_with('!'));
        }
        let Part {
            negated,
            predicate,
            arguments,
        } = part(text, &self.formula_names, &self.node_names);
        let nodes = arguments.iter().map(|slot| Node(slot.0)).collect();
        let (atom, atoms) = (Atom { predicate, nodes }, &mut self.certificate.proof.atoms);
        let index = atoms.iter().position(|known| *known == atom);
        let index = index.unwrap_or_else(|| {
            atoms.push(atom);
            atoms.len() - 1
        });
        Fact::new(AtomId(index as u32), !negated)
    }
}

fn part(text: &str, formulas: &[&str], scope: &[&str]) -> Part {
    let plain = text.replace('!', "");
    let mut words = words(&plain);
    let relation = words
        .iter()
        .position(|word| ["in", "=", "<="].contains(word));
    let predicate = match words.remove(relation.unwrap_or(0)) {
        "in" => Predicate::Member,
        "=" => Predicate::Equal,
        "<=" => Predicate::Closed,
        name => Predicate::Formula(FormulaId(index(name, formulas))),
    };
    Part {
        negated: text.contains('!'),
        predicate,
        arguments: words.iter().map(|name| Slot(index(name, scope))).collect(),
    }
}

fn index(name: &str, names: &[&str]) -> u32 {
    if let Some(index) = name.strip_prefix('@') {
        return index.parse().unwrap();
    }
    let index = names.iter().position(|known| *known == name);
    index.unwrap_or_else(|| panic!("{name} is not declared")) as u32
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(',')
        .map(str::trim)
        .filter(|item| !item.is_empty())
}
