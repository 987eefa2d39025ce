//! The stages, from a project to a crate.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::PoisonError;

use hs_to_rust_edit_syntax::{Edit, parse_edits};
use hs_to_rust_front::{Checked, Inventory, Request, Root};
use hs_to_rust_ir::Program;
use hs_to_rust_syntax::SourceMap;

use crate::debugging::fault_report;
use crate::handwritten::Crate;
use crate::loader::Files;
use crate::threads::on_large_stack;
use crate::{EditRecord, Project, Report, Translation, binding, c_code, cargo, package};

/// Reports what is wrong with a project, and writes no Rust. `Ok` holds the warnings, and after a permissive
/// run the edits that would make a strict run pass.
pub fn check(project: &Project) -> Result<(Report, Vec<String>), Report> {
    on_large_stack(|| {
        let analysed = analyse(project)?;
        if project.debugging.lint {
            generate(project, &analysed)?;
        }
        Ok((analysed.warnings, analysed.suggested_edits))
    })
}

/// Translates what the project's roots reach. It touches no file but GHC's source in the cache.
pub fn translate(project: &Project) -> Result<Translation, Report> {
    on_large_stack(|| {
        let analysed = analyse(project)?;
        let rust = generate(project, &analysed)?;
        let name = cargo::crate_name(project, &analysed.handwritten);
        let files = cargo::assemble(
            &name,
            &rust,
            &analysed.handwritten,
            &analysed.c_files,
            project.runtime.as_deref(),
        );
        Ok(Translation {
            name,
            files,
            is_program: rust.main.is_some(),
            rust,
            analysed,
            project: project.clone(),
        })
    })
}

fn generate(project: &Project, analysed: &Analysed) -> Result<hs_to_rust_back::Output, Report> {
    hs_to_rust_back::generate(&analysed.program, &project.debugging.options(analysed))
        .map_err(|fault| fault_report(&fault))
}

/// A project that has passed every check.
pub(crate) struct Analysed {
    pub program: Program,
    pub warnings: Report,
    pub inventory: Inventory,
    pub edits: Edits,
    pub suggested_edits: Vec<String>,
    pub handwritten: Vec<Crate>,
    /// The modules that come from packages.
    pub packaged: BTreeSet<String>,
    pub digests: BTreeMap<String, String>,
    /// The C that the program calls, and the script that builds it, by path in the crate.
    pub c_files: BTreeMap<String, Vec<u8>>,
}

pub(crate) fn analyse(project: &Project) -> Result<Analysed, Report> {
    if project.is_empty() {
        return Err(Report::error("there is nothing to translate", "name a Haskell file or a root"));
    }
    let packages = package::resolve(project)?;
    let handwritten =
        project.handwritten.iter().map(|folder| Crate::read(folder)).collect::<Result<Vec<_>, _>>()?;

    let mut report = Report::default();
    let sources = report.sources.clone();
    let mut files = Files::new(project, packages, &sources);

    let mut edits = Edits::default();

    for path in &project.edits {
        if let Some(bytes) = files.read(path) {
            edits.add(&sources, &path.to_string_lossy(), &project.portable_name(path), &bytes, &mut report);
            files.record(project.portable_name(path), &bytes);
        }
    }
    let modules: Vec<String> = project
        .files
        .iter()
        .filter(|path| !c_code::is_c_source(path))
        .filter_map(|path| files.add_root_file(path))
        .collect();
    report.diagnostics.append(&mut files.errors);
    // Without all of its edits and files, a model has errors that only echo those.
    let mut report = report.checked()?;

    let named = project.roots.iter().map(|root| parse_root(root, &files));
    let roots: Vec<Root> = modules.into_iter().map(Root::Module).chain(named).collect();
    let main = roots.contains(&Root::Module("Main".to_string())).then(|| "Main".to_string());
    let request = Request {
        roots,
        main,
        edits: &edits.parsed,
        permissive: project.permissive,
        assertions: project.assertions,
    };
    let Checked { program, diagnostics, bindings, suggested_edits, inventory } =
        hs_to_rust_front::check(&request, &mut files, &sources);
    let c_files = program.as_ref().map(|program| c_code::gather(program, &mut files)).unwrap_or_default();
    report.diagnostics.extend(files.errors.into_iter().chain(diagnostics));
    report
        .diagnostics
        .extend(bindings.iter().filter_map(|each| Some(*binding::check(each, &handwritten).err()?)));
    let warnings = report.checked()?;
    let Some(program) = program else { return Err(warnings) };
    let digests = files.digests.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok(Analysed {
        program,
        warnings,
        inventory,
        edits,
        suggested_edits,
        handwritten,
        packaged: files.packaged,
        c_files,
        digests,
    })
}

/// By `EditId`.
#[derive(Default)]
pub(crate) struct Edits {
    pub parsed: Vec<Edit>,
    pub locations: Vec<String>,
}

impl Edits {
    fn add(
        &mut self,
        sources: &SourceMap,
        path: &str,
        portable_name: &str,
        bytes: &[u8],
        report: &mut Report,
    ) {
        let file = parse_edits(sources, path, bytes);
        self.locations
            .extend(file.edits.iter().map(|edit| EditRecord::new(edit, portable_name, sources).location));
        self.parsed.extend(file.edits);
        report.diagnostics.extend(file.diagnostics);
    }
}

/// `A.B` is the module if there is one, and otherwise the type or class `B` of the module `A`.
fn parse_root(root: &str, files: &Files) -> Root {
    let is_module = |name: &str| {
        files.loaded.contains_key(name)
            || files.locate(name).is_some()
            || hs_to_rust_base::source(name).is_some()
    };
    let mut ends = root.match_indices('.').map(|(index, _)| index);
    let before_value = ends.clone().find(|end| !root[end + 1..].starts_with(char::is_uppercase));
    match before_value.or_else(|| ends.next_back().filter(|end| !is_module(root) && is_module(&root[..*end])))
    {
        Some(end) => {
            let name = &root[end + 1..];
            let name = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
            Root::Definition { module: root[..end].to_string(), name: name.to_string() }
        }
        None => Root::Module(root.to_string()),
    }
}
