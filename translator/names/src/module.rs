//! One loaded module.

use crate::exports::ExportIndex;
use crate::{DefId, Loaded, Namespace};
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Extension, Extensions, Symbol, ast};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell, RefMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModuleId(pub u32);

impl ModuleId {
    /// Holds lists, tuples and the function arrow.
    pub const BUILTIN: ModuleId = ModuleId(0);
}

/// Where a piece of text stands, which decides what its names mean and which edits apply to it.
#[derive(Clone, Copy, Debug)]
pub struct Scope {
    pub module: ModuleId,
    /// The text is this edit's.
    pub edit: Option<EditId>,
    /// The definition that the text is part of, if there is one.
    pub owner: Option<DefId>,
}

impl Scope {
    /// For the text of a module that is outside its definitions.
    pub fn of_module(module: ModuleId) -> Self {
        Self { module, edit: None, owner: None }
    }
}

#[derive(Default)]
pub struct Module<'a> {
    /// No other module outside `base` has it.
    pub name: Symbol,
    /// The name in its header, which a module of another package may have too.
    pub written_name: Symbol,
    pub path: String,
    pub is_base: bool,
    pub doc: Option<&'a str>,
    pub exports: Option<&'a [ast::Export]>,
    pub imports: Vec<Import<'a>>,
    pub(crate) extensions: Extensions,
    pub(crate) export_index: ExportIndex<'a>,
    /// Of other modules' names, it exports only those that its export list spells out.
    pub(crate) has_closed_exports: Cell<bool>,
    /// An unqualified name has been looked up in it.
    pub(crate) is_searched: Cell<bool>,
    contents: RefCell<Contents<'a>>,
}

/// What a module declares. Edits may add to it.
#[derive(Default)]
pub(crate) struct Contents<'a> {
    pub locals: FxHashMap<(Namespace, Symbol), DefId>,
    pub definitions: Vec<DefId>,
    pub fixities: FxHashMap<Symbol, ast::Fixity>,
    pub default_types: Option<&'a [ast::Type]>,
    pub roles: FxHashMap<Symbol, &'a [ast::Type]>,
}

#[derive(Clone, Copy)]
pub struct Import<'a> {
    pub module: ast::ModuleName,
    pub package: Option<Symbol>,
    pub qualifier: Symbol,
    pub qualified: bool,
    pub source: bool,
    pub list: &'a ast::ImportList,
}

impl<'a> Module<'a> {
    pub(crate) fn builtin() -> Self {
        let fixity = |associativity, precedence| ast::Fixity { associativity, precedence };
        let name = "GHC.Types".into();
        let module = Module { name, written_name: name, is_base: true, ..Module::default() };
        module.contents_mut().fixities.extend([
            (":".into(), fixity(ast::Associativity::Right, 5)),
            ("~".into(), fixity(ast::Associativity::None, 4)),
        ]);
        module
    }

    /// Its declarations are yet to be indexed.
    pub(crate) fn new(name: Symbol, loaded: &'a Loaded) -> Self {
        let syntax = &loaded.parsed.module;
        Module {
            name,
            written_name: syntax.name.text,
            path: loaded.path.clone(),
            is_base: loaded.is_base,
            doc: syntax.doc.as_deref(),
            extensions: syntax.extensions,
            exports: syntax.exports.as_deref(),
            export_index: ExportIndex::new(syntax.exports.as_deref().unwrap_or_default()),
            imports: imports(syntax),
            ..Module::default()
        }
    }

    /// Whether a qualifier stands for the module itself.
    pub fn is_called(&self, qualifier: Symbol) -> bool {
        qualifier == self.name || qualifier == self.written_name
    }

    /// What the module itself defines by this name.
    pub fn local(&self, namespace: Namespace, name: Symbol) -> Option<DefId> {
        self.contents.borrow().locals.get(&(namespace, name)).copied()
    }

    /// In the order of the source.
    pub fn definitions(&self) -> Vec<DefId> {
        self.contents.borrow().definitions.clone()
    }

    /// Those of its `default` declaration.
    pub fn default_types(&self) -> Option<&'a [ast::Type]> {
        self.contents.borrow().default_types
    }

    /// The role that an annotation gives a parameter of one of its types.
    pub fn role(&self, ty: Symbol, index: usize) -> Option<Symbol> {
        match self.contents.borrow().roles.get(&ty)?.get(index)?.kind {
            ast::TypeKind::Var(role) => Some(role.text),
            _ => None,
        }
    }

    pub(crate) fn fixity(&self, name: Symbol) -> Option<ast::Fixity> {
        self.contents.borrow().fixities.get(&name).copied()
    }

    pub(crate) fn local_names(&self, namespace: Namespace) -> Vec<Symbol> {
        self.contents.borrow().locals.keys().filter(|key| key.0 == namespace).map(|key| key.1).collect()
    }

    pub(crate) fn contents_mut(&self) -> RefMut<'_, Contents<'a>> {
        self.contents.borrow_mut()
    }

    pub(crate) fn finish_indexing(&self) {
        let is_imported = |name: &Symbol| self.imports.iter().any(|import| import.qualifier == *name);
        let is_local =
            |name: &ast::Name| name.qualifier.is_none() && self.local(Namespace::Type, name.text).is_some();
        let index = &self.export_index;
        self.has_closed_exports
            .set(!index.modules.iter().any(is_imported) && index.parents.iter().all(is_local));
    }
}

fn imports(syntax: &ast::Module) -> Vec<Import<'_>> {
    let written = syntax.imports.iter().map(|import| Import {
        module: import.module,
        package: import.package.as_deref().map(Symbol::from),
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
    let implicit = Import {
        module: prelude,
        package: None,
        qualifier: prelude.text,
        qualified: false,
        source: false,
        list,
    };
    written.chain(is_implicit.then_some(implicit)).collect()
}
