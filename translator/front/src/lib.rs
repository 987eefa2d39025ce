//! The front end: from parsed modules and edits to a typed program.

mod api;

pub use api::*;
use hs_to_rust_syntax::{Diagnostic, SourceMap, Span};

/// Checks what the roots reach. It recurses as deep as the source nests, so give it a large stack.
pub fn check(_request: &Request<'_>, _loader: &mut dyn Loader, _sources: &SourceMap) -> Checked {
    let diagnostics = vec![Diagnostic::error(Span::NONE, "this build has no type checker")];
    Checked { diagnostics, ..Checked::default() }
}
