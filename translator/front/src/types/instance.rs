//! Instances: their heads and contexts, and which of them might fit a constraint.

use super::*;
use crate::checker::Checker;
use crate::derive::Derivation;
use crate::error::{Error, Result, count};
use crate::names::{Def, DefId, DefKind, Namespace, head_name};
use hs_to_rust_ir::GivenId;
use hs_to_rust_syntax::ast::{self, Overlap};
use hs_to_rust_syntax::{Extension, Symbol};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Instances {
    heads: Memo<InstanceHead>,
    contexts: Memo<Context>,
    pub(super) classes: FxHashMap<DefId, Option<DefId>>,
    /// By class, subject and number of arguments.
    pub(super) supplied: FxHashMap<(DefId, Option<DefId>, Symbol, usize), DefId>,
    pub methods: FxHashMap<(DefId, DefId), DefId>,
    pub derivations: Memo<Derivation>,
    /// The contexts of derived instances. Those in `unsettled` are still growing.
    pub inferred: FxHashMap<DefId, Vec<Pred>>,
    pub unsettled: Vec<DefId>,
    pub knots: Vec<DefId>,
}

impl Instances {
    pub fn add_knot(&mut self, def: DefId, head: InstanceHead) {
        self.classes.insert(def, Some(head.class));
        self.heads.insert(def, Ok(Rc::new(head)));
        self.knots.push(def);
    }
}

pub struct InstanceHead {
    pub vars: Vec<VarId>,
    pub class: DefId,
    pub args: Vec<Ty>,
    /// The type after `via`.
    pub via: Option<Ty>,
}

/// The constraints of an instance, each with the id by which its methods know it.
pub type Context = Vec<(Pred, GivenId)>;

impl<'a> Checker<'a> {
    pub fn instance_syntax(&self, def: DefId) -> Option<&'a ast::Instance> {
        match self.defs[def].kind {
            DefKind::Instance(syntax) | DefKind::StandaloneDeriving(_, syntax) => Some(syntax),
            _ => None,
        }
    }

    pub fn written_class(&self, def: DefId) -> Option<ast::Name> {
        match self.defs[def].kind {
            DefKind::Deriving { clause, .. } => head_name(&clause.class),
            _ => Some(self.instance_syntax(def)?.class),
        }
    }

    /// The class of an instance, if its name resolves.
    pub fn class_of(&mut self, def: DefId) -> Option<DefId> {
        if let Some(&class) = self.instances.classes.get(&def) {
            return class;
        }
        let class = self
            .written_class(def)
            .and_then(|name| self.try_name(self.defs.scope(def), Namespace::Type, name));
        self.instances.classes.insert(def, class);
        class
    }

    pub fn instance_head(&mut self, def: DefId) -> Result<Rc<InstanceHead>> {
        self.memoized(def, |it| &mut it.instances.heads, Self::compute_head)
    }

    fn compute_head(&mut self, def: DefId) -> Result<InstanceHead> {
        let mut scope = TypeScope::new(self.defs.scope(def));
        if let Some(head) = self.supplied_head(def)? {
            return Ok(head);
        }
        let name = self.written_class(def).ok_or_else(|| self.misuse(def, "an instance"))?;
        let class = self.resolve_name(scope.scope, Namespace::Type, name)?;
        let DefKind::Class(declaration) = self.defs[class].kind else {
            return Err(Error::new(name.span, format!("`{name}` is not a class"), "name a class"));
        };
        let (args, strategy) = match (self.defs[def].kind, self.instance_syntax(def)) {
            (DefKind::Deriving { ty, clause }, _) => {
                (self.derived_arguments(ty, class, clause, &mut scope)?, clause.strategy.as_ref())
            }
            (kind, Some(syntax)) => {
                self.check_instance_kind(syntax, scope.scope)?;
                self.bind_binders(syntax.binders.as_deref().unwrap_or_default(), &mut scope);
                self.bind_implicit(syntax.arguments.iter().chain(&syntax.context), &mut scope);
                let strategy =
                    if let DefKind::StandaloneDeriving(strategy, _) = kind { strategy } else { None };
                (self.convert_all(&syntax.arguments, &mut scope)?, strategy)
            }
            _ => return Err(self.misuse(def, "an instance")),
        };
        if args.len() != declaration.head.parameters.len() {
            let message =
                format!("the class `{name}` takes {}", count(declaration.head.parameters.len(), "argument"));
            return Err(Error::new(name.span, message, "give it one type for each parameter"));
        }
        let via = match strategy {
            Some(ast::Strategy::Via(via)) => {
                self.bind_implicit([&**via], &mut scope);
                Some(self.convert(via, &mut scope)?)
            }
            _ => None,
        };
        let vars = match self.defs[def].kind {
            DefKind::Deriving { .. } => self.variables.free(args.iter().chain(&via)).vars,
            _ => scope.vars.iter().filter_map(|(_, ty)| ty.as_var()).collect(),
        };
        Ok(InstanceHead { vars, class, args, via })
    }

    /// The arguments that a `deriving` clause gives its class, and then the data type.
    fn derived_arguments(
        &mut self,
        ty: DefId,
        class: DefId,
        clause: &ast::Deriving,
        scope: &mut TypeScope,
    ) -> Result<Vec<Ty>> {
        let data = self.data(ty)?;
        let params = self.variables.copies(&data.params, 0);
        scope.vars = self.named_vars(&params);
        self.bind_implicit([&clause.class], scope);
        let mut args = self.convert(&clause.class, scope)?.args.clone();
        let dropped = self.arity_of_last_parameter(class);
        let Some(kept) = data.result.args.len().checked_sub(dropped) else {
            let (class, ty) = (self.defs[class].name, self.defs[ty].name);
            let message =
                format!("`{class}` needs a type with {}, which `{ty}` is not", count(dropped, "parameter"));
            return Err(Error::new(clause.class.span, message, "remove it from the `deriving` clause"));
        };
        args.push(data.result.substitute(&substitution(&data.params, &var_types(&params))).prefix(kept));
        Ok(args)
    }

    /// The final context. While derived contexts are being inferred, use [`Self::instance_constraints`].
    pub fn instance_context(&mut self, def: DefId) -> Result<Rc<Context>> {
        self.memoized(
            def,
            |it| &mut it.instances.contexts,
            |this, def| {
                let head = this.instance_head(def)?;
                let preds = match this.instance_syntax(def) {
                    Some(syntax) => {
                        let mut scope =
                            TypeScope::with_vars(this.defs.scope(def), this.named_vars(&head.vars));
                        this.convert_context(&syntax.context, &mut scope)?
                    }
                    None if matches!(
                        this.defs[def].kind,
                        DefKind::Deriving { .. } | DefKind::Knot { .. }
                    ) =>
                    {
                        this.inferred_context(def)
                    }
                    None if matches!(this.defs[def].kind, DefKind::FieldAccess { .. }) => Vec::new(),
                    None => {
                        head.vars.iter().map(|&var| Pred::class(head.class, vec![Ty::var(var)])).collect()
                    }
                };
                Ok(preds.into_iter().map(|pred| (pred, this.variables.new_given(0))).collect())
            },
        )
    }

    pub fn instance_constraints(&mut self, def: DefId) -> Result<Vec<Pred>> {
        if matches!(self.defs[def].kind, DefKind::Deriving { .. } | DefKind::Knot { .. }) {
            return Ok(self.inferred_context(def));
        }
        Ok(self.instance_context(def)?.iter().map(|(pred, _)| pred.clone()).collect())
    }

    pub fn overlap(&self, def: DefId) -> Option<Overlap> {
        let module = self.defs[def].module;
        // We ignore kinds, which may be all that tells two instances apart.
        let is_implied = self.enabled(module, Extension::PolyKinds)
            || self.enabled(module, Extension::OverlappingInstances)
            || self.enabled(module, Extension::IncoherentInstances);
        self.instance_syntax(def)
            .and_then(|syntax| syntax.overlap)
            .or(is_implied.then_some(Overlap::Overlaps))
    }

    /// The loaded instances of a class, less those that plainly differ from the heads that are known.
    pub fn candidate_instances(&mut self, class: DefId, heads: &[Option<DefId>]) -> Vec<DefId> {
        let could_be = |written: Option<Symbol>, head: Option<DefId>| match (written, head) {
            (Some(written), Some(head)) => {
                written == self.defs[head].name || self.names.aliases.contains(&written)
            }
            _ => true,
        };
        let could_fit = |&def: &DefId| match self.defs[def].kind {
            _ if self.defs[def].edit.is_some() && self.instance_syntax(def).is_some() => true,
            DefKind::Deriving { ty, .. } => heads
                .last()
                .copied()
                .flatten()
                .is_none_or(|head| head == ty || matches!(self.defs[ty].kind, DefKind::DataInstance(..))),
            _ => (self.instance_syntax(def).into_iter().flat_map(|syntax| &syntax.arguments).zip(heads))
                .all(|(written, &head)| could_be(head_name(written).map(|name| name.text), head)),
        };
        let all = self.names.instances.get(&self.defs[class].name).into_iter().flatten().copied();
        let mut candidates: Vec<_> = all.filter(could_fit).collect();
        candidates.retain(|&def| self.could_fit_synonyms(def, heads) && self.class_of(def) == Some(class));
        candidates
    }

    /// Follows the head of each argument through synonyms, without reading the rest of the instance.
    fn could_fit_synonyms(&mut self, def: DefId, heads: &[Option<DefId>]) -> bool {
        let Some(syntax) = self.instance_syntax(def) else { return true };
        syntax.arguments.iter().zip(heads).all(|(written, &head)| {
            let (Some(name), Some(head)) = (head_name(written), head) else { return true };
            let scope = self.defs.scope(def);
            let Some(written) = self.try_name(scope, Namespace::Type, name) else {
                return name.text == self.defs[head].name;
            };
            let written = self.replacement(written, scope, name.span);
            if written == head
                || !matches!(self.defs[written].kind, DefKind::Synonym(..))
                || self.is_opaque(written)
            {
                return written == head;
            }
            self.synonym(written)
                .is_ok_and(|synonym| self.expand(&synonym.body).as_con().is_none_or(|it| it == head))
        })
    }

    /// The definition of a method in an instance, whether or not the instance gives one.
    pub fn instance_method(&mut self, instance: DefId, method: DefId) -> DefId {
        if let Some(&def) = self.instances.methods.get(&(instance, method)) {
            return def;
        }
        let Def { module, span, edit, .. } = self.defs[instance];
        let mut def = Def {
            edit,
            ..Def::new(module, self.defs[method].name, span, DefKind::InstanceMethod { instance, method })
        };
        if let Some((decl, _)) = self.written_method(instance, method) {
            (def.span, def.doc) = (decl.span, decl.doc.as_deref());
        }
        let mut members = self.instance_syntax(instance).into_iter().flat_map(|syntax| &syntax.members);
        def.signature = members.find_map(|member| match &member.kind {
            ast::DeclKind::Signature(names, ty) if names.iter().any(|name| name.text == def.name) => {
                Some((ty, edit))
            }
            _ => None,
        });
        let def = self.defs.add(def);
        self.instances.methods.insert((instance, method), def);
        def
    }
}
