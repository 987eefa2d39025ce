//! Cabal's files, as Cabal would configure them for GHC 9.0.2 on x86-64 Linux. It reads only text.

mod component;
mod condition;
mod dependency;
mod description;
mod layout;
mod project;
mod version;

pub use component::Component;
pub use dependency::{Dependency, Mixin, Reexport, is_package_name};
pub use description::{Description, Flags, Kind};
pub use project::{ProjectFile, flag_setting};
pub use version::{Version, VersionRange};

/// Far above real files; it keeps recursion shallow.
const MAX_DEPTH: usize = 100;

/// Bytes of the file's text.
pub type Place = std::ops::Range<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub cause: String,
    pub place: Place,
}

impl Error {
    fn new(cause: impl Into<String>, place: &Place) -> Error {
        Error { cause: cause.into(), place: place.clone() }
    }
}

pub type Result<T> = std::result::Result<T, Error>;
