//! Modules that are all read in the same way: a library, an executable, or the project's own.

use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_cabal::{Component, Dependency, Kind, Version};
use hs_to_rust_syntax::{Diagnostic, Extensions, Flag, Span, read_flags};

use super::cabal_error;
use super::catalog::Catalog;
use crate::c_code::{CSettings, is_c_source};
use crate::{Report, installation};

#[derive(Default)]
pub struct Unit {
    /// The position of its package in the catalog, and which part of that it is. The project's own modules have none.
    pub part: Option<(usize, Kind)>,
    /// That of its package, or of its package and itself.
    pub name: String,
    pub component: Component,
    pub exposed: Vec<String>,
    pub hidden: Vec<String>,
    pub source_dirs: Vec<PathBuf>,
    pub include_dirs: Vec<PathBuf>,
    pub extensions: Extensions,
    pub defines: Vec<String>,
    /// The argument of GHC's `-main-is`.
    pub entry: Option<String>,
    pub checks_assertions: bool,
    pub c: CSettings,
}

impl Unit {
    /// The project's own modules, which may import those of `packages`.
    pub fn of_project(catalog: &Catalog, packages: &[String]) -> Result<Unit, Report> {
        let project = catalog.project;
        let folders = |paths: &[PathBuf]| {
            paths.iter().map(|path| existing_folder(project.expand(path)?)).collect::<Result<Vec<_>, _>>()
        };
        let names = installation::PACKAGES.iter().map(|it| it.0).chain(packages.iter().map(String::as_str));
        let mut unit = Unit {
            name: "own".to_string(),
            source_dirs: folders(&project.import_dirs)?,
            include_dirs: folders(&project.include_dirs)?,
            defines: dependency_macros(catalog, names).into_iter().chain(project.defines.clone()).collect(),
            c: CSettings {
                sources: (project.files.iter().filter(|path| is_c_source(path)))
                    .map(|path| project.expand(path))
                    .collect::<Result<_, _>>()?,
                ..CSettings::default()
            },
            ..Unit::default()
        };
        let dependency = |name: &String| Dependency { package: name.clone(), ..Dependency::default() };
        unit.component.dependencies = packages.iter().map(dependency).collect();
        for word in &project.extensions {
            if !unit.extensions.apply(word)
                && let Some((message, hint)) = crate::manifest::unknown_extension(word)
            {
                return Err(Report::error(message, hint));
            }
        }
        Ok(unit)
    }

    /// `None` if the package has no such part.
    pub fn configure(catalog: &Catalog, index: usize, kind: &Kind) -> Result<Option<Unit>, Report> {
        let package = &catalog.packages[index];
        let component = package.description.component(kind, &catalog.flags(package)?);
        let Some(component) = component.map_err(cabal_error(package.file))?.filter(Component::is_buildable)
        else {
            return Ok(None);
        };
        let folders =
            |field| Vec::from_iter(component.list(field).iter().map(|inside| package.folder.join(inside)));
        let (name, version) = (package.name(), &package.description.version);
        let mut unit = Unit {
            part: Some((index, kind.clone())),
            name: match kind {
                Kind::Library => name.to_string(),
                Kind::Sublibrary(part) | Kind::Executable(part) => format!("{name}-{part}"),
            },
            exposed: component.list("exposed-modules"),
            hidden: component.list("other-modules"),
            source_dirs: [folders("hs-source-dirs"), folders("hs-source-dir")].concat(),
            include_dirs: folders("include-dirs"),
            defines: dependency_macros(
                catalog,
                component.dependencies.iter().map(|it| it.package.as_str()).chain([name]),
            ),
            c: CSettings {
                sources: folders("c-sources"),
                options: component.options("cc-options"),
                libraries: component.list("extra-libraries"),
            },
            component,
            ..Unit::default()
        };
        if unit.source_dirs.is_empty() {
            unit.source_dirs.push(package.folder.clone());
        }
        unit.defines.push(format!("CURRENT_PACKAGE_VERSION=\"{version}\""));
        unit.defines.extend(
            ["PACKAGE_KEY", "COMPONENT_ID"].map(|it| format!("CURRENT_{it}=\"{name}-{version}-inplace\"")),
        );
        unit.defines.extend(
            installation::TOOLS
                .iter()
                .flat_map(|(tool, version)| version_macros("TOOL_VERSION", tool, &Version(version.to_vec()))),
        );
        let options =
            [unit.component.options("ghc-options"), catalog.settings.ghc_options(name, package.is_local)]
                .concat();
        unit.obey(options, &package.folder).map_err(|(word, message, hint)| {
            let place =
                ["ghc-options", "cpp-options"].iter().find_map(|field| unit.component.place(field, &word));
            let span = place.map_or(Span::NONE, |place| Span::new(package.file, place));
            Report::of(Diagnostic::error(span, message).with_hint(hint))
        })?;
        Ok(Some(unit))
    }

    /// The error has the option that is refused, a message and a hint.
    fn obey(
        &mut self,
        mut ghc_options: Vec<String>,
        folder: &Path,
    ) -> Result<(), (String, String, &'static str)> {
        if let Some(at) =
            ghc_options.iter().position(|it| it == "-main-is").filter(|at| at + 1 < ghc_options.len())
        {
            self.entry = ghc_options.drain(at..at + 2).next_back();
        }
        // Cabal passes `-O` first, and a level of optimization also decides about assertions.
        let on_assertions = ["-O", "-O0", "-O1", "-O2", "-fignore-asserts", "-fno-ignore-asserts"];
        let last = ghc_options.extract_if(.., |it| on_assertions.contains(&it.as_str())).last();
        self.checks_assertions = last.is_some_and(|it| it == "-O0" || it == "-fno-ignore-asserts");
        let searched = ghc_options.iter().filter_map(|it| it.strip_prefix("-i")).flat_map(|it| it.split(':'));
        self.source_dirs.extend(searched.filter(|it| !it.is_empty()).map(|inside| folder.join(inside)));
        let for_cpp =
            self.component.options("cpp-options").into_iter().map(|option| format!("-optP{option}"));
        // Quoted, since Cabal has taken its own quotes away already.
        let words = Vec::from_iter(
            for_cpp
                .chain(ghc_options)
                .map(|word| format!("\"{}\"", word.replace('\\', "\\\\").replace('"', "\\\""))),
        );
        let languages =
            ["default-language", "default-extensions", "extensions"].map(|field| self.component.list(field));
        let languages = languages.concat().into_iter().map(|word| ("", Flag::Language(word)));
        for (word, flag) in languages.chain(read_flags(words.iter().map(String::as_str))) {
            match flag {
                // One that we do not know matters only if the code uses it, and then that is an error.
                Flag::Language(word) => drop(self.extensions.apply(&word)),
                Flag::Macro(definition) => self.defines.push(definition),
                Flag::IncludeFolder(inside) => self.include_dirs.push(folder.join(inside)),
                Flag::Refused { message, hint } => {
                    return Err((
                        word.trim_matches('"').trim_start_matches("-optP").to_string(),
                        message,
                        hint,
                    ));
                }
            }
        }
        Ok(())
    }

    pub fn lists(&self, module: &str) -> bool {
        self.exposed.iter().chain(&self.hidden).any(|each| each == module)
    }

    /// Cabal prefers the input of a preprocessor to a Haskell file beside it. GHC alone knows no preprocessors.
    pub fn file_of(&self, module: &str) -> Option<PathBuf> {
        let mut groups = [&["hs", "lhs"][..], &["y", "ly", "x", "hsc"]];
        if self.part.is_some() {
            groups.reverse();
        }
        let stem = module.replace('.', "/");
        let in_group = |endings: &[&str]| {
            let mut paths = self
                .source_dirs
                .iter()
                .flat_map(|folder| endings.iter().map(|it| folder.join(&stem).with_extension(it)));
            paths.find(|path| path.is_file())
        };
        groups.into_iter().find_map(in_group)
    }
}

fn existing_folder(path: PathBuf) -> Result<PathBuf, Report> {
    fs::read_dir(&path).map_err(Report::io("read the folder", &path))?;
    Ok(path)
}

fn dependency_macros<'a>(catalog: &Catalog, names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let names = std::collections::BTreeSet::from_iter(names);
    names
        .into_iter()
        .filter_map(|name| Some(version_macros("VERSION", name, &catalog.version(name)?)))
        .flatten()
        .collect()
}

/// The macros with which Cabal and GHC tell modules about the version of a package or a tool.
fn version_macros(prefix: &str, name: &str, version: &Version) -> [String; 2] {
    let name = name.replace('-', "_");
    let [a, b, c] = [0, 1, 2].map(|index| version.0.get(index).copied().unwrap_or(0));
    [
        format!("{prefix}_{name}=\"{version}\""),
        format!("MIN_{prefix}_{name}(a,b,c)=((a)<{a}||(a)=={a}&&((b)<{b}||(b)=={b}&&(c)<={c}))"),
    ]
}
