//! Writes the table of pinned packages, from GHC's source and a folder of Debian 12's archives.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use flate2::read::GzDecoder;
use hs_to_rust_cabal::{Description, Kind, Version};

use crate::workspace::path;

const TABLE: &str = "translator/cli/src/package/pinned.txt";
const HEAD: &str = "# Written by `cargo xtask pin`. Each line has a name and a version; the SHA-256 of the archive and Debian's name\n\
    # for it, or `ghc` and a folder; and the modules that all others lie below, with the installed headers.\n";
/// Below GHC's `libraries`.
const OF_GHC: &str = "Cabal/Cabal binary bytestring containers/containers deepseq directory exceptions filepath \
    ghc-boot ghc-boot-th haskeline hpc mtl parsec pretty process stm template-haskell terminfo text time transformers \
    unix xhtml";
/// Our `base` stands for these. Their modules are listed so that a message can tell which ones it lacks.
const BUILT_IN: &str = "array base ghc-bignum ghc-compact ghc-heap ghc-prim integer-gmp";

pub fn run(ghc_source: Option<&Path>, archives: &Path) -> Result<()> {
    let libraries = hs_to_rust::ghc_source::find(ghc_source)?.join("libraries");
    let of_ghc = |folder: &str| {
        let name = folder.rsplit('/').next().unwrap_or_default();
        parse(&fs::read(libraries.join(folder).join(format!("{name}.cabal")))?)
    };
    let mut lines = BTreeMap::<String, (Version, String)>::new();
    for entry in fs::read_dir(archives)? {
        let file = entry?.path();
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let Some((debian_name, version)) =
            name.strip_suffix(".orig.tar.gz").and_then(|it| it.split_once('_'))
        else {
            continue;
        };
        let bytes = fs::read(&file)?;
        let Some(text) = cabal_file(&bytes)? else { continue };
        let package = parse(&text).with_context(|| name.to_string())?;
        if package.version.to_string() == version
            && lines.get(&package.name).is_none_or(|it| it.0 < package.version)
        {
            let line = format!("{} {debian_name} {}", hs_to_rust::digest(&bytes), tops(&offers(&package)?));
            lines.insert(package.name, (package.version, line));
        }
    }
    for folder in OF_GHC.split_whitespace() {
        let package = of_ghc(folder)?;
        let line = format!("ghc {folder} {}", tops(&offers(&package)?));
        lines.insert(package.name, (package.version, line));
    }
    let mut text = HEAD.to_string();
    for name in BUILT_IN.split(' ') {
        text += &format!("#built-in {name} {}\n", Vec::from_iter(offers(&of_ghc(name)?)?).join(" "));
        lines.remove(name);
    }
    text.extend(
        lines.iter().map(|(name, (version, rest))| format!("{name} {version} {}\n", rest.trim_end())),
    );
    eprintln!("pinned {} packages", lines.len());
    Ok(fs::write(path(TABLE), text)?)
}

fn parse(bytes: &[u8]) -> Result<Description> {
    let text = hs_to_rust_syntax::decode(bytes).text;
    Description::parse(&text).map_err(|error| anyhow!("{}: {}", error.cause, &text[error.place]))
}

fn cabal_file(archive: &[u8]) -> Result<Option<Vec<u8>>> {
    for entry in tar::Archive::new(GzDecoder::new(archive)).entries()? {
        let (mut entry, mut bytes) = (entry?, Vec::new());
        let path = entry.path()?;
        if path.iter().filter(|part| *part != ".").count() == 2
            && path.extension().is_some_and(|it| it == "cabal")
        {
            entry.read_to_end(&mut bytes)?;
            return Ok(Some(bytes));
        }
    }
    Ok(None)
}

/// With its flags at their defaults, and with each one turned.
fn offers(package: &Description) -> Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for turned in package.default_flags.keys().map(Some).chain([None]) {
        let flags = package
            .default_flags
            .iter()
            .map(|(name, value)| (name.clone(), value ^ (Some(name) == turned)))
            .collect();
        for kind in package.kinds().filter(|kind| !matches!(kind, Kind::Executable(_))) {
            let library = package
                .component(kind, &flags)
                .map_err(|error| anyhow!("{}: {}", package.name, error.cause))?;
            let library = library.unwrap_or_default();
            names
                .extend(["exposed-modules", "install-includes"].iter().flat_map(|field| library.list(field)));
            names.extend(library.reexports.into_iter().map(|it| it.name));
        }
    }
    Ok(names)
}

fn tops(names: &BTreeSet<String>) -> String {
    let is_top = |name: &&String| !name.match_indices('.').any(|(end, _)| names.contains(&name[..end]));
    Vec::from_iter(names.iter().filter(is_top).map(String::as_str)).join(" ")
}
