//! By which strategy an instance is derived.

use crate::{Ty, Types};
use hs_to_rust_names::{DefId, DefKind, Error, Result};
use hs_to_rust_problems::{Removal, TypeProblem, Unsupported};
use hs_to_rust_syntax::Extension;
use hs_to_rust_syntax::ast::Strategy;
use std::rc::Rc;

macro_rules! stock {
    ($($class:ident: $methods:expr,)*) => {
        /// The classes that can be derived from the shape of a type.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Stock {
            $($class),*
        }

        impl Stock {
            const ALL: &[Stock] = &[$(Stock::$class),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Stock::$class => stringify!($class)),*
                }
            }

            /// Those that are made up for it.
            fn methods(self) -> &'static [&'static str] {
                match self {
                    $(Stock::$class => &$methods),*
                }
            }
        }
    };
}

stock! {
    Eq: ["=="],
    Ord: ["compare", "<", "<=", ">", ">="],
    Show: ["showsPrec"],
    Read: ["readsPrec"],
    Enum: ["succ", "pred", "toEnum", "fromEnum", "enumFrom", "enumFromThen"],
    Bounded: ["minBound", "maxBound"],
    Ix: ["range", "index", "unsafeIndex", "inRange"],
    Functor: ["fmap"],
    Foldable: ["foldr", "foldMap", "null"],
    Traversable: ["traverse"],
    Generic: ["from", "to"],
    Generic1: ["from1", "to1"],
    Data: ["gfoldl", "gunfold", "toConstr", "dataTypeOf"],
}

/// How the names of the modules of Template Haskell's library begin.
pub const TEMPLATE_MODULES: &str = "Language.Haskell.TH";

pub enum Derivation {
    /// The class, and the data type with the arguments that the instance gives it.
    Stock(Stock, DefId, Vec<Ty>),
    /// The methods are those of another type with the same representation.
    Via(Ty),
    /// The methods are the defaults.
    Anyclass,
}

impl Types<'_> {
    pub fn derivation(&self, instance: DefId) -> Result<Rc<Derivation>> {
        self.instances.derivations.get(self.names, instance, || self.choose_strategy(instance))
    }

    fn choose_strategy(&self, instance: DefId) -> Result<Derivation> {
        let (head, span, module) =
            (self.instance_head(instance)?, self.names.def(instance).span, self.names.def(instance).module);
        let strategy = match self.names.kind(instance) {
            DefKind::Deriving { clause, .. } => clause.strategy.as_ref(),
            DefKind::StandaloneDeriving(strategy, _) => strategy,
            _ => None,
        };
        let reducer = self.reducer(span);
        let (class, last) = (self.names.name(head.class), head.args.last());
        let ty = match (strategy, &head.via, last) {
            (_, Some(via), Some(_)) => return Ok(Derivation::Via(via.clone())),
            (Some(Strategy::Anyclass), ..) | (.., None) => return Ok(Derivation::Anyclass),
            (.., Some(last)) => reducer.normalize(last)?,
        };
        if class == "Lift" && self.names.module_of(head.class).name.starts_with(TEMPLATE_MODULES) {
            return Err(Error::new(span, Unsupported::Deriving(class)));
        }
        let stock = Stock::ALL.iter().copied().find(|stock| self.names.is_builtin(head.class, stock.name()));
        let is_anyclass =
            strategy.is_none() && stock.is_none() && self.names.enabled(module, Extension::DeriveAnyClass);
        let prefers_newtype = match (strategy, stock) {
            (Some(strategy), _) => *strategy == Strategy::Newtype,
            (
                _,
                Some(
                    Stock::Show
                    | Stock::Read
                    | Stock::Traversable
                    | Stock::Generic
                    | Stock::Generic1
                    | Stock::Data,
                ),
            ) => false,
            (_, Some(Stock::Eq | Stock::Ord | Stock::Ix | Stock::Bounded)) => true,
            _ => !is_anyclass && self.names.enabled(module, Extension::GeneralizedNewtypeDeriving),
        };
        if prefers_newtype && let Some(representation) = reducer.representation(&ty)? {
            return Ok(Derivation::Via(representation));
        }
        match (stock.filter(|_| strategy != Some(&Strategy::Newtype)), reducer.data_type_of(&ty)?) {
            (_, Some((data, _)))
                if let Some(cause) = self.edits.opaque_cause(data).filter(|_| !is_anyclass) =>
            {
                Err(self.edits.removed_by(cause, data, span, Removal::DerivingFromAxiom))
            }
            (Some(stock), Some((data, args))) => Ok(Derivation::Stock(stock, data, args)),
            _ if is_anyclass => Ok(Derivation::Anyclass),
            _ => Err(Error::new(span, TypeProblem::Underivable { class, ty: self.show(&ty) })),
        }
    }

    /// The cast that a derived `Data` defines, which the kind of its type decides.
    pub fn data_cast(&self, data: DefId) -> Option<&'static str> {
        match self.spelled_kind(data).as_str() {
            "> * *" => Some("dataCast1"),
            "> * > * *" => Some("dataCast2"),
            _ => None,
        }
    }

    /// Whether a method of an instance is made up, rather than written or left to its default.
    pub fn derives_method(&self, instance: DefId, method: DefId) -> bool {
        if !self.names.def(instance).is_derived() {
            return match self.names.kind(instance) {
                DefKind::Instance(_) => false,
                DefKind::Typeable { .. } | DefKind::Reflection { .. } => {
                    self.names.default_of(method).is_none()
                }
                _ => true,
            };
        }
        let name = self.names.name(method).as_str();
        let (is_made_up, has_default) =
            (|class: Stock| class.methods().contains(&name), self.names.default_of(method).is_some());
        match self.derivation(instance).as_deref() {
            Ok(Derivation::Anyclass) => false,
            Ok(&Derivation::Stock(Stock::Ord, data, _)) if name != "compare" => {
                is_made_up(Stock::Ord)
                    && (self.edits.constructors(data).len() <= 3 || self.edits.is_enumeration(data))
            }
            Ok(&Derivation::Stock(Stock::Foldable, data, _)) if self.ends_in_phantom(data) => {
                name == "foldMap"
            }
            Ok(&Derivation::Stock(Stock::Data, data, _)) if name.starts_with("dataCast") => {
                self.data_cast(data) == Some(name)
            }
            Ok(Derivation::Stock(Stock::Ix, ..)) if name == "index" => !has_default,
            Ok(&Derivation::Stock(class, ..)) => is_made_up(class),
            Ok(Derivation::Via(_)) => true,
            Err(_) => !has_default || Stock::ALL.iter().any(|class| class.methods()[0] == name),
        }
    }
}
