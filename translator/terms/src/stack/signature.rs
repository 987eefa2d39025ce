//! Where a written type has `HasCallStack`.

use crate::context::Context;
use hs_to_rust_names::{DefKind, Namespace, Scope, head_name};
use hs_to_rust_syntax::ast::{Type, TypeKind};

/// How many synonyms one type is read through. It keeps a faulty, cyclic one from being read for ever.
const SYNONYMS: usize = 100;

/// Who asks for a call stack.
#[derive(Clone, Copy, Default)]
pub struct Asks {
    /// The value itself: `HasCallStack => Int`.
    pub itself: bool,
    /// One of its parameters: `(HasCallStack => Int) -> Int`.
    pub parameter: bool,
}

pub fn asks(context: &Context<'_>, ty: &Type, scope: Scope) -> Asks {
    Reader { context, budget: SYNONYMS }.ty(ty, scope)
}

struct Reader<'t, 'a> {
    context: &'t Context<'a>,
    budget: usize,
}

impl<'a> Reader<'_, 'a> {
    fn ty(&mut self, ty: &Type, scope: Scope) -> Asks {
        match &ty.kind {
            TypeKind::Forall(_, inner) | TypeKind::Paren(inner) => self.ty(inner, scope),
            TypeKind::Qualified(constraints, body) => {
                let asks = self.ty(body, scope);
                Asks {
                    itself: asks.itself || constraints.iter().any(|it| self.constraint(it, scope)),
                    ..asks
                }
            }
            TypeKind::Function(parameter, result) => {
                let asks = self.ty(result, scope);
                Asks { parameter: asks.parameter || self.ty(parameter, scope).itself, ..asks }
            }
            _ => self.synonym(ty, scope).map(|(body, scope)| self.ty(body, scope)).unwrap_or_default(),
        }
    }

    fn constraint(&mut self, ty: &Type, scope: Scope) -> bool {
        let Context { names, edits, .. } = self.context;
        match &ty.kind {
            TypeKind::ImplicitParameter(name, _) => name.text == "callStack",
            TypeKind::Paren(inner) | TypeKind::Kinded(inner, _) => self.constraint(inner, scope),
            TypeKind::Tuple(parts) => parts.iter().any(|part| self.constraint(part, scope)),
            _ => {
                let class = head_name(ty).and_then(|name| edits.find(scope, Namespace::Type, name));
                class.is_some_and(|class| names.is_builtin(class, "HasCallStack") && !edits.is_skipped(class))
                    || self.synonym(ty, scope).is_some_and(|(body, scope)| self.constraint(body, scope))
            }
        }
    }

    /// The body of the synonym at the head of a type.
    fn synonym(&mut self, ty: &Type, scope: Scope) -> Option<(&'a Type, Scope)> {
        let Context { names, edits, .. } = self.context;
        let name = head_name(ty)?;
        let def = edits.find(scope, Namespace::Type, name).filter(|&def| !edits.is_opaque(def))?;
        let DefKind::Synonym(_, body) = names.kind(def) else { return None };
        self.budget = self.budget.checked_sub(1)?;
        Some((body, names.scope(def)))
    }
}
