//! Derived instances. Each method is made up as a term when it is reached, and checked like any other.

mod compare;
mod data;
mod enumerate;
mod functor;
mod generic;
mod supplied;
mod text;

use crate::build::Builder;
use crate::context::Context;
use crate::term::*;
use hs_to_rust_edits::Edits;
use hs_to_rust_ir::FailureKind;
use hs_to_rust_names::{DefId, Error, Names, Result};
use hs_to_rust_problems::{Requirement, TermProblem};
use hs_to_rust_types::{Derivation, Stock, Ty, Types};

pub struct Deriver<'t, 'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    types: &'a Types<'a>,
    build: Builder<'t, 'a>,
}

impl<'t, 'a> Deriver<'t, 'a> {
    pub fn new(context: &Context<'a>, build: Builder<'t, 'a>) -> Self {
        Self { names: context.names, edits: context.edits, types: context.types, build }
    }

    pub fn method(&self, instance: DefId, method: DefId) -> Result<Term<'a>> {
        if let Some(term) = self.supplied_method(instance)? {
            return Ok(term);
        }
        let Derivation::Stock(class, data, _) = *self.types.derivation(instance)? else {
            // Inference picks the instance, and coerces the method.
            return Ok(self.build.global(method));
        };
        let method = self.names.name(method).as_str();
        match class {
            Stock::Eq => Ok(self.equality(data)),
            Stock::Ord => Ok(self.ordering(data, method)),
            Stock::Show => Ok(self.shows_prec(data)),
            Stock::Read => Ok(self.reads_prec(data)),
            Stock::Enum => self.enumeration(data, method),
            Stock::Bounded => self.bound(data, method),
            Stock::Ix => self.indexing(data, method),
            Stock::Generic | Stock::Generic1 => self.generic_conversion(data, method),
            Stock::Data => Ok(self.data_method(data, method)),
            Stock::Functor | Stock::Foldable | Stock::Traversable => self.functorial(class, data, method),
        }
    }

    /// A pattern for a constructor, and the variables for its fields.
    fn open_constructor(&self, constructor: DefId, stem: &str) -> (Pattern<'a>, Vec<Var>) {
        let vars = self.build.numbered(stem, self.names.field_names(constructor).len());
        (self.build.constructor_pattern(constructor, self.build.bind_all(&vars)), vars)
    }

    /// For each field of an unlifted type: the constructor that boxes it, and what follows its literals.
    fn boxes(&self, constructor: DefId) -> Vec<Option<(&'static str, &'static str)>> {
        const BOXES: [(&str, &str, &str); 6] = [
            ("Int#", "I#", "#"),
            ("Word#", "W#", "##"),
            ("Char#", "C#", "#"),
            ("Float#", "F#", "#"),
            ("Double#", "D#", "##"),
            ("Addr#", "Ptr", "#"),
        ];
        let of_field = |field: &Ty| {
            let def = self.types.expand(field).as_con().filter(|def| self.names.name(*def).ends_with('#'))?;
            BOXES.iter().find(|entry| self.names.is_builtin(def, entry.0)).map(|entry| (entry.1, entry.2))
        };
        self.types.constructor(constructor).map_or(Vec::new(), |it| it.fields.iter().map(of_field).collect())
    }

    /// The fields as values of lifted types, which have instances.
    fn lifted(&self, constructor: DefId, vars: &[Var]) -> Vec<Term<'a>> {
        let boxes = self.boxes(constructor).into_iter().chain(std::iter::repeat(None));
        let lift = |(field, boxing)| match boxing {
            Some((name, _)) => self.build.call(name, [field]),
            None => field,
        };
        self.build.use_all(vars).into_iter().zip(boxes).map(lift).collect()
    }

    fn tag(&self, var: Var) -> Term<'a> {
        self.build.call("dataToTag", [self.build.local(var)])
    }

    /// `a op (b op c)`, or `None` for no terms.
    fn chain(&self, operator: &'static str, terms: Vec<Term<'a>>) -> Option<Term<'a>> {
        terms.into_iter().rev().reduce(|right, left| self.build.call(operator, [left, right]))
    }

    fn cannot_derive(&self, class: Stock, data: DefId, requirement: Requirement) -> Error {
        Error::new(
            self.build.span,
            TermProblem::Underivable { class: class.name(), ty: self.names.name(data), requirement },
        )
    }

    /// The method for a type without constructors: its last parameter is evaluated, which cannot end well.
    fn absurd(&self, arity: usize) -> Term<'a> {
        let mut patterns = vec![self.build.wildcard(); arity - 1];
        patterns.push(Pattern::new(self.build.span, PatternKind::Strict(Box::new(self.build.wildcard()))));
        let failure =
            self.build.failure(FailureKind::PatternMatch, self.build.span, "Non-exhaustive patterns in case");
        self.build.function(arity, vec![Clause::plain(patterns, self.build.term(TermKind::Fail(failure)))])
    }
}
