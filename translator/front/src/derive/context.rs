//! The contexts of derived instances: the least ones under which every method checks.
//!
//! A context starts empty and grows until it is stable, together with those of the instances that it needs.

use super::Derivation;
use crate::checker::Checker;
use crate::error::Result;
use crate::names::{DefId, DefKind};
use crate::types::*;

/// A context that still grows after this many rounds belongs to a nested type, and would grow for ever.
const ROUNDS: usize = 12;

impl Checker<'_> {
    /// What goes wrong here is left to show when a method is reached.
    pub fn inferred_context(&mut self, instance: DefId) -> Vec<Pred> {
        if let Some(known) = self.instances.inferred.get(&instance) {
            return known.clone();
        }
        if !self.instance_head(instance).is_ok_and(|head| !head.vars.is_empty()) {
            return Vec::new();
        }
        self.instances.inferred.insert(instance, Vec::new());
        self.instances.unsettled.push(instance);
        if self.instances.unsettled.len() > 1 {
            return Vec::new();
        }
        for _ in 0..ROUNDS {
            let (mut index, mut has_grown) = (0, false);
            while let Some(&member) = self.instances.unsettled.get(index) {
                has_grown |= self.separately(member, |this| this.grow_context(member)).unwrap_or(false);
                index += 1;
            }
            if !has_grown {
                break;
            }
        }
        self.instances.unsettled.clear();
        self.instances.inferred[&instance].clone()
    }

    fn grow_context(&mut self, instance: DefId) -> Result<bool> {
        let (head, mut context) = (self.instance_head(instance)?, self.instances.inferred[&instance].clone());
        let mut has_grown = false;
        for need in self.needs(instance, &head)? {
            let rest = self.separately(instance, |this| {
                this.want(need, this.inference.span)?;
                let wanted = std::mem::take(&mut this.inference.wanted);
                this.simplify(wanted)
            });
            for wanted in rest.unwrap_or_default() {
                let pred = self.variables.zonk_pred(&wanted.pred);
                let free = self.variables.free(&pred.args);
                let is_abstract = pred
                    .args
                    .iter()
                    .map(|arg| self.expand(arg))
                    .any(|arg| arg.as_con().is_none() || self.family_arity(&arg).is_some());
                if is_abstract
                    && free.metas.is_empty()
                    && free.vars.iter().all(|var| head.vars.contains(var))
                    && !context.iter().any(|known| self.implies(known, &pred).unwrap_or(true))
                {
                    context.push(pred);
                    has_grown = true;
                }
            }
        }
        let mut context = self.minimal(context)?;
        context.sort_by_key(|pred| self.variables.free(&pred.args).vars);
        self.instances.inferred.insert(instance, context);
        Ok(has_grown)
    }

    fn needs(&mut self, instance: DefId, head: &InstanceHead) -> Result<Vec<Pred>> {
        let mut needs = self.superclasses(head.class, &head.args)?;
        if let DefKind::Knot { general } = self.defs[instance].kind {
            return Ok([needs, self.knot_needs(instance, general)?].concat());
        }
        let at = |ty: Ty| Pred::class(head.class, [&head.args[..head.args.len() - 1], &[ty]].concat());
        match self.derivation(instance).as_deref() {
            Ok(Derivation::Via(via)) => needs.push(at(via.clone())),
            Ok(Derivation::Stock(class, data, args)) => {
                for constructor in self.constructors(*data) {
                    let info = self.constructor(constructor)?;
                    let types = match *class {
                        "Functor" | "Foldable" | "Traversable" => {
                            self.shapes(constructor)?.iter().flat_map(|it| it.containers()).collect()
                        }
                        "Generic" => Vec::new(),
                        _ => info.fields.clone(),
                    };
                    needs.extend(
                        types.iter().map(|ty| at(ty.substitute(&substitution(&info.data.params, args)))),
                    );
                }
            }
            Ok(Derivation::Anyclass) => {
                let arguments = substitution(&self.class(head.class)?.params, &head.args);
                for method in self.defs.members(head.class) {
                    if let Some(&default) = self.defs.defaults.get(&method)
                        && matches!(self.defs[default].kind, DefKind::GenericDefault { .. })
                    {
                        needs.extend(
                            self.member_type(default, head.class)?
                                .context
                                .iter()
                                .map(|pred| pred.substitute(&arguments)),
                        );
                    }
                }
            }
            Err(_) => {}
        }
        Ok(needs)
    }
}
