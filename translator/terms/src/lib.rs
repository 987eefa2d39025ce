//! The fourth layer of the front end: the body of each value, as a [`Term`] with all edits applied.
//!
//! Each folder uses only those before it:
//!
//! | Folder | Job |
//! |---|---|
//! | `build` | Shorthand for making up terms |
//! | `derive` | The methods of derived instances |
//! | `resolve` | From syntax to terms: names, fixities and sugar |
//! | `edit` | The edits that look inside a definition |
//! | `stack` | Passing call stacks along |

mod build;
mod context;
mod derive;
mod edit;

mod remark;
mod resolve;
mod stack;
mod term;

pub use build::Builder;

pub use remark::{Remarks, preamble};
pub use stack::CallSites;
pub use term::*;

use context::Context;
use edit::{Editor, GeneralRules};
use hs_to_rust_edits::Edits;
use hs_to_rust_names::{Cache, DefId, DefKind, Error, Names, Scope};
use hs_to_rust_syntax::Span;
use hs_to_rust_types::Types;
use resolve::Resolver;
use stack::Stacks;
use std::collections::BTreeSet;
use std::rc::Rc;

pub struct Terms<'a> {
    context: Context<'a>,
    rules: GeneralRules<'a>,
    stacks: stack::Tables,
    remarks: Remarks<'a>,
    sources: Cache<DefId, Rc<Source<'a>>>,
}

/// A term with all edits applied.
pub struct Source<'a> {
    pub term: Term<'a>,
    pub globals: BTreeSet<DefId>,
}

impl<'a> Terms<'a> {
    pub fn new(
        names: &'a Names<'a>,
        edits: &'a Edits<'a>,
        types: &'a Types<'a>,
        call_sites: CallSites,
        remarks: Remarks<'a>,
    ) -> Self {
        Self {
            context: Context::new(names, edits, types),
            rules: GeneralRules::default(),
            stacks: stack::Tables::new(call_sites),
            remarks,
            sources: Cache::default(),
        }
    }

    pub fn source(&self, def: DefId) -> Rc<Source<'a>> {
        let Context { names, edits, types, .. } = self.context;
        let edited_term = |def| Editor::new(&self.context, &self.rules).edited_term(def);
        self.sources.get_or_insert_with(def, || {
            let mut term = match names.kind(def) {
                DefKind::WithCallStack(original) => {
                    let term = edited_term(original);
                    // Reading the signature notes the edits in it.
                    drop(types.signature(original));
                    edits.sites().copy(original, def);
                    term
                }
                _ => edited_term(def),
            };
            term.note_uses();
            let mut globals = term.globals(names);
            if (Stacks { context: &self.context, tables: &self.stacks, edited_term: &edited_term })
                .pass(def, &mut term, &globals)
            {
                globals = term.globals(names);
            }
            remark::add_remarks(&self.context, self.remarks, def, &mut term);
            Rc::new(Source { term, globals })
        })
    }

    /// The qualified names in the terms and patterns of edits that mean nothing.
    pub fn check_edits(&self) -> Vec<Error> {
        Editor::new(&self.context, &self.rules).check_all()
    }

    /// Whether the pattern of a synonym takes the place of each use, so that it has no matcher.
    pub fn is_inlined(&self, synonym: DefId) -> bool {
        Resolver::new(&self.context, self.context.names.scope(synonym)).inline_pattern(synonym).is_some()
    }

    pub fn builder(&self, scope: Scope, span: Span) -> Builder<'_, 'a> {
        Builder::new(&self.context, scope).at(span)
    }
}

/// The function of our `base` that stands in, if a foreign import names one of GHC's runtime system.
pub fn runtime_function(import: &hs_to_rust_syntax::ast::ForeignImport) -> Option<&'static str> {
    let symbol = import.entity.as_deref().and_then(|it| it.split_whitespace().last());
    (symbol.unwrap_or(&import.name.text) == "rts_getThreadId").then_some("numberOfThread")
}
