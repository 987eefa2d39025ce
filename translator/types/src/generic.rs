//! The types `Rep a` and `Rep1 f` of a derived `Generic` and `Generic1`. Sums and products are balanced trees.

use crate::literal::boolean_type;
use crate::*;
use hs_to_rust_names::{DefId, DefKind, Namespace, Result};
use hs_to_rust_syntax::Span;
use hs_to_rust_syntax::ast::{Associativity, Strictness};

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

/// The unboxed types, each with the name of both the type and the constructor that represent it.
const UNBOXED: [(&str, &str); 6] = [
    ("Addr#", "UAddr"),
    ("Char#", "UChar"),
    ("Double#", "UDouble"),
    ("Float#", "UFloat"),
    ("Int#", "UInt"),
    ("Word#", "UWord"),
];

/// How a field is represented. With `p` as the parameter, `Maybe [p]` is `Maybe :.: Rec1 []`.
pub struct GenericField {
    /// The left sides of `:.:`, outermost first.
    pub outer: Vec<Ty>,
    pub leaf: Leaf,
}

pub enum Leaf {
    Constant(Ty),
    Unboxed(&'static str),
    Parameter,
    Container(Ty),
}

impl Types<'_> {
    /// With `has_parameter`, as `Generic1` sees them.
    pub fn generic_fields(&self, constructor: DefId, has_parameter: bool) -> Result<Vec<GenericField>> {
        let info = self.constructor(constructor)?;
        let parameter = info.data.params.last().filter(|_| has_parameter);
        Ok(info.fields.iter().map(|field| self.generic_field(field, parameter)).collect())
    }

    fn generic_field(&self, field: &Ty, parameter: Option<&TyVar>) -> GenericField {
        let (mut outer, mut ty) = (Vec::new(), self.expand(field));
        while ty.as_var().is_none_or(|var| Some(var) != parameter) {
            let (Some(last), Some(_)) = (ty.args.last(), parameter) else {
                return GenericField { outer: Vec::new(), leaf: self.constant(field) };
            };
            outer.push(ty.prefix(ty.args.len() - 1));
            ty = self.expand(last);
        }
        let leaf = outer.pop().map_or(Leaf::Parameter, Leaf::Container);
        GenericField { outer, leaf }
    }

    fn constant(&self, ty: &Ty) -> Leaf {
        let own = self.expand(ty).as_con().filter(|&def| self.names.module_of(def).is_base);
        let unboxed = UNBOXED.iter().find(|it| own.is_some_and(|def| self.names.name(def) == it.0));
        unboxed.map_or_else(|| Leaf::Constant(ty.clone()), |it| Leaf::Unboxed(it.1))
    }

    fn field_representation(&self, GenericField { outer, leaf }: GenericField) -> Result<Ty> {
        let leaf = match leaf {
            Leaf::Constant(ty) => self.builtin_type("Rec0")?.apply(&[ty]),
            Leaf::Unboxed(name) => self.builtin_type(name)?,
            Leaf::Parameter => self.builtin_type("Par1")?,
            Leaf::Container(ty) => self.builtin_type("Rec1")?.apply(&[ty]),
        };
        outer.into_iter().try_rfold(leaf, |inner, ty| Ok(self.builtin_type(":.:")?.apply(&[ty, inner])))
    }

    /// `Rep ty`, or with `has_parameter` `Rep1 ty`, if the type derives the class.
    pub(crate) fn generic_representation(
        &self,
        reducer: &Reducer<'_, '_>,
        ty: &Ty,
        has_parameter: bool,
    ) -> Result<Option<Ty>> {
        let class =
            self.names.builtin(Namespace::Type, if has_parameter { "Generic1" } else { "Generic" })?;
        let ty = reducer.normalize(ty)?;
        let Some((data, args)) = reducer.data_type_of(&ty)? else { return Ok(None) };
        if !self
            .candidate_instances(class, &[ty.as_con().map_or(Outermost::Unknown, Outermost::Con)])
            .into_iter()
            .any(|it| {
                self.names.def(it).is_derived()
                    && self.instance_head(it).is_ok_and(|own| self.expand(&own.args[0]).head == ty.head)
            })
        {
            return Ok(None);
        }
        let constructors = self
            .edits
            .constructors(data)
            .into_iter()
            .map(|it| self.constructor_representation(it, &args, has_parameter));
        let constructors = constructors.collect::<Result<_>>()?;
        let names =
            [&self.names.name(data), &self.names.module_of(data).written_name, "main"].map(symbol_type);
        let meta =
            promoted("MetaData", [&names[..], &[boolean_type(self.names.def(data).is_newtype())]].concat());
        let sum = self.joined(constructors, ":+:", "V1")?;
        Ok(Some(self.builtin_type("D1")?.apply(&[meta, sum])))
    }

    fn constructor_representation(&self, constructor: DefId, args: &[Ty], has_parameter: bool) -> Result<Ty> {
        let (info, names) = (self.constructor(constructor)?, self.names.field_names(constructor));
        let mut fields = Vec::new();
        for (index, (field, name)) in
            self.generic_fields(constructor, has_parameter)?.into_iter().zip(&names).enumerate()
        {
            let name = name.map_or(flag("Nothing"), |name| promoted("Just", vec![symbol_type(&name)]));
            let marks = self.field_marks(constructor, index).map(flag);
            let meta = promoted("MetaSel", [&[name][..], &marks].concat());
            let field = self.field_representation(field)?.substitute(&substitution(&info.data.params, args));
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

    /// The pragma and the strictness that are written before a field, and the strictness that it has.
    fn field_marks(&self, constructor: DefId, index: usize) -> [&'static str; 3] {
        let DefKind::Constructor { declaration: Some(syntax), .. } = self.names.kind(constructor) else {
            return ["NoSourceUnpackedness", "NoSourceStrictness", "DecidedLazy"];
        };
        // To the parser a pragma of this kind is a comment.
        let field = &syntax.fields[index];
        let before =
            self.names.sources().text(Span { end: field.ty.span.start, ..syntax.span }).unwrap_or_default();
        let pragma = before
            .trim_end_matches(['!', '~'])
            .trim_end()
            .strip_suffix("#-}")
            .and_then(|it| it.rsplit("{-#").next());
        let unpackedness = match pragma.map(|it| it.trim().to_uppercase()).as_deref() {
            Some("UNPACK") => "SourceUnpack",
            Some("NOUNPACK") => "SourceNoUnpack",
            _ => "NoSourceUnpackedness",
        };
        let written = match field.strictness {
            Strictness::Unmarked => "NoSourceStrictness",
            Strictness::Strict => "SourceStrict",
            Strictness::Lazy => "SourceLazy",
        };
        [
            unpackedness,
            written,
            if self.names.is_written_strict(constructor, index) { "DecidedStrict" } else { "DecidedLazy" },
        ]
    }

    fn joined(&self, parts: Vec<Ty>, operator: &'static str, empty: &'static str) -> Result<Ty> {
        let operator = self.builtin_type(operator)?;
        balanced(parts, &mut |left, right| operator.apply(&[left, right]))
            .map_or_else(|| self.builtin_type(empty), Ok)
    }
}
