//! Our own `base` and `array`: Haskell text over the runtime's primitives, translated on demand like any source.
//!
//! The modules have the names of GHC's, and may import each other in cycles. Each instance is beside its class or
//! its type. The modules under `Base.` are internal and have no counterpart in GHC.

mod differences;

pub use differences::{DIFFERENCES, Difference};

/// Sorted by name.
const MODULES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// The text of a module, such as `Data.List`.
pub fn source(module: &str) -> Option<&'static str> {
    MODULES.binary_search_by_key(&module, |(name, _)| name).ok().map(|index| MODULES[index].1)
}

/// The names of all modules, in order.
pub fn modules() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|(name, _)| *name)
}
