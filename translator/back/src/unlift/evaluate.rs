//! Evaluates each unlifted value where it is named or passed.

use std::convert::Infallible;

use hs_to_rust_ir::{
    Binding, Body, Branch, Clause, ConstructorId, Expr, Failure, FailureKind, Guard, Instantiation, Literal,
    Local, Match, Pattern, Type, TypeId, Visitor, VisitorMut,
};

use super::sorts::{Sort, Sorts};
use super::typing::Typing;
use crate::types::{UnliftedFunction, UnliftedType};

pub fn make_strict(sorts: &Sorts, body: &mut Expr) {
    let Ok(()) = Evaluator { sorts, typing: Typing::new(sorts.types, body) }.expr(body);
}

struct Evaluator<'a> {
    sorts: &'a Sorts<'a>,
    typing: Typing<'a>,
}

fn unit() -> Expr {
    Expr::Constructor(ConstructorId { ty: TypeId::Tuple(0), index: 0 }, Instantiation::default())
}

fn cannot_fail() -> Failure {
    Failure { kind: FailureKind::PatternMatch, message: String::new() }
}

fn case(scrutinee: (Expr, Type), arms: Vec<(Pattern, Expr)>, ty: Type, failure: Failure) -> Expr {
    let clause = |(pattern, body)| Clause {
        patterns: vec![pattern],
        bindings: Vec::new(),
        branches: vec![Branch { guards: Vec::new(), body, comment: None }],
    };
    let clauses = arms.into_iter().map(clause).collect();
    Expr::Match(Box::new(Match { scrutinees: vec![scrutinee], clauses, ty, failure }))
}

fn variable(local: Local) -> Pattern {
    Pattern::Bind(local, Box::new(Pattern::Wildcard))
}

fn bang(pattern: &mut Pattern) {
    if !matches!(pattern, Pattern::Strict(_)) {
        *pattern = Pattern::Strict(Box::new(std::mem::replace(pattern, Pattern::Wildcard)));
    }
}

fn is_evaluated(expr: &Expr) -> bool {
    matches!(expr, Expr::Local(..) | Expr::Literal(..) | Expr::Constructor(..))
}

impl Evaluator<'_> {
    /// The declared types of the arguments that a callee evaluates, if they are unlifted.
    fn declared_parameters(&self, function: &Expr, given: usize) -> Vec<Type> {
        let types = self.sorts.types;
        let declared = match function {
            Expr::Constructor(id, _) => {
                let constructor = types.constructors(id.ty).get(id.index);
                constructor.into_iter().flat_map(|it| &it.fields).map(|field| field.ty.clone()).collect()
            }
            Expr::Global(id, _) => match &*types.program.globals[id] {
                global if matches!(&global.body, Body::Primitive(entity) if !entity.contains(" lazy")) => {
                    types.peel(&global.scheme.ty, usize::MAX).0
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        if given < declared.len() { Vec::new() } else { declared }
    }

    fn call(&mut self, expr: &mut Expr) {
        let Expr::Apply(function, arguments) = expr else { return };
        let (declared, mut early) = (self.declared_parameters(function, arguments.len()), Vec::new());
        for (index, argument) in arguments.iter_mut().enumerate() {
            if is_evaluated(argument) || matches!(argument, Expr::Lambda(..)) {
                continue;
            }
            let ty = self.typing.of(argument);
            let is_left_to_callee = declared.get(index).is_some_and(|it| self.sorts.is_unlifted(it));
            if self.sorts.is_state(&ty) {
                early.push(((std::mem::replace(argument, unit()), ty), Pattern::Wildcard));
            } else if self.sorts.is_unlifted(&ty) && !is_left_to_callee {
                let local = self.typing.fresh(ty.clone());
                let value = std::mem::replace(argument, Expr::Local(local.id, Instantiation::default()));
                early.push(((value, ty), variable(local)));
            }
        }
        for (value, mut pattern) in early.into_iter().rev() {
            bang(&mut pattern);
            let ty = self.typing.of(expr);
            *expr = case(value, vec![(pattern, std::mem::replace(expr, unit()))], ty, cannot_fail());
        }
    }

    fn scrutinize(&self, pattern: &mut Pattern, ty: &Type) {
        let evaluates = match pattern {
            Pattern::Constructor { id, .. } => {
                self.sorts.of(id.ty) == Some(Sort::Transparent(Some(UnliftedType::Tuple)))
            }
            _ => matches!(pattern, Pattern::Literal(_)),
        };
        if !evaluates && self.sorts.is_unlifted(ty) {
            bang(pattern);
        }
    }

    /// `tagToEnum#` at a known type is a match.
    fn enumeration(&mut self, function: &Expr) -> Option<Expr> {
        let types = self.sorts.types;
        let (params, result) = types.peel(&self.typing.of(function), 1);
        let Type::Con(ty, arguments) = types.head(&result) else { return None };
        if types.constructors(ty).iter().any(|each| !each.fields.is_empty()) {
            return None;
        }
        let (tag, count) = (self.typing.fresh(params.into_iter().next()?), types.constructor_count(ty));
        let arm = |index: usize| {
            let pattern = if index + 1 == count {
                Pattern::Wildcard
            } else {
                Pattern::Literal(Literal::Integer(index.into()))
            };
            let with = Instantiation { types: arguments.clone(), evidence: Vec::new() };
            (pattern, Expr::Constructor(ConstructorId { ty, index }, with))
        };
        let scrutinee = (Expr::Local(tag.id, Instantiation::default()), tag.ty.clone());
        Some(Expr::Lambda(
            vec![tag],
            Box::new(case(scrutinee, (0..count).map(arm).collect(), result, cannot_fail())),
        ))
    }

    fn binds_unlifted(&self, pattern: &Pattern) -> bool {
        struct Binders<'e>(Vec<&'e Local>);
        impl<'e> Visitor<'e> for Binders<'e> {
            fn local(&mut self, local: &'e Local) {
                self.0.push(local);
            }
            fn expr(&mut self, _: &'e Expr) {}
        }
        let mut binders = Binders(Vec::new());
        binders.pattern(pattern);
        binders.0.iter().any(|local| self.sorts.is_unlifted(&local.ty))
    }
}

impl VisitorMut for Evaluator<'_> {
    type Error = Infallible;

    fn expr(&mut self, expr: &mut Expr) -> Result<(), Infallible> {
        self.walk_expr(expr)?;
        match expr {
            Expr::Local(..) if self.sorts.is_state(&self.typing.of(expr)) => *expr = unit(),
            Expr::Global(id, _) => match UnliftedFunction::of(&self.sorts.types.program.globals[id].origin) {
                Some(UnliftedFunction::RealWorld) => *expr = unit(),
                Some(UnliftedFunction::TagToEnum) if let Some(function) = self.enumeration(expr) => {
                    *expr = function
                }
                _ => {}
            },
            Expr::Apply(..) => self.call(expr),
            Expr::Match(matching) => {
                let first = matching.clauses.iter_mut().take(1).flat_map(|clause| &mut clause.patterns);
                for (pattern, (value, ty)) in first.zip(&matching.scrutinees) {
                    if !is_evaluated(value) {
                        self.scrutinize(pattern, ty);
                    }
                }
            }
            // It cannot be recursive, and a match costs less.
            Expr::Let(bindings, body) if matches!(&bindings[..], [Binding::Pattern { pattern, .. }] if self.binds_unlifted(pattern)) => {
                if let Some(Binding::Pattern { pattern, ty, body: value, failure, .. }) = bindings.pop() {
                    let (result, body) = (self.typing.of(body), std::mem::replace(&mut **body, unit()));
                    *expr = case((value, ty), vec![(pattern, body)], result, failure);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn binding(&mut self, binding: &mut Binding) -> Result<(), Infallible> {
        self.walk_binding(binding)?;
        if let Binding::Value { local, generics, body, .. } = binding
            && generics.vars.is_empty()
            && self.sorts.is_unlifted(&local.ty)
        {
            let (ty, body) = (local.ty.clone(), std::mem::replace(body, unit()));
            *binding = Binding::Pattern {
                pattern: variable(local.clone()),
                ty,
                body,
                failure: cannot_fail(),
                doc: None,
            };
        }
        if let Binding::Pattern { pattern, .. } = binding
            && self.binds_unlifted(pattern)
        {
            bang(pattern);
        }
        Ok(())
    }

    fn guard(&mut self, guard: &mut Guard) -> Result<(), Infallible> {
        self.walk_guard(guard)?;
        if let Guard::Pattern(pattern, _, ty) = guard {
            self.scrutinize(pattern, ty);
        }
        Ok(())
    }

    fn pattern(&mut self, pattern: &mut Pattern) -> Result<(), Infallible> {
        self.walk_pattern(pattern)?;
        if let Pattern::View(_, ty, inner) = pattern {
            self.scrutinize(inner, ty);
        }
        Ok(())
    }
}
