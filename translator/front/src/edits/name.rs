//! The names in edits, which may be spelled as in Haskell or as hs-to-coq spells them.

use crate::checker::Checker;
use crate::error::{Error, Result, nearest};
use crate::names::{DefId, ModuleId, Namespace, special_name};
use hs_to_rust_syntax::{Symbol, ast};

#[rustfmt::skip]
const COQ_NAMES: &[(&str, &str)] = &[
    ("option", "Maybe"), ("list", "[]"), ("bool", "Bool"), ("unit", "()"), ("prod", "(,)"), ("sum", "Either"),
    ("comparison", "Ordering"), ("nat", "Int"), ("Z", "Integer"), ("N", "Word"), ("string", "String"),
    ("Some", "Just"), ("None", "Nothing"), ("cons", ":"), ("::", ":"), ("nil", "[]"), ("pair", "(,)"),
    ("true", "True"), ("false", "False"), ("inl", "Left"), ("inr", "Right"), ("tt", "()"), ("arrow", "->"),
    ("Lt", "LT"), ("Eq", "EQ"), ("Gt", "GT"), ("andb", "&&"), ("orb", "||"), ("negb", "not"), ("app", "++"),
    ("hs_string__", "id"), ("hs_char__", "id"), ("op_zt__", "(,)"), ("pair_type", "(,)"), ("pair2", "(,)"),
    ("pair3", "(,,)"),
    ("List", "[]"), ("Unit", "()"), ("Tuple2", "(,)"), ("Tuple3", "(,,)"), ("opp", "negate"),
];

/// GHC's z-encoding, which hs-to-coq uses to name operators.
#[rustfmt::skip]
const CODES: &[(char, char)] = &[
    ('&', 'a'), ('|', 'b'), ('^', 'c'), ('$', 'd'), ('=', 'e'), ('>', 'g'), ('#', 'h'), ('.', 'i'), ('<', 'l'),
    ('-', 'm'), ('!', 'n'), ('+', 'p'), ('\'', 'q'), ('\\', 'r'), ('/', 's'), ('*', 't'), ('_', 'u'),
    ('%', 'v'),
];

pub fn encode_operator(name: &str) -> String {
    let encode = |symbol| match CODES.iter().find(|code| code.0 == symbol) {
        Some((_, letter)) => format!("z{letter}"),
        None if symbol == ':' => "ZC".to_owned(),
        None => format!("z{:x}U", u32::from(symbol)),
    };
    name.chars().map(encode).collect()
}

fn decode_operator(mut text: &str) -> Option<String> {
    let mut name = String::new();
    while !text.is_empty() {
        let (code, rest) = text.split_at_checked(2)?;
        let known =
            CODES.iter().find(|known| code.strip_prefix('z').is_some_and(|it| it.starts_with(known.1)));
        let (symbol, rest) = match known {
            Some(known) => (known.0, rest),
            None if code == "ZC" => (':', rest),
            None => {
                let (digits, rest) = text.strip_prefix('z')?.split_once('U')?;
                (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest)
            }
        };
        name.push(symbol);
        text = rest;
    }
    Some(name)
}

/// A name as an identifier: `op_zeze__` for `==`.
pub fn identifier(name: &str) -> String {
    match name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        true => name.to_owned(),
        false => format!("op_{}__", encode_operator(name)),
    }
}

/// The Haskell names that a name in an edit may stand for, likeliest first.
pub fn spellings(text: Symbol) -> Vec<Symbol> {
    let operator =
        text.strip_prefix("op_").and_then(|rest| rest.strip_suffix("__")).and_then(decode_operator);
    let bare = text.strip_prefix("Mk_").unwrap_or(&text);
    let notation = bare
        .strip_prefix('_')
        .and_then(|rest| rest.strip_suffix('_'))
        .filter(|it| !it.contains(char::is_alphanumeric));
    let composition = (text == "∘" || operator.as_deref() == Some("∘")).then_some(".");
    let forms =
        [Some(text.as_str()), operator.as_deref(), composition, Some(bare), bare.strip_suffix('_'), notation];
    let mut forms: Vec<_> = forms.into_iter().flatten().map(Symbol::new).collect();
    forms.dedup();
    forms
}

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

impl Checker<'_> {
    /// `context` is a module whose scope counts too.
    pub fn find_edit_name(
        &mut self,
        namespace: Namespace,
        name: ast::Name,
        context: Option<ModuleId>,
    ) -> Option<DefId> {
        let texts = spellings(name.text);
        let modules = name.qualifier.map(|qualifier| self.modules_called(qualifier)).unwrap_or_default();
        for &text in &texts {
            let found = special_name(namespace, &text)
                .or_else(|| {
                    modules
                        .iter()
                        .find_map(|&module| self.module(module).locals.get(&(namespace, text)).copied())
                })
                .or_else(|| self.edits.by_new_name.get(&(namespace, name.qualifier, text)).copied())
                .or_else(|| modules.iter().find_map(|&module| self.exported(module, namespace, text)))
                .or_else(|| self.find_in_module(context?, namespace, ast::Name { text, ..name }));
            if found.is_some() {
                return found;
            }
        }
        // hs-to-coq's `base` keeps many names in other modules than ours does.
        let is_standard = match (name.qualifier, &modules[..]) {
            (None, _) => true,
            (Some(qualifier), []) => {
                matches!(qualifier.split('.').next(), Some("GHC" | "Coq" | "Datatypes" | "Z" | "N" | "Nat"))
            }
            (Some(_), modules) => modules.iter().any(|&module| self.module(module).is_base),
        };
        let coq = COQ_NAMES.iter().find(|entry| name.text == entry.0).map(|entry| Symbol::new(entry.1));
        let coq = coq.or((namespace == Namespace::Type && name.text == "*").then(|| "Type".into()));
        let mut texts = coq.into_iter().chain(texts).filter(|_| is_standard);
        texts.find_map(|text| special_name(namespace, &text).or_else(|| self.standard_name(namespace, text)))
    }

    pub fn resolve_edit_name(
        &mut self,
        namespace: Namespace,
        name: ast::Name,
        context: Option<ModuleId>,
    ) -> Result<DefId> {
        self.find_edit_name(namespace, name, context)
            .ok_or_else(|| self.unknown_edit_name(&[namespace], name))
    }

    /// The modules that have a name, now or before a rename.
    pub(super) fn modules_called(&mut self, name: Symbol) -> Vec<ModuleId> {
        let renamed =
            self.edits.new_module_names.iter().filter(|entry| entry.1.0 == name).map(|entry| *entry.0);
        // Later versions of GHC moved `GHC.List` to `GHC.Internal.List`, and `Data.List` to
        // `GHC.Internal.Data.List`.
        let moved = name
            .strip_prefix("GHC.Internal.")
            .into_iter()
            .flat_map(|rest| [format!("GHC.{rest}").into(), rest.into()]);
        let names: Vec<_> = std::iter::once(name).chain(renamed).chain(moved).collect();
        names.into_iter().filter_map(|name| self.load(name, false)).collect()
    }

    /// Whether a name is of something that hs-to-coq's output has and Haskell has not: one of Coq's own, or
    /// the instance of `Default` that it makes for each type.
    pub(super) fn is_only_in_coq(&mut self, name: ast::Name) -> bool {
        match name.text.strip_prefix("Default__") {
            Some(ty) => {
                self.instances_called(name).is_empty()
                    && self.find_target(&[Namespace::Type], ast::Name { text: ty.into(), ..name }).is_some()
            }
            None => {
                name.qualifier.is_none()
                    && COQ_NAMES.iter().any(|entry| name.text == entry.0)
                    && self
                        .find_target(super::enter::either(name), name)
                        .is_none_or(|def| self.module_of(def).is_base)
            }
        }
    }

    /// The definition that an edit is about, in the first of these namespaces to have the name.
    pub(super) fn find_target(&mut self, namespaces: &[Namespace], name: ast::Name) -> Option<DefId> {
        let contexts: Vec<_> =
            self.edits.root_modules.iter().copied().filter(|_| name.qualifier.is_none()).map(Some).collect();
        namespaces.iter().find_map(|&namespace| {
            contexts.iter().chain([&None]).find_map(|&context| self.find_edit_name(namespace, name, context))
        })
    }

    /// Like [`Self::find_target`], with instances and their methods. Several instances may share a name.
    pub fn targets(&mut self, namespaces: &[Namespace], name: ast::Name) -> Result<Vec<DefId>> {
        let found =
            self.find_target(namespaces, name).map_or_else(|| self.instances_called(name), |def| vec![def]);
        if found.is_empty() { Err(self.unknown_edit_name(namespaces, name)) } else { Ok(found) }
    }

    pub(super) fn instances_called(&mut self, name: ast::Name) -> Vec<DefId> {
        let modules = name
            .qualifier
            .map_or(self.edits.root_modules.clone(), |qualifier| self.modules_called(qualifier));
        let definitions = modules.iter().flat_map(|&module| &self.module(module).definitions).copied();
        let instances = definitions.filter(|&def| self.defs[def].is_instance());
        let instances: Vec<_> =
            instances.map(|def| (def, instance_words(self.defs[def].name.as_str()))).collect();
        let called = |words: &[&str]| -> Vec<DefId> {
            instances.iter().filter(|it| it.1 == words).map(|it| it.0).collect()
        };
        let (text, wanted) = (name.text.as_str(), instance_words(name.text.as_str()));
        let mut found = called(&wanted);
        for (position, _) in text.match_indices('_').filter(|_| called(&wanted).is_empty()) {
            let spelled = spellings(text[position + 1..].into());
            for instance in called(&instance_words(&text[..position])) {
                let methods =
                    self.class_of(instance).map(|class| self.defs.members(class)).unwrap_or_default();
                let method = methods.into_iter().find(|&method| spelled.contains(&self.defs[method].name));
                found.extend(method.map(|method| self.instance_method(instance, method)));
            }
        }
        found.dedup();
        // hs-to-coq also names the types within the head's arguments.
        let names_types =
            wanted.len() > 2 && wanted[2..].iter().all(|word| word.starts_with(char::is_uppercase));
        if found.is_empty() && names_types { called(&wanted[..2]) } else { found }
    }

    pub(super) fn unknown_edit_name(&mut self, namespaces: &[Namespace], name: ast::Name) -> Error {
        let modules = name.qualifier.map(|qualifier| self.modules_called(qualifier)).unwrap_or_default();
        let near = self.nearest_qualified(namespaces, name).map(|near| format!("did you mean `{near}`?"));
        if let Some(qualifier) = name.qualifier.filter(|_| modules.is_empty()) {
            let (problem, hint, related) = self.why_unavailable(qualifier, false);
            let hint = near.filter(|_| related.is_empty()).unwrap_or(hint);
            let message = format!("`{name}` does not exist: the module `{qualifier}` {problem}");
            return Error::out_of_reach(
                hs_to_rust_syntax::Diagnostic::error(name.span, message).with_hint(hint),
                related,
            );
        }
        let what = match namespaces {
            [Namespace::Type] => "type or class",
            [Namespace::Value] => "value",
            _ => "definition",
        };
        let hint =
            near.unwrap_or_else(|| "qualify the name with a module that defines or exports it".to_owned());
        Error::new(name.span, format!("there is no {what} `{name}`"), hint)
    }

    /// A name in the same module that is spelled alike, or else the same name in another module.
    fn nearest_qualified(&mut self, namespaces: &[Namespace], name: ast::Name) -> Option<String> {
        for module in self.edits.root_modules.clone() {
            self.load_import_closure(module);
        }
        let all = self.names.modules.iter().flat_map(|module| &module.definitions).copied();
        let all: Vec<_> = all.filter(|&def| namespaces.contains(&self.defs[def].namespace())).collect();
        let beside: Vec<_> =
            all.iter().copied().filter(|&def| Some(self.module_of(def).name) == name.qualifier).collect();
        let spelled = |defs: &[DefId], text: &str| {
            let distance = |def| {
                strsim::osa_distance(&self.module_of(def).name, name.qualifier.map_or("", Symbol::as_str))
            };
            defs.iter()
                .copied()
                .filter(|&def| self.defs[def].name == text)
                .min_by_key(|&def| (self.module_of(def).is_base, distance(def)))
        };
        let near = |defs: &[DefId]| {
            spelled(defs, nearest(&name.text, defs.iter().map(|&def| self.defs[def].name.as_str()))?)
        };
        near(&beside)
            .or_else(|| spelled(&all, &name.text))
            .or_else(|| near(&all))
            .map(|def| self.qualified_name(def))
    }
}
