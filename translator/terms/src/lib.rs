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

mod build;
mod context;
mod derive;
mod edit;
mod resolve;
mod term;

pub use build::Builder;
pub use term::*;

use context::Context;
use edit::{Editor, GeneralRules};
use hs_to_rust_edits::Edits;
use hs_to_rust_names::{Cache, DefId, Error, Names, Scope};
use hs_to_rust_syntax::Span;
use hs_to_rust_types::Types;
use resolve::Resolver;
use std::collections::BTreeSet;
use std::rc::Rc;

pub struct Terms<'a> {
    context: Context<'a>,
    rules: GeneralRules<'a>,
    sources: Cache<DefId, Rc<Source<'a>>>,
}

/// A term with all edits applied.
pub struct Source<'a> {
    pub term: Term<'a>,
    pub globals: BTreeSet<DefId>,
}

impl<'a> Terms<'a> {
    pub fn new(names: &'a Names<'a>, edits: &'a Edits<'a>, types: &'a Types<'a>) -> Self {
        Self {
            context: Context::new(names, edits, types),
            rules: GeneralRules::default(),
            sources: Cache::default(),
        }
    }

    pub fn source(&self, def: DefId) -> Rc<Source<'a>> {
        self.sources.get_or_insert_with(def, || {
            let mut term = Editor::new(&self.context, &self.rules).edited_term(def);
            term.note_uses();
            let globals = term.globals(self.context.names);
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
