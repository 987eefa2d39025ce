//! The stages, from a project to a crate.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::PoisonError;

use hs_to_rust_edit_syntax::{Edit, parse_edits};
use hs_to_rust_front::{Checked, Inventory, Remarks, Request, Root};
use hs_to_rust_ir::Program;
use hs_to_rust_syntax::SourceMap;

use crate::debugging::{back_end_options, fault_report};
use crate::handwritten::Crate;
use crate::loader::Files;
use crate::module_names::ModuleNames;
use crate::package::Packages;
use crate::threads::on_large_stack;
use crate::{EditRecord, Project, Report, Translation, binding, c_code, cargo, coq};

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

/// Translates what the project's roots reach. It writes only to the cache, and to the manifest's lock file.
pub fn translate(project: &Project) -> Result<Translation, Report> {
    on_large_stack(|| {
        let analysed = analyse(project)?;
        let rust = generate(project, &analysed)?;
        let name = cargo::crate_name(project, analysed.default_name.clone(), &analysed.handwritten);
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
    hs_to_rust_back::generate(&analysed.program, &back_end_options(project, analysed))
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
    /// That of the executable or the library that is translated.
    pub default_name: Option<String>,
    pub digests: BTreeMap<String, String>,
    /// The C that the program calls, and the script that builds it, by path in the crate.
    pub c_files: BTreeMap<String, Vec<u8>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target {
    Rust,
    Coq,
}

pub(crate) fn analyse(project: &Project) -> Result<Analysed, Report> {
    analyse_for(project, Target::Rust)
}

pub(crate) fn analyse_for(project: &Project, target: Target) -> Result<Analysed, Report> {
    let mut report = Report::default();
    let sources = report.sources.clone();
    let mut packages = Packages::new(project, &sources).map_err(report.adopt())?;
    let targets = packages.targets().map_err(report.adopt())?;
    let is_rust = target == Target::Rust;
    let crates = project.handwritten.iter().filter(|path| is_rust && !coq::is_gallina(path));
    let handwritten = crates.map(|folder| Crate::read(folder)).collect::<Result<Vec<_>, _>>()?;

    let mut files = Files::new(project, packages, &sources);
    files.generate_headers().map_err(report.adopt())?;

    let mut edits = Edits::default();

    for path in &project.edits {
        if let Some(bytes) = files.read(path) {
            edits.add(&sources, &path.to_string_lossy(), &project.portable_name(path), &bytes, &mut report);
            files.record(project.portable_name(path), &bytes);
        }
    }
    for (name, text) in files.names.packages.shipped_edits(&targets.roots) {
        edits.add(&sources, &name, &name, text.as_bytes(), &mut report);
    }
    let given = project.files.iter().map(|path| project.expand(path)).collect::<Result<Vec<_>, _>>()?;
    let mut modules: Vec<String> = given
        .iter()
        .filter(|path| !c_code::is_c_source(path))
        .filter_map(|path| files.add_root_file(path))
        .collect();
    modules.extend(
        targets.executable.and_then(|(unit, file)| files.add_executable(unit, &file)).into_iter().flatten(),
    );
    modules.extend(targets.roots.iter().map(|(unit, module)| files.names.of_exposed(*unit, module)));
    report.diagnostics.append(&mut files.errors);
    // Without all of its edits and files, a model has errors that only echo those.
    let mut report = report.checked()?;

    let named = project.roots.iter().map(|root| parse_root(root, &mut files.names));
    let roots: Vec<Root> = modules.into_iter().map(Root::Module).chain(named).collect();
    let main = (is_rust && roots.contains(&Root::Module("Main".to_string()))).then(|| "Main".to_string());
    let request = Request {
        roots,
        main,
        edits: &edits.parsed,
        permissive: project.permissive,
        assertions: project.assertions,
        remarks: match (is_rust, project.readable) {
            (true, true) => Remarks::All(&edits.locations),
            (true, false) => Remarks::OfBindings,
            (false, _) => Remarks::None,
        },
        serves_callers: is_rust && !project.debugging.only_roots,
    };
    let Checked { program, diagnostics, bindings, suggested_edits, inventory } =
        hs_to_rust_front::check(&request, &mut files, &sources);
    let c_files = program.as_ref().map(|program| c_code::gather(program, &mut files)).unwrap_or_default();
    let (packaged, ModuleNames { packages, failures, .. }) = (files.names.packaged(), files.names);
    let diagnostics = if failures.is_empty() { diagnostics } else { failures };
    report.diagnostics.extend(files.errors.into_iter().chain(packages.finish(diagnostics)));
    let bindings = bindings.iter().filter(|_| is_rust);
    report.diagnostics.extend(bindings.filter_map(|each| Some(*binding::check(each, &handwritten).err()?)));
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
        packaged,
        default_name: targets.name,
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
fn parse_root(root: &str, names: &mut ModuleNames) -> Root {
    let mut is_module = |name: &str| {
        let name = names.of_root(name);
        names.home(&name).is_some()
    };
    let mut ends = root.match_indices('.').map(|(index, _)| index);
    let before_value = ends.clone().find(|end| !root[end + 1..].starts_with(char::is_uppercase));
    match before_value.or_else(|| ends.next_back().filter(|end| !is_module(root) && is_module(&root[..*end])))
    {
        Some(end) => {
            let name = &root[end + 1..];
            let name = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
            Root::Definition { module: names.of_root(&root[..end]), name: name.to_string() }
        }
        None => Root::Module(names.of_root(root)),
    }
}
