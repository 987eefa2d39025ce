//! From the roots to everything that they reach.

use crate::reexport::Reexport;
use crate::{Assembler, Request};
use hs_to_rust_ir as ir;
use hs_to_rust_names::{DefId, DefKind, Error};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeSet, VecDeque};

/// One search from the roots.
#[derive(Clone, Default)]
pub(crate) struct Search {
    pub program: ir::Program,
    /// What first led to each definition; nothing did for a root.
    pub parents: FxHashMap<DefId, Option<DefId>>,
    /// Each definition, with one that leads to it.
    pub uses: Vec<(DefId, DefId)>,
    pending: VecDeque<DefId>,
    /// The methods and the instances that have been translated, by class.
    methods: FxHashMap<DefId, Vec<DefId>>,
    instances: FxHashMap<DefId, Vec<DefId>>,
    pub failures: Vec<(DefId, Error)>,
}

impl Search {
    pub fn add(&mut self, def: DefId, parent: Option<DefId>) {
        self.uses.extend(parent.map(|parent| (def, parent)));
        self.parents.entry(def).or_insert_with(|| {
            self.pending.push_back(def);
            parent
        });
    }
}

impl Assembler<'_> {
    pub(crate) fn reach(
        &self,
        request: &Request<'_>,
        reexports: &[Reexport],
        errors: &mut Vec<Error>,
    ) -> Search {
        let mut reach = Search::default();
        let (roots, entry) = self.roots(request, errors);
        reach.program.roots = roots.iter().filter_map(|&def| self.item(def)).collect();
        reach.program.main = entry.map(|def| ir::GlobalId(def.0));
        roots.iter().chain(&entry).for_each(|&def| reach.add(def, None));
        for &root in &roots {
            if self.names.def(root).is_instance() {
                self.own_methods(root).into_iter().for_each(|method| reach.add(method, Some(root)));
            }
        }
        self.follow(&mut reach, request);
        // These come second, so that a fault is explained by a chain from a definition that was asked for.
        let mut known: FxHashSet<DefId> = roots.into_iter().collect();
        for &Reexport { module, def, .. } in reexports {
            let (item, name) = (self.item(def), self.edits.output_module_name(module).to_string());
            reach.program.reexports.entry(name).or_default().extend(item);
            if known.insert(def) {
                reach.program.roots.extend(item);
                reach.program.only_reexported.extend(item);
                reach.add(def, None);
            }
        }
        self.follow(&mut reach, request);
        reach
    }

    pub(crate) fn follow(&self, reach: &mut Search, request: &Request<'_>) {
        while let Some(def) = reach.pending.pop_front() {
            match self.translate(def, &mut reach.program) {
                Ok(references) => {
                    references.into_iter().for_each(|reference| reach.add(reference, Some(def)));
                    self.pair_up(def, reach);
                }
                Err(error) => {
                    reach.failures.push((def, error.within(def)));
                    if !request.permissive {
                        self.mentioned(def).into_iter().for_each(|mentioned| reach.add(mentioned, Some(def)));
                    }
                }
            }
        }
    }

    /// A method of an instance is reached when both the method and the instance are.
    fn pair_up(&self, def: DefId, reach: &mut Search) {
        let pairs: Vec<_> = if let DefKind::Method { class } = self.names.kind(def) {
            reach.methods.entry(class).or_default().push(def);
            reach.instances.get(&class).into_iter().flatten().map(|&instance| (instance, def)).collect()
        } else if let Some(class) =
            self.names.def(def).is_instance().then(|| self.edits.class_of(def)).flatten()
        {
            reach.instances.entry(class).or_default().push(def);
            reach.methods.get(&class).into_iter().flatten().map(|&method| (def, method)).collect()
        } else {
            return;
        };
        for (instance, method) in pairs {
            let default = self.names.default_of(method);
            let default = default.filter(|&it| matches!(self.names.kind(it), DefKind::DefaultMethod { .. }));
            let own = self.names.instance_method(instance, method);
            let is_edited = !self.edits.sites().within(own).is_empty();
            match default.filter(|_| !is_edited && !self.defines_method(instance, method)) {
                Some(default) => {
                    reach.add(default, Some(instance));
                    reach.uses.push((default, method));
                    if let Some(entry) = reach.program.methods.get_mut(&ir::MethodId(method.0)) {
                        entry.default = Some(ir::GlobalId(default.0));
                    }
                }
                None => {
                    reach.add(own, Some(instance));
                    reach.uses.push((own, method));
                    if let Some(entry) = reach.program.instances.get_mut(&ir::InstanceId(instance.0)) {
                        entry.methods.insert(ir::MethodId(method.0), ir::GlobalId(own.0));
                    }
                }
            }
        }
    }

    pub(crate) fn defines_method(&self, instance: DefId, method: DefId) -> bool {
        self.names.written_method(instance, method).is_some() || self.types.derives_method(instance, method)
    }

    /// What a faulty definition would have reached, so that the faults there show in the same run.
    fn mentioned(&self, def: DefId) -> Vec<DefId> {
        if !matches!(self.item(def), Some(ir::Item::Global(_)))
            || self.edits.axiom_cause(def).is_some()
            || self.edits.binding(def).is_some()
        {
            return Vec::new();
        }
        let source = self.terms.source(def);
        let is_wanted = |&it: &DefId| {
            !self.edits.is_skipped(it) && !matches!(self.names.kind(it), DefKind::Constructor { .. })
        };
        source.globals.iter().copied().filter(is_wanted).collect()
    }

    pub(crate) fn add_module_docs(&self, reach: &mut Search, reexports: &[Reexport]) {
        let defining = reach.parents.keys().map(|&def| self.names.def(def).module);
        for module in defining.chain(reexports.iter().map(|it| it.module)).collect::<BTreeSet<_>>() {
            if let Some(doc) = self.names.module(module).doc {
                reach
                    .program
                    .module_docs
                    .entry(self.edits.output_module_name(module).to_string())
                    .or_insert(doc.to_owned());
            }
        }
    }
}
