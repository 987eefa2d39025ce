//! Drives a run: from the roots to everything that they reach.

mod inventory;
mod item;
mod permissive;
mod report;
mod root;

use crate::checker::Checker;
use crate::error::Error;
use crate::names::{DefId, DefKind};
use crate::{Checked, Request};
use hs_to_rust_ir as ir;
use rustc_hash::FxHashMap;
use std::collections::{BTreeSet, VecDeque};

/// One search from the roots.
#[derive(Default)]
struct Reach {
    program: ir::Program,
    /// What first led to each definition; nothing did for a root.
    parents: FxHashMap<DefId, Option<DefId>>,
    pending: VecDeque<DefId>,
    /// The methods and the instances that have been translated, by class.
    methods: FxHashMap<DefId, Vec<DefId>>,
    instances: FxHashMap<DefId, Vec<DefId>>,
    failures: Vec<(DefId, Error)>,
}

impl Reach {
    fn add(&mut self, def: DefId, parent: Option<DefId>) {
        self.parents.entry(def).or_insert_with(|| {
            self.pending.push_back(def);
            parent
        });
    }
}

impl Checker<'_> {
    pub fn run(mut self, request: &Request<'_>) -> Checked {
        let mut errors = Vec::new();
        self.values.has_call_sites = request.main.is_some();
        let modules = self.root_modules(request, &mut errors);
        errors.extend(self.enter_edits(modules));
        let bindings = self.rust_bindings(&mut errors);
        let mut checked = Checked { bindings, ..Checked::default() };
        // What a faulty edit would have cut off is not worth reporting.
        if !errors.is_empty() {
            checked.diagnostics = self.report(&Reach::default(), errors, Vec::new());
            return checked;
        }
        let (mut reach, mut warnings) = (self.reach(request, &mut errors), Vec::new());
        while request.permissive && self.concede(&reach, &mut warnings, &mut checked.suggested_edits) {
            reach = self.reach(request, &mut Vec::new());
        }
        if errors.is_empty() && reach.failures.is_empty() {
            warnings.extend(self.idle_edits(&reach));
        }
        checked.diagnostics = self.report(&reach, errors, warnings);
        if !checked.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            self.add_module_docs(&mut reach);
            checked.inventory = self.inventory(&reach, request);
            checked.program = Some(reach.program);
        }
        checked
    }

    fn reach(&mut self, request: &Request<'_>, errors: &mut Vec<Error>) -> Reach {
        let mut reach = Reach::default();
        let (roots, entry) = self.roots(request, errors);
        reach.program.roots = roots.iter().filter_map(|&def| self.item(def)).collect();
        reach.program.main = entry.map(|def| ir::GlobalId(def.0));
        roots.iter().chain(&entry).for_each(|&def| reach.add(def, None));
        for &root in &roots {
            if self.defs[root].is_instance() {
                self.own_methods(root).into_iter().for_each(|method| reach.add(method, Some(root)));
            }
        }
        while let Some(def) = reach.pending.pop_front() {
            match self.translate(def, &mut reach.program) {
                Ok(references) => {
                    references.into_iter().for_each(|reference| reach.add(reference, Some(def)));
                    self.pair_up(def, &mut reach);
                }
                Err(error) => {
                    reach.failures.push((def, error.within(def)));
                    if !request.permissive {
                        self.mentioned(def).into_iter().for_each(|mentioned| reach.add(mentioned, Some(def)));
                    }
                }
            }
        }
        reach
    }

    /// A method of an instance is reached when both the method and the instance are.
    fn pair_up(&mut self, def: DefId, reach: &mut Reach) {
        let pairs: Vec<_> = if let DefKind::Method { class } = self.defs[def].kind {
            reach.methods.entry(class).or_default().push(def);
            reach.instances.get(&class).into_iter().flatten().map(|&instance| (instance, def)).collect()
        } else if let Some(class) = self.defs[def].is_instance().then(|| self.class_of(def)).flatten() {
            reach.instances.entry(class).or_default().push(def);
            reach.methods.get(&class).into_iter().flatten().map(|&method| (def, method)).collect()
        } else {
            return;
        };
        for (instance, method) in pairs {
            let default = self.defs.defaults.get(&method).copied();
            let default = default.filter(|&it| matches!(self.defs[it].kind, DefKind::DefaultMethod { .. }));
            let own = self.instance_method(instance, method);
            let is_edited = self.edits.sites_in(own).next().is_some();
            match default.filter(|_| !is_edited && !self.defines_method(instance, method)) {
                Some(default) => {
                    reach.add(default, Some(instance));
                    if let Some(entry) = reach.program.methods.get_mut(&ir::MethodId(method.0)) {
                        entry.default = Some(ir::GlobalId(default.0));
                    }
                }
                None => {
                    reach.add(own, Some(instance));
                    if let Some(entry) = reach.program.instances.get_mut(&ir::InstanceId(instance.0)) {
                        entry.methods.insert(ir::MethodId(method.0), ir::GlobalId(own.0));
                    }
                }
            }
        }
    }

    fn defines_method(&mut self, instance: DefId, method: DefId) -> bool {
        self.written_method(instance, method).is_some() || self.derives_method(instance, method)
    }

    /// What a faulty definition would have reached, so that the faults there show in the same run.
    fn mentioned(&mut self, def: DefId) -> Vec<DefId> {
        if !matches!(self.item(def), Some(ir::Item::Global(_)))
            || self.axiom_edit(def).is_some()
            || self.edits.bound.contains_key(&def)
        {
            return Vec::new();
        }
        let source = self.source(def);
        let is_wanted =
            |&it: &DefId| !self.is_skipped(it) && !matches!(self.defs[it].kind, DefKind::Constructor { .. });
        source.globals.iter().copied().filter(is_wanted).collect()
    }

    fn add_module_docs(&self, reach: &mut Reach) {
        for module in reach.parents.keys().map(|&def| self.defs[def].module).collect::<BTreeSet<_>>() {
            if let Some(doc) = self.module(module).doc {
                reach
                    .program
                    .module_docs
                    .entry(self.output_module_name(module).to_string())
                    .or_insert(doc.to_owned());
            }
        }
    }
}
