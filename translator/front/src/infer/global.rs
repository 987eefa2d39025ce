//! Top-level values: checked against their signatures, or inferred in groups.

use super::Finisher;
use super::binding::dependency_order;
use super::generalize::Quantified;
use super::restriction::Trial;
use crate::checker::Checker;
use crate::derive::Derivation;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind};
use crate::term::*;
use crate::types::*;
use hs_to_rust_ir::{self as ir, Expr};
use hs_to_rust_syntax::Extension;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Default)]
pub struct Values<'a> {
    pub next_var: u32,
    /// Whether `error` and `undefined` tell where they are called, which a program can print.
    pub has_call_sites: bool,
    /// The pattern synonyms whose patterns are being resolved.
    pub open_synonyms: Vec<DefId>,
    sources: FxHashMap<DefId, Rc<Source<'a>>>,
    pub(super) inferred: FxHashMap<DefId, Result<Rc<Poly>>>,
    /// The bodies of inferred definitions, until they are asked for.
    elaborated: FxHashMap<DefId, Elaborated>,
    pub(super) trial: Option<Trial>,
}

/// A term with all edits applied.
pub struct Source<'a> {
    pub term: Term<'a>,
    pub globals: BTreeSet<DefId>,
}

pub struct Elaborated {
    pub scheme: ir::Scheme,
    pub body: Expr,
    pub references: BTreeSet<DefId>,
}

struct Globals<'c, 'a>(&'c Checker<'a>, BTreeSet<DefId>);

impl<'a> Visitor<'a> for Globals<'_, 'a> {
    fn term(&mut self, term: &mut Term<'a>) {
        if let TermKind::Global(def) = term.kind {
            self.1.insert(def);
        }
        self.walk_term(term);
    }

    fn pattern(&mut self, pattern: &mut Pattern<'a>) {
        if let PatternKind::Constructor(def, _) = pattern.kind
            && let DefKind::PatternSynonym(_) = self.0.defs[def].kind
        {
            self.1.insert(def.matcher());
        }
        self.walk_pattern(pattern);
    }
}

impl<'a> Checker<'a> {
    pub fn source(&mut self, def: DefId) -> Rc<Source<'a>> {
        if let Some(source) = self.values.sources.get(&def) {
            return source.clone();
        }
        let mut term = self.edited_term(def);
        term.note_uses();
        let globals = self.globals_of(&mut term);
        self.values.sources.entry(def).or_insert(Rc::new(Source { term, globals })).clone()
    }

    pub fn globals_of(&self, term: &mut Term<'a>) -> BTreeSet<DefId> {
        let mut globals = Globals(self, BTreeSet::new());
        globals.term(term);
        globals.1
    }

    /// The type of a value, written or inferred.
    pub fn scheme(&mut self, def: DefId) -> Result<Rc<Poly>> {
        if let Some(signature) = self.signature(def)? {
            return Ok(signature);
        }
        if !self.values.inferred.contains_key(&def) {
            self.infer_with_dependencies(def);
        }
        self.values.inferred[&def].clone()
    }

    pub fn elaborate(&mut self, def: DefId) -> Result<Elaborated> {
        let scheme = self.scheme(def)?;
        match self.values.elaborated.remove(&def) {
            Some(elaborated) => Ok(elaborated),
            None => self.separately(def, |this| {
                let (generics, body, ty) = this.check_definition(def, &scheme)?;
                this.solve_all()?;
                let replacements = this.specialize();
                Finisher::after_inference(this, &replacements, FxHashMap::default())
                    .definition(generics, &ty, body)
            }),
        }
    }

    pub(super) fn check_definition(&mut self, def: DefId, scheme: &Poly) -> Result<(ir::Generics, Expr, Ty)> {
        let outer = self.inference.outer();
        self.enter_owner(def)?;
        let rigid = self.skolemize(scheme)?;
        let body = match self.defs[def].kind {
            DefKind::InstanceMethod { instance, method } => {
                self.check_instance_method(def, instance, method, &rigid)?
            }
            _ => self.check_source(def, &rigid.body)?,
        };
        self.inference.restore(outer);
        Ok((rigid.generics, body, rigid.body))
    }

    fn check_source(&mut self, def: DefId, ty: &Ty) -> Result<Expr> {
        let source = self.source(def);
        self.check(&source.term, ty)
    }

    /// Brings the variables and constraints of a method's class or instance into scope.
    fn enter_owner(&mut self, def: DefId) -> Result<()> {
        let (vars, context) = match self.defs[def].kind {
            DefKind::InstanceMethod { instance, .. } => (
                self.instance_head(instance)?.vars.clone(),
                Context::clone(&*self.instance_context(instance)?),
            ),
            DefKind::DefaultMethod { method, .. }
                if let DefKind::Method { class } = self.defs[method].kind =>
            {
                let info = self.class(class)?;
                (info.params.clone(), vec![(Pred::class(class, var_types(&info.params)), info.own_given)])
            }
            _ => return Ok(()),
        };
        if self.enabled(self.defs[def].module, Extension::ScopedTypeVariables)
            || self.defs[def].signature.is_some()
        {
            self.inference.type_vars = self.named_vars(&vars);
        }
        self.assume(&context)
    }

    fn check_instance_method(
        &mut self,
        def: DefId,
        instance: DefId,
        method: DefId,
        rigid: &super::given::Skolemized,
    ) -> Result<Expr> {
        let span = self.defs[def].span;
        if let Some(annotation) = self.signature_annotation(def) {
            let written = self.annotated_scheme(&annotation)?;
            let instance = self.instantiate(&written, span)?;
            self.unify(&rigid.body, &instance.body, span)?;
            let names = written.vars[..written.scoped].iter().map(|&var| self.variables.var(var).name);
            self.inference.type_vars.extend(names.zip(instance.types));
        }
        if let DefKind::Knot { general } = self.defs[instance].kind {
            let (scheme, head) = (self.scheme(method)?, self.instance_head(instance)?);
            let used =
                self.instantiate_at(&scheme, [head.args.clone(), var_types(&rigid.vars)].concat(), span)?;
            self.prove_by_general(used.holes[0], instance, general)?;
            let instantiation = self.inference.instantiation(&used.types, &used.holes);
            return Ok(self.reference(method, instantiation));
        }
        if self.is_derived(instance)
            && !self.edits.methods.contains_key(&def)
            && let Derivation::Via(via) = &*self.derivation(instance)?
        {
            let head = self.instance_head(instance)?;
            let mut types = head.args.clone();
            if let Some(last) = types.last_mut() {
                let own = std::mem::replace(last, via.clone());
                let arity = self.arity_of_last_parameter(head.class);
                let rest: Vec<_> =
                    (0..arity).map(|index| Ty::var(self.variables.new_var(letter(index), 0))).collect();
                self.want(
                    Pred { relation: Relation::Coercible, args: vec![own.apply(&rest), via.apply(&rest)] },
                    span,
                )?;
            }
            let scheme = self.scheme(method)?;
            let used = self.instantiate_at(&scheme, [types, var_types(&rigid.vars)].concat(), span)?;
            let instantiation = self.inference.instantiation(&used.types, &used.holes);
            return Ok(Expr::Coerce(
                Box::new(self.reference(method, instantiation)),
                self.inference.hole(&rigid.body),
            ));
        }
        self.check_source(def, &rigid.body)
    }

    /// The evidence for the superclasses of an instance.
    pub fn superclass_evidence(&mut self, instance: DefId) -> Result<(Vec<ir::Evidence>, BTreeSet<DefId>)> {
        self.separately(instance, |this| {
            let (head, context) = (this.instance_head(instance)?, this.instance_context(instance)?);
            this.assume(&context)?;
            let (span, mut holes) =
                (this.written_class(instance).map_or(this.inference.span, |name| name.span), Vec::new());
            for superclass in this.superclasses(head.class, &head.args)? {
                holes.extend(this.want(superclass, span)?);
            }
            this.solve_all()?;
            let mut finisher = Finisher::new(this);
            Ok((
                holes.into_iter().map(|hole| finisher.evidence(hole)).collect::<Result<_>>()?,
                finisher.references,
            ))
        })
    }

    /// A signature ends the search: only definitions without one can be part of a group.
    fn infer_with_dependencies(&mut self, start: DefId) {
        let (mut defs, mut indices, mut dependencies) =
            (vec![start], FxHashMap::from_iter([(start, 0)]), Vec::new());
        while let Some(&def) = defs.get(dependencies.len()) {
            let mut targets = Vec::new();
            for &global in &self.source(def).globals {
                if !self.values.inferred.contains_key(&global)
                    && !self.is_skipped(global)
                    && matches!(self.signature(global), Ok(None))
                {
                    targets.push(*indices.entry(global).or_insert_with(|| {
                        defs.push(global);
                        defs.len() - 1
                    }));
                }
            }
            dependencies.push(targets);
        }
        for group in dependency_order(&dependencies) {
            let mut group: Vec<_> = group.into_iter().map(|index| defs[index]).collect();
            group.sort();
            if !self.values.inferred.contains_key(&group[0]) {
                self.infer_group_in_its_module(&group);
            }
        }
    }

    pub(super) fn infer_group(&mut self, group: &[DefId]) {
        let first = &self.defs[group[0]];
        let cycle = Error::new(
            first.span,
            format!("the type of `{}` depends on itself", first.name),
            "give it a signature",
        );
        self.values.inferred.extend(group.iter().map(|&def| (def, Err(cycle.clone()))));
        if let Err(error) = self.separately(group[0], |this| this.try_infer_group(group)) {
            self.values.inferred.extend(group.iter().map(|&def| (def, Err(error.clone()))));
        }
    }

    fn try_infer_group(&mut self, group: &[DefId]) -> Result<()> {
        self.inference.level = 1;
        let types: Vec<_> = group.iter().map(|_| self.new_meta()).collect();
        self.inference.group = group.iter().copied().zip(types.iter().cloned()).collect();
        let mut bodies = Vec::new();
        for (&def, ty) in group.iter().zip(&types) {
            if let Some(partial) = self.partial_signature(def) {
                self.require_instance_of(&partial, ty, self.defs[def].span)?;
            }
            bodies.push(self.check_source(def, ty).map_err(|error| error.within(def))?);
        }
        self.inference.level = 0;
        if self.inference.wanted.iter().any(|wanted| wanted.pred.relation == Relation::Equal) {
            self.solve_without_defaults()?;
        }
        let (wanted, is_restricted) =
            (std::mem::take(&mut self.inference.wanted), group.iter().any(|&def| self.is_restricted(def)));
        self.inference.span = self.defs[group[0]].span;
        let quantified = self.generalize(&types, wanted, !is_restricted)?;
        self.record_schemes(group, &types, &quantified);
        if !self.settle_restricted(group, &types)? {
            return Ok(());
        }
        self.solve_all()?;
        self.record_schemes(group, &types, &quantified);
        let (replacements, own) = (self.specialize(), self.own_instantiation(&quantified));
        for ((&def, ty), body) in group.iter().zip(&types).zip(bodies) {
            let generics = self.generics(&quantified.vars, &quantified.context);
            let recursive = group.iter().map(|member| (ir::GlobalId(member.0), own.clone())).collect();
            let elaborated =
                Finisher::after_inference(self, &replacements, recursive).definition(generics, ty, body)?;
            self.values.elaborated.insert(def, elaborated);
        }
        Ok(())
    }

    fn record_schemes(&mut self, group: &[DefId], types: &[Ty], quantified: &Quantified) {
        for (&def, ty) in group.iter().zip(types) {
            self.values.inferred.insert(def, Ok(Rc::new(quantified.scheme(self.variables.zonk(ty)))));
        }
    }

    /// What a member of a group passes to another: the group's own variables and givens.
    pub(super) fn own_instantiation(&mut self, quantified: &Quantified) -> ir::Instantiation {
        let proofs = quantified.class_givens().map(|id| Some(super::Proof::Given(id, Vec::new())));
        let holes: Vec<_> = proofs.map(|proof| self.inference.new_hole(proof)).collect();
        self.inference.instantiation(&var_types(&quantified.vars), &holes)
    }
}
