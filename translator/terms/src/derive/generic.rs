//! `Generic`: the conversions to and from `Rep a`. Sums and products are balanced trees.

use super::Deriver;
use crate::term::*;
use hs_to_rust_names::DefId;
use hs_to_rust_types::balanced;

/// The injections, outermost first, that lead to one of `count` constructors.
fn injections(index: usize, count: usize) -> Vec<&'static str> {
    match count / 2 {
        0 => Vec::new(),
        half if index < half => [vec!["L1"], injections(index, half)].concat(),
        half => [vec!["R1"], injections(index - half, count - half)].concat(),
    }
}

impl<'a> Deriver<'_, 'a> {
    pub(super) fn generic_conversion(&self, data: DefId, method: &str) -> Term<'a> {
        let (constructors, mut clauses) = (self.edits.constructors(data), Vec::new());
        for (index, &constructor) in constructors.iter().enumerate() {
            let (pattern, vars) = self.open_constructor(constructor, "a");
            let wrappers = [vec!["M1"], injections(index, constructors.len()), vec!["M1"]].concat();
            clauses.push(if method == "from" {
                let term = self.represent(self.build.use_all(&vars), &wrappers, |name, parts| {
                    self.build.call(name, parts)
                });
                Clause::plain(vec![pattern], term)
            } else {
                let pattern = self.represent(self.build.bind_all(&vars), &wrappers, |name, parts| {
                    self.build.standard_pattern(name, parts)
                });
                Clause::plain(vec![pattern], self.build.global(constructor).apply(self.build.use_all(&vars)))
            });
        }
        if clauses.is_empty() { self.absurd(1) } else { self.build.function(1, clauses) }
    }

    /// The representation of a constructor's fields, as a term or as a pattern.
    fn represent<T>(
        &self,
        fields: Vec<T>,
        wrappers: &[&'static str],
        build: impl Fn(&'static str, Vec<T>) -> T,
    ) -> T {
        let wrap =
            |inner, names: &[&'static str]| names.iter().rfold(inner, |inner, name| build(name, vec![inner]));
        let fields = fields.into_iter().map(|field| wrap(field, &["M1", "K1"])).collect();
        let product = balanced(fields, &mut |left, right| build(":*:", vec![left, right]));
        let product = product.unwrap_or_else(|| build("U1", Vec::new()));
        wrap(product, wrappers)
    }
}
