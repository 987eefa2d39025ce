//! The instances that no module writes: those of `Typeable`, `KnownNat`, `KnownSymbol` and `HasField`.

use super::*;
use crate::checker::Checker;
use crate::error::Result;
use crate::names::{Def, DefId, DefKind, ModuleId};

impl<'a> Checker<'a> {
    /// The instance for a constraint with normalized arguments, if it is ours to make.
    pub fn supplied_instance(&mut self, class: DefId, args: &[Ty]) -> Result<Option<DefId>> {
        let Some(first) = args.first().filter(|it| self.family_arity(it).is_none()) else { return Ok(None) };
        let arity = first.args.len();
        let (subject, text, kind) = match first.head {
            Head::Con(ty) if self.is_builtin(class, "Typeable") => {
                (Some(ty), self.defs[ty].name, DefKind::Typeable { class, ty, arity })
            }
            Head::Promoted(text)
                if self.is_builtin(class, "Typeable")
                    || natural(first).is_some() && self.is_builtin(class, "KnownNat")
                    || symbol(first).is_some() && self.is_builtin(class, "KnownSymbol") =>
            {
                (None, text, DefKind::Reflection { class, text, arity })
            }
            Head::Promoted(text) if self.is_builtin(class, "HasField") => {
                let (Some(field), Some((ty, _))) = (symbol(first), self.data_type_of(&args[1])?) else {
                    return Ok(None);
                };
                let Some(selector) = self.selector_of(ty, field) else { return Ok(None) };
                (Some(selector), text, DefKind::FieldAccess { class, selector })
            }
            _ => return Ok(None),
        };
        if let Some(&def) = self.instances.supplied.get(&(class, subject, text, arity)) {
            return Ok(Some(def));
        }
        let Def { module, span, .. } = self.defs[subject.unwrap_or(class)];
        let module = if module == ModuleId::BUILTIN { self.defs[class].module } else { module };
        let def =
            self.defs.add(Def::new(module, format!("{}__{text}", self.defs[class].name).into(), span, kind));
        self.instances.supplied.insert((class, subject, text, arity), def);
        self.instances.classes.insert(def, Some(class));
        Ok(Some(def))
    }

    fn selector_of(&self, ty: DefId, field: &str) -> Option<DefId> {
        self.module_of(ty).definitions.iter().copied().find(|&def| {
            self.defs[def].name == field
                && matches!(self.defs[def].kind, DefKind::Selector { owner } if owner == ty)
        })
    }

    pub(super) fn supplied_head(&mut self, def: DefId) -> Result<Option<InstanceHead>> {
        let (class, head, arity) = match self.defs[def].kind {
            DefKind::Typeable { class, ty, arity } => (class, Head::Con(ty), arity),
            DefKind::Reflection { class, text, arity } => (class, Head::Promoted(text), arity),
            DefKind::FieldAccess { class, selector } => {
                let scheme = self.scheme(selector)?;
                let vars = self.variables.copies(&scheme.vars, 0);
                let ty = scheme.body.substitute(&substitution(&scheme.vars, &var_types(&vars)));
                let args = [&[symbol_type(&self.defs[selector].name)], &ty.args[..]].concat();
                return Ok(Some(InstanceHead { vars, class, args, via: None }));
            }
            _ => return Ok(None),
        };
        let vars = self.bind_type_vars((0..arity).map(letter), &mut TypeScope::new(self.defs.scope(def)));
        Ok(Some(InstanceHead { args: vec![Ty::new(head, var_types(&vars))], vars, class, via: None }))
    }
}
