//! The one table of definitions.

use crate::spelling::identifier;
use crate::{Def, DefId, DefKind, Error, LARGEST_RUNTIME_TUPLE, LARGEST_TUPLE, ModuleId, Names, Scope};
use hs_to_rust_ir::TypeId;
use hs_to_rust_problems::{Role, TypeProblem};
use hs_to_rust_syntax::{Span, Symbol, ast};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Table<'a> {
    all: Vec<Def<'a>>,
    pub members: FxHashMap<DefId, Vec<DefId>>,
    pub defaults: FxHashMap<DefId, DefId>,
    pub faults: FxHashMap<DefId, Error>,
}

impl<'a> Table<'a> {
    pub fn new() -> Self {
        let mut defs = Self::default();
        defs.add_builtin("->", DefKind::BuiltinType(TypeId::Function));
        defs.add_builtin("~", DefKind::Equality);
        defs.add_builtin_data("[]", TypeId::List, &["[]", ":"]);
        for size in 0..=LARGEST_TUPLE {
            let name = format!("({})", ",".repeat(size.saturating_sub(1)));
            defs.add_builtin_data(&name, TypeId::Tuple(size as u8), &[&name]);
        }
        defs
    }

    fn add_builtin(&mut self, name: &str, kind: DefKind<'a>) -> DefId {
        self.add(Def::new(ModuleId::BUILTIN, name.into(), Span::NONE, kind))
    }

    fn add_builtin_data(&mut self, name: &str, id: TypeId, constructors: &[&str]) {
        let ty = self.add_builtin(name, DefKind::BuiltinType(id));
        let kind = DefKind::Constructor { ty, declaration: None };
        let constructors = constructors.iter().map(|name| self.add_builtin(name, kind)).collect();
        self.members.insert(ty, constructors);
    }

    fn add(&mut self, def: Def<'a>) -> DefId {
        self.all.push(def);
        DefId(self.all.len() as u32 - 1)
    }
}

impl<'a> Names<'a> {
    #[inline]
    pub fn def(&self, id: DefId) -> Def<'a> {
        self.table.borrow().all[id.0 as usize]
    }

    #[inline]
    pub fn kind(&self, id: DefId) -> DefKind<'a> {
        self.table.borrow().all[id.0 as usize].kind
    }

    #[inline]
    pub fn name(&self, id: DefId) -> Symbol {
        self.table.borrow().all[id.0 as usize].name
    }

    /// Adds a definition that no module lists, and that no name refers to.
    pub fn add(&self, def: Def<'a>) -> DefId {
        self.table.borrow_mut().add(def)
    }

    /// Like [`Self::add`], and lists it among the definitions of its module.
    pub fn append(&self, def: Def<'a>) -> DefId {
        let id = self.add(def);
        self.module(def.module).contents_mut().definitions.push(id);
        id
    }

    pub(crate) fn update(&self, id: DefId, change: impl FnOnce(&mut Def<'a>)) {
        change(&mut self.table.borrow_mut().all[id.0 as usize]);
    }

    /// The constructors of a type, the methods of a class, or the variables of a pattern binding.
    pub fn members(&self, def: DefId) -> Vec<DefId> {
        self.table.borrow().members.get(&def).cloned().unwrap_or_default()
    }

    pub fn default_of(&self, method: DefId) -> Option<DefId> {
        self.table.borrow().defaults.get(&method).copied()
    }

    /// What was found wrong while indexing, to be raised if the definition is reached.
    pub fn fault(&self, def: DefId) -> Option<Error> {
        self.table.borrow().faults.get(&def).cloned()
    }

    /// Where the names in a definition's text are looked up.
    pub fn scope(&self, def: DefId) -> Scope {
        let Def { module, edit, .. } = self.def(def);
        Scope { module, edit, owner: Some(def) }
    }

    /// With the scope of its text, which may be that of another edit than the body's.
    pub fn written_signature(&self, def: DefId) -> Option<(&'a ast::Type, Scope)> {
        let (syntax, edit) = self.def(def).signature?;
        Some((syntax, Scope { edit, ..self.scope(def) }))
    }

    pub fn type_id(&self, def: DefId) -> TypeId {
        match self.kind(def) {
            DefKind::BuiltinType(id) if self.large_tuple_size(def).is_none() => id,
            _ => TypeId::Defined(def.0),
        }
    }

    /// The size of a tuple type that the runtime lacks.
    pub fn large_tuple_size(&self, def: DefId) -> Option<usize> {
        let DefKind::BuiltinType(TypeId::Tuple(size)) = self.kind(def) else { return None };
        Some(usize::from(size)).filter(|&size| size > LARGEST_RUNTIME_TUPLE)
    }

    /// The name by which an edit refers to a definition.
    pub fn qualified_name(&self, def: DefId) -> String {
        match self.kind(def) {
            DefKind::InstanceMethod { instance, method } => {
                format!("{}_{}", self.qualified_name(instance), identifier(&self.name(method)))
            }
            DefKind::Matcher { synonym: def }
            | DefKind::Original(def)
            | DefKind::WithCallStack(def)
            | DefKind::Entry(def) => self.qualified_name(def),
            DefKind::PatternBinding(..) if let Some(&first) = self.members(def).first() => {
                self.qualified_name(first)
            }
            _ => format!("{}.{}", self.module_of(def).name, self.name(def)),
        }
    }

    pub fn misuse(&self, def: DefId, expected: Role) -> Error {
        Error::new(self.def(def).span, TypeProblem::Misused { name: self.name(def), expected })
    }
}
