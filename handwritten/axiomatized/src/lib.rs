//! The types that the model of GHC's Core treats as opaque. `bind` edits in `edits/ghc` name them.
//!
//! Each is a label. The model carries labels along without looking inside, and Rust code compares them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;

use hs_to_rust_runtime::{Char, Int, List, Native, Value, int, newtype};

macro_rules! label {
    ($(#[$doc:meta])* pub struct $name:ident;) => {
        $(#[$doc])*
        #[repr(transparent)]
        pub struct $name(Native<Box<str>>);
        newtype!($name);

        impl $name {
            pub fn new(label: &str) -> Self {
                Self(Native::new(label.into()))
            }

            /// Evaluates the handle.
            pub fn label(&self) -> &str {
                self.0.get()
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.label() == other.label()
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str(self.label())
            }
        }
    };
}

label! {
    /// A type or a multiplicity. It has no free variables.
    pub struct Type_;
}
label! {
    /// It has no free variables.
    pub struct Coercion;
}
label! {
    pub struct DataCon;
}
label! {
    pub struct FastString;
}
label! {
    /// The contents of a string literal.
    pub struct ByteString;
}

/// The multiplicity of a variable that may be used any number of times.
pub fn many() -> Type_ {
    Type_::new("Many")
}

/// One label stands for the type of every expression.
pub fn type_of<Expr: Value>(_: Expr) -> Type_ {
    Type_::new("Inferred")
}

pub fn mk_fast_string(text: List<Char>) -> FastString {
    FastString::new(&text.to_string())
}

pub fn unpack_fs(text: FastString) -> List<Char> {
    List::from(text.label())
}

/// Equal texts have equal numbers. As in GHC, which number depends on what was numbered before.
pub fn unique_of(text: FastString) -> Int {
    thread_local! {
        static NUMBERS: RefCell<HashMap<String, i64>> = RefCell::default();
    }
    let label = text.label().to_string();
    int(NUMBERS.with_borrow_mut(|numbers| {
        let next = numbers.len() as i64;
        *numbers.entry(label).or_insert(next)
    }))
}
