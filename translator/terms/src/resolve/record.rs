//! Record syntax, restated with positional fields.

use super::Resolver;
use crate::term::*;
use hs_to_rust_ir::{Failure, FailureKind};
use hs_to_rust_names::{Def, DefId, DefKind, Error, Namespace, Result, head_name};
use hs_to_rust_problems::TermProblem;
use hs_to_rust_syntax::{Extension, Symbol, ast};

impl<'a> Resolver<'_, 'a> {
    /// The position of each field that is mentioned.
    fn positions<T>(&self, constructor: DefId, fields: &[ast::FieldBinding<T>]) -> Result<Vec<usize>> {
        let names = self.names.field_names(constructor);
        let mut positions = Vec::new();
        for &ast::FieldBinding { field, .. } in fields {
            let Some(position) = names.iter().position(|&name| name == Some(field.text)) else {
                let (constructor, fields) =
                    (self.names.name(constructor), names.into_iter().flatten().collect());
                return Err(Error::new(field.span, TermProblem::NoSuchField { constructor, field, fields }));
            };
            if positions.contains(&position) {
                return Err(Error::new(field.span, TermProblem::FieldGivenTwice(field)));
            }
            positions.push(position);
        }
        Ok(positions)
    }

    pub(super) fn record(
        &mut self,
        name: ast::Name,
        fields: &'a [ast::FieldBinding<ast::Expr>],
        has_wildcard: bool,
    ) -> Result<Term<'a>> {
        let constructor = self.find_constructor(name)?;
        let positions = self.positions(constructor, fields)?;
        let mut arguments = Vec::new();
        for (index, field) in self.names.field_names(constructor).into_iter().enumerate() {
            let local = field
                .filter(|_| has_wildcard)
                .and_then(|it| self.find_local(ast::Name::new(it, self.build.span)));
            arguments.push(match (positions.iter().position(|&position| position == index), local) {
                (Some(given), _) => self.expr(&fields[given].value),
                (None, Some(var)) => self.build.local(var),
                (None, None) => self.missing_field(constructor, index, field)?,
            });
        }
        Ok(self.build.global(constructor).at(name.span).apply(arguments))
    }

    fn missing_field(&mut self, constructor: DefId, index: usize, field: Option<Symbol>) -> Result<Term<'a>> {
        let suffix = field.map(|field| format!(" {field}")).unwrap_or_default();
        if self.names.is_written_strict(constructor, index) {
            return Err(Error::new(
                self.build.span,
                TermProblem::MissingStrictField { constructor: self.names.name(constructor), field },
            ));
        }
        let problem = format!("Missing field in record construction{suffix}");
        Ok(self.build.term(TermKind::Fail(self.build.failure(
            FailureKind::RecordConstruction,
            self.build.span,
            &problem,
        ))))
    }

    pub(super) fn record_pattern(
        &mut self,
        name: ast::Name,
        fields: &'a [ast::FieldBinding<ast::Pat>],
        has_wildcard: bool,
    ) -> PatternKind<'a> {
        let mut given: Vec<_> = fields.iter().map(|field| self.pattern(&field.value)).collect();
        let found = self.find_constructor(name).and_then(|def| Ok((def, self.positions(def, fields)?)));
        let (constructor, positions) = match found {
            Ok(found) => found,
            Err(error) => return PatternKind::Error(error, given),
        };
        let mut parts = Vec::new();
        for (index, field) in self.names.field_names(constructor).into_iter().enumerate() {
            parts.push(match (positions.iter().position(|&position| position == index), field) {
                (Some(position), _) => std::mem::replace(&mut given[position], self.build.wildcard()),
                (None, Some(field)) if has_wildcard => {
                    let var = self.declare(ast::Name::new(field, self.build.span));
                    self.build.bind(var)
                }
                (None, _) => self.build.wildcard(),
            });
        }
        // A view may use the variables of the fields that are written before it.
        let has_view = parts.iter().any(has_view);
        let order: Vec<_> = positions.into_iter().filter(|&it| has_view || parts[it].is_forcing()).collect();
        match self.saturated(constructor, parts) {
            kind @ PatternKind::Constructor(def, _) if def == constructor && !order.is_sorted() => {
                PatternKind::InOrder(order, Box::new(Pattern::new(self.build.span, kind)))
            }
            kind => kind,
        }
    }

    /// Of the fields that share a name under `DuplicateRecordFields`: the one whose type has all of `fields`,
    /// and is the one that `record` is annotated with.
    pub(super) fn intended_selector(
        &mut self,
        found: DefId,
        record: &ast::Expr,
        fields: &[ast::FieldBinding<ast::Expr>],
    ) -> DefId {
        let Def { module, name, kind, .. } = self.names.def(found);
        if !matches!(kind, DefKind::Selector { .. })
            || !self.names.enabled(module, Extension::DuplicateRecordFields)
        {
            return found;
        }
        let evident = self.evident_type(record);
        let fits = |&def: &DefId| match self.names.kind(def) {
            DefKind::Selector { owner }
                if self.names.name(def) == name && evident.is_none_or(|it| it == owner) =>
            {
                self.edits
                    .constructors_with_field(owner, name)
                    .into_iter()
                    .any(|it| self.positions(it, fields).is_ok())
            }
            _ => false,
        };
        self.names.module(module).definitions().into_iter().find(fits).unwrap_or(found)
    }

    fn evident_type(&mut self, expr: &ast::Expr) -> Option<DefId> {
        match &expr.kind {
            ast::ExprKind::Paren(inner) => self.evident_type(inner),
            ast::ExprKind::Typed(_, ty) => self.edits.find(self.scope, Namespace::Type, head_name(ty)?),
            _ => None,
        }
    }

    /// `e { f = x }` is `case e of C a _ -> C a x`, which also lets the type change.
    pub(super) fn update(
        &mut self,
        record: &'a ast::Expr,
        fields: &'a [ast::FieldBinding<ast::Expr>],
    ) -> Result<Term<'a>> {
        let Some(first) = fields.first().map(|field| field.field) else {
            return Err(Error::new(self.build.span, TermProblem::EmptyUpdate));
        };
        // A rename of the selector to a function leaves the field as it is.
        let label = self
            .edits
            .find(self.scope, Namespace::Value, first)
            .filter(|&it| self.edits.record_of(it).is_some());
        let replaced = self.find_global(first)?;
        let selector = label.filter(|_| self.edits.record_of(replaced).is_none()).unwrap_or(replaced);
        let selector = self.intended_selector(selector, record, fields);
        let Some(owner) = self.edits.record_of(selector) else {
            return Err(Error::new(first.span, TermProblem::NotAField(first)));
        };
        self.edits.ensure_available(selector, first.span)?;
        let candidates = self.edits.constructors_with_field(owner, first.text);
        let attempts: Vec<_> =
            candidates.iter().map(|&def| Ok((def, self.positions(def, fields)?))).collect();
        let constructors: Vec<_> = attempts.iter().flatten().cloned().collect();
        if let Some(Err::<_, Error>(error)) = attempts.first().filter(|_| constructors.is_empty()) {
            return Err(error.clone());
        }
        let (record, mut bindings, mut values) = (self.expr(record), Vec::new(), Vec::new());
        for field in fields {
            let value = self.expr(&field.value);
            values.push(if constructors.len() == 1 {
                value
            } else {
                self.build.share(&field.field.text, value, &mut bindings)
            });
        }
        let mut clauses = Vec::new();
        for (constructor, positions) in constructors {
            let (mut parts, mut arguments) = (Vec::new(), Vec::new());
            for (index, name) in self.names.field_names(constructor).into_iter().enumerate() {
                if let Some(given) = positions.iter().position(|&position| position == index) {
                    parts.push(self.build.wildcard());
                    arguments.push(values[given].clone());
                } else {
                    let var = self.build.fresh(name.unwrap_or_default());
                    parts.push(self.build.bind(var));
                    arguments.push(self.build.local(var));
                }
            }
            let pattern = self.build.constructor_pattern(constructor, parts);
            clauses.push(Clause::plain(vec![pattern], self.build.global(constructor).apply(arguments)));
        }
        let mut matches = self.build.matches(clauses, self.build.no_match(self.build.span, "record update"));
        matches.is_update = true;
        Ok(self.build.let_in(bindings, self.build.term(TermKind::Case(vec![record], matches))))
    }

    pub(super) fn selector(&mut self, owner: DefId, field: Symbol) -> Term<'a> {
        let var = self.build.fresh(field);
        let mut clauses = Vec::new();
        for constructor in self.edits.constructors_with_field(owner, field) {
            let names = self.names.field_names(constructor).into_iter();
            let parts = names
                .map(|name| if name == Some(field) { self.build.bind(var) } else { self.build.wildcard() });
            clauses.push(Clause::plain(
                vec![self.build.constructor_pattern(constructor, parts.collect())],
                self.build.local(var),
            ));
        }
        let message = format!("No match in record selector {field}");
        self.build.term(TermKind::Function(
            1,
            self.build.matches(clauses, Failure { kind: FailureKind::RecordSelection, message }),
        ))
    }
}

fn has_view(pattern: &Pattern<'_>) -> bool {
    matches!(pattern.kind, PatternKind::View(..)) || pattern.parts().iter().any(has_view)
}
