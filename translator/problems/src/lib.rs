//! What the front end can find wrong, as values, and the words for each.
//!
//! No other layer words a message. They build a [`Problem`] or a [`Warning`], which becomes a [`Diagnostic`]
//! only if it is reported. Types and qualified names come here as text, so this crate knows no layer.

mod context;
mod edits;
mod inference;
mod limits;
mod names;
mod terms;
mod types;
mod unsupported;
mod warning;

pub use context::{Blame, Reach, Remedy};
pub use edits::{EditProblem, Removal, Sought};
pub use inference::{Difference, InferenceProblem, Mismatch, Shortfall, Unsolved};
pub use limits::Limit;
pub use names::{NameProblem, ScopeAdvice, Unavailable, Unreadable};
pub use terms::{Requirement, TermProblem};
pub use types::{Role, TypeProblem};
pub use unsupported::Unsupported;
pub use warning::Warning;

use hs_to_rust_syntax::{Diagnostic, Span, Symbol};

macro_rules! problems {
    ($($variant:ident($kind:ident)),* $(,)?) => {
        #[derive(Clone, Debug)]
        pub enum Problem {
            $($variant($kind)),*
        }

        $(impl From<$kind> for Problem {
            fn from(problem: $kind) -> Self {
                Problem::$variant(problem)
            }
        })*

        impl Problem {
            pub fn diagnostic(&self, span: Span) -> Diagnostic {
                match self {
                    $(Problem::$variant(problem) => problem.diagnostic(span)),*
                }
            }
        }
    };
}

problems! {
    Name(NameProblem),
    Edit(EditProblem),
    Type(TypeProblem),
    Term(TermProblem),
    Inference(InferenceProblem),
    Limit(Limit),
    Unsupported(Unsupported),
}

impl Problem {
    /// The Haskell may be sound, and what is wanted is an edit that keeps the roots from reaching it.
    pub fn wants_edit(&self) -> bool {
        matches!(self, Problem::Unsupported(_) | Problem::Edit(EditProblem::Removed { .. }))
            || self.unavailable_module().is_some()
    }

    /// The errors of the module that this problem comes down to.
    pub fn syntax_errors(&self) -> &[Diagnostic] {
        self.unavailable_module().map_or(&[], Unavailable::syntax_errors)
    }

    fn unavailable_module(&self) -> Option<&Unavailable> {
        match self {
            Problem::Name(
                NameProblem::Module(module)
                | NameProblem::FromModule { module, .. }
                | NameProblem::MissingBuiltin { module, .. },
            )
            | Problem::Edit(EditProblem::UnknownModule { module, .. }) => Some(module),
            _ => None,
        }
    }

    /// For an unknown name, the same problem with this other name as its advice.
    #[must_use]
    pub fn suggesting(mut self, name: Symbol) -> Self {
        match &mut self {
            Problem::Name(NameProblem::NotInScope { advice, .. }) => {
                *advice = ScopeAdvice::Near(name.to_string())
            }
            Problem::Edit(EditProblem::Unknown { near, .. }) => *near = Some(name.to_string()),
            _ => {}
        }
        self
    }
}

/// The candidate that is spelled most like `wanted`, if any is close.
pub fn nearest<'t>(wanted: &str, candidates: impl IntoIterator<Item = &'t str>) -> Option<&'t str> {
    // Comparing is quadratic, and nobody types a name this long.
    if wanted.len() > 200 {
        return None;
    }
    let limit = (wanted.chars().count() / 3).max(1);
    let distance = |candidate: &str| strsim::osa_distance(wanted, candidate);
    let close = candidates.into_iter().filter(|candidate| candidate.len().abs_diff(wanted.len()) <= limit);
    let scored = close.map(|candidate| (distance(candidate), candidate));
    scored.filter(|(distance, _)| (1..=limit).contains(distance)).min().map(|(_, candidate)| candidate)
}

fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message).with_hint(hint)
}

fn did_you_mean(near: impl std::fmt::Display) -> String {
    format!("did you mean `{near}`?")
}

/// A suggestion of one of the candidates, or else the fallback.
fn suggest(wanted: &str, candidates: &[Symbol], fallback: &str) -> String {
    nearest(wanted, candidates.iter().map(|name| name.as_str())).map_or(fallback.to_owned(), did_you_mean)
}

/// "1 argument", "2 arguments".
fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
