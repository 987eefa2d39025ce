//! The names that edits take from Coq.

use crate::Edits;
use hs_to_rust_names::DefId;
use hs_to_rust_names::Namespace;
use hs_to_rust_syntax::Symbol;

/// Names that have a Haskell name of the same meaning.
#[rustfmt::skip]
pub const COQ_NAMES: &[(&str, &str)] = &[
    ("option", "Maybe"), ("list", "[]"), ("bool", "Bool"), ("unit", "()"), ("prod", "(,)"), ("sum", "Either"),
    ("comparison", "Ordering"), ("nat", "Int"), ("Z", "Integer"), ("N", "Word"), ("string", "String"),
    ("Some", "Just"), ("None", "Nothing"), ("cons", ":"), ("::", ":"), ("nil", "[]"), ("pair", "(,)"),
    ("true", "True"), ("false", "False"), ("inl", "Left"), ("inr", "Right"), ("tt", "()"), ("arrow", "->"),
    ("Lt", "LT"), ("Eq", "EQ"), ("Gt", "GT"), ("andb", "&&"), ("orb", "||"), ("negb", "not"), ("app", "++"),
    ("hs_string__", "id"), ("hs_char__", "id"), ("op_zt__", "(,)"), ("pair_type", "(,)"), ("pair2", "(,)"),
    ("pair3", "(,,)"),
    ("List", "[]"), ("Unit", "()"), ("Tuple2", "(,)"), ("Tuple3", "(,,)"), ("opp", "negate"),
];

/// The words to which hs-to-coq adds an underscore.
#[rustfmt::skip]
pub const COQ_WORDS: &[&str] = &[
    "Prop", "Set", "Type", "as", "cons", "exists", "fix", "for", "forall", "fun", "inl", "inr", "is", "left",
    "match", "mod", "nil", "pair", "return", "right", "with",
];

pub fn is_coq_module(qualifier: Symbol) -> bool {
    matches!(qualifier.split('.').next(), Some("Coq" | "Datatypes" | "Z" | "N" | "Nat"))
}

impl Edits<'_> {
    /// A function of Coq's library. Many share a name with one of Haskell's and differ from it, as `Nat.pred`
    /// and `List.repeat` do, so only those count that our `base` lists for the module.
    pub(crate) fn coq_function(&self, qualifier: Symbol, name: Symbol) -> Option<DefId> {
        let module = match qualifier.rsplit('.').next()? {
            "Nat" | "Peano" | "N" => "Base.Coq.Natural",
            "Z" => "Base.Coq.Integer",
            "List" => "Base.Coq.List",
            _ => "Base.Coq.Basics",
        };
        self.names.exported(self.names.load(module.into(), true)?, Namespace::Value, name)
    }
}
