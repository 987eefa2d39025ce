//! Problems with edits, and with uses of what they remove.

use crate::{Role, Unavailable, did_you_mean, error, suggest};
use hs_to_rust_syntax::ast::Name;
use hs_to_rust_syntax::{Diagnostic, Span, Symbol};

#[derive(Clone, Debug)]
pub enum EditProblem {
    Unknown {
        name: Name,
        sought: Sought,
        near: Option<String>,
    },
    /// The module that qualifies the name is not there.
    UnknownModule {
        name: Name,
        module: Unavailable,
        near: Option<String>,
    },
    UnknownInCoq(Name),
    UnknownMethod {
        class: Name,
        method: Name,
        methods: Vec<Symbol>,
    },
    WrongTarget {
        name: Name,
        expected: Role,
    },
    AxiomatizedConstructor(Name),
    AlreadyExists(Name),
    NotRedefinable(String),
    BodyIsNoType(Name),
    NotBindable(Name),
    BuiltIn(Symbol),
    Conflict {
        subject: String,
        other: Span,
    },
    /// A local of the Haskell, named where it is not bound.
    LocalOutOfScope(Symbol),
    /// A use of a definition that is gone. `edit` is missing if a permissive run removed it.
    Removed {
        name: String,
        how: Removal,
        edit: Option<Span>,
    },
}

/// Which namespaces were searched.
#[derive(Clone, Copy, Debug)]
pub enum Sought {
    Type,
    Value,
    Either,
}

#[derive(Clone, Copy, Debug)]
pub enum Removal {
    Skipped,
    ConstructorOfAxiom,
    ConstructorLeftOut,
    DerivingFromAxiom,
}

impl EditProblem {
    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        match self {
            Self::Unknown { name, sought, near } => {
                let what = match sought {
                    Sought::Type => "type or class",
                    Sought::Value => "value",
                    Sought::Either => "definition",
                };
                let fallback = "qualify the name with a module that defines or exports it";
                let hint = near.as_ref().map_or(fallback.to_owned(), did_you_mean);
                error(span, format!("there is no {what} `{name}`"), hint)
            }
            Self::UnknownModule { name, module, near } => {
                let near = near.as_ref().filter(|_| module.syntax_errors().is_empty());
                let message =
                    format!("`{name}` does not exist: the module `{}` {}", module.name, module.predicate());
                error(span, message, near.map_or_else(|| module.hint(), did_you_mean))
            }
            Self::UnknownInCoq(name) => {
                let hint = "define it with `add`, or use a function of Haskell's";
                error(
                    span,
                    format!("`{name}` is not among the names of Coq's library that edits can use"),
                    hint,
                )
            }
            Self::UnknownMethod { class, method, methods } => {
                let all = methods.iter().map(|name| name.as_str()).collect::<Vec<_>>().join(", ");
                let hint = suggest(&method.text, methods, &format!("its methods are: {all}"));
                error(span, format!("the class `{class}` has no method `{method}`"), hint)
            }
            Self::WrongTarget { name, expected } => error(
                span,
                format!("`{name}` is not {expected}"),
                format!("this edit takes the name of {expected}"),
            ),
            Self::AxiomatizedConstructor(name) => {
                let hint = "axiomatize its type with `redefine Axiom T : Type.`, or use `skip constructor`";
                error(span, format!("`{name}` is a constructor"), hint)
            }
            Self::AlreadyExists(name) => {
                error(span, format!("`{name}` already exists"), "use `redefine` to replace it")
            }
            Self::NotRedefinable(name) => {
                let hint = "redefine a whole type or instance, or `rewrite` the uses";
                error(span, format!("`{name}` cannot be redefined in this way"), hint)
            }
            Self::BodyIsNoType(name) => {
                error(span, format!("the new body of `{name}` is not a type"), "write a type")
            }
            Self::NotBindable(name) => {
                let hint = "bind a data type, a synonym, a function, or one method of an instance";
                error(span, format!("`{name}` cannot be bound to Rust"), hint)
            }
            Self::BuiltIn(name) => {
                let hint = "replace its uses with `rename` or `rewrite`";
                error(span, format!("`{name}` is built in, and cannot be changed"), hint)
            }
            Self::Conflict { subject, other } => {
                error(span, format!("two edits of `{subject}` conflict"), "remove one of them")
                    .with_secondary(*other, "this is the other one")
            }
            Self::LocalOutOfScope(name) => {
                let hint = "name only variables that are bound where the edit applies";
                error(span, format!("the variable `{name}` is not in scope here"), hint)
            }
            Self::Removed { name, how, edit } => {
                let how = match how {
                    Removal::Skipped => "is skipped",
                    Removal::ConstructorOfAxiom => "is a constructor of an axiomatized type",
                    Removal::ConstructorLeftOut => "is not among the new constructors of its type",
                    Removal::DerivingFromAxiom => "is axiomatized, so nothing can be derived from it",
                };
                let hint = "remove the edit, or remove this use with `rewrite` or `redefine`";
                let diagnostic = error(span, format!("`{name}` is needed here, but it {how}"), hint);
                edit.iter()
                    .fold(diagnostic, |diagnostic, &edit| diagnostic.with_secondary(edit, "by this edit"))
            }
        }
    }
}
