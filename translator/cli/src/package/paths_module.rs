//! The module `Paths_NAME`, which Cabal writes for each package.

use super::catalog::Package;

/// As under `cabal run`, the data files are where the package's source has them.
pub fn text(package: &Package) -> String {
    let name = package.name().replace('-', "_");
    let root = std::path::absolute(&package.folder).unwrap_or_default();
    let mut text = format!(
        r#"{{-# LANGUAGE NoCPP, NoRebindableSyntax, NoOverloadedStrings, NoOverloadedLists, PackageImports #-}}
module Paths_{name} where

import "base" Data.Version (Version, makeVersion)
import "base" Prelude
import "base" System.Environment (lookupEnv)

version :: Version
version = makeVersion {:?}

getDataFileName :: FilePath -> IO FilePath
getDataFileName name = fmap (\folder -> folder ++ "/" ++ name) getDataDir
"#,
        package.description.version.0
    );
    for kind in ["Bin", "Lib", "DynLib", "Data", "Libexec", "Sysconf"] {
        let folder = root.join(if kind == "Data" { package.description.data_dir.as_str() } else { "" });
        let (variable, folder) =
            (kind.to_lowercase(), literal(folder.to_string_lossy().trim_end_matches('/')));
        text += &format!(
            "\nget{kind}Dir :: IO FilePath\nget{kind}Dir = fmap (maybe \"{folder}\" id) (lookupEnv \"{name}_{variable}dir\")\n"
        );
    }
    text
}

fn literal(text: &str) -> String {
    let is_plain = |each: char| (each == ' ' || each.is_ascii_graphic()) && !"\"\\".contains(each);
    text.chars()
        .map(|each| if is_plain(each) { each.to_string() } else { format!("\\{}\\&", u32::from(each)) })
        .collect()
}
