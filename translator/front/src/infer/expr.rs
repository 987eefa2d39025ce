//! Expressions.

use super::given::Instantiated;
use crate::checker::Checker;
use crate::error::{Error, Result, count};
use crate::names::{DefId, DefKind};
use crate::resolve::Resolver;
use crate::term::*;
use crate::types::*;
use hs_to_rust_ir::{self as ir, Expr};
use hs_to_rust_syntax::Span;
use std::collections::VecDeque;

enum Argument<'t, 'a> {
    Term(&'t Term<'a>),
    Type(&'t Annotation<'a>, Span),
}

enum Step<'t, 'a> {
    Apply(&'t Term<'a>, Ty),
    Instantiate(ir::Instantiation),
}

impl<'a> Checker<'a> {
    pub(super) fn check(&mut self, term: &Term<'a>, expected: &Ty) -> Result<Expr> {
        self.inference.span = term.span;
        if let Head::Forall(poly) = &self.expand(expected).head {
            let (generics, body) = self.check_scheme(term, poly)?;
            return Ok(Expr::Generalize(generics, Box::new(body.0)));
        }
        match &term.kind {
            TermKind::Local(_)
            | TermKind::Global(_)
            | TermKind::Apply(..)
            | TermKind::TypeApply(..)
            | TermKind::Typed(..) => self.application(term, expected),
            TermKind::Literal(literal, name) => {
                let ty = self.builtin_type(name)?;
                self.unify(expected, &ty, term.span)?;
                Ok(Expr::Literal(literal.clone(), self.inference.hole(&ty)))
            }
            TermKind::List(items) => {
                let element = self.new_meta();
                self.unify(expected, &Ty::list(element.clone()), term.span)?;
                let items = items.iter().map(|item| self.check(item, &element)).collect::<Result<_>>()?;
                Ok(Expr::List(self.inference.hole(&element), items))
            }
            TermKind::Function(arity, matches) => self.function(*arity, matches, expected, term.span),
            TermKind::Case(scrutinees, matches) => {
                let types: Vec<_> = scrutinees.iter().map(|_| self.new_meta()).collect();
                let mut checked = Vec::new();
                for (scrutinee, ty) in scrutinees.iter().zip(&types) {
                    checked.push((self.check(scrutinee, ty)?, self.inference.hole(ty)));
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
            TermKind::Fail(failure) => Ok(Expr::Fail(failure.clone(), self.inference.hole(expected))),
            TermKind::Error(error) => Err(error.clone()),
        }
    }

    /// Also gives the type of the body, in terms of the generics.
    pub(super) fn check_scheme(
        &mut self,
        term: &Term<'a>,
        poly: &Poly,
    ) -> Result<(ir::Generics, (Expr, Ty))> {
        let outer = self.inference.outer();
        let rigid = self.skolemize(poly)?;
        let body = self.check(term, &rigid.body)?;
        self.inference.restore(outer);
        Ok((rigid.generics, (body, rigid.body)))
    }

    pub(super) fn annotated_scheme(&mut self, annotation: &Annotation<'a>) -> Result<Poly> {
        match annotation {
            Annotation::Written(syntax, scope) => self.convert_signature(syntax, &self.type_scope(*scope)),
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
        let instance = self.instantiate(&poly, span)?;
        self.unify(&instance.body, ty, span)
    }

    /// The result meets the expected type before the arguments are checked, so that they can profit from it.
    fn application(&mut self, term: &Term<'a>, expected: &Ty) -> Result<Expr> {
        let mut arguments = Vec::new();
        let mut head = spine(term, &mut arguments);
        let located =
            self.with_call_site(head).filter(|_| !matches!(arguments.first(), Some(Argument::Type(..))));
        if let Some([function, site]) = &located {
            head = function;
            arguments.insert(0, Argument::Term(site));
        }
        let (mut expr, instance) = self.head(head)?;
        let (mut ty, mut open, mut steps) = (instance.body, VecDeque::from(instance.types), Vec::new());
        let (whole, mut given) = (ty.clone(), 0);
        for argument in &arguments {
            if open.is_empty() || matches!(argument, Argument::Term(_)) {
                open = self.instantiate_result(&mut ty, &mut steps, head.span)?;
            }
            match *argument {
                Argument::Term(argument) => {
                    let (parameter, result) =
                        self.split_function(&ty, head.span, false).map_err(|error| {
                            if error.0.wants_edit {
                                error
                            } else {
                                self.too_many_arguments(head.span.to(argument.span), &whole, given)
                            }
                        })?;
                    steps.push(Step::Apply(argument, parameter));
                    (ty, given) = (result, given + 1);
                    open.clear();
                }
                Argument::Type(annotation, span) => {
                    let message = "there is no type variable for this type argument";
                    let meta =
                        open.pop_front().ok_or_else(|| Error::new(span, message, "remove the argument"))?;
                    let argument = match annotation {
                        Annotation::Written(syntax, scope) => {
                            self.convert(syntax, &mut self.type_scope(*scope))?
                        }
                        Annotation::Known(ty) => ty.clone(),
                    };
                    self.unify(&meta, &argument, span)?;
                }
            }
        }
        self.instantiate_result(&mut ty, &mut steps, head.span)?;
        self.unify(expected, &ty, term.span)?;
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

    /// For `error` or `undefined` in a program's own text: the variant that takes a call site, and the site.
    fn with_call_site(&mut self, head: &Term<'a>) -> Option<[Term<'a>; 2]> {
        let (TermKind::Global(def), true) = (&head.kind, self.values.has_call_sites) else { return None };
        let (_, variant) = [("error", "errorAt"), ("undefined", "undefinedAt")]
            .into_iter()
            .find(|it| self.is_builtin(*def, it.0))?;
        let module = self.module(self.inference.module);
        let is_in_edit = self.edits.all.iter().any(|edit| edit.span.file == head.span.file);
        if module.is_base || is_in_edit || self.is_skipped(*def) || self.loader.is_packaged(&module.name) {
            return None;
        }
        let place = self.sources.locate(head.span)?;
        let site = format!("{}:{}:{} in main:{}", module.path, place.line, place.column, module.name);
        let mut builder = Resolver::new(self, self.defs.scope(*def));
        builder.span = head.span;
        Some([builder.standard(variant), builder.string(&site)])
    }

    fn too_many_arguments(&self, span: Span, ty: &Ty, accepted: usize) -> Error {
        let message = format!(
            "this is given too many arguments: its type `{}` takes {}",
            self.show(ty),
            count(accepted, "argument")
        );
        Error::new(span, message, "look for a missing operator, comma or pair of parentheses")
    }

    /// Instantiates the quantifiers at the top of `ty`, and gives the metas for their variables.
    fn instantiate_result(
        &mut self,
        ty: &mut Ty,
        steps: &mut Vec<Step<'_, 'a>>,
        span: Span,
    ) -> Result<VecDeque<Ty>> {
        let mut metas = VecDeque::new();
        while let Head::Forall(poly) = &self.expand(ty).head {
            let instance = self.instantiate(poly, span)?;
            steps.push(Step::Instantiate(self.inference.instantiation(&instance.types, &instance.holes)));
            metas.extend(instance.types);
            *ty = instance.body;
        }
        Ok(metas)
    }

    fn head(&mut self, term: &Term<'a>) -> Result<(Expr, Instantiated)> {
        let plain = |body| Instantiated { types: Vec::new(), holes: Vec::new(), body };
        match &term.kind {
            TermKind::Local(var) => self.local(*var, term.span),
            &TermKind::Global(def) => {
                self.ensure_available(def, term.span)?;
                let instance = match self.inference.group.get(&def) {
                    Some(ty) => plain(ty.clone()),
                    None => {
                        let scheme = self.scheme(def)?;
                        self.instantiate(&scheme, term.span)?
                    }
                };
                let instantiation = self.inference.instantiation(&instance.types, &instance.holes);
                Ok((self.reference(def, instantiation), instance))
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
                let ty = self.new_meta();
                Ok((self.check(term, &ty)?, plain(ty)))
            }
        }
    }

    fn local(&mut self, var: Var, span: Span) -> Result<(Expr, Instantiated)> {
        let Some(info) = self.inference.locals.get(&var.id).cloned() else {
            let message = format!("the variable `{}` is not in scope here", var.name);
            return Err(Error::new(
                span,
                message,
                "name only variables that are bound where the edit applies",
            ));
        };
        let instance = self.instantiate(&info.scheme, span)?;
        if let Some(index) = info.generalized {
            self.inference.generalized[index].uses.push((instance.types.clone(), instance.holes.clone()));
        }
        let expr = match info.is_erased {
            true => Expr::Coerce(
                Box::new(Expr::Local(info.id, Default::default())),
                self.inference.hole(&instance.body),
            ),
            false => Expr::Local(info.id, self.inference.instantiation(&instance.types, &instance.holes)),
        };
        Ok((expr, instance))
    }

    pub(super) fn reference(&self, def: DefId, instantiation: ir::Instantiation) -> Expr {
        match self.defs[def].kind {
            DefKind::Constructor { ty, .. } => Expr::Constructor(self.constructor_id(ty, def), instantiation),
            DefKind::Method { .. } => Expr::Method(ir::MethodId(def.0), instantiation),
            _ => Expr::Global(ir::GlobalId(def.0), instantiation),
        }
    }

    pub(super) fn constructor_id(&self, ty: DefId, def: DefId) -> ir::ConstructorId {
        let before = self.defs.members[&ty].iter().take_while(|&&other| other != def);
        ir::ConstructorId {
            ty: self.type_id(ty),
            index: before.filter(|&&other| !self.is_skipped(other)).count(),
        }
    }

    fn function(&mut self, arity: usize, matches: &Matches<'a>, expected: &Ty, span: Span) -> Result<Expr> {
        let outer = self.inference.outer();
        // A quantifier may stand between two parameters: `f :: a -> forall b. b -> c`.
        let (mut result, mut types, mut quantifiers) = (expected.clone(), Vec::new(), Vec::new());
        while types.len() < arity {
            if let Head::Forall(poly) = &self.expand(&result).head {
                let rigid = self.skolemize(poly)?;
                quantifiers.push((types.len(), rigid.generics));
                result = rigid.body;
                continue;
            }
            let (parameter, rest) = self.split_function(&result, span, true).map_err(|error| {
                let message = format!(
                    "this function has {}, but its type `{}` has {}",
                    count(arity, "parameter"),
                    self.show(expected),
                    types.len()
                );
                if error.0.wants_edit {
                    error
                } else {
                    Error::new(span, message, "remove a parameter, or change the type")
                }
            })?;
            types.push(parameter);
            result = rest;
        }
        let mut clauses = self.clauses(matches, &types, &result)?;
        self.inference.restore(outer);
        let (mut parameters, mut scrutinees) = (Vec::new(), Vec::new());
        for ty in &types {
            let column = scrutinees.len();
            let named =
                if let [only] = &mut clauses[..] { take_binder(&mut only.patterns[column]) } else { None };
            let parameter = named.unwrap_or_else(|| self.inference.new_local("", ty));
            match &mut clauses[..] {
                [only] if matches!(only.patterns[column], ir::Pattern::Wildcard) => {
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
        &mut self,
        scrutinees: Vec<(Expr, ir::Type)>,
        mut clauses: Vec<ir::Clause>,
        matches: &Matches<'a>,
        ty: &Ty,
    ) -> Expr {
        if let ([], [only]) = (&scrutinees[..], &mut clauses[..])
            && matches!(&only.branches[..], [branch] if branch.guards.is_empty())
        {
            return with_bindings(std::mem::take(&mut only.bindings), only.branches.remove(0).body);
        }
        Expr::Match(Box::new(ir::Match {
            scrutinees,
            clauses,
            ty: self.inference.hole(ty),
            failure: matches.failure.clone(),
        }))
    }

    fn clauses(&mut self, matches: &Matches<'a>, types: &[Ty], result: &Ty) -> Result<Vec<ir::Clause>> {
        matches.clauses.iter().map(|clause| self.clause(clause, types, result)).collect()
    }

    fn clause(&mut self, clause: &Clause<'a>, types: &[Ty], result: &Ty) -> Result<ir::Clause> {
        if clause.patterns.len() != types.len() {
            let message = format!(
                "this equation has {}, but the first has {}",
                count(clause.patterns.len(), "pattern"),
                types.len()
            );
            return Err(Error::new(clause.span, message, "give every equation the same number"));
        }
        let outer = self.inference.outer();
        let patterns = clause
            .patterns
            .iter()
            .zip(types)
            .map(|(pattern, ty)| self.pattern(pattern, ty))
            .collect::<Result<_>>()?;
        let bindings = self.bindings(&clause.bindings)?;
        let branches =
            clause.branches.iter().map(|branch| self.branch(branch, result)).collect::<Result<_>>()?;
        self.inference.restore(outer);
        Ok(ir::Clause { patterns, bindings, branches })
    }

    fn branch(&mut self, branch: &Branch<'a>, result: &Ty) -> Result<ir::Branch> {
        let (outer, mut guards) = (self.inference.outer(), Vec::new());
        for guard in &branch.guards {
            guards.push(match guard {
                &Statement::Term(Term { kind: TermKind::Global(def), .. })
                    if self.is_builtin(def, "otherwise") || self.is_builtin(def, "True") =>
                {
                    continue;
                }
                Statement::Term(condition) => {
                    let bool = self.builtin_type("Bool")?;
                    ir::Guard::Bool(self.check(condition, &bool)?)
                }
                Statement::Bind(pattern, term) => {
                    let ty = self.new_meta();
                    let expr = self.check(term, &ty)?;
                    ir::Guard::Pattern(self.pattern(pattern, &ty)?, expr, self.inference.hole(&ty))
                }
                Statement::Let(bindings) => ir::Guard::Let(self.bindings(bindings)?),
            });
        }
        let body = self.check(&branch.body, result)?;
        self.inference.restore(outer);
        Ok(ir::Branch { guards, body })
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
fn take_binder(pattern: &mut ir::Pattern) -> Option<ir::Local> {
    match pattern {
        ir::Pattern::Strict(inner) => take_binder(inner),
        ir::Pattern::Bind(local, inner) => {
            let local = local.clone();
            *pattern = std::mem::replace(inner, ir::Pattern::Wildcard);
            Some(local)
        }
        _ => None,
    }
}

fn lambda(parameters: Vec<ir::Local>, body: Expr) -> Expr {
    if parameters.is_empty() { body } else { Expr::Lambda(parameters, Box::new(body)) }
}

fn with_bindings(bindings: Vec<ir::Binding>, body: Expr) -> Expr {
    if bindings.is_empty() { body } else { Expr::Let(bindings, Box::new(body)) }
}
