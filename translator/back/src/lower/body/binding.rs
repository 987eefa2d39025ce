//! `let` and `where`. Functions become Rust functions, and values statements.

use hs_to_rust_ir::{self as ir, Binding, ConstructorId, Pattern, Type, TypeId};

use super::choice::Arm;
use super::{Lowerer, Meaning, Typed};
use crate::code::{Body, Expr, Function, Role, Stmt, VarId};
use crate::lower::plan::{bounds_of, erased_signature};

/// The largest tuple that the runtime has.
const MAX_TUPLE: usize = 15;

impl<'a> Lowerer<'a, '_> {
    pub(super) fn bindings(&mut self, bindings: &'a [Binding]) -> Vec<Stmt> {
        self.declarations.arities.note_locals(bindings);
        for binding in bindings {
            match binding {
                Binding::Value { local, generics, doc, body } => {
                    self.declare_local(local, generics, doc, body)
                }
                Binding::Pattern { pattern, doc, .. } => {
                    self.declare_pattern(pattern);
                    if let Some(first) = variables(pattern).first().map(|local| self.variable_of(local)) {
                        self.code.variables[first.0].comment = doc.as_deref().map(Into::into);
                    }
                }
            }
        }
        let (mut group, mut forces) = (Vec::new(), Vec::new());
        for binding in bindings {
            match binding {
                Binding::Value { local, body, .. } => group.extend(self.define_local(local, body)),
                Binding::Pattern { pattern, ty, body, failure, .. } => {
                    let ty = self.scope.erase(ty);
                    let value = Typed { expr: self.expr_at(body, &ty), ty };
                    match pattern {
                        Pattern::Strict(inner) => {
                            forces.push(self.bind_strictly(pattern, inner, value, failure, &mut group))
                        }
                        _ => self.bind_lazily(pattern, value, failure, &mut group),
                    }
                }
            }
        }
        (!group.is_empty()).then_some(Stmt::Group(group)).into_iter().chain(forces).collect()
    }

    fn declare_local(
        &mut self,
        local: &ir::Local,
        generics: &'a ir::Generics,
        doc: &Option<String>,
        body: &ir::Expr,
    ) {
        let arity = self.declarations.arities.of_local(local.id);
        // A polymorphic value that takes work must be shared, so it is one variable of an erased type.
        if arity == 0
            && generics.givens.is_empty()
            && (generics.vars.is_empty() || !self.declarations.arities.is_cheap(body))
        {
            let var = self.bind_fresh(local);
            self.code.variables[var.0].comment = doc.as_deref().map(Into::into);
            return;
        }
        let visible = |var: &ir::TypeVar| self.scope.binds(var) || generics.vars.contains(var);
        let passing = self.passing.contains(&local.id)
            || !self.dispatch.are_bounds(self.types, &generics.givens, &visible);
        let (signature, bounds) = if passing {
            (
                erased_signature(
                    self.types,
                    Vec::new(),
                    &generics.givens,
                    self.scope.erase(&local.ty),
                    arity,
                ),
                Vec::new(),
            )
        } else {
            let ty = self.types.erase(&local.ty, &visible);
            (
                erased_signature(self.types, generics.vars.clone(), &[], ty, arity),
                bounds_of(self.types, &generics.givens),
            )
        };

        let role = Role::Local { parent: self.function, name: local.name.clone(), doc: doc.clone() };
        let id = self.code.add_function(Function::declared(
            role,
            signature,
            bounds,
            self.scope.generics().clone(),
        ));
        self.locals.insert(local.id, Meaning::Function { id, generics, passing });
    }

    fn define_local(&mut self, local: &ir::Local, body: &'a ir::Expr) -> Option<Stmt> {
        match self.locals[&local.id] {
            Meaning::Value(var) => Some(Stmt::Let(var, self.expr_at(body, &self.var(var).ty))),
            Meaning::Function { id, generics, passing } => {
                let result = self.code.functions[&id].signature.result.clone();
                self.fill(id, &generics.givens, passing, |this, arguments| {
                    let value = this.expr(body, arguments);
                    Body::Expr(this.cast(value, &result))
                });
                None
            }
        }
    }

    pub(super) fn declare_pattern(&mut self, pattern: &Pattern) {
        for local in variables(pattern) {
            self.bind_fresh(local);
        }
    }

    fn variable_of(&self, local: &ir::Local) -> VarId {
        match self.locals[&local.id] {
            Meaning::Value(var) => var,
            Meaning::Function { .. } => unreachable!("a pattern binds values"),
        }
    }

    /// Gives the declared variables of a pattern their values. The match runs when one is needed.
    pub(super) fn bind_lazily(
        &mut self,
        pattern: &'a Pattern,
        value: Typed,
        failure: &ir::Failure,
        stmts: &mut Vec<Stmt>,
    ) {
        if let Pattern::Constructor { id: ConstructorId { ty: TypeId::Tuple(2..), .. }, fields, .. } = pattern
            && let Some(locals) = fields.iter().map(as_variable).collect::<Option<Vec<_>>>()
            && let Type::Con(id, types) = self.types.head(&value.ty)
        {
            let named = locals.into_iter().zip(types).map(|(local, ty)| match local {
                Some(local) => self.variable_of(local),
                None => self.fresh(ty),
            });
            let vars: Vec<VarId> = named.collect();
            let ty = Type::Con(id, vars.iter().map(|var| self.var(*var).ty).collect());
            return stmts.push(Stmt::Split(vars, self.cast(value, &ty)));
        }
        let locals = variables(pattern);
        let value = match locals.len() {
            0..=MAX_TUPLE => value,
            _ => {
                let var = self.name(value, stmts);
                self.var(var)
            }
        };
        for locals in locals.chunks(MAX_TUPLE) {
            let vars: Vec<VarId> = locals.iter().map(|local| self.variable_of(local)).collect();
            let matched = self.extract(pattern, value.clone(), locals, failure);
            stmts.push(match vars[..] {
                [var] => Stmt::Let(var, matched),
                _ => Stmt::Split(vars, matched),
            });
        }
    }

    /// Like `bind_lazily`; the result is the statement that runs the match at once.
    fn bind_strictly(
        &mut self,
        pattern: &'a Pattern,
        inner: &'a Pattern,
        value: Typed,
        failure: &ir::Failure,
        stmts: &mut Vec<Stmt>,
    ) -> Stmt {
        if let Some(Some(local)) = as_variable(inner) {
            let var = self.variable_of(local);
            stmts.push(Stmt::Let(var, self.cast(value, &self.var(var).ty)));
            return Stmt::Force(Expr::Var(var));
        }
        let var = self.name(value, stmts);
        self.bind_lazily(inner, self.var(var), failure, stmts);
        Stmt::Force(self.extract(pattern, self.var(var), &[], failure))
    }

    /// Matches `value`, and yields the values of `wanted`: as a tuple, unless there is just one.
    fn extract(
        &mut self,
        pattern: &'a Pattern,
        value: Typed,
        wanted: &[&ir::Local],
        failure: &ir::Failure,
    ) -> Expr {
        let outer: Vec<_> =
            variables(pattern).iter().map(|local| (local.id, self.locals[&local.id])).collect();
        let types: Vec<Type> = wanted.iter().map(|local| self.var(self.variable_of(local)).ty).collect();
        let mut tests = Vec::new();
        self.pattern(pattern, value, &mut tests);
        let values =
            wanted.iter().zip(&types).map(|(local, ty)| self.cast(self.var(self.variable_of(local)), ty));
        let mut values: Vec<Expr> = values.collect();
        self.locals.extend(outer);
        let tuple = TypeId::Tuple(types.len() as u8);
        let (body, ty) = match &types[..] {
            [ty] => (values.remove(0), ty.clone()),
            _ => (
                Expr::construct(ConstructorId { ty: tuple, index: 0 }, types.clone(), values),
                Type::Con(tuple, types),
            ),
        };
        self.chooser().choose([Arm { tests, body }].into(), Expr::Fail(failure.into(), ty))
    }
}

/// `Some(None)` for a wildcard.
fn as_variable(pattern: &Pattern) -> Option<Option<&ir::Local>> {
    match pattern {
        Pattern::Wildcard => Some(None),
        Pattern::Bind(local, inner) if matches!(**inner, Pattern::Wildcard) => Some(Some(local)),
        _ => None,
    }
}

fn variables(pattern: &Pattern) -> Vec<&ir::Local> {
    match pattern {
        Pattern::Wildcard | Pattern::Literal(_) | Pattern::Equals { .. } => Vec::new(),
        Pattern::Bind(local, inner) => [vec![local], variables(inner)].concat(),
        Pattern::Constructor { fields, .. } => fields.iter().flat_map(variables).collect(),
        Pattern::View(_, _, inner) | Pattern::Lazy(inner, _) | Pattern::Strict(inner) => variables(inner),
    }
}
