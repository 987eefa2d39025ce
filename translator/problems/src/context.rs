//! What is added to an error once it is known how the roots reach it, and which edits bear on it.

use hs_to_rust_syntax::{Diagnostic, Span};
use std::fmt;

/// A longer chain is shown with its middle left out.
const CHAIN_LENGTH: usize = 12;

/// An edit that would keep the roots from reaching a fault. It displays as a line of an edit file.
#[derive(Clone, Debug)]
pub enum Remedy {
    Axiomatize(String),
    AxiomatizeType {
        name: String,
        parameters: usize,
    },
    Skip(String),
    SkipClass(String),
    SkipMethod {
        class: String,
        method: String,
    },
    /// The definition is left out, though no edit could name it.
    Nameless(String),
}

impl fmt::Display for Remedy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Axiomatize(name) => write!(formatter, "axiomatize definition {name}"),
            Self::AxiomatizeType { name, parameters } => {
                write!(formatter, "redefine Axiom {name} : {}Type.", "Type -> ".repeat(*parameters))
            }
            Self::Skip(name) => write!(formatter, "skip {name}"),
            Self::SkipClass(name) => write!(formatter, "skip class {name}"),
            Self::SkipMethod { class, method } => write!(formatter, "skip method {class} {method}"),
            Self::Nameless(name) => {
                write!(formatter, "# {name} is left out: it has no name for an edit to use")
            }
        }
    }
}

/// How the roots reach a fault.
#[derive(Clone, Debug)]
pub enum Reach {
    /// It is in a declaration without a name, in a module that is a root.
    WholeModule,
    /// Through these definitions, of which the first is a root.
    Chain(Vec<String>, Remedy),
}

impl Reach {
    pub fn annotate(self, diagnostic: Diagnostic) -> Diagnostic {
        let Self::Chain(mut names, remedy) = self else {
            return diagnostic
                .with_hint("name the definitions that you need as roots, instead of their module");
        };
        names.dedup();
        if names.len() > CHAIN_LENGTH {
            names.splice(CHAIN_LENGTH / 2..names.len() - CHAIN_LENGTH / 2, ["...".to_owned()]);
        }
        let diagnostic = diagnostic.with_note(match &names[..] {
            [only] => format!("it is in `{only}`, which is a root"),
            _ => format!("it is reached by {}", names.join(" -> ")),
        });
        let advice = format!("the edit `{remedy}` would cut it off");
        if diagnostic.hint.is_some() { diagnostic.with_note(advice) } else { diagnostic.with_hint(advice) }
    }
}

/// A second place to look, when edits may have caused an error.
#[derive(Clone, Copy, Debug)]
pub enum Blame {
    /// The error is in an edit, which applies to this Haskell.
    Site(Span),
    /// The error is in Haskell that this edit bears on.
    Edit(Span),
}

impl Blame {
    pub fn annotate(self, diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Self::Site(span) => diagnostic.with_secondary(span, "the edit applies here"),
            Self::Edit(span) => diagnostic.with_secondary(span, "this edit may be the cause"),
        }
    }
}
