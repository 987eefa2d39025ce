//! The front end: from parsed modules and edits to a typed program.
//!
//! Everything is a memoized question about one definition, asked only when a root needs the answer:
//!
//! | Module | Answers |
//! |---|---|
//! | `names` | What does this module define, and what does a name in it mean? |
//! | `edits` | Which definitions do the edits aim at, and what do they make of a term? |
//! | `resolve`, `derive` | What is this definition's term, with fixities applied and sugar gone? |
//! | `types` | What is the kind, type, class or instance that this declaration states? |
//! | `infer` | Does the term have that type, and with which type arguments and evidence? |
//! | `program` | What do the roots reach, and what went wrong on the way? |

mod api;
mod checker;
mod derive;
mod edits;
mod error;
mod infer;
mod names;
mod program;
mod resolve;
mod term;
mod types;

pub use api::*;
use hs_to_rust_syntax::SourceMap;

/// Checks what the roots reach. It recurses as deep as the source nests, so give it a large stack.
pub fn check(request: &Request<'_>, loader: &mut dyn Loader, sources: &SourceMap) -> Checked {
    let syntax_trees = typed_arena::Arena::new();
    checker::Checker::new(loader, sources, &syntax_trees, request.edits).run(request)
}
