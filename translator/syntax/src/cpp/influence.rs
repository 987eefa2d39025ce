//! Which parts of a module would change if a header had another text.
//!
//! A header influences its own text, each use of its macros, and each conditional that tests one of them. It also
//! influences each later conditional that tests a macro which nothing defines, since another text might define that.
//! A macro that is defined under an influence carries it on.

use std::ops::BitOrAssign;

use crate::ast::{DeclKind, Module};
use crate::{SourceMap, Span, Symbol};

/// A set of the headers that a module includes, by their order. All from the 128th on count as one.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Headers(u128);

impl Headers {
    fn of(index: usize) -> Headers {
        Headers(1 << index.min(127))
    }
}

impl BitOrAssign for Headers {
    fn bitor_assign(&mut self, other: Headers) {
        self.0 |= other.0;
    }
}

struct Place {
    span: Span,
    headers: Headers,
    /// There may be code here that the parser has not seen.
    hides_code: bool,
}

#[derive(Default)]
pub(crate) struct Influences {
    /// As the `#include` lines spell them.
    names: Vec<String>,
    places: Vec<Place>,
}

impl Influences {
    pub(super) fn header(&mut self, name: &str) -> Headers {
        Headers::of(self.names.iter().position(|known| known == name).unwrap_or_else(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        }))
    }

    pub(super) fn all_so_far(&self) -> Headers {
        Headers(!u128::MAX.unbounded_shl(self.names.len() as u32))
    }

    pub(super) fn add(&mut self, span: Span, headers: Headers, hides_code: bool) {
        if headers != Headers::default() {
            self.places.push(Place { span, headers, hides_code });
        }
    }

    /// Notes each place in `sources`, with the declarations that depend on what is there.
    pub fn record(self, module: &Module, whole: Span, sources: &SourceMap) {
        let mut recorded = Vec::new();
        for place in &self.places {
            let spans =
                if place.span.file == whole.file { affected(place, module, whole) } else { vec![place.span] };
            let names = self
                .names
                .iter()
                .enumerate()
                .filter(|(index, _)| place.headers.0 & Headers::of(*index).0 != 0);
            recorded.extend(
                names
                    .map(|(_, name)| Symbol::new(name))
                    .flat_map(|name| spans.iter().map(move |span| (name, *span))),
            );
        }
        sources.add_influences(recorded);
    }
}

fn affected(place: &Place, module: &Module, whole: Span) -> Vec<Span> {
    let decls = || module.decls.iter().filter(|decl| decl.span.file == whole.file);
    let mut touched: Vec<_> = decls().filter(|decl| decl.span.overlaps(place.span)).collect();
    let is_among_imports = module
        .imports
        .iter()
        .any(|import| import.span.file == whole.file && import.span.end > place.span.start);
    let has_import = module.imports.iter().any(|import| import.span.overlaps(place.span));
    if has_import || place.hides_code && is_among_imports {
        return vec![whole];
    }
    if touched.is_empty() && place.hides_code {
        // It could be an equation of either neighbour.
        touched.extend(decls().take_while(|decl| decl.span.end <= place.span.start).last());
        touched.extend(decls().find(|decl| decl.span.start >= place.span.end));
    }
    let mut spans = vec![place.span];
    for decl in touched {
        match &decl.kind {
            DeclKind::Signature(names, _) => {
                let is_named = |text| names.iter().any(|name| name.text == text);
                let defining = module
                    .decls
                    .iter()
                    .filter(|other| matches!(&other.kind, DeclKind::Function(it) if is_named(it.name.text)));
                spans.extend(defining.map(|other| other.span));
            }
            DeclKind::Fixity(..)
            | DeclKind::Default(_)
            | DeclKind::KindSignature(..)
            | DeclKind::PatternSignature(..) => {
                return vec![whole];
            }
            _ if !decl.span.overlaps(place.span) => spans.push(decl.span),
            _ => {}
        }
    }
    spans
}
