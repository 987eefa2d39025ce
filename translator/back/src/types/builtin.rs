//! The definitions of our `base` that the back end treats specially. Only this file knows their spelling.
//!
//! A program holds only what its roots reach, so here a missing one is no fault. A test looks each up in
//! `base` itself.

use std::collections::BTreeMap;

use hs_to_rust_ir::{
    Body, Constructor, ConstructorId, Field, Global, GlobalId, Method, MethodId, Origin, PRIMITIVE_MODULE,
    Program, RUNTIME_MODULE, Type, TypeBody, TypeDef, TypeId,
};
use rustc_hash::FxHashMap;

use super::{add_type, builtin_params};

/// Defines an enum without fields, with a table of its values and their spellings.
macro_rules! spelled {
    ($(#[$doc:meta])* $name:ident: $spelling:ty { $($variant:ident = $text:expr,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name {
            $($variant,)*
        }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$variant,)*];

            pub fn spelling(self) -> $spelling {
                match self {
                    $($name::$variant => $text,)*
                }
            }
        }
    };
}

spelled! {
    /// A type of [`PRIMITIVE_MODULE`]. The runtime has it under the same name.
    BuiltinType: &'static str {
        Int = "Int",
        Word = "Word",
        Double = "Double",
        Float = "Float",
        Integer = "Integer",
        Char = "Char",
        Bool = "Bool",
        Outcome = "Outcome",
    }
}

spelled! {
    /// A function that becomes Rust's own syntax.
    BuiltinFunction: FunctionSpelling {
        Apply = FunctionSpelling::Name("$"),
        StrictApply = FunctionSpelling::Name("$!"),
        Compose = FunctionSpelling::Name("."),
        And = FunctionSpelling::Name("&&"),
        Or = FunctionSpelling::Name("||"),
        Not = FunctionSpelling::Name("not"),
        Otherwise = FunctionSpelling::Name("otherwise"),
        Seq = FunctionSpelling::Entity("seq"),
        Coerce = FunctionSpelling::Entity("coerce"),
    }
}

spelled! {
    /// A method that is evaluated on literals, or that Rust has a form for, with its module.
    BuiltinMethod: (&'static str, &'static str) {
        FromInteger = ("GHC.Num", "fromInteger"),
        FromRational = ("GHC.Real", "fromRational"),
        Negate = ("GHC.Num", "negate"),
        Bind = ("GHC.Base", ">>="),
        Then = ("GHC.Base", ">>"),
        Equal = ("GHC.Classes", "=="),
        Compare = ("GHC.Classes", "compare"),
        Show = ("GHC.Show", "show"),
        FromList = ("GHC.Exts", "fromList"),
        ToList = ("GHC.Exts", "toList"),
    }
}

spelled! {
    /// A type that callers can convert or run, with its module.
    StandardType: (&'static str, &'static str) {
        Maybe = ("GHC.Maybe", "Maybe"),
        Either = ("Data.Either", "Either"),
        Ordering = ("GHC.Classes", "Ordering"),
        Io = ("GHC.Types", "IO"),
    }
}

impl StandardType {
    /// An edited type is standard no more.
    pub fn of(origin: &Origin) -> Option<Self> {
        let is_it = |ty: &Self| ty.spelling() == (&*origin.module, &*origin.name);
        Self::ALL.iter().copied().find(is_it).filter(|_| is_in_base(origin) && origin.edits.is_empty())
    }
}

spelled! {
    /// A function that runs an effect in pure code, with its module.
    EffectFunction: (&'static str, &'static str) {
        UnsafePerformIo = ("GHC.IO", "unsafePerformIO"),
        RunSt = ("GHC.ST", "runST"),
    }
}

spelled! {
    /// A primitive on numbers that may become one of Rust's operators.
    Operator: &'static str {
        Equal = "equal",
        Unequal = "unequal",
        Less = "less",
        LessOrEqual = "less_or_equal",
        Greater = "greater",
        GreaterOrEqual = "greater_or_equal",
        Add = "add",
        Subtract = "subtract",
        Multiply = "multiply",
        Divide = "divide",
        Quot = "quot",
        Rem = "rem",
        Div = "div",
        Modulo = "modulo",
        And = "and",
        Or = "or",
        Xor = "xor",
        Negate = "negate",
        Complement = "complement",
        Abs = "abs",
        Sqrt = "sqrt",
        FromInteger = "from_integer",
        ToInteger = "to_integer",
    }
}

spelled! {
    /// An unlifted type that leaves no alias behind, with its module.
    UnliftedType: (&'static str, &'static str) {
        State = (UNLIFTED_MODULE, "State#"),
        Tuple = (UNLIFTED_MODULE, "Tuple#"),
    }
}

spelled! {
    UnliftedFunction: (&'static str, &'static str) {
        RealWorld = (UNLIFTED_MODULE, "realWorld#"),
        TagToEnum = (UNLIFTED_MODULE, "tagToEnum#"),
    }
}

const UNLIFTED_MODULE: &str = "Base.Unlifted";

pub fn is_in_base(origin: &Origin) -> bool {
    origin.location.file.starts_with("base/")
}

/// Our `base` declares an unlifted type as a newtype whose name ends in `#`.
pub fn is_unlifted_declaration(def: &TypeDef) -> bool {
    matches!(def.body, TypeBody::Newtype(_)) && def.origin.name.ends_with('#') && is_in_base(&def.origin)
}

/// Makes a data type of what `base` knows as a synonym of `(# State# RealWorld, a #)`.
pub fn declare_outcome(program: &mut Program) -> TypeId {
    let name = BuiltinType::Outcome.spelling();
    let declared = program
        .types
        .iter()
        .find(|(_, def)| (&*def.origin.module, &*def.origin.name) == (RUNTIME_MODULE, name));
    let id = declared.map(|(id, _)| *id).unwrap_or_else(|| add_runtime_type(program, name, 1));
    if let Some(def) = program.types.get_mut(&id) {
        let field =
            Field { name: None, doc: None, strict: false, ty: super::var_types(&def.params).remove(0) };
        let only = Constructor {
            name: name.to_string(),
            doc: None,
            existential: Default::default(),
            fields: vec![field],
        };
        def.body = TypeBody::Data(vec![only]);
    }
    id
}

impl UnliftedType {
    pub fn of(origin: &Origin) -> Option<Self> {
        Self::ALL.iter().copied().find(|ty| ty.spelling() == (&*origin.module, &*origin.name))
    }
}

impl UnliftedFunction {
    pub fn of(origin: &Origin) -> Option<Self> {
        Self::ALL.iter().copied().find(|function| function.spelling() == (&*origin.module, &*origin.name))
    }
}

/// Has the newtypes around `Int` and `Word` whose names end in their number of bits.
pub const SIZED_MODULE: &str = "Base.Sized";

pub const FUNCTION_MODULE: &str = "GHC.Base";

/// The class on whose word `cast` converts, with its module.
pub const TYPEABLE: (&str, &str) = ("Data.Typeable.Internal", "Typeable");

#[derive(Clone, Copy, PartialEq)]
pub enum FunctionSpelling {
    /// In [`FUNCTION_MODULE`].
    Name(&'static str),
    /// Of a `foreign import prim`.
    Entity(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltinPrimitive {
    /// On a type that [`BuiltinType::is_number`].
    Numeric(BuiltinType, Operator),
    Error,
}

impl BuiltinType {
    /// Whether it holds a Rust number.
    pub fn is_number(self) -> bool {
        self.is_whole() || matches!(self, BuiltinType::Double | BuiltinType::Float)
    }

    pub fn is_whole(self) -> bool {
        matches!(self, BuiltinType::Int | BuiltinType::Word)
    }
}

impl BuiltinFunction {
    /// An edited function is built in no more.
    fn of(global: &Global) -> Option<BuiltinFunction> {
        let origin = &global.origin;
        let is_it = |function: &BuiltinFunction| match (function.spelling(), &global.body) {
            (FunctionSpelling::Entity(wanted), Body::Primitive(entity)) => entity == wanted,
            (FunctionSpelling::Name(name), Body::Expr(_)) => {
                origin.name == name && origin.module == FUNCTION_MODULE && origin.edits.is_empty()
            }
            _ => false,
        };
        BuiltinFunction::ALL.iter().copied().find(is_it)
    }

    pub fn arity(self) -> usize {
        match self {
            Self::Otherwise => 0,
            Self::Not | Self::Coerce => 1,
            Self::Apply | Self::StrictApply | Self::Seq | Self::And | Self::Or => 2,
            Self::Compose => 3,
        }
    }
}

impl EffectFunction {
    pub fn of(origin: &Origin) -> Option<EffectFunction> {
        Self::ALL.iter().copied().find(|function| function.spelling() == (&*origin.module, &*origin.name))
    }
}

impl BuiltinPrimitive {
    /// Takes a path below the runtime's `prim`, such as `int::add`.
    pub fn at(path: &str) -> Option<BuiltinPrimitive> {
        let (module, name) = path.split_once("::")?;
        if (module, name) == ("exception", "error") {
            return Some(BuiltinPrimitive::Error);
        }
        let mut numbers = BuiltinType::ALL.iter().filter(|ty| ty.is_number());
        let number = numbers.find(|ty| ty.spelling().eq_ignore_ascii_case(module))?;
        let operator = Operator::ALL.iter().find(|operator| operator.spelling() == name)?;
        Some(BuiltinPrimitive::Numeric(*number, *operator))
    }
}

/// The built-ins of one program.
pub struct Builtins {
    types: BTreeMap<BuiltinType, TypeId>,
    /// Every type of the runtime, special or not.
    runtime_types: FxHashMap<TypeId, Option<BuiltinType>>,
    functions: FxHashMap<GlobalId, BuiltinFunction>,
    methods: FxHashMap<MethodId, BuiltinMethod>,
}

impl Builtins {
    pub fn find(program: &Program) -> Builtins {
        let of_runtime = (program.types.iter()).filter(|(_, def)| {
            [PRIMITIVE_MODULE, RUNTIME_MODULE].contains(&def.origin.module.as_str())
                && !matches!(def.body, TypeBody::Synonym(_))
        });
        let runtime_types: FxHashMap<_, _> = of_runtime
            .map(|(id, def)| {
                (*id, BuiltinType::ALL.iter().copied().find(|ty| ty.spelling() == def.origin.name))
            })
            .collect();
        let functions =
            program.globals.iter().filter_map(|(id, global)| Some((*id, BuiltinFunction::of(global)?)));
        let methods = program.methods.iter().filter_map(|(id, Method { origin, .. })| {
            let spelling = (origin.module.as_str(), origin.name.as_str());
            Some((*id, BuiltinMethod::ALL.iter().copied().find(|method| method.spelling() == spelling)?))
        });
        Builtins {
            types: runtime_types.iter().filter_map(|(id, builtin)| Some(((*builtin)?, *id))).collect(),
            runtime_types,
            functions: functions.collect(),
            methods: methods.collect(),
        }
    }

    /// Also declares the types of literals that the roots do not reach: the pattern `"a"` does not name
    /// `Char`, and yet is lowered to code that does.
    pub(super) fn declare(program: &mut Program) -> Builtins {
        let mut builtins = Builtins::find(program);
        for builtin in BuiltinType::ALL.iter().copied().filter(|ty| *ty != BuiltinType::Outcome) {
            builtins.types.entry(builtin).or_insert_with(|| {
                let id = add_runtime_type(program, builtin.spelling(), 0);
                builtins.runtime_types.insert(id, Some(builtin));
                id
            });
        }
        builtins
    }

    /// `base` has no need of this type of the runtime.
    pub(super) fn declare_hidden(&mut self, program: &mut Program) -> TypeId {
        let id = add_runtime_type(program, "Hidden", 1);
        self.runtime_types.insert(id, None);
        id
    }

    pub fn literal_type(&self, builtin: BuiltinType) -> Type {
        Type::Con(self.types[&builtin], Vec::new())
    }

    pub fn ty(&self, id: TypeId) -> Option<BuiltinType> {
        *self.runtime_types.get(&id)?
    }

    pub fn is_runtime_type(&self, id: TypeId) -> bool {
        self.runtime_types.contains_key(&id)
    }

    /// Whether it holds the result of an effect.
    pub fn is_outcome(&self, id: ConstructorId) -> bool {
        self.ty(id.ty) == Some(BuiltinType::Outcome)
    }

    /// The value of `False` or `True`.
    pub fn truth(&self, id: ConstructorId) -> Option<bool> {
        (self.ty(id.ty) == Some(BuiltinType::Bool)).then_some(id.index == 1)
    }

    pub fn function(&self, id: GlobalId) -> Option<BuiltinFunction> {
        self.functions.get(&id).copied()
    }

    pub fn method(&self, id: MethodId) -> Option<BuiltinMethod> {
        self.methods.get(&id).copied()
    }

    pub fn method_id(&self, wanted: BuiltinMethod) -> Option<MethodId> {
        self.methods.iter().filter(|(_, method)| **method == wanted).map(|(id, _)| *id).min()
    }
}

fn add_runtime_type(program: &mut Program, name: &str, params: usize) -> TypeId {
    let origin = Origin { module: PRIMITIVE_MODULE.to_string(), name: name.to_string(), ..Origin::default() };
    add_type(program, TypeDef { origin, params: builtin_params(params), body: TypeBody::Data(Vec::new()) })
}
