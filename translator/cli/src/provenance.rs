//! Summaries of the provenance that travels with each definition.

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_edit_syntax::Edit;
use hs_to_rust_ir::{Body, Item, Origin, Owner, Program, TypeBody};
use hs_to_rust_syntax::SourceMap;

use crate::Translation;
use crate::pipeline::Analysed;

/// An edit as it is written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EditRecord {
    /// `FILE:LINE`
    pub location: String,
    /// On one line.
    pub text: String,
    /// The comment above it.
    pub reason: Option<String>,
}

impl EditRecord {
    pub(crate) fn new(edit: &Edit, file: &str, sources: &SourceMap) -> EditRecord {
        let line = sources.locate(edit.span).map_or(0, |location| location.line);
        let text =
            sources.text(edit.span).unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
        EditRecord { location: format!("{file}:{line}"), text, reason: edit.reason.clone() }
    }
}

/// How much of a Haskell module is in the crate. Lines are those that are neither blank nor only a comment.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ModuleSummary {
    pub name: String,
    /// It belongs to the translator's own `base`.
    pub is_base: bool,
    /// Values, methods of instances, types and classes that are translated.
    pub translated: usize,
    /// Those that are axioms, or are bound to handwritten Rust.
    pub axiomatized: usize,
    /// The lines of the translated definitions.
    pub haskell_lines: usize,
    pub rust_lines: usize,
}

fn origin(program: &Program, item: Item) -> Option<&Origin> {
    Some(match item {
        Item::Type(id) => &program.types.get(&id)?.origin,
        Item::Class(id) => &program.classes.get(&id)?.origin,
        Item::Method(id) => &program.methods.get(&id)?.origin,
        Item::Instance(id) => &program.instances.get(&id)?.origin,
        Item::Global(id) => &program.globals.get(&id)?.origin,
    })
}

pub(crate) fn modules(translation: &Translation) -> Vec<ModuleSummary> {
    let Analysed { program, modules, warnings, .. } = &translation.analysed;
    let types = program.types.values().map(|def| (&def.origin, matches!(def.body, TypeBody::Opaque { .. })));
    let values = program
        .globals
        .values()
        .map(|each| (&each.origin, matches!(each.body, Body::Axiom { .. } | Body::Rust { .. })));
    let mut by_module: BTreeMap<&str, Vec<(&Origin, bool)>> = BTreeMap::new();
    for (origin, is_axiom) in
        types.chain(values).chain(program.classes.values().map(|class| (&class.origin, false)))
    {
        by_module.entry(&origin.module).or_default().push((origin, is_axiom));
    }
    let is_code =
        |line: &str, comment: &str| !line.trim().is_empty() && !line.trim_start().starts_with(comment);
    let summarize = |(name, file): (&String, &String)| {
        let loaded = modules.get(name);
        let source = loaded.and_then(|loaded| warnings.sources.file(loaded.parsed.file));
        let (axioms, translated): (Vec<_>, Vec<_>) = by_module
            .remove(name.as_str())
            .unwrap_or_default()
            .into_iter()
            .partition(|(_, is_axiom)| *is_axiom);
        let in_file = translated
            .iter()
            .filter(|(origin, _)| loaded.is_some_and(|loaded| loaded.path == origin.location.file));
        let lines: BTreeSet<u32> =
            in_file.flat_map(|(origin, _)| origin.location.line..=origin.last_line).collect();
        let rust = String::from_utf8_lossy(&translation.files[&format!("src/{file}")]);
        ModuleSummary {
            name: name.clone(),
            is_base: loaded.is_none_or(|loaded| loaded.is_base),
            translated: translated.len(),
            axiomatized: axioms.len(),
            haskell_lines: source.map_or(0, |source| {
                lines.iter().filter(|line| is_code(source.line_text(**line), "--")).count()
            }),
            rust_lines: rust.lines().filter(|line| is_code(line, "//")).count(),
        }
    };
    translation.module_files.iter().map(summarize).collect()
}

pub(crate) fn assumptions(analysed: &Analysed) -> BTreeMap<String, Vec<&EditRecord>> {
    let program = &analysed.program;
    let is_entry_point =
        |root: &&Item| matches!(root, Item::Global(id) if program.globals[id].owner == Owner::Module);
    let of_root = |root: &Item| {
        let Origin { module, name, .. } = origin(program, *root)?;
        let origins = reach(program, *root).into_iter().filter_map(|item| origin(program, item));
        let edits: BTreeSet<_> = origins.flat_map(|origin| &origin.edits).collect();
        Some((
            format!("{module}.{name}"),
            edits.into_iter().map(|edit| &analysed.edits[edit.0 as usize]).collect(),
        ))
    };
    program.roots.iter().filter(is_entry_point).filter_map(of_root).collect()
}

/// A method's definition in an instance is reached once both the method and the instance are.
fn reach(program: &Program, root: Item) -> BTreeSet<Item> {
    let (mut reached, mut waiting) = (BTreeSet::new(), vec![root]);
    while !waiting.is_empty() {
        while let Some(item) = waiting.pop() {
            if reached.insert(item) {
                let references = origin(program, item).into_iter().flat_map(|origin| &origin.references);
                let is_method_of_instance =
                    |each: &&Item| matches!((item, each), (Item::Instance(_), Item::Global(_)));
                waiting.extend(references.filter(|each| !is_method_of_instance(each)));
            }
        }
        for (id, instance) in
            program.instances.iter().filter(|(id, _)| reached.contains(&Item::Instance(**id)))
        {
            let methods = program.methods.iter().filter(|(method, each)| {
                each.class == instance.head.class && reached.contains(&Item::Method(**method))
            });
            let definitions = methods.filter_map(|(method, each)| {
                program.instances[id].methods.get(method).copied().or(each.default)
            });
            waiting.extend(definitions.map(Item::Global).filter(|definition| !reached.contains(definition)));
        }
    }
    reached
}
