//! Equations, guards and local declarations.

use super::Resolver;
use crate::build::parameter_name;
use crate::term::*;
use hs_to_rust_ir::Failure;
use hs_to_rust_names::{Error, has_parameters, pattern_variables};
use hs_to_rust_problems::{TermProblem, Unsupported};
use hs_to_rust_syntax::ast::{self, DeclKind, StmtKind};
use hs_to_rust_syntax::{Extension, Span};

/// Local declarations whose names are in scope, and whose bodies are still to be resolved.
pub struct Declared<'a> {
    targets: Vec<(&'a ast::Decl, Target<'a>)>,
    signatures: Vec<(Var, Annotation<'a>, &'a ast::Doc)>,
    error: Option<Error>,
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn bindings(&mut self, decls: &'a [ast::Decl]) -> Vec<Binding<'a>> {
        let declared = self.declare_all(decls);
        self.define_all(declared)
    }

    pub(super) fn declare_all(&mut self, decls: &'a [ast::Decl]) -> Declared<'a> {
        let start = self.locals.len();
        let mut declared = Declared { targets: Vec::new(), signatures: Vec::new(), error: None };
        // Functions come first, as a view pattern may call one.
        let functions: Vec<_> = (decls.iter())
            .map(|decl| {
                if let DeclKind::Function(function) = &decl.kind {
                    Some(self.declare(function.name))
                } else {
                    None
                }
            })
            .collect();
        for (decl, function) in decls.iter().zip(functions) {
            if let DeclKind::Pattern(pattern, _) = &decl.kind {
                let failure = self.build.irrefutable_failure(decl.span, pattern);
                let pattern = self.within(decl.span, |this| this.binding_pattern(pattern));
                declared.targets.push((decl, Target::Pattern(pattern, failure)));
            }
            declared.targets.extend(function.map(|var| (decl, Target::Var(var))));
        }
        let binders = decls.iter().flat_map(|decl| match &decl.kind {
            DeclKind::Function(function) => vec![function.name],
            DeclKind::Pattern(pattern, _) => pattern_variables(pattern),
            _ => Vec::new(),
        });
        declared.error = self.repeated(start, binders);
        decls.iter().for_each(|decl| self.annotate(decl, start, &mut declared));
        declared
    }

    fn annotate(&mut self, decl: &'a ast::Decl, start: usize, declared: &mut Declared<'a>) {
        let names = match &decl.kind {
            DeclKind::Function(_) | DeclKind::Pattern(..) => return,
            DeclKind::Signature(names, _) | DeclKind::Fixity(_, names) => names,
            other => {
                let what = if let DeclKind::Unsupported(it) = other {
                    Unsupported::syntax(it)
                } else {
                    Unsupported::LocalDeclaration
                };
                declared.error = Some(Error::new(decl.span, what));
                return;
            }
        };
        for name in names {
            match (self.locals[start..].iter().find(|var| var.name == name.text), &decl.kind) {
                (Some(var), DeclKind::Fixity(fixity, _)) => drop(self.fixities.insert(var.id, *fixity)),
                (Some(&var), DeclKind::Signature(_, ty)) => {
                    declared.signatures.push((var, Annotation::Written(ty, self.scope), &decl.doc));
                }
                _ => {
                    declared.error = Some(Error::new(name.span, TermProblem::LoneLocalDeclaration(*name)));
                }
            }
        }
    }

    pub(super) fn define_all(&mut self, declared: Declared<'a>) -> Vec<Binding<'a>> {
        let mut bindings = Vec::new();
        for (decl, mut target) in declared.targets {
            let (body, has_parameters) = match &decl.kind {
                DeclKind::Function(function) => {
                    (self.equations(function.name, &function.equations), has_parameters(function))
                }
                DeclKind::Pattern(_, rhs) => {
                    (self.within(decl.span, |this| this.rhs(rhs, this.build.no_guard(decl.span))), false)
                }
                _ => continue,
            };
            if let Target::Var(var) = target
                && parameter_name(var).is_none()
                && !has_parameters
                && self.enabled(Extension::Strict)
            {
                let strict = PatternKind::Strict(Box::new(Pattern::variable(decl.span, var)));
                target = Target::Pattern(
                    Pattern::new(decl.span, strict),
                    self.build.no_match(decl.span, &var.name),
                );
            }
            let is_restricted = matches!(target, Target::Pattern(..))
                || !has_parameters && self.enabled(Extension::MonomorphismRestriction);
            let generality = match target {
                Target::Var(var) if parameter_name(var).is_some() => Generality::Monomorphic,
                _ if is_restricted => Generality::Unconstrained,
                _ => Generality::Full,
            };
            let mut binding = Binding {
                span: decl.span,
                doc: decl.doc.as_deref(),
                ..Binding::new(target, body, generality)
            };
            for var in binding.variables() {
                for (_, signature, doc) in declared.signatures.iter().filter(|signature| signature.0 == var) {
                    binding.signatures.push((var, signature.clone()));
                    binding.doc = doc.as_deref().or(binding.doc);
                }
            }
            bindings.push(binding);
        }
        if let Some(error) = declared.error {
            let target = Target::Pattern(
                Pattern::new(self.build.span, PatternKind::Error(error.clone(), Vec::new())),
                self.build.no_match(self.build.span, "let"),
            );
            bindings.insert(0, Binding::new(target, self.build.error(error), Generality::Monomorphic));
        }
        bindings
    }

    pub(super) fn equations(&mut self, name: ast::Name, equations: &'a [ast::Equation]) -> Term<'a> {
        let span = equations.iter().map(|equation| equation.span).reduce(Span::to).unwrap_or(name.span);
        let failure = self.build.no_match(span, &format!("function {}", name.text));
        let arity = equations.first().map_or(0, |first| first.patterns.len());
        let kind = match equations {
            [only] if arity == 0 => return self.within(span, |this| this.rhs(&only.rhs, failure)),
            [_, second, ..] if arity == 0 => {
                TermKind::Error(Error::new(second.span, TermProblem::DefinedTwice(name)))
            }
            _ => {
                let clauses = self.within(span, |this| {
                    equations.iter().map(|it| this.clause(it.span, &it.patterns, &it.rhs)).collect()
                });
                TermKind::Function(arity, self.build.matches(clauses, failure))
            }
        };
        Term::new(span, kind)
    }

    pub(super) fn rhs(&mut self, rhs: &'a ast::Rhs, failure: Failure) -> Term<'a> {
        let span = rhs.bodies.iter().map(|body| body.span).reduce(Span::to).unwrap_or(self.build.span);
        let mut clause = self.clause(span, &[], rhs);
        match &mut clause.branches[..] {
            [only] if only.guards.is_empty() => self.build.let_in(clause.bindings, only.body.take()),
            _ => Term::new(span, TermKind::Case(Vec::new(), self.build.matches(vec![clause], failure))),
        }
    }

    pub(super) fn clause(&mut self, span: Span, patterns: &'a [ast::Pat], rhs: &'a ast::Rhs) -> Clause<'a> {
        self.nested(|this| {
            let patterns = this.parameters(patterns);
            let bindings = this.bindings(&rhs.locals);
            let mut branches: Vec<_> = rhs.bodies.iter().map(|body| this.branch(body)).collect();
            branches
                .iter_mut()
                .for_each(|it| this.build.supply_to_branch(&bindings, &mut it.guards, &mut it.body));
            Clause { span, patterns, bindings, branches }
        })
    }

    pub(super) fn branch(&mut self, guarded: &'a ast::Guarded) -> Branch<'a> {
        self.nested(|this| {
            let mut guards: Vec<_> = guarded.guards.iter().map(|guard| this.statement(guard)).collect();
            let mut body = this.expr(&guarded.body);
            for index in (0..guards.len()).rev() {
                if let [Statement::Let(bindings), later @ ..] = &mut guards[index..] {
                    this.build.supply_to_branch(bindings, later, &mut body);
                }
            }
            Branch { guards, body }
        })
    }

    pub(super) fn statement(&mut self, statement: &'a ast::Stmt) -> Statement<'a> {
        match &statement.kind {
            StmtKind::Expr(expr) => Statement::Term(self.expr(expr)),
            StmtKind::Bind(pattern, expr) => {
                let term = self.expr(expr);
                Statement::Bind(self.parameters(std::slice::from_ref(pattern)).remove(0), term)
            }
            StmtKind::Let(decls) => Statement::Let(self.bindings(decls)),
            StmtKind::Transform(_) => Statement::Term(self.misplaced_transform(statement.span)),
            StmtKind::Rec(statements) => {
                let statements = self.recursive_statements(statements);
                self.tie_knot(statements)
            }
        }
    }
}
