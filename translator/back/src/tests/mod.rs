//! Tests that go from Haskell text through the front end.

mod builtins;
mod lint;
mod snapshots;

use std::sync::Arc;

use hs_to_rust_front::{Loaded, Loader, Request, Root};
use hs_to_rust_ir::Program;
use hs_to_rust_syntax::{SourceMap, parse_module};

struct Texts<'a> {
    sources: &'a SourceMap,
    own: String,
}

impl Loader for Texts<'_> {
    fn load(&mut self, module: &str, _only_base: bool) -> Option<Loaded> {
        let is_base = module != "M";
        let (text, folder) =
            if is_base { (hs_to_rust_base::source(module)?, "base/") } else { (&*self.own, "") };
        let path = format!("{folder}{module}.hs");
        let parsed = Arc::new(parse_module(self.sources, &path, text.as_bytes(), &Default::default()));
        Some(Loaded { parsed, path, is_base })
    }
}

/// Takes the module `M`.
fn typed(haskell: &str) -> Program {
    typed_from(vec![Root::Module("M".into())], haskell)
}

fn typed_from(roots: Vec<Root>, haskell: &str) -> Program {
    let check = || {
        let sources = SourceMap::new();
        let mut loader = Texts { sources: &sources, own: haskell.to_string() };
        let checked =
            hs_to_rust_front::check(&Request { roots, ..Request::default() }, &mut loader, &sources);
        let errors = String::from_iter(checked.diagnostics.iter().map(|each| each.render(&sources, false)));
        checked.program.unwrap_or_else(|| panic!("refused:\n{errors}"))
    };
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, check).unwrap().join().unwrap())
}
