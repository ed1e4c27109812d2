//! Unfolds uses of definitions, and keeps them shared.
//!
//! On variables, a definition is one formula of the table. A compound argument is a class, which
//! no variable can stand for, so the body is unfolded again for it: once for each list of
//! arguments, up to renaming.

use rustc_hash::{FxHashMap, FxHashSet};

use super::class::Class;
use super::instances::Known;
use super::lowering::{Lowered, Lowering, expected_formula, expected_term};
use super::{Definition, Diagnostic, Name, NodeId};
use crate::formula::{Applied, Var};

impl Lowering<'_> {
    /// Unfolds each definition on variables, which finds all its faults.
    pub fn check_definitions(&mut self) -> Lowered<()> {
        let predicates = self.syntax.predicates();
        for (index, definition) in self.syntax.definitions.iter().enumerate() {
            self.check_names(definition)?;
            let is_term = !predicates.contains(&definition.name.symbol);
            let known = Known { index, is_term };
            if self.syntax.needs_check(index) {
                let parameters = definition.parameters.iter();
                let arguments: Vec<_> = parameters.map(|&p| Class::Set(self.fresh(p))).collect();
                self.instance(known, &arguments, None)?;
            }
            self.definitions.known.insert(definition.name.symbol, known);
        }
        Ok(())
    }

    fn check_names(&self, definition: &Definition) -> Lowered<()> {
        let twice = |name: Name, what| {
            let spelling = self.syntax.spelling(name.symbol);
            Err(Diagnostic::new(
                name.span,
                format!("`{spelling}` is {what}"),
            ))
        };
        if self.definitions.has(definition.name.symbol) {
            return twice(definition.name, "defined twice");
        }
        let mut seen = FxHashSet::default();
        match definition
            .parameters
            .iter()
            .find(|p| !seen.insert(p.symbol))
        {
            Some(&parameter) => twice(parameter, "a parameter twice"),
            None => Ok(()),
        }
    }

    /// `name(arguments)` for a predicate, or `element ∈ name(arguments)` for a term.
    pub fn call(&mut self, name: Name, arguments: &[NodeId], element: Option<Var>) -> Lowered {
        let Some(&known) = self.definitions.known.get(&name.symbol) else {
            return Err(self.undefined(name, !arguments.is_empty()));
        };
        let wanted = self.syntax.definitions[known.index].parameters.len();
        if arguments.len() != wanted {
            let (spelling, given) = (self.syntax.spelling(name.symbol), arguments.len());
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("`{spelling}` takes {wanted} argument{plural}, not {given}");
            return Err(Diagnostic::new(name.span, message));
        }
        match (known.is_term, element) {
            (true, None) => return Err(expected_formula(name.span)),
            (false, Some(_)) => return Err(expected_term(name.span)),
            _ => {}
        }
        let arguments = arguments
            .iter()
            .map(|&argument| self.shared_class(argument));
        let arguments = arguments.collect::<Lowered<Vec<_>>>()?;
        Ok(self.instance(known, &arguments, element)?.into())
    }

    fn instance(
        &mut self,
        known: Known,
        arguments: &[Class],
        element: Option<Var>,
    ) -> Lowered<Applied> {
        let mut values = vec![element.unwrap_or_else(|| self.placeholder(0))];
        let key = (known.index, self.generalise(arguments, &mut values));
        let general = match self.definitions.instances.get(&key) {
            Some(general) => general.clone(),
            None => {
                let general = self.unfold_body(known, &key.1)?;
                self.definitions.instances.insert(key, general.clone());
                general
            }
        };
        self.work += values.len() + general.arguments.len();
        let positions = &self.definitions.positions;
        Ok(general.rename(|var| positions.get(&var).map_or(var, |&at| values[at])))
    }

    /// The arguments over placeholders, whose values are added to `values`.
    fn generalise(&mut self, arguments: &[Class], values: &mut Vec<Var>) -> Vec<Class> {
        // `p(x, x)` shares the formula of `p(x, y)`. In compound arguments a repeated variable
        // keeps one placeholder, or their number could double with each definition.
        let merge = arguments.iter().any(|a| !matches!(a, Class::Set(_)));
        let hole = self.placeholder(0);
        let mut seen = FxHashMap::default();
        let mut general = |var: Var| match seen.get(&var) {
            Some(&placeholder) if merge => placeholder,
            _ => {
                values.push(var);
                let placeholder = self.placeholder(values.len() - 1);
                seen.insert(var, placeholder);
                placeholder
            }
        };
        let generalise = |argument: &Class| match argument {
            &Class::Set(var) => Class::Set(general(var)),
            Class::Shared(element, condition) => {
                let rename = |var| if var == *element { hole } else { general(var) };
                Class::Shared(hole, condition.rename(rename))
            }
            Class::Term(_) => unreachable!("arguments are shared before the call"),
        };
        arguments.iter().map(generalise).collect()
    }

    fn placeholder(&mut self, position: usize) -> Var {
        let definitions = &mut self.definitions;
        while definitions.placeholders.len() <= position {
            let var = self.builder.fresh("x");
            definitions
                .positions
                .insert(var, definitions.placeholders.len());
            definitions.placeholders.push(var);
        }
        definitions.placeholders[position]
    }

    fn unfold_body(&mut self, known: Known, arguments: &[Class]) -> Lowered<Applied> {
        let definition = &self.syntax.definitions[known.index];
        let mark = self.scope.mark();
        self.scope.enter_definition();
        for (parameter, argument) in definition.parameters.iter().zip(arguments) {
            self.scope.bind(parameter.symbol, argument.clone());
        }
        let body = if known.is_term {
            let element = self.placeholder(0);
            self.in_term(element, definition.body)?
        } else {
            self.formula(definition.body)?
        };
        self.scope.restore(mark);
        Ok(self.builder.seal(body))
    }
}
