//! What a name means in a module.
//!
//! No export list is ever computed whole. One name at a time is followed through imports and exports, as a
//! search in the graph of modules, so cycles need no boot files and most imports are never opened.

use crate::{Cache, DefId, DefKind, Error, Import, LARGEST_TUPLE, ModuleId, Names, Namespace, Result};
use hs_to_rust_problems::{NameProblem, ScopeAdvice, Unsupported, nearest};
use hs_to_rust_syntax::ast::{self, Entity, ImportList};
use hs_to_rust_syntax::{Span, Symbol};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(crate) struct Lookups {
    exports: Cache<(ModuleId, Namespace, Symbol), Export>,
    meanings: Cache<(ModuleId, Namespace, Option<Symbol>, Symbol), DefId>,
    /// The imported types and classes that modules export with `(..)`.
    exported_parents: Cache<(ModuleId, Option<Symbol>, Symbol), Option<DefId>>,
}

impl Lookups {
    /// Call it after an edit adds names to a module.
    pub fn forget(&self) {
        self.exports.clear();
        self.meanings.clear();
    }
}

#[derive(Clone, Copy)]
struct Found {
    def: DefId,
    /// It may differ from the definition's own: an export list can bundle a pattern synonym with a type.
    parent: Option<Symbol>,
}

/// An import that might have supplied a name, but whose module is missing or broken.
#[derive(Clone, Copy)]
struct Unavailable {
    importer: ModuleId,
    /// Where the import names the module.
    span: Span,
    /// The import list names it.
    is_certain: bool,
    /// How many re-exports or `T(..)` items stand in between. The nearest is the likeliest.
    distance: usize,
}

#[derive(Clone, Copy)]
enum Export {
    Found(Found),
    Absent(Option<Unavailable>),
}

struct Search {
    namespace: Namespace,
    text: Symbol,
    open: Vec<ModuleId>,
    /// Modules that lack the name only if those that are still open lack it too.
    doubtful: FxHashSet<ModuleId>,
    met_cycle: bool,
    unavailable: Option<Unavailable>,
}

impl Search {
    fn new(namespace: Namespace, text: Symbol) -> Self {
        let doubtful = FxHashSet::default();
        Self { namespace, text, open: Vec::new(), doubtful, met_cycle: false, unavailable: None }
    }

    fn blame(&mut self, unavailable: Option<Unavailable>) {
        let rank = |it: Option<Unavailable>| it.map(|it| (it.is_certain, std::cmp::Reverse(it.distance)));
        if rank(unavailable) > rank(self.unavailable) {
            self.unavailable = unavailable;
        }
    }

    /// Whether an item of a list names it outright.
    fn is_named(&self, entity: &Entity) -> bool {
        match (entity, self.namespace) {
            (Entity::Value(name) | Entity::Pattern(name), Namespace::Value) => name.text == self.text,
            (Entity::Type { name, .. }, Namespace::Type) if name.text == self.text => true,
            (Entity::Value(name), Namespace::Type) => name.text == self.text && name.is_operator(),
            (Entity::Type { members, .. }, _) => members.iter().any(|member| member.text == self.text),
            (Entity::Pattern(_), Namespace::Type) => false,
        }
    }
}

fn has_all_members(entity: &Entity) -> Option<ast::Name> {
    match entity {
        Entity::Type { name, all_members: true, .. } => Some(*name),
        _ => None,
    }
}

impl<'a> Names<'a> {
    pub fn find(&self, module: ModuleId, namespace: Namespace, name: ast::Name) -> Option<DefId> {
        if let Some(standard) = name.as_standard() {
            return self.standard_name(namespace, standard);
        }
        let key = (module, namespace, name.qualifier, name.text);
        if let Some(def) = self.lookups.meanings.get(key) {
            return Some(def);
        }
        let def = match special_name(namespace, &name.text) {
            Some(def) => def,
            None => match self.meanings(module, name.qualifier, &mut Search::new(namespace, name.text))[..] {
                [found] => found.def,
                _ => return None,
            },
        };
        self.lookups.meanings.insert(key, def);
        Some(def)
    }

    /// Like [`Self::find`], and explains a failure.
    pub fn resolve(&self, module: ModuleId, namespace: Namespace, name: ast::Name) -> Result<DefId> {
        if let Some(def) = self.find(module, namespace, name) {
            return Ok(def);
        }
        if name.text.starts_with("(,") {
            return Err(Error::new(name.span, Unsupported::TupleBeyond(LARGEST_TUPLE)));
        }
        let mut search = Search::new(namespace, name.text);
        let problem = match (&self.meanings(module, name.qualifier, &mut search)[..], search.unavailable) {
            ([first, second, ..], _) => {
                let (first, second) = (self.qualified_name(first.def), self.qualified_name(second.def));
                NameProblem::Ambiguous { name, first, second }
            }
            (_, Some(Unavailable { importer, span, is_certain, .. }))
                if let Some(import) =
                    self.module(importer).imports.iter().find(|it| it.module.span == span) =>
            {
                let is_rival = |other: &&Import<'_>| {
                    !is_certain
                        && other.module.text != import.module.text
                        && admits(other, name.qualifier)
                        && !matches!(other.list, ImportList::Only(_))
                        && self.load_import(module, other).is_none()
                };
                let rivals =
                    self.module(module).imports.iter().filter(is_rival).map(|it| it.module).collect();
                let module = self.why_not_imported(importer, import);
                NameProblem::FromModule { name, module, import: span, is_certain, rivals }
            }
            _ => {
                let advice = self.scope_advice(module, namespace, name);
                NameProblem::NotInScope { name, is_type: namespace == Namespace::Type, advice }
            }
        };
        Err(Error::new(name.span, problem))
    }

    fn scope_advice(&self, module: ModuleId, namespace: Namespace, name: ast::Name) -> ScopeAdvice {
        if let Some(qualifier) = name.qualifier
            && !self.module(module).is_called(qualifier)
            && self.module(module).imports.iter().all(|import| import.qualifier != qualifier)
        {
            return ScopeAdvice::NoImport(qualifier);
        }
        let known = self.loaded_modules().into_iter().flat_map(|module| module.local_names(namespace));
        let mut candidates: Vec<_> = known.map(Symbol::as_str).collect();
        while let Some(near) = nearest(&name.text, candidates.iter().copied()) {
            let near_name = ast::Name { text: near.into(), ..name };
            if self.find(module, namespace, near_name).is_some() {
                return ScopeAdvice::Near(near_name.to_string());
            }
            candidates.retain(|&candidate| candidate != near);
        }
        for import in &self.module(module).imports {
            let imported = self.load_import(module, import);
            if imported.and_then(|imported| self.exported(imported, namespace, name.text)).is_some() {
                return ScopeAdvice::NotImported(import.module.text);
            }
        }
        let is_of_base = |import: &Import<'a>| {
            let is_listed = |entity| Search::new(namespace, name.text).is_named(entity);
            import.module.text != "Prelude"
                && admits(import, name.qualifier)
                && !matches!(import.list, ImportList::Only(entities) if !entities.iter().any(is_listed))
                && self.load_import(module, import).is_some_and(|it| self.module(it).is_base)
        };
        if self.module(module).imports.iter().any(is_of_base) {
            ScopeAdvice::MaybeInBase
        } else {
            ScopeAdvice::None
        }
    }

    pub fn exported(&self, module: ModuleId, namespace: Namespace, text: Symbol) -> Option<DefId> {
        self.search_exports(module, &mut Search::new(namespace, text)).map(|found| found.def)
    }

    /// All that a name could mean.
    fn meanings(&self, module: ModuleId, qualifier: Option<Symbol>, search: &mut Search) -> Vec<Found> {
        let mut meanings: Vec<_> = self.search_locals(module, qualifier, search).into_iter().collect();
        if qualifier.is_none() {
            self.prepare_open_imports(module);
        }
        let is_base = self.module(module).is_base;
        let imports = &self.module(module).imports;
        // A boot file would have offered only some of its module's names, so those imports come last.
        for source in [false, true] {
            if source && !meanings.is_empty() {
                break;
            }
            for import in imports.iter().filter(|import| import.source == source && admits(import, qualifier))
            {
                if is_base && !meanings.is_empty() {
                    break;
                }
                let found = self.search_import(module, import, search);
                meanings.extend(found.filter(|found| meanings.iter().all(|known| known.def != found.def)));
            }
        }
        meanings
    }

    fn search_locals(&self, module: ModuleId, qualifier: Option<Symbol>, search: &Search) -> Option<Found> {
        let module = self.module(module);
        let def = module.local(search.namespace, search.text)?;
        qualifier.is_none_or(|it| module.is_called(it)).then_some(Found { def, parent: self.def(def).parent })
    }

    fn search_scope(
        &self,
        module: ModuleId,
        qualifier: Option<Symbol>,
        search: &mut Search,
    ) -> Option<Found> {
        self.search_locals(module, qualifier, search).or_else(|| {
            let imports = &self.module(module).imports;
            let mut imports = imports.iter().filter(|import| admits(import, qualifier));
            imports.find_map(|import| self.search_import(module, import, search))
        })
    }

    fn search_import(&self, importer: ModuleId, import: &Import<'a>, search: &mut Search) -> Option<Found> {
        let (entities, is_hiding) = match import.list {
            ImportList::All => (&[][..], true),
            ImportList::Only(entities) => (&entities[..], false),
            ImportList::Hiding(entities) => (&entities[..], true),
        };
        let hides_constructor = |entity: &Entity| {
            matches!(entity, Entity::Type { name, all_members: false, members }
                if is_hiding && members.is_empty() && name.text == search.text)
        };
        let is_named = entities.iter().any(|entity| search.is_named(entity) || hides_constructor(entity));
        let may_be_member = entities.iter().any(|entity| has_all_members(entity).is_some());
        if if is_hiding { is_named } else { !is_named && !may_be_member } {
            return None;
        }
        let Some(module) = self.load_import(importer, import) else {
            search.blame(Some(Unavailable {
                importer,
                span: import.module.span,
                is_certain: is_named,
                distance: usize::from(!is_hiding && !is_named),
            }));
            return None;
        };
        let found = self.search_exports(module, search)?;
        let is_member =
            entities.iter().filter_map(has_all_members).any(|name| self.is_covered(module, name, found));
        (is_hiding != (is_named || is_member)).then_some(found)
    }

    /// Whether `parent(..)` in an import takes in something that the module exports. After an associated
    /// type, the dots stand for its class and all that is in it.
    fn is_covered(&self, module: ModuleId, parent: ast::Name, found: Found) -> bool {
        if found.parent == Some(parent.text) {
            return true;
        }
        let class = match self.kind(found.def) {
            DefKind::Method { class } => class,
            DefKind::Class(_) => found.def,
            _ => return false,
        };
        let family = self.module_of(class).local(Namespace::Type, parent.text);
        family.is_some_and(|family| self.def(family).parent == Some(self.name(class)))
            && self.exported(module, Namespace::Type, parent.text) == family
    }

    fn search_exports(&self, module: ModuleId, search: &mut Search) -> Option<Found> {
        if self.module(module).has_closed_exports.get()
            && self.module(module).export_index.spelling(search.text).is_empty()
            && self.search_locals(module, None, search).is_none()
        {
            return None;
        }
        let key = (module, search.namespace, search.text);
        match self.lookups.exports.get(key) {
            Some(Export::Found(found)) => return Some(found),
            Some(Export::Absent(unavailable)) => {
                search.blame(unavailable);
                return None;
            }
            None if search.open.contains(&module) || search.doubtful.contains(&module) => {
                search.met_cycle = true;
                return None;
            }
            None => {}
        }
        let (met_cycle, unavailable) = (std::mem::take(&mut search.met_cycle), search.unavailable.take());
        search.open.push(module);
        let found = self.search_export_list(module, search);
        search.unavailable = search.unavailable.map(|it| Unavailable { distance: it.distance + 2, ..it });
        search.open.pop();
        if let Some(found) = found {
            self.lookups.exports.insert(key, Export::Found(found));
        } else if search.met_cycle && !search.open.is_empty() {
            search.doubtful.insert(module);
        } else {
            self.lookups.exports.insert(key, Export::Absent(search.unavailable));
        }
        if found.is_some() || search.open.is_empty() {
            search.doubtful.clear();
        }
        search.met_cycle |= met_cycle;
        let inner = std::mem::replace(&mut search.unavailable, unavailable);
        search.blame(inner);
        found
    }

    fn search_export_list(&self, module: ModuleId, search: &mut Search) -> Option<Found> {
        if self.module(module).exports.is_none() {
            return self.search_locals(module, None, search);
        }
        let exports = &self.module(module).export_index;
        for &entity in exports.spelling(search.text) {
            if !search.is_named(entity) {
                continue;
            }
            let (Entity::Value(name) | Entity::Pattern(name) | Entity::Type { name, .. }) = entity;
            let member = match entity {
                Entity::Type { members, .. } => members.iter().find(|it| it.text == search.text),
                _ => None,
            };
            let found =
                match member.filter(|_| name.text != search.text || search.namespace == Namespace::Value) {
                    // So `base` exports a pattern synonym in place of its own constructor of that name.
                    Some(ast::Name { qualifier: Some(qualifier), .. }) if self.module(module).is_base => self
                        .search_scope(module, Some(*qualifier), search)
                        .map(|found| Found { parent: Some(name.text), ..found }),
                    Some(_) => self.search_member(module, *name, true, search),
                    None => self.search_scope(module, name.qualifier, search),
                };
            if found.is_some() {
                return found;
            }
        }
        for &parent in &exports.parents {
            if let Some(found) = self.search_member(module, parent, false, search) {
                return Some(found);
            }
        }
        exports.modules.iter().find_map(|&name| self.search_module_export(module, name, search))
    }

    /// A member of an exported type or class, which may be in scope under any qualifier.
    fn search_member(
        &self,
        module: ModuleId,
        parent: ast::Name,
        is_named: bool,
        search: &mut Search,
    ) -> Option<Found> {
        let is_child = |found: &Found| found.parent == Some(parent.text);
        if let Some(found) = self.search_locals(module, None, search).filter(is_child) {
            return Some(found);
        }
        let is_local = self.module(module).local(Namespace::Type, parent.text).is_some();
        let is_imported = !is_local || parent.qualifier.is_some_and(|it| !self.module(module).is_called(it));
        if is_imported && (is_named || self.may_have_member(module, parent, search)) {
            for import in &self.module(module).imports {
                if let Some(found) = self.search_import(module, import, search).filter(is_child) {
                    return Some(found);
                }
            }
        }
        if !is_named || search.namespace == Namespace::Type {
            return None;
        }
        self.search_scope(module, None, search).map(|found| Found { parent: Some(parent.text), ..found })
    }

    /// Rules out most names by a look at where the type or class is defined.
    fn may_have_member(&self, module: ModuleId, parent: ast::Name, search: &Search) -> bool {
        let key = (module, parent.qualifier, parent.text);
        let parents = &self.lookups.exported_parents;
        let def = parents.get_or_insert_with(key, || {
            // While it is being looked up, nothing is ruled out.
            parents.insert(key, None);
            self.find(module, Namespace::Type, parent)
        });
        let Some(def) = def else { return true };
        let may_be_synonym =
            search.namespace == Namespace::Value && ast::Name::new(search.text, parent.span).is_constructor();
        may_be_synonym
            || matches!(self.kind(def), DefKind::Family(_))
            || self
                .search_locals(self.def(def).module, None, search)
                .is_some_and(|found| found.parent == Some(parent.text))
    }

    /// `module M` exports what is in scope both as `x` and as `M.x`.
    fn search_module_export(&self, module: ModuleId, name: Symbol, search: &mut Search) -> Option<Found> {
        if let Some(found) = self.search_locals(module, Some(name), search) {
            return Some(found);
        }
        let imports = &self.module(module).imports;
        imports.iter().filter(|import| import.qualifier == name).find_map(|import| {
            let found = self.search_import(module, import, search)?;
            let is_unqualified = !import.qualified
                || self.search_scope(module, None, search).is_some_and(|other| other.def == found.def);
            is_unqualified.then_some(found)
        })
    }
}

fn admits(import: &Import<'_>, qualifier: Option<Symbol>) -> bool {
    qualifier.map_or(!import.qualified, |qualifier| qualifier == import.qualifier)
}

/// The names that are syntax, and in scope everywhere.
pub fn special_name(namespace: Namespace, text: &str) -> Option<DefId> {
    let tuple_size = match text {
        "()" => Some(0),
        _ => text.starts_with("(,").then(|| text.len() - 1).filter(|&size| size <= LARGEST_TUPLE),
    };
    match (namespace, text) {
        (Namespace::Type, "->") => Some(DefId::FUNCTION),
        (Namespace::Type, "~" | "~~") => Some(DefId::EQUALITY),
        (Namespace::Type, "[]") => Some(DefId::LIST),
        (Namespace::Type, _) => tuple_size.map(DefId::tuple_type),
        (Namespace::Value, "[]") => Some(DefId::NIL),
        (Namespace::Value, ":") => Some(DefId::CONS),
        (Namespace::Value, _) => tuple_size.map(DefId::tuple),
    }
}
