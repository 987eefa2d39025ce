//! What is worth telling though the run goes on.

use crate::{Problem, Remedy};
use hs_to_rust_syntax::{Diagnostic, Severity, Span};

#[derive(Clone, Debug)]
pub enum Warning {
    /// With the keywords of the edit.
    IdleEdit(&'static str),
    /// It is at the rewrite that we try first. hs-to-coq would get another result at `place`.
    RewriteOrder { other: Span, place: Span },
    /// A permissive run has applied a remedy to a definition.
    Conceded { name: String, cause: Problem, remedy: Remedy },
    /// A root module's re-exports that lead to a fault, by name.
    LostReexports { module: String, names: Vec<String>, cause: Problem },
}

const SHOWN_NAMES: usize = 5;

impl Warning {
    pub fn diagnostic(&self, span: Span) -> Diagnostic {
        match self {
            Self::IdleEdit(keywords) => {
                Diagnostic::warning(span, format!("this `{keywords}` edit matches nothing"))
                    .with_hint("it applies only to what the roots reach; correct it, or remove it")
            }
            Self::RewriteOrder { other, place } => Diagnostic::warning(
                span,
                "the order of two rewrites decides the result, and hs-to-coq's order gives another",
            )
            .with_secondary(*other, "this one is tried later")
            .with_secondary(*place, "they meet here")
            .with_note("hs-to-coq tries the rules under `in` first, and of each kind the last one first")
            .with_hint("if only one is meant for this place, limit the other with `except in`"),
            Self::LostReexports { module, names, cause } => {
                let cause = cause.diagnostic(span);
                let mut shown =
                    Vec::from_iter(names.iter().take(SHOWN_NAMES).map(|name| format!("`{name}`")));
                shown.extend(
                    (names.len() > SHOWN_NAMES).then(|| format!("{} more", names.len() - SHOWN_NAMES)),
                );
                let listed =
                    if shown.is_empty() { String::new() } else { format!(" ({})", shown.join(", ")) };
                let message =
                    format!("some of what `{module}` re-exports is left out{listed}: {}", cause.message);
                Diagnostic { severity: Severity::Warning, message, ..cause }
            }
            Self::Conceded { name, cause, remedy } => {
                let outcome = match remedy {
                    Remedy::Axiomatize(_) | Remedy::AxiomatizeType { .. } => "becomes an axiom",
                    _ => "is left out",
                };
                let cause = cause.diagnostic(span);
                let message = format!("`{name}` {outcome}: {}", cause.message);
                Diagnostic { severity: Severity::Warning, message, ..cause }
                    .with_hint(format!("for a strict run, add the edit `{remedy}`"))
            }
        }
    }
}
