//! Problems with modules and names.

use crate::{did_you_mean, error};
use hs_to_rust_syntax::ast::{ModuleName, Name};
use hs_to_rust_syntax::{Diagnostic, Span, Symbol};

#[derive(Clone, Debug)]
pub enum NameProblem {
    Module(Unavailable),
    /// A name that an unavailable module may supply, or surely does if the import lists it.
    FromModule {
        name: Name,
        module: Unavailable,
        import: Span,
        is_certain: bool,
        /// Other unavailable modules that are as likely.
        rivals: Vec<ModuleName>,
    },
    MissingBuiltin {
        name: &'static str,
        module: Unavailable,
    },
    NotInScope {
        name: Name,
        is_type: bool,
        advice: ScopeAdvice,
    },
    Ambiguous {
        name: Name,
        first: String,
        second: String,
    },
    DefinedTwice {
        name: Name,
        earlier: Span,
    },
    TwoSignatures {
        name: Name,
        earlier: Span,
    },
    DefaultWithoutMethod {
        name: Name,
        class: Name,
    },
    NoMain {
        module: Symbol,
    },
}

#[derive(Clone, Debug)]
pub enum ScopeAdvice {
    None,
    /// Modules of our `base` are imported, which may lack a name that GHC's have.
    MaybeInBase,
    /// No import has this qualifier.
    NoImport(Symbol),
    Near(String),
    /// This module is imported and exports the name.
    NotImported(Symbol),
}

/// A module that could not be loaded.
#[derive(Clone, Debug)]
pub struct Unavailable {
    pub name: Symbol,
    pub reason: Unreadable,
}

#[derive(Clone, Debug)]
pub enum Unreadable {
    /// With the loader's advice.
    Missing(Option<String>),
    Broken(Vec<Diagnostic>),
}

impl Unavailable {
    pub(crate) fn syntax_errors(&self) -> &[Diagnostic] {
        match &self.reason {
            Unreadable::Missing(_) => &[],
            Unreadable::Broken(errors) => errors,
        }
    }

    pub(crate) fn predicate(&self) -> &'static str {
        match self.reason {
            Unreadable::Missing(_) => "was not found",
            Unreadable::Broken(_) => "cannot be read",
        }
    }

    pub(crate) fn hint(&self) -> String {
        match &self.reason {
            Unreadable::Missing(Some(advice)) => advice.clone(),
            Unreadable::Missing(None) => format!("add the folder that holds `{}` with `-i`", self.name),
            Unreadable::Broken(_) => format!("correct the errors in `{}`", self.name),
        }
    }
}

impl NameProblem {
    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        let twice = |message: String, earlier: Span| {
            error(span, message, "rename or remove one of them; the equations of a function must be adjacent")
                .with_secondary(earlier, "the other one is here")
        };
        match self {
            Self::Module(module) => {
                error(span, format!("the module `{}` {}", module.name, module.predicate()), module.hint())
            }
            Self::FromModule { name, module, import, rivals, .. } if !rivals.is_empty() => {
                let others: String = rivals.iter().map(|rival| format!(" or `{}`", rival.text)).collect();
                let message = format!(
                    "`{name}` is not in scope; it may come from `{}`{others}, which are not available",
                    module.name
                );
                let first = error(span, message, module.hint())
                    .with_secondary(*import, format!("this {}", module.predicate()));
                rivals.iter().fold(first, |diagnostic, rival| {
                    diagnostic.with_secondary(rival.span, "nor is this available")
                })
            }
            Self::FromModule { name, module, import, is_certain, .. } => {
                let origin =
                    if *is_certain { "comes from the module" } else { "is not in scope; it may come from" };
                let message = format!("`{name}` {origin} `{}`, which {}", module.name, module.predicate());
                error(span, message, module.hint()).with_secondary(*import, "imported here")
            }
            Self::MissingBuiltin { name, module } => {
                let message = format!("the translator's `{}` does not export `{name}`", module.name);
                error(span, message, "this is a bug in hs-to-rust")
            }
            Self::NotInScope { name, is_type, advice } => {
                let what = match is_type {
                    true => "the type or class",
                    false if name.is_constructor() => "the constructor",
                    false => "the variable",
                };
                error(span, format!("{what} `{name}` is not in scope"), advice.hint())
            }
            Self::Ambiguous { name, first, second } => {
                let message = format!("`{name}` is ambiguous: it could be `{first}` or `{second}`");
                error(span, message, "qualify the name, or hide one of them in its import")
            }
            Self::DefinedTwice { name, earlier } => twice(format!("`{name}` is defined twice"), *earlier),
            Self::TwoSignatures { name, earlier } => twice(format!("`{name}` has two signatures"), *earlier),
            Self::DefaultWithoutMethod { name, class } => {
                let message = format!("`{name}` is not a method of the class `{class}`");
                error(span, message, "give it a signature in the class")
            }
            Self::NoMain { module } => {
                error(span, format!("the module `{module}` has no `main`"), "define `main :: IO ()`")
            }
        }
    }
}

impl ScopeAdvice {
    fn hint(&self) -> String {
        match self {
            Self::None => "define it, or import it from a module that exports it".to_owned(),
            Self::MaybeInBase => {
                Self::None.hint() + "; if GHC finds it in one of these imports, the built-in `base` lacks it"
            }
            Self::NoImport(qualifier) => format!("nothing is imported as `{qualifier}`; add an import"),
            Self::Near(name) => did_you_mean(name),
            Self::NotImported(module) => {
                format!("`{module}` exports it, but the import does not bring it in by this name")
            }
        }
    }
}
