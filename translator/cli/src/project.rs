//! What to translate.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::preprocess::Generator;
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
    /// A folder with a `.cabal` file, or the name of a package, with or without `-VERSION`. If there are no
    /// files and no roots, all that these expose is translated.
    pub packages: Vec<PathBuf>,
    /// An executable of one of the packages, which makes the crate a program.
    pub executable: Option<String>,
    /// Cabal flags: `PACKAGE:FLAG`, or `PACKAGE:-FLAG` to switch one off.
    pub flags: Vec<String>,
    /// Where to look for `NAME-VERSION` and `NAME-VERSION.tar.gz`, before a package is downloaded.
    pub package_dirs: Vec<PathBuf>,
    /// Overlooks the upper bounds of dependencies.
    pub allow_newer: bool,
    /// Downloads no Haskell source: what is not given must be in the cache.
    pub offline: bool,
    /// The folders of the Rust crates that `bind` edits name. `$SHIPPED/NAME` is one that comes with the
    /// translator. A file that ends in `.v` is what they name in Gallina.
    pub handwritten: Vec<PathBuf>,
    /// Turns each definition that cannot be translated into an axiom.
    pub permissive: bool,
    /// Lets `assert` check its condition, as GHC does without `-O`, in the modules that are in no package.
    pub assertions: bool,
    /// Writes each definition once, as the Haskell has it, and not as it runs fastest. The public items are the same.
    pub readable: bool,
    /// GHC's source archive, or the folder that it unpacks to. By default it is downloaded when needed.
    pub ghc_source: Option<PathBuf>,
    /// A runtime crate to depend on, in place of a copy inside the new crate. Several translations can
    /// then be linked into one program.
    pub runtime: Option<PathBuf>,
    #[doc(hidden)]
    pub debugging: Debugging,
    /// Tells of downloads and tools on standard error.
    #[doc(hidden)]
    pub shows_progress: bool,
    /// It is to be run.
    pub(crate) wants_program: bool,
    /// The lock file is read, but not written.
    pub(crate) keeps_lock: bool,
    pub(crate) generators: Vec<Generator>,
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

    /// Whether the current folder has a cabal file or a `cabal.project`, which an empty project then stands for.
    #[doc(hidden)]
    pub fn is_in_cabal_project() -> bool {
        crate::package::is_cabal_project(Path::new("."))
    }

    /// The files and folders that it names itself.
    #[doc(hidden)]
    pub fn named_inputs(&self) -> Vec<PathBuf> {
        let lists = [&self.files, &self.edits, &self.import_dirs, &self.include_dirs, &self.packages];
        let handwritten =
            self.handwritten.iter().flat_map(|folder| [folder.join("src"), folder.join("Cargo.toml")]);
        let handwritten =
            handwritten.flat_map(walkdir::WalkDir::new).flatten().map(walkdir::DirEntry::into_path);
        lists.into_iter().flatten().chain(&self.handwritten).cloned().chain(handwritten).collect()
    }

    /// Whether it is to be run, and its `Main` must come from a package.
    pub(crate) fn needs_executable(&self) -> bool {
        self.wants_program && self.files.is_empty() && !self.roots.iter().any(|root| root == "Main")
    }

    pub(crate) fn lock_file(&self) -> Option<PathBuf> {
        self.manifest
            .as_ref()
            .map(|path| path.with_extension("lock"))
            .filter(|path| Some(path) != self.manifest.as_ref())
    }

    pub(crate) fn tell(&self, progress: std::fmt::Arguments) {
        if self.shows_progress {
            let _ = writeln!(std::io::stderr(), "{progress}");
        }
    }

    /// Whether it names no file and no root.
    pub(crate) fn is_empty(&self) -> bool {
        self.files.is_empty() && self.roots.is_empty()
    }

    /// Replaces a leading `$GHC`.
    pub(crate) fn expand(&self, path: &Path) -> Result<PathBuf, Report> {
        match path.strip_prefix(ghc_source::PLACEHOLDER) {
            Ok(inside) => Ok(ghc_source::find_for(self)?.join(inside)),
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
