//! Top-level values and methods.

use super::Checker;
use super::draft::{Arguments, Expr};
use crate::solve::{Quantified, Replacements, Skolemized};
use hs_to_rust_ir as ir;
use hs_to_rust_names::{DefId, DefKind, Result, has_parameters};
use hs_to_rust_syntax::Extension;
use hs_to_rust_terms::Annotation;
use hs_to_rust_types::*;
use std::collections::BTreeSet;

/// Values that have been checked, and whose constraints may still wait.
pub struct Drafted {
    pub(super) quantified: Quantified,
    /// Each with its type and its body.
    pub(super) members: Vec<(DefId, Ty, Expr)>,
}

impl Drafted {
    /// As far as they are known by now.
    pub fn schemes(&self) -> impl Iterator<Item = (DefId, Poly)> {
        self.members.iter().map(|(def, ty, _)| (*def, self.quantified.scheme(ty.zonk())))
    }

    pub fn open_metas(&self) -> Vec<Meta> {
        Free::of(self.members.iter().map(|member| &member.1)).metas
    }
}

impl<'a> Checker<'_, 'a> {
    /// Infers the types of values without signatures that use each other.
    pub fn infer_group(&mut self, group: &[DefId]) -> Result<Drafted> {
        let start = self.solver.enter_group();
        let types: Vec<_> = group.iter().map(|_| self.solver.new_meta()).collect();
        self.group = group.iter().copied().zip(types.iter().cloned()).collect();
        let mut members = Vec::new();
        for (&def, ty) in group.iter().zip(&types) {
            if let Some((syntax, scope)) = self.types.partial_signature(def) {
                self.require_instance_of(&Annotation::Written(syntax, scope), ty, self.names.def(def).span)?;
            }
            members.push((def, ty.clone(), self.check_source(def, ty).map_err(|error| error.within(def))?));
        }
        self.solver.leave_group();
        self.solver.settle_equalities()?;
        let may_constrain = !group.iter().any(|&def| self.is_restricted(def));
        let quantified =
            self.solver.generalize(start, &types, may_constrain, self.names.def(group[0]).span)?;
        Ok(Drafted { quantified, members })
    }

    /// Whether the monomorphism restriction applies, if the definition has no signature.
    fn is_restricted(&self, def: DefId) -> bool {
        match self.names.kind(def) {
            DefKind::Function(function) => {
                !has_parameters(function)
                    && self.names.def(def).edit.is_none()
                    && self.names.enabled(self.names.def(def).module, Extension::MonomorphismRestriction)
            }
            DefKind::PatternBinding(..) | DefKind::PatternVariable { .. } => true,
            _ => false,
        }
    }

    /// Checks a value against the type that it is known to have.
    pub fn check_definition(&mut self, def: DefId, scheme: &Poly) -> Result<Drafted> {
        let outer = self.outer();
        self.enter_owner(def)?;
        let rigid = self.skolemize(scheme)?;
        let body = match self.names.kind(def) {
            DefKind::InstanceMethod { instance, method } => {
                self.check_instance_method(def, instance, method, &rigid)?
            }
            _ => self.check_source(def, &rigid.body)?,
        };
        self.restore(outer);
        Ok(Drafted { quantified: rigid.quantified, members: vec![(def, rigid.body, body)] })
    }

    fn check_source(&mut self, def: DefId, ty: &Ty) -> Result<Expr> {
        let source = self.environment.terms.source(def);
        self.check(&source.term, ty)
    }

    /// Brings the variables and constraints of a method's class or instance into scope.
    fn enter_owner(&mut self, def: DefId) -> Result<()> {
        let (vars, context) = match self.names.kind(def) {
            DefKind::InstanceMethod { instance, .. } => (
                self.types.instance_head(instance)?.vars.clone(),
                Context::clone(&*self.environment.contexts.of(instance)?),
            ),
            DefKind::DefaultMethod { method, .. }
                if let DefKind::Method { class } = self.names.kind(method) =>
            {
                let info = self.types.class(class)?;
                (info.params.clone(), vec![(Pred::class(class, var_types(&info.params)), info.own_given)])
            }
            _ => return Ok(()),
        };
        if self.names.enabled(self.names.def(def).module, Extension::ScopedTypeVariables)
            || self.names.def(def).signature.is_some()
        {
            self.type_vars = named_vars(&vars);
        }
        self.solver.assume(&context)
    }

    fn check_instance_method(
        &mut self,
        def: DefId,
        instance: DefId,
        method: DefId,
        rigid: &Skolemized,
    ) -> Result<Expr> {
        let span = self.names.def(def).span;
        if let Some((syntax, scope)) = self.names.written_signature(def) {
            let written = self.converter(scope).signature(syntax)?;
            let instance = self.solver.instantiate(&written, span)?;
            self.solver.unify(&rigid.body, &instance.body, span)?;
            let names = written.vars[..written.scoped].iter().map(|var| var.name());
            self.type_vars.extend(names.zip(instance.types));
        }
        if let DefKind::Knot { general } = self.names.kind(instance) {
            let (scheme, head) = (self.schemes.scheme(method)?, self.types.instance_head(instance)?);
            let used = self.solver.instantiate_at(
                &scheme,
                [head.args.clone(), var_types(&rigid.quantified.vars)].concat(),
                span,
            )?;
            self.solver.prove_by_general(used.holes[0], instance, general)?;

            return Ok(Expr::Global(method, Arguments::from(&used)));
        }
        if self.names.def(instance).is_derived()
            && self.edits.redefined_method(def).is_none()
            && let Derivation::Via(via) = &*self.types.derivation(instance)?
        {
            let head = self.types.instance_head(instance)?;
            let mut types = head.args.clone();
            if let Some(last) = types.last_mut() {
                let own = std::mem::replace(last, via.clone());
                let arity = self.types.arity_of_last_parameter(head.class);
                let rest: Vec<_> =
                    (0..arity).map(|index| Ty::var(&self.types.supply().new_var(letter(index), 0))).collect();
                self.solver.want(
                    Pred { relation: Relation::Coercible, args: vec![own.apply(&rest), via.apply(&rest)] },
                    span,
                )?;
            }
            let scheme = self.schemes.scheme(method)?;
            let used = self.solver.instantiate_at(
                &scheme,
                [types, var_types(&rigid.quantified.vars)].concat(),
                span,
            )?;

            return Ok(Expr::Coerce(
                Box::new(Expr::Global(method, Arguments::from(&used))),
                rigid.body.clone(),
            ));
        }
        self.check_source(def, &rigid.body)
    }

    /// The evidence for the superclasses of an instance, and what it refers to.
    pub fn superclass_evidence(&mut self, instance: DefId) -> Result<(Vec<ir::Evidence>, BTreeSet<DefId>)> {
        let (head, context) = (self.types.instance_head(instance)?, self.environment.contexts.of(instance)?);
        self.solver.assume(&context)?;
        let (instance, mut holes) = (self.names.def(instance), Vec::new());
        let span = instance.written_class().map_or(instance.span, |name| name.span);
        for superclass in self.types.superclasses(head.class, &head.args)? {
            holes.extend(self.solver.want(superclass, span)?);
        }
        self.solver.solve_all()?;
        let (none, mut exporter) = (Replacements::default(), Exporter::new(self.solver.reducer()));
        let evidence = holes.into_iter().map(|hole| self.solver.evidence(hole, &none, &mut exporter));
        Ok((evidence.collect::<Result<_>>()?, exporter.into_references()))
    }
}
