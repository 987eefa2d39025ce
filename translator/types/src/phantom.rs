//! Whether a data type ignores a parameter, which lets `coerce` change it and makes derived folds ignore the value.

use crate::{Free, Head, Ty, TyVar, Types};
use hs_to_rust_names::{DefId, DefKind};

impl Types<'_> {
    pub fn ends_in_phantom(&self, data: DefId) -> bool {
        let last = self.data(data).ok().and_then(|data| data.params.len().checked_sub(1));
        last.is_some_and(|last| self.has_phantom_at(data, last))
    }

    pub fn has_phantom_at(&self, def: DefId, index: usize) -> bool {
        self.is_phantom(def, index, &[])
    }

    /// `assumed` holds the parameters that count as phantom until a field shows otherwise.
    fn is_phantom(&self, def: DefId, index: usize, assumed: &[(DefId, usize)]) -> bool {
        if assumed.contains(&(def, index)) {
            return true;
        }
        let assumed = &[assumed, &[(def, index)]].concat();
        let (DefKind::Data(_), Ok(data)) = (self.names.kind(def), self.data(def)) else { return false };
        let (constructors, module) = (self.edits.constructors(def), self.names.module_of(def));
        let role = module.role(self.names.name(def), index);
        // In our `base`, a type without constructors may be one of the runtime's.
        let is_abstract =
            self.edits.is_opaque(def) || module.is_base && constructors.is_empty() && role.is_none();
        let Some(param) = data.params.get(index).filter(|_| !is_abstract) else { return false };
        role.is_none_or(|role| role == "phantom")
            && constructors.into_iter().all(|constructor| {
                self.constructor(constructor).is_ok_and(|it| {
                    !Free::of(it.context.iter().flat_map(|pred| &pred.args)).vars.contains(param)
                        && it.fields.iter().all(|field| self.ignores(field, param, assumed))
                })
            })
    }

    fn ignores(&self, ty: &Ty, param: &TyVar, assumed: &[(DefId, usize)]) -> bool {
        if !Free::of([ty]).vars.contains(param) {
            return true;
        }
        let ty = self.expand(ty);
        match ty.head {
            Head::Con(def) => ty.args.iter().enumerate().all(|(index, arg)| {
                let is_transparent = !matches!(self.names.kind(def), DefKind::Family(_));
                !Free::of([arg]).vars.contains(param)
                    || self.is_phantom(def, index, assumed)
                    || is_transparent && self.ignores(arg, param, assumed)
            }),
            Head::Forall(_) => ty.parts().all(|part| self.ignores(part, param, assumed)),
            _ => !Free::of([&ty]).vars.contains(param),
        }
    }
}
