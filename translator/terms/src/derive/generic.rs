//! `Generic` and `Generic1`: the conversions to and from `Rep a` and `Rep1 f`. Sums and products are balanced trees.

use super::Deriver;
use crate::term::*;
use hs_to_rust_names::{DefId, Result};
use hs_to_rust_types::{GenericField, Leaf, balanced};

/// The injections, outermost first, that lead to one of `count` constructors.
fn injections(index: usize, count: usize) -> Vec<&'static str> {
    match count / 2 {
        0 => Vec::new(),
        half if index < half => [vec!["L1"], injections(index, half)].concat(),
        half => [vec!["R1"], injections(index - half, count - half)].concat(),
    }
}

fn leaf_constructor(leaf: &Leaf) -> &'static str {
    match leaf {
        Leaf::Constant(_) => "K1",
        Leaf::Unboxed(name) => name,
        Leaf::Parameter => "Par1",
        Leaf::Container(_) => "Rec1",
    }
}

fn outermost_constructor(field: &GenericField) -> &'static str {
    if field.outer.is_empty() { leaf_constructor(&field.leaf) } else { "Comp1" }
}

impl<'a> Deriver<'_, 'a> {
    /// The outermost `M1` is outside the match, and each sum is matched once. Otherwise every constructor would have
    /// the whole type written beside it.
    pub(super) fn generic_conversion(&self, data: DefId, method: &str) -> Result<Term<'a>> {
        let (constructors, mut arms) = (self.edits.constructors(data), Vec::new());
        let is_from = method.starts_with("from");
        for (index, &constructor) in constructors.iter().enumerate() {
            let (pattern, vars) = self.open_constructor(constructor, "a");
            let fields = self.types.generic_fields(constructor, method.ends_with('1'))?;
            let values = fields.iter().zip(self.build.use_all(&vars));
            let values = values
                .map(|(field, value)| self.convert_within(field.outer.len(), &field.leaf, value, is_from));
            arms.push(if is_from {
                let wrappers = [injections(index, constructors.len()), vec!["M1"]].concat();
                let build = |name, parts| self.build.call(name, parts);
                (pattern, represent(&fields, values.collect(), &wrappers, build))
            } else {
                let build = |name, parts| self.build.standard_pattern(name, parts);
                let pattern = represent(&fields, self.build.bind_all(&vars), &["M1"], build);
                (pattern, self.build.global(constructor).apply(values.collect()))
            });
        }
        if is_from && !arms.is_empty() {
            let value = self.build.fresh("value");
            let sum = self.build.case(self.build.local(value), arms);
            return Ok(self.build.lambda(&[value], self.build.call("M1", [sum])));
        }
        let under = |name, (pattern, body)| (self.build.standard_pattern(name, vec![pattern]), body);
        let whole = balanced(arms, &mut |left, right| {
            let sum = self.build.fresh("sum");
            let sides = vec![under("L1", left), under("R1", right)];
            (self.build.bind(sum), self.build.case(self.build.local(sum), sides))
        });
        Ok(match whole.map(|whole| under("M1", whole)) {
            Some((pattern, body)) => self.build.function(1, vec![Clause::plain(vec![pattern], body)]),
            None => self.absurd(1),
        })
    }

    /// Wraps or unwraps the elements of a value that stands under `depth` compositions.
    fn convert_within(&self, depth: usize, leaf: &Leaf, value: Term<'a>, is_from: bool) -> Term<'a> {
        let Some(depth) = depth.checked_sub(1) else { return value };
        let wrapper = if depth == 0 { leaf_constructor(leaf) } else { "Comp1" };
        let element = self.build.fresh("x");
        let (bound, inner) =
            (self.build.bind(element), self.convert_within(depth, leaf, self.build.local(element), is_from));
        let clause = match is_from {
            true => Clause::plain(vec![bound], self.build.call(wrapper, [inner])),
            false => Clause::plain(vec![self.build.standard_pattern(wrapper, vec![bound])], inner),
        };
        self.build.call("fmap", [self.build.function(1, vec![clause]), value])
    }
}

/// The representation of a constructor's fields, as a term or as a pattern.
fn represent<T>(
    fields: &[GenericField],
    values: Vec<T>,
    wrappers: &[&'static str],
    build: impl Fn(&'static str, Vec<T>) -> T,
) -> T {
    let wrap =
        |inner, names: &[&'static str]| names.iter().rfold(inner, |inner, name| build(name, vec![inner]));
    let values = values
        .into_iter()
        .zip(fields)
        .map(|(value, field)| wrap(value, &["M1", outermost_constructor(field)]));
    let product = balanced(values.collect(), &mut |left, right| build(":*:", vec![left, right]));
    wrap(product.unwrap_or_else(|| build("U1", Vec::new())), wrappers)
}
