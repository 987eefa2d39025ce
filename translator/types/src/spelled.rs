//! Kinds in words, from which `base` works out the kind of a `TypeRep`.
//!
//! `>` stands before the two sides of an arrow, and `@` before those of an application. A constructor has its module
//! and a slash before it, and variables are numbered from 0. So the kind of `'Just` is `> 0 @ GHC.Maybe/Maybe 0`.

use crate::*;
use hs_to_rust_ir::TypeId;
use hs_to_rust_names::{DefId, DefKind, Namespace, Result, Scope, special_name};
use hs_to_rust_syntax::Symbol;
use hs_to_rust_syntax::ast::{self, TypeKind};
use rustc_hash::FxHashMap;

fn with_numbers(text: &str) -> String {
    let mut vars = FxHashMap::default();
    let numbered = text.split(' ').map(|word| {
        let is_var = word.starts_with(|c: char| c.is_lowercase() || c == '_') && !word.contains('/');
        match (is_var, vars.len()) {
            (true, next) => vars.entry(word).or_insert(next).to_string(),
            (false, _) => word.to_string(),
        }
    });
    Vec::from_iter(numbered).join(" ")
}

fn applied(head: String, arguments: impl IntoIterator<Item = String>) -> String {
    arguments.into_iter().fold(head, |function, argument| format!("@ {function} {argument}"))
}

impl Types<'_> {
    pub fn spelled_kind(&self, def: DefId) -> String {
        with_numbers(&self.kind_words(def))
    }

    /// The kind of a literal or a promoted constructor. Types know the latter by name alone.
    pub fn spelled_kind_of_promoted(&self, text: Symbol) -> Result<String> {
        let ty = promoted(&text, Vec::new());
        let mut modules = self.names.loaded_modules();
        modules.sort_by_key(|module| module.is_base);
        let declared = modules.iter().filter_map(|module| module.local(Namespace::Value, text));
        let mut candidates = special_name(Namespace::Value, &text).into_iter().chain(declared);
        let kind = match candidates.find(|&def| matches!(self.names.kind(def), DefKind::Constructor { .. })) {
            Some(constructor) => {
                let info = self.constructor(constructor)?;
                Ty::functions(&info.fields, info.data.result.clone())
            }
            None if natural(&ty).is_some() => self.builtin_type("Nat")?,
            None if symbol(&ty).is_some() => self.builtin_type("Symbol")?,
            None => self.builtin_type("Type")?,
        };
        Ok(with_numbers(&self.type_words(&kind)))
    }

    /// The module that a `TypeRep` names.
    pub fn home(&self, def: DefId) -> &'static str {
        match self.names.kind(def) {
            DefKind::BuiltinType(TypeId::Tuple(_)) => "GHC.Tuple",
            _ => self.names.module_of(def).name.as_str(),
        }
    }

    fn constructor_word(&self, def: DefId) -> String {
        match self.names.is_builtin(def, "Type") {
            true => "*".into(),
            false => format!("{}/{}", self.home(def), self.names.name(def)),
        }
    }

    fn type_words(&self, ty: &Ty) -> String {
        let ty = self.expand(ty);
        if let Some((from, to)) = ty.as_function() {
            return format!("> {} {}", self.type_words(from), self.type_words(to));
        }
        let head = match &ty.head {
            &Head::Con(def) => self.constructor_word(def),
            Head::Var(var) => format!("_{}", var.id()),
            _ => return "*".into(),
        };
        applied(head, ty.args.iter().map(|arg| self.type_words(arg)))
    }

    /// `None` if it has a part for which there are no words.
    pub(crate) fn written_words(&self, kind: &ast::Type, scope: Scope) -> Option<String> {
        let words = |part| self.written_words(part, scope);
        let over = |head, parts: &[ast::Type]| {
            let parts: Option<Vec<_>> = parts.iter().map(|part| self.written_words(part, scope)).collect();
            Some(applied(head, parts?))
        };
        match &kind.kind {
            TypeKind::Star => Some("*".into()),
            TypeKind::Var(name) => Some(name.text.to_string()),
            TypeKind::Con(name) => {
                self.edits.find(scope, Namespace::Type, *name).map(|def| self.constructor_word(def))
            }
            TypeKind::Literal(ast::Literal::Integer(value)) => Some(format!("/{value}")),
            TypeKind::Function(from, to) => Some(format!("> {} {}", words(from)?, words(to)?)),
            TypeKind::Paren(inner) => words(inner),
            TypeKind::App(head, _)
                if hs_to_rust_names::head_name(head).is_some_and(|it| it.text == "TYPE") =>
            {
                None
            }
            TypeKind::App(head, arguments) => over(words(head)?, arguments),
            TypeKind::List(element) => {
                over(self.constructor_word(DefId::LIST), std::slice::from_ref(element))
            }
            TypeKind::Tuple(parts) => {
                let def = self.edits.find(scope, Namespace::Type, hs_to_rust_names::head_name(kind)?)?;
                over(self.constructor_word(def), parts)
            }
            _ => None,
        }
    }
}
