//! Packages: where their modules are, and how those are read.

use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_syntax::{Diagnostic, Extensions, Flag, Span, decode, read_flags};

use crate::c_code::{CSettings, is_c_source};
use crate::cabal::Cabal;
use crate::report::did_you_mean;
use crate::{Project, Report, ghc_source, installation};

/// A package that comes with the pinned GHC release.
struct Released {
    name: &'static str,
    /// Below the release's `libraries`.
    folder: &'static str,
    /// Its modules are these, and those below them.
    modules: &'static [&'static str],
}

#[rustfmt::skip]
const RELEASED: &[Released] = &[
    Released { name: "binary", folder: "binary", modules: &["Data.Binary"] },
    Released { name: "bytestring", folder: "bytestring", modules: &["Data.ByteString"] },
    Released {
        name: "containers",
        folder: "containers/containers",
        modules: &[
            "Data.Containers", "Data.Graph", "Data.IntMap", "Data.IntSet", "Data.Map", "Data.Sequence",
            "Data.Set", "Data.Tree",
        ],
    },
    Released { name: "deepseq", folder: "deepseq", modules: &["Control.DeepSeq"] },
    Released { name: "exceptions", folder: "exceptions", modules: &["Control.Monad.Catch"] },
    Released { name: "filepath", folder: "filepath", modules: &["System.FilePath"] },
    Released { name: "ghc-boot-th", folder: "ghc-boot-th", modules: &["GHC.ForeignSrcLang.Type", "GHC.LanguageExtensions.Type"] },
    Released {
        name: "mtl",
        folder: "mtl",
        modules: &[
            "Control.Monad.Cont", "Control.Monad.Error", "Control.Monad.Except", "Control.Monad.Identity",
            "Control.Monad.List", "Control.Monad.RWS", "Control.Monad.Reader", "Control.Monad.State",
            "Control.Monad.Writer",
        ],
    },
    Released {
        name: "parsec",
        folder: "parsec",
        modules: &["Text.Parsec", "Text.ParserCombinators.Parsec"],
    },
    Released { name: "pretty", folder: "pretty", modules: &["Text.PrettyPrint"] },
    Released { name: "stm", folder: "stm", modules: &["Control.Concurrent.STM", "Control.Monad.STM"] },
    Released { name: "template-haskell", folder: "template-haskell", modules: &["Language.Haskell.TH"] },
    Released { name: "text", folder: "text", modules: &["Data.Text"] },
    Released {
        name: "transformers",
        folder: "transformers",
        modules: &[
            "Control.Applicative.Backwards", "Control.Applicative.Lift", "Control.Monad.Signatures",
            "Control.Monad.Trans", "Data.Functor.Constant", "Data.Functor.Reverse",
        ],
    },
];

fn released(name: &str) -> Option<&'static Released> {
    RELEASED.iter().find(|package| package.name == name)
}

pub fn is_released(name: &str) -> bool {
    released(name).is_some()
}

/// The package of the release that has this module.
pub fn provider(module: &str) -> Option<&'static str> {
    let is_below = |prefix: &&str| {
        module.strip_prefix(*prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    RELEASED.iter().find(|package| package.modules.iter().any(is_below)).map(|package| package.name)
}

/// Folders of modules that are all read in the same way.
#[derive(Default)]
pub struct Package {
    /// Empty for the project's own modules.
    pub name: String,
    pub version: Vec<u32>,
    pub source_dirs: Vec<PathBuf>,
    pub include_dirs: Vec<PathBuf>,
    pub extensions: Extensions,
    pub defines: Vec<String>,
    pub c: CSettings,
}

/// The project's own modules, then its packages, and the packages of the release that those depend on.
pub fn resolve(project: &Project) -> Result<Vec<Package>, Report> {
    let folders = |paths: &[PathBuf]| {
        paths.iter().map(|path| existing_folder(project.expand(path)?)).collect::<Result<Vec<_>, _>>()
    };
    let mut own = Package {
        source_dirs: folders(&project.import_dirs)?,
        include_dirs: folders(&project.include_dirs)?,
        defines: installed_versions(|_| true).chain(project.defines.clone()).collect(),
        c: CSettings {
            sources: project.files.iter().filter(|path| is_c_source(path)).cloned().collect(),
            ..CSettings::default()
        },
        ..Package::default()
    };
    for word in &project.extensions {
        if !own.extensions.apply(word)
            && let Some((message, hint)) = crate::manifest::unknown_extension(word)
        {
            return Err(Report::error(message, hint));
        }
    }
    let mut packages = vec![own];
    let mut waiting: std::collections::VecDeque<PathBuf> = project.packages.iter().cloned().collect();
    while let Some(wanted) = waiting.pop_front() {
        let released = wanted.to_str().and_then(released);
        let folder = match released {
            Some(package) if packages.iter().any(|each| each.name == package.name) => continue,
            Some(package) => Path::new(ghc_source::PLACEHOLDER).join("libraries").join(package.folder),
            None => wanted,
        };
        let folder = project.expand(&folder)?;
        let cabal = read_cabal(&folder)?;
        waiting.extend(cabal.dependencies().filter(|name| is_released(name)).map(PathBuf::from));
        packages.push(configure(&cabal, &folder)?);
    }
    let version_macros: Vec<String> =
        packages[1..].iter().flat_map(|package| version_macros(&package.name, &package.version)).collect();
    packages.iter_mut().for_each(|package| package.defines.extend(version_macros.iter().cloned()));
    Ok(packages)
}

fn existing_folder(path: PathBuf) -> Result<PathBuf, Report> {
    fs::read_dir(&path).map_err(Report::io("read the folder", &path))?;
    Ok(path)
}

pub fn cabal_file(folder: &Path) -> Option<PathBuf> {
    let entries = fs::read_dir(folder).ok()?.filter_map(|entry| Some(entry.ok()?.path()));
    entries.filter(|path| path.extension().is_some_and(|ending| ending == "cabal")).min()
}

pub fn read_cabal(folder: &Path) -> Result<Cabal, Report> {
    let Some(path) = cabal_file(folder) else {
        let names = || RELEASED.iter().map(|package| package.name);
        let hint = did_you_mean(&folder.to_string_lossy(), names()).unwrap_or_else(|| {
            format!("give a folder with a .cabal file, or one of {}", Vec::from_iter(names()).join(", "))
        });
        return Err(Report::error(format!("there is no package at `{}`", folder.display()), hint));
    };
    let text = decode(&fs::read(&path).map_err(Report::io("read", &path))?).text;
    Cabal::parse(&text).map_err(|(cause, place)| {
        let mut report = Report::default();
        let span = Span::new(report.sources.add(path.to_string_lossy(), text.as_str()), place);
        report
            .diagnostics
            .push(Diagnostic::error(span, cause).with_hint("`cabal check` finds faults in this file"));
        report
    })
}

fn configure(cabal: &Cabal, folder: &Path) -> Result<Package, Report> {
    let folders = |field| cabal.words(field).map(|inside| folder.join(inside)).collect::<Vec<_>>();
    let mut source_dirs = folders("hs-source-dirs");
    if source_dirs.is_empty() {
        source_dirs.push(folder.to_path_buf());
    }
    let mut package = Package {
        name: cabal.name.clone(),
        version: cabal.version.clone(),
        source_dirs,
        include_dirs: folders("include-dirs"),
        defines: installed_versions(|name| cabal.dependencies().any(|wanted| wanted == name)).collect(),
        c: CSettings {
            sources: folders("c-sources"),
            options: cabal.words("cc-options").map(String::from).collect(),
            libraries: cabal.words("extra-libraries").map(String::from).collect(),
        },
        ..Package::default()
    };
    let languages = ["default-language", "default-extensions", "extensions"]
        .into_iter()
        .flat_map(|field| cabal.words(field));
    let for_cpp: Vec<_> = cabal.words("cpp-options").map(|option| format!("-optP{option}")).collect();
    let flags = read_flags(for_cpp.iter().map(String::as_str).chain(cabal.words("ghc-options")));
    for flag in
        languages.map(|word| Flag::Language(word.to_owned())).chain(flags.into_iter().map(|(_, flag)| flag))
    {
        match flag {
            // One that we do not know matters only if the code uses it, and then that is an error.
            Flag::Language(word) => drop(package.extensions.apply(&word)),
            Flag::Macro(definition) => package.defines.push(definition),
            Flag::IncludeFolder(inside) => package.include_dirs.push(folder.join(inside)),
            Flag::Refused { message, hint } => {
                let file = cabal_file(folder).unwrap_or_default();
                return Err(Report::error(format!("{}: {message}", file.display()), hint));
            }
        }
    }
    Ok(package)
}

fn installed_versions(is_wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = String> {
    let wanted = installation::PACKAGES.iter().filter(move |(name, _)| is_wanted(name));
    wanted.flat_map(|(name, version)| version_macros(name, version))
}

/// The macros with which Cabal and GHC tell modules about the version of a package.
fn version_macros(name: &str, version: &[u32]) -> [String; 2] {
    let name = name.replace('-', "_");
    let [a, b, c] = [0, 1, 2].map(|index| version.get(index).copied().unwrap_or(0));
    let dotted: Vec<String> = version.iter().map(u32::to_string).collect();
    [
        format!("VERSION_{name}=\"{}\"", dotted.join(".")),
        format!("MIN_VERSION_{name}(a,b,c)=((a)<{a}||(a)=={a}&&((b)<{b}||(b)=={b}&&(c)<={c}))"),
    ]
}
