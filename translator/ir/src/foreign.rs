//! Calls of C.

#[derive(Clone, Debug)]
pub struct Foreign {
    pub target: ForeignTarget,
    /// Of the C function. Those of a [`ForeignTarget::Dynamic`] begin with its address.
    pub params: Vec<CType>,
    /// `None` for `void`.
    pub result: Option<CType>,
    /// The C function's result is in `IO`.
    pub is_action: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ForeignTarget {
    Function(String),
    /// `&name`
    Address(String),
    /// `capi`: a function, a macro or with `is_value` a constant, which only a C compiler can use.
    Declared {
        header: Option<String>,
        name: String,
        is_value: bool,
    },
    /// Calls a function pointer.
    Dynamic,
    /// Makes a function pointer of a Haskell function.
    Wrapper,
}

impl Foreign {
    /// The symbol of the C function that stands for a [`ForeignTarget::Declared`].
    pub fn stub_name(origin: &crate::Origin) -> String {
        let spell = |each: char| {
            if each.is_ascii_alphanumeric() { each.to_string() } else { format!("_{:x}_", u32::from(each)) }
        };
        format!("hs_{}", format!("{}.{}", origin.module, origin.name).chars().map(spell).collect::<String>())
    }
}

impl ForeignTarget {
    /// As an import spells it.
    pub fn name(&self) -> &str {
        match self {
            Self::Function(name) | Self::Address(name) | Self::Declared { name, .. } => name,
            Self::Dynamic => "dynamic",
            Self::Wrapper => "wrapper",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CType {
    /// With its number of bits.
    Signed(u8),
    Unsigned(u8),
    Float,
    Double,
    Bool,
    Pointer,
    /// The address of the contents of a byte array.
    Bytes,
}
