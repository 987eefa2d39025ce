//! The methods of the instances that no module writes.

use super::Deriver;
use crate::term::*;
use hs_to_rust_ir::Literal;
use hs_to_rust_names::{DefId, DefKind, Result};
use hs_to_rust_types::{Ty, natural, promoted, symbol};

impl<'a> Deriver<'_, 'a> {
    pub(super) fn supplied_method(&self, instance: DefId) -> Result<Option<Term<'a>>> {
        let body = match self.names.kind(instance) {
            DefKind::FieldAccess { selector, .. } => return Ok(Some(self.build.global(selector))),
            DefKind::Typeable { ty, .. } => self.type_representation(
                instance,
                [self.types.home(ty), self.names.name(ty).as_str(), &self.types.spelled_kind(ty)],
            )?,
            DefKind::Reflection { class, text, .. } => {
                let (ty, is_typeable) =
                    (promoted(&text, Vec::new()), self.names.is_builtin(class, "Typeable"));
                match (natural(&ty), symbol(&ty)) {
                    (Some(value), _) if !is_typeable => self
                        .build
                        .term(TermKind::Literal(Literal::Integer(value.into()), LiteralType::Integer)),
                    (_, Some(value)) if !is_typeable => self.build.string(value),
                    (None, None) if text == "Type" => {
                        self.type_representation(instance, ["GHC.Types", "Type", "*"])?
                    }
                    literal => {
                        let tick = if literal == (None, None) { "'" } else { "" };
                        let kind = self.types.spelled_kind_of_promoted(text)?;
                        self.type_representation(instance, ["", &format!("{tick}{text}"), &kind])?
                    }
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(self.build.function(1, vec![Clause::plain(vec![self.build.wildcard()], body)])))
    }

    /// `texts` are the module, the name and the kind of its constructor.
    fn type_representation(&self, instance: DefId, texts: [&str; 3]) -> Result<Term<'a>> {
        let mut arguments = Vec::new();
        for var in &self.types.instance_head(instance)?.vars {
            let method = Box::new(self.build.standard("sharedRep"));
            arguments.push(self.build.term(TermKind::TypeApply(method, Annotation::Known(Ty::var(var)))));
        }
        let [module, name, kind] = texts.map(|text| self.build.string(text));
        Ok(self.build.call("mkTyConRep", [module, name, kind, self.build.term(TermKind::List(arguments))]))
    }
}
