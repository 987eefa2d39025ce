//! What the request asks for.

use crate::checker::Checker;
use crate::derive::ON_DEMAND;
use crate::error::{Error, Result};
use crate::names::{Def, DefId, DefKind, ModuleId, Namespace, head_name};
use crate::{Request, Root};
use hs_to_rust_ir::EditId;
use hs_to_rust_syntax::{Span, ast};

impl Checker<'_> {
    fn requested_module(&mut self, name: &str) -> Result<ModuleId> {
        self.require_module(ast::ModuleName { text: name.into(), span: Span::NONE })
    }

    pub(super) fn root_modules(&mut self, request: &Request<'_>, errors: &mut Vec<Error>) -> Vec<ModuleId> {
        let names =
            request.roots.iter().map(|(Root::Module(module) | Root::Definition { module, .. })| module);
        self.prepare(names.clone().map(|name| name.as_str().into()), false);
        let mut modules = Vec::new();
        for name in names.chain(&request.main) {
            match self.requested_module(name) {
                Ok(module) => modules.extend((!modules.contains(&module)).then_some(module)),
                Err(error) => errors.push(error),
            }
        }
        modules
    }

    /// The roots, and the definition that runs `main`.
    pub(super) fn roots(
        &mut self,
        request: &Request<'_>,
        errors: &mut Vec<Error>,
    ) -> (Vec<DefId>, Option<DefId>) {
        let mut roots = Vec::new();
        for root in &request.roots {
            roots.extend(
                self.definitions_of(root, errors).map_err(|error| errors.push(error)).unwrap_or_default(),
            );
        }
        let mut seen = rustc_hash::FxHashSet::default();
        roots.retain(|&def| seen.insert(def));
        (
            roots,
            request
                .main
                .as_ref()
                .and_then(|module| self.entry(module).map_err(|error| errors.push(error)).ok()),
        )
    }

    fn entry(&mut self, module: &str) -> Result<DefId> {
        let id = self.requested_module(module)?;
        let Some(main) = self.find_in_module(id, Namespace::Value, ast::Name::new("main", Span::NONE)) else {
            return Err(Error::new(
                Span::NONE,
                format!("the module `{module}` has no `main`"),
                "define `main :: IO ()`",
            ));
        };
        let entry = self.defs.add(Def::new(id, "runMain".into(), self.defs[main].span, DefKind::Entry(main)));
        // As a use of `main`, it has a say in the type of one without a signature.
        self.module_mut(id).definitions.push(entry);
        Ok(entry)
    }

    pub(super) fn definitions_of(&mut self, root: &Root, errors: &mut Vec<Error>) -> Result<Vec<DefId>> {
        let mut roots = match root {
            Root::Module(name) => {
                let module = self.requested_module(name)?;
                self.check_exports(module, errors);
                self.module(module).definitions.clone()
            }
            Root::Definition { module, name } => {
                let name = ast::Name {
                    qualifier: Some(module.as_str().into()),
                    ..ast::Name::new(name.as_str(), Span::NONE)
                };
                let def = self.targets(&[Namespace::Type, Namespace::Value], name)?[0];
                match self.defs[def].kind {
                    DefKind::Constructor { ty, .. } => vec![ty],
                    DefKind::Class(_) => [vec![def], self.defs.members(def)].concat(),
                    DefKind::PatternSynonym(_) => vec![def, def.matcher()],
                    _ if self.skip_edit(def) == Some(crate::edits::PERMISSIVE) => Vec::new(),
                    _ => return self.ensure_available(def, self.defs[def].span).map(|()| vec![def]),
                }
            }
        };
        roots.retain(|&def| self.is_root(def));
        Ok(roots)
    }

    /// An export that names nothing is a mistake, unless a missing module is to blame.
    fn check_exports(&mut self, module: ModuleId, errors: &mut Vec<Error>) {
        let scope = crate::names::Scope { module, ..Default::default() };
        for export in self.module(module).exports.unwrap_or_default() {
            let (namespace, name) = match export {
                ast::Export::Entity(ast::Entity::Value(name) | ast::Entity::Pattern(name)) => {
                    (Namespace::Value, *name)
                }
                ast::Export::Entity(ast::Entity::Type { name, .. }) => (Namespace::Type, *name),
                ast::Export::Module(_) => continue,
            };
            errors
                .extend(self.resolve_name(scope, namespace, name).err().filter(|error| !error.0.wants_edit));
        }
    }

    fn is_root(&mut self, def: DefId) -> bool {
        if self.is_skipped(def) || self.is_replaced(def) {
            return false;
        }
        match self.defs[def].kind {
            DefKind::Constructor { .. } | DefKind::DefaultMethod { .. } | DefKind::GenericDefault { .. } => {
                false
            }
            DefKind::Entry(_) => false,
            DefKind::PatternBinding(..) => self.defs.members(def).is_empty(),
            DefKind::PatternSynonym(synonym) => synonym.direction != ast::Direction::MatchOnly,
            DefKind::Matcher { synonym } => {
                matches!(self.defs[synonym].kind, DefKind::PatternSynonym(_))
                    && self.inline_pattern(synonym).is_none()
            }
            DefKind::Synonym(..) => !self.is_constraint_synonym(def),
            DefKind::Selector { owner } => {
                !self.is_opaque(owner) && !self.is_replaced(owner) && self.has_selector(def)
            }
            DefKind::Deriving { ty, .. }
                if self.is_opaque(ty) && self.axiom_edit(def).is_none() || self.is_replaced(ty) =>
            {
                false
            }
            _ if self.defs[def].is_instance() => self.is_root_instance(def),
            _ => true,
        }
    }

    /// Instances go with their class and their types. Some derived ones matter only if they are used.
    fn is_root_instance(&mut self, def: DefId) -> bool {
        let class = self.class_of(def);
        let is_standard = class.is_none_or(|class| self.module_of(class).is_base);
        let is_on_demand = self.is_derived(def)
            && self.written_class(def).is_some_and(|it| ON_DEMAND.contains(&it.text.as_str()));
        !(is_standard && is_on_demand) && self.instance_removal(def).is_none()
    }

    /// The edit that takes away the class of an instance, or one of its types.
    pub(super) fn instance_removal(&mut self, def: DefId) -> Option<EditId> {
        let class = self.class_of(def);
        let heads =
            self.instance_syntax(def).into_iter().flat_map(|syntax| &syntax.arguments).filter_map(head_name);
        let types: Vec<_> =
            heads.filter_map(|name| self.try_name(self.defs.scope(def), Namespace::Type, name)).collect();
        types.iter().chain(&class).find_map(|&ty| {
            let is_beside = self.defs[ty].module == self.defs[def].module;
            self.skip_edit(ty).or_else(|| self.replacing_edit(ty).filter(|_| is_beside))
        })
    }

    /// The methods that an instance defines, and that edits leave.
    pub(super) fn own_methods(&mut self, instance: DefId) -> Vec<DefId> {
        let mut methods = self.class_of(instance).map(|class| self.defs.members(class)).unwrap_or_default();
        methods.retain(|&method| {
            let own = self.instance_method(instance, method);
            !self.is_skipped(method) && !self.is_skipped(own) && self.defines_method(instance, method)
        });
        methods
    }
}
