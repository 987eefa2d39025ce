//! Patterns. What one brings into scope (variables, types, constraints) stays there until its clause ends.

use super::LocalInfo;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind, Namespace};
use crate::resolve::Resolver;
use crate::term::*;
use crate::types::*;
use hs_to_rust_ir as ir;
use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::{self, PatKind};
use std::rc::Rc;

impl<'a> Checker<'a> {
    pub(super) fn pattern(&mut self, pattern: &Pattern<'a>, ty: &Ty) -> Result<ir::Pattern> {
        let span = pattern.span;
        self.inference.span = span;
        Ok(match &pattern.kind {
            PatternKind::Wildcard => ir::Pattern::Wildcard,
            PatternKind::Bind(var, inner) => {
                ir::Pattern::Bind(self.declare(*var, ty), Box::new(self.pattern(inner, ty)?))
            }
            PatternKind::Strict(inner) => ir::Pattern::Strict(Box::new(self.pattern(inner, ty)?)),
            PatternKind::Lazy(inner, failure) => {
                ir::Pattern::Lazy(Box::new(self.lazy_pattern(inner, ty)?), failure.clone())
            }
            PatternKind::Error(error, _) => return Err(error.clone()),
            PatternKind::Typed(inner, annotation) => {
                let written = self.pattern_annotation(annotation)?;
                self.unify(ty, &written, span)?;
                self.pattern(inner, &written)?
            }
            _ if let Head::Forall(poly) = &self.expand(ty).head => {
                let (instance, whole) = (self.instantiate(poly, span)?, self.inference.new_local("", ty));
                let instantiation = self.inference.instantiation(&instance.types, &instance.holes);
                let body = ir::Expr::Instantiate(
                    Box::new(ir::Expr::Local(whole.id, Default::default())),
                    instantiation,
                );
                let inner = Box::new(self.pattern(pattern, &instance.body)?);
                ir::Pattern::View(
                    ir::Expr::Lambda(vec![whole], Box::new(body)),
                    self.inference.hole(&instance.body),
                    inner,
                )
            }
            &PatternKind::Constructor(def, ref parts) => {
                self.ensure_available(def, span)?;
                match self.defs[def].kind {
                    DefKind::Constructor { ty: data, .. } => {
                        self.constructor_pattern(data, def, parts, ty, span)?
                    }
                    DefKind::PatternSynonym(synonym) => {
                        self.synonym_pattern(def, synonym, parts, ty, span)?
                    }
                    _ => return Err(self.misuse(def, "a constructor")),
                }
            }
            PatternKind::Literal(literal, name) => {
                let actual = self.builtin_type(name)?;
                self.unify(ty, &actual, span)?;
                ir::Pattern::Literal(literal.clone())
            }
            PatternKind::Equals(value) => {
                let equals = Term::new(span, TermKind::Global(self.builtin(Namespace::Value, "==")?));
                let comparison = Ty::functions(&[ty.clone(), ty.clone()], self.builtin_type("Bool")?);
                ir::Pattern::Equals {
                    value: self.check(value, ty)?,
                    equals: self.check(&equals, &comparison)?,
                }
            }
            PatternKind::View(function, inner) => {
                let result = self.new_meta();
                let function = self.check(function, &Ty::function(ty.clone(), result.clone()))?;
                ir::Pattern::View(
                    function,
                    self.inference.hole(&result),
                    Box::new(self.pattern(inner, &result)?),
                )
            }
        })
    }

    pub(super) fn declare(&mut self, var: Var, ty: &Ty) -> ir::Local {
        let (local, scheme) = (self.inference.new_local(&var.name, ty), Rc::new(Poly::mono(ty.clone())));
        let info = LocalInfo { id: local.id, scheme, generalized: None, is_erased: false, is_closed: false };
        self.inference.locals.insert(var.id, info);
        local
    }

    /// A pattern that may never be matched brings no type or constraint into scope.
    pub(super) fn lazy_pattern(&mut self, pattern: &Pattern<'a>, ty: &Ty) -> Result<ir::Pattern> {
        let outer = self.inference.outer();
        let checked = self.pattern(pattern, ty)?;
        (self.inference.level, self.inference.givens) = (outer.level, outer.givens);
        let types = pattern.variables().into_iter().map(|var| &self.inference.locals[&var.id].scheme.body);
        if self.variables.free(types).vars.iter().any(|&var| self.variables.var(var).level > outer.level) {
            let message = "a lazy pattern or a `let` cannot bind a variable whose type is existential";
            return Err(Error::new(pattern.span, message, "use `case`"));
        }
        Ok(checked)
    }

    /// The variables that it mentions and that are not in scope come to name whatever they match.
    fn pattern_annotation(&mut self, annotation: &Annotation<'a>) -> Result<Ty> {
        let (syntax, scope) = match annotation {
            Annotation::Written(syntax, scope) => (*syntax, *scope),
            Annotation::Known(ty) => return Ok(ty.clone()),
        };
        self.check_signature_kind(syntax, scope)?;
        for name in self.unbound_names([syntax], &self.type_scope(scope)) {
            let meta = self.new_meta();
            self.inference.type_vars.push((name, meta));
        }
        self.convert(syntax, &mut self.type_scope(scope))
    }

    fn constructor_pattern(
        &mut self,
        data: DefId,
        def: DefId,
        parts: &[Pattern<'a>],
        ty: &Ty,
        span: Span,
    ) -> Result<ir::Pattern> {
        let constructor = self.constructor(def)?;
        let types: Vec<_> = constructor.data.params.iter().map(|_| self.new_meta()).collect();
        let mut arguments = substitution(&constructor.data.params, &types);
        self.unify(ty, &constructor.data.result.substitute(&arguments), span)?;
        let mut givens = Vec::new();
        if !constructor.existentials.is_empty() || !constructor.context.is_empty() {
            self.inference.level += 1;
            let hidden = self.variables.copies(&constructor.existentials, self.inference.level);
            arguments.extend(substitution(&constructor.existentials, &var_types(&hidden)));
            let context =
                self.with_ids(constructor.context.iter().map(|pred| pred.substitute(&arguments)).collect());
            self.assume(&context)?;
            givens.extend(context.iter().filter(|(pred, _)| pred.as_class().is_some()).map(|(_, id)| *id));
        }
        let fields = parts
            .iter()
            .zip(&constructor.fields)
            .map(|(part, field)| self.pattern(part, &field.substitute(&arguments)));
        let fields = fields.collect::<Result<_>>()?;
        let types = types.iter().map(|ty| self.inference.hole(ty)).collect();
        Ok(ir::Pattern::Constructor { id: self.constructor_id(data, def), types, givens, fields })
    }

    fn synonym_pattern(
        &mut self,
        def: DefId,
        syntax: &ast::PatternSynonym,
        parts: &[Pattern<'a>],
        ty: &Ty,
        span: Span,
    ) -> Result<ir::Pattern> {
        if let (Some(is_strict), [part]) = (whole_value(&syntax.pattern), parts)
            && self.axiom_edit(def).is_none()
            && let Some(scheme) = self.signature(def.matcher())?.filter(|scheme| scheme.context.is_empty())
        {
            let matcher = self.instantiate(&scheme, span)?.body;
            self.unify(ty, &matcher.args[0], span)?;
            let inner = self.pattern(part, ty)?;
            return Ok(if is_strict { ir::Pattern::Strict(Box::new(inner)) } else { inner });
        }
        let mut builder = Resolver::new(self, self.defs.scope(def));
        builder.span = span;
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
