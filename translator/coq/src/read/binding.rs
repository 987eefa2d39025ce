//! `let`, `where`, guards and single patterns, each as steps that lead to a body.

use std::collections::BTreeSet;

use hs_to_rust_ir::{Binding, ConstructorId, Expr, Guard, Literal, Local, LocalId, Pattern, Type, Visitor};

use super::expr::literal;
use super::{Holder, Reader};
use crate::order::groups;
use crate::problem::{Problem, Result};
use crate::term::{Arm, Binder, Function, Key, Site, Sort, Term, Var};

#[derive(Clone)]
pub enum Step {
    Let(Binder, Term),
    Recursive(Vec<Function>),
    If(Term),
    Match { value: Var, constructor: ConstructorId, fields: Vec<Binder>, can_fail: bool },
}

impl Step {
    pub fn can_fail(&self) -> bool {
        matches!(self, Step::If(_) | Step::Match { can_fail: true, .. })
    }
}

/// There has to be an `otherwise` if a step can fail.
pub fn wrap(steps: Vec<Step>, body: Term, otherwise: Option<&Term>) -> Term {
    steps.into_iter().rfold(body, |body, step| match (step, otherwise) {
        (Step::Let(binder, value), _) => Term::bind(binder, value, body),
        (Step::Recursive(functions), _) => Term::Recursive(functions, Box::new(body)),
        (Step::If(condition), Some(otherwise)) => Term::If(Box::new([condition, body, otherwise.clone()])),
        (Step::If(_), None) => body,
        (Step::Match { value, constructor, fields, can_fail }, _) => {
            let rest = otherwise.filter(|_| can_fail).cloned();
            let rest = rest.map(|body| Arm { constructor: None, fields: Vec::new(), body });
            let arm = Arm { constructor: Some(constructor), fields, body };
            Term::Match(Box::new(value.term()), [arm].into_iter().chain(rest).collect())
        }
    })
}

fn add_locals<'p>(pattern: &'p Pattern, locals: &mut Vec<&'p Local>) {
    match pattern {
        Pattern::Wildcard | Pattern::Literal(_) | Pattern::Equals { .. } => {}
        Pattern::Bind(local, inner) => {
            locals.push(local);
            add_locals(inner, locals);
        }
        Pattern::Constructor { fields, .. } => fields.iter().for_each(|field| add_locals(field, locals)),
        Pattern::View(_, _, inner) | Pattern::Lazy(inner, _) | Pattern::Strict(inner) => {
            add_locals(inner, locals)
        }
    }
}

fn bound_by(binding: &Binding) -> Vec<&Local> {
    let mut locals = Vec::new();
    match binding {
        Binding::Value { local, .. } => locals.push(local),
        Binding::Pattern { pattern, .. } => add_locals(pattern, &mut locals),
    }
    locals
}

#[derive(Default)]
struct Uses(BTreeSet<LocalId>);

impl<'p> Visitor<'p> for Uses {
    fn expr(&mut self, expr: &'p Expr) {
        self.0.extend(if let Expr::Local(id, _) = expr { Some(*id) } else { None });
        self.walk_expr(expr);
    }
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn holder(&self, local: LocalId) -> Holder {
        (self.key, self.source.global.map(|global| (global, local)))
    }

    pub(super) fn bindings(&mut self, bindings: &'p [Binding], steps: &mut Vec<Step>) -> Result<()> {
        let bound: Vec<_> = bindings.iter().map(bound_by).collect();
        let uses = |index: usize| {
            let mut uses = Uses::default();
            uses.binding(&bindings[index]);
            Vec::from_iter(
                (0..bound.len()).filter(|other| bound[*other].iter().any(|it| uses.0.contains(&it.id))),
            )
        };
        for group in groups(0..bindings.len(), uses) {
            let members = group.members.iter().map(|index| &bindings[*index]);
            for binding in members.clone() {
                if let Binding::Value { local, generics, .. } = binding {
                    self.source.locals.insert(local.id, (self.supply.var(&local.name), Some(generics)));
                }
            }
            let mut functions = Vec::new();
            for binding in members.clone() {
                if let (Binding::Pattern { .. }, true) = (binding, group.is_cyclic) {
                    let mut uses = Uses::default();
                    members.clone().for_each(|member| uses.binding(member));
                    let used = bound_by(binding).into_iter().find(|local| uses.0.contains(&local.id));
                    return Err(Problem::Knot(used.map(|local| local.name.to_string()).unwrap_or_default()));
                }
            }
            for binding in members {
                match binding {
                    Binding::Value { local, generics, body, .. } => {
                        let (ty, var) = (self.here(&local.ty), self.source.locals[&local.id].0.clone());
                        let site = self
                            .source
                            .global
                            .map_or(Site::Top(self.key), |global| Site::Local(global, local.id));
                        let holder = self.holder(local.id);
                        let read = |this: &mut Self, params: &[Binder]| {
                            let body = this.expr(body)?;
                            this.function(site, var, params, &ty, body)
                        };
                        functions.push(self.under(generics, holder, read)?.1);
                    }
                    Binding::Pattern { pattern, ty, body, .. } => {
                        let value = self.named(body, ty, steps)?;
                        self.lazily(&value, pattern, steps)?;
                    }
                }
            }
            match group.is_cyclic {
                true => steps.push(Step::Recursive(functions)),
                false => steps
                    .extend(functions.into_iter().map(|each| Step::Let(each.binder.clone(), each.term()))),
            }
        }
        Ok(())
    }

    /// `body` has the type `ty`, under the parameters `generic`.
    pub(super) fn function(
        &mut self,
        site: Site,
        var: Var,
        generic: &[Binder],
        ty: &Type,
        body: Term,
    ) -> Result<Function> {
        let whole = self.binder("", ty)?;
        let sort = if generic.is_empty() { whole.sort } else { Sort::Function };
        let binder = Binder { var, ty: Term::forall(generic.to_vec(), whole.ty), sort };
        let (written, body) = match body {
            Term::Fun(params, body) => (params, *body),
            _ => (Vec::new(), body),
        };
        let result = self.model.arrows(ty, written.len()).1;
        let (more, last) = self.model.arrows(&result, usize::MAX);
        let (is_point_free, unwritten) = (written.is_empty(), (self.binders(&more)?, self.ty(&last)?));
        let params = [generic.to_vec(), written].concat();
        let function =
            Function { site, binder, params, result: self.ty(&result)?, body, unwritten, fallback: None };
        Ok(match self.deferred.contains(&site) {
            false => function,
            true if is_point_free => Function { fallback: Some(self.default(&last)?), ..function.expanded() },
            true => Function { fallback: Some(self.default(&result)?), ..function },
        })
    }

    pub(super) fn named(&mut self, value: &'p Expr, ty: &Type, steps: &mut Vec<Step>) -> Result<Var> {
        let value = self.expr(value)?;
        self.name(value, &self.here(ty), steps)
    }

    fn name(&mut self, value: Term, ty: &Type, steps: &mut Vec<Step>) -> Result<Var> {
        if let Term::Var(var) = value {
            return Ok(var);
        }
        let binder = self.binder("", ty)?;
        steps.push(Step::Let(binder.clone(), value));
        Ok(binder.var)
    }

    pub(super) fn guard(&mut self, guard: &'p Guard, steps: &mut Vec<Step>) -> Result<()> {
        match guard {
            Guard::Bool(condition) => match self.expr(condition)? {
                Term::Library(name) if &*name == "true" => {}
                Term::Global(Key::Constructor(id)) if self.model.coq_constructor(id) == Some("true") => {}
                condition => steps.push(Step::If(condition)),
            },
            Guard::Pattern(pattern, value, ty) => {
                let value = self.named(value, ty, steps)?;
                self.test(&value, pattern, steps)?;
            }
            Guard::Let(bindings) => self.bindings(bindings, steps)?,
        }
        Ok(())
    }

    pub(super) fn test(&mut self, value: &Var, pattern: &'p Pattern, steps: &mut Vec<Step>) -> Result<()> {
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Strict(inner) => self.test(value, inner, steps)?,
            Pattern::Lazy(inner, _) => self.lazily(value, inner, steps)?,
            Pattern::Bind(local, inner) => {
                value.suggest(&local.name);
                self.source.locals.insert(local.id, (value.clone(), None));
                self.test(value, inner, steps)?;
            }
            Pattern::Literal(wanted) => {
                let equals = if matches!(wanted, Literal::String(_)) { "Hs.text_equal" } else { "Z.eqb" };
                steps.push(Step::If(Term::library(equals).apply(vec![value.term(), literal(wanted)?])));
            }
            Pattern::Equals { equals, value: wanted } => {
                steps.push(Step::If(self.expr(equals)?.apply(vec![value.term(), self.expr(wanted)?])));
            }
            Pattern::View(function, ty, inner) => {
                let viewed = self.expr(function)?.apply(vec![value.term()]);
                let viewed = self.name(viewed, &self.here(ty), steps)?;
                self.test(&viewed, inner, steps)?;
            }
            Pattern::Constructor { id, types, fields: patterns, .. } => {
                self.check_constructor(*id)?;
                let Some(count) = self.model.constructor_count(id.ty) else {
                    return patterns.iter().try_for_each(|only| self.test(value, only, steps));
                };
                let fields = self.fields(*id, types)?;
                let step = Step::Match {
                    value: value.clone(),
                    constructor: *id,
                    fields: fields.clone(),
                    can_fail: count > 1,
                };
                steps.push(step);
                for (field, pattern) in fields.iter().zip(patterns) {
                    self.test(&field.var, pattern, steps)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn fields(&self, id: ConstructorId, types: &[Type]) -> Result<Vec<Binder>> {
        self.binders(&self.model.fields(id, &self.source.substitution.all(types)))
    }

    /// If the pattern does not match, only its variables fail.
    fn lazily(&mut self, value: &Var, pattern: &'p Pattern, steps: &mut Vec<Step>) -> Result<()> {
        let (mut own, mut locals) = (Vec::new(), Vec::new());
        self.test(value, pattern, &mut own)?;
        if !own.iter().any(Step::can_fail) {
            steps.append(&mut own);
            return Ok(());
        }
        add_locals(pattern, &mut locals);
        for local in locals {
            let (matched, failure) =
                (self.source.locals[&local.id].0.term(), self.failure(&self.here(&local.ty))?);
            steps.push(Step::Let(self.local(local)?, wrap(own.clone(), matched, Some(&failure))));
        }
        Ok(())
    }
}
