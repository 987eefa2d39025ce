//! `Generic`: the type `Rep a`, and the conversions to and from it. Sums and products are balanced trees.

use crate::checker::Checker;
use crate::error::Result;
use crate::names::{DefId, Namespace};
use crate::resolve::Resolver;
use crate::term::*;
use crate::types::*;
use hs_to_rust_syntax::ast::Associativity;

/// Joins some items as GHC does, with the smaller half on the left.
fn balanced<T>(mut items: Vec<T>, join: &mut impl FnMut(T, T) -> T) -> Option<T> {
    if items.len() <= 1 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    let (left, right) = (balanced(items, join)?, balanced(right, join)?);
    Some(join(left, right))
}

/// The injections, outermost first, that lead to one of `count` constructors.
fn injections(index: usize, count: usize) -> Vec<&'static str> {
    match count / 2 {
        0 => Vec::new(),
        half if index < half => [vec!["L1"], injections(index, half)].concat(),
        half => [vec!["R1"], injections(index - half, count - half)].concat(),
    }
}

fn flag(name: &str) -> Ty {
    promoted(name, Vec::new())
}

impl Checker<'_> {
    /// `Rep ty`, if the type derives `Generic`.
    pub fn generic_representation(&mut self, ty: &Ty) -> Result<Option<Ty>> {
        let (ty, class) = (self.normalize(ty)?, self.builtin(Namespace::Type, "Generic")?);
        let Some((data, args)) = self.data_type_of(&ty)? else { return Ok(None) };
        if !self.candidate_instances(class, &[ty.as_con()]).into_iter().any(|it| self.is_derived(it)) {
            return Ok(None);
        }
        let constructors =
            self.constructors(data).into_iter().map(|it| self.constructor_representation(it, &args));
        let constructors = constructors.collect::<Result<_>>()?;
        let names = [&self.defs[data].name, &self.module_of(data).name, "main"].map(symbol_type);
        let meta = promoted("MetaData", [&names[..], &[boolean_type(self.defs[data].is_newtype())]].concat());
        let sum = self.joined(constructors, ":+:", "V1")?;
        Ok(Some(self.builtin_type("D1")?.apply(&[meta, sum])))
    }

    fn constructor_representation(&mut self, constructor: DefId, args: &[Ty]) -> Result<Ty> {
        let (info, names) = (self.constructor(constructor)?, self.defs.field_names(constructor));
        let mut fields = Vec::new();
        for (index, (ty, name)) in info.fields.iter().zip(&names).enumerate() {
            let name = name.map_or(flag("Nothing"), |name| promoted("Just", vec![symbol_type(&name)]));
            let (written, decided) = match self.is_written_strict(constructor, index) {
                true => ("SourceStrict", "DecidedStrict"),
                false => ("NoSourceStrictness", "DecidedLazy"),
            };
            let meta =
                promoted("MetaSel", vec![name, flag("NoSourceUnpackedness"), flag(written), flag(decided)]);
            let field =
                self.builtin_type("Rec0")?.apply(&[ty.substitute(&substitution(&info.data.params, args))]);
            fields.push(self.builtin_type("S1")?.apply(&[meta, field]));
        }
        let declared = self.fixity(constructor);
        let associativity = flag(match declared.associativity {
            Associativity::Left => "LeftAssociative",
            Associativity::Right => "RightAssociative",
            Associativity::None => "NotAssociative",
        });
        let fixity = match Resolver::new(self, self.defs.scope(constructor)).is_infix(constructor) {
            true => promoted("InfixI", vec![associativity, flag(&declared.precedence.to_string())]),
            false => flag("PrefixI"),
        };
        let is_record = boolean_type(names.iter().any(Option::is_some));
        let meta = promoted("MetaCons", vec![symbol_type(&self.defs[constructor].name), fixity, is_record]);
        let product = self.joined(fields, ":*:", "U1")?;
        Ok(self.builtin_type("C1")?.apply(&[meta, product]))
    }

    fn joined(&mut self, parts: Vec<Ty>, operator: &'static str, empty: &'static str) -> Result<Ty> {
        let operator = self.builtin_type(operator)?;
        balanced(parts, &mut |left, right| operator.apply(&[left, right]))
            .map_or_else(|| self.builtin_type(empty), Ok)
    }
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn generic_conversion(&mut self, data: DefId, method: &str) -> Term<'a> {
        let (constructors, mut clauses) = (self.checker.constructors(data), Vec::new());
        for (index, &constructor) in constructors.iter().enumerate() {
            let (pattern, vars) = self.open_constructor(constructor, "a");
            let wrappers = [vec!["M1"], injections(index, constructors.len()), vec!["M1"]].concat();
            clauses.push(if method == "from" {
                let term = self
                    .represent(self.use_all(&vars), &wrappers, |this, name, parts| this.call(name, parts));
                Clause::plain(vec![pattern], term)
            } else {
                let pattern = self.represent(self.bind_all(&vars), &wrappers, Self::standard_pattern);
                Clause::plain(vec![pattern], self.global(constructor).apply(self.use_all(&vars)))
            });
        }
        if clauses.is_empty() { self.absurd(1) } else { self.function(1, clauses) }
    }

    /// The representation of a constructor's fields, as a term or as a pattern.
    fn represent<T>(
        &mut self,
        fields: Vec<T>,
        wrappers: &[&'static str],
        build: fn(&mut Self, &'static str, Vec<T>) -> T,
    ) -> T {
        let wrap = |this: &mut Self, inner, names: &[&'static str]| {
            names.iter().rfold(inner, |inner, name| build(this, name, vec![inner]))
        };
        let fields = fields.into_iter().map(|field| wrap(self, field, &["M1", "K1"])).collect();
        let product = balanced(fields, &mut |left, right| build(self, ":*:", vec![left, right]));
        let product = product.unwrap_or_else(|| build(self, "U1", Vec::new()));
        wrap(self, product, wrappers)
    }
}
