//! Expressions.

use super::Checker;
use super::draft::{self, Arguments, Expr};
use crate::solve::{Instantiated, Quantified};
use hs_to_rust_names::{DefId, Error, LARGEST_TUPLE, Result};
use hs_to_rust_problems::{EditProblem, InferenceProblem};
use hs_to_rust_syntax::{Span, Symbol};
use hs_to_rust_terms::*;
use hs_to_rust_types::*;
use std::collections::VecDeque;

enum Argument<'t, 'a> {
    Term(&'t Term<'a>),
    Type(&'t Annotation<'a>, Span),
}

enum Step<'t, 'a> {
    Apply(&'t Term<'a>, Ty),
    Instantiate(Arguments),
}

impl<'a> Checker<'_, 'a> {
    pub(super) fn check(&mut self, term: &Term<'a>, expected: &Ty) -> Result<Expr> {
        self.solver.move_to(term.span);
        if let Head::Forall(poly) = &self.types.expand(expected).head {
            let (generics, body) = self.check_scheme(term, poly)?;
            return Ok(Expr::Generalize(generics, Box::new(body.0)));
        }
        match &term.kind {
            TermKind::Apply(function, parts)
                if let TermKind::Global(def) = function.kind
                    && let Some(size) = self.other_tuple_size(def, parts.len(), expected, function.span) =>
            {
                self.check(&self.builder(term.span).regroup(parts.clone(), size), expected)
            }
            TermKind::Local(_)
            | TermKind::Global(_)
            | TermKind::Apply(..)
            | TermKind::TypeApply(..)
            | TermKind::Typed(..) => self.application(term, expected),
            TermKind::Literal(literal, name) => {
                let ty = self.types.builtin_type(name.name())?;
                self.solver.unify(expected, &ty, term.span)?;
                Ok(Expr::Literal(literal.clone(), ty.clone()))
            }
            TermKind::List(items) => {
                let element = self.solver.new_meta();
                self.solver.unify(expected, &Ty::list(element.clone()), term.span)?;
                let items = items.iter().map(|item| self.check(item, &element)).collect::<Result<_>>()?;
                Ok(Expr::List(element.clone(), items))
            }
            TermKind::Function(arity, matches) => self.function(*arity, matches, expected, term.span),
            TermKind::Case(scrutinees, matches) => {
                let types: Vec<_> = scrutinees.iter().map(|_| self.solver.new_meta()).collect();
                if matches.is_update {
                    self.keep_parameters(matches, &types[0], expected, term.span)?;
                }
                let mut checked = Vec::new();
                for (scrutinee, ty) in scrutinees.iter().zip(&types) {
                    checked.push((self.check(scrutinee, ty)?, ty.clone()));
                }
                let clauses = self.clauses(matches, &types, expected)?;
                Ok(self.matching(checked, clauses, matches, expected))
            }
            TermKind::Let(bindings, body) => {
                let bindings = self.bindings(bindings)?;
                Ok(with_bindings(bindings, self.check(body, expected)?))
            }
            TermKind::InstanceOf(inner, annotation) => {
                self.require_instance_of(annotation, expected, term.span)?;
                self.check(inner, expected)
            }
            TermKind::LeftSection(applied) => {
                let section = self.builder(term.span).left_section(Term::clone(applied));
                self.check(&section, expected)
            }
            TermKind::Remarked(text, inner) => {
                Ok(Expr::Remarked(text.clone(), Box::new(self.check(inner, expected)?), expected.clone()))
            }
            TermKind::Fail(failure) => Ok(Expr::Fail(failure.clone(), expected.clone())),
            TermKind::Error(error) => Err(error.clone()),
        }
    }

    /// If an edit has a tuple where one of another size is expected: that size.
    pub(super) fn other_tuple_size(
        &self,
        constructor: DefId,
        parts: usize,
        expected: &Ty,
        span: Span,
    ) -> Option<usize> {
        let is_size = |size| (2..=LARGEST_TUPLE).contains(&size);
        if !is_size(parts) || constructor != DefId::tuple(parts) {
            return None;
        }
        let expected = self.types.expand(expected);
        let size = expected.args.len();
        let is_other = size != parts && is_size(size) && expected.as_con() == Some(DefId::tuple_type(size));
        (is_other && self.edits.is_in_edit_file(span)).then_some(size)
    }

    /// Also gives the type of the body, in terms of the generics.
    pub(super) fn check_scheme(&mut self, term: &Term<'a>, poly: &Poly) -> Result<(Quantified, (Expr, Ty))> {
        let outer = self.outer();
        let rigid = self.skolemize(poly)?;
        let body = self.check(term, &rigid.body)?;
        self.restore(outer);
        Ok((rigid.quantified, (body, rigid.body)))
    }

    pub(super) fn annotated_scheme(&self, annotation: &Annotation<'a>) -> Result<Poly> {
        match annotation {
            Annotation::Written(syntax, scope) => self.converter(*scope).signature(syntax),
            Annotation::WithCallStack(syntax, scope) => {
                self.types.with_call_stack(self.converter(*scope).signature(syntax)?)
            }
            Annotation::Known(ty) if let Head::Forall(poly) = &ty.head => Ok(Poly::clone(poly)),
            Annotation::Known(ty) => Ok(Poly::mono(ty.clone())),
        }
    }

    pub(super) fn require_instance_of(
        &mut self,
        annotation: &Annotation<'a>,
        ty: &Ty,
        span: Span,
    ) -> Result<()> {
        let poly = self.annotated_scheme(annotation)?;
        let instance = self.solver.instantiate(&poly, span)?;
        self.solver.unify(&instance.body, ty, span)
    }

    /// The result meets the expected type before the arguments are checked, so that they can profit from it.
    fn application(&mut self, term: &Term<'a>, expected: &Ty) -> Result<Expr> {
        let mut arguments = Vec::new();
        let head = spine(term, &mut arguments);
        let (mut expr, instance) = self.head(head)?;
        let (mut ty, mut open, mut steps) = (instance.body, VecDeque::new(), Vec::new());
        if let Some(Argument::Type(..)) = arguments.first() {
            open = instance.visible.targets(&instance.types);
        }
        let (whole, mut given) = (ty.clone(), 0);
        for argument in &arguments {
            if open.is_empty() || matches!(argument, Argument::Term(_)) {
                open = self.instantiate_result(&mut ty, &mut steps, head.span)?;
            }
            match *argument {
                Argument::Term(argument) => {
                    let (parameter, result) =
                        self.solver.split_function(&ty, head.span, false).map_err(|error| {
                            if error.wants_edit() {
                                error
                            } else {
                                let problem = InferenceProblem::TooManyArguments {
                                    ty: self.types.show(&whole),
                                    accepted: given,
                                };
                                Error::new(head.span.to(argument.span), problem)
                            }
                        })?;
                    steps.push(Step::Apply(argument, parameter));
                    (ty, given) = (result, given + 1);
                    open.clear();
                }
                Argument::Type(annotation, span) => {
                    let target = open
                        .pop_front()
                        .ok_or_else(|| Error::new(span, InferenceProblem::SurplusTypeArgument))?;
                    let Some(meta) = target else { continue };
                    let argument = match annotation {
                        Annotation::Written(syntax, scope) | Annotation::WithCallStack(syntax, scope) => {
                            self.converter(*scope).ty(syntax)?
                        }
                        Annotation::Known(ty) => ty.clone(),
                    };
                    self.solver.unify(&meta, &argument, span)?;
                }
            }
        }
        self.instantiate_result(&mut ty, &mut steps, head.span)?;
        self.solver.unify(expected, &ty, term.span)?;
        for step in steps {
            expr = match (step, expr) {
                (Step::Instantiate(instantiation), expr) => Expr::Instantiate(Box::new(expr), instantiation),
                (Step::Apply(argument, ty), Expr::Apply(function, mut earlier)) => {
                    earlier.push(self.check(argument, &ty)?);
                    Expr::Apply(function, earlier)
                }
                (Step::Apply(argument, ty), function) => {
                    Expr::Apply(Box::new(function), vec![self.check(argument, &ty)?])
                }
            };
        }
        Ok(expr)
    }

    /// Instantiates the quantifiers at the top of `ty`, and gives what type arguments would stand for.
    fn instantiate_result(
        &mut self,
        ty: &mut Ty,
        steps: &mut Vec<Step<'_, 'a>>,
        span: Span,
    ) -> Result<VecDeque<Option<Ty>>> {
        let mut metas = VecDeque::new();
        while let Head::Forall(poly) = &self.types.expand(ty).head {
            let instance = self.solver.instantiate(poly, span)?;
            steps.push(Step::Instantiate(Arguments::from(&instance)));
            metas.extend(instance.visible.targets(&instance.types));
            *ty = instance.body;
        }
        Ok(metas)
    }

    fn head(&mut self, term: &Term<'a>) -> Result<(Expr, Instantiated)> {
        let plain =
            |body| Instantiated { types: Vec::new(), holes: Vec::new(), visible: Visible::default(), body };
        match &term.kind {
            TermKind::Local(var) => self.local(*var, term.span),
            &TermKind::Global(def) => {
                self.edits.ensure_available(def, term.span)?;
                let instance = match self.group.get(&def) {
                    Some(ty) => plain(ty.clone()),
                    None => {
                        let scheme = self.schemes.scheme(def)?;
                        self.solver.instantiate(&scheme, term.span)?
                    }
                };
                Ok((Expr::Global(def, Arguments::from(&instance)), instance))
            }
            TermKind::Typed(inner, annotation) => {
                let poly = self.annotated_scheme(annotation)?;
                if poly.is_mono() {
                    return Ok((self.check(inner, &poly.body)?, plain(poly.body)));
                }
                let ty = poly.into_type();
                Ok((self.check(inner, &ty)?, plain(ty)))
            }
            _ => {
                let ty = self.solver.new_meta();
                Ok((self.check(term, &ty)?, plain(ty)))
            }
        }
    }

    fn local(&mut self, var: Var, span: Span) -> Result<(Expr, Instantiated)> {
        let Some(info) = self.locals.get(&var.id).cloned() else {
            return Err(Error::new(span, EditProblem::LocalOutOfScope(var.name)));
        };
        let instance = self.solver.instantiate(&info.scheme, span)?;
        if let Some(index) = info.generalized {
            self.generalized[index].uses.push(Arguments::from(&instance));
        }
        let expr = match info.is_erased {
            true => Expr::Erased(info.id, instance.body.clone()),
            false => Expr::Local(info.id, Arguments::from(&instance)),
        };
        Ok((expr, instance))
    }

    fn function(&mut self, arity: usize, matches: &Matches<'a>, expected: &Ty, span: Span) -> Result<Expr> {
        let outer = self.outer();
        // A quantifier may stand between two parameters: `f :: a -> forall b. b -> c`.
        let (mut result, mut types, mut quantifiers) = (expected.clone(), Vec::new(), Vec::new());
        while types.len() < arity {
            if let Head::Forall(poly) = &self.types.expand(&result).head {
                let rigid = self.skolemize(poly)?;
                quantifiers.push((types.len(), rigid.quantified));
                result = rigid.body;
                continue;
            }
            let (parameter, rest) = self.solver.split_function(&result, span, true).map_err(|error| {
                if error.wants_edit() {
                    error
                } else {
                    Error::new(
                        span,
                        InferenceProblem::TooManyParameters {
                            parameters: arity,
                            ty: self.types.show(expected),
                            accepted: types.len(),
                        },
                    )
                }
            })?;
            types.push(parameter);
            result = rest;
        }
        let mut clauses = self.clauses(matches, &types, &result)?;
        self.restore(outer);
        let (mut parameters, mut scrutinees) = (Vec::new(), Vec::new());
        for ty in &types {
            let column = scrutinees.len();
            let named =
                if let [only] = &mut clauses[..] { take_binder(&mut only.patterns[column]) } else { None };
            let parameter = named.unwrap_or_else(|| self.new_local(Symbol::default(), ty));
            match &mut clauses[..] {
                [only] if matches!(only.patterns[column], draft::Pattern::Wildcard) => {
                    drop(only.patterns.remove(column))
                }
                _ => scrutinees.push((Expr::Local(parameter.id, Default::default()), parameter.ty.clone())),
            }
            parameters.push(parameter);
        }
        let mut expr = self.matching(scrutinees, clauses, matches, &result);
        for (position, generics) in quantifiers.into_iter().rev() {
            expr = Expr::Generalize(generics, Box::new(lambda(parameters.split_off(position), expr)));
        }
        Ok(lambda(parameters, expr))
    }

    fn matching(
        &self,
        scrutinees: Vec<(Expr, Ty)>,
        mut clauses: Vec<draft::Clause>,
        matches: &Matches<'a>,
        ty: &Ty,
    ) -> Expr {
        if let ([], [only]) = (&scrutinees[..], &mut clauses[..])
            && matches!(&only.branches[..], [branch] if branch.guards.is_empty())
        {
            return with_bindings(std::mem::take(&mut only.bindings), only.branches.remove(0).body);
        }
        Expr::Match(Box::new(draft::Match {
            scrutinees,
            clauses,
            ty: ty.clone(),
            failure: matches.failure.clone(),
        }))
    }

    fn clauses(&mut self, matches: &Matches<'a>, types: &[Ty], result: &Ty) -> Result<Vec<draft::Clause>> {
        matches.clauses.iter().map(|clause| self.clause(clause, types, result)).collect()
    }

    fn clause(&mut self, clause: &Clause<'a>, types: &[Ty], result: &Ty) -> Result<draft::Clause> {
        if clause.patterns.len() != types.len() {
            return Err(Error::new(
                clause.span,
                InferenceProblem::UnevenEquations { patterns: clause.patterns.len(), first: types.len() },
            ));
        }
        let outer = self.outer();
        let patterns = clause
            .patterns
            .iter()
            .zip(types)
            .map(|(pattern, ty)| self.pattern(pattern, ty))
            .collect::<Result<_>>()?;
        let bindings = self.bindings(&clause.bindings)?;
        let branches =
            clause.branches.iter().map(|branch| self.branch(branch, result)).collect::<Result<_>>()?;
        self.restore(outer);
        Ok(draft::Clause { patterns, bindings, branches })
    }

    fn branch(&mut self, branch: &Branch<'a>, result: &Ty) -> Result<draft::Branch> {
        let (outer, mut guards) = (self.outer(), Vec::new());
        for guard in &branch.guards {
            guards.push(match guard {
                &Statement::Term(Term { kind: TermKind::Global(def), .. })
                    if self.names.is_builtin(def, "otherwise") || self.names.is_builtin(def, "True") =>
                {
                    continue;
                }
                Statement::Term(condition) => {
                    let bool = self.types.builtin_type("Bool")?;
                    draft::Guard::Bool(self.check(condition, &bool)?)
                }
                Statement::Bind(pattern, term) => {
                    let ty = self.solver.new_meta();
                    let expr = self.check(term, &ty)?;
                    draft::Guard::Pattern(self.pattern(pattern, &ty)?, expr, ty.clone())
                }
                Statement::Let(bindings) => draft::Guard::Let(self.bindings(bindings)?),
            });
        }
        let body = self.check(&branch.body, result)?;
        self.restore(outer);
        Ok(draft::Branch { guards, body })
    }
}

fn spine<'t, 'a>(term: &'t Term<'a>, arguments: &mut Vec<Argument<'t, 'a>>) -> &'t Term<'a> {
    match &term.kind {
        TermKind::Apply(function, terms) => {
            let head = spine(function, arguments);
            arguments.extend(terms.iter().map(Argument::Term));
            head
        }
        TermKind::TypeApply(function, annotation) => {
            let head = spine(function, arguments);
            arguments.push(Argument::Type(annotation, term.span));
            head
        }
        _ => term,
    }
}

/// Takes the variable that names the whole value out of a pattern.
fn take_binder(pattern: &mut draft::Pattern) -> Option<draft::Local> {
    match pattern {
        draft::Pattern::Strict(inner) => take_binder(inner),
        draft::Pattern::Bind(local, inner) => {
            let local = local.clone();
            *pattern = std::mem::replace(inner, draft::Pattern::Wildcard);
            Some(local)
        }
        _ => None,
    }
}

fn lambda(parameters: Vec<draft::Local>, body: Expr) -> Expr {
    if parameters.is_empty() { body } else { Expr::Lambda(parameters, Box::new(body)) }
}

fn with_bindings(bindings: Vec<draft::Binding>, body: Expr) -> Expr {
    if bindings.is_empty() { body } else { Expr::Let(bindings, Box::new(body)) }
}
