//! Loads modules when they are first needed.

use super::exports::ExportIndex;
use super::lookup::Export;
use super::{DefId, Namespace};
use crate::checker::Checker;
use crate::error::{Error, Result};
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Diagnostic, Extension, Extensions, Span, Symbol, ast};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The module of our `base` that exports every name that desugaring and deriving need.
const BUILTINS_MODULE: &str = "Base.Builtins";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModuleId(pub u32);

impl ModuleId {
    /// Holds lists, tuples and the function arrow.
    pub const BUILTIN: ModuleId = ModuleId(0);
}

/// Where a piece of text stands, which decides what its names mean and which edits apply to it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope {
    pub module: ModuleId,
    /// The text is this edit's.
    pub edit: Option<EditId>,
    pub owner: DefId,
}

#[derive(Default)]
pub struct Module<'a> {
    pub name: Symbol,
    pub path: String,
    pub is_base: bool,
    pub doc: Option<&'a str>,
    pub extensions: Extensions,
    pub exports: Option<&'a [ast::Export]>,
    pub(super) export_index: Rc<ExportIndex<'a>>,
    /// Of other modules' names, it exports only those that its export list spells out.
    pub(super) has_closed_exports: bool,
    pub imports: Rc<[Import<'a>]>,
    is_searched: bool,
    pub locals: FxHashMap<(Namespace, Symbol), DefId>,
    /// In the order of the source.
    pub definitions: Vec<DefId>,
    pub fixities: FxHashMap<Symbol, ast::Fixity>,
    pub default_types: Option<&'a [ast::Type]>,
}

#[derive(Clone, Copy)]
pub struct Import<'a> {
    pub module: ast::ModuleName,
    pub qualifier: Symbol,
    pub qualified: bool,
    pub source: bool,
    pub list: &'a ast::ImportList,
}

#[derive(Clone)]
enum Availability {
    Loaded(ModuleId),
    Missing,
    Broken(Vec<Diagnostic>),
}

/// A declaration that extends a family, found by the family's unqualified name.
#[derive(Clone, Copy)]
pub struct FamilyEquation<'a> {
    pub scope: Scope,
    pub equation: &'a ast::TypeEquation,
    pub is_default: bool,
}

#[derive(Default)]
pub struct Names<'a> {
    pub modules: Vec<Module<'a>>,
    availability: FxHashMap<(Symbol, bool), Availability>,
    closed: FxHashSet<ModuleId>,
    builtins: FxHashMap<(Namespace, &'static str), DefId>,
    pub(super) exports: FxHashMap<(ModuleId, Namespace, Symbol), Export>,
    pub(super) meanings: FxHashMap<(ModuleId, Namespace, Option<Symbol>, Symbol), DefId>,
    /// The imported types and classes that modules export with `(..)`.
    pub(super) exported_parents: FxHashMap<(ModuleId, Option<Symbol>, Symbol), Option<DefId>>,
    /// The instances of the loaded modules, by the unqualified name of the class.
    pub instances: FxHashMap<Symbol, Vec<DefId>>,
    pub equations: FxHashMap<Symbol, Vec<FamilyEquation<'a>>>,
    pub data_instances: FxHashMap<Symbol, Vec<DefId>>,
    /// The names that may stand for another type: of synonyms, and of types that edits replace.
    pub aliases: FxHashSet<Symbol>,
}

impl Module<'_> {
    fn has_closed_exports(&self) -> bool {
        let is_imported = |name: &Symbol| self.imports.iter().any(|import| import.qualifier == *name);
        let is_local = |name: &ast::Name| {
            name.qualifier.is_none() && self.locals.contains_key(&(Namespace::Type, name.text))
        };
        !self.export_index.modules.iter().any(is_imported) && self.export_index.parents.iter().all(is_local)
    }
}

impl Names<'_> {
    pub fn new() -> Self {
        let fixity = |associativity, precedence| ast::Fixity { associativity, precedence };
        let fixities = FxHashMap::from_iter([
            (":".into(), fixity(ast::Associativity::Right, 5)),
            ("~".into(), fixity(ast::Associativity::None, 4)),
        ]);
        let builtin = Module { name: "GHC.Types".into(), is_base: true, fixities, ..Module::default() };
        Self { modules: vec![builtin], ..Self::default() }
    }

    /// Call it after an edit adds names to a module.
    pub fn forget_lookups(&mut self) {
        self.exports.clear();
        self.meanings.clear();
    }
}

impl<'a> Checker<'a> {
    pub fn module(&self, id: ModuleId) -> &Module<'a> {
        &self.names.modules[id.0 as usize]
    }

    pub fn module_mut(&mut self, id: ModuleId) -> &mut Module<'a> {
        &mut self.names.modules[id.0 as usize]
    }

    pub fn module_of(&self, def: DefId) -> &Module<'a> {
        self.module(self.defs[def].module)
    }

    pub fn enabled(&self, module: ModuleId, extension: Extension) -> bool {
        self.module(module).extensions.contains(extension)
    }

    /// The module of this name, unless it is missing or has syntax errors.
    pub fn load(&mut self, name: Symbol, only_base: bool) -> Option<ModuleId> {
        if !self.names.availability.contains_key(&(name, only_base)) {
            let availability = self.read_module(name, only_base);
            self.names.availability.insert((name, only_base), availability);
        }
        match self.names.availability[&(name, only_base)] {
            Availability::Loaded(id) => Some(id),
            Availability::Missing | Availability::Broken(_) => None,
        }
    }

    /// Announces modules that are sure to be loaded.
    pub fn prepare(&mut self, names: impl Iterator<Item = Symbol>, only_base: bool) {
        let new = names.filter(|&name| !self.names.availability.contains_key(&(name, only_base)));
        let new: Vec<_> = new.map(Symbol::as_str).collect();
        if new.len() > 1 {
            self.loader.prepare(&new, only_base);
        }
    }

    /// Outside `base`, the first search for an unqualified name opens each import that could bring in any.
    pub(super) fn prepare_open_imports(&mut self, module: ModuleId) {
        if !self.module(module).is_base && !std::mem::replace(&mut self.module_mut(module).is_searched, true)
        {
            let imports = self.module(module).imports.clone();
            let open =
                imports.iter().filter(|it| !it.qualified && !it.source && *it.list == ast::ImportList::All);
            self.prepare(open.map(|import| import.module.text), false);
        }
    }

    pub fn require_module(&mut self, name: ast::ModuleName) -> Result<ModuleId> {
        self.load(name.text, false).ok_or_else(|| {
            let (problem, hint, related) = self.why_unavailable(name.text, false);
            let message = format!("the module `{}` {problem}", name.text);
            Error::out_of_reach(Diagnostic::error(name.span, message).with_hint(hint), related)
        })
    }

    /// The problem as a predicate, a hint, and the module's syntax errors.
    pub fn why_unavailable(&self, name: Symbol, only_base: bool) -> (&'static str, String, Vec<Diagnostic>) {
        if let Some(Availability::Broken(errors)) = self.names.availability.get(&(name, only_base)) {
            return ("cannot be read", format!("correct the errors in `{name}`"), errors.clone());
        }
        let hint = self.loader.hint_for_missing(&name);
        let hint = hint.unwrap_or_else(|| format!("add the folder that holds `{name}` with `-i`"));
        ("was not found", hint, Vec::new())
    }

    fn read_module(&mut self, name: Symbol, only_base: bool) -> Availability {
        let other = self.names.availability.get(&(name, !only_base)).cloned();
        let known_base = match other {
            Some(Availability::Loaded(id)) if self.module(id).is_base => Some(id),
            _ => None,
        };
        if let Some(id) = known_base.filter(|_| only_base) {
            return Availability::Loaded(id);
        }
        let Some(loaded) = self.loader.load(&name, only_base) else { return Availability::Missing };
        if let Some(id) = known_base.filter(|_| loaded.is_base) {
            return Availability::Loaded(id);
        }
        let errors: Vec<_> = loaded.parsed.diagnostics.iter().filter(|it| it.is_error()).cloned().collect();
        if !errors.is_empty() {
            return Availability::Broken(errors);
        }
        let syntax = &self.syntax_trees.alloc(loaded.parsed).module;
        let id = ModuleId(self.names.modules.len() as u32);
        self.names.modules.push(Module {
            name,
            path: loaded.path,
            is_base: loaded.is_base,
            doc: syntax.doc.as_deref(),
            extensions: syntax.extensions,
            exports: syntax.exports.as_deref(),
            export_index: Rc::new(ExportIndex::new(syntax.exports.as_deref().unwrap_or_default())),
            imports: imports(syntax),
            ..Module::default()
        });
        self.index_declarations(id, &syntax.decls, None);
        self.module_mut(id).has_closed_exports = self.module(id).has_closed_exports();
        Availability::Loaded(id)
    }

    /// Loads all that a module imports, directly or not, and tells whether that loaded anything.
    pub fn load_import_closure(&mut self, start: ModuleId) -> bool {
        let before = self.names.modules.len();
        let mut pending = vec![start];
        while let Some(module) = pending.pop() {
            if self.names.closed.insert(module) {
                let only_base = self.module(module).is_base;
                let imports = self.module(module).imports.clone();
                self.prepare(imports.iter().map(|import| import.module.text), only_base);
                for import in imports.iter() {
                    pending.extend(self.load(import.module.text, only_base));
                }
            }
        }
        self.names.modules.len() > before
    }

    /// A standard name, whatever the module at hand has in scope.
    pub fn builtin(&mut self, namespace: Namespace, name: &'static str) -> Result<DefId> {
        if let Some(&def) = self.names.builtins.get(&(namespace, name)) {
            return Ok(def);
        }
        let Some(def) = self.standard_name(namespace, name.into()) else {
            let (_, _, related) = self.why_unavailable(BUILTINS_MODULE.into(), true);
            let message = format!("the translator's `{BUILTINS_MODULE}` does not export `{name}`");
            let diagnostic = Diagnostic::error(Span::NONE, message).with_hint("this is a bug in hs-to-rust");
            return Err(Error::out_of_reach(diagnostic, related));
        };
        self.names.builtins.insert((namespace, name), def);
        Ok(def)
    }

    pub fn standard_name(&mut self, namespace: Namespace, name: Symbol) -> Option<DefId> {
        let module = self.load(BUILTINS_MODULE.into(), true)?;
        self.exported(module, namespace, name)
    }

    /// Whether a definition is the standard one of this name.
    pub fn is_builtin(&mut self, def: DefId, name: &'static str) -> bool {
        self.defs[def].name == name
            && self.module_of(def).is_base
            && self.builtin(self.defs[def].namespace(), name).is_ok_and(|builtin| builtin == def)
    }

    pub fn fixity(&self, def: DefId) -> ast::Fixity {
        let declared = self.module_of(def).fixities.get(&self.defs[def].name);
        declared.copied().unwrap_or(crate::resolve::DEFAULT_FIXITY)
    }
}

fn imports(syntax: &ast::Module) -> Rc<[Import<'_>]> {
    let written = syntax.imports.iter().map(|import| Import {
        module: import.module,
        qualifier: import.alias.unwrap_or(import.module).text,
        qualified: import.qualified,
        source: import.source,
        list: &import.list,
    });
    let prelude = ast::ModuleName { text: "Prelude".into(), span: syntax.name.span };
    let is_implicit = syntax.extensions.contains(Extension::ImplicitPrelude)
        && syntax.name.text != prelude.text
        && syntax.imports.iter().all(|import| import.module.text != prelude.text);
    let list = &ast::ImportList::All;
    let implicit = Import { module: prelude, qualifier: prelude.text, qualified: false, source: false, list };
    written.chain(is_implicit.then_some(implicit)).collect()
}
