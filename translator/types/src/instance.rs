//! Instances: their heads and contexts, and which of them might fit a constraint.

use crate::*;
use hs_to_rust_ir::GivenId;
use hs_to_rust_names::{Cache, Def, DefId, DefKind, Error, Namespace, Result, head_name};
use hs_to_rust_problems::{Role, TypeProblem};
use hs_to_rust_syntax::ast::{self, Overlap};
use hs_to_rust_syntax::{Extension, Symbol};
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Instances {
    heads: Memo<InstanceHead>,
    contexts: Memo<Context>,
    pub derivations: Memo<Derivation>,
    /// By class, subject and number of arguments.
    pub supplied: Cache<(DefId, Option<DefId>, Symbol, usize), DefId>,
}

/// What is known about the outermost part of a constraint's argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outermost {
    Unknown,
    /// It will never be a constructor, so only a variable in an instance can match it.
    Rigid,
    Con(DefId),
}

pub struct InstanceHead {
    pub vars: Vec<TyVar>,
    pub class: DefId,
    pub args: Vec<Ty>,
    /// The type after `via`.
    pub via: Option<Ty>,
}

/// The constraints of an instance, each with the id by which its methods know it.
pub type Context = Vec<(Pred, GivenId)>;

impl<'a> Types<'a> {
    pub fn instance_head(&self, def: DefId) -> Result<Rc<InstanceHead>> {
        self.instances.heads.get(self.names, def, || self.compute_head(def))
    }

    fn compute_head(&self, def: DefId) -> Result<InstanceHead> {
        let mut converter = self.converter(self.names.scope(def));
        if let Some(head) = self.supplied_head(def)? {
            return Ok(head);
        }
        let name =
            self.names.def(def).written_class().ok_or_else(|| self.names.misuse(def, Role::Instance))?;
        let class = self.edits.resolve(self.names.scope(def), Namespace::Type, name)?;
        let DefKind::Class(declaration) = self.names.kind(class) else {
            return Err(Error::new(name.span, TypeProblem::NotAClass(name)));
        };
        let (args, strategy) = match (self.names.kind(def), self.names.def(def).instance_syntax()) {
            (DefKind::Deriving { ty, clause }, _) => {
                (self.derived_arguments(ty, class, clause, &mut converter)?, clause.strategy.as_ref())
            }
            (kind, Some(syntax)) => {
                self.check_instance_kind(syntax, self.names.scope(def))?;
                converter.bind_binders(syntax.binders.as_deref().unwrap_or_default());
                converter.bind_implicit(syntax.arguments.iter().chain(&syntax.context));
                let strategy =
                    if let DefKind::StandaloneDeriving(strategy, _) = kind { strategy } else { None };
                (converter.all(&syntax.arguments)?, strategy)
            }
            _ => return Err(self.names.misuse(def, Role::Instance)),
        };
        if args.len() != declaration.head.parameters.len() {
            return Err(Error::new(
                name.span,
                TypeProblem::InstanceArity { class: name, parameters: declaration.head.parameters.len() },
            ));
        }
        let via = match strategy {
            Some(ast::Strategy::Via(via)) => {
                converter.bind_implicit([&**via]);
                Some(converter.ty(via)?)
            }
            _ => None,
        };
        let vars = match self.names.kind(def) {
            DefKind::Deriving { .. } => Free::of(args.iter().chain(&via)).vars,
            _ => converter.vars(),
        };
        Ok(InstanceHead { vars, class, args, via })
    }

    /// The arguments that a `deriving` clause gives its class, and then the data type.
    fn derived_arguments(
        &self,
        ty: DefId,
        class: DefId,
        clause: &ast::Deriving,
        converter: &mut Converter<'_, 'a>,
    ) -> Result<Vec<Ty>> {
        let data = self.data(ty)?;
        let params = self.supply.copies(&data.params, 0);
        converter.bring_in(&params);
        converter.bind_implicit([&clause.class]);
        let mut args = converter.ty(&clause.class)?.args.clone();
        let dropped = self.arity_of_last_parameter(class);
        let Some(kept) = data.result.args.len().checked_sub(dropped) else {
            let (class, ty) = (self.names.name(class), self.names.name(ty));
            return Err(Error::new(
                clause.class.span,
                TypeProblem::TooFewParameters { class, ty, needed: dropped },
            ));
        };
        args.push(data.result.substitute(&substitution(&data.params, &var_types(&params))).prefix(kept));
        Ok(args)
    }

    /// The context of an instance, unless it has to be inferred.
    pub fn declared_context(&self, def: DefId) -> Option<Result<Rc<Context>>> {
        let instance = self.names.def(def);
        let compute = || {
            let head = self.instance_head(def)?;
            let preds = match instance.instance_syntax() {
                Some(syntax) => self
                    .converter(self.names.scope(def))
                    .with_vars(named_vars(&head.vars))
                    .context(&syntax.context)?,
                None if matches!(instance.kind, DefKind::FieldAccess { .. }) => Vec::new(),
                None => head.vars.iter().map(|var| Pred::class(head.class, vec![Ty::var(var)])).collect(),
            };
            Ok(self.with_ids(preds))
        };
        let is_inferred = matches!(instance.kind, DefKind::Deriving { .. } | DefKind::Knot { .. });
        (!is_inferred).then(|| self.instances.contexts.get(self.names, def, compute))
    }

    pub fn with_ids(&self, preds: impl IntoIterator<Item = Pred>) -> Context {
        preds.into_iter().map(|pred| (pred, self.supply.new_given())).collect()
    }

    /// Adds an instance for a special case of another, at which its proof would be cyclic.
    pub fn add_knot(&self, general: DefId, head: InstanceHead) -> DefId {
        let knot = self.names.add(Def { kind: DefKind::Knot { general }, ..self.names.def(general) });
        self.instances.heads.set(knot, head);
        knot
    }

    pub fn overlap(&self, def: DefId) -> Option<Overlap> {
        let module = self.names.def(def).module;
        // We ignore kinds, which may be all that tells two instances apart.
        let is_implied = self.names.enabled(module, Extension::PolyKinds)
            || self.names.enabled(module, Extension::OverlappingInstances)
            || self.names.enabled(module, Extension::IncoherentInstances);
        self.names
            .def(def)
            .instance_syntax()
            .and_then(|syntax| syntax.overlap)
            .or(is_implied.then_some(Overlap::Overlaps))
    }

    /// The loaded instances of a class, less those that plainly differ from the heads that are known.
    pub fn candidate_instances(&self, class: DefId, heads: &[Outermost]) -> Vec<DefId> {
        let mut candidates = self.names.instances_of(self.names.name(class));
        candidates.retain(|&def| self.could_fit_as_written(def, heads));
        candidates
            .retain(|&def| self.could_fit_synonyms(def, heads) && self.edits.class_of(def) == Some(class));
        candidates
    }

    /// Compares spellings alone, which loads no module.
    fn could_fit_as_written(&self, def: DefId, heads: &[Outermost]) -> bool {
        let instance = self.names.def(def);
        if let DefKind::Deriving { ty, .. } = instance.kind {
            return heads.last().is_none_or(|&head| [Outermost::Unknown, Outermost::Con(ty)].contains(&head))
                || matches!(self.names.kind(ty), DefKind::DataInstance(..));
        }
        let Some(syntax) = instance.instance_syntax().filter(|_| instance.edit.is_none()) else {
            return true;
        };
        syntax.arguments.iter().zip(heads).all(|(written, &head)| {
            let name = head_name(written).filter(|_| head != Outermost::Unknown);
            name.is_none_or(|name| self.is_spelled(head, name) || self.names.may_be_alias(name.text))
        })
    }

    fn is_spelled(&self, head: Outermost, name: ast::Name) -> bool {
        let spelling = name.as_standard().unwrap_or(name.text);
        matches!(head, Outermost::Con(def) if self.names.name(def) == spelling)
    }

    /// Follows the head of each argument through synonyms, without reading the rest of the instance.
    fn could_fit_synonyms(&self, def: DefId, heads: &[Outermost]) -> bool {
        let Some(syntax) = self.names.def(def).instance_syntax() else { return true };
        syntax.arguments.iter().zip(heads).all(|(written, &head)| {
            let Some(name) = head_name(written).filter(|_| head != Outermost::Unknown) else { return true };
            let scope = self.names.scope(def);
            let Some(written) = self.edits.find(scope, Namespace::Type, name) else {
                return self.is_spelled(head, name);
            };
            let written = self.edits.replacement(written, scope, name.span);
            if Outermost::Con(written) == head
                || !matches!(self.names.kind(written), DefKind::Synonym(..))
                || self.edits.is_opaque(written)
            {
                return Outermost::Con(written) == head;
            }
            self.synonym(written).is_ok_and(|synonym| {
                self.expand(&synonym.body).as_con().is_none_or(|it| Outermost::Con(it) == head)
            })
        })
    }
}
