//! The definitions of our `base` that Coq or `Hs.v` has too. Only this file knows their spelling.

use hs_to_rust_ir::{
    Body, ConstructorId, GlobalId, MethodId, Origin, PRIMITIVE_MODULE, RUNTIME_MODULE, Type, TypeId,
};

use super::{Model, vars_of};
use crate::LIBRARY;
use crate::term::Key;

/// A module and a type, with Coq's names for the type and its constructors.
const DATA: &[(&str, &str, &str, &[&str])] = &[
    (PRIMITIVE_MODULE, "Bool", "bool", &["false", "true"]),
    ("GHC.Maybe", "Maybe", "option", &["None", "Some"]),
    ("Data.Either", "Either", "sum", &["inl", "inr"]),
    ("GHC.Classes", "Ordering", "comparison", &["Lt", "Eq", "Gt"]),
];

/// A function that has a reading of its own.
#[derive(Clone, Debug, PartialEq)]
pub enum Special {
    /// `$` and `$!`
    Apply,
    Seq,
    Coerce,
    DataToTag,
    /// It raises an exception once it has this many arguments.
    Fail(usize),
    Library(String),
}

pub fn is_in_base(origin: &Origin) -> bool {
    origin.location.file.starts_with("base/")
}

/// Whether this function of `Hs.v` can leave the range of `Int`, where GHC's wraps around.
pub fn is_unbounded(name: &str) -> bool {
    let operation = name.strip_prefix("Hs.int_").unwrap_or_default();
    ["add", "subtract", "multiply", "negate", "quot", "div"].contains(&operation)
}

impl Model<'_> {
    fn in_base(&self, id: TypeId) -> Option<(&str, &str)> {
        let origin = &self.program.types.get(&id)?.origin;
        is_in_base(origin).then_some((&origin.module, &origin.name))
    }

    /// Whether it is neither of `base`, nor an instance of `Typeable`, which the translator supplies.
    pub fn is_written(&self, key: Key) -> bool {
        let is_supplied = matches!(key, Key::Instance(id) | Key::Member(id, _) if {
            let class = &self.program.classes[&self.program.instances[&id].head.class].origin;
            is_in_base(class) && class.name == "Typeable"
        });
        !is_supplied && !self.origin(key).is_some_and(is_in_base)
    }

    /// Coq's type for a number or a character. Its constructor, such as `I#`, does nothing.
    pub fn scalar(&self, id: TypeId) -> Option<&'static str> {
        match self.in_base(id)? {
            (PRIMITIVE_MODULE, "Int" | "Integer" | "Word" | "Char") => Some("Z"),
            (PRIMITIVE_MODULE, "Double" | "Float") => Some("Hs.Floating"),
            _ => None,
        }
    }

    /// Such as a mutable variable.
    pub fn is_of_runtime(&self, id: TypeId) -> bool {
        matches!(self.in_base(id), Some((RUNTIME_MODULE, _) | (PRIMITIVE_MODULE, "Any")))
            && !self.is_transparent(id)
    }

    pub fn coq_data(&self, id: TypeId) -> Option<(&'static str, &'static [&'static str])> {
        match id {
            TypeId::List => Some(("list", &["nil", "cons"])),
            TypeId::Tuple(0) => Some(("unit", &["tt"])),
            TypeId::Tuple(_) => Some(("prod", &["pair"])),
            _ => DATA.iter().find(|row| self.in_base(id) == Some((row.0, row.1))).map(|row| (row.2, row.3)),
        }
    }

    pub fn coq_constructor(&self, id: ConstructorId) -> Option<&'static str> {
        self.coq_data(id.ty)?.1.get(id.index).copied()
    }

    /// The value of `fromInteger`, if this is that method at a type of whole numbers.
    pub fn convert_literal(
        &self,
        method: MethodId,
        ty: &Type,
        value: &num_bigint::BigInt,
    ) -> Option<num_bigint::BigInt> {
        let origin = &self.program.methods[&method].origin;
        let Type::Con(id, _) = self.unalias(ty) else { return None };
        let fits = match self.in_base(id)? {
            (PRIMITIVE_MODULE, "Integer") => true,
            (PRIMITIVE_MODULE, "Int") => i64::try_from(value).is_ok(),
            (PRIMITIVE_MODULE, "Word") => u64::try_from(value).is_ok(),
            _ => false,
        };
        (fits && is_in_base(origin) && origin.name == "fromInteger").then(|| value.clone())
    }

    pub fn special(&self, id: GlobalId) -> Option<Special> {
        let global = &self.program.globals[&id];
        if !is_in_base(&global.origin) || !global.origin.edits.is_empty() {
            return None;
        }
        let library = |name: &str| Some(Special::Library(name.to_string()));
        if let Body::Primitive(entity) = &global.body {
            let entity = entity.split(' ').next().unwrap_or_default();
            let name = entity.replace("::", "_");
            match entity {
                "seq" => return Some(Special::Seq),
                "coerce" => return Some(Special::Coerce),
                "object::data_to_tag" => return Some(Special::DataToTag),
                _ if LIBRARY.contains(&format!("\nDefinition {name} ")) => {
                    return library(&format!("Hs.{name}"));
                }
                _ => {}
            }
        }
        match (global.origin.module.as_str(), global.origin.name.as_str()) {
            ("GHC.Base", "$" | "$!") => Some(Special::Apply),
            ("GHC.Base", "&&") => library("andb"),
            ("GHC.Base", "||") => library("orb"),
            ("GHC.Base", "not") => library("negb"),
            ("GHC.Base", "otherwise") => library("true"),
            (_, "absurd" | "tagToEnum#") => None,
            _ => self.arity_of_failure(id).map(Special::Fail),
        }
    }

    /// A function of `base` that promises a value of any type at all, such as `error`, can only fail.
    fn arity_of_failure(&self, id: GlobalId) -> Option<usize> {
        let scheme = &self.program.globals[&id].scheme;
        let (params, result) = self.arrows(&scheme.ty, usize::MAX);
        let Type::Var(var, arguments) = &result else { return None };
        let constrained = scheme.generics.givens.iter().flat_map(|given| &given.constraint.types);
        let is_free = params.iter().chain(constrained).all(|ty| !vars_of(ty).contains(&var.id));
        let is_plain =
            scheme.generics.equalities.is_empty() && !params.iter().any(|ty| matches!(ty, Type::Forall(_)));
        (is_free && is_plain && arguments.is_empty()).then_some(params.len())
    }
}
