//! The types of expressions, which the typed program leaves implicit.

use hs_to_rust_ir::{Binding, Expr, Instantiation, Local, LocalId, Type, TypeId, TypeVar, Visitor};
use rustc_hash::FxHashMap;

use crate::types::{ANY, Types, function_type};

/// For the body of one definition.
pub struct Typing<'a> {
    types: &'a Types<'a>,
    locals: FxHashMap<LocalId, (Vec<TypeVar>, Type)>,
    next_local: u32,
}

impl<'a> Typing<'a> {
    pub fn new(types: &'a Types<'a>, body: &Expr) -> Self {
        let mut typing = Typing { types, locals: FxHashMap::default(), next_local: 0 };
        typing.expr(body);
        typing
    }

    pub fn fresh(&mut self, ty: Type) -> Local {
        let local = Local { id: LocalId(self.next_local), name: "".into(), ty };
        self.local(&local);
        local
    }

    fn instantiate(&self, ty: &Type, vars: &[TypeVar], with: &Instantiation) -> Type {
        self.types.substitute(ty, vars, &with.types)
    }

    /// Quantifiers below the top stay.
    pub fn of(&self, expr: &Expr) -> Type {
        let program = self.types.program;
        match expr {
            Expr::Local(id, with) => {
                self.locals.get(id).map_or(ANY, |(vars, ty)| self.instantiate(ty, vars, with))
            }
            Expr::Global(id, with) => {
                let scheme = &program.globals[id].scheme;
                self.instantiate(&scheme.ty, &scheme.generics.vars, with)
            }
            Expr::Method(id, with) => {
                let method = &program.methods[id];
                let vars =
                    [&program.classes[&method.class].params[..], &method.scheme.generics.vars].concat();
                self.instantiate(&method.scheme.ty, &vars, with)
            }
            Expr::Constructor(id, with) => {
                let signature = self.types.constructor_signature(*id);
                let fields = signature.params[with.evidence.len()..].to_vec();
                self.instantiate(&function_type(fields, signature.result), &signature.vars, with)
            }
            Expr::Literal(_, ty) | Expr::Fail(_, ty) | Expr::Coerce(_, ty) => ty.clone(),
            Expr::List(element, _) => Type::Con(TypeId::List, vec![element.clone()]),
            Expr::Apply(function, arguments) => match self.types.peel(&self.of(function), arguments.len()) {
                (params, result) if params.len() == arguments.len() => result,
                _ => ANY,
            },
            Expr::Lambda(params, body) => {
                function_type(params.iter().map(|param| param.ty.clone()).collect(), self.of(body))
            }
            Expr::Let(_, body) => self.of(body),
            Expr::Match(matching) => matching.ty.clone(),
            Expr::Generalize(..) => ANY,
            Expr::Instantiate(inner, with) => match self.types.head(&self.of(inner)) {
                Type::Forall(scheme) => self.instantiate(&scheme.ty, &scheme.generics.vars, with),
                _ => ANY,
            },
        }
    }
}

impl<'e> Visitor<'e> for Typing<'_> {
    fn local(&mut self, local: &'e Local) {
        self.locals.insert(local.id, (Vec::new(), local.ty.clone()));
        self.next_local = self.next_local.max(local.id.0 + 1);
    }

    fn binding(&mut self, binding: &'e Binding) {
        self.walk_binding(binding);
        if let Binding::Value { local, generics, .. } = binding {
            self.locals.insert(local.id, (generics.vars.clone(), local.ty.clone()));
        }
    }
}
