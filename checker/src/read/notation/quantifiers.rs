//! The grammar of quantifiers.
//!
//! `∀x φ` and `(∀x) φ` bind tightly. After `.`, `:` or a final `,` the body reaches as far right
//! as it can. In `∀x, y ∈ z …` the `y ∈ z` is a bound if a formula follows it, and the start of
//! the body if not.

use super::formulas::Level;
use super::parser::{Parsed, Parser};
use super::sizes::Operand;
use super::strays::Suspect;
use super::token::Token;
use super::words::{Measure, Word};
use crate::syntax::{Binder, Binding, Diagnostic, Name, Node, NodeId, Relation, Span};

/// What Coq and Lean developments call the type of sets.
const SET_TYPES: [&str; 9] = ["set", "Set", "ZFSet", "HSet", "HF", "Ens", "V", "U", "_"];

const FORALL: Token = Token::Binder(Binder::Forall);

/// What stands between a quantifier and its body.
#[derive(Default)]
struct Head {
    /// The groups of variables that are finished.
    bindings: Vec<Binding>,
    /// The variables since the last bound.
    names: Vec<Name>,
    /// The position of the bracket that closes `(∀x)`.
    closing: Option<usize>,
    /// Whether the last token taken was a comma.
    comma: bool,
    commas: usize,
    /// Whether it starts with a group in brackets.
    grouped: bool,
    suspects: Vec<Suspect>,
    /// The position of the quantifier.
    position: usize,
    /// The `≥ 2` of `∃^{≥2}`.
    count: Option<(Relation, u32)>,
    /// Whether the last bound is `: A → B`.
    ends_in_maps: bool,
    /// The start of the body, if it was read in the belief that it might be a bound.
    atom: Option<(Name, (Relation, NodeId))>,
}

impl Head {
    fn is_empty(&self) -> bool {
        self.bindings.is_empty() && self.names.is_empty()
    }

    fn finish_group(&mut self, bound: Option<(Relation, NodeId)>) {
        let names = std::mem::take(&mut self.names);
        if !names.is_empty() {
            self.bindings.push(Binding { names, bound });
        }
    }
}

impl Parser<'_> {
    /// Whether `∀` is next, or `(∀x)` with its body after the bracket.
    pub fn at_quantifier(&self) -> bool {
        match self.peek() {
            Token::Open(_) if self.peek_at(1).is_quantifier() => {
                self.body_follows(self.partner(self.at) + 1)
            }
            token => token.is_quantifier(),
        }
    }

    fn body_follows(&self, position: usize) -> bool {
        match self.token(position) {
            Token::Dot | Token::Colon => self.token(position + 1).starts_formula(),
            token => token.starts_formula(),
        }
    }

    pub fn quantified(&mut self) -> Parsed {
        let start = self.span();
        let (quantifier, head) = self.head()?;
        // `∃f : A → B` says enough.
        let mut node = match head.ends_in_maps && quantifier != FORALL && self.ends_formula(self.at)
        {
            true => self.add(Node::Truth(true), start),
            false => self.body(&head)?,
        };
        let names = head.bindings.iter().flat_map(|binding| &binding.names);
        self.unless_subscript(head.position, &Vec::from_iter(names.take(2).copied()))?;
        (head.suspects.iter()).try_for_each(|&suspect| self.judge(suspect))?;
        (head.bindings.iter()).for_each(|binding| self.unbind(&binding.names));
        let binder = match quantifier {
            Token::Binder(binder) => binder,
            _ => Binder::Exists,
        };
        if binder == Binder::ExistsUnique || head.count.is_some() {
            only_one_variable(&head, start)?;
        }
        for binding in head.bindings.into_iter().rev() {
            node = match head.count {
                None => self.add(Node::Quantified(binder, binding, node), start),
                Some((order, n)) => {
                    let class = self.add(Node::Comprehension(binding, node), start);
                    self.measured(Measure::Cardinality, class, order, n, start)?
                }
            };
        }
        if quantifier == Token::NotExists {
            node = self.add(Node::Not(node), start);
        }
        Ok(node)
    }

    fn head(&mut self) -> Parsed<(Token, Box<Head>)> {
        let mut head = Box::<Head>::default();
        if let Token::Open(_) = self.peek() {
            head.closing = Some(self.partner(self.at));
            self.advance();
        }
        let quantifier = self.peek();
        head.position = self.at;
        self.advance();
        head.count = self.count(quantifier)?;
        while self.item(&mut head)? {
            self.skip_type();
            self.unless_typed(&head)?;
            head.comma = self.eat(Token::Comma);
            head.commas += usize::from(head.comma);
        }
        head.finish_group(None);
        if let Some(closing) = head.closing {
            let closes = self.at == closing;
            self.at = closing + 1;
            if !closes || head.atom.is_some() {
                return Err(self.unexpected("a connective"));
            }
        }
        Ok((quantifier, head))
    }

    fn body(&mut self, head: &Head) -> Parsed {
        let wide =
            head.comma || (head.atom.is_none() && (self.eat(Token::Dot) || self.eat(Token::Colon)));
        let level = if wide { Level::Iff } else { Level::Unary };
        let Some((name, link)) = head.atom else {
            return self.formula_at(level);
        };
        let subject = match self.word(name.symbol) {
            Some(Word::Class(class)) => {
                self.words_used.push(name);
                self.standard(class, Vec::new(), name.span)?
            }
            _ => self.variable(name),
        };
        let atom = self.relations(Vec::new(), Operand::Term(subject), Some(link))?;
        self.nested(|this| this.connectives(atom, level))
    }

    /// Takes one variable with its bound, or a group in brackets. False where the body starts.
    fn item(&mut self, head: &mut Head) -> Parsed<bool> {
        if self.at_group(head) {
            return self.group(head).map(|()| true);
        }
        if !head.is_empty() && !self.at_variable(head) {
            return Ok(false);
        }
        let name = self.name("a variable to bind")?;
        let start = self.at;
        head.ends_in_maps = self.arrow_of_maps(start).is_some();
        self.bounded = Some(name.symbol);
        let bound = self.bound();
        self.bounded = None;
        let Some(bound) = bound? else {
            self.unless_article(name)?;
            let after_bound =
                !(head.is_empty() || head.comma || head.grouped) && head.names.is_empty();
            if after_bound && self.is_bound(name, 0) && self.gap_before(start - 1).contains("\\ ") {
                return Err(self.spaced_backslash(name.span));
            }
            let suspect = self.peek().starts_formula().then(|| Suspect {
                name,
                position: start - 1,
                after_bound,
                looks_applied: !head.is_empty() && self.looks_applied(name),
                precedes_variable: false,
            });
            self.declare(head, name);
            head.suspects.extend(suspect);
            return Ok(true);
        };
        let repeats = head.names.iter().any(|n| n.symbol == name.symbol);
        if !head.is_empty() && (repeats || !self.head_goes_on(head, self.at)) {
            self.unless_listed(head, name, start)?;
            head.atom = Some((name, bound));
            return Ok(false);
        }
        // In `∀A, B, f : A → B` only f is a function.
        let is_new_and_used =
            |it: &Name| self.uses[it.symbol.index()].last > start && !self.is_bound(*it, 1);
        if head.ends_in_maps && head.names.last().is_some_and(is_new_and_used) {
            head.finish_group(None);
        }
        if let Some(used) = head
            .names
            .iter()
            .find(|n| self.uses[n.symbol.index()].last > start)
        {
            return Err(self.bound_by_listed(*used, name));
        }
        if head.comma && self.peek() == Token::Comma && self.is_bound(name, 0) {
            return Err(self.bound_or_condition(name));
        }
        self.declare(head, name);
        head.finish_group(Some(bound));
        Ok(true)
    }

    fn declare(&mut self, head: &mut Head, name: Name) {
        if let (Some(suspect), Some(last)) = (head.suspects.last_mut(), head.names.last()) {
            suspect.precedes_variable |= suspect.name.span == last.span;
        }
        self.bind(&[name]);
        head.names.push(name);
    }

    /// Whether more than `times` binders have listed this name.
    fn is_bound(&self, name: Name, times: usize) -> bool {
        self.uses[name.symbol.index()].binders > times
    }

    /// Whether the head may go on at `position`, or end there with a body after it.
    fn head_goes_on(&self, head: &Head, position: usize) -> bool {
        head.closing == Some(position)
            || self.body_follows(position)
            || (self.token(position) == Token::Comma && self.token(position + 1).starts_formula())
    }

    fn at_variable(&self, head: &Head) -> bool {
        let Token::Name(symbol) = self.peek() else {
            return false;
        };
        let is_listed =
            || self.is_variable(symbol) && head.names.iter().any(|it| it.symbol == symbol);
        // The bracket of `(∀x dom y)` holds nothing but variables, if a formula follows it.
        let bound = match self.peek_at(1) {
            Token::Relation(_) => return true,
            Token::Name(_) if head.closing == Some(self.at + 2) => return true,
            Token::Size(_) => Some(self.at + 1),
            _ => self.arrow_of_maps(self.at + 1),
        };
        if let Some(sign) = bound {
            let end = self.term_end(sign + 1);
            return !is_listed() && end.is_some_and(|end| self.head_goes_on(head, end));
        }
        self.head_goes_on(head, self.at + 1)
            && !(self.word(symbol).is_none() && self.at_call(true))
            && !self.name_starts_body(
                symbol,
                matches!(self.peek_at(1), Token::Open(_)) && is_listed(),
            )
    }

    /// `∈ a`, the like with another relation, or `: A → B`.
    pub fn bound(&mut self) -> Parsed<Option<(Relation, NodeId)>> {
        let (sign, start) = (self.peek(), self.span());
        if let Token::Relation(relation) = sign {
            self.advance();
            return Ok(Some((relation, self.term()?)));
        }
        if !matches!(sign, Token::Size(_)) && self.arrow_of_maps(self.at).is_none() {
            return Ok(None);
        }
        let (name, subject) = self.fresh("f", start);
        let condition = match sign {
            Token::Size(order) => {
                self.advance();
                let other = self.term()?;
                self.matched(subject, order, other, start)?
            }
            _ => self.maps(subject, start)?,
        };
        Ok(Some((
            Relation::MEMBER,
            self.class_of(name, None, condition),
        )))
    }

    /// `(x y : set)`, and directly after the quantifier or another group also `(x ∈ a)` and `{x}`.
    fn at_group(&self, head: &Head) -> bool {
        let Token::Open(bracket) = self.peek() else {
            return false;
        };
        let is_name = |&ahead: &usize| matches!(self.peek_at(ahead), Token::Name(_));
        let names = (1..).take_while(is_name).count();
        let typed = self.peek_at(names + 1) == Token::Colon
            && self.peek_at(names + 3) == Token::Close(bracket);
        let is_new =
            matches!(self.peek_at(1), Token::Name(first) if self.uses[first.index()].binders == 0);
        let maps = !self.is_open && self.arrow_of_maps(self.at + names + 1).is_some();
        let goes_on =
            (head.grouped || maps) && is_new && self.head_goes_on(head, self.partner(self.at) + 1);
        head.is_empty() || ((typed || goes_on) && !head.comma)
    }

    fn group(&mut self, head: &mut Head) -> Parsed<()> {
        let Token::Open(bracket) = self.peek() else {
            return Err(self.unexpected("a bracket"));
        };
        head.grouped |= head.is_empty();
        head.finish_group(None);
        let opening = self.advance();
        while head.names.is_empty()
            || self.eat(Token::Comma)
            || matches!(self.peek(), Token::Name(_))
        {
            let name = self.name("a variable to bind")?;
            self.declare(head, name);
        }
        let bound = self.bound()?;
        head.finish_group(bound);
        self.skip_type();
        if self.peek() == Token::Colon {
            self.advance();
            return Err(self
                .unexpected("the type `set`")
                .help("every variable is a set"));
        }
        self.close(bracket, opening)
    }

    pub fn skip_type(&mut self) {
        if self.eat(Token::Colon) {
            self.at = if self.at_type() {
                self.at + 1
            } else {
                self.at - 1
            };
        }
    }

    /// In `∀x : a, x ∈ b` the `a` may be a type, or start the body.
    fn unless_typed(&mut self, head: &Head) -> Parsed<()> {
        let (Token::Colon, Token::Name(symbol), Token::Comma) =
            (self.peek(), self.peek_at(1), self.peek_at(2))
        else {
            return Ok(());
        };
        if head.names.iter().any(|name| name.symbol == symbol) {
            return Ok(());
        }
        self.advance();
        let help = "every variable is a set; write `∀x ∈ a, …` for a bound, or `∀x. a, b ∈ x` if the body starts here";
        Err(self.unexpected("the type `set`").help(help))
    }

    /// Whether the type of sets is next, as after the colon of `∀ x : set, φ`.
    pub fn at_type(&self) -> bool {
        let Token::Name(symbol) = self.peek() else {
            return false;
        };
        use Token::{Bar, Close, Comma, Dot, Mid};
        matches!(self.peek_at(1), Close(_) | Comma | Dot | Bar | Mid)
            && self.uses[symbol.index()].binders == 0
            && SET_TYPES.contains(&self.syntax.spelling(symbol))
    }

    /// In `∃x, a, b ∈ x`, with `a` bound outside, `a` may be a new variable or a member of x.
    fn unless_listed(&self, head: &Head, subject: Name, start: usize) -> Parsed<()> {
        let is_later = head.comma && head.names.len() + head.bindings.len() > 1;
        let Some(last) = head
            .names
            .last()
            .filter(|&&it| is_later && self.is_bound(it, 1))
        else {
            return Ok(());
        };
        // Lean's `∃ x y, x ∈ y` may hide an outer y.
        let is_used = last.symbol == subject.symbol || self.uses[last.symbol.index()].last > start;
        if head.commas == 1 && is_used {
            return Ok(());
        }
        let [a, b] = [*last, subject].map(|name| self.syntax.spelling(name.symbol));
        let message = format!("ambiguous: `{a}` may be bound again here, or start the body");
        Err(Diagnostic::new(last.span, message).help(format!(
            "write `.` where the variables end: `… {a}. {b} ∈ …` or `…. {a}, {b} ∈ …`"
        )))
    }

    /// In `∀y ∈ a, x ∈ y, φ`, with `x` bound outside, the second comma may mean "and".
    fn bound_or_condition(&self, name: Name) -> Diagnostic {
        let x = self.syntax.spelling(name.symbol);
        let message = format!("ambiguous: `{x}` may be bound again here, or start the body");
        Diagnostic::new(name.span, message).help(format!(
            "write `{x} ∈ … ∧ …` for two conditions, or `∀{x} ∈ …` with its own quantifier"
        ))
    }

    fn bound_by_listed(&self, first: Name, last: Name) -> Diagnostic {
        let [x, y] = [first, last].map(|name| self.syntax.spelling(name.symbol));
        let message = format!("ambiguous: the bound mentions `{x}`, which stands in its own list");
        Diagnostic::new(self.span_from(first.span), message).help(format!(
            "to bound `{y}` alone, repeat the quantifier: `∀{x} ∀{y} ∈ {x}`; to bound both by an \
             outer `{x}`, rename the inner one: `∀{x}', {y} ∈ {x}`"
        ))
    }
}

fn only_one_variable(head: &Head, span: Span) -> Parsed<()> {
    if matches!(&head.bindings[..], [only] if only.names.len() == 1) {
        return Ok(());
    }
    if head.count.is_some() {
        let message = "counting several variables at once is ambiguous";
        let help =
            "write `∃^{≥2}x ∃^{≥2}y φ` to count each, or `|{⟨x, y⟩ | φ}| ≥ 2` to count pairs";
        return Err(Diagnostic::new(span, message).help(help));
    }
    Err(Diagnostic::new(span, "`∃!` with several variables is ambiguous").help(
        "write `∃!x ∃!y φ` for one x that has one y, or `∃x y. ∀x' y'. φ(x', y') ↔ x' = x ∧ y' = y` \
         for one pair",
    ))
}
