//! An audit as data. This is also its JSON form, which docs/audit.md describes.
//!
//! A number that stands for an edit, a definition or a module is a position in that list of the [`Audit`].

use serde::{Deserialize, Serialize};

/// Of the JSON form. It grows when a field goes or changes its meaning.
pub const VERSION: u32 = 1;

/// What a translation assumes: its edits, axioms, handwritten Rust, casts, primitives and caveats.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Audit {
    pub version: u32,
    pub name: String,
    /// The entry points are those that the caller named, and the findings those that bear on them.
    pub focused: bool,
    /// The top-level values of the modules that are roots as a whole, without record selectors.
    pub root_values: Counts,
    pub sizes: Vec<Size>,
    pub handwritten_lines: usize,
    pub supplied_headers: Vec<String>,
    /// Two audits with the same digest of their inputs can differ only because hs-to-rust does. Those of
    /// version 0.1.0 have none, and no caveats.
    #[serde(default)]
    pub input_digest: Option<String>,
    /// The definitions that are entry points only because a root re-exports them. Version 0.1.0 had none.
    #[serde(skip)]
    pub(crate) reexported: Vec<usize>,
    #[serde(default)]
    pub caveats: Vec<Caveat>,
    /// The entry points are then the definitions that it is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub theorem: Option<Theorem>,
    pub findings: Vec<Finding>,
    pub entry_points: Vec<EntryPoint>,
    pub edits: Vec<Edit>,
    pub modules: Vec<Module>,
    pub definitions: Vec<Definition>,
}

/// Declares an enum without fields, whose words serve both people and JSON.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
        pub enum $name { $($(#[$note])* #[serde(rename = $word)] $variant,)* }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$variant),*];

            pub fn word(self) -> &'static str {
                match self { $($name::$variant => $word,)* }
            }
        }
    };
}

words! {
    Status {
        Translated = "translated",
        /// Translated, with changes.
        Edited = "edited",
        Handwritten = "handwritten",
        Axiomatized = "axiomatized",
        Skipped = "skipped",
        Unreached = "unreached",
    }
}

words! {
    /// As in section 5 of "Embracing a mechanized formalization gap".
    Class {
        Reconciliation = "reconciliation",
        Selection = "selection",
        Simplification = "simplification",
    }
}

words! {
    Kind {
        Value = "value",
        Field = "field",
        Pattern = "pattern",
        Type = "type",
        Class = "class",
        Method = "method",
        Instance = "instance",
        Implementation = "implementation",
        Default = "default",
        Helper = "helper",
    }
}

words! {
    Assumption {
        Edit = "edit",
        Axiom = "axiom",
        Handwritten = "handwritten",
        Cast = "cast",
        Primitive = "primitive",
    }
}

words! {
    #[non_exhaustive]
    CaveatKind {
        /// The manifest supplies its text.
        Header = "header",
        /// Our `base` can give another result than GHC's.
        Difference = "difference",
        /// A call of C.
        Foreign = "foreign",
        /// A primitive that trusts its address or its index.
        Unchecked = "unchecked",
    }
}

words! {
    FindingKind {
        UnmatchedEdit = "unmatched-edit",
        MissingReason = "missing-reason",
        ReachableAxiom = "reachable-axiom",
        UninhabitedAxiom = "uninhabited-axiom",
        UnusedAllowance = "unused-allowance",
    }
}

words! {
    Change {
        Removed = "removed",
        Replaced = "replaced",
        Added = "added",
        Axiomatized = "axiomatized",
        Bound = "bound",
        /// The text stays, and `after` says what is different about it.
        Affected = "affected",
    }
}

/// Definitions by status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Counts {
    pub translated: usize,
    pub edited: usize,
    pub handwritten: usize,
    pub axiomatized: usize,
    pub skipped: usize,
    pub unreached: usize,
}

impl Counts {
    /// In the order of [`Status::ALL`].
    pub fn all(self) -> [usize; 6] {
        [self.translated, self.edited, self.handwritten, self.axiomatized, self.skipped, self.unreached]
    }

    pub fn total(self) -> usize {
        self.all().iter().sum()
    }
}

impl FromIterator<Status> for Counts {
    fn from_iter<Statuses: IntoIterator<Item = Status>>(statuses: Statuses) -> Counts {
        let mut all = [0; 6];
        statuses.into_iter().for_each(|status| all[status as usize] += 1);
        let [translated, edited, handwritten, axiomatized, skipped, unreached] = all;
        Counts { translated, edited, handwritten, axiomatized, skipped, unreached }
    }
}

/// A row of the paper's Table 1: the modules of a group that the crate has something from.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Size {
    pub group: String,
    /// It sums the rows above it.
    pub is_total: bool,
    pub modules: Vec<usize>,
    pub counts: Counts,
    pub haskell_lines: usize,
    pub rust_lines: usize,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Module {
    pub name: String,
    pub file: String,
    pub group: String,
    pub is_base: bool,
    pub is_root: bool,
    pub status: Status,
    pub counts: Counts,
    /// Of the translated definitions, without blank lines and line comments.
    pub haskell_lines: usize,
    pub rust_lines: usize,
    pub imports: Vec<usize>,
    pub source_imports: Vec<usize>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Definition {
    pub name: String,
    pub module: usize,
    pub kind: Kind,
    pub status: Status,
    pub line: u32,
    pub edits: Vec<usize>,
    /// Of an axiom or of handwritten Rust.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub signature: Option<String>,
    /// The path of the handwritten Rust or of the runtime's primitive.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub implementation: Option<String>,
    pub casts: usize,
    /// Only the page shows it.
    #[serde(skip)]
    pub listing: Listing,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Listing {
    /// The source in pieces, each with the edits that change it.
    pub haskell: Vec<(String, Vec<usize>)>,
    pub rust: String,
    /// For each of its lines, the edit that has changed it. Empty if there is none.
    pub changed: Vec<Option<usize>>,
    pub uses: Vec<usize>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Edit {
    /// `FILE:LINE`
    pub location: String,
    /// On one line.
    pub text: String,
    pub class: Class,
    pub reason: Option<String>,
    /// It is of a form that can change the Rust.
    pub has_effect: bool,
    pub sites: Vec<Site>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Site {
    pub definition: usize,
    pub location: String,
    pub change: Change,
    pub before: String,
    pub after: String,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct EntryPoint {
    pub definition: usize,
    pub edits: Vec<usize>,
    /// These four are definitions.
    pub axioms: Vec<usize>,
    pub handwritten: Vec<usize>,
    pub casts: Vec<usize>,
    pub primitives: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Explanation>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Explanation {
    pub reaches: Vec<usize>,
    pub chains: Vec<Chain>,
}

/// Why an entry point has an assumption.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Chain {
    pub kind: Assumption,
    /// The edit or the definition.
    pub subject: usize,
    /// Definitions, from the entry point to the one that holds the assumption.
    pub path: Vec<usize>,
}

/// What a theorem about the Gallina assumes.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Theorem {
    pub name: String,
    pub statement: String,
    pub axioms: Vec<CoqAxiom>,
    /// Where the Gallina means something else than the Haskell, without an edit.
    pub readings: Vec<String>,
    /// Those of all entry points, and those that only Coq needs.
    pub edits: Vec<usize>,
}

/// As `Print Assumptions` lists it. So is whatever is admitted.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct CoqAxiom {
    pub name: String,
    pub statement: String,
}

impl Theorem {
    #[doc(hidden)]
    pub fn new(name: &str, statement: &str) -> Theorem {
        Theorem { name: name.to_string(), statement: statement.to_string(), ..Theorem::default() }
    }
}

impl CoqAxiom {
    #[doc(hidden)]
    pub fn new(name: &str, statement: &str) -> CoqAxiom {
        CoqAxiom { name: name.to_string(), statement: statement.to_string() }
    }
}

/// A way to differ from GHC that is no edit.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Caveat {
    pub kind: CaveatKind,
    pub name: String,
    /// The header's text, or what the difference is.
    pub text: String,
    /// Those that hold it.
    pub definitions: Vec<usize>,
    /// The entry points that reach one of those.
    pub dependents: Vec<Dependent>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Dependent {
    pub definition: usize,
    /// From there to the nearest holder, if the entry point comes with chains.
    pub path: Vec<usize>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Finding {
    pub kind: FindingKind,
    /// What an allowance names.
    pub subject: String,
    pub edit: Option<usize>,
    pub definition: Option<usize>,
    pub message: String,
    /// The manifest's reason to accept it.
    pub allowed: Option<String>,
}

impl EntryPoint {
    pub fn assumptions(&self, kind: Assumption) -> &[usize] {
        match kind {
            Assumption::Edit => &self.edits,
            Assumption::Axiom => &self.axioms,
            Assumption::Handwritten => &self.handwritten,
            Assumption::Cast => &self.casts,
            Assumption::Primitive => &self.primitives,
        }
    }
}

impl Audit {
    /// The findings that the manifest does not allow.
    pub fn open_findings(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.allowed.is_none())
    }

    /// Each with the chain that leads to it, which may be empty.
    pub fn caveats_of(&self, entry: &EntryPoint) -> impl Iterator<Item = (&Caveat, &[usize])> {
        let definition = entry.definition;
        self.caveats.iter().filter_map(move |caveat| {
            Some((caveat, &caveat.dependents.iter().find(|each| each.definition == definition)?.path[..]))
        })
    }

    /// The entry points that come with chains, by name.
    pub fn explained(&self) -> impl Iterator<Item = (&str, &EntryPoint)> {
        let explained = self.entry_points.iter().filter(|entry| entry.explanation.is_some());
        explained.map(|entry| (self.definitions[entry.definition].name.as_str(), entry))
    }
}
