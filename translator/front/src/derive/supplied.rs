//! The methods of the instances that no module writes.

use crate::error::Result;
use crate::names::{DefId, DefKind};
use crate::resolve::Resolver;
use crate::term::*;
use crate::types::*;
use hs_to_rust_ir::{Literal, TypeId};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn supplied_method(&mut self, instance: DefId) -> Result<Option<Term<'a>>> {
        let body = match self.checker.defs[instance].kind {
            DefKind::FieldAccess { selector, .. } => return Ok(Some(self.global(selector))),
            DefKind::Typeable { ty, .. } => {
                let module = match self.checker.defs[ty].kind {
                    DefKind::BuiltinType(TypeId::Tuple(_)) => "GHC.Tuple",
                    _ => self.checker.module_of(ty).name.as_str(),
                };
                self.type_representation(instance, module, self.checker.defs[ty].name.as_str())?
            }
            DefKind::Reflection { class, text, .. } => {
                let (ty, is_typeable) =
                    (promoted(&text, Vec::new()), self.checker.is_builtin(class, "Typeable"));
                match (natural(&ty), symbol(&ty)) {
                    (Some(value), _) if !is_typeable => {
                        self.term(TermKind::Literal(Literal::Integer(value.into()), "Integer"))
                    }
                    (_, Some(value)) if !is_typeable => self.string(value),
                    (None, None) => self.type_representation(instance, "", &format!("'{text}"))?,
                    _ => self.type_representation(instance, "", &text)?,
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(self.function(1, vec![Clause::plain(vec![self.wildcard()], body)])))
    }

    fn type_representation(&mut self, instance: DefId, module: &str, name: &str) -> Result<Term<'a>> {
        let mut arguments = Vec::new();
        for &var in &self.checker.instance_head(instance)?.vars {
            let (proxy, method) = (self.standard("Proxy"), Box::new(self.standard("typeRep#")));
            arguments.push(
                self.term(TermKind::TypeApply(method, Annotation::Known(Ty::var(var)))).apply(vec![proxy]),
            );
        }
        Ok(self.call(
            "mkTyConRep",
            [self.string(module), self.string(name), self.term(TermKind::List(arguments))],
        ))
    }
}
