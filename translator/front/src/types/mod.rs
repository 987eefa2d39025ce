//! Types as inference sees them, and what declarations say about them.

mod convert;
mod declaration;
mod display;
mod family;
mod instance;
mod kind;
mod literal;
mod signature;
mod supplied;
mod ty;
mod written;

pub use convert::{TypeScope, Wildcard};
pub use declaration::*;
pub use family::Fit;
pub use instance::*;
pub use kind::Kinds;
pub use literal::*;
pub use ty::*;
pub use written::has_wildcard;
