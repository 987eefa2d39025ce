//! Finds, reads and parses modules.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use hs_to_rust_front::{Loaded, Loader};
use hs_to_rust_syntax::{Diagnostic, IncludeRequest, Included, Options, Parsed, SourceMap, parse_module};
use rayon::prelude::*;

use crate::package::{self, Package};
use crate::report::io_error;
use crate::{Project, digest, installation};

pub struct Files<'a> {
    project: &'a Project,
    /// The first has the project's own modules.
    pub packages: Vec<Package>,
    sources: &'a SourceMap,
    /// By module name.
    pub loaded: BTreeMap<String, Loaded>,
    /// What `load` is about to be asked for.
    prepared: BTreeMap<(String, bool), Found>,
    /// The modules that come from packages.
    pub packaged: BTreeSet<String>,
    /// The digest of each file that was read, by a name that does not depend on the machine.
    pub digests: Mutex<BTreeMap<String, String>>,
    pub errors: Vec<Diagnostic>,
}

impl<'a> Files<'a> {
    pub fn new(project: &'a Project, packages: Vec<Package>, sources: &'a SourceMap) -> Self {
        Files {
            project,
            packages,
            sources,
            loaded: BTreeMap::new(),
            prepared: BTreeMap::new(),
            packaged: BTreeSet::new(),
            digests: Mutex::default(),
            errors: Vec::new(),
        }
    }

    /// Reads a file that the user names, and gives its module's name. Its neighbours become importable.
    pub fn add_root_file(&mut self, path: &Path) -> Option<String> {
        let bytes = self.read(path)?;
        let parsed = self.parse(0, path, path.file_name().and_then(|name| name.to_str()), &bytes);
        let name = parsed.module.name.text.as_str().to_string();
        let by_name = path.with_extension("").ends_with(name.replace('.', "/"));
        let folder =
            path.ancestors().nth(if by_name { name.split('.').count() } else { 1 }).unwrap_or(Path::new(""));
        self.packages[0].source_dirs.push(folder.to_path_buf());
        if let Some(other) = self.loaded.get(&name) {
            let error = Diagnostic::error(
                parsed.module.name.span,
                format!("two of the files hold the module `{name}`"),
            );
            self.errors.push(
                error
                    .with_secondary(other.parsed.module.name.span, "the other")
                    .with_hint("translate them one at a time"),
            );
        }
        let path = portable(path.strip_prefix(folder).unwrap_or(path));
        self.record(path.clone(), &bytes);
        self.loaded.insert(name.clone(), Loaded { parsed: Arc::new(parsed), path, is_base: false });
        Some(name)
    }

    pub fn read(&mut self, path: &Path) -> Option<Vec<u8>> {
        fs::read(path).inspect_err(|error| self.errors.push(io_error("read", path, error))).ok()
    }

    pub fn record(&self, name: String, bytes: &[u8]) {
        let digest = digest(bytes);
        let mut digests = self.digests.lock().unwrap_or_else(PoisonError::into_inner);
        // Two headers may have one name, and threads come to them in any order.
        if digests.get(&name).is_none_or(|known| *known < digest) {
            digests.insert(name, digest);
        }
    }

    /// The package, the file, and the file's path below its source folder.
    pub fn locate(&self, module: &str) -> Option<(usize, PathBuf, String)> {
        let names = ["hs", "lhs"].map(|ending| format!("{}.{ending}", module.replace('.', "/")));
        let folders = self
            .packages
            .iter()
            .enumerate()
            .flat_map(|(index, package)| package.source_dirs.iter().map(move |folder| (index, folder)));
        let mut candidates = folders.flat_map(|(index, folder)| {
            names.iter().map(move |name| (index, folder.join(name), name.clone()))
        });
        candidates.find(|(_, path, _)| path.is_file())
    }

    pub fn parse(&self, package: usize, path: &Path, short_name: Option<&str>, bytes: &[u8]) -> Parsed {
        let package = &self.packages[package];
        let include = |request: IncludeRequest| self.include(package, request);
        let options = Options {
            extensions: package.extensions,
            defines: &package.defines,
            include: &include,
            short_name,
        };
        parse_module(self.sources, &path.to_string_lossy(), bytes, &options)
    }

    fn include(&self, package: &Package, request: IncludeRequest) -> Option<Included> {
        let declared =
            |text: &str| Included { name: request.path.to_string(), bytes: text.as_bytes().to_vec() };
        let beside = Path::new(request.from).parent().filter(|_| !request.system);
        let mut paths = beside
            .into_iter()
            .chain(package.include_dirs.iter().map(PathBuf::as_path))
            .map(|folder| folder.join(request.path))
            // A device or a pipe might never end.
            .filter(|path| path.is_file());
        let included = (self.project.headers.get(request.path).map(|text| declared(text)))
            .or_else(|| {
                paths.find_map(|path| {
                    Some(Included { bytes: fs::read(&path).ok()?, name: path.to_string_lossy().into() })
                })
            })
            .or_else(|| installation::header(request.path).map(|text| declared(&text)))?;
        self.record(request.path.to_string(), &included.bytes);
        Some(included)
    }

    fn known(&self, module: &str, only_base: bool) -> Option<&Loaded> {
        self.loaded.get(module).filter(|loaded| loaded.is_base == only_base)
    }

    /// Changes nothing that another module's loading depends on, so threads may do it at once.
    fn find(&self, module: &str, only_base: bool) -> Found {
        if !only_base && let Some((package, path, name)) = self.locate(module) {
            return match fs::read(&path) {
                Ok(bytes) => {
                    self.record(name.clone(), &bytes);
                    let parsed = Arc::new(self.parse(package, &path, Some(&name), &bytes));
                    Found::File { package, loaded: Loaded { parsed, path: name, is_base: false } }
                }
                Err(error) => Found::Unreadable(io_error("read", &path, &error)),
            };
        }
        let parse = || {
            let text = hs_to_rust_base::source(module)?;
            let path = format!("base/{}.hs", module.replace('.', "/"));
            let parsed = parse_module(self.sources, &path, text.as_bytes(), &Options::default());
            Some(Loaded { parsed: Arc::new(parsed), path, is_base: true })
        };
        self.known(module, true).cloned().or_else(parse).map_or(Found::Nothing, Found::Base)
    }
}

enum Found {
    File { package: usize, loaded: Loaded },
    Base(Loaded),
    Unreadable(Diagnostic),
    Nothing,
}

impl Loader for Files<'_> {
    fn load(&mut self, module: &str, only_base: bool) -> Option<Loaded> {
        if let Some(loaded) = self.known(module, only_base) {
            return Some(loaded.clone());
        }
        let prepared = self.prepared.remove(&(module.to_string(), only_base));
        match prepared.unwrap_or_else(|| self.find(module, only_base)) {
            Found::File { package, loaded } => {
                self.packaged.extend((package > 0).then(|| module.to_string()));
                self.loaded.insert(module.to_string(), loaded.clone());
                Some(loaded)
            }
            Found::Base(loaded) => {
                self.loaded.entry(module.to_string()).or_insert_with(|| loaded.clone());
                Some(loaded)
            }
            Found::Unreadable(error) => {
                self.errors.push(error);
                None
            }
            Found::Nothing => None,
        }
    }

    fn prepare(&mut self, modules: &[&str], only_base: bool) {
        let keys = modules.iter().map(|module| (module.to_string(), only_base));
        let new: BTreeSet<_> = keys
            .filter(|key| self.known(&key.0, only_base).is_none() && !self.prepared.contains_key(key))
            .collect();
        let found: Vec<_> = new.par_iter().map(|(module, _)| self.find(module, only_base)).collect();
        self.prepared.extend(new.into_iter().zip(found));
    }

    fn is_packaged(&self, module: &str) -> bool {
        self.packaged.contains(module)
    }

    fn hint_for_missing(&self, module: &str) -> Option<String> {
        Some(match package::provider(module) {
            Some(name) => format!(
                "it is in the package {name}: add `--package {name}`, or list that under `packages` in the manifest"
            ),
            None => {
                "add the folder that holds it with `-i`, or under `import-dirs` in the manifest".to_string()
            }
        })
    }
}

fn portable(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}
