//! The walk over a definition's body.
//!
//! A visitor overrides the methods for the nodes that it cares about. Each default goes on to the node's
//! parts through the `walk_` method of the same name, which an override may call too.

use crate::{
    Binding, Branch, Clause, Equality, Evidence, Expr, Generics, Guard, Instantiation, Local, Pattern, Type,
};

/// Defines the walk once, for shared and for mutable references. `$try` follows each call.
macro_rules! methods {
    ([$($reference:tt)+] [$($mut:tt)?] [$($try:tt)?] [$($result:tt)*] [$($done:tt)*]) => {
        fn expr(&mut self, expr: $($reference)+ Expr) $($result)* {
            self.walk_expr(expr)
        }

        /// Those of one `let` or `where`.
        fn bindings(&mut self, bindings: $($reference)+ [Binding]) $($result)* {
            self.walk_bindings(bindings)
        }

        fn binding(&mut self, binding: $($reference)+ Binding) $($result)* {
            self.walk_binding(binding)
        }

        fn clause(&mut self, clause: $($reference)+ Clause) $($result)* {
            self.walk_clause(clause)
        }

        fn branch(&mut self, branch: $($reference)+ Branch) $($result)* {
            self.walk_branch(branch)
        }

        fn guard(&mut self, guard: $($reference)+ Guard) $($result)* {
            self.walk_guard(guard)
        }

        fn pattern(&mut self, pattern: $($reference)+ Pattern) $($result)* {
            self.walk_pattern(pattern)
        }

        /// A binder.
        fn local(&mut self, local: $($reference)+ Local) $($result)* {
            self.ty(&$($mut)? local.ty)
        }

        fn generics(&mut self, generics: $($reference)+ Generics) $($result)* {
            self.walk_generics(generics)
        }

        fn instantiation(&mut self, with: $($reference)+ Instantiation) $($result)* {
            self.walk_instantiation(with)
        }

        fn evidence(&mut self, evidence: $($reference)+ Evidence) $($result)* {
            self.walk_evidence(evidence)
        }

        /// A whole type: the walk does not enter it.
        fn ty(&mut self, _ty: $($reference)+ Type) $($result)* {
            $($done)*
        }

        fn walk_expr(&mut self, expr: $($reference)+ Expr) $($result)* {
            match expr {
                Expr::Local(_, with)
                | Expr::Global(_, with)
                | Expr::Method(_, with)
                | Expr::Constructor(_, with) => self.instantiation(with) $($try)?,
                Expr::Literal(_, ty) | Expr::Fail(_, ty) => self.ty(ty) $($try)?,
                Expr::List(ty, items) => {
                    self.ty(ty) $($try)?;
                    for item in items {
                        self.expr(item) $($try)?;
                    }
                }
                Expr::Apply(function, arguments) => {
                    self.expr(function) $($try)?;
                    for argument in arguments {
                        self.expr(argument) $($try)?;
                    }
                }
                Expr::Lambda(params, body) => {
                    for param in params {
                        self.local(param) $($try)?;
                    }
                    self.expr(body) $($try)?;
                }
                Expr::Let(bindings, body) => {
                    self.bindings(bindings) $($try)?;
                    self.expr(body) $($try)?;
                }
                Expr::Match(matching) => {
                    for (scrutinee, ty) in &$($mut)? matching.scrutinees {
                        self.expr(scrutinee) $($try)?;
                        self.ty(ty) $($try)?;
                    }
                    self.ty(&$($mut)? matching.ty) $($try)?;
                    for clause in &$($mut)? matching.clauses {
                        self.clause(clause) $($try)?;
                    }
                }
                Expr::Generalize(generics, body) => {
                    self.generics(generics) $($try)?;
                    self.expr(body) $($try)?;
                }
                Expr::Instantiate(inner, with) => {
                    self.expr(inner) $($try)?;
                    self.instantiation(with) $($try)?;
                }
                Expr::Coerce(inner, ty) => {
                    self.expr(inner) $($try)?;
                    self.ty(ty) $($try)?;
                }
            }
            $($done)*
        }

        fn walk_bindings(&mut self, bindings: $($reference)+ [Binding]) $($result)* {
            for binding in bindings {
                self.binding(binding) $($try)?;
            }
            $($done)*
        }

        fn walk_binding(&mut self, binding: $($reference)+ Binding) $($result)* {
            match binding {
                Binding::Value { local, generics, body, .. } => {
                    self.generics(generics) $($try)?;
                    self.local(local) $($try)?;
                    self.expr(body)
                }
                Binding::Pattern { pattern, ty, body, .. } => {
                    self.pattern(pattern) $($try)?;
                    self.expr(body) $($try)?;
                    self.ty(ty)
                }
            }
        }

        fn walk_clause(&mut self, clause: $($reference)+ Clause) $($result)* {
            for pattern in &$($mut)? clause.patterns {
                self.pattern(pattern) $($try)?;
            }
            self.bindings(&$($mut)? clause.bindings) $($try)?;
            for branch in &$($mut)? clause.branches {
                self.branch(branch) $($try)?;
            }
            $($done)*
        }

        fn walk_branch(&mut self, branch: $($reference)+ Branch) $($result)* {
            for guard in &$($mut)? branch.guards {
                self.guard(guard) $($try)?;
            }
            self.expr(&$($mut)? branch.body)
        }

        fn walk_guard(&mut self, guard: $($reference)+ Guard) $($result)* {
            match guard {
                Guard::Bool(condition) => self.expr(condition),
                Guard::Let(bindings) => self.bindings(bindings),
                Guard::Pattern(pattern, value, ty) => {
                    self.pattern(pattern) $($try)?;
                    self.expr(value) $($try)?;
                    self.ty(ty)
                }
            }
        }

        fn walk_pattern(&mut self, pattern: $($reference)+ Pattern) $($result)* {
            match pattern {
                Pattern::Wildcard | Pattern::Literal(_) => {}
                Pattern::Bind(local, inner) => {
                    self.local(local) $($try)?;
                    self.pattern(inner) $($try)?;
                }
                Pattern::Constructor { types, fields, .. } => {
                    for ty in types {
                        self.ty(ty) $($try)?;
                    }
                    for field in fields {
                        self.pattern(field) $($try)?;
                    }
                }
                Pattern::Equals { equals, value } => {
                    self.expr(equals) $($try)?;
                    self.expr(value) $($try)?;
                }
                Pattern::View(function, ty, inner) => {
                    self.pattern(inner) $($try)?;
                    self.expr(function) $($try)?;
                    self.ty(ty) $($try)?;
                }
                Pattern::Lazy(inner, _) | Pattern::Strict(inner) => self.pattern(inner) $($try)?,
            }
            $($done)*
        }

        fn walk_generics(&mut self, generics: $($reference)+ Generics) $($result)* {
            for given in &$($mut)? generics.givens {
                for ty in &$($mut)? given.constraint.types {
                    self.ty(ty) $($try)?;
                }
            }
            for equality in &$($mut)? generics.equalities {
                if let Equality::Same(left, right) = equality {
                    self.ty(left) $($try)?;
                    self.ty(right) $($try)?;
                }
            }
            $($done)*
        }

        fn walk_instantiation(&mut self, with: $($reference)+ Instantiation) $($result)* {
            for ty in &$($mut)? with.types {
                self.ty(ty) $($try)?;
            }
            for evidence in &$($mut)? with.evidence {
                self.evidence(evidence) $($try)?;
            }
            $($done)*
        }

        fn walk_evidence(&mut self, evidence: $($reference)+ Evidence) $($result)* {
            match evidence {
                Evidence::Given(_) => {}
                Evidence::Instance(_, with) => self.instantiation(with) $($try)?,
                Evidence::Superclass(inner, _) | Evidence::Cast(inner, _) | Evidence::Abstract(_, inner, _) => {
                    self.evidence(inner) $($try)?
                }
                Evidence::Apply(function, premises) => {
                    self.evidence(function) $($try)?;
                    for premise in premises {
                        self.evidence(premise) $($try)?;
                    }
                }
            }
            $($done)*
        }
    };
}

/// Reads a body. A pattern is visited before the value that it matches.
pub trait Visitor<'a> {
    methods!([&'a] [] [] [] []);
}

/// Changes a body, in the order of [`Visitor`], and stops at the first error.
pub trait VisitorMut {
    type Error;

    methods!([&mut] [mut] [?] [-> Result<(), Self::Error>] [Ok(())]);
}
