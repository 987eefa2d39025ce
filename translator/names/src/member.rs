//! What the syntax says about constructors, and about the methods of instances.

use crate::spelling::spellings;
use crate::{Def, DefId, DefKind, Names};
use hs_to_rust_ir::TypeId;
use hs_to_rust_syntax::ast::{self, ConstructorStyle, DeclKind};
use hs_to_rust_syntax::{Extension, Symbol};

impl<'a> Names<'a> {
    /// The names of the fields of a constructor or pattern synonym, one entry for each argument.
    pub fn field_names(&self, def: DefId) -> Vec<Option<Symbol>> {
        match self.kind(def) {
            DefKind::Constructor { declaration: Some(declaration), .. } => {
                declaration.fields.iter().map(|field| field.name.map(|name| name.text)).collect()
            }
            DefKind::PatternSynonym(synonym) => {
                let named = synonym.style == ast::ConstructorStyle::Record;
                synonym.parameters.iter().map(|name| named.then_some(name.text)).collect()
            }
            DefKind::Constructor { ty, .. } => match self.kind(ty) {
                DefKind::BuiltinType(TypeId::Tuple(size)) => vec![None; size.into()],
                _ => vec![None; if def == DefId::CONS { 2 } else { 0 }],
            },
            _ => Vec::new(),
        }
    }

    pub fn is_written_strict(&self, constructor: DefId, index: usize) -> bool {
        let DefKind::Constructor { ty, declaration: Some(declaration) } = self.kind(constructor) else {
            return false;
        };
        match declaration.fields[index].strictness {
            ast::Strictness::Strict => true,
            ast::Strictness::Lazy => false,
            ast::Strictness::Unmarked => {
                !self.def(ty).is_newtype() && self.enabled(self.def(ty).module, Extension::StrictData)
            }
        }
    }

    pub fn is_infix(&self, constructor: DefId) -> bool {
        let (name, fields) = (self.name(constructor), self.field_names(constructor));
        match self.kind(constructor) {
            DefKind::Constructor { declaration: Some(it), .. }
                if it.result.is_some() && it.style == ConstructorStyle::Prefix =>
            {
                ast::Name::new(name, it.span).is_operator()
                    && fields.len() == 2
                    && self.module_of(constructor).fixity(name).is_some()
            }
            DefKind::Constructor { declaration: Some(it), .. } => it.style == ConstructorStyle::Infix,
            _ => constructor == DefId::CONS,
        }
    }

    /// The declaration by which an instance defines a method.
    pub fn written_method(
        &self,
        instance: DefId,
        method: DefId,
    ) -> Option<(&'a ast::Decl, &'a ast::Function)> {
        let DefKind::Instance(syntax) = self.kind(instance) else { return None };
        syntax.members.iter().find_map(|member| match &member.kind {
            DeclKind::Function(function) if self.is_spelling_of(function.name, method, instance) => {
                Some((member, function))
            }
            _ => None,
        })
    }

    /// Whether a name in the body of an instance is that of a method.
    pub fn is_spelling_of(&self, name: ast::Name, method: DefId, instance: DefId) -> bool {
        let wanted = self.name(method);
        name.text == wanted || self.def(instance).edit.is_some() && spellings(name.text).contains(&wanted)
    }

    /// The definition of a method in an instance, whether or not the instance gives one.
    pub fn instance_method(&self, instance: DefId, method: DefId) -> DefId {
        if let Some(def) = self.implementations.get((instance, method)) {
            return def;
        }
        let Def { module, span, edit, .. } = self.def(instance);
        let mut def = Def {
            edit,
            ..Def::new(module, self.name(method), span, DefKind::InstanceMethod { instance, method })
        };
        if let Some((decl, _)) = self.written_method(instance, method) {
            (def.span, def.doc) = (decl.span, decl.doc.as_deref());
        }
        let mut members = self.def(instance).instance_syntax().into_iter().flat_map(|syntax| &syntax.members);
        def.signature = members.find_map(|member| match &member.kind {
            ast::DeclKind::Signature(names, ty) if names.iter().any(|name| name.text == def.name) => {
                Some((ty, edit))
            }
            _ => None,
        });
        let def = self.add(def);
        self.implementations.insert((instance, method), def);
        def
    }
}
