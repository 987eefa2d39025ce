//! Loads modules when they are first needed.

use crate::{Cache, DEFAULT_FIXITY, DefId, Error, Import, Module, ModuleId, Names, Namespace, Result};
use hs_to_rust_problems::{NameProblem, Unavailable, Unreadable};
use hs_to_rust_syntax::{Diagnostic, Extension, Parsed, Span, Symbol, ast};
use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use typed_arena::Arena;

/// The module of our `base` that exports every name that desugaring and deriving need.
const BUILTINS_MODULE: &str = "Base.Builtins";

/// Finds and parses modules. Each question is asked at most once.
pub trait Loader {
    /// With `only_base` the import stands in our `base`, which a user's module must not shadow.
    fn load(&mut self, module: &str, only_base: bool) -> Option<Loaded>;

    /// What an import in a module outside `base` means, with the package that it names, if any.
    fn target(&mut self, _importer: &str, module: ast::ModuleName, _package: Option<&str>) -> Target {
        Target::Module(module.text.to_string())
    }

    /// Says that [`Loader::load`] will be asked for these, so that they can be parsed at the same time.
    fn prepare(&mut self, _modules: &[&str], _only_base: bool) {}

    /// Whether a loaded module belongs to a package, rather than to the project itself.
    fn is_packaged(&self, _module: &str) -> bool {
        false
    }

    /// Whether a loaded module's package asks that `assert` check its condition.
    fn checks_assertions(&self, _module: &str) -> bool {
        false
    }

    /// Advice for a module that [`Loader::load`] does not find, such as the flag that adds its package.
    fn hint_for_missing(&self, _module: &str) -> Option<String> {
        None
    }
}

/// Two packages may each have a module of one name, so a loader may know a module by another name than its own.
#[derive(Clone, Debug)]
pub enum Target {
    /// By the name that [`Loader::load`] takes.
    Module(String),
    Base(String),
    /// With advice.
    Missing(String),
}

/// A module's syntax errors are reported only if something needs the module.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub parsed: Arc<Parsed>,
    /// The file for [`hs_to_rust_ir::Location`].
    pub path: String,
    pub is_base: bool,
}

/// Keeps the loaded modules in place, so that every layer can refer to their syntax.
#[derive(Default)]
pub struct Storage<'a> {
    files: Arena<Loaded>,
    modules: Arena<Module<'a>>,
}

#[derive(Clone)]
enum Availability {
    Loaded(ModuleId),
    Missing,
    Broken(Rc<[Diagnostic]>),
}

/// A name for [`Names::load`], with whether it is one of `base`; or else advice.
type Destination = std::result::Result<(Symbol, bool), Rc<str>>;

pub(crate) struct Modules<'a> {
    loader: RefCell<&'a mut dyn Loader>,
    storage: &'a Storage<'a>,
    all: RefCell<Vec<&'a Module<'a>>>,
    /// By name, and by whether our `base` asks.
    availability: Cache<(Symbol, bool), Availability>,
    /// By importer, module and package.
    destinations: Cache<(ModuleId, Symbol, Option<Symbol>), Destination>,
    /// Those whose imports are all loaded.
    closed: RefCell<FxHashSet<ModuleId>>,
    builtins: Cache<(Namespace, &'static str), DefId>,
}

impl<'a> Modules<'a> {
    pub fn new(loader: &'a mut dyn Loader, storage: &'a Storage<'a>) -> Self {
        Self {
            loader: RefCell::new(loader),
            storage,
            all: RefCell::new(vec![storage.modules.alloc(Module::builtin())]),
            availability: Cache::default(),
            destinations: Cache::default(),
            closed: RefCell::default(),
            builtins: Cache::default(),
        }
    }

    fn count(&self) -> usize {
        self.all.borrow().len()
    }
}

impl<'a> Names<'a> {
    #[inline]
    pub fn module(&self, id: ModuleId) -> &'a Module<'a> {
        self.modules.all.borrow()[id.0 as usize]
    }

    pub fn module_of(&self, def: DefId) -> &'a Module<'a> {
        self.module(self.def(def).module)
    }

    /// Those that are loaded by now, by their ids.
    pub fn loaded_modules(&self) -> Vec<&'a Module<'a>> {
        self.modules.all.borrow().clone()
    }

    pub fn is_packaged(&self, module: ModuleId) -> bool {
        self.modules.loader.borrow().is_packaged(&self.module(module).name)
    }

    pub fn checks_assertions(&self, module: ModuleId) -> bool {
        self.modules.loader.borrow().checks_assertions(&self.module(module).name)
    }

    pub fn enabled(&self, module: ModuleId, extension: Extension) -> bool {
        self.module(module).extensions.contains(extension)
    }

    /// The module of this name, unless it is missing or has syntax errors.
    pub fn load(&self, name: Symbol, only_base: bool) -> Option<ModuleId> {
        match self
            .modules
            .availability
            .get_or_insert_with((name, only_base), || self.read_module(name, only_base))
        {
            Availability::Loaded(id) => Some(id),
            Availability::Missing | Availability::Broken(_) => None,
        }
    }

    fn destination(&self, importer: ModuleId, import: &Import<'_>) -> Destination {
        let module = self.module(importer);
        if module.is_base {
            return Ok((import.module.text, true));
        }
        self.modules.destinations.get_or_insert_with((importer, import.module.text, import.package), || {
            let package = import.package.map(Symbol::as_str);
            match self.modules.loader.borrow_mut().target(&module.name, import.module, package) {
                Target::Module(name) => Ok((name.as_str().into(), false)),
                Target::Base(name) => Ok((name.as_str().into(), true)),
                Target::Missing(advice) => Err(advice.into()),
            }
        })
    }

    /// Like [`Self::load`], for the module that an import means.
    pub(crate) fn load_import(&self, importer: ModuleId, import: &Import<'_>) -> Option<ModuleId> {
        let (name, only_base) = self.destination(importer, import).ok()?;
        self.load(name, only_base)
    }

    pub(crate) fn why_not_imported(&self, importer: ModuleId, import: &Import<'_>) -> Unavailable {
        match self.destination(importer, import) {
            Ok((name, only_base)) => self.why_unavailable(name, only_base),
            Err(advice) => Unavailable {
                name: import.module.text,
                reason: Unreadable::Missing(Some(advice.to_string())),
            },
        }
    }

    /// The name of what an import means, as far as that is known without looking for it.
    pub fn imported_name(&self, importer: ModuleId, import: &Import<'_>) -> Symbol {
        let known = self.modules.destinations.get((importer, import.module.text, import.package));
        known.and_then(std::result::Result::ok).map_or(import.module.text, |(name, _)| name)
    }

    fn prepare_imports<'i>(&self, importer: ModuleId, imports: impl Iterator<Item = &'i Import<'i>>) {
        let wanted = Vec::from_iter(imports.filter_map(|import| self.destination(importer, import).ok()));
        for only_base in [false, true] {
            self.prepare(wanted.iter().filter(|it| it.1 == only_base).map(|it| it.0), only_base);
        }
    }

    /// Announces modules that are sure to be loaded.
    pub fn prepare(&self, names: impl Iterator<Item = Symbol>, only_base: bool) {
        let new = names.filter(|&name| !self.modules.availability.contains((name, only_base)));
        let new: Vec<_> = new.map(Symbol::as_str).collect();
        if new.len() > 1 {
            self.modules.loader.borrow_mut().prepare(&new, only_base);
        }
    }

    /// Outside `base`, the first search for an unqualified name opens each import that could bring in any.
    pub(crate) fn prepare_open_imports(&self, id: ModuleId) {
        let module = self.module(id);
        if !module.is_base && !module.is_searched.replace(true) {
            let open = module
                .imports
                .iter()
                .filter(|it| !it.qualified && !it.source && *it.list == ast::ImportList::All);
            self.prepare_imports(id, open);
        }
    }

    pub fn require_module(&self, name: ast::ModuleName) -> Result<ModuleId> {
        let error = || Error::new(name.span, NameProblem::Module(self.why_unavailable(name.text, false)));
        self.load(name.text, false).ok_or_else(error)
    }

    pub fn why_unavailable(&self, name: Symbol, only_base: bool) -> Unavailable {
        let reason = match self.modules.availability.get((name, only_base)) {
            Some(Availability::Broken(errors)) => Unreadable::Broken(errors.to_vec()),
            _ => Unreadable::Missing(self.modules.loader.borrow().hint_for_missing(&name)),
        };
        Unavailable { name, reason }
    }

    fn read_module(&self, name: Symbol, only_base: bool) -> Availability {
        let known_base = match self.modules.availability.get((name, !only_base)) {
            Some(Availability::Loaded(id)) if self.module(id).is_base => Some(id),
            _ => None,
        };
        if let Some(id) = known_base.filter(|_| only_base) {
            return Availability::Loaded(id);
        }
        let Some(loaded) = self.modules.loader.borrow_mut().load(&name, only_base) else {
            return Availability::Missing;
        };
        if let Some(id) = known_base.filter(|_| loaded.is_base) {
            return Availability::Loaded(id);
        }
        let errors: Vec<_> = loaded.parsed.diagnostics.iter().filter(|it| it.is_error()).cloned().collect();
        if !errors.is_empty() {
            return Availability::Broken(errors.into());
        }
        let (storage, id) = (self.modules.storage, ModuleId(self.modules.count() as u32));
        let loaded = &*storage.files.alloc(loaded);
        let module = &*storage.modules.alloc(Module::new(name, loaded));
        self.modules.all.borrow_mut().push(module);
        self.index(id, &loaded.parsed.module.decls, None);
        module.finish_indexing();
        Availability::Loaded(id)
    }

    /// Loads all that a module imports, directly or not, and tells whether that loaded anything.
    pub fn load_import_closure(&self, start: ModuleId) -> bool {
        let before = self.modules.count();
        let mut pending = vec![start];
        while let Some(module) = pending.pop() {
            if self.modules.closed.borrow_mut().insert(module) {
                let imports = &self.module(module).imports;
                self.prepare_imports(module, imports.iter());
                for import in imports {
                    pending.extend(self.load_import(module, import));
                }
            }
        }
        self.modules.count() > before
    }

    /// A module, and all that it imports, directly or not.
    pub fn import_closure(&self, start: ModuleId) -> FxHashSet<ModuleId> {
        let (mut found, mut pending) = (FxHashSet::default(), vec![start]);
        while let Some(module) = pending.pop() {
            if found.insert(module) {
                pending.extend(
                    self.module(module).imports.iter().filter_map(|import| self.load_import(module, import)),
                );
            }
        }
        found
    }

    /// A standard name, whatever the module at hand has in scope.
    pub fn builtin(&self, namespace: Namespace, name: &'static str) -> Result<DefId> {
        if let Some(def) = self.modules.builtins.get((namespace, name)) {
            return Ok(def);
        }
        let Some(def) = self.standard_name(namespace, name.into()) else {
            let module = self.why_unavailable(BUILTINS_MODULE.into(), true);
            return Err(Error::new(Span::NONE, NameProblem::MissingBuiltin { name, module }));
        };
        self.modules.builtins.insert((namespace, name), def);
        Ok(def)
    }

    pub fn standard_name(&self, namespace: Namespace, name: Symbol) -> Option<DefId> {
        let module = self.load(BUILTINS_MODULE.into(), true)?;
        self.exported(module, namespace, name)
    }

    /// Whether a definition is the standard one of this name.
    pub fn is_builtin(&self, def: DefId, name: &'static str) -> bool {
        self.name(def) == name
            && self.module_of(def).is_base
            && self.builtin(self.def(def).namespace(), name).is_ok_and(|builtin| builtin == def)
    }

    pub fn fixity(&self, def: DefId) -> ast::Fixity {
        self.module_of(def).fixity(self.name(def)).unwrap_or(DEFAULT_FIXITY)
    }
}
