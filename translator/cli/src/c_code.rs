//! The C that foreign imports call. The crate gets a copy, and a build script that compiles it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use hs_to_rust_ir::{Body, CType, Foreign, ForeignTarget, Origin, Program};

use crate::installation;
use crate::loader::Files;
use crate::package::OWN;

#[derive(Clone, Default)]
pub struct CSettings {
    pub sources: Vec<PathBuf>,
    pub options: Vec<String>,
    pub libraries: Vec<String>,
}

pub fn is_c_source(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending == "c")
}

/// By path in the crate. It is empty if the program calls only the system's libraries.
pub fn gather(program: &Program, files: &mut Files) -> BTreeMap<String, Vec<u8>> {
    // Our `base` needs nothing but libc. The file tells the module, whatever an edit calls that.
    let imports = Vec::from_iter(program.globals.values().filter_map(|global| match &global.body {
        Body::Foreign(foreign) if !global.origin.location.file.starts_with("base/") => {
            let module = Path::new(&global.origin.location.file)
                .with_extension("")
                .to_string_lossy()
                .replace('/', ".");
            Some((&global.origin, foreign, files.names.unit_of(&module).unwrap_or(OWN)))
        }
        _ => None,
    }));
    let (mut copies, mut script) = (BTreeMap::new(), String::new());
    for index in (0..files.names.packages.units.len()).filter(|_| !imports.is_empty()) {
        let package = &files.names.packages.units[index];
        let name = if index == OWN { "own".to_string() } else { format!("package-{}", package.name) };
        let settings = package.c.clone();
        let own = Vec::from_iter(imports.iter().filter(|it| it.2 == index));
        let sources =
            Vec::from_iter(settings.sources.iter().filter_map(|path| Some((path, files.read(path)?))));
        let defines =
            |text: &[u8]| imports.iter().any(|it| String::from_utf8_lossy(text).contains(it.1.target.name()));
        let is_needed = !own.is_empty() || sources.iter().any(|it| defines(&it.1));
        sources.iter().filter(|_| is_needed).for_each(|(_, text)| files.offer_headers(index, text));
        let package = &files.names.packages.units[index];
        let include_dirs = [&package.include_dirs[..], &package.source_dirs].concat();
        let mut unit = Unit {
            root: Path::new("c").join(&name),
            include_dirs,
            copies: &mut copies,
            compiled: Vec::new(),
        };
        for (path, text) in sources.into_iter().filter(|_| is_needed) {
            files.record(path.file_name().unwrap_or_default().to_string_lossy().into(), &text);
            unit.compile(path, text);
        }
        let stubs: String = own.iter().filter_map(|(origin, foreign, _)| stub(origin, foreign)).collect();
        if !stubs.is_empty() {
            unit.compile(Path::new("capi.c"), format!("#include <stdint.h>\n{stubs}").into_bytes());
        }
        script += &unit.commands(&name, &settings.options);
        let libraries = settings.libraries.iter().filter(|_| is_needed);
        script.extend(libraries.map(|it| format!("    println!(\"cargo::rustc-link-lib={{}}\", {it:?});\n")));
    }
    if !script.is_empty() {
        let text = format!("fn main() {{\n    println!(\"cargo::rerun-if-changed=c\");\n{script}}}\n");
        copies.insert("build.rs".to_string(), text.into_bytes());
    }
    copies
}

/// The C of one package.
struct Unit<'a> {
    root: PathBuf,
    include_dirs: Vec<PathBuf>,
    copies: &'a mut BTreeMap<String, Vec<u8>>,
    compiled: Vec<String>,
}

impl Unit<'_> {
    fn compile(&mut self, original: &Path, text: Vec<u8>) {
        // Two sources may have one name.
        let folder = self.root.join(format!("source-{}", self.compiled.len() + 1));
        let copy = folder.join(original.file_name().unwrap_or_default());
        self.compiled.extend(plain(&copy));
        self.copy(original, &copy, text);
    }

    /// With the headers that it includes, each where the compiler will look for it.
    fn copy(&mut self, original: &Path, copy: &Path, text: Vec<u8>) {
        let Some(name) = plain(copy).filter(|name| !self.copies.contains_key(name)) else { return };
        let headers = included(&String::from_utf8_lossy(&text));
        self.copies.insert(name, text);
        for header in headers {
            let shared = self.root.join("include").join(&header);
            let beside = (original.with_file_name("").join(&header), copy.with_file_name("").join(&header));
            let mut places = [beside]
                .into_iter()
                .chain(self.include_dirs.iter().map(|it| (it.join(&header), shared.clone())));
            let found = places
                .find(|it| it.0.is_file())
                .and_then(|(from, to)| Some((fs::read(&from).ok()?, from, to)));
            let supplied =
                || Some((installation::c_header(&header)?.into_bytes(), PathBuf::new(), shared.clone()));
            if let Some((text, from, to)) = found.or_else(supplied) {
                self.copy(&from, &to, text);
            }
        }
    }

    fn commands(&self, name: &str, options: &[String]) -> String {
        if self.compiled.is_empty() {
            return String::new();
        }
        let include = format!("include({:?})", plain(&self.root.join("include")).unwrap_or_default());
        let calls = (self.compiled.iter().map(|path| format!("file({path:?})")))
            .chain([include, "opt_level(2)".to_string(), "warnings(false)".to_string()])
            .chain(options.iter().map(|option| format!("flag({option:?})")))
            .chain([format!("compile({name:?})")]);
        format!(
            "    cc::Build::new(){};\n",
            calls.map(|call| format!("\n        .{call}")).collect::<String>()
        )
    }
}

/// Without `..`, unless it leaves the folder `c`.
fn plain(path: &Path) -> Option<String> {
    let mut parts = Vec::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => parts.push(name.to_string_lossy()),
            Component::ParentDir if parts.len() > 1 => drop(parts.pop()),
            Component::CurDir => {}
            _ => return None,
        }
    }
    Some(parts.join("/"))
}

pub fn included(text: &str) -> Vec<String> {
    let name = |line: &str| {
        let rest = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("include")?.trim_start();
        Some(rest.strip_prefix(['"', '<'])?.split(['"', '>']).next()?.to_string())
    };
    text.lines().filter_map(name).collect()
}

/// The function that stands for a `capi` import.
fn stub(origin: &Origin, foreign: &Foreign) -> Option<String> {
    let ForeignTarget::Declared { header, name, is_value } = &foreign.target else { return None };
    let params = Vec::from_iter(
        foreign.params.iter().zip(1..).map(|(ty, index)| format!("{} a{index}", spelled(*ty))),
    );
    let arguments = Vec::from_iter((1..=params.len()).map(|index| format!("a{index}")));
    let value = if *is_value { name.clone() } else { format!("{name}({})", arguments.join(", ")) };
    let (result, body) = match foreign.result {
        Some(CType::Bool) => (spelled(CType::Bool), format!("return ({value}) != 0;")),
        Some(ty) => (spelled(ty), format!("return ({}) ({value});", spelled(ty))),
        None => ("void".to_string(), format!("{value};")),
    };
    let include = header.as_ref().map(|header| format!("#include \"{header}\"\n")).unwrap_or_default();
    Some(format!("{include}{result} {}({}) {{ {body} }}\n", Foreign::stub_name(origin), params.join(", ")))
}

fn spelled(ty: CType) -> String {
    match ty {
        CType::Signed(bits) => format!("int{bits}_t"),
        CType::Unsigned(bits) => format!("uint{bits}_t"),
        CType::Float => "float".to_string(),
        CType::Double => "double".to_string(),
        CType::Bool => "uint64_t".to_string(),
        CType::Pointer | CType::Bytes => "void *".to_string(),
    }
}
