//! What to translate.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::{Debugging, Report, ghc_source, manifest};

/// The inputs of a translation: what a manifest holds, and what the command line adds.
///
/// A folder may begin with `$GHC`, which stands for the source of the pinned GHC release.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Project {
    /// The name of the crate. By default it comes from the first file or root.
    pub name: Option<String>,
    /// Haskell files. Each is a root, and `Main` makes the crate a program. A file that ends in `.c` is
    /// built with the crate, for foreign imports.
    pub files: Vec<PathBuf>,
    /// `MODULE` or `MODULE.NAME`.
    pub roots: Vec<String>,
    /// Edit files.
    pub edits: Vec<PathBuf>,
    /// Where to look for modules, before the packages and the built-in `base`.
    pub import_dirs: Vec<PathBuf>,
    /// Where to look for CPP includes.
    pub include_dirs: Vec<PathBuf>,
    /// Language extensions for every module that is in no package.
    pub extensions: Vec<String>,
    /// CPP macros: `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    /// The text of headers that only a `./configure` would write, by name.
    pub headers: BTreeMap<String, String>,
    /// A folder with a `.cabal` file, or the name of a package of the pinned GHC release.
    pub packages: Vec<PathBuf>,
    /// The folders of the Rust crates that `bind` edits name. `$SHIPPED/NAME` is one that comes with the
    /// translator.
    pub handwritten: Vec<PathBuf>,
    /// Turns each definition that cannot be translated into an axiom.
    pub permissive: bool,
    /// Lets `assert` check its condition, as GHC does without `-O`, in the modules that are in no package.
    pub assertions: bool,
    /// GHC's source archive, or the folder that it unpacks to. By default it is downloaded when needed.
    pub ghc_source: Option<PathBuf>,
    /// A runtime crate to depend on, in place of a copy inside the new crate. Several translations can
    /// then be linked into one program.
    pub runtime: Option<PathBuf>,
    #[doc(hidden)]
    pub debugging: Debugging,
    pub(crate) audit: hs_to_rust_audit::Settings,
    /// The folder against which messages and generated comments name edit files.
    pub(crate) root: PathBuf,
    pub(crate) manifest: Option<PathBuf>,
}

impl Project {
    /// Reads a manifest, or the `hs-to-rust.toml` of a folder.
    pub fn from_manifest(path: impl AsRef<Path>) -> Result<Project, Report> {
        let path = path.as_ref();
        manifest::read(&if path.is_dir() { path.join(manifest::FILE_NAME) } else { path.to_path_buf() })
    }

    /// Whether it has nothing to translate.
    pub(crate) fn is_empty(&self) -> bool {
        self.files.is_empty() && self.roots.is_empty()
    }

    /// Replaces a leading `$GHC`.
    pub(crate) fn expand(&self, path: &Path) -> Result<PathBuf, Report> {
        match path.strip_prefix(ghc_source::PLACEHOLDER) {
            Ok(inside) => Ok(ghc_source::find(self.ghc_source.as_deref())?.join(inside)),
            Err(_) => Ok(path.to_path_buf()),
        }
    }

    /// A name for a file that does not depend on where the project lies.
    pub(crate) fn portable_name(&self, path: &Path) -> String {
        let inside = path.strip_prefix(&self.root).ok().filter(|inside| inside.is_relative());
        let name = inside.or(path.file_name().map(Path::new)).unwrap_or(path);
        name.to_string_lossy().replace('\\', "/")
    }
}
