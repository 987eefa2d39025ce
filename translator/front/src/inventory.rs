//! What became of each definition of the modules that were read.

use crate::reach::Search;
use crate::{
    Assembler, Definition, DefinitionKind, EditSite, Inventory, ModuleEntry, Request, Root, SiteEffect,
};
use hs_to_rust_edits::{Cause, Effect};
use hs_to_rust_ir::EditId;
use hs_to_rust_names::{DefId, DefKind, ModuleId};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

impl Assembler<'_> {
    pub(crate) fn inventory(&self, reach: &Search, request: &Request<'_>) -> Inventory {
        let singly = request.roots.iter().filter(|root| matches!(root, Root::Definition { .. }));
        let named: FxHashSet<DefId> =
            singly.flat_map(|root| self.definitions_of(root, &mut Vec::new()).unwrap_or_default()).collect();
        let whole =
            |name: &str| request.roots.iter().any(|root| matches!(root, Root::Module(it) if it == name));
        let loaded = self.names.loaded_modules();
        let modules = loaded.iter().zip(0..).map(|(module, id)| ModuleEntry {
            name: module.name.to_string(),
            path: module.path.clone(),
            is_base: module.is_base,
            is_root: whole(&module.name),
            imports: module
                .imports
                .iter()
                .map(|it| (self.names.imported_name(ModuleId(id), it).to_string(), it.source))
                .collect(),
        });
        let modules: Vec<_> = modules.collect();
        let written = loaded.iter().flat_map(|module| module.definitions());
        let edited = self.edits.sites().all().into_iter().map(|site| site.0);
        let all: BTreeSet<DefId> = written.chain(edited).chain(reach.parents.keys().copied()).collect();
        let mut definitions = Vec::new();
        for def in all {
            let (ModuleId(module), is_reached) =
                (self.names.def(def).module, reach.parents.contains_key(&def));
            let Some(kind) =
                self.definition_kind(def).filter(|&it| is_reached || it != DefinitionKind::Helper)
            else {
                continue;
            };
            let removal = if is_reached { None } else { self.removal(def, modules[module as usize].is_root) };
            let is_main = |main| matches!(self.names.kind(DefId(main)), DefKind::Entry(it) if it == def);
            definitions.push(Definition {
                name: self.names.qualified_name(def),
                module: module as usize,
                kind,
                span: self.names.def(def).span,
                item: self.item(def).filter(|_| is_reached),
                is_named_root: named.contains(&def) || reach.program.main.is_some_and(|main| is_main(main.0)),
                is_skipped: removal.is_some(),
                sites: self.sites_of(def, removal.and_then(Cause::edit)),
            });
        }
        Inventory { modules, definitions, moot_edits: self.edits.sites().moot() }
    }

    fn definition_kind(&self, def: DefId) -> Option<DefinitionKind> {
        use DefKind::*;
        Some(match self.names.kind(def) {
            BuiltinType(_) | Equality | Constructor { .. } => return None,
            Data(_) | DataInstance(..) | Synonym(..) | Family(_) | AxiomType(_) => DefinitionKind::Type,
            Class(_) => DefinitionKind::Class,
            Function(_) | Foreign(_) | Signature | PatternVariable { .. } => DefinitionKind::Value,
            Selector { .. } => DefinitionKind::Field,
            PatternSynonym(_) => DefinitionKind::Pattern,
            Method { .. } => DefinitionKind::Method,
            Instance(_) | StandaloneDeriving(..) | Deriving { .. } => DefinitionKind::Instance,
            DefaultMethod { .. } | GenericDefault { .. } => DefinitionKind::Default,
            InstanceMethod { .. } => DefinitionKind::Implementation,
            PatternBinding(..)
            | Matcher { .. }
            | Typeable { .. }
            | Reflection { .. }
            | FieldAccess { .. }
            | Knot { .. }
            | Original(_)
            | WithCallStack(_)
            | Entry(_)
            | Unsupported(_) => DefinitionKind::Helper,
        })
    }

    /// Why a definition is left out, by name or with something that it belongs to.
    fn removal(&self, def: DefId, is_in_root: bool) -> Option<Cause> {
        self.edits.skip_cause(def).or_else(|| self.edits.replacing_edit(def).map(Cause::Edit)).or_else(|| {
            match self.names.kind(def) {
                DefKind::Selector { owner } | DefKind::Deriving { ty: owner, .. }
                    if let Some(cause) = self
                        .edits
                        .opaque_cause(owner)
                        .or_else(|| self.edits.replacing_edit(owner).map(Cause::Edit)) =>
                {
                    Some(cause)
                }
                // Elsewhere the question could load modules that nothing needs.
                _ if is_in_root && self.names.def(def).is_instance() => self.instance_removal(def),
                _ => None,
            }
        })
    }

    fn sites_of(&self, def: DefId, removal: Option<EditId>) -> Vec<EditSite> {
        let site = |(edit, span)| {
            let effect = match self.edits.sites().effect(edit, def, span) {
                Some(Effect::Text(text)) => SiteEffect::Text(text),
                Some(Effect::Through(other)) => SiteEffect::Through(self.names.qualified_name(other)),
                None => SiteEffect::AsWritten,
            };
            EditSite { edit, span, effect }
        };
        let mut sites: Vec<_> = self.edits.sites().within(def).into_iter().map(site).collect();
        if let Some(edit) = removal.filter(|&edit| sites.iter().all(|site| site.edit != edit)) {
            sites.push(EditSite { edit, span: self.names.def(def).span, effect: SiteEffect::Removed });
        }
        sites
    }
}
