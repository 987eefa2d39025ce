//! `hs-to-rust.toml`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use hs_to_rust_syntax::{Diagnostic, Extension, Extensions, FileId, Span, decode};
use serde::Deserialize;
use toml::Spanned;

use crate::package::pinned;
use crate::preprocess::Generator;
use crate::report::did_you_mean;
use crate::{Project, Report, cargo, ghc_source, handwritten, package};

/// The manifest that is read when none is named.
pub const FILE_NAME: &str = "hs-to-rust.toml";
pub const VERSION: u32 = 1;

type Strings = Vec<Spanned<String>>;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
struct Manifest {
    version: Option<Spanned<u32>>,
    name: Option<Spanned<String>>,
    files: Strings,
    roots: Vec<String>,
    edits: Strings,
    import_dirs: Strings,
    include_dirs: Strings,
    extensions: Strings,
    defines: Vec<String>,
    packages: Strings,
    executable: Option<String>,
    flags: Vec<String>,
    package_dirs: Strings,
    allow_newer: bool,
    handwritten: Strings,
    permissive: bool,
    assertions: bool,
    readable: bool,
    headers: BTreeMap<String, String>,
    generate: Vec<Generate>,
    audit: hs_to_rust_audit::Settings,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Generate {
    tool: Spanned<String>,
    input: Option<Spanned<String>>,
    #[serde(default)]
    cpp: bool,
    headers: BTreeMap<String, Vec<String>>,
}

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "version", "name", "files", "roots", "edits", "import-dirs", "include-dirs", "extensions", "defines",
    "packages", "executable", "flags", "package-dirs", "allow-newer", "handwritten", "permissive", "assertions", "readable",
    "headers", "generate", "audit",
];

pub fn read(path: &Path) -> Result<Project, Report> {
    let decoded = decode(&fs::read(path).map_err(Report::io("read", path))?);
    let text = decoded.text.as_str();
    let mut report = Report::default();
    let file = report.sources.add(path.to_string_lossy(), text);
    report.diagnostics.extend(decoded.encoding_error(file, &["#"]));
    let mut reader = Reader { report, file, root: path.parent().unwrap_or(Path::new("")).to_path_buf() };
    let parsed = toml::from_str::<BTreeMap<Spanned<String>, toml::Value>>(text)
        .and_then(|table| Ok((table, toml::from_str::<Manifest>(text)?)));
    match parsed {
        Ok((table, manifest)) => {
            table.keys().for_each(|key| reader.check_key(key));
            let project = Project { manifest: Some(path.to_path_buf()), ..reader.project(manifest) };
            reader.report.diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
            reader.report.checked().map(|_| project)
        }
        Err(error) => {
            let place = Spanned::new(error.span().unwrap_or(0..0), ());
            let hint = respelling(error.message())
                .or_else(|| lookalike(text, place.span().start))
                .unwrap_or("docs/manifest.md describes each key".to_string());
            reader.error(&place, error.message().to_string(), hint);
            Err(reader.report)
        }
    }
}

/// For a word inside a table, serde's message quotes the unknown one and then those that it expects.
fn respelling(message: &str) -> Option<String> {
    let mut quoted = message.strip_prefix("unknown ")?.split('`').skip(1).step_by(2);
    did_you_mean(quoted.next()?, quoted)
}

/// Pasted text brings spaces and quotes that look like TOML's.
fn lookalike(text: &str, offset: usize) -> Option<String> {
    let line = text.get(text.get(..offset)?.rfind('\n').map_or(0, |end| end + 1)..)?.lines().next()?;
    let found =
        line.chars().find(|each| !each.is_ascii() && each.is_whitespace() || "‘’“”".contains(*each))?;
    Some(format!("this line has the character U+{:04X}; write a plain space or quote", u32::from(found)))
}

/// The message and the hint for a word that names no language extension.
pub fn unknown_extension(word: &str) -> Option<(String, String)> {
    let hint = || did_you_mean(word, Extension::all().map(|extension| -> &str { extension.name() }));
    (!Extensions::default().apply(word)).then(|| {
        (
            format!("unknown language extension `{word}`"),
            hint().unwrap_or("spell it as in a LANGUAGE pragma".to_string()),
        )
    })
}

struct Reader {
    report: Report,
    file: FileId,
    root: PathBuf,
}

impl Reader {
    fn error<T>(&mut self, place: &Spanned<T>, message: String, hint: String) {
        self.report
            .diagnostics
            .push(Diagnostic::error(Span::new(self.file, place.span()), message).with_hint(hint));
    }

    fn check_key(&mut self, key: &Spanned<String>) {
        if !KEYS.contains(&key.get_ref().as_str()) {
            let hint = did_you_mean(key.get_ref(), KEYS.iter().copied());
            let hint = hint.unwrap_or_else(|| format!("the keys are {}", KEYS.join(", ")));
            self.error(key, format!("unknown key `{}`", key.get_ref()), hint);
        }
    }

    fn project(&mut self, manifest: Manifest) -> Project {
        if let Some(version) = manifest.version.filter(|version| *version.get_ref() != VERSION) {
            let message = format!(
                "this manifest has version {}, and this hs-to-rust reads version {VERSION}",
                version.get_ref()
            );
            self.error(&version, message, "install a newer hs-to-rust".to_string());
        }
        if let Some(name) = manifest.name.as_ref().filter(|name| !cargo::is_crate_name(name.get_ref())) {
            let hint = "use ASCII letters, digits, `-` and `_`, and begin with a letter".to_string();
            self.error(name, format!("`{}` cannot be the name of a crate", name.get_ref()), hint);
        }
        for word in &manifest.extensions {
            if let Some((message, hint)) = unknown_extension(word.get_ref()) {
                self.error(word, message, hint);
            }
        }
        let handwritten = (manifest.handwritten.iter())
            .map(|each| match Path::new(each.get_ref()).starts_with(handwritten::PLACEHOLDER) {
                true => PathBuf::from(each.get_ref()),
                false => self.path(each),
            })
            .collect();
        Project {
            packages: manifest.packages.iter().map(|each| self.package(each)).collect(),
            executable: manifest.executable,
            flags: manifest.flags,
            package_dirs: self.paths(&manifest.package_dirs),
            allow_newer: manifest.allow_newer,
            name: manifest.name.map(Spanned::into_inner),
            files: self.paths(&manifest.files),
            roots: manifest.roots,
            edits: self.paths(&manifest.edits),
            import_dirs: self.paths(&manifest.import_dirs),
            include_dirs: self.paths(&manifest.include_dirs),
            extensions: manifest.extensions.into_iter().map(Spanned::into_inner).collect(),
            defines: manifest.defines,
            headers: manifest.headers,
            generators: manifest.generate.into_iter().map(|each| self.generator(each)).collect(),
            audit: manifest.audit,
            handwritten,
            permissive: manifest.permissive,
            assertions: manifest.assertions,
            readable: manifest.readable,
            root: self.root.clone(),
            ..Project::default()
        }
    }

    fn generator(&mut self, Generate { tool, input, cpp, headers }: Generate) -> Generator {
        Generator { tool: self.package(&tool), input: input.map(|path| self.path(&path)), cpp, headers }
    }

    fn package(&mut self, written: &Spanned<String>) -> PathBuf {
        let path = Path::new(written.get_ref());
        let Some((name, version)) = package::as_name(path, &self.root.join(path)) else {
            return self.path(written);
        };
        let is_pinned = pinned::get(name).is_some() || pinned::built_in(name).is_some();
        let may_be_chosen =
            [package::FREEZE_FILE, "cabal.project"].iter().any(|file| self.root.join(file).is_file());
        if !is_pinned && version.is_none() && !may_be_chosen {
            let hint = did_you_mean(name, pinned::names());
            let hint = hint.unwrap_or(format!(
                "write `{name}-VERSION`, or a folder with a .cabal file, relative to the manifest's"
            ));
            self.error(written, format!("the package `{name}` is unknown"), hint);
        }
        path.to_path_buf()
    }

    fn paths(&mut self, written: &Strings) -> Vec<PathBuf> {
        written.iter().map(|each| self.path(each)).collect()
    }

    fn path(&mut self, written: &Spanned<String>) -> PathBuf {
        if Path::new(written.get_ref()).starts_with(ghc_source::PLACEHOLDER) {
            return PathBuf::from(written.get_ref());
        }
        let path = self.root.join(written.get_ref());
        if !path.exists() {
            let hint = "a path in a manifest is relative to the manifest's folder".to_string();
            self.error(written, format!("{} does not exist", path.display()), hint);
        }
        path
    }
}
