//! One table of everything that has an identity: types, values, classes and instances.

use super::{ModuleId, Namespace, Scope};
use crate::error::Error;
use hs_to_rust_ir::{EditId, TypeId};
use hs_to_rust_syntax::{Span, Symbol, ast};
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

pub const LARGEST_TUPLE: usize = 15;

/// Also the number of the definition's id in the typed program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DefId(pub u32);

impl DefId {
    pub const FUNCTION: DefId = DefId(0);
    pub const EQUALITY: DefId = DefId(1);
    pub const LIST: DefId = DefId(2);
    pub const NIL: DefId = DefId(3);
    pub const CONS: DefId = DefId(4);

    pub fn tuple_type(size: usize) -> DefId {
        DefId(5 + 2 * size as u32)
    }

    pub fn tuple(size: usize) -> DefId {
        DefId(6 + 2 * size as u32)
    }

    /// The matcher of a pattern synonym, which follows it in the table.
    pub fn matcher(self) -> DefId {
        DefId(self.0 + 1)
    }
}

#[derive(Clone, Copy)]
pub struct Def<'a> {
    pub module: ModuleId,
    pub name: Symbol,
    pub span: Span,
    pub doc: Option<&'a str>,
    /// The type or class whose `(..)` covers it.
    pub parent: Option<Symbol>,
    pub kind: DefKind<'a>,
    /// The edit whose text it is.
    pub edit: Option<EditId>,
    /// With the edit whose text the signature is.
    pub signature: Option<(&'a ast::Type, Option<EditId>)>,
}

#[derive(Clone, Copy)]
pub enum DefKind<'a> {
    BuiltinType(TypeId),
    Equality,
    Data(&'a ast::Data),
    /// With the arguments of the family.
    DataInstance(&'a [ast::Type], &'a ast::Data),
    Synonym(&'a ast::Head, &'a ast::Type),
    Family(&'a ast::Family),
    /// A type that an edit adds as an axiom, with its number of parameters.
    AxiomType(usize),
    Class(&'a ast::Class),

    Function(&'a ast::Function),
    Foreign(&'a ast::ForeignImport),
    /// A signature with no binding, or a value that an edit adds as an axiom.
    Signature,
    /// The tuple of the variables that a top-level pattern binds.
    PatternBinding(&'a ast::Pat, &'a ast::Rhs),
    PatternVariable {
        binding: DefId,
    },
    /// Built-in constructors have no declaration.
    Constructor {
        ty: DefId,
        declaration: Option<&'a ast::Constructor>,
    },
    /// The field of a data type or of a pattern synonym.
    Selector {
        owner: DefId,
    },
    Method {
        class: DefId,
    },
    /// As a value, it is the builder.
    PatternSynonym(&'a ast::PatternSynonym),
    Matcher {
        synonym: DefId,
    },

    Instance(&'a ast::Instance),
    StandaloneDeriving(Option<&'a ast::Strategy>, &'a ast::Instance),
    Deriving {
        ty: DefId,
        clause: &'a ast::Deriving,
    },
    /// The `Typeable` instance of a type constructor applied to so many arguments.
    Typeable {
        class: DefId,
        ty: DefId,
        arity: usize,
    },
    /// The instance of `Typeable`, `KnownNat` or `KnownSymbol` for a literal or a promoted constructor.
    Reflection {
        class: DefId,
        text: Symbol,
        arity: usize,
    },
    /// The instance of `HasField` for a selector.
    FieldAccess {
        class: DefId,
        selector: DefId,
    },
    /// An instance for one type, at which the proof by a more general instance would be cyclic.
    Knot {
        general: DefId,
    },
    InstanceMethod {
        instance: DefId,
        method: DefId,
    },
    DefaultMethod {
        method: DefId,
        function: &'a ast::Function,
    },
    /// A default with a signature of its own. It is an ordinary function, which instances call.
    GenericDefault {
        method: DefId,
        function: &'a ast::Function,
    },

    /// The translation of a value that is bound to Rust `with original`.
    Original(DefId),
    /// Runs this `main`.
    Entry(DefId),
    Unsupported(&'a ast::Unsupported),
}

impl<'a> Def<'a> {
    pub fn new(module: ModuleId, name: Symbol, span: Span, kind: DefKind<'a>) -> Self {
        Self { module, name, span, doc: None, parent: None, kind, edit: None, signature: None }
    }

    pub fn namespace(&self) -> Namespace {
        if self.is_type() || matches!(self.kind, DefKind::Class(_)) {
            Namespace::Type
        } else {
            Namespace::Value
        }
    }

    pub fn is_type(&self) -> bool {
        use DefKind::*;
        matches!(
            self.kind,
            BuiltinType(_) | Data(_) | DataInstance(..) | Synonym(..) | Family(_) | AxiomType(_)
        )
    }

    pub fn is_instance(&self) -> bool {
        use DefKind::*;
        matches!(
            self.kind,
            Instance(_)
                | StandaloneDeriving(..)
                | Deriving { .. }
                | Typeable { .. }
                | Reflection { .. }
                | FieldAccess { .. }
                | Knot { .. }
        )
    }

    pub fn is_constructor_like(&self) -> bool {
        matches!(self.kind, DefKind::Constructor { .. } | DefKind::PatternSynonym(_))
    }

    pub fn data(&self) -> Option<&'a ast::Data> {
        match self.kind {
            DefKind::Data(data) | DefKind::DataInstance(_, data) => Some(data),
            _ => None,
        }
    }

    pub fn is_newtype(&self) -> bool {
        self.data().is_some_and(|data| data.is_newtype)
    }
}

pub struct Definitions<'a> {
    all: Vec<Def<'a>>,
    /// The constructors of a type, the methods of a class, or the variables of a pattern binding.
    pub members: FxHashMap<DefId, Vec<DefId>>,
    /// The default of each method that has one.
    pub defaults: FxHashMap<DefId, DefId>,
    /// Faults found while indexing, to be raised if the definition is reached.
    pub faults: FxHashMap<DefId, Error>,
}

impl<'a> Definitions<'a> {
    pub fn new() -> Self {
        let mut defs = Self {
            all: Vec::new(),
            members: FxHashMap::default(),
            defaults: FxHashMap::default(),
            faults: FxHashMap::default(),
        };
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

    pub fn add(&mut self, def: Def<'a>) -> DefId {
        self.all.push(def);
        DefId(self.all.len() as u32 - 1)
    }

    pub fn members(&self, def: DefId) -> Vec<DefId> {
        self.members.get(&def).cloned().unwrap_or_default()
    }

    /// Where the names in a definition's text are looked up.
    pub fn scope(&self, def: DefId) -> Scope {
        Scope { module: self[def].module, edit: self[def].edit, owner: def }
    }

    /// The names of the fields of a constructor or pattern synonym, one entry for each argument.
    pub fn field_names(&self, def: DefId) -> Vec<Option<Symbol>> {
        match self[def].kind {
            DefKind::Constructor { declaration: Some(declaration), .. } => {
                declaration.fields.iter().map(|field| field.name.map(|name| name.text)).collect()
            }
            DefKind::PatternSynonym(synonym) => {
                let named = synonym.style == ast::ConstructorStyle::Record;
                synonym.parameters.iter().map(|name| named.then_some(name.text)).collect()
            }
            DefKind::Constructor { ty, .. } => match self[ty].kind {
                DefKind::BuiltinType(TypeId::Tuple(size)) => vec![None; size.into()],
                _ => vec![None; if def == DefId::CONS { 2 } else { 0 }],
            },
            _ => Vec::new(),
        }
    }
}

impl<'a> Index<DefId> for Definitions<'a> {
    type Output = Def<'a>;

    fn index(&self, id: DefId) -> &Def<'a> {
        &self.all[id.0 as usize]
    }
}

impl IndexMut<DefId> for Definitions<'_> {
    fn index_mut(&mut self, id: DefId) -> &mut Self::Output {
        &mut self.all[id.0 as usize]
    }
}
