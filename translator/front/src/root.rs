//! What the request asks for.

use crate::{Assembler, Request, Root};
use hs_to_rust_edits::Cause;
use hs_to_rust_names::{Def, DefId, DefKind, Error, ModuleId, Names, Namespace, Result, head_name};
use hs_to_rust_problems::{NameProblem, Problem};
use hs_to_rust_syntax::{Span, Symbol, ast};
use hs_to_rust_types::TEMPLATE_MODULES;

/// Derived instances of these serve Haskell libraries, so they are translated only where they are used.
pub(crate) const ON_DEMAND: &[&str] = &["Data", "Generic", "Generic1", "Lift", "Typeable"];

pub(crate) fn requested_module(names: &Names<'_>, name: &str) -> Result<ModuleId> {
    names.require_module(ast::ModuleName { text: name.into(), span: Span::NONE })
}

/// The modules that the request names, and an error for each that cannot be read.
pub(crate) fn load_modules(names: &Names<'_>, request: &Request<'_>) -> (Vec<ModuleId>, Vec<Error>) {
    let roots = request.roots.iter().map(|(Root::Module(module) | Root::Definition { module, .. })| module);
    names.prepare(roots.clone().map(|name| name.as_str().into()), false);
    let (mut modules, mut errors) = (Vec::new(), Vec::new());
    for name in roots.chain(&request.main) {
        match requested_module(names, name) {
            Ok(module) => modules.extend((!modules.contains(&module)).then_some(module)),
            Err(error) => errors.push(error),
        }
    }
    (modules, errors)
}

impl Assembler<'_> {
    /// The roots, and the definition that runs `main`.
    pub(crate) fn roots(
        &self,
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

    fn entry(&self, module: &str) -> Result<DefId> {
        let id = requested_module(self.names, module)?;
        let Some(main) = self.names.find(id, Namespace::Value, ast::Name::new("main", Span::NONE)) else {
            return Err(Error::new(Span::NONE, NameProblem::NoMain { module: module.into() }));
        };

        // As a use of `main`, it has a say in the type of one without a signature.
        Ok(self.names.append(Def::new(id, "runMain".into(), self.names.def(main).span, DefKind::Entry(main))))
    }

    pub(crate) fn definitions_of(&self, root: &Root, errors: &mut Vec<Error>) -> Result<Vec<DefId>> {
        let mut roots = match root {
            Root::Module(name) => {
                let module = requested_module(self.names, name)?;
                self.check_exports(module, errors);
                self.names.module(module).definitions()
            }
            Root::Definition { module, name } => {
                let name = ast::Name {
                    qualifier: Some(module.as_str().into()),
                    ..ast::Name::new(name.as_str(), Span::NONE)
                };
                let def = self.edits.targets(&[Namespace::Type, Namespace::Value], name)?[0];
                match self.names.kind(def) {
                    DefKind::Constructor { ty, .. } => vec![ty],
                    DefKind::Class(_) => [vec![def], self.names.members(def)].concat(),
                    DefKind::PatternSynonym(_) => vec![def, def.matcher()],
                    _ if self.edits.skip_cause(def) == Some(Cause::Concession) => Vec::new(),
                    _ => {
                        return self
                            .edits
                            .ensure_available(def, self.names.def(def).span)
                            .map(|()| vec![def]);
                    }
                }
            }
        };
        roots.retain(|&def| self.is_root(def));
        Ok(roots)
    }

    /// An export that names nothing is a mistake, unless a missing module is to blame.
    fn check_exports(&self, module: ModuleId, errors: &mut Vec<Error>) {
        for export in self.names.module(module).exports.unwrap_or_default() {
            let (namespace, name) = match export {
                ast::Export::Entity(ast::Entity::Value(name) | ast::Entity::Pattern(name)) => {
                    (Namespace::Value, *name)
                }
                ast::Export::Entity(ast::Entity::Type { name, .. }) => (Namespace::Type, *name),
                ast::Export::Module(_) => continue,
            };
            errors.extend(
                self.names.resolve(module, namespace, name).err().filter(|error| !error.wants_edit()),
            );
        }
    }

    pub(crate) fn is_root(&self, def: DefId) -> bool {
        if self.edits.is_skipped(def) || self.edits.is_replaced(def) {
            return false;
        }
        match self.names.kind(def) {
            DefKind::Constructor { .. } | DefKind::DefaultMethod { .. } | DefKind::GenericDefault { .. } => {
                false
            }
            DefKind::Entry(_) => false,
            DefKind::PatternBinding(..) => self.names.members(def).is_empty(),
            DefKind::PatternSynonym(synonym) => synonym.direction != ast::Direction::MatchOnly,
            DefKind::Matcher { synonym } => {
                matches!(self.names.kind(synonym), DefKind::PatternSynonym(_))
                    && !self.terms.is_inlined(synonym)
            }
            DefKind::Synonym(..) => !self.types.is_constraint_synonym(def),
            DefKind::Selector { owner } => {
                !self.edits.is_opaque(owner) && !self.edits.is_replaced(owner) && self.types.has_selector(def)
            }
            DefKind::Deriving { ty, .. }
                if self.edits.is_opaque(ty) && self.edits.axiom_cause(def).is_none()
                    || self.edits.is_replaced(ty) =>
            {
                false
            }
            _ if self.names.def(def).is_instance() => self.is_root_instance(def),
            _ => true,
        }
    }

    /// Instances go with their class and their types. Some derived ones matter only if they are used.
    fn is_root_instance(&self, def: DefId) -> bool {
        let class = self.edits.class_of(def);
        let is_standard = class.is_none_or(|class| self.names.module_of(class).is_base);
        let is_on_demand = self.names.def(def).is_derived()
            && self.names.def(def).written_class().is_some_and(|it| ON_DEMAND.contains(&it.text.as_str()));
        !(is_standard && is_on_demand || self.serves_templates(def)) && self.instance_removal(def).is_none()
    }

    /// Whether an instance is for a class or a type of Template Haskell, such as `Lift` or `Q`. Only splices would
    /// use it, so that library need not be there.
    fn serves_templates(&self, def: DefId) -> bool {
        let instance = self.names.def(def);
        let types = instance.instance_syntax().into_iter().flat_map(|it| &it.arguments).filter_map(head_name);
        let home = |name| match self.edits.resolve(self.names.scope(def), Namespace::Type, name) {
            Ok(found) => Some(self.names.module_of(found).name),
            Err(error) => match error.problem() {
                Problem::Name(NameProblem::FromModule { module, .. }) => Some(module.name),
                _ => None,
            },
        };
        let is_template = |module: Symbol| module.starts_with(TEMPLATE_MODULES);
        !is_template(self.names.module_of(def).name)
            && instance.written_class().into_iter().chain(types).filter_map(home).any(is_template)
    }

    /// What takes away the class of an instance, or one of its types.
    pub(crate) fn instance_removal(&self, def: DefId) -> Option<Cause> {
        let class = self.edits.class_of(def);
        let heads = self
            .names
            .def(def)
            .instance_syntax()
            .into_iter()
            .flat_map(|syntax| &syntax.arguments)
            .filter_map(head_name);
        let types: Vec<_> =
            heads.filter_map(|name| self.edits.find(self.names.scope(def), Namespace::Type, name)).collect();
        types.iter().chain(&class).find_map(|&ty| {
            let is_beside = self.names.def(ty).module == self.names.def(def).module;
            self.edits
                .skip_cause(ty)
                .or_else(|| self.edits.replacing_edit(ty).filter(|_| is_beside).map(Cause::Edit))
        })
    }

    /// The methods that an instance defines, and that edits leave.
    pub(crate) fn own_methods(&self, instance: DefId) -> Vec<DefId> {
        let mut methods =
            self.edits.class_of(instance).map(|class| self.names.members(class)).unwrap_or_default();
        methods.retain(|&method| {
            let own = self.names.instance_method(instance, method);
            !self.edits.is_skipped(method)
                && !self.edits.is_skipped(own)
                && self.defines_method(instance, method)
        });
        methods
    }
}
