//! Finds, reads and parses modules.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use hs_to_rust_front::{Loaded, Loader, Target};
use hs_to_rust_syntax::ast::ModuleName;
use hs_to_rust_syntax::{Diagnostic, IncludeRequest, Included, Options, Parsed, SourceMap, parse_module};
use rayon::prelude::*;

use crate::module_names::ModuleNames;
use crate::package::{Home, OWN, Packages};
use crate::report::io_error;
use crate::{Project, Report, c_code, digest, installation, preprocess};

pub struct Files<'a> {
    project: &'a Project,
    pub names: ModuleNames<'a>,
    sources: &'a SourceMap,
    /// By the name that the module has in this run, and whether it is one of `base`.
    loaded: BTreeMap<(String, bool), Loaded>,
    /// The digest of each file that was read, by a name that does not depend on the machine.
    pub digests: Mutex<BTreeMap<String, String>>,
    /// The headers that tools have written.
    generated: BTreeMap<String, Vec<u8>>,
    pub errors: Vec<Diagnostic>,
}

/// A module that is ready to be parsed, which threads may do at once.
struct Text {
    unit: usize,
    file: PathBuf,
    /// For [`Loaded::path`].
    path: String,
    bytes: Vec<u8>,
    /// Why a preprocessor gave no text.
    faults: Vec<Diagnostic>,
}

impl<'a> Files<'a> {
    pub fn new(project: &'a Project, packages: Packages<'a>, sources: &'a SourceMap) -> Self {
        let names = ModuleNames::new(packages);
        Files {
            project,
            names,
            sources,
            loaded: BTreeMap::new(),
            digests: Mutex::default(),
            generated: BTreeMap::new(),
            errors: Vec::new(),
        }
    }

    /// Runs the project's tools, in order, so that one's input can include what another has written.
    pub fn generate_headers(&mut self) -> Result<(), Report> {
        for generator in &self.project.generators {
            let mut input = Vec::new();
            if let Some(path) = &generator.input {
                let path = self.project.expand(path)?;
                input = fs::read(&path).map_err(Report::io("read", &path))?;
                if generator.cpp {
                    let (text, diagnostics) = self.with_options(OWN, None, |options| {
                        hs_to_rust_syntax::preprocess(self.sources, &path.to_string_lossy(), &input, options)
                    });
                    Report { diagnostics, ..Report::default() }.checked()?;
                    input = text.into_bytes();
                }
            }
            self.generated.extend(generator.run(self.project, &input)?);
        }
        Ok(())
    }

    /// Reads a file that the user names, and gives its module's name. Its neighbours become importable.
    pub fn add_root_file(&mut self, file: &Path) -> Option<String> {
        let own = self.parse_root(OWN, file)?;
        let name = own.0.module.name.text.as_str();
        let by_name = file.with_extension("").ends_with(name.replace('.', "/"));
        let folder =
            file.ancestors().nth(if by_name { name.split('.').count() } else { 1 }).unwrap_or(Path::new(""));
        self.names.packages.units[OWN].source_dirs.push(folder.to_path_buf());
        let unit = self.names.packages.owner_of(name, file);
        let root = if unit == OWN { own } else { self.parse_root(unit, file)? };
        Some(self.add_root(unit, portable(file.strip_prefix(folder).unwrap_or(file)), root))
    }

    /// The same for an executable's `main-is`. It gives the modules, one of which is `Main`.
    pub fn add_executable(&mut self, unit: usize, file: &Path) -> Option<Vec<String>> {
        let root = self.parse_root(unit, file)?;
        let span = root.0.module.name.span;
        let mut modules = vec![self.add_root(unit, portable(file.file_name()?.as_ref()), root)];
        let entry = self.names.packages.units[unit].entry.clone().unwrap_or("Main".to_string());
        let is_value = |name: &str| !name.starts_with(char::is_uppercase);
        let (module, value) = match entry.rsplit_once('.') {
            Some((module, value)) if is_value(value) => (module, value),
            _ if is_value(&entry) => ("Main", entry.as_str()),
            _ => (entry.as_str(), "main"),
        };
        if module != "Main" {
            let text = format!("module Main where\nimport qualified {module}\nmain = {module}.{value}\n")
                .into_bytes();
            let parsed = parse_module(self.sources, "Main.hs", &text, &Options::default());
            modules.push(self.add_root(unit, "Main.hs".to_string(), (parsed, text)));
        } else if value != "main" || modules[0] != "Main" {
            let error = Diagnostic::error(
                span,
                format!("an executable starts at `Main.main`, and this is `{}.{value}`", modules[0]),
            );
            self.errors.push(error.with_hint("rename it, or give `-main-is` a module other than `Main`"));
        }
        Some(modules)
    }

    fn parse_root(&mut self, unit: usize, file: &Path) -> Option<(Parsed, Vec<u8>)> {
        let bytes = self.read(file)?;
        let name = portable(file.file_name().unwrap_or_default().as_ref());
        let text = self.preprocessed(unit, file.to_path_buf(), name, bytes.clone());
        Some((self.parse_text(text), bytes))
    }

    fn add_root(&mut self, unit: usize, path: String, (parsed, bytes): (Parsed, Vec<u8>)) -> String {
        let name = parsed.module.name.text.as_str().to_string();
        if let Some(other) = self.loaded.get(&(name.clone(), false)) {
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
        self.record(path.clone(), &bytes);
        self.names.add_root(unit, &name);
        self.loaded.insert((name.clone(), false), Loaded { parsed: Arc::new(parsed), path, is_base: false });
        name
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

    pub fn parse(&self, unit: usize, path: &Path, short_name: Option<&str>, bytes: &[u8]) -> Parsed {
        self.with_options(unit, short_name, |options| {
            parse_module(self.sources, &path.to_string_lossy(), bytes, options)
        })
    }

    fn with_options<T>(&self, unit: usize, short_name: Option<&str>, read: impl FnOnce(&Options) -> T) -> T {
        let package = &self.names.packages.units[unit];
        let include = |request: IncludeRequest| self.include(&package.include_dirs, request);
        let options = Options {
            extensions: package.extensions,
            defines: &package.defines,
            include: &include,
            short_name,
        };
        read(&options)
    }

    fn include(&self, folders: &[PathBuf], request: IncludeRequest) -> Option<Included> {
        let declared = |text: &[u8]| Included { name: request.path.to_string(), bytes: text.to_vec() };
        let beside = Path::new(request.from).parent().filter(|_| !request.system);
        let mut paths = beside
            .into_iter()
            .chain(folders.iter().map(PathBuf::as_path))
            .map(|folder| folder.join(request.path))
            // A device or a pipe might never end.
            .filter(|path| path.is_file());
        let included = (self.project.headers.get(request.path).map(|text| declared(text.as_bytes())))
            .or_else(|| self.generated.get(request.path).map(|text| declared(text)))
            .or_else(|| {
                paths.find_map(|path| {
                    Some(Included { bytes: fs::read(&path).ok()?, name: path.to_string_lossy().into() })
                })
            })
            .or_else(|| installation::header(request.path).map(|text| declared(text.as_bytes())))?;
        self.record(request.path.to_string(), &included.bytes);
        Some(included)
    }

    /// All that must happen in order: reading, fetching and running tools.
    fn text(&mut self, name: &str, unit: usize, module: &str) -> Option<Text> {
        let stem = PathBuf::from(name.replace('.', "/"));
        let Some(file) = self.names.packages.units[unit].file_of(module) else {
            let (file, bytes) =
                (stem.with_extension("hs"), self.names.packages.generated_module(unit, module)?.into_bytes());
            return Some(Text { unit, path: portable(&file), file, bytes, faults: Vec::new() });
        };
        let (bytes, path) = (self.read(&file)?, portable(&stem.with_extension(file.extension()?)));
        self.record(path.clone(), &bytes);
        Some(self.preprocessed(unit, file, path, bytes))
    }

    fn preprocessed(&mut self, unit: usize, file: PathBuf, path: String, bytes: Vec<u8>) -> Text {
        self.offer_headers(unit, &bytes);
        let (bytes, faults) =
            match preprocess::run(self.project, &self.names.packages.units[unit], &file, &path, &bytes) {
                None => (bytes, Vec::new()),
                Some(Ok(haskell)) => (haskell, Vec::new()),
                Some(Err(Report { diagnostics, .. })) => (Vec::new(), diagnostics),
            };
        Text { unit, file, path, bytes, faults }
    }

    /// Lets a unit find those headers of its dependencies that a file includes.
    pub fn offer_headers(&mut self, unit: usize, bytes: &[u8]) {
        for header in c_code::included(&String::from_utf8_lossy(bytes)) {
            if let Err(report) = self.names.packages.offer_header(unit, &header) {
                self.names.fail(report);
            }
        }
    }

    fn parse_text(&self, text: Text) -> Parsed {
        let mut parsed = self.parse(text.unit, &text.file, Some(&text.path), &text.bytes);
        for diagnostic in parsed.diagnostics.iter_mut().filter(|_| text.unit != OWN) {
            diagnostic.hint = diagnostic.hint.take().map(hint_for_package);
        }
        parsed.diagnostics.extend(text.faults);
        parsed
    }

    fn load_all(&mut self, modules: &[&str], only_base: bool) {
        let (mut texts, mut of_base) = (BTreeMap::new(), BTreeSet::new());
        for name in modules {
            match self.home(name, only_base) {
                Some(Home::Base(module)) if !self.loaded.contains_key(&(module.clone(), true)) => {
                    _ = of_base.insert(module)
                }
                Some(Home::Unit(unit, module)) if !self.loaded.contains_key(&(name.to_string(), false)) => {
                    texts.extend(self.text(name, unit, &module).map(|text| (name.to_string(), text)));
                }
                _ => {}
            }
        }
        let own = texts.into_par_iter().map(|(name, text)| {
            let path = text.path.clone();
            ((name, false), Loaded { parsed: Arc::new(self.parse_text(text)), path, is_base: false })
        });
        let of_base = of_base.into_par_iter().filter_map(|module| {
            let (text, path) =
                (hs_to_rust_base::source(&module)?, format!("base/{}.hs", module.replace('.', "/")));
            let parsed = Arc::new(parse_module(self.sources, &path, text.as_bytes(), &Options::default()));
            Some(((module, true), Loaded { parsed, path, is_base: true }))
        });
        let all: Vec<_> = own.chain(of_base).collect();
        self.loaded.extend(all);
    }

    fn home(&mut self, name: &str, only_base: bool) -> Option<Home> {
        if only_base { Some(Home::Base(name.to_string())) } else { self.names.home(name) }
    }
}

impl Loader for Files<'_> {
    fn load(&mut self, module: &str, only_base: bool) -> Option<Loaded> {
        self.load_all(&[module], only_base);
        let key = match self.home(module, only_base)? {
            Home::Base(module) => (module, true),
            Home::Unit(..) => (module.to_string(), false),
        };
        self.loaded.get(&key).cloned()
    }

    fn target(&mut self, importer: &str, module: ModuleName, package: Option<&str>) -> Target {
        self.names.target(self.names.unit_of(importer).unwrap_or(OWN), &module.text, package, module.span)
    }

    fn prepare(&mut self, modules: &[&str], only_base: bool) {
        self.load_all(modules, only_base);
    }

    fn is_packaged(&self, module: &str) -> bool {
        self.names.is_packaged(module)
    }

    fn checks_assertions(&self, module: &str) -> bool {
        self.names.unit_of(module).is_some_and(|unit| self.names.packages.units[unit].checks_assertions)
    }

    fn hint_for_missing(&self, module: &str) -> Option<String> {
        Some(self.names.packages.advice(OWN, module))
    }
}

/// The flags `-I` and `-D` do not reach a package.
fn hint_for_package(hint: String) -> String {
    match hint {
        _ if hint.contains("`-I`") => {
            "no `configure` is run: give its text under `[headers]` in the manifest, \
            or its folder under `include-dirs` in the cabal file"
                .into()
        }
        _ if hint.contains("`-D ") => {
            "add its package to `build-depends`, or define it under `cpp-options`".into()
        }
        _ => hint,
    }
}

fn portable(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}
