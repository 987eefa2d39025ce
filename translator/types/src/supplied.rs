//! The instances that no module writes: those of `Typeable`, `KnownNat`, `KnownSymbol` and `HasField`.

use crate::*;
use hs_to_rust_names::{Def, DefId, DefKind, ModuleId, Result};
use hs_to_rust_problems::Role;

impl Types<'_> {
    /// The instance for a constraint with normalized arguments, if it is ours to make.
    pub fn supplied_instance(
        &self,
        reducer: &Reducer<'_, '_>,
        class: DefId,
        args: &[Ty],
    ) -> Result<Option<DefId>> {
        let Some(first) = args.first().filter(|it| self.family_arity(it).is_none()) else { return Ok(None) };
        let arity = first.args.len();
        let (subject, text, kind) = match first.head {
            Head::Con(ty) if self.names.is_builtin(class, "Typeable") => {
                (Some(ty), self.names.name(ty), DefKind::Typeable { class, ty, arity })
            }
            Head::Promoted(text)
                if self.names.is_builtin(class, "Typeable")
                    || natural(first).is_some() && self.names.is_builtin(class, "KnownNat")
                    || symbol(first).is_some() && self.names.is_builtin(class, "KnownSymbol") =>
            {
                (None, text, DefKind::Reflection { class, text, arity })
            }
            Head::Promoted(text) if self.names.is_builtin(class, "HasField") => {
                let (Some(field), Some((ty, _))) = (symbol(first), reducer.data_type_of(&args[1])?) else {
                    return Ok(None);
                };
                let Some(selector) = self.selector_of(ty, field) else { return Ok(None) };
                (Some(selector), text, DefKind::FieldAccess { class, selector })
            }
            _ => return Ok(None),
        };
        if let Some(def) = self.instances.supplied.get((class, subject, text, arity)) {
            return Ok(Some(def));
        }
        let Def { module, span, .. } = self.names.def(subject.unwrap_or(class));
        let module = if module == ModuleId::BUILTIN { self.names.def(class).module } else { module };
        let def = self.names.add(Def::new(
            module,
            format!("{}__{text}", self.names.name(class)).into(),
            span,
            kind,
        ));
        self.instances.supplied.insert((class, subject, text, arity), def);

        Ok(Some(def))
    }

    fn selector_of(&self, ty: DefId, field: &str) -> Option<DefId> {
        self.names.module_of(ty).definitions().into_iter().find(|&def| {
            self.names.name(def) == field
                && matches!(self.names.kind(def), DefKind::Selector { owner } if owner == ty)
        })
    }

    pub(crate) fn supplied_head(&self, def: DefId) -> Result<Option<InstanceHead>> {
        let (class, head, arity) = match self.names.kind(def) {
            DefKind::Typeable { class, ty, arity } => (class, Head::Con(ty), arity),
            DefKind::Reflection { class, text, arity } => (class, Head::Promoted(text), arity),
            DefKind::FieldAccess { class, selector } => {
                let scheme = self
                    .signature(selector)?
                    .ok_or_else(|| self.names.misuse(selector, Role::FieldOfRedefinedType))?;
                let vars = self.supply.copies(&scheme.vars, 0);
                let ty = scheme.body.substitute(&substitution(&scheme.vars, &var_types(&vars)));
                let args = [&[symbol_type(&self.names.name(selector))], &ty.args[..]].concat();
                return Ok(Some(InstanceHead { vars, class, args, via: None }));
            }
            _ => return Ok(None),
        };
        let vars = self.converter(self.names.scope(def)).bind((0..arity).map(letter));
        Ok(Some(InstanceHead { args: vec![Ty::new(head, var_types(&vars))], vars, class, via: None }))
    }
}
