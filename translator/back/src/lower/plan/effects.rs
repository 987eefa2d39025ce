//! Where `unsafePerformIO` lets a program see how often a constant is computed.
//!
//! A generic constant is computed once for each type, and an `IO` action at each use. Haskell computes both
//! once, so that must not show.

use hs_to_rust_ir::{Binding, Body, Expr, GlobalId, Item};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::types::{BuiltinFunction, EffectFunction, Types};

pub struct Effects<'a> {
    types: &'a Types<'a>,
    /// What refers to `unsafePerformIO`, by any number of steps.
    impure: FxHashSet<Item>,
}

impl<'a> Effects<'a> {
    pub fn new(types: &'a Types<'a>) -> Self {
        let program = types.program;
        let mut users: FxHashMap<Item, Vec<Item>> = FxHashMap::default();
        let mut note = |used: Item, user: Item| users.entry(used).or_default().push(user);
        let mut pending = Vec::new();
        for (id, global) in &program.globals {
            match EffectFunction::of(&global.origin) {
                Some(EffectFunction::UnsafePerformIo) => pending.push(Item::Global(*id)),
                Some(EffectFunction::RunSt) => {}
                None => global.origin.references.iter().for_each(|used| note(*used, Item::Global(*id))),
            }
        }
        for (id, instance) in &program.instances {
            instance.methods.values().for_each(|used| note(Item::Global(*used), Item::Instance(*id)));
            instance.origin.references.iter().for_each(|used| note(*used, Item::Instance(*id)));
        }
        for (id, method) in &program.methods {
            method.default.iter().for_each(|used| note(Item::Global(*used), Item::Method(*id)));
        }
        let mut impure = FxHashSet::default();
        while let Some(item) = pending.pop() {
            impure.insert(item);
            pending.extend(users.remove(&item).into_iter().flatten());
        }
        Effects { types, impure }
    }

    /// Whether computing any part of it may have an effect.
    pub fn may_have_effect(&self, id: GlobalId) -> bool {
        self.impure.contains(&Item::Global(id))
    }

    /// Whether an effect makes the value itself, or one that its `let` names, as that of a counter:
    /// `next = unsafePerformIO (increment <$> newIORef 0)`.
    pub fn is_made_by_effect(&self, id: GlobalId) -> bool {
        self.global_starts_with_effect(id, &mut FxHashSet::default())
    }

    fn global_starts_with_effect(&self, id: GlobalId, seen: &mut FxHashSet<GlobalId>) -> bool {
        let global = &self.types.program.globals[&id];
        if !self.may_have_effect(id) || !seen.insert(id) {
            return false;
        }
        match (EffectFunction::of(&global.origin), &global.body) {
            (Some(_), _) => true,
            (None, Body::Expr(Expr::Lambda(_, body))) => self.starts_with_effect(body, seen),
            (None, Body::Expr(body)) => self.starts_with_effect(body, seen),
            (None, _) => false,
        }
    }

    fn starts_with_effect(&self, expr: &Expr, seen: &mut FxHashSet<GlobalId>) -> bool {
        let bodies = |bindings| {
            <[Binding]>::iter(bindings)
                .map(|(Binding::Value { body, .. } | Binding::Pattern { body, .. })| body)
        };
        let parts: Vec<&Expr> = match expr {
            Expr::Global(id, _) => return self.global_starts_with_effect(*id, seen),
            Expr::Apply(function, arguments) if self.is_application_operator(function) => vec![&arguments[0]],
            Expr::Apply(inner, _) | Expr::Coerce(inner, _) => vec![inner],
            Expr::Let(bindings, body) => bodies(bindings).chain([&**body]).collect(),
            Expr::Match(matching) => (matching.clauses.iter())
                .flat_map(|clause| bodies(&clause.bindings).chain(clause.branches.iter().map(|it| &it.body)))
                .collect(),
            _ => Vec::new(),
        };
        parts.into_iter().any(|part| self.starts_with_effect(part, seen))
    }

    fn is_application_operator(&self, function: &Expr) -> bool {
        let Expr::Global(id, _) = function else { return false };
        matches!(
            self.types.builtins.function(*id),
            Some(BuiltinFunction::Apply | BuiltinFunction::StrictApply)
        )
    }
}
