//! From [`crate::code`] to Rust source: a Rust module for each Haskell module, its items in source order.
//!
//! Each folder uses only those before it: `text`, `naming`, `body`, and then `items` and `callers`.

mod body;
mod callers;
mod files;
mod items;
mod naming;
mod record;
mod reexport;
mod text;

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{Item, Origin, PRIMITIVE_MODULE};
use rayon::prelude::*;

use crate::code::{Body, Code, Role};
use crate::types::Types;
use body::Shared;
use files::assemble;
use items::{Definition, ModuleWriter};
pub use naming::RUNTIME_CRATE;
use naming::{ModulePath, OnDemand, Path};
pub use record::RustItem;
use record::by_definition;

pub struct Output {
    /// By path below the crate's `src`.
    pub files: BTreeMap<String, String>,
    /// For each Haskell module with definitions, the path of its file.
    pub module_files: BTreeMap<String, String>,
    /// If the program has a `main`: the path below the crate of the function to give to `run_main`.
    pub main: Option<String>,
    /// What each definition became. One that is inlined or built in has no entry.
    pub items: BTreeMap<Item, RustItem>,
    /// For each file, the first line of each item, and the definition that it stands for.
    sources: BTreeMap<String, Vec<(usize, Option<Item>)>>,
}

impl Output {
    /// The definition that a line of one of the [`Self::files`] comes from.
    pub fn source_at(&self, file: &str, line: usize) -> Option<Item> {
        self.sources.get(file)?.iter().rfind(|(first, _)| *first <= line)?.1
    }
}

pub fn emit(code: &Code, types: &Types, edit_locations: &[String], is_readable: bool) -> Output {
    let shared = Shared::new(code, types, is_readable);
    let new_writer = |module: &ModulePath| ModuleWriter::new(&shared, edit_locations, module);
    let (mut definitions, reexports) = (definitions(&shared), reexport::paths(&shared));
    for module in reexports.keys() {
        definitions.entry(module).or_default();
    }
    let mut writers: BTreeMap<&ModulePath, ModuleWriter> = (definitions.into_par_iter())
        .map(|(module, definitions)| {
            let mut writer = new_writer(module);
            reexports.get(module).into_iter().flatten().for_each(|path| writer.reexport(path));
            definitions.into_iter().for_each(|(definition, origin)| writer.definition(definition, origin));
            (module, writer)
        })
        .collect();
    let for_callers = callers::write(&shared);
    add_wanted_items(&shared, &mut writers, for_callers.wanted, new_writer);

    let modules = writers.into_iter().map(|(path, writer)| (path, writer.finish()));
    let modules: BTreeMap<_, _> =
        modules.filter(|(_, module)| !module.items.is_empty() || module.imports.has_exports()).collect();
    let items = by_definition(&shared, modules.values());
    let main = code.main.map(|main| {
        let Path { module, name } = &shared.names.functions[&main];
        format!("{}::{name}", module[1..].join("::"))
    });
    let files = assemble(&shared, modules, for_callers.texts);
    Output { files: files.texts, module_files: files.of_modules, main, items, sources: files.sources }
}

/// By module.
fn definitions<'a>(shared: &'a Shared) -> BTreeMap<&'a ModulePath, Vec<(Definition, &'a Origin)>> {
    let (program, code) = (shared.types.program, shared.code);
    let mut modules: BTreeMap<_, Vec<_>> = BTreeMap::new();
    let mut add = |definition, origin: &'a Origin| {
        modules.entry(&shared.names.modules[&origin.module]).or_default().push((definition, origin))
    };
    for (id, def) in program.types.iter().filter(|(id, _)| !shared.types.dictionaries.is_record(**id)) {
        add(Definition::Type(*id), &def.origin);
    }
    for (id, class) in program.classes.iter().filter(|(id, _)| code.traits.contains(id)) {
        add(Definition::Trait(*id), &class.origin);
    }
    for id in &code.impls {
        add(Definition::Impl(*id), &program.instances[id].origin);
    }
    for (id, function) in code.functions.iter().filter(|(_, each)| !matches!(each.body, Body::Primitive(_))) {
        let origin = match &function.role {
            Role::Global(global) | Role::Passing(global) => &program.globals[global].origin,
            Role::Dictionary(instance) => &program.instances[instance].origin,
            Role::Helper { .. } => code.origin(*id, shared.types),
            Role::Default(_) | Role::Implementation(..) | Role::Local { .. } => continue,
        };
        add(Definition::Function(*id), origin);
    }
    modules
}

fn add_wanted_items<'a>(
    shared: &'a Shared,
    writers: &mut BTreeMap<&'a ModulePath, ModuleWriter<'a>>,
    wanted: Vec<OnDemand>,
    new_writer: impl Fn(&ModulePath) -> ModuleWriter<'a>,
) {
    let builtin = Origin { module: PRIMITIVE_MODULE.to_string(), ..Origin::default() };
    let mut waiting: BTreeSet<OnDemand> =
        writers.values_mut().flat_map(ModuleWriter::take_wanted).chain(wanted).collect();
    let mut known = waiting.clone();
    while let Some(next) = waiting.pop_first() {
        let (OnDemand::Marker(id, _) | OnDemand::Dictionary(id)) = next;
        let origin = shared.types.program.types.get(&id).map_or(&builtin, |def| &def.origin);
        let module = &shared.names.modules[&origin.module];
        let writer = writers.entry(module).or_insert_with(|| new_writer(module));
        writer.on_demand(next, origin);
        waiting.extend(writer.take_wanted().into_iter().filter(|each| known.insert(*each)));
    }
}
