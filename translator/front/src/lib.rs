//! The last layer of the front end, and its entry point: from parsed modules and edits to a typed program.
//!
//! The layers below answer one question about one definition at a time, and remember the answer. This one
//! asks them for what the roots reach, and reports what went wrong on the way.

mod api;
mod callers;
mod foreign;
mod inventory;
mod item;
mod origin;
mod permissive;
mod reach;
mod reexport;
mod report;
mod root;

pub use api::*;
pub use hs_to_rust_names::{Loaded, Loader, Target};

use hs_to_rust_edits::Edits;
use hs_to_rust_infer::Inference;
use hs_to_rust_names::{Cache, DefId, Error, Names, Storage};
use hs_to_rust_syntax::SourceMap;
use hs_to_rust_terms::{CallSites, Terms};
use hs_to_rust_types::Types;
use reach::Search;

/// Checks what the roots reach. It recurses as deep as the source nests, so give it a large stack.
pub fn check(request: &Request<'_>, loader: &mut dyn Loader, sources: &SourceMap) -> Checked {
    let storage = Storage::default();
    let names = Names::new(loader, sources, &storage);
    let (modules, mut errors) = root::load_modules(&names, request);
    let (edits, faulty_edits) = Edits::enter(&names, request.edits, modules);
    let types = Types::new(&names, &edits);
    let call_sites = CallSites { errors: request.main.is_some(), assertions: request.assertions };
    let terms = Terms::new(&names, &edits, &types, call_sites, request.remarks);
    let inference = Inference::new(&names, &edits, &types, &terms);
    errors.extend(faulty_edits.into_iter().chain(terms.check_edits()));
    let assembler = Assembler {
        names: &names,
        edits: &edits,
        types: &types,
        terms: &terms,
        inference: &inference,
        originals: Cache::default(),
    };
    assembler.run(request, errors)
}

struct Assembler<'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    types: &'a Types<'a>,
    terms: &'a Terms<'a>,
    inference: &'a Inference<'a>,
    /// The translation of each value that is bound `with original`.
    originals: Cache<DefId, DefId>,
}

impl Assembler<'_> {
    fn run(&self, request: &Request<'_>, mut errors: Vec<Error>) -> Checked {
        let bindings = self.rust_bindings(&mut errors);
        let mut checked = Checked { bindings, ..Checked::default() };
        // What a faulty edit would have cut off is not worth reporting.
        if !errors.is_empty() {
            checked.diagnostics = self.report(&Search::default(), errors, Vec::new());
            return checked;
        }
        let mut warnings = Vec::new();
        let mut reexports = self.reexports(request, &mut errors, &mut warnings);
        let mut reach = self.reach(request, &reexports, &mut errors);
        while self.drop_faulty_reexports(&reach, &mut reexports, &mut warnings)
            || request.permissive && self.concede(&reach, &mut warnings, &mut checked.suggested_edits)
        {
            reach = self.reach(request, &reexports, &mut Vec::new());
        }
        if errors.is_empty() && reach.failures.is_empty() {
            warnings.extend(self.idle_edits(&reach));
            warnings.extend(self.rival_rewrites(&reach));
        }
        checked.diagnostics = self.report(&reach, errors, warnings);
        if !checked.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            if request.serves_callers {
                self.serve_callers(&mut reach, request);
            }
            self.add_module_docs(&mut reach, &reexports);
            checked.inventory = self.inventory(&reach, request);
            checked.program = Some(reach.program);
        }
        checked
    }
}
