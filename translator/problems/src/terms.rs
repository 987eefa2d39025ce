//! Problems in the body of a definition that show before its types are inferred.

use crate::{count, error, suggest};
use hs_to_rust_syntax::ast::{Associativity, Fixity, Name};
use hs_to_rust_syntax::{Diagnostic, Span, Symbol};

#[derive(Clone, Debug)]
pub enum TermProblem {
    Hole,
    MissingOperand,
    MixedOperators { left: (Name, Fixity), right: (Name, Fixity) },
    LoneSignature(Symbol),
    LoneLocalDeclaration(Name),
    DefinedTwice(Name),
    BoundTwice(Symbol),
    UnfinishedDo,
    MisplacedTransform,
    NotACommand,
    MisplacedCommand,
    NegatedPattern,
    NotAConstructor(Name),
    ConstructorArity { name: Name, fields: usize, given: usize },
    NoSuchField { constructor: Symbol, field: Name, fields: Vec<Symbol> },
    FieldGivenTwice(Name),
    MissingStrictField { constructor: Symbol, field: Option<Symbol> },
    EmptyUpdate,
    NotAField(Name),
    MatchOnlySynonym(Name),
    UnboundSynonymParameter(Name),
    IrreversiblePattern,
    Underivable { class: &'static str, ty: Symbol, requirement: Requirement },
}

/// What a derived class asks of its type.
#[derive(Clone, Copy, Debug)]
pub enum Requirement {
    Enumeration,
    EnumerationOrProduct,
    LastParameterLast,
}

impl TermProblem {
    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        let says = |message: String, hint: &str| error(span, message, hint);
        match self {
            Self::Hole => says("`_` is a hole in an expression".into(), "write the missing expression"),
            Self::MisplacedTransform => {
                says("`then` starts a statement outside a comprehension".into(), "check the indentation")
            }
            Self::NotACommand => says(
                "an expression stands where `proc` needs a command".into(),
                "feed an arrow, as in `returnA -< x`",
            ),
            Self::MisplacedCommand => says(
                "an arrow command stands where an expression is needed".into(),
                "put it in a `proc`, or check the parentheses",
            ),
            Self::MissingOperand => says("an operator lacks an operand".into(), "write the operand"),
            Self::MixedOperators { left, right } => says(
                format!("{} and {} cannot be mixed", operator(*left), operator(*right)),
                "add parentheses",
            ),
            Self::LoneSignature(name) => says(
                format!("`{name}` has a signature but no definition"),
                "define it, or remove the signature",
            ),
            Self::LoneLocalDeclaration(name) => says(
                format!("`{name}` is declared here but has no definition beside it"),
                "define it in the same block",
            ),
            Self::DefinedTwice(name) => says(format!("`{name}` is defined twice"), "remove one definition"),
            Self::BoundTwice(name) => says(
                format!("`{name}` is bound twice"),
                "rename one of them; the equations of a function must be adjacent",
            ),
            Self::UnfinishedDo => says("a `do` block must end in an expression".into(), "add one"),
            Self::NegatedPattern => says("only a number can be negated in a pattern".into(), "use a guard"),
            Self::NotAConstructor(name) => {
                says(format!("`{name}` is not a constructor"), "match with a guard")
            }
            Self::ConstructorArity { name, fields, given } => says(
                format!("`{name}` takes {}, but the pattern gives it {given}", count(*fields, "argument")),
                "write one pattern for each field",
            ),
            Self::NoSuchField { constructor, field, fields } => says(
                format!("`{constructor}` has no field `{field}`"),
                &suggest(&field.text, fields, "see the constructor's declaration"),
            ),
            Self::FieldGivenTwice(field) => says(format!("the field `{field}` is given twice"), "remove one"),
            Self::MissingStrictField { constructor, field } => {
                let field = field.map(|field| format!(" {field}")).unwrap_or_default();
                says(format!("the strict field{field} of `{constructor}` is missing"), "give it a value")
            }
            Self::EmptyUpdate => says("a record update has no fields".into(), "remove the braces"),
            Self::NotAField(name) => says(format!("`{name}` is not a field"), "update a field of a record"),
            Self::MatchOnlySynonym(name) => says(
                format!("the pattern synonym `{name}` is used to build a value"),
                "declare it with `=`, or add a `where` clause",
            ),
            Self::UnboundSynonymParameter(name) => {
                says(format!("`{name}` is not bound by the pattern"), "use each parameter once")
            }
            Self::IrreversiblePattern => says(
                "this pattern cannot be read as an expression".into(),
                "declare the synonym with `<-`, and give its builder in a `where` clause",
            ),
            Self::Underivable { class, ty, requirement } => says(
                format!("`{class}` cannot be derived for `{ty}`"),
                match requirement {
                    Requirement::Enumeration => "the type must have constructors, and none with fields",
                    Requirement::EnumerationOrProduct => {
                        "the type must have one constructor, or only constructors without fields"
                    }
                    Requirement::LastParameterLast => {
                        "its last parameter may stand only in a last argument or a result"
                    }
                },
            ),
        }
    }
}

fn operator((name, fixity): (Name, Fixity)) -> String {
    let keyword = match fixity.associativity {
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    format!("`{name}` ({keyword} {})", fixity.precedence)
}
