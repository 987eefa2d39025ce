//! Problems with written types and declarations.

use crate::{count, error, suggest};
use hs_to_rust_syntax::ast::Name;
use hs_to_rust_syntax::{Diagnostic, Span, Symbol};
use std::cmp::Ordering;
use std::fmt;

#[derive(Clone, Debug)]
pub enum TypeProblem {
    Cyclic(Symbol),
    Misused {
        name: Symbol,
        expected: Role,
    },
    /// `arity` compares the number of arguments that the two kinds take.
    Kind {
        text: String,
        actual: String,
        expected: String,
        arity: Ordering,
    },
    UnboundVariable(Name),
    Unsaturated {
        name: Name,
        needed: usize,
        given: usize,
    },
    NotAConstraint(String),
    ForeignResult {
        constructor: Name,
        ty: Symbol,
    },
    MalformedNewtype,
    ExistentialField(Symbol),
    ShortPatternSignature {
        parameters: usize,
    },
    NotAParameter(Name),
    NotAClass(Name),
    InstanceArity {
        class: Name,
        parameters: usize,
    },
    PatternInInstance,
    NotAMethod {
        name: Name,
        class: Symbol,
        methods: Vec<Symbol>,
    },
    MethodDefinedTwice(Name),
    TooFewParameters {
        class: Symbol,
        ty: Symbol,
        needed: usize,
    },
    Underivable {
        class: Symbol,
        ty: String,
    },
}

/// What a definition is used as.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Class,
    Constructor,
    DataType,
    FieldOfRedefinedType,
    Instance,
    Method,
    PatternSynonym,
    Synonym,
}

impl fmt::Display for Role {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Role::Class => "a class",
            Role::Constructor => "a constructor",
            Role::DataType => "a data type",
            Role::FieldOfRedefinedType => "a field of its type, as an edit redefines that",
            Role::Instance => "an instance",
            Role::Method => "a method",
            Role::PatternSynonym => "a pattern synonym",
            Role::Synonym => "a synonym",
        })
    }
}

impl TypeProblem {
    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        let says = |message: String, hint: &str| error(span, message, hint);
        match self {
            Self::Cyclic(name) => says(
                format!("`{name}` is defined in terms of itself"),
                "only `data` and `newtype` declarations may be recursive",
            ),
            Self::Misused { name, expected } => {
                says(format!("`{name}` is not {expected}"), &format!("it is used as {expected}"))
            }
            Self::Kind { text, actual, expected, arity } => says(
                format!("`{text}` has the kind `{actual}`, but the kind `{expected}` is expected"),
                match arity {
                    Ordering::Greater => "give it the arguments that it lacks",
                    Ordering::Less => "give it fewer arguments, or use a type that takes more",
                    Ordering::Equal => "a class stands before `=>`, and a type after it",
                },
            ),
            Self::UnboundVariable(name) => says(
                format!("the type variable `{name}` is not in scope"),
                "bind it as a parameter, or with `forall`",
            ),
            Self::Unsaturated { name, needed, given } => says(
                format!("`{name}` needs {}, but has {given}", count(*needed, "argument")),
                "a synonym or family must be given all of its arguments",
            ),
            Self::NotAConstraint(ty) => {
                says(format!("`{ty}` is not a constraint"), "write a class with all of its arguments")
            }
            Self::ForeignResult { constructor, ty } => says(
                format!("the constructor `{constructor}` does not build a `{ty}`"),
                "end its type in the type that is being declared",
            ),
            Self::MalformedNewtype => {
                says("a newtype must have one constructor with one field".into(), "declare it with `data`")
            }
            Self::ExistentialField(name) => says(
                format!("the field `{name}` has an existential type, so it cannot be used as a function"),
                "match on the constructor instead",
            ),
            Self::ShortPatternSignature { parameters } => says(
                format!("the pattern has {}, but its signature has fewer", count(*parameters, "parameter")),
                "give the signature one arrow for each",
            ),
            Self::NotAParameter(name) => {
                says(format!("`{name}` is not a parameter of the class"), "name one of its parameters")
            }
            Self::NotAClass(name) => says(format!("`{name}` is not a class"), "name a class"),
            Self::InstanceArity { class, parameters } => says(
                format!("the class `{class}` takes {}", count(*parameters, "argument")),
                "give it one type for each parameter",
            ),
            Self::PatternInInstance => {
                says("an instance cannot bind a pattern".into(), "define each method by name")
            }
            Self::NotAMethod { name, class, methods } => says(
                format!("`{name}` is not a method of the class `{class}`"),
                &suggest(&name.text, methods, "move it out of the instance"),
            ),
            Self::MethodDefinedTwice(name) => {
                says(format!("`{name}` is defined twice"), "the equations of a method must be adjacent")
            }
            Self::TooFewParameters { class, ty, needed } => says(
                format!("`{class}` needs a type with {}, which `{ty}` is not", count(*needed, "parameter")),
                "remove it from the `deriving` clause",
            ),
            Self::Underivable { class, ty } => says(
                format!("`{class}` cannot be derived for `{ty}`"),
                "write the instance; for a newtype, `GeneralizedNewtypeDeriving` can borrow one",
            ),
        }
    }
}
