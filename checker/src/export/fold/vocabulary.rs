//! The phrases that can be folded back, each with the patterns that the reader unfolds it to.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use hered_certs::{Formula as Entry, Predicate, Shape};

use super::definitions::{ELEMENT, definitions, parameter};
use super::matching::Pattern;
use crate::export::expr::Expr;
use crate::export::form::{Form, MAPS};
use crate::formula::{Formula, Var};
use crate::read::Problem;

/// The standard terms, the more special first. Each has its text and its parameters.
const TERMS: [(&str, &str, Role); 21] = [
    ("⟨#, #⟩", "a b", Role::Pair),
    ("# × #", "A B", Role::Plain),
    ("# △ #", "A B", Role::Plain),
    ("dom #", "R", Role::Plain),
    ("ran #", "R", Role::Plain),
    ("fld #", "R", Role::Plain),
    ("#⁻¹", "R", Role::Plain),
    ("# ∘ #", "R Q", Role::Plain),
    ("#[#]", "R A", Role::Plain),
    ("# ↾ #", "R A", Role::Plain),
    (VALUE, "f a", Role::Plain),
    ("#⁺", "a", Role::Successor),
    ("V", "", Role::Plain),
    ("On", "", Role::Plain),
    ("tc_step(#)", "A", Role::Level),
    ("⋃#", "A", Role::Plain),
    ("⋂#", "A", Role::Plain),
    ("𝒫#", "A", Role::Power),
    ("# ∖ #", "A B", Role::Plain),
    ("# ∩ #", "A B", Role::Plain),
    ("# ∪ #", "A B", Role::Union),
];

const PREDICATES: [(&str, &str, Role); 11] = [
    ("Rel(#)", "R", Role::Plain),
    ("Fun(#)", "f", Role::Plain),
    ("Inj(#)", "f", Role::Plain),
    (MAPS, "f A B", Role::Plain),
    ("# ≈ #", "A B", Role::Plain),
    ("# ≼ #", "A B", Role::Plain),
    ("# ≺ #", "A B", Role::Plain),
    ("Trans(#)", "A", Role::Plain),
    ("Ord(#)", "A", Role::Plain),
    ("# ⊊ #", "A B", Role::Plain),
    ("∃!#", "A", Role::Quantifier),
];

const VALUE: &str = "#(#)";

/// The phrases with a numeral, in the order of [`Scheme`]: text, denial, and meaning in words.
const SCHEMES: [(&str, Option<&str>, &str); 8] = [
    ("@", None, "The numeral 0 is ∅, and n + 1 is n ∪ {n}."),
    ("{#}^@", None, "{a}^n is a inside n pairs of braces."),
    (
        "tc_@(#)",
        None,
        "tc_0(a) is {a}, and tc_n+1(a) also has the members of the sets in tc_n(a).",
    ),
    (
        "rank(#) ≤ @",
        Some("rank(#) > @"),
        "rank(a) ≤ n says a ⊆ 𝒫…𝒫∅, with n times 𝒫.",
    ),
    (
        "|#| ≥ @",
        Some("|#| ≤ $"),
        "|A| is the number of members of A.",
    ),
    (
        "|#| = @",
        Some("|#| ≠ @"),
        "|A| is the number of members of A.",
    ),
    (
        "∃^{≥@}#",
        Some("∃^{≤$}#"),
        "At least, or at most, so many sets are as it says.",
    ),
    ("∃^{=@}#", None, "Exactly so many sets are as it says."),
];

/// With more parameters than this, a definition is recognised with at most one compound argument,
/// or with all.
const FEW_PARAMETERS: usize = 3;

/// The most sizes for which `|A| ≥ n` is looked for in one table.
const MOST_SIZES: usize = 24;

/// So many pairs of braces are written with an exponent.
const TOWER: u32 = 4;

/// Up to this size the reader spells out `|A| ≥ n` with ∃, and beyond it with ∀.
const SMALL_SIZE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scheme {
    Numeral,
    Tower,
    Closure,
    Rank,
    AtLeast,
    Exactly,
    ExistAtLeast,
    ExistExactly,
}

/// What the folder has to know about a phrase beyond its patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// A definition of the user's.
    Own,
    Pair,
    Union,
    Power,
    Successor,
    /// One more level of `tc_n`.
    Level,
    /// Its argument is written as a variable and a formula.
    Quantifier,
    /// It is written as this quantifier where its argument is no term.
    Size(Scheme),
}

pub(super) struct Template {
    pub form: Arc<Form>,
    pub numeral: u32,
    pub role: Role,
    pub is_term: bool,
    pub parameters: Vec<String>,
    /// One for each choice of the parameters that are classes. The first has none.
    pub patterns: Vec<Pattern>,
    /// Whether the phrase says that its patterns fail.
    pub negated: bool,
}

/// The notation to fold back.
#[derive(Clone)]
pub(crate) struct Vocabulary {
    /// In the order in which they are tried.
    pub(super) templates: Vec<Arc<Template>>,
    /// By their index. Those of the schemes are first.
    forms: Vec<Arc<Form>>,
}

static STANDARD: LazyLock<Vocabulary> = LazyLock::new(|| {
    let scheme = |(index, (text, denial, _))| {
        let form = Form::new(text, index < Scheme::Rank as usize, index);
        Arc::new(Form { denial, ..form })
    };
    let mut vocabulary = Vocabulary {
        templates: Vec::new(),
        forms: SCHEMES.into_iter().enumerate().map(scheme).collect(),
    };
    for (phrases, is_term) in [(&TERMS[..], true), (&PREDICATES[..], false)] {
        for &(text, parameters, role) in phrases {
            let form = vocabulary.add_form(text, is_term);
            let template = Template::read(form, 0, parameters, role, is_term);
            vocabulary.templates.push(Arc::new(template));
        }
    }
    vocabulary
});

impl Vocabulary {
    /// The standard notation, with `|A| ≥ n` for the sizes that a table may speak of.
    pub fn standard(table: &[Entry]) -> Vocabulary {
        let mut vocabulary = STANDARD.clone();
        let sizes = sizes(table);
        for &size in sizes.iter().take(MOST_SIZES) {
            let schemes = [
                (Scheme::AtLeast, Scheme::ExistAtLeast, size),
                (Scheme::Exactly, Scheme::ExistExactly, size - 1),
            ];
            for (scheme, quantifier, numeral) in schemes {
                let form = vocabulary.scheme(scheme).clone();
                let template = Template::read(form, numeral, "A", Role::Size(quantifier), false);
                vocabulary.templates.push(Arc::new(template));
            }
        }
        vocabulary
    }

    /// Adds the definitions of a text whose names pass a test. They go before the standard ones.
    pub fn define(&mut self, source: &Problem, is_fit: impl Fn(&str) -> bool) {
        for definition in definitions(source, signatures) {
            self.forget(&definition.name);
            if !is_fit(&definition.name) {
                continue;
            }
            let text = match definition.parameters.len() {
                0 => definition.name,
                count => format!("{}({})", definition.name, vec!["#"; count].join(", ")),
            };
            let form = self.add_form(&text, definition.is_term);
            let (is_term, parameters) = (definition.is_term, definition.parameters);
            let template = Template::new(form, Role::Own, is_term, parameters, definition.formulas);
            self.templates.insert(0, Arc::new(template));
        }
    }

    /// Drops the phrase that has this word, as it means something else.
    pub fn forget(&mut self, word: &str) {
        (self.templates).retain(|template| template.form.word() != Some(word));
    }

    /// What a phrase with a numeral means.
    pub(super) fn gloss(index: usize) -> Option<&'static str> {
        SCHEMES.get(index).map(|scheme| scheme.2)
    }

    pub(super) fn scheme(&self, scheme: Scheme) -> &Arc<Form> {
        &self.forms[scheme as usize]
    }

    /// The form of the standard term with this role.
    pub(super) fn form(&self, role: Role) -> &Arc<Form> {
        let place = TERMS.iter().position(|term| term.2 == role);
        &self.forms[SCHEMES.len() + place.expect("the role is that of a term")]
    }

    /// Whether a term is written out member by member: as a pair, a numeral or a tower.
    pub fn lists_members(&self, form: &Form) -> bool {
        form.index <= Scheme::Tower as usize || form.index == self.form(Role::Pair).index
    }

    /// A phrase with a numeral.
    pub(super) fn counted(&self, scheme: Scheme, count: u32, arguments: Vec<Expr>) -> Expr {
        Expr::Phrase(self.scheme(scheme).clone(), count, arguments)
    }

    /// `{member}`, with an exponent if it is high.
    pub(super) fn singleton(&self, member: Expr) -> Expr {
        let (mut core, mut height) = (&member, 1);
        while let Expr::Set(members) = core
            && let [only] = &members[..]
        {
            (core, height) = (only, height + 1);
        }
        match core {
            Expr::Phrase(form, more, of) if form.index == Scheme::Tower as usize => {
                self.counted(Scheme::Tower, height + more, of.clone())
            }
            _ if height >= TOWER => self.counted(Scheme::Tower, height, vec![core.clone()]),
            _ => Expr::Set(vec![member]),
        }
    }

    /// A term for the set of these members, in any order: a numeral, a pair or a tower if it is one.
    pub fn set(&self, mut members: Vec<Expr>) -> Expr {
        let numeral = |member: &Expr| match member {
            Expr::Phrase(form, count, _) if form.index == Scheme::Numeral as usize => Some(*count),
            Expr::Set(of) if of.len() < 2 && of.iter().all(Expr::is_empty_set) => {
                Some(of.len() as u32)
            }
            _ => None,
        };
        let count = members.len() as u32;
        if count > 1 && (0..count).all(|n| members.iter().any(|it| numeral(it) == Some(n))) {
            return self.counted(Scheme::Numeral, count, Vec::new());
        }
        if let [Expr::Set(one), Expr::Set(other)] = &members[..]
            && let ([Expr::Variable(a)], [x, y]) | ([x, y], [Expr::Variable(a)]) =
                (&one[..], &other[..])
            && let Some(place) = [x, y]
                .iter()
                .position(|it| matches!(it, Expr::Variable(it) if it == a))
        {
            let entries = vec![Expr::Variable(*a), [y, x][place].clone()];
            return Expr::Phrase(self.form(Role::Pair).clone(), 0, entries);
        }
        match count {
            1 => self.singleton(members.remove(0)),
            _ => Expr::Set(members),
        }
    }

    fn add_form(&mut self, text: &str, is_term: bool) -> Arc<Form> {
        let form = Arc::new(Form::new(text, is_term, self.forms.len()));
        self.forms.push(form.clone());
        form
    }
}

impl Template {
    /// A standard phrase, by what the reader makes of it.
    fn read(form: Arc<Form>, numeral: u32, parameters: &str, role: Role, is_term: bool) -> Self {
        let parameters = Vec::from_iter(parameters.split_whitespace().map(String::from));
        let text = match (&*form.text, role) {
            (VALUE, _) => "value(#, #)",
            (_, Role::Quantifier) => "∃!x (x ∈ #)",
            (text, _) => text,
        };
        let unfold = |classes: Vec<bool>| {
            let argument = |(place, &is_class): (usize, &bool)| match is_class {
                true => format!("{{u | u ∈ {}}}", parameter(place)),
                false => parameter(place),
            };
            let arguments = Vec::from_iter(classes.iter().enumerate().map(argument));
            let mut phrase = Form::filled(text, numeral, &arguments);
            if is_term {
                phrase = format!("{ELEMENT} ∈ ({phrase})");
            }
            // Only a size beyond the reader's limits can fail.
            Some((classes, phrase.parse().ok()?))
        };
        let formulas = signatures(parameters.len()).into_iter().filter_map(unfold);
        let formulas = formulas.collect();
        Template {
            numeral,
            ..Template::new(form, role, is_term, parameters, formulas)
        }
    }

    fn new(
        form: Arc<Form>,
        role: Role,
        is_term: bool,
        parameters: Vec<String>,
        formulas: Vec<(Vec<bool>, Formula)>,
    ) -> Template {
        let negated = !is_term && formulas.first().is_some_and(|it| it.1.root.negated);
        let pattern = |(classes, mut formula): (Vec<bool>, Formula)| {
            let variable = |name: &str| {
                let place = formula.free.iter().position(|free| free == name);
                place.map(|place| Var(place as u32))
            };
            let typed = |(place, is_class)| Some((variable(&parameter(place))?, is_class));
            let parameters = classes.into_iter().enumerate().map(typed);
            let parameters: Vec<_> = parameters.collect::<Option<_>>()?;
            let element = variable(ELEMENT);
            let is_closed = formula.free.len() == parameters.len() + element.iter().len();
            let fits = is_closed && (is_term || formula.root.negated == negated);
            formula.root.negated ^= negated;
            (fits && matches!(formula.root.predicate, Predicate::Formula(_))).then_some(Pattern {
                formula,
                parameters,
                element,
            })
        };
        Template {
            form,
            numeral: 0,
            role,
            is_term,
            parameters,
            patterns: formulas.into_iter().filter_map(pattern).collect(),
            negated,
        }
    }
}

/// The choices of parameters that are classes.
fn signatures(count: usize) -> Vec<Vec<bool>> {
    let choice = |is_class: &dyn Fn(usize) -> bool| (0..count).map(is_class).collect();
    if count <= FEW_PARAMETERS {
        let bits = 0..1_usize << count;
        return bits.map(|bits| choice(&|at| bits >> at & 1 == 1)).collect();
    }
    let single = (0..count.min(16)).map(|class| choice(&|at| at == class));
    let ends = [false, true].map(|all| vec![all; count]);
    ends[..1]
        .iter()
        .cloned()
        .chain(single)
        .chain([ends[1].clone()])
        .collect()
}

/// The n for which a block of the table has the outline of `|A| ≥ n`.
fn sizes(table: &[Entry]) -> BTreeSet<u32> {
    let size = |entry: &Entry| match &entry.shape {
        Shape::Exists(block) if (2..=SMALL_SIZE).contains(&block.names.len()) => {
            Some(block.names.len() as u32)
        }
        Shape::Forall(block) if block.names.len() >= SMALL_SIZE && block.body.negated => {
            Some(block.names.len() as u32 + 1)
        }
        _ => None,
    };
    table.iter().filter_map(size).collect()
}
