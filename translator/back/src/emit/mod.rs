//! From [`crate::code`] to Rust source: a Rust module for each Haskell module, its items in source order.

mod arithmetic;
mod call;
mod class;
mod closure;
mod control;
mod data;
mod early_exit;
mod expr;
mod frame;
mod function;
mod imports;
mod inference;
mod layout;
mod names;
mod number;
mod print;
mod record;
mod release;
mod spelling;
mod statement;
mod types;
mod variables;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use hs_to_rust_ir::{ClassId, InstanceId, Item, Location, Origin, TypeId};
use proc_macro2::TokenStream;
use rayon::prelude::*;

use crate::code::{Body, Code, FunctionId, Role};
use crate::types::Types;
use crate::{Options, Output, RustItem, dictionary};
use frame::Frame;
use imports::Imports;
use names::{ModulePath, Names, Path};

/// rustc counts each thunk along a chain of generic calls towards its recursion limit. Haskell may mean a
/// function not to end.
const CRATE_ATTRIBUTES: &str = "#![recursion_limit = \"8192\"]\n#![allow(unconditional_recursion)]\n";
const UNICODE_ATTRIBUTES: &str =
    "#![allow(confusable_idents, mixed_script_confusables, uncommon_codepoints)]\n";

pub fn emit(code: &Code, types: &Types, options: &Options) -> Output {
    let names = Names::new(code, types);
    let mut locals: BTreeMap<FunctionId, Vec<FunctionId>> = BTreeMap::new();
    for (id, function) in &code.functions {
        if let Role::Local { parent, .. } = function.role {
            locals.entry(parent).or_default().push(*id);
        }
    }
    let shared = Shared { code, types, options, names: &names, locals: &locals };
    let mut emitters: BTreeMap<&ModulePath, Emitter> = (shared.definitions().into_par_iter())
        .map(|(module, definitions)| {
            let mut emitter = shared.emitter(module);
            definitions.into_iter().for_each(|(definition, origin)| emitter.definition(definition, origin));
            (module, emitter)
        })
        .collect();
    shared.add_wanted_items(&mut emitters);

    let root = vec!["crate".to_string()];
    let mut whole = shared.emitter(&root);
    let mut modules = BTreeMap::new();
    for (path, emitter) in emitters.into_iter().filter(|(_, emitter)| !emitter.module.items.is_empty()) {
        emitter.items.into_iter().for_each(|(source, item)| whole.record(Some(source), &item.text));
        modules.insert(path, emitter.module);
    }
    whole.record_functions();
    whole.finish(modules)
}

/// What the emitters of all modules read.
#[derive(Clone, Copy)]
struct Shared<'a> {
    code: &'a Code,
    types: &'a Types<'a>,
    options: &'a Options,
    names: &'a Names,
    locals: &'a BTreeMap<FunctionId, Vec<FunctionId>>,
}

/// Writes one module. No module depends on how another is written, so each can have a thread.
struct Emitter<'a> {
    code: &'a Code,
    types: &'a Types<'a>,
    options: &'a Options,
    names: &'a Names,
    /// The functions nested in each function.
    locals: &'a BTreeMap<FunctionId, Vec<FunctionId>>,
    module: Module,
    frame: Frame,
    wanted: BTreeSet<OnDemand>,
    items: BTreeMap<Item, RustItem>,
}

struct Module {
    imports: Imports,
    items: Vec<(Location, String)>,
}

#[derive(Clone, Copy)]
enum Definition {
    Type(TypeId),
    Trait(ClassId),
    Impl(InstanceId),
    Function(FunctionId),
}

/// An item that is written only if some code names it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum OnDemand {
    /// A type constructor with this many of its arguments.
    Marker(TypeId, usize),
    Dictionary(TypeId),
}

impl<'a> Shared<'a> {
    fn emitter(self, module: &ModulePath) -> Emitter<'a> {
        let Shared { code, types, options, names, locals } = self;
        let imports = Imports::new(module.clone(), names.taken.get(module).cloned().unwrap_or_default());
        Emitter {
            code,
            types,
            options,
            names,
            locals,
            module: Module { imports, items: Vec::new() },
            frame: Frame::default(),
            wanted: BTreeSet::new(),
            items: BTreeMap::new(),
        }
    }

    /// By module.
    fn definitions(self) -> BTreeMap<&'a ModulePath, Vec<(Definition, &'a Origin)>> {
        let (program, code) = (self.types.program, self.code);
        let mut modules: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut add = |definition, origin: &'a Origin| {
            modules.entry(&self.names.modules[&origin.module]).or_default().push((definition, origin))
        };
        for (id, def) in program.types.iter().filter(|(id, _)| !dictionary::is_record(**id)) {
            add(Definition::Type(*id), &def.origin);
        }
        for (id, class) in program.classes.iter().filter(|(id, _)| code.traits.contains(id)) {
            add(Definition::Trait(*id), &class.origin);
        }
        for id in &code.impls {
            add(Definition::Impl(*id), &program.instances[id].origin);
        }
        for (id, function) in
            code.functions.iter().filter(|(_, each)| !matches!(each.body, Body::Primitive(_)))
        {
            let origin = match &function.role {
                Role::Global(global) | Role::Passing(global) => &program.globals[global].origin,
                Role::Dictionary(instance) => &program.instances[instance].origin,
                Role::Helper { .. } => code.origin(*id, self.types),
                Role::Default(_) | Role::Implementation(..) | Role::Local { .. } => continue,
            };
            add(Definition::Function(*id), origin);
        }
        modules
    }

    fn add_wanted_items(self, emitters: &mut BTreeMap<&'a ModulePath, Emitter<'a>>) {
        let builtin = Origin { module: hs_to_rust_ir::PRIMITIVE_MODULE.to_string(), ..Origin::default() };
        let mut waiting: BTreeSet<OnDemand> =
            emitters.values_mut().flat_map(|emitter| std::mem::take(&mut emitter.wanted)).collect();
        let mut known = waiting.clone();
        while let Some(next) = waiting.pop_first() {
            let (OnDemand::Marker(id, _) | OnDemand::Dictionary(id)) = next;
            let origin = self.types.program.types.get(&id).map_or(&builtin, |def| &def.origin);
            let module = &self.names.modules[&origin.module];
            let emitter = emitters.entry(module).or_insert_with(|| self.emitter(module));
            emitter.item(None, origin, |this| match next {
                OnDemand::Marker(id, given) => this.marker(id, given),
                OnDemand::Dictionary(id) => this.type_definition(id),
            });
            waiting
                .extend(std::mem::take(&mut emitter.wanted).into_iter().filter(|each| known.insert(*each)));
        }
    }
}

impl Emitter<'_> {
    fn definition(&mut self, definition: Definition, origin: &Origin) {
        match definition {
            Definition::Type(id) => self.item(Some(Item::Type(id)), origin, |this| this.type_definition(id)),
            Definition::Trait(id) => {
                self.item(Some(Item::Class(id)), origin, |this| this.trait_definition(id))
            }
            Definition::Impl(id) => {
                self.item(Some(Item::Instance(id)), origin, |this| this.implementation(id))
            }
            Definition::Function(id) => self
                .item(self.code.source(id, self.types), origin, |this| this.top_level_function(id, origin)),
        }
    }

    fn item(&mut self, source: Option<Item>, origin: &Origin, write: impl FnOnce(&mut Self) -> String) {
        self.frame = Frame::default();
        let text = write(self);
        if !text.is_empty() {
            self.record(source, &text);
            self.module.items.push((origin.location.clone(), text));
        }
    }

    fn refer(&mut self, path: &Path) -> TokenStream {
        self.module.imports.refer(&path.module, &path.name, self.frame.shadows(&path.name))
    }

    fn runtime(&mut self, name: &str) -> TokenStream {
        static RUNTIME: LazyLock<ModulePath> = LazyLock::new(|| vec![crate::RUNTIME_CRATE.to_string()]);
        self.module.imports.refer(&RUNTIME, name, self.frame.shadows(name))
    }

    fn finish(self, mut modules: BTreeMap<&ModulePath, Module>) -> Output {
        let root = vec!["crate".to_string()];
        let written = modules.keys().copied().chain([&root]);
        let tree: BTreeSet<ModulePath> =
            written.flat_map(|path| (1..=path.len()).map(|length| path[..length].to_vec())).collect();
        let mut output =
            Output { files: BTreeMap::new(), module_files: BTreeMap::new(), main: None, items: self.items };
        for (name, path) in self.names.modules.iter().filter(|(_, path)| tree.contains(*path)) {
            let mut doc = print::doc_lines(Some(&format!("The Haskell module `{name}`.")));
            if let Some(header) = self.types.program.module_docs.get(name) {
                doc.extend([String::new()].into_iter().chain(print::doc_lines(Some(header))));
            }
            let mut parts = vec![print::comment("//!", &doc), child_modules(path, &tree)];
            if let Some(mut module) = modules.remove(path) {
                module.items.sort_by(|left, right| left.0.cmp(&right.0));
                parts.extend(module.imports.groups().map(print::print));
                parts.extend(module.items.into_iter().map(|(_, text)| text));
                output.module_files.insert(name.clone(), file_name(path));
            }
            output.files.insert(file_name(path), paragraphs(parts));
        }
        let is_code = |line: &&str| !line.trim_start().starts_with("//");
        let is_ascii = output
            .files
            .values()
            .all(|text| text.is_ascii() || text.lines().filter(is_code).all(str::is_ascii));
        let attributes = CRATE_ATTRIBUTES.to_string() + if is_ascii { "" } else { UNICODE_ATTRIBUTES };
        let header =
            "//! Translated from Haskell by hs-to-rust. Change the source or the edits, not these files.\n";
        let export = format!("pub use {} as runtime;\n", crate::RUNTIME_CRATE);
        let export =
            if tree.contains(&vec![root[0].clone(), "runtime".to_string()]) { String::new() } else { export };
        output.files.insert(
            "lib.rs".to_string(),
            paragraphs(vec![header.to_string(), attributes, export, child_modules(&root, &tree)]),
        );
        output.main = self.code.main.map(|main| {
            let Path { module, name } = &self.names.functions[&main];
            format!("{}::{name}", module[1..].join("::"))
        });
        output
    }
}

fn paragraphs(mut parts: Vec<String>) -> String {
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// Cargo gives `src/main.rs` and `src/lib.rs` a meaning of their own.
fn has_special_name(path: &ModulePath) -> bool {
    matches!(&path[..], [_, name] if name == "main" || name == "lib")
}

fn file_name(path: &ModulePath) -> String {
    path[1..].join("/") + if has_special_name(path) { "/mod.rs" } else { ".rs" }
}

fn child_modules(parent: &ModulePath, tree: &BTreeSet<ModulePath>) -> String {
    let children = tree.range(parent.clone()..).take_while(|path| path.starts_with(parent));
    let declare = |path: &ModulePath| {
        let file = if has_special_name(path) {
            format!("#[path = \"{}\"]\n", file_name(path))
        } else {
            String::new()
        };
        format!("{file}pub mod {};\n", path[parent.len()])
    };
    children.filter(|path| path.len() == parent.len() + 1).map(declare).collect()
}
