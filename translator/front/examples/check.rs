//! Checks Haskell against the `base` in this repository, read from its folder, so that a change there needs no build.
//!
//! ```text
//! cargo run -p hs-to-rust-front --example check -- [OPTION].. [FILE.hs | MODULE | MODULE:NAME]..
//! ```
//! With no root it checks all of `base`. The options are `-b BASE_DIR`, `-i IMPORT_DIR`, `-I INCLUDE_DIR`,
//! `-D NAME[=VALUE]`, `-X EXTENSION`, `-e EDITS`, `--permissive` and `--dump`.

use hs_to_rust_front::{Loaded, Loader, Request, Root, check};
use hs_to_rust_syntax::{Extensions, IncludeRequest, Included, Options, SourceMap, parse_module};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

#[derive(Default)]
struct Folders {
    sources: Arc<SourceMap>,
    base: PathBuf,
    /// Each with the extensions that were named before it.
    imports: Vec<(PathBuf, Extensions)>,
    includes: Vec<PathBuf>,
    defines: Vec<String>,
    extensions: Extensions,
    files: BTreeMap<String, Loaded>,
}

impl Folders {
    fn read(&self, path: &Path, extensions: Extensions, is_base: bool) -> Option<Loaded> {
        let include = |request: IncludeRequest<'_>| {
            let mut paths = self.includes.iter().map(|folder| folder.join(request.path));
            paths.find_map(|path| {
                Some(Included { bytes: fs::read(&path).ok()?, name: path.display().to_string() })
            })
        };

        let options = Options { extensions, defines: &self.defines, include: &include, short_name: None };
        let parsed =
            parse_module(&self.sources, &path.display().to_string(), &fs::read(path).ok()?, &options);
        Some(Loaded { parsed: Arc::new(parsed), path: path.file_name()?.display().to_string(), is_base })
    }
}

impl Loader for Folders {
    fn load(&mut self, module: &str, only_base: bool) -> Option<Loaded> {
        let file = format!("{}.hs", module.replace('.', "/"));
        let own = || {
            self.imports
                .iter()
                .find_map(|(folder, extensions)| self.read(&folder.join(&file), *extensions, false))
        };
        let own = if only_base { None } else { self.files.get(module).cloned().or_else(own) };
        own.or_else(|| self.read(&self.base.join(&file), Extensions::default(), true))
    }
}

fn modules_in(folder: &Path, prefix: &str, roots: &mut Vec<Root>) -> std::io::Result<()> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
        if path.is_dir() {
            modules_in(&path, &format!("{name}."), roots)?
        } else {
            roots.push(Root::Module(name))
        }
    }
    Ok(())
}

fn run() -> Result<bool, Box<dyn std::error::Error + Send + Sync>> {
    let base = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("base").join("haskell");
    let (mut folders, mut request) = (Folders { base, ..Folders::default() }, Request::default());
    let (mut edits, mut diagnostics, mut wants_dump) = (Vec::new(), Vec::new(), false);
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "-b" => folders.base = value()?.into(),
            "-i" => folders.imports.push((value()?.into(), folders.extensions)),
            "-I" => folders.includes.push(value()?.into()),
            "-D" => folders.defines.push(value()?),
            "-X" => folders.extensions.apply(&value()?).then_some(()).ok_or("unknown extension")?,
            "-e" => {
                let path = value()?;
                let parsed = hs_to_rust_edit_syntax::parse_edits(&folders.sources, &path, &fs::read(&path)?);
                edits.extend(parsed.edits);
                diagnostics.extend(parsed.diagnostics);
            }
            "--permissive" => request.permissive = true,
            "--dump" => wants_dump = true,
            file if file.ends_with(".hs") => {
                let loaded = folders
                    .read(Path::new(file), folders.extensions, false)
                    .ok_or(format!("cannot read {file}"))?;
                let name = loaded.parsed.module.name.text.to_string();
                request.main = request.main.or((name == "Main").then(|| name.clone()));
                request.roots.push(Root::Module(name.clone()));
                folders.files.insert(name, loaded);
            }
            root => request.roots.push(match root.split_once(':') {
                Some((module, name)) => Root::Definition { module: module.into(), name: name.into() },
                None => Root::Module(root.into()),
            }),
        }
    }
    if request.roots.is_empty() {
        modules_in(&folders.base, "", &mut request.roots)?;
    }
    let sources = folders.sources.clone();
    let checked = check(&Request { edits: &edits, ..request }, &mut folders, &sources);
    for diagnostic in diagnostics.iter().chain(&checked.diagnostics) {
        eprintln!("{}\n", diagnostic.render(&sources, false));
    }
    match &checked.program {
        Some(program) if wants_dump => println!("{program:#?}"),
        Some(it) => println!(
            "{} values, {} types, {} instances",
            it.globals.len(),
            it.types.len(),
            it.instances.len()
        ),
        None => {}
    }
    Ok(checked.program.is_some() && diagnostics.iter().all(|diagnostic| !diagnostic.is_error()))
}

fn main() -> ExitCode {
    let outcome = std::thread::Builder::new().stack_size(1 << 30).spawn(run).map(|thread| thread.join());
    match outcome {
        Ok(Ok(Ok(true))) => return ExitCode::SUCCESS,
        Ok(Ok(Err(error))) => eprintln!("error: {error}"),
        _ => {}
    }
    ExitCode::FAILURE
}
