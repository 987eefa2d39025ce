//! The limits that keep a short input from taking unbounded time or memory. Each variant holds its bound.

use crate::error;
use hs_to_rust_syntax::{Diagnostic, Span};

#[derive(Clone, Debug)]
pub enum Limit {
    Operators(usize),
    Statements(usize),
    RewrittenTerms(usize),
    ConstraintParts(usize),
    Reduction(usize, String),
    Steps(usize),
    TypeSize(usize),
    Implications(usize),
    InstanceSearch(usize, String),
}

impl Limit {
    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        const SPLIT: &str = "split it into several definitions";
        const GROWING: &str = "keep a constraint from implying ever larger ones";
        let (message, hint) = match self {
            Self::Operators(limit) => {
                (format!("this exceeds the limit of {limit} operators in a row"), SPLIT)
            }
            Self::Statements(limit) => {
                (format!("this exceeds the limit of {limit} statements in a row"), SPLIT)
            }
            Self::RewrittenTerms(limit) => (
                format!("rewriting here exceeds the limit of {limit} copied terms"),
                "bind what the rule repeats with `let`",
            ),
            Self::ConstraintParts(limit) => {
                (format!("this constraint exceeds the limit of {limit} parts"), GROWING)
            }
            Self::Reduction(limit, ty) => (
                format!("the reduction of `{ty}` exceeds the limit of {limit} steps"),
                "make each equation's right side smaller than its left",
            ),
            Self::Steps(limit) => (
                format!("checking this definition exceeds the limit of {limit} steps"),
                "split it up, or make its types smaller",
            ),
            Self::TypeSize(limit) => (
                format!("a type here exceeds the limit of {limit} parts"),
                "wrap the repeated part in a `newtype`, or give it a signature",
            ),
            Self::Implications(limit) => {
                (format!("the constraints that hold here exceed the depth limit of {limit}"), GROWING)
            }
            Self::InstanceSearch(limit, constraint) => (
                format!("the search for `{constraint}` exceeds the depth limit of {limit}"),
                "make the context of each instance smaller than its head",
            ),
        };
        error(span, message, hint)
    }
}
