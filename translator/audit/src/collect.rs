//! From the records of the stages to an [`Audit`].

use std::collections::{BTreeMap, BTreeSet};

use hs_to_rust_front::{self as front, DefinitionKind};
use hs_to_rust_ir::{Body, Item, TypeBody};
use rustc_hash::FxHashMap;

use crate::graph::{Graph, Reach, origin};
use crate::*;

const OWN_GROUP: &str = "Project";
const PACKAGE_GROUP: &str = "Packages";
const BASE_GROUP: &str = "Built-in base";

/// Audits a translation. With names in `of`, those are its only entry points.
///
/// The error is a message and a hint, about a name that stands for nothing which the roots reach.
pub fn audit(input: &Input, of: &[String]) -> Result<Audit, (String, String)> {
    let collector = Collector::new(input);
    let mut audit = inventory(&collector, !of.is_empty());
    let entry_points = collector.entry_points(&audit, of)?;
    add_assumptions(&collector, &mut audit, entry_points);
    Ok(audit)
}

/// Audits a theorem whose statement and proof mention these items.
pub fn audit_theorem(input: &Input, mut theorem: Theorem, items: &[Item]) -> Audit {
    let collector = Collector::new(input);
    let mut audit = inventory(&collector, true);
    let entry_points = collector.ids(collector.outermost(items)).into_iter().map(|id| (id, true));
    add_assumptions(&collector, &mut audit, entry_points.collect());
    theorem.edits.extend(audit.entry_points.iter().flat_map(|entry| &entry.edits));
    theorem.edits.sort_unstable();
    theorem.edits.dedup();
    Audit { theorem: Some(theorem), ..audit }
}

/// An audit without entry points and findings.
fn inventory(collector: &Collector, focused: bool) -> Audit {
    let input = collector.input;
    let mut audit = Audit {
        version: VERSION,
        name: input.name.to_string(),
        focused,
        root_values: Counts::default(),
        sizes: Vec::new(),
        handwritten_lines: input
            .handwritten
            .iter()
            .map(|file| code_lines(&String::from_utf8_lossy(file)))
            .sum(),
        supplied_headers: input.headers.keys().cloned().collect(),
        input_digest: Some(input.digest.clone()),
        reexported: collector.ids(input.program.only_reexported.iter().copied()),
        caveats: Vec::new(),
        theorem: None,
        findings: Vec::new(),
        entry_points: Vec::new(),
        edits: Vec::new(),
        modules: Vec::new(),
        definitions: collector.definitions.iter().map(|each| collector.definition(each)).collect(),
    };
    audit.edits = collector.edits(&audit.definitions);
    audit.modules = collector.modules(&audit.definitions);
    audit.sizes = sizes(&audit, input.settings);
    let in_roots = audit
        .definitions
        .iter()
        .filter(|each| each.kind == Kind::Value && audit.modules[each.module].is_root);
    audit.root_values = in_roots.map(|each| each.status).collect();
    audit.caveats = caveats::find(
        &audit,
        input,
        &Vec::from_iter(collector.definitions.iter().map(|each| (each.span, each.item))),
    );
    audit
}

/// Each entry point comes with whether it gets chains.
fn add_assumptions(collector: &Collector, audit: &mut Audit, entry_points: Vec<(usize, bool)>) {
    let input = collector.input;
    for (id, is_explained) in entry_points {
        let reach = collector.graph.reach(collector.definitions[id].item.as_slice());
        audit.entry_points.push(collector.entry_point(audit, id, &reach, is_explained));
        collector.add_dependent(&mut audit.caveats, id, &reach, is_explained);
    }

    let roots: Vec<Item> =
        input.program.roots.iter().copied().chain(input.program.main.map(Item::Global)).collect();
    let reach = collector.graph.reach(&roots);
    let mut axioms: Vec<_> = (reach.items())
        .filter_map(|(position, item)| Some((*collector.by_item.get(&item)?, item, position)))
        .filter(|(id, ..)| audit.definitions[*id].status == Status::Axiomatized)
        .map(|(id, item, position)| findings::Axiom { id, item, chain: collector.ids(reach.chain(position)) })
        .collect();
    axioms.sort_by_key(|axiom| axiom.id);
    audit.findings = findings::find(audit, input, &axioms);
}

struct Collector<'a> {
    input: &'a Input<'a>,
    graph: Graph<'a>,
    /// The positions in the inventory of the modules that the audit covers.
    modules: Vec<usize>,
    definitions: Vec<&'a front::Definition>,
    by_item: FxHashMap<Item, usize>,
}

impl<'a> Collector<'a> {
    /// It covers the modules that the roots or the edits touch, and those that root modules import.
    fn new(input: &'a Input<'a>) -> Self {
        let front::Inventory { modules: all, definitions, .. } = input.inventory;
        let touched = definitions.iter().filter(|each| each.item.is_some() || !each.sites.is_empty());
        let touched: BTreeSet<usize> = touched.map(|each| each.module).collect();
        let imported: BTreeSet<&String> = all
            .iter()
            .filter(|each| each.is_root)
            .flat_map(|each| &each.imports)
            .map(|(name, _)| name)
            .collect();
        let is_covered = |at: &usize| {
            touched.contains(at) || all[*at].is_root || !all[*at].is_base && imported.contains(&all[*at].name)
        };
        let mut modules: Vec<usize> = (0..all.len()).filter(is_covered).collect();
        modules.sort_by_key(|at| (all[*at].is_base, &all[*at].name));
        let mut definitions: Vec<_> =
            definitions.iter().filter(|each| modules.contains(&each.module)).collect();
        definitions.sort_by_cached_key(|each| {
            let place = input.sources.locate(each.span).map(|place| (place.line, place.column));
            (modules.iter().position(|at| *at == each.module), place, each.name.clone())
        });
        let items = definitions.iter().enumerate().filter_map(|(id, each)| Some((each.item?, id)));
        let graph = Graph::new(input.program, items.clone().map(|(item, _)| item));
        Collector { input, graph, modules, by_item: items.collect(), definitions }
    }

    fn ids(&self, items: impl IntoIterator<Item = Item>) -> Vec<usize> {
        items.into_iter().filter_map(|item| self.by_item.get(&item).copied()).collect()
    }

    fn definition(&self, source: &front::Definition) -> Definition {
        let Input { program, rust, sources, .. } = *self.input;
        let mut edits: Vec<usize> = source.sites.iter().map(|site| site.edit.0 as usize).collect();
        edits.sort_unstable();
        edits.dedup();
        let written = source.item.and_then(|item| rust.items.get(&item));
        let mut definition = Definition {
            name: source.name.clone()
                + if source.kind == DefinitionKind::Default { " (default)" } else { "" },
            module: self.modules.iter().position(|at| *at == source.module).unwrap_or_default(),
            kind: kind(source.kind),
            status: match source.item {
                Some(_) if edits.is_empty() => Status::Translated,
                Some(_) => Status::Edited,
                None if source.is_skipped => Status::Skipped,
                None => Status::Unreached,
            },
            line: sources.locate(source.span).map_or(0, |place| place.line),
            signature: None,
            implementation: None,
            casts: written.map_or(0, |written| written.casts),
            listing: Listing::default(),
            edits,
        };
        if source.item.is_some() || !source.sites.is_empty() {
            let rust = written.map(|written| written.text.clone()).unwrap_or_default();
            definition.listing = Listing {
                haskell: edits::marked_source(source.span, &source.sites, sources),
                changed: crate::changed_rust::changed_lines(source, &rust, self.input.edit_locations),
                rust,
                uses: self.ids(source.item.into_iter().flat_map(|item| self.graph.uses(item))),
            };
        }
        let (signature, path) = match source.item {
            Some(Item::Global(id)) => {
                let global = &program.globals[&id];
                if definition.kind == Kind::Helper {
                    definition.name = format!(
                        "{}.{}",
                        self.input.inventory.modules[source.module].name, global.origin.name
                    );
                }
                match &global.body {
                    Body::Expr(_) | Body::Foreign(_) => return definition,
                    Body::Primitive(entity) => {
                        definition.implementation = entity.split(' ').next().map(String::from);
                        return definition;
                    }
                    Body::Axiom { .. } => (signature::scheme(program, &global.scheme), None),
                    Body::Rust { path, .. } => {
                        (signature::scheme(program, &global.scheme), Some(path.clone()))
                    }
                }
            }
            Some(Item::Type(id)) if let TypeBody::Opaque { rust } = &program.types[&id].body => {
                ("Type -> ".repeat(program.types[&id].params.len()) + "Type", rust.clone())
            }
            _ => return definition,
        };
        let status = if path.is_some() { Status::Handwritten } else { Status::Axiomatized };
        Definition { status, signature: Some(signature), implementation: path, ..definition }
    }

    fn edits(&self, definitions: &[Definition]) -> Vec<Edit> {
        let Input { edits: written, edit_locations, sources, inventory, .. } = *self.input;
        let mut edits: Vec<Edit> = written
            .iter()
            .zip(edit_locations)
            .map(|(edit, location)| edits::describe(edit, location, sources))
            .collect();
        for (id, source) in self.definitions.iter().enumerate() {
            for site in &source.sites {
                let at = site.edit.0 as usize;
                let (change, after) =
                    edits::outcome(&written[at], site, &definitions[id], source.span, sources);
                let line = sources.locate(site.span).map_or(0, |place| place.line);
                let location = match written.iter().position(|edit| edit.span.file == site.span.file) {
                    Some(edit) => {
                        format!("{}:{line}", edit_locations[edit].rsplit_once(':').unwrap_or_default().0)
                    }
                    None => format!("{}:{line}", inventory.modules[source.module].path),
                };
                let before =
                    if change == Change::Added { String::new() } else { edits::excerpt(site.span, sources) };
                edits[at].sites.push(Site { definition: id, location, change, before, after });
            }
        }
        edits
    }

    fn modules(&self, definitions: &[Definition]) -> Vec<Module> {
        let Input { inventory, program, sources, rust, settings, packaged, .. } = *self.input;
        let entries: Vec<_> = self.modules.iter().map(|at| &inventory.modules[*at]).collect();
        let module = |(id, entry): (usize, &&front::ModuleEntry)| {
            let own = self.definitions.iter().zip(definitions).filter(|(_, each)| each.module == id);
            let counts: Counts = own.clone().map(|(_, each)| each.status).collect();
            let mut lines = BTreeMap::new();
            for (source, _) in own.clone().filter(|(_, each)| each.status <= Status::Edited) {
                let is_written = self.input.edits.iter().all(|edit| edit.span.file != source.span.file);
                let Some(file) = sources.file(source.span.file).filter(|_| is_written) else { continue };
                for line in file.line(source.span.start)..=file.line(source.span.end) {
                    lines.insert((source.span.file, line), is_code(file.line_text(line), "--"));
                }
            }
            // Modules that an edit merges share a file, which counts for the first of them.
            let output = |source: &front::Definition| Some(&origin(program, source.item?)?.module);
            let file = own.clone().find_map(|(source, _)| output(source)).filter(|name| {
                let first = self.definitions.iter().position(|each| output(each) == Some(name));
                first.is_some_and(|first| definitions[first].module == id)
            });
            let default_group = if packaged.contains(&entry.name) { PACKAGE_GROUP } else { OWN_GROUP };
            let group = if entry.is_base {
                BASE_GROUP
            } else {
                settings.group_of(&entry.name).unwrap_or(default_group)
            };
            Module {
                name: entry.name.clone(),
                file: entry.path.clone(),
                group: group.to_string(),
                is_base: entry.is_base,
                is_root: entry.is_root,
                status: module_status(counts, own.map(|(_, each)| each)),
                counts,
                haskell_lines: lines.into_values().filter(|is_code| *is_code).count(),
                rust_lines: file
                    .and_then(|name| rust.files.get(rust.module_files.get(name)?))
                    .map_or(0, |text| code_lines(text)),
                imports: self.imports(entry, false),
                source_imports: self.imports(entry, true),
            }
        };
        entries.iter().enumerate().map(module).collect()
    }

    /// An import of an unlisted module of base, such as `Prelude`, stands for the listed ones behind it.
    fn imports(&self, entry: &front::ModuleEntry, is_source: bool) -> Vec<usize> {
        let all = &self.input.inventory.modules;
        let names = entry.imports.iter().filter(|import| import.1 == is_source);
        let mut pending: Vec<_> = names.map(|(name, _)| (name, entry.is_base)).collect();
        let (mut seen, mut found) = (BTreeSet::new(), BTreeSet::new());
        while let Some((name, only_base)) = pending.pop() {
            let meant = (0..all.len()).filter(|at| all[*at].name == *name && all[*at].is_base >= only_base);
            let Some(at) = meant.min_by_key(|at| all[*at].is_base).filter(|at| seen.insert(*at)) else {
                continue;
            };
            match self.modules.iter().position(|listed| *listed == at) {
                Some(id) => found.extend((all[at].path != entry.path).then_some(id)),
                None if all[at].is_base => {
                    pending.extend(all[at].imports.iter().map(|(name, _)| (name, true)))
                }
                None => {}
            }
        }
        found.into_iter().collect()
    }

    /// Every value that is a root is one. If some are roots by their own names, only those get chains.
    fn entry_points(&self, audit: &Audit, of: &[String]) -> Result<Vec<(usize, bool)>, (String, String)> {
        if !of.is_empty() {
            let ids = of.iter().map(|name| find(audit, name)).collect::<Result<Vec<_>, _>>()?;
            return Ok(ids.into_iter().flatten().map(|id| (id, true)).collect());
        }
        let is_named = |id: &usize| self.definitions[*id].is_named_root;
        let mut ids = self.ids(self.input.program.roots.iter().copied());
        ids.retain(|id| {
            matches!(audit.definitions[*id].kind, Kind::Value | Kind::Field | Kind::Pattern | Kind::Instance)
        });
        ids.extend((0..self.definitions.len()).filter(is_named));
        ids.sort_by_key(|id| (!is_named(id), *id));
        ids.dedup();
        let has_named = ids.first().is_some_and(is_named);
        Ok(ids.into_iter().map(|id| (id, is_named(&id) || !has_named)).collect())
    }

    /// Few of the items, which reach all the others.
    fn outermost(&self, items: &[Item]) -> Vec<Item> {
        let reach =
            |item: &Item| BTreeSet::from_iter(self.graph.reach(&[*item]).items().map(|(_, item)| item));
        let mut reaches = Vec::from_iter(items.iter().map(|item| (*item, reach(item))));
        reaches.sort_by_key(|(_, reach)| std::cmp::Reverse(reach.len()));
        let mut covered = BTreeSet::new();
        reaches.retain_mut(|(item, reach)| {
            let is_new = !covered.contains(item);
            covered.append(reach);
            is_new
        });
        reaches.into_iter().map(|(item, _)| item).collect()
    }

    fn add_dependent(&self, caveats: &mut [Caveat], id: usize, reach: &Reach, is_explained: bool) {
        let reached = Vec::from_iter(
            reach.items().filter_map(|(position, item)| Some((position, self.by_item.get(&item)?))),
        );
        for caveat in caveats {
            let nearest = reached.iter().find(|(_, holder)| caveat.definitions.binary_search(holder).is_ok());
            let path = |position| if is_explained { self.ids(reach.chain(position)) } else { Vec::new() };
            caveat
                .dependents
                .extend(nearest.map(|(position, _)| Dependent { definition: id, path: path(*position) }));
        }
    }

    fn entry_point(&self, audit: &Audit, id: usize, reach: &Reach, is_explained: bool) -> EntryPoint {
        // The nearest holder of each assumption.
        let mut holders = BTreeMap::<(Assumption, usize), usize>::new();
        for (position, item) in reach.items() {
            let Some(&holder) = self.by_item.get(&item) else { continue };
            let definition = &audit.definitions[holder];
            let own = match definition.status {
                Status::Axiomatized => Some(Assumption::Axiom),
                Status::Handwritten => Some(Assumption::Handwritten),
                _ if definition.implementation.is_some() => Some(Assumption::Primitive),
                _ => (definition.casts > 0).then_some(Assumption::Cast),
            };
            let edits = definition.edits.iter().map(|edit| (Assumption::Edit, *edit));
            for assumption in edits.chain(own.map(|kind| (kind, holder))) {
                holders.entry(assumption).or_insert(position);
            }
        }
        let of_kind = |kind| holders.range((kind, 0)..=(kind, usize::MAX)).map(|(key, _)| key.1).collect();
        let explanation = is_explained.then(|| {
            let mut reaches = self.ids(reach.items().map(|(_, item)| item));
            reaches.sort_unstable();
            let chain = |(&(kind, subject), at): (_, &usize)| Chain {
                kind,
                subject,
                path: self.ids(reach.chain(*at)),
            };
            Explanation { reaches, chains: holders.iter().map(chain).collect() }
        });
        EntryPoint {
            definition: id,
            edits: of_kind(Assumption::Edit),
            axioms: of_kind(Assumption::Axiom),
            handwritten: of_kind(Assumption::Handwritten),
            casts: of_kind(Assumption::Cast),
            primitives: of_kind(Assumption::Primitive),
            explanation,
        }
    }
}

fn kind(kind: DefinitionKind) -> Kind {
    match kind {
        DefinitionKind::Value => Kind::Value,
        DefinitionKind::Field => Kind::Field,
        DefinitionKind::Default => Kind::Default,
        DefinitionKind::Pattern => Kind::Pattern,
        DefinitionKind::Type => Kind::Type,
        DefinitionKind::Class => Kind::Class,
        DefinitionKind::Method => Kind::Method,
        DefinitionKind::Instance => Kind::Instance,
        DefinitionKind::Implementation => Kind::Implementation,
        DefinitionKind::Helper => Kind::Helper,
    }
}

/// Axiomatizing a module leaves its types, so the values decide whether it counts as axiomatized.
fn module_status<'a>(counts: Counts, definitions: impl Iterator<Item = &'a Definition>) -> Status {
    let values: Counts =
        definitions.filter(|each| each.kind == Kind::Value).map(|each| each.status).collect();
    let (assumed, translated) = (counts.axiomatized + counts.handwritten, counts.translated + counts.edited);
    match () {
        _ if assumed + translated == 0 && counts.skipped > counts.unreached => Status::Skipped,
        _ if assumed + translated == 0 => Status::Unreached,
        _ if assumed > 0 && values.translated + values.edited <= values.axiomatized + values.handwritten => {
            Status::Axiomatized
        }
        _ if assumed + counts.edited + counts.skipped > 0 => Status::Edited,
        _ => Status::Translated,
    }
}

fn is_code(line: &str, comment: &str) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with(comment)
}

fn code_lines(rust: &str) -> usize {
    rust.lines().filter(|line| is_code(line, "//")).count()
}

fn sizes(audit: &Audit, settings: &Settings) -> Vec<Size> {
    let row = |name: &str, groups: &[&str]| {
        let is_member =
            |module: &Module| groups.contains(&module.group.as_str()) && module.status < Status::Skipped;
        let members = || audit.modules.iter().enumerate().filter(|(_, module)| is_member(module));
        Size {
            group: name.to_string(),
            is_total: groups.len() > 1,
            modules: members().map(|(id, _)| id).collect(),
            counts: audit
                .definitions
                .iter()
                .filter(|each| is_member(&audit.modules[each.module]))
                .map(|each| each.status)
                .collect(),
            haskell_lines: members().map(|(_, module)| module.haskell_lines).sum(),
            rust_lines: members().map(|(_, module)| module.rust_lines).sum(),
        }
    };
    let own: Vec<&str> = settings.group.iter().map(|group| group.name.as_str()).chain([OWN_GROUP]).collect();
    let mut rows: Vec<Size> =
        own.iter().map(|name| row(name, &[name])).filter(|row| !row.modules.is_empty()).collect();
    rows.extend((rows.len() > 1).then(|| row("Total", &own)));
    rows.extend(
        [PACKAGE_GROUP, BASE_GROUP]
            .map(|name| row(name, &[name]))
            .into_iter()
            .filter(|row| !row.modules.is_empty()),
    );
    rows
}

/// The definitions that a name stands for: a type and a value may share one. It may lack its module.
fn find(audit: &Audit, written: &str) -> Result<Vec<usize>, (String, String)> {
    let name = match written.strip_suffix(')').and_then(|rest| rest.split_once('(')) {
        Some((module, operator)) if !module.ends_with(' ') => format!("{module}{operator}"),
        _ => written.to_string(),
    };
    let all = &audit.definitions;
    let short = |id: usize| &all[id].name[audit.modules[all[id].module].name.len() + 1..];
    let is_reached = |id: &usize| all[*id].status < Status::Skipped;
    let mut named: Vec<usize> =
        (0..all.len()).filter(|id| all[*id].name == name || short(*id) == name).collect();
    let Some(&first) = named.first() else {
        let distance = |id: usize| {
            strsim::damerau_levenshtein(&name, if name.contains('.') { &all[id].name } else { short(id) })
        };
        let nearest = (0..all.len()).filter(is_reached).min_by_key(|id| distance(*id));
        let hint = match nearest.filter(|id| distance(*id) <= 1 + name.len() / 4) {
            Some(id) => format!("did you mean `{}`?", all[id].name),
            None => "name a definition as MODULE.NAME; if no root reaches it, add `--root` with that name"
                .to_string(),
        };
        return Err((format!("the model has no definition `{written}`"), hint));
    };
    named.retain(is_reached);
    let is_base = |id: &usize| audit.modules[all[*id].module].is_base;
    if !named.iter().all(is_base) {
        named.retain(|id| !is_base(id));
    }
    let names: BTreeSet<&str> = named.iter().map(|id| all[*id].name.as_str()).collect();
    let Definition { name: full, status, edits, .. } = &all[first];
    match (names.len(), status, edits.first()) {
        (1, ..) => Ok(named),
        (0, Status::Skipped, Some(edit)) => Err((
            format!("`{full}` is skipped"),
            format!("remove the edit at {}", audit.edits[*edit].location),
        )),
        (0, ..) => Err((format!("no root reaches `{full}`"), format!("add `--root {full}`"))),
        _ => Err((
            format!("`{written}` is ambiguous"),
            format!("write one of {}", Vec::from_iter(names).join(", ")),
        )),
    }
}
