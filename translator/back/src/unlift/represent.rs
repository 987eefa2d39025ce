//! Replaces unlifted types, and the constructors that box them, by what stands for them in Rust.

use std::convert::Infallible;

use hs_to_rust_ir::{
    Constraint, ConstructorId, Expr, Instantiation, Pattern, Program, Scheme, Type, TypeBody, TypeId,
    VisitorMut,
};
use rustc_hash::FxHashSet;

use super::sorts::{Sort, Sorts};
use super::typing::Typing;
use crate::types::declare_outcome;

pub struct Representer<'a> {
    sorts: &'a Sorts<'a>,
    outcome: TypeId,
    /// The types that something still names.
    named: FxHashSet<TypeId>,
}

/// The one part, or else the tuple of all.
fn together<T>(mut parts: Vec<T>, tuple: impl FnOnce(TypeId, Vec<T>) -> T) -> T {
    if parts.len() == 1 { parts.remove(0) } else { tuple(TypeId::Tuple(parts.len() as u8), parts) }
}

fn only_constructor(ty: TypeId) -> ConstructorId {
    ConstructorId { ty, index: 0 }
}

fn constructed(ty: TypeId, types: Vec<Type>, fields: Vec<Expr>) -> Expr {
    let constructor = Expr::Constructor(only_constructor(ty), Instantiation { types, evidence: Vec::new() });
    Expr::Apply(Box::new(constructor), fields)
}

impl<'a> Representer<'a> {
    pub fn new(sorts: &'a Sorts<'a>, program: &mut Program) -> Self {
        Representer { sorts, outcome: declare_outcome(program), named: FxHashSet::default() }
    }

    fn carries_state(&self, id: TypeId, parts: &[Type]) -> bool {
        matches!(id, TypeId::Tuple(size) if usize::from(size) == parts.len())
            && parts.first().is_some_and(|first| self.sorts.is_state(first))
    }

    fn is_identity(&self, id: TypeId) -> bool {
        matches!(self.sorts.of(id), Some(Sort::Transparent(_) | Sort::RuntimeBox))
    }

    fn rewrite(&mut self, ty: &mut Type) {
        match ty {
            Type::Con(id, parts) if self.carries_state(*id, parts) => {
                *ty = Type::Con(self.outcome, vec![together(parts.split_off(1), Type::Con)]);
                self.rewrite(ty);
            }
            // The others become aliases, which tell the reader what the Haskell had.
            Type::Con(id, parts)
                if matches!(self.sorts.of(*id), Some(Sort::Transparent(Some(_)))) && !parts.is_empty() =>
            {
                *ty = self.sorts.types.field_types(only_constructor(*id), parts).remove(0);
                self.rewrite(ty);
            }
            Type::Con(id, parts) => {
                self.named.insert(*id);
                parts.iter_mut().for_each(|part| self.rewrite(part));
            }
            Type::Var(_, parts) => parts.iter_mut().for_each(|part| self.rewrite(part)),
            Type::Forall(scheme) => self.scheme(std::sync::Arc::make_mut(scheme)),
            Type::Unknown => {}
        }
    }

    pub fn scheme(&mut self, scheme: &mut Scheme) {
        let Ok(()) = Walk { representer: self, typing: None }.generics(&mut scheme.generics);
        self.rewrite(&mut scheme.ty);
    }

    pub fn body(&mut self, body: &mut Expr) {
        let typing = Some(Typing::new(self.sorts.types, body));
        let Ok(()) = Walk { representer: self, typing }.expr(body);
    }

    fn constraint(&mut self, constraint: &mut Constraint) {
        constraint.types.iter_mut().for_each(|ty| self.rewrite(ty));
    }

    /// Everything but the values, which come first.
    pub fn declarations(mut self, program: &mut Program) {
        program.methods.values_mut().for_each(|method| self.scheme(&mut method.scheme));
        program
            .classes
            .values_mut()
            .flat_map(|class| &mut class.superclasses)
            .for_each(|it| self.constraint(it));
        for instance in program.instances.values_mut() {
            self.constraint(&mut instance.head);
            let mut walk = Walk { representer: &mut self, typing: None };
            let Ok(()) = walk.generics(&mut instance.generics);
            let Ok(()) = instance.superclasses.iter_mut().try_for_each(|proof| walk.evidence(proof));
        }
        let outcome = self.outcome;
        for (id, def) in program.types.iter_mut().filter(|(id, _)| **id != outcome) {
            self.definition(*id, &mut def.body);
        }
        let is_alias = |id: &TypeId| matches!(self.sorts.of(*id), Some(Sort::Transparent(_)));
        program.types.retain(|id, _| !is_alias(id) || self.named.contains(id));
    }

    fn definition(&mut self, id: TypeId, body: &mut TypeBody) {
        let only = || self.sorts.types.constructors(id)[0].clone();
        match self.sorts.of(id) {
            Some(Sort::Transparent(_)) => *body = TypeBody::Synonym(only().fields.remove(0).ty),
            Some(Sort::RuntimeBox) => *body = TypeBody::Data(Vec::new()),
            Some(Sort::Box) => *body = TypeBody::Newtype(only()),
            Some(Sort::Newtype) | None => {}
        }
        let constructors = match body {
            TypeBody::Data(constructors) => &mut constructors[..],
            TypeBody::Newtype(constructor) => std::slice::from_mut(constructor),
            TypeBody::Synonym(ty) => return self.rewrite(ty),
            TypeBody::Family | TypeBody::Opaque { .. } => return,
        };
        for constructor in constructors {
            let Ok(()) = Walk { representer: self, typing: None }.generics(&mut constructor.existential);
            for field in &mut constructor.fields {
                field.strict |= self.sorts.is_unlifted(&field.ty);
                self.rewrite(&mut field.ty);
            }
        }
    }
}

/// It decides on each node before the types below that are rewritten.
struct Walk<'a, 'b> {
    representer: &'b mut Representer<'a>,
    /// Inside a body.
    typing: Option<Typing<'a>>,
}

impl VisitorMut for Walk<'_, '_> {
    type Error = Infallible;

    fn ty(&mut self, ty: &mut Type) -> Result<(), Infallible> {
        self.representer.rewrite(ty);
        Ok(())
    }

    fn expr(&mut self, expr: &mut Expr) -> Result<(), Infallible> {
        let this = &self.representer;
        *expr = match expr {
            Expr::Apply(function, arguments) if let Expr::Constructor(id, with) = &**function => {
                if this.is_identity(id.ty) {
                    match (arguments.remove(0), arguments.is_empty()) {
                        (field, true) => field,
                        (field, false) => Expr::Apply(Box::new(field), std::mem::take(arguments)),
                    }
                } else if this.carries_state(id.ty, &with.types) && arguments.len() == with.types.len() {
                    let types = with.types[1..].to_vec();
                    let result =
                        together(arguments.split_off(1), |id, parts| constructed(id, types.clone(), parts));
                    constructed(this.outcome, vec![together(types, Type::Con)], vec![result])
                } else {
                    return self.walk_expr(expr);
                }
            }
            Expr::Constructor(id, with) if this.is_identity(id.ty) => {
                let typing = self.typing.as_mut().expect("an expression lies in a body");
                let field = typing.fresh(this.sorts.types.field_types(*id, &with.types).remove(0));
                let body = Expr::Local(field.id, Instantiation::default());
                Expr::Lambda(vec![field], Box::new(body))
            }

            _ => return self.walk_expr(expr),
        };
        self.expr(expr)
    }

    fn pattern(&mut self, pattern: &mut Pattern) -> Result<(), Infallible> {
        let this = &self.representer;
        let mut is_box = false;
        if let Pattern::Constructor { id, types, fields, .. } = pattern {
            is_box = matches!(this.sorts.of(id.ty), Some(Sort::Box | Sort::RuntimeBox));
            if this.is_identity(id.ty) {
                *pattern = fields.remove(0);
                self.pattern(pattern)?;
            } else {
                if this.carries_state(id.ty, types) {
                    let rest = types.split_off(1);
                    let tuple = |ty, fields| Pattern::Constructor {
                        id: only_constructor(ty),
                        types: rest.clone(),
                        givens: Vec::new(),
                        fields,
                    };
                    *fields = vec![together(fields.split_off(1), tuple)];
                    (id.ty, *types) = (this.outcome, vec![together(rest, Type::Con)]);
                }
                self.walk_pattern(pattern)?;
            }
        } else {
            self.walk_pattern(pattern)?;
        }
        *pattern = match std::mem::replace(pattern, Pattern::Wildcard) {
            Pattern::Strict(inner) if matches!(*inner, Pattern::Strict(_)) => *inner,
            evaluates @ (Pattern::Strict(_) | Pattern::Literal(_)) => evaluates,
            other if is_box => Pattern::Strict(Box::new(other)),
            other => other,
        };
        Ok(())
    }
}
