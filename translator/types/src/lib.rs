//! The third layer of the front end: what declarations say about types, classes and instances.
//!
//! [`Types`] answers for one declaration at a time, reads no body, and knows no place in a term. Work that
//! depends on a place has short-lived state of its own:
//!
//! | Type | Job |
//! |---|---|
//! | [`Converter`] | From a written type to a [`Ty`], with the variables in scope |
//! | [`Reducer`] | Reducing and matching types, under the equalities in scope |
//! | [`Exporter`] | From a [`Ty`] to a type of the typed program |
//! | [`Printer`] | From a [`Ty`] to text |

mod convert;
mod declaration;
mod deriving;
mod display;
mod export;
mod generic;
mod instance;
mod kind;
mod literal;
mod matching;
mod memo;
mod phantom;
mod reduce;
mod shape;
mod signature;
mod spelled;
mod supplied;
mod ty;
mod variable;
mod visible;
mod written;

pub use convert::{Converter, Wildcard};
pub use declaration::{Class, Constructor, Data, SUPERCLASS_ROUNDS, Synonym};
pub use deriving::{Derivation, Stock, TEMPLATE_MODULES};
pub use display::Printer;
pub use export::Exporter;
pub use generic::{GenericField, Leaf, balanced};
pub use instance::{Context, InstanceHead, Outermost};
pub use literal::{natural, promoted, symbol, symbol_type};
pub use matching::Fit;
pub use memo::Memo;
pub use reduce::{Reducer, Steps};
pub use shape::Shape;
pub use ty::{Head, Poly, Pred, Relation, Spine, Substitution, TYPE_SIZE, Ty, substitution};
pub use variable::{Free, Level, Meta, Supply, TyVar, letter, named_vars, var_types};
pub use visible::Visible;

use hs_to_rust_edits::Edits;
use hs_to_rust_names::Names;
use std::cell::RefCell;

pub struct Types<'a> {
    names: &'a Names<'a>,
    edits: &'a Edits<'a>,
    supply: Supply,
    kinds: RefCell<kind::Kinds>,
    declarations: declaration::Declarations,
    signatures: signature::Signatures,
    instances: instance::Instances,
    families: reduce::Families,
}

impl<'a> Types<'a> {
    pub fn new(names: &'a Names<'a>, edits: &'a Edits<'a>) -> Self {
        Self {
            names,
            edits,
            supply: Supply::default(),
            kinds: RefCell::default(),
            declarations: declaration::Declarations::default(),
            signatures: signature::Signatures::default(),
            instances: instance::Instances::default(),
            families: reduce::Families::default(),
        }
    }

    pub fn supply(&self) -> &Supply {
        &self.supply
    }
}
