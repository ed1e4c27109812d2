//! The grammar of atoms: terms or sizes, with relations between them.

use super::parser::{Parsed, Parser};
use super::sizes::Operand;
use super::token::Token;
use crate::formula::Junction;
use crate::syntax::{Diagnostic, Name, Node, NodeId, Relation, Span};

/// What stands between two operands.
#[derive(Clone, Copy)]
enum Link {
    /// A token that [compares](Token::compares).
    Sign(Token, Span),
    /// The R of `x R y`, and whether the pair is said to be in it or not.
    Set(NodeId, Relation),
}

/// Whether a name is one that usually stands for a relation or a function.
fn suggests_relation(name: &str) -> bool {
    let mut letters = name.chars();
    letters
        .next()
        .is_some_and(|first| "RSTEFGrsfghρ".contains(first))
        && letters.next().is_none_or(|second| !second.is_alphabetic())
}

impl Parser<'_> {
    /// A term, or terms with relations between them.
    pub fn atom(&mut self) -> Parsed {
        let start = self.span();
        if let Some(letters) = self.joined_relation(self.at) {
            let span = self.advance();
            let [x, relation, y] = letters.map(|symbol| self.variable(Name { symbol, span }));
            return Ok(self.related(x, (relation, Relation::MEMBER), y, start));
        }
        let mut others = Vec::new();
        for _ in 0..self.listed_subjects() {
            others.push(self.term()?);
            self.advance();
        }
        let subject = self.operand_or_size()?;
        if let (Operand::Term(function), Some(_)) = (subject, self.arrow_of_maps(self.at)) {
            return self.maps(function, start);
        }
        self.relations(others, subject, None)
    }

    /// Reads `: A → B` after a function.
    pub fn maps(&mut self, function: NodeId, start: Span) -> Parsed {
        self.advance();
        let domain = self.term()?;
        self.expect(Token::Implies, "`→`")?;
        let codomain = self.term()?;
        self.standard("maps", vec![function, domain, codomain], start)
    }

    /// How many names with a comma precede the last in `a, b, c ∈ x`.
    fn listed_subjects(&self) -> usize {
        let is_name = |ahead| matches!(self.peek_at(ahead), Token::Name(_));
        let has_comma = |&n: &usize| is_name(2 * n) && self.peek_at(2 * n + 1) == Token::Comma;
        // A list is scanned from its first name only, which keeps `(a, b, c, …)` linear.
        if self.at > 1 && self.token(self.at - 1) == Token::Comma {
            return 0;
        }
        let count = (0..).take_while(has_comma).count();
        let related = matches!(
            self.peek_at(2 * count + 1),
            Token::Relation(_) | Token::Size(_)
        );
        if related && is_name(2 * count) {
            count
        } else {
            0
        }
    }

    /// Reads on after `others, subject`, and after their first relation if that has been read.
    pub fn relations(
        &mut self,
        others: Vec<NodeId>,
        subject: Operand,
        first: Option<(Relation, NodeId)>,
    ) -> Parsed {
        let start = others
            .first()
            .map_or(self.span_of(subject), |&it| self.syntax.span(it));
        let link = |(relation, term)| {
            (
                Link::Sign(Token::Relation(relation), start),
                Operand::Term(term),
            )
        };
        let mut links = Vec::from_iter(first.map(link));
        while self.peek().compares() {
            let link = Link::Sign(self.peek(), self.advance());
            links.push((link, self.operand_or_size()?));
        }
        if links.is_empty() && self.is_set(subject) {
            while self.after_relation(self.at).is_some() {
                let link = self.relation_between()?;
                links.push((link, Operand::Term(self.term()?)));
            }
        }
        self.warn_of_unequal_chain(&links);
        let is_plain = |&(link, operand): &(Link, Operand)| {
            matches!(link, Link::Sign(Token::Relation(_), _)) && !operand.is_measure()
        };
        match links.iter().all(is_plain) && !subject.is_measure() {
            true => self.chain(others, subject, &links, start),
            false => self.conjunction(others, subject, &links, start),
        }
    }

    fn is_set(&self, operand: Operand) -> bool {
        match operand {
            Operand::Term(node) => self.is_term(node),
            _ => !operand.is_measure(),
        }
    }

    /// `a, b ∈ x ⊆ y`, in which each term is unfolded once.
    fn chain(
        &mut self,
        mut subjects: Vec<NodeId>,
        subject: Operand,
        links: &[(Link, Operand)],
        start: Span,
    ) -> Parsed {
        subjects.push(self.term_of(subject)?);
        let mut chain = Vec::with_capacity(links.len());
        for &(link, operand) in links {
            if let Link::Sign(Token::Relation(relation), _) = link {
                chain.push((relation, self.term_of(operand)?));
            }
        }
        Ok(match (&subjects[..], &chain[..]) {
            (&[term], []) => term,
            (&[left], &[(relation, right)]) => {
                self.add(Node::Relation(relation, left, right), start)
            }
            _ => self.add(Node::Chain(subjects, chain), start),
        })
    }

    fn conjunction(
        &mut self,
        others: Vec<NodeId>,
        subject: Operand,
        links: &[(Link, Operand)],
        start: Span,
    ) -> Parsed {
        let mut lefts = Vec::from_iter(others.into_iter().map(Operand::Term).chain([subject]));
        let mut parts = Vec::new();
        for &(link, right) in links {
            for left in std::mem::replace(&mut lefts, vec![right]) {
                parts.push(match link {
                    Link::Sign(sign, span) => self.compare(left, (sign, span), right)?,
                    Link::Set(set, sign) => {
                        let (x, y) = (self.term_of(left)?, self.term_of(right)?);
                        self.related(x, (set, sign), y, start)
                    }
                });
            }
        }
        match parts[..] {
            [] => self.term_of(subject),
            [only] => Ok(only),
            _ => Ok(self.add(Node::Junction(Junction::And, parts), start)),
        }
    }

    /// The R of `x R y`.
    fn relation_between(&mut self) -> Parsed<Link> {
        let sign = match self.eat(Token::Not) {
            true => Relation::MEMBER.negated(),
            false => Relation::MEMBER,
        };
        self.unless_curried()?;
        let name = self.name("a relation")?;
        let mut relation = self.variable(name);
        while let Token::Postfix(postfix) = self.peek() {
            relation = self.postfixed(relation, postfix, name.span)?;
        }
        Ok(Link::Set(relation, sign))
    }

    /// Lean and Coq write `R x y` for `x R y`.
    fn unless_curried(&self) -> Parsed<()> {
        let names =
            [self.at - 1, self.at, self.at + 1].map(|position| match self.token(position) {
                Token::Name(symbol) => self.syntax.spelling(symbol),
                _ => "…",
            });
        if names.map(suggests_relation) != [true, false, false] {
            return Ok(());
        }
        let [first, second, third] = names;
        let message = format!("ambiguous: the relation may be `{first}` or `{second}`");
        Err(Diagnostic::new(self.span(), message).help(format!(
            "write `⟨{second}, {third}⟩ ∈ {first}` or `⟨{first}, {third}⟩ ∈ {second}`"
        )))
    }

    fn related(
        &mut self,
        x: NodeId,
        (set, sign): (NodeId, Relation),
        y: NodeId,
        start: Span,
    ) -> NodeId {
        let pair = self.add(Node::Pair(x, y), start);
        self.add(Node::Relation(sign, pair, set), start)
    }

    fn warn_of_unequal_chain(&mut self, links: &[(Link, Operand)]) {
        const UNEQUAL: Token = Token::Relation(Relation::EQUAL.negated());
        let span = links
            .windows(2)
            .find_map(|pair| match (pair[0].0, pair[1].0) {
                (Link::Sign(UNEQUAL, _), Link::Sign(UNEQUAL, span)) => Some(span),
                _ => None,
            });
        let warning = |span| {
            Diagnostic::new(
                span,
                "`a ≠ b ≠ c` is read as `a ≠ b ∧ b ≠ c`, so a may equal c",
            )
            .help("write `|{a, b, c}| = 3` if all three differ")
        };
        self.warnings.extend(span.map(warning));
    }
}
