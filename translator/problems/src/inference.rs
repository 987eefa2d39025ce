//! Problems that inference finds.

use crate::{count, error};
use hs_to_rust_syntax::{Diagnostic, Span, Symbol};

const LACKS_ARGUMENT: &str = "a function here may lack an argument";

#[derive(Clone, Debug)]
pub enum InferenceProblem {
    Mismatch {
        expected: String,
        actual: String,
        reason: Mismatch,
    },
    /// `origin` is the constraint whose instance asks for this one.
    Unsolved {
        constraint: Unsolved,
        origin: Option<String>,
    },
    Overlap {
        constraint: String,
        first: Span,
        second: Span,
    },
    TooManyArguments {
        ty: String,
        accepted: usize,
    },
    TooManyParameters {
        parameters: usize,
        ty: String,
        accepted: usize,
    },
    SurplusTypeArgument,
    UnevenEquations {
        patterns: usize,
        first: usize,
    },
    LazyExistential,
    CyclicType(Symbol),
    MissingProof,
}

#[derive(Clone, Debug)]
pub enum Mismatch {
    Infinite {
        meta: String,
        ty: String,
    },
    Escapes(Symbol),
    /// `parts` are those that differ, unless they are the whole types.
    Differ {
        parts: Option<(String, String)>,
        difference: Difference,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Difference {
    Rigid(Symbol),
    FoundFunction,
    ExpectedFunction,
    Other,
}

#[derive(Clone, Debug)]
pub enum Unsolved {
    Coercion { from: String, to: String },
    Ambiguous(String),
    NoInstance(String, Shortfall),
}

/// What kind of type lacks an instance.
#[derive(Clone, Copy, Debug)]
pub enum Shortfall {
    Variable,
    Function,
    Type,
}

impl InferenceProblem {
    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        let says = |message: String, hint: &str| error(span, message, hint);
        match self {
            Self::Mismatch { expected, actual, reason } => {
                let message = format!("the types do not match: expected `{expected}`, found `{actual}`");
                reason.explain(Diagnostic::error(span, message))
            }
            Self::Unsolved { constraint, origin } => {
                let mut diagnostic = constraint.diagnostic(span);
                diagnostic.notes.extend(origin.iter().map(|origin| format!("it is needed for `{origin}`")));
                diagnostic
            }
            Self::Overlap { constraint, first, second } => says(
                format!("more than one instance fits `{constraint}`"),
                "remove one, or mark the more specific one `{-# OVERLAPPING #-}`",
            )
            .with_secondary(*first, "this one")
            .with_secondary(*second, "and this one"),
            Self::TooManyArguments { ty, accepted } => says(
                format!(
                    "this is given too many arguments: its type `{ty}` takes {}",
                    count(*accepted, "argument")
                ),
                "look for a missing operator, comma or pair of parentheses",
            ),
            Self::TooManyParameters { parameters, ty, accepted } => says(
                format!(
                    "this function has {}, but its type `{ty}` has {accepted}",
                    count(*parameters, "parameter")
                ),
                "remove a parameter, or change the type",
            ),
            Self::SurplusTypeArgument => {
                says("there is no type variable for this type argument".into(), "remove the argument")
            }
            Self::UnevenEquations { patterns, first } => says(
                format!("this equation has {}, but the first has {first}", count(*patterns, "pattern")),
                "give every equation the same number",
            ),
            Self::LazyExistential => says(
                "a lazy pattern or a `let` cannot bind a variable whose type is existential".into(),
                "use `case`",
            ),
            Self::CyclicType(name) => {
                says(format!("the type of `{name}` depends on itself"), "give it a signature")
            }
            Self::MissingProof => says("a constraint has no proof".into(), "this is a bug in hs-to-rust"),
        }
    }
}

impl Mismatch {
    fn explain(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        match self {
            Self::Infinite { meta, ty } => diagnostic
                .with_note(format!("`{meta}` would have to be `{ty}`, an infinite type"))
                .with_hint("look for a missing or surplus argument"),
            Self::Escapes(var) => diagnostic
                .with_note(format!("the type variable `{var}` would escape its scope"))
                .with_hint("keep it within the pattern or signature that brings it in"),
            Self::Differ { parts, difference } => {
                diagnostic
                    .notes
                    .extend(parts.iter().map(|(left, right)| format!("`{left}` is not `{right}`")));
                diagnostic.with_hint(match difference {
                    Difference::Rigid(var) => {
                        format!("`{var}` is rigid: it stands for any type that a caller picks")
                    }
                    Difference::FoundFunction => LACKS_ARGUMENT.into(),
                    Difference::ExpectedFunction => "there may be an argument or a parameter too many".into(),
                    Difference::Other => {
                        "change the expression, or the signature that demands this type".into()
                    }
                })
            }
        }
    }
}

impl Unsolved {
    fn diagnostic(&self, span: Span) -> Diagnostic {
        match self {
            Self::Coercion { from, to } => error(
                span,
                format!("`{from}` cannot be coerced to `{to}`"),
                "the two types may differ only by newtypes",
            ),
            Self::Ambiguous(constraint) => {
                let hint = "say which type is meant, with an annotation `:: T`";
                error(span, format!("the type in `{constraint}` is ambiguous"), hint)
            }
            Self::NoInstance(constraint, shortfall) => {
                let hint = match shortfall {
                    Shortfall::Variable => {
                        format!("add `{constraint}` to the context of the signature or instance")
                    }
                    Shortfall::Function => LACKS_ARGUMENT.into(),
                    Shortfall::Type => {
                        "write or derive the instance, or import the module that has it".into()
                    }
                };
                error(span, format!("there is no instance `{constraint}`"), hint)
            }
        }
    }
}
