//! The grammar of TPTP formulas and terms.

use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser};
use crate::formula::Junction;
use crate::syntax::{Binder, Binding, Diagnostic, Name, Node, NodeId, Relation, Span, deeper};

const CONNECTIVES: [&str; 8] = ["&", "|", "<=>", "=>", "<=", "<~>", "~|", "~&"];

impl<'a> Parser<'a> {
    fn add(&mut self, node: Node, start: Span) -> NodeId {
        self.theory.syntax.add(node, start.to(self.last))
    }

    fn nested(&mut self, level: fn(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        let node = deeper(self.depth, self.token.span, || level(self));
        self.depth -= 1;
        node
    }

    /// The universal closure of a formula.
    pub fn clause(&mut self) -> Parsed {
        let start = self.token.span;
        self.implicit = Some(Vec::new());
        let body = self.formula()?;
        self.scope = Default::default();
        let names = self.implicit.take().unwrap_or_default();
        Ok(self.add(
            Node::Quantified(Binder::Forall, Binding { names, bound: None }, body),
            start,
        ))
    }

    pub fn formula(&mut self) -> Parsed {
        let start = self.token.span;
        let mut operands = vec![self.nested(Self::unit)?];
        let sign = self.token.text;
        if !CONNECTIVES.contains(&sign) {
            return Ok(operands[0]);
        }
        while (operands.len() == 1 || matches!(sign, "&" | "|")) && self.eat(sign)? {
            operands.push(self.nested(Self::unit)?);
        }
        if CONNECTIVES.contains(&self.token.text) {
            return Err(unbracketed(sign, self.token));
        }
        let node = match sign {
            "&" | "~&" => Node::Junction(Junction::And, operands),
            "|" | "~|" => Node::Junction(Junction::Or, operands),
            "=>" => Node::Implies(operands[0], operands[1]),
            "<=" => Node::Implies(operands[1], operands[0]),
            _ => Node::Iff(operands[0], operands[1]),
        };
        let node = self.add(node, start);
        Ok(if sign.contains('~') {
            self.add(Node::Not(node), start)
        } else {
            node
        })
    }

    fn unit(&mut self) -> Parsed {
        let Token { text, span, .. } = self.token;
        let node = match text {
            "!" => self.quantified(Binder::Forall)?,
            "?" => self.quantified(Binder::Exists)?,
            "~" => {
                self.advance()?;
                Node::Not(self.nested(Self::unit)?)
            }
            "(" => {
                self.advance()?;
                let inner = self.formula()?;
                self.expect(")")?;
                return Ok(inner);
            }
            "[" => self.sequent("]")?,
            "{" => self.sequent("}")?,
            "#" => {
                let message = "the choice binder `#` has no meaning in H_k";
                return Err(Diagnostic::new(span, message));
            }
            _ => self.atom()?,
        };
        Ok(self.add(node, span))
    }

    /// `[…] --> […]`: all on the left imply one on the right. Older files have braces.
    fn sequent(&mut self, closing: &str) -> Parsed<Node> {
        let opening = self.token.text;
        let premises = self.tuple(Junction::And, [opening, closing])?;
        self.expect("-->")?;
        Ok(Node::Implies(
            premises,
            self.tuple(Junction::Or, [opening, closing])?,
        ))
    }

    fn tuple(&mut self, junction: Junction, [opening, closing]: [&str; 2]) -> Parsed {
        let start = self.token.span;
        self.expect(opening)?;
        let mut formulas = Vec::new();
        while !self.eat(closing)? {
            if !formulas.is_empty() && !self.eat(",")? {
                return Err(self.unexpected(&format!("`,` or `{closing}`")));
            }
            formulas.push(self.formula()?);
        }
        Ok(match formulas[..] {
            [] => self.add(Node::Truth(junction == Junction::And), start),
            [only] => only,
            _ => self.add(Node::Junction(junction, formulas), start),
        })
    }

    fn quantified(&mut self, binder: Binder) -> Parsed<Node> {
        self.advance()?;
        self.expect("[")?;
        let mut variables = Vec::new();
        while variables.is_empty() || self.eat(",")? {
            if self.token.kind != Kind::Variable {
                return Err(self.unexpected("a variable, which starts with a capital"));
            }
            variables.push(self.advance()?);
        }
        if self.token.text == ":" {
            return Err(self
                .unexpected("`]`")
                .help("types belong to TFF, which is not read"));
        }
        self.expect("]")?;
        self.expect(":")?;
        let names = variables
            .iter()
            .map(|&variable| self.bind(variable))
            .collect();
        let body = self.nested(Self::unit)?;
        for variable in variables {
            self.scope.get_mut(variable.text).and_then(Vec::pop);
        }
        Ok(Node::Quantified(
            binder,
            Binding { names, bound: None },
            body,
        ))
    }

    fn bind(&mut self, variable: Token<'a>) -> Name {
        let symbol = self.theory.syntax.fresh_symbol(variable.text);
        self.scope.entry(variable.text).or_default().push(symbol);
        Name {
            symbol,
            span: variable.span,
        }
    }

    fn atom(&mut self) -> Parsed<Node> {
        if matches!(self.token.kind, Kind::Sign | Kind::End) {
            return Err(self.unexpected("a formula"));
        }
        let (head, arguments) = self.application()?;
        let relation = match self.token.text {
            "=" => Relation::EQUAL,
            "!=" => Relation::EQUAL.negated(),
            _ if head.kind == Kind::Variable => {
                return Err(self.unexpected("`=` or `!=` after a variable"));
            }
            _ if head.kind == Kind::Distinct => {
                return Err(self.unexpected("`=` or `!=` after a distinct object"));
            }
            _ => return self.predicate(head, arguments),
        };
        let left = self.function(head, arguments)?;
        self.advance()?;
        Ok(Node::Relation(relation, left, self.term()?))
    }

    fn predicate(&mut self, head: Token, arguments: Vec<NodeId>) -> Parsed<Node> {
        let name = head.text.trim_matches('\'');
        Ok(match (head.text, &arguments[..]) {
            ("$true" | "$false", []) => Node::Truth(head.text == "$true"),
            ("$equal", &[left, right]) => Node::Relation(Relation::EQUAL, left, right),
            ("$distinct", [_, ..]) => self
                .theory
                .all_differ(&arguments, head.span.to(self.last))?,
            (_, &[element, set]) if self.members.contains(&name) => {
                if !self.theory.memberships.iter().any(|met| met == name) {
                    self.theory.memberships.push(name.to_owned());
                }
                Node::Relation(Relation::MEMBER, element, set)
            }
            _ => {
                let call = self.call(head, arguments);
                let predicate = self.mentions.symbols.last().map(|name| name.symbol);
                self.theory.predicates.extend(predicate);
                call
            }
        })
    }

    fn term(&mut self) -> Parsed {
        if matches!(self.token.kind, Kind::Sign | Kind::End) {
            return Err(self.unexpected("a term"));
        }
        let (head, arguments) = self.application()?;
        self.function(head, arguments)
    }

    fn application(&mut self) -> Parsed<(Token<'a>, Vec<NodeId>)> {
        let head = self.advance()?;
        let mut arguments = Vec::new();
        if !matches!(head.kind, Kind::Variable | Kind::Distinct) && self.eat("(")? {
            while arguments.is_empty() || self.eat(",")? {
                arguments.push(self.nested(Self::term)?);
            }
            self.expect(")")?;
        }
        Ok((head, arguments))
    }

    fn function(&mut self, head: Token<'a>, arguments: Vec<NodeId>) -> Parsed {
        let node = match head.kind {
            Kind::Variable => self.variable(head)?,
            Kind::Word | Kind::Distinct if arguments.is_empty() => {
                Node::Constant(self.mention(head.text, head.span).symbol)
            }
            _ => self.call(head, arguments),
        };
        Ok(self.add(node, head.span))
    }

    fn call(&mut self, head: Token, arguments: Vec<NodeId>) -> Node {
        let spelling = format!("{}/{}", head.text, arguments.len());
        Node::Call(self.mention(&spelling, head.span), arguments)
    }

    fn mention(&mut self, spelling: &str, span: Span) -> Name {
        let symbol = self.theory.intern(spelling);
        self.mentions.symbols.push(Name { symbol, span });
        Name { symbol, span }
    }

    fn variable(&mut self, variable: Token<'a>) -> Parsed<Node> {
        let Token { text, span, .. } = variable;
        let symbol = match self.scope.get(text).and_then(|bound| bound.last()) {
            Some(&symbol) => symbol,
            None if self.implicit.is_some() => {
                let name = self.bind(variable);
                self.implicit.get_or_insert_default().push(name);
                name.symbol
            }
            None => {
                let help = "a quantifier binds tightly in TPTP: write `! [X] : (… => …)`";
                return Err(
                    Diagnostic::new(span, format!("the variable `{text}` is free")).help(help),
                );
            }
        };
        self.mentions.variables.push(Name { symbol, span });
        Ok(Node::Name(symbol))
    }
}

fn unbracketed(first: &str, second: Token) -> Diagnostic {
    let Token {
        text: second, span, ..
    } = second;
    Diagnostic::new(
        span,
        format!("`p {first} q {second} r` is ambiguous in TPTP"),
    )
    .help(format!(
        "write `(p {first} q) {second} r` or `p {first} (q {second} r)`"
    ))
}
