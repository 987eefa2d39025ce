//! Record syntax, restated with positional fields.

use super::Resolver;
use crate::error::{Error, Result, nearest};
use crate::names::{Def, DefId, DefKind, Namespace, head_name};
use crate::term::*;
use hs_to_rust_ir::{Failure, FailureKind};
use hs_to_rust_syntax::{Extension, Symbol, ast};

impl<'a> Resolver<'_, 'a> {
    /// The position of each field that is mentioned.
    fn positions<T>(&self, constructor: DefId, fields: &[ast::FieldBinding<T>]) -> Result<Vec<usize>> {
        let names = self.checker.defs.field_names(constructor);
        let mut positions = Vec::new();
        for &ast::FieldBinding { field, .. } in fields {
            let Some(position) = names.iter().position(|&name| name == Some(field.text)) else {
                let message = format!("`{}` has no field `{field}`", self.checker.defs[constructor].name);
                let near = nearest(&field.text, names.iter().flatten().map(|name| name.as_str()));
                let hint = near
                    .map_or("see the constructor's declaration".into(), |it| format!("did you mean `{it}`?"));
                return Err(Error::new(field.span, message, hint));
            };
            if positions.contains(&position) {
                return Err(Error::new(
                    field.span,
                    format!("the field `{field}` is given twice"),
                    "remove one",
                ));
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
        for (index, field) in self.checker.defs.field_names(constructor).into_iter().enumerate() {
            let local =
                field.filter(|_| has_wildcard).and_then(|it| self.find_local(ast::Name::new(it, self.span)));
            arguments.push(match (positions.iter().position(|&position| position == index), local) {
                (Some(given), _) => self.expr(&fields[given].value),
                (None, Some(var)) => self.local(var),
                (None, None) => self.missing_field(constructor, index, field)?,
            });
        }
        Ok(self.global(constructor).at(name.span).apply(arguments))
    }

    fn missing_field(&mut self, constructor: DefId, index: usize, field: Option<Symbol>) -> Result<Term<'a>> {
        let suffix = field.map(|field| format!(" {field}")).unwrap_or_default();
        if self.checker.is_written_strict(constructor, index) {
            let message =
                format!("the strict field{suffix} of `{}` is missing", self.checker.defs[constructor].name);
            return Err(Error::new(self.span, message, "give it a value"));
        }
        let problem = format!("Missing field in record construction{suffix}");
        Ok(self.term(TermKind::Fail(self.failure(FailureKind::RecordConstruction, self.span, &problem))))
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
        for (index, field) in self.checker.defs.field_names(constructor).into_iter().enumerate() {
            parts.push(match (positions.iter().position(|&position| position == index), field) {
                (Some(position), _) => std::mem::replace(&mut given[position], self.wildcard()),
                (None, Some(field)) if has_wildcard => {
                    let var = self.declare(ast::Name::new(field, self.span));
                    self.bind(var)
                }
                (None, _) => self.wildcard(),
            });
        }
        self.saturated(constructor, parts)
    }

    /// Of the fields that share a name under `DuplicateRecordFields`: the one whose type has all of `fields`,
    /// and is the one that `record` is annotated with.
    pub(super) fn intended_selector(
        &mut self,
        found: DefId,
        record: &ast::Expr,
        fields: &[ast::FieldBinding<ast::Expr>],
    ) -> DefId {
        let Def { module, name, kind, .. } = self.checker.defs[found];
        if !matches!(kind, DefKind::Selector { .. })
            || !self.checker.enabled(module, Extension::DuplicateRecordFields)
        {
            return found;
        }
        let evident = self.evident_type(record);
        let fits = |&def: &DefId| match self.checker.defs[def].kind {
            DefKind::Selector { owner }
                if self.checker.defs[def].name == name && evident.is_none_or(|it| it == owner) =>
            {
                self.checker
                    .constructors_with_field(owner, name)
                    .into_iter()
                    .any(|it| self.positions(it, fields).is_ok())
            }
            _ => false,
        };
        self.checker.module(module).definitions.iter().copied().find(fits).unwrap_or(found)
    }

    fn evident_type(&mut self, expr: &ast::Expr) -> Option<DefId> {
        match &expr.kind {
            ast::ExprKind::Paren(inner) => self.evident_type(inner),
            ast::ExprKind::Typed(_, ty) => self.checker.try_name(self.scope, Namespace::Type, head_name(ty)?),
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
            return Err(Error::new(self.span, "a record update has no fields", "remove the braces"));
        };
        let selector = self.find_global(first)?;
        let selector = self.intended_selector(selector, record, fields);
        let DefKind::Selector { owner } = self.checker.defs[selector].kind else {
            return Err(Error::new(
                first.span,
                format!("`{first}` is not a field"),
                "update a field of a record",
            ));
        };
        self.checker.ensure_available(selector, first.span)?;
        let candidates = self.checker.constructors_with_field(owner, first.text);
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
                self.share(&field.field.text, value, &mut bindings)
            });
        }
        let mut clauses = Vec::new();
        for (constructor, positions) in constructors {
            let (mut parts, mut arguments) = (Vec::new(), Vec::new());
            for (index, name) in self.checker.defs.field_names(constructor).into_iter().enumerate() {
                if let Some(given) = positions.iter().position(|&position| position == index) {
                    parts.push(self.wildcard());
                    arguments.push(values[given].clone());
                } else {
                    let var = self.fresh(name.unwrap_or_default());
                    parts.push(self.bind(var));
                    arguments.push(self.local(var));
                }
            }
            let pattern = self.constructor_pattern(constructor, parts);
            clauses.push(Clause::plain(vec![pattern], self.global(constructor).apply(arguments)));
        }
        let matches = self.matches(clauses, self.no_match(self.span, "record update"));
        Ok(self.let_in(bindings, self.term(TermKind::Case(vec![record], matches))))
    }

    pub(super) fn selector(&mut self, owner: DefId, field: Symbol) -> Term<'a> {
        let var = self.fresh(field);
        let mut clauses = Vec::new();
        for constructor in self.checker.constructors_with_field(owner, field) {
            let names = self.checker.defs.field_names(constructor).into_iter();
            let parts = names.map(|name| if name == Some(field) { self.bind(var) } else { self.wildcard() });
            clauses.push(Clause::plain(
                vec![self.constructor_pattern(constructor, parts.collect())],
                self.local(var),
            ));
        }
        let message = format!("No match in record selector {field}");
        self.term(TermKind::Function(
            1,
            self.matches(clauses, Failure { kind: FailureKind::RecordSelection, message }),
        ))
    }
}
