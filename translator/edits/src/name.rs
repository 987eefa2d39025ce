//! The names in edits, which may be spelled as in Haskell or as hs-to-coq spells them.

use crate::Edits;
use crate::coq::{COQ_NAMES, is_coq_module};
use hs_to_rust_names::spelling::spellings;
use hs_to_rust_names::{DefId, DefKind, Error, Module, ModuleId, Namespace, Result, Scope, special_name};
use hs_to_rust_problems::{EditProblem, Sought, nearest};
use hs_to_rust_syntax::{Symbol, ast};

/// The words of an instance's name, in Haskell's spelling.
fn instance_words(name: &'static str) -> Vec<&'static str> {
    let translate = |word| match word {
        "op_zt" => "pair",
        "list" | "unit" | "arrow" | "pair" | "Eq" | "List" | "Unit" | "Tuple2" | "Tuple3" => word,
        _ => COQ_NAMES.iter().find(|entry| entry.0 == word).map_or(word, |entry| entry.1),
    };
    name.split("__")
        .map(|word| word.trim_matches('_'))
        .filter(|word| !word.is_empty())
        .map(translate)
        .collect()
}

impl Edits<'_> {
    /// What a name means in the text of a module or of an edit.
    pub fn find(&self, scope: Scope, namespace: Namespace, name: ast::Name) -> Option<DefId> {
        match scope.edit {
            Some(_) => self.find_edit_name(namespace, name, Some(scope.module)),
            None => self.names.find(scope.module, namespace, name),
        }
    }

    /// Like [`Self::find`], and explains a failure.
    pub fn resolve(&self, scope: Scope, namespace: Namespace, name: ast::Name) -> Result<DefId> {
        match scope.edit {
            Some(_) => {
                self.find(scope, namespace, name).ok_or_else(|| self.unknown_edit_name(&[namespace], name))
            }
            None => self.names.resolve(scope.module, namespace, name),
        }
    }

    /// The class of an instance, if its name resolves.
    pub fn class_of(&self, instance: DefId) -> Option<DefId> {
        match self.names.kind(instance) {
            DefKind::Typeable { class, .. }
            | DefKind::Reflection { class, .. }
            | DefKind::FieldAccess { class, .. } => Some(class),
            DefKind::Knot { general } => self.class_of(general),
            _ => self.classes.get_or_insert_with(instance, || {
                self.find(
                    self.names.scope(instance),
                    Namespace::Type,
                    self.names.def(instance).written_class()?,
                )
            }),
        }
    }

    /// `context` is a module whose scope counts too.
    fn find_edit_name(
        &self,
        namespace: Namespace,
        name: ast::Name,
        context: Option<ModuleId>,
    ) -> Option<DefId> {
        let texts = spellings(name.text);
        let modules = name.qualifier.map(|qualifier| self.modules_called(qualifier)).unwrap_or_default();
        for &text in &texts {
            let found = special_name(namespace, &text)
                .or_else(|| {
                    modules.iter().find_map(|&module| self.names.module(module).local(namespace, text))
                })
                .or_else(|| self.renames.find(namespace, name.qualifier, text))
                .or_else(|| modules.iter().find_map(|&module| self.names.exported(module, namespace, text)))
                .or_else(|| self.names.find(context?, namespace, ast::Name { text, ..name }));
            if found.is_some() {
                return found;
            }
        }
        // hs-to-coq's `base` keeps many names in other modules than ours does.
        let is_standard = match (name.qualifier, &modules[..]) {
            (None, _) => true,
            (Some(qualifier), []) => is_coq_module(qualifier) || qualifier.split('.').next() == Some("GHC"),
            (Some(_), modules) => modules.iter().any(|&module| self.names.module(module).is_base),
        };
        let coq = COQ_NAMES.iter().find(|entry| name.text == entry.0).map(|entry| Symbol::new(entry.1));
        let coq = coq.or((namespace == Namespace::Type && name.text == "*").then(|| "Type".into()));
        if let Some(qualifier) = name.qualifier.filter(|&it| modules.is_empty() && is_coq_module(it))
            && namespace == Namespace::Value
            && coq.is_none()
            && !name.is_constructor()
        {
            return texts.iter().find_map(|&text| self.coq_function(qualifier, text));
        }
        let mut texts = coq.into_iter().chain(texts).filter(|_| is_standard);
        texts.find_map(|text| {
            special_name(namespace, &text).or_else(|| self.names.standard_name(namespace, text))
        })
    }

    /// The modules that have a name, now or before a rename.
    pub(crate) fn modules_called(&self, name: Symbol) -> Vec<ModuleId> {
        let renamed = self.renames.modules_renamed_to(name);
        // Later versions of GHC moved `GHC.List` to `GHC.Internal.List`, and `Data.List` to
        // `GHC.Internal.Data.List`.
        let moved = name
            .strip_prefix("GHC.Internal.")
            .into_iter()
            .flat_map(|rest| [format!("GHC.{rest}").into(), rest.into()]);
        let names: Vec<_> = std::iter::once(name).chain(renamed).chain(moved).collect();
        names.into_iter().filter_map(|name| self.names.load(name, false)).collect()
    }

    /// Whether a name is of something that hs-to-coq's output has and Haskell has not: one of Coq's own, or
    /// the instance of `Default` that it makes for each type.
    pub(crate) fn is_only_in_coq(&self, name: ast::Name) -> bool {
        match name.text.strip_prefix("Default__") {
            Some(ty) => {
                self.instances_called(name).is_empty()
                    && self.find_target(&[Namespace::Type], ast::Name { text: ty.into(), ..name }).is_some()
            }
            None => {
                name.qualifier.is_none()
                    && COQ_NAMES.iter().any(|entry| name.text == entry.0)
                    && self
                        .find_target(crate::enter::either(name), name)
                        .is_none_or(|def| self.names.module_of(def).is_base)
            }
        }
    }

    /// The definition that an edit is about, in the first of these namespaces to have the name.
    pub(crate) fn find_target(&self, namespaces: &[Namespace], name: ast::Name) -> Option<DefId> {
        let contexts: Vec<_> =
            self.root_modules.iter().copied().filter(|_| name.qualifier.is_none()).map(Some).collect();
        namespaces.iter().find_map(|&namespace| {
            contexts.iter().chain([&None]).find_map(|&context| self.find_edit_name(namespace, name, context))
        })
    }

    /// What an edit means by a name, which may be that of an instance or of its method. Several instances may share a name.
    pub fn targets(&self, namespaces: &[Namespace], name: ast::Name) -> Result<Vec<DefId>> {
        let found =
            self.find_target(namespaces, name).map_or_else(|| self.instances_called(name), |def| vec![def]);
        if found.is_empty() { Err(self.unknown_edit_name(namespaces, name)) } else { Ok(found) }
    }

    pub(crate) fn instances_called(&self, name: ast::Name) -> Vec<DefId> {
        let modules =
            name.qualifier.map_or(self.root_modules.clone(), |qualifier| self.modules_called(qualifier));
        let definitions = modules.iter().flat_map(|&module| self.names.module(module).definitions());
        let instances = definitions.filter(|&def| self.names.def(def).is_instance());
        let instances: Vec<_> =
            instances.map(|def| (def, instance_words(self.names.name(def).as_str()))).collect();
        let called = |words: &[&str]| -> Vec<DefId> {
            instances.iter().filter(|it| it.1 == words).map(|it| it.0).collect()
        };
        let (text, wanted) = (name.text.as_str(), instance_words(name.text.as_str()));
        let mut found = called(&wanted);
        for (position, _) in text.match_indices('_').filter(|_| called(&wanted).is_empty()) {
            let spelled = spellings(text[position + 1..].into());
            for instance in called(&instance_words(&text[..position])) {
                let methods =
                    self.class_of(instance).map(|class| self.names.members(class)).unwrap_or_default();
                let method = methods.into_iter().find(|&method| spelled.contains(&self.names.name(method)));
                found.extend(method.map(|method| self.names.instance_method(instance, method)));
            }
        }
        found.dedup();
        // hs-to-coq also names the types within the head's arguments.
        let names_types =
            wanted.len() > 2 && wanted[2..].iter().all(|word| word.starts_with(char::is_uppercase));
        if found.is_empty() && names_types { called(&wanted[..2]) } else { found }
    }

    pub(crate) fn unknown_edit_name(&self, namespaces: &[Namespace], name: ast::Name) -> Error {
        let missing = name.qualifier.filter(|&qualifier| self.modules_called(qualifier).is_empty());
        if missing.is_some_and(is_coq_module) {
            return Error::new(name.span, EditProblem::UnknownInCoq(name));
        }
        let near = self.nearest_qualified(namespaces, name);
        if let Some(qualifier) = missing {
            let module = self.names.why_unavailable(qualifier, false);
            return Error::new(name.span, EditProblem::UnknownModule { name, module, near });
        }
        let sought = match namespaces {
            [Namespace::Type] => Sought::Type,
            [Namespace::Value] => Sought::Value,
            _ => Sought::Either,
        };
        Error::new(name.span, EditProblem::Unknown { name, sought, near })
    }

    /// A name in the same module that is spelled alike, or else the same name in another module.
    fn nearest_qualified(&self, namespaces: &[Namespace], name: ast::Name) -> Option<String> {
        for &module in &self.root_modules {
            self.names.load_import_closure(module);
        }
        let all = self.names.loaded_modules().into_iter().flat_map(Module::definitions);
        let all: Vec<_> = all.filter(|&def| namespaces.contains(&self.names.def(def).namespace())).collect();
        let beside: Vec<_> = all
            .iter()
            .copied()
            .filter(|&def| Some(self.names.module_of(def).name) == name.qualifier)
            .collect();
        let spelled = |defs: &[DefId], text: &str| {
            let distance = |def| {
                strsim::osa_distance(
                    &self.names.module_of(def).name,
                    name.qualifier.map_or("", Symbol::as_str),
                )
            };
            defs.iter()
                .copied()
                .filter(|&def| self.names.name(def) == text)
                .min_by_key(|&def| (self.names.module_of(def).is_base, distance(def)))
        };
        let near = |defs: &[DefId]| {
            spelled(defs, nearest(&name.text, defs.iter().map(|&def| self.names.name(def).as_str()))?)
        };
        near(&beside)
            .or_else(|| spelled(&all, &name.text))
            .or_else(|| near(&all))
            .map(|def| self.names.qualified_name(def))
    }
}
