//! The type `Rep a` of a derived `Generic`. Sums and products are balanced trees.

use crate::literal::boolean_type;
use crate::*;
use hs_to_rust_names::{DefId, Namespace, Result};
use hs_to_rust_syntax::ast::Associativity;

/// Joins some items as GHC does, with the smaller half on the left.
pub fn balanced<T>(mut items: Vec<T>, join: &mut impl FnMut(T, T) -> T) -> Option<T> {
    if items.len() <= 1 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    let (left, right) = (balanced(items, join)?, balanced(right, join)?);
    Some(join(left, right))
}

fn flag(name: &str) -> Ty {
    promoted(name, Vec::new())
}

impl Types<'_> {
    /// `Rep ty`, if the type derives `Generic`.
    pub(crate) fn generic_representation(&self, reducer: &Reducer<'_, '_>, ty: &Ty) -> Result<Option<Ty>> {
        let (ty, class) = (reducer.normalize(ty)?, self.names.builtin(Namespace::Type, "Generic")?);
        let Some((data, args)) = reducer.data_type_of(&ty)? else { return Ok(None) };
        if !self
            .candidate_instances(class, &[ty.as_con().map_or(Outermost::Unknown, Outermost::Con)])
            .into_iter()
            .any(|it| self.names.def(it).is_derived())
        {
            return Ok(None);
        }
        let constructors =
            self.edits.constructors(data).into_iter().map(|it| self.constructor_representation(it, &args));
        let constructors = constructors.collect::<Result<_>>()?;
        let names = [&self.names.name(data), &self.names.module_of(data).name, "main"].map(symbol_type);
        let meta =
            promoted("MetaData", [&names[..], &[boolean_type(self.names.def(data).is_newtype())]].concat());
        let sum = self.joined(constructors, ":+:", "V1")?;
        Ok(Some(self.builtin_type("D1")?.apply(&[meta, sum])))
    }

    fn constructor_representation(&self, constructor: DefId, args: &[Ty]) -> Result<Ty> {
        let (info, names) = (self.constructor(constructor)?, self.names.field_names(constructor));
        let mut fields = Vec::new();
        for (index, (ty, name)) in info.fields.iter().zip(&names).enumerate() {
            let name = name.map_or(flag("Nothing"), |name| promoted("Just", vec![symbol_type(&name)]));
            let (written, decided) = match self.names.is_written_strict(constructor, index) {
                true => ("SourceStrict", "DecidedStrict"),
                false => ("NoSourceStrictness", "DecidedLazy"),
            };
            let meta =
                promoted("MetaSel", vec![name, flag("NoSourceUnpackedness"), flag(written), flag(decided)]);
            let field =
                self.builtin_type("Rec0")?.apply(&[ty.substitute(&substitution(&info.data.params, args))]);
            fields.push(self.builtin_type("S1")?.apply(&[meta, field]));
        }
        let declared = self.names.fixity(constructor);
        let associativity = flag(match declared.associativity {
            Associativity::Left => "LeftAssociative",
            Associativity::Right => "RightAssociative",
            Associativity::None => "NotAssociative",
        });
        let fixity = match self.names.is_infix(constructor) {
            true => promoted("InfixI", vec![associativity, flag(&declared.precedence.to_string())]),
            false => flag("PrefixI"),
        };
        let is_record = boolean_type(names.iter().any(Option::is_some));
        let meta = promoted("MetaCons", vec![symbol_type(&self.names.name(constructor)), fixity, is_record]);
        let product = self.joined(fields, ":*:", "U1")?;
        Ok(self.builtin_type("C1")?.apply(&[meta, product]))
    }

    fn joined(&self, parts: Vec<Ty>, operator: &'static str, empty: &'static str) -> Result<Ty> {
        let operator = self.builtin_type(operator)?;
        balanced(parts, &mut |left, right| operator.apply(&[left, right]))
            .map_or_else(|| self.builtin_type(empty), Ok)
    }
}
