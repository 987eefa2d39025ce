//! From [`crate::code`] to Rust source: a Rust module for each Haskell module, its items in source order.

mod arithmetic;
mod call;
mod class;
mod closure;
mod control;
mod data;
mod expr;
mod frame;
mod function;
mod imports;
mod inference;
mod layout;
mod names;
mod print;
mod record;
mod spelling;
mod statement;
mod types;

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_ir::{Item, Location, Origin, TypeId};
use proc_macro2::TokenStream;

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
    let mut emitter = Emitter {
        code,
        types,
        options,
        names: &names,
        locals,
        modules: BTreeMap::new(),
        module: ModulePath::new(),
        frame: Frame::default(),
        wanted: BTreeSet::new(),
        items: BTreeMap::new(),
    };
    emitter.emit_items();
    emitter.record_functions();
    emitter.finish()
}

struct Emitter<'a> {
    code: &'a Code,
    types: &'a Types<'a>,
    options: &'a Options,
    names: &'a Names,
    /// The functions nested in each function.
    locals: BTreeMap<FunctionId, Vec<FunctionId>>,
    modules: BTreeMap<ModulePath, Module>,
    /// The one being written.
    module: ModulePath,
    frame: Frame,
    wanted: BTreeSet<OnDemand>,
    items: BTreeMap<Item, RustItem>,
}

struct Module {
    imports: Imports,
    items: Vec<(Location, String)>,
}

/// An item that is written only if some code names it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum OnDemand {
    /// A type constructor with this many of its arguments.
    Marker(TypeId, usize),
    Dictionary(TypeId),
}

impl Emitter<'_> {
    fn emit_items(&mut self) {
        let (program, code) = (self.types.program, self.code);
        for (id, def) in program.types.iter().filter(|(id, _)| !dictionary::is_record(**id)) {
            self.item(Some(Item::Type(*id)), &def.origin, |this| this.type_definition(*id));
        }
        for (id, class) in program.classes.iter().filter(|(id, _)| code.traits.contains(id)) {
            self.item(Some(Item::Class(*id)), &class.origin, |this| this.trait_definition(*id));
        }
        for id in &code.impls {
            self.item(Some(Item::Instance(*id)), &program.instances[id].origin, |this| {
                this.implementation(*id)
            });
        }
        for (id, function) in
            code.functions.iter().filter(|(_, each)| !matches!(each.body, Body::Primitive(_)))
        {
            let origin = match &function.role {
                Role::Global(global) | Role::Passing(global) => &program.globals[global].origin,
                Role::Dictionary(instance) => &program.instances[instance].origin,
                Role::Default(_) | Role::Implementation(..) | Role::Local { .. } => continue,
            };
            self.item(self.source_of(*id), origin, |this| this.top_level_function(*id, origin));
        }
        let mut written = BTreeSet::new();
        while let Some(next) = self.wanted.difference(&written).next().copied() {
            written.insert(next);
            let (OnDemand::Marker(id, _) | OnDemand::Dictionary(id)) = next;
            let builtin = Origin { module: hs_to_rust_ir::PRIMITIVE_MODULE.to_string(), ..Origin::default() };
            self.item(None, program.types.get(&id).map_or(&builtin, |def| &def.origin), |this| match next {
                OnDemand::Marker(id, given) => this.marker(id, given),
                OnDemand::Dictionary(id) => this.type_definition(id),
            });
        }
    }

    fn item(&mut self, source: Option<Item>, origin: &Origin, write: impl FnOnce(&mut Self) -> String) {
        self.module = self.names.modules[&origin.module].clone();
        self.frame = Frame::default();
        let text = write(self);
        if !text.is_empty() {
            self.record(source, &text);
            self.current_module().items.push((origin.location.clone(), text));
        }
    }

    fn current_module(&mut self) -> &mut Module {
        self.modules.entry(self.module.clone()).or_insert_with(|| Module {
            imports: Imports::new(self.module.clone(), self.names.taken[&self.module].clone()),
            items: Vec::new(),
        })
    }

    fn refer(&mut self, path: &Path) -> TokenStream {
        let shadowed = self.frame.shadows(&path.name);
        self.current_module().imports.refer(path, shadowed)
    }

    fn runtime(&mut self, name: &str) -> TokenStream {
        self.refer(&Path::runtime(name))
    }

    fn finish(mut self) -> Output {
        let root = vec!["crate".to_string()];
        let written = self.modules.keys().chain([&root]);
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
            if let Some(mut module) = self.modules.remove(path) {
                module.items.sort_by(|left, right| left.0.cmp(&right.0));
                parts.extend(module.imports.groups().map(print::print));
                parts.extend(module.items.into_iter().map(|(_, text)| text));
                output.module_files.insert(name.clone(), file_name(path));
            }
            output.files.insert(file_name(path), paragraphs(parts));
        }
        let is_code = |line: &&str| !line.trim_start().starts_with("//");
        let is_ascii = output.files.values().all(|text| text.lines().filter(is_code).all(str::is_ascii));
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
