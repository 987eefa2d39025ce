//! Patterns. What one brings into scope (variables, types, constraints) stays there until its clause ends.

use super::draft::{self, Arguments, Expr};
use super::{Checker, LocalInfo};
use hs_to_rust_names::{DefId, DefKind, Error, Result};
use hs_to_rust_problems::{InferenceProblem, Role};
use hs_to_rust_syntax::ast::{self, PatKind};
use hs_to_rust_syntax::{Span, Symbol};
use hs_to_rust_terms::*;
use hs_to_rust_types::*;
use std::rc::Rc;

impl<'a> Checker<'_, 'a> {
    pub(super) fn pattern(&mut self, pattern: &Pattern<'a>, ty: &Ty) -> Result<draft::Pattern> {
        let span = pattern.span;
        self.solver.move_to(span);
        Ok(match &pattern.kind {
            PatternKind::Wildcard => draft::Pattern::Wildcard,
            PatternKind::Bind(var, inner) => {
                draft::Pattern::Bind(self.declare(*var, ty), Box::new(self.pattern(inner, ty)?))
            }
            PatternKind::Strict(inner) => draft::Pattern::Strict(Box::new(self.pattern(inner, ty)?)),
            PatternKind::Lazy(inner, failure) => {
                draft::Pattern::Lazy(Box::new(self.lazy_pattern(inner, ty)?), failure.clone())
            }
            PatternKind::Error(error, _) => return Err(error.clone()),
            PatternKind::Typed(inner, annotation) => {
                let written = self.pattern_annotation(annotation)?;
                self.solver.unify(ty, &written, span)?;
                self.pattern(inner, &written)?
            }
            _ if let Head::Forall(poly) = &self.types.expand(ty).head => {
                let (instance, whole) =
                    (self.solver.instantiate(poly, span)?, self.new_local(Symbol::default(), ty));
                let instantiation = Arguments::from(&instance);
                let body =
                    Expr::Instantiate(Box::new(Expr::Local(whole.id, Default::default())), instantiation);
                let inner = Box::new(self.pattern(pattern, &instance.body)?);
                draft::Pattern::View(
                    Box::new(Expr::Lambda(vec![whole], Box::new(body))),
                    instance.body.clone(),
                    inner,
                )
            }
            &PatternKind::Constructor(def, ref parts)
                if let Some(size) = self.other_tuple_size(def, parts.len(), ty, span) =>
            {
                self.pattern(&self.builder(span).regroup_pattern(parts.clone(), size), ty)?
            }
            &PatternKind::Constructor(def, ref parts) => {
                self.edits.ensure_available(def, span)?;
                match self.names.kind(def) {
                    DefKind::Constructor { ty: data, .. } => {
                        self.constructor_pattern(data, def, parts, ty, span)?
                    }
                    DefKind::PatternSynonym(synonym) => {
                        self.synonym_pattern(def, synonym, parts, ty, span)?
                    }
                    _ => return Err(self.names.misuse(def, Role::Constructor)),
                }
            }
            PatternKind::Literal(literal, name) => {
                let actual = self.types.builtin_type(name.name())?;
                self.solver.unify(ty, &actual, span)?;
                draft::Pattern::Literal(literal.clone())
            }
            PatternKind::InOrder(order, inner) => {
                let pattern = self.builder(span).in_order(order, Pattern::clone(inner));
                self.pattern(&pattern, ty)?
            }
            PatternKind::Equals(value, Some(equals)) => {
                let (builder, operands) = (self.builder(span), |subject| vec![subject, Term::clone(value)]);
                let subject = builder.fresh("x");
                let test =
                    builder.lambda(&[subject], Term::clone(equals).apply(operands(builder.local(subject))));
                let view =
                    PatternKind::View(Box::new(test), Box::new(builder.standard_pattern("True", Vec::new())));
                self.pattern(&Pattern::new(span, view), ty)?
            }
            PatternKind::Equals(value, None) => {
                let comparison = Ty::functions(&[ty.clone(), ty.clone()], self.types.builtin_type("Bool")?);
                let value = Box::new(self.check(value, ty)?);
                let equals = Box::new(self.check(&self.builder(span).standard("=="), &comparison)?);
                draft::Pattern::Equals { equals, value }
            }
            PatternKind::View(function, inner) => {
                let result = self.solver.new_meta();
                let function = self.check(function, &Ty::function(ty.clone(), result.clone()))?;
                draft::Pattern::View(
                    Box::new(function),
                    result.clone(),
                    Box::new(self.pattern(inner, &result)?),
                )
            }
        })
    }

    pub(super) fn declare(&mut self, var: Var, ty: &Ty) -> draft::Local {
        let (local, scheme) = (self.new_local(var.name, ty), Rc::new(Poly::mono(ty.clone())));
        let info = LocalInfo { id: local.id, scheme, generalized: None, is_erased: false, is_closed: false };
        self.locals.insert(var.id, info);
        local
    }

    /// A pattern that may never be matched brings no type or constraint into scope.
    pub(super) fn lazy_pattern(&mut self, pattern: &Pattern<'a>, ty: &Ty) -> Result<draft::Pattern> {
        let outer = self.solver.outer();
        let checked = self.pattern(pattern, ty)?;
        self.solver.restore(outer);
        let types = pattern.variables().into_iter().map(|var| &self.locals[&var.id].scheme.body);
        if Free::of(types).has_var_below(self.solver.level()) {
            return Err(Error::new(pattern.span, InferenceProblem::LazyExistential));
        }
        Ok(checked)
    }

    /// The variables that it mentions and that are not in scope come to name whatever they match.
    fn pattern_annotation(&mut self, annotation: &Annotation<'a>) -> Result<Ty> {
        let (syntax, scope) = match annotation {
            Annotation::Written(syntax, scope) | Annotation::WithCallStack(syntax, scope) => {
                (*syntax, *scope)
            }
            Annotation::Known(ty) => return Ok(ty.clone()),
        };
        self.types.check_signature_kind(syntax, scope)?;
        for name in self.converter(scope).unbound_names([syntax]) {
            let meta = self.solver.new_meta();
            self.type_vars.push((name, meta));
        }
        self.converter(scope).ty(syntax)
    }

    fn constructor_pattern(
        &mut self,
        data: DefId,
        def: DefId,
        parts: &[Pattern<'a>],
        ty: &Ty,
        span: Span,
    ) -> Result<draft::Pattern> {
        let constructor = self.types.constructor(def)?;
        let types: Vec<_> = constructor.data.params.iter().map(|_| self.solver.new_meta()).collect();
        let mut arguments = substitution(&constructor.data.params, &types);
        self.solver.unify(ty, &constructor.data.result.substitute(&arguments), span)?;
        let mut givens = Vec::new();
        if !constructor.existentials.is_empty() || !constructor.context.is_empty() {
            givens.extend(
                self.solver
                    .enter(&constructor.existentials, &constructor.context, &mut arguments)?
                    .class_givens(),
            );
        }
        let fields = parts
            .iter()
            .zip(&constructor.fields)
            .map(|(part, field)| self.pattern(part, &field.substitute(&arguments)));
        let fields = fields.collect::<Result<_>>()?;

        Ok(draft::Pattern::Constructor { ty: data, def, types, givens, fields })
    }

    fn synonym_pattern(
        &mut self,
        def: DefId,
        syntax: &ast::PatternSynonym,
        parts: &[Pattern<'a>],
        ty: &Ty,
        span: Span,
    ) -> Result<draft::Pattern> {
        if let (Some(is_strict), [part]) = (whole_value(&syntax.pattern), parts)
            && self.edits.axiom_cause(def).is_none()
            && let Some(scheme) =
                self.types.signature(def.matcher())?.filter(|scheme| scheme.context.is_empty())
        {
            let matcher = self.solver.instantiate(&scheme, span)?.body;
            self.solver.unify(ty, &matcher.args[0], span)?;
            let inner = self.pattern(part, ty)?;
            return Ok(if is_strict { draft::Pattern::Strict(Box::new(inner)) } else { inner });
        }
        let builder = self.builder(span);
        let matched = match parts {
            [] => builder.standard_pattern("True", Vec::new()),
            _ => builder.standard_pattern("Just", vec![builder.tuple_pattern(parts.to_vec())]),
        };
        let view = PatternKind::View(Box::new(builder.global(def.matcher())), Box::new(matched));
        self.pattern(&Pattern::new(span, view), ty)
    }
}

/// If a pattern only names the value, as that of `I#` does: whether it evaluates it.
fn whole_value(pattern: &ast::Pat) -> Option<bool> {
    match &pattern.kind {
        PatKind::Var(_) => Some(false),
        PatKind::Bang(inner) => whole_value(inner).map(|_| true),
        PatKind::Paren(inner) => whole_value(inner),
        _ => None,
    }
}
