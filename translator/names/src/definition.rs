//! Everything that has an identity: types, values, classes and instances.

use crate::{ModuleId, Namespace, head_name};
use hs_to_rust_ir::{EditId, TypeId};
use hs_to_rust_syntax::{Span, Symbol, ast};

/// GHC's limit.
pub const LARGEST_TUPLE: usize = 62;

/// The runtime has tuples up to this size. The typed program declares a larger one as a data type.
pub const LARGEST_RUNTIME_TUPLE: usize = 15;

/// Also the number of the definition's id in the typed program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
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
    /// The twin of a function with `HasCallStack`, which takes the stack as an argument.
    WithCallStack(DefId),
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

    pub fn is_derived(&self) -> bool {
        matches!(self.kind, DefKind::Deriving { .. } | DefKind::StandaloneDeriving(..))
    }

    pub fn instance_syntax(&self) -> Option<&'a ast::Instance> {
        match self.kind {
            DefKind::Instance(syntax) | DefKind::StandaloneDeriving(_, syntax) => Some(syntax),
            _ => None,
        }
    }

    pub fn written_class(&self) -> Option<ast::Name> {
        match self.kind {
            DefKind::Deriving { clause, .. } => head_name(&clause.class),
            _ => Some(self.instance_syntax()?.class),
        }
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
