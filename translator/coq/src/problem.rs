//! What has no reading in Gallina, and the words for it.

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Problem {
    /// With the function's name, and the edit that defers it.
    NotStructural {
        function: String,
        edit: String,
    },
    Corecursive(String),
    Knot(String),
    /// Of deferred recursion.
    PolymorphicRecursion(String),
    RankN,
    Existential(String),
    Family(String),
    QuantifiedConstraint,
    PolymorphicPattern,
    TwoKinds,
    Coercion,
    NotPositive(String),
    UnlikeParameters(String, String),
    CyclicClass,
    Uninhabited(String),
    /// No parameter can supply the default value.
    NoDefault,
    Primitive(String),
    Foreign,
    FloatingPoint,
    NoModule {
        path: String,
        file: String,
    },
    NotDeclared {
        name: String,
        module: String,
    },
    TooLarge,
}

impl Problem {
    /// It continues a sentence that begins with a definition.
    pub fn message(&self) -> String {
        use Problem::*;
        match self {
            NotStructural { function, .. } => {
                format!("Coq cannot see that the recursion of `{function}` ends")
            }
            Corecursive(name) => format!("`{name}` is corecursive, and data is read as finite"),
            Knot(name) => format!("the value `{name}` is defined by itself, and data is read as finite"),
            PolymorphicRecursion(name) => format!("`{name}` is deferred, and calls itself at another type"),
            RankN => "it has a rank-N type".into(),
            Existential(name) => format!("the constructor `{name}` has an existential type or a context"),
            Family(name) => format!("`{name}` is a type family"),
            QuantifiedConstraint => "it has an equality, or a constraint that is not a class".into(),
            PolymorphicPattern => "a pattern binding in it is polymorphic".into(),
            TwoKinds => "it uses a type at two kinds".into(),
            Coercion => "it coerces between types that differ in Coq".into(),
            NotPositive(name) => format!("`{name}` occurs in its own fields where Coq does not allow it"),
            UnlikeParameters(one, other) => {
                format!("`{one}` and `{other}` are mutually recursive, and their parameters differ")
            }
            CyclicClass => "the class occurs in its own methods or superclasses".into(),
            Uninhabited(name) => format!("a failure needs a default value, and `{name}` has no finite value"),
            NoDefault => "a failure needs a default value, at a type for which no caller can give one".into(),
            Primitive(name) => format!("`{name}` is a primitive of the runtime"),
            Foreign => "it calls C".into(),
            FloatingPoint => "it computes with floating point".into(),
            NoModule { path, .. } => {
                format!("it is bound to `{path}`, and no handwritten Gallina has that name")
            }
            NotDeclared { name, module } => format!("{module}.v does not declare `{name}`"),
            TooLarge => "its Gallina would be too large".into(),
        }
    }

    /// An edit or an option for just this problem. `subject` is the definition, as an edit names it.
    pub fn hint(&self, subject: &str) -> Option<String> {
        Some(match self {
            Problem::NotStructural { edit, .. } => format!("add the edit `{edit}`"),
            Problem::Knot(name) => {
                format!(
                    "cut the cycle with `in {subject} rewrite ..`, so that `{name}` no longer needs itself"
                )
            }
            Problem::NoModule { file, .. } => format!("add `--handwritten {file}`"),
            Problem::NotDeclared { name, .. } => format!("define `{name}` there, or correct the `bind` edit"),
            Problem::PolymorphicPattern => {
                format!("give its variables one type, with `in {subject} set type ..`")
            }
            _ => return None,
        })
    }
}

pub type Result<T> = std::result::Result<T, Problem>;
