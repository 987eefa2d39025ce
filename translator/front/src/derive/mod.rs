//! Derived instances. Each method is made up as a term when it is reached, and checked like any other.

mod compare;
mod context;
mod data;
mod enumerate;
mod functor;
mod generic;
mod supplied;
mod text;

use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind};
use crate::resolve::Resolver;
use crate::term::*;
use crate::types::*;
use hs_to_rust_ir::FailureKind;
use hs_to_rust_syntax::Extension;
use hs_to_rust_syntax::ast::Strategy;
use std::rc::Rc;

/// The classes that can be derived from the shape of a type, each with the methods that are made up for it.
const STOCK: &[(&str, &[&str])] = &[
    ("Eq", &["=="]),
    ("Ord", &["compare", "<", "<=", ">", ">="]),
    ("Show", &["showsPrec"]),
    ("Read", &["readsPrec"]),
    ("Enum", &["succ", "pred", "toEnum", "fromEnum", "enumFrom", "enumFromThen"]),
    ("Bounded", &["minBound", "maxBound"]),
    ("Ix", &["range", "index", "unsafeIndex", "inRange"]),
    ("Functor", &["fmap"]),
    ("Foldable", &["foldr", "foldMap", "null"]),
    ("Traversable", &["traverse"]),
    ("Generic", &["from", "to"]),
    ("Data", &["gfoldl", "gunfold", "toConstr", "dataTypeOf"]),
];

/// Classes that GHC derives and we do not.
const UNDERIVABLE: &[&str] = &["Generic1", "Lift"];

/// Derived instances of these serve Haskell libraries, so they are translated only where they are used.
pub const ON_DEMAND: &[&str] = &["Data", "Generic", "Generic1", "Lift", "Typeable"];

pub enum Derivation {
    /// The class, and the data type with the arguments that the instance gives it.
    Stock(&'static str, DefId, Vec<Ty>),
    /// The methods are those of another type with the same representation.
    Via(Ty),
    /// The methods are the defaults.
    Anyclass,
}

impl Checker<'_> {
    pub fn is_derived(&self, instance: DefId) -> bool {
        matches!(self.defs[instance].kind, DefKind::Deriving { .. } | DefKind::StandaloneDeriving(..))
    }

    pub fn derivation(&mut self, instance: DefId) -> Result<Rc<Derivation>> {
        self.memoized(instance, |it| &mut it.instances.derivations, Self::choose_strategy)
    }

    fn choose_strategy(&mut self, instance: DefId) -> Result<Derivation> {
        let (head, span, module) =
            (self.instance_head(instance)?, self.defs[instance].span, self.defs[instance].module);
        let strategy = match self.defs[instance].kind {
            DefKind::Deriving { clause, .. } => clause.strategy.as_ref(),
            DefKind::StandaloneDeriving(strategy, _) => strategy,
            _ => None,
        };
        let (class, last) = (self.defs[head.class].name, head.args.last());
        let ty = match (strategy, &head.via, last) {
            (_, Some(via), Some(_)) => return Ok(Derivation::Via(via.clone())),
            (Some(Strategy::Anyclass), ..) | (.., None) => return Ok(Derivation::Anyclass),
            (.., Some(last)) => self.normalize(last)?,
        };
        if self.module_of(head.class).is_base && UNDERIVABLE.contains(&class.as_str()) {
            return Err(Error::unsupported(span, &format!("a derived instance of `{class}`")));
        }
        let stock = STOCK.iter().map(|entry| entry.0).find(|name| self.is_builtin(head.class, name));
        let is_anyclass =
            strategy.is_none() && stock.is_none() && self.enabled(module, Extension::DeriveAnyClass);
        let prefers_newtype = match (strategy, stock) {
            (Some(strategy), _) => *strategy == Strategy::Newtype,
            (_, Some("Show" | "Read" | "Traversable" | "Generic" | "Data")) => false,
            (_, Some("Eq" | "Ord" | "Ix" | "Bounded")) => true,
            _ => !is_anyclass && self.enabled(module, Extension::GeneralizedNewtypeDeriving),
        };
        if prefers_newtype && let Some(representation) = self.representation(&ty)? {
            return Ok(Derivation::Via(representation));
        }
        match (stock.filter(|_| strategy != Some(&Strategy::Newtype)), self.data_type_of(&ty)?) {
            (_, Some((data, _))) if let Some(edit) = self.opaque_edit(data).filter(|_| !is_anyclass) => {
                Err(self.removed_by(edit, data, span, "is axiomatized, so nothing can be derived from it"))
            }
            (Some(stock), Some((data, args))) => Ok(Derivation::Stock(stock, data, args)),
            _ if is_anyclass => Ok(Derivation::Anyclass),
            _ => {
                let hint = "write the instance; for a newtype, `GeneralizedNewtypeDeriving` can borrow one";
                Err(Error::new(span, format!("`{class}` cannot be derived for `{}`", self.show(&ty)), hint))
            }
        }
    }

    /// Whether a method of an instance is made up, rather than written or left to its default.
    pub fn derives_method(&mut self, instance: DefId, method: DefId) -> bool {
        if !self.is_derived(instance) {
            return !matches!(self.defs[instance].kind, DefKind::Instance(_));
        }
        let name = self.defs[method].name.as_str();
        let is_made_up = |class: &str| STOCK.iter().any(|entry| entry.0 == class && entry.1.contains(&name));
        match self.derivation(instance).as_deref() {
            Ok(Derivation::Anyclass) => false,
            Ok(&Derivation::Stock("Ord", data, _)) if name != "compare" => {
                is_made_up("Ord") && (self.constructors(data).len() <= 6 || self.is_enumeration(data))
            }
            Ok(Derivation::Stock("Ix", ..)) if name == "index" => !self.defs.defaults.contains_key(&method),
            Ok(Derivation::Stock(class, ..)) => is_made_up(class),
            Ok(Derivation::Via(_)) => true,
            Err(_) => {
                !self.defs.defaults.contains_key(&method) || STOCK.iter().any(|entry| entry.1[0] == name)
            }
        }
    }

    fn is_enumeration(&self, data: DefId) -> bool {
        let constructors = self.constructors(data);
        !constructors.is_empty() && constructors.iter().all(|&it| self.defs.field_names(it).is_empty())
    }
}

impl<'a> Resolver<'_, 'a> {
    pub fn derived_method(&mut self, instance: DefId, method: DefId) -> Result<Term<'a>> {
        if let Some(term) = self.supplied_method(instance)? {
            return Ok(term);
        }
        let Derivation::Stock(class, data, _) = *self.checker.derivation(instance)? else {
            // Inference picks the instance, and coerces the method.
            return Ok(self.global(method));
        };
        let method = self.checker.defs[method].name.as_str();
        match class {
            "Eq" => Ok(self.equality(data)),
            "Ord" => Ok(self.ordering(data, method)),
            "Show" => Ok(self.shows_prec(data)),
            "Read" => Ok(self.reads_prec(data)),
            "Enum" => self.enumeration(data, method),
            "Bounded" => self.bound(data, method),
            "Ix" => self.indexing(data, method),
            "Generic" => Ok(self.generic_conversion(data, method)),
            "Data" => Ok(self.data_method(data, method)),
            _ => self.functorial(class, data, method),
        }
    }

    /// A pattern for a constructor, and the variables for its fields.
    fn open_constructor(&mut self, constructor: DefId, stem: &str) -> (Pattern<'a>, Vec<Var>) {
        let vars = self.numbered(stem, self.checker.defs.field_names(constructor).len());
        (self.constructor_pattern(constructor, self.bind_all(&vars)), vars)
    }

    fn tag(&mut self, var: Var) -> Term<'a> {
        self.call("dataToTag", [self.local(var)])
    }

    /// `a op (b op c)`, or `None` for no terms.
    fn chain(&mut self, operator: &'static str, terms: Vec<Term<'a>>) -> Option<Term<'a>> {
        terms.into_iter().rev().reduce(|right, left| self.call(operator, [left, right]))
    }

    fn cannot_derive(&self, class: &str, data: DefId, requirement: &str) -> Error {
        Error::new(
            self.span,
            format!("`{class}` cannot be derived for `{}`", self.checker.defs[data].name),
            requirement,
        )
    }

    /// The method for a type without constructors: its last parameter is evaluated, which cannot end well.
    fn absurd(&mut self, arity: usize) -> Term<'a> {
        let mut patterns = vec![self.wildcard(); arity - 1];
        patterns.push(Pattern::new(self.span, PatternKind::Strict(Box::new(self.wildcard()))));
        let failure = self.failure(FailureKind::PatternMatch, self.span, "Non-exhaustive patterns in case");
        self.function(arity, vec![Clause::plain(patterns, self.term(TermKind::Fail(failure)))])
    }
}
