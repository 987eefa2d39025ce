//! Fills the holes of a typed expression, and notes what it refers to.

use super::generalize::Replacements;
use super::{Elaborated, Hole, PathStep, Proof, TYPE_SIZE};
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::names::{DefId, DefKind};
use crate::types::*;
use hs_to_rust_ir::{self as ir, Expr};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::sync::Arc;

pub struct Finisher<'c, 'a> {
    checker: &'c mut Checker<'a>,
    pub references: BTreeSet<DefId>,
    replacements: Replacements,
    specialized: FxHashSet<ir::LocalId>,
    /// The instantiations for uses from within a group, which were checked before it had any generics.
    recursive_locals: FxHashMap<ir::LocalId, ir::Instantiation>,
    recursive_globals: FxHashMap<ir::GlobalId, ir::Instantiation>,
    budget: usize,
}

impl Checker<'_> {
    pub fn ir_var(&self, var: VarId) -> ir::TypeVar {
        ir::TypeVar { id: var.0, name: self.variables.var(var).name.as_str().into() }
    }

    pub fn type_id(&self, def: DefId) -> ir::TypeId {
        if let DefKind::BuiltinType(id) = self.defs[def].kind { id } else { ir::TypeId::Defined(def.0) }
    }
}

impl<'c, 'a> Finisher<'c, 'a> {
    pub fn new(checker: &'c mut Checker<'a>) -> Self {
        Self {
            checker,
            references: BTreeSet::new(),
            replacements: Replacements::default(),
            specialized: FxHashSet::default(),
            recursive_locals: FxHashMap::default(),
            recursive_globals: FxHashMap::default(),
            budget: 0,
        }
    }

    pub(super) fn after_inference(
        checker: &'c mut Checker<'a>,
        replacements: &Replacements,
        recursive_globals: FxHashMap<ir::GlobalId, ir::Instantiation>,
    ) -> Self {
        let mut this = Self { replacements: replacements.clone(), recursive_globals, ..Self::new(checker) };
        let groups = std::mem::take(&mut this.checker.inference.generalized);
        for group in &groups {
            if group.is_specialized {
                this.specialized.extend(&group.members);
            } else {
                let own = this.checker.own_instantiation(&group.quantified);
                this.recursive_locals.extend(group.values.iter().map(|&id| (id, own.clone())));
            }
        }
        this.checker.inference.generalized = groups;
        this
    }

    pub(super) fn definition(
        mut self,
        mut generics: ir::Generics,
        ty: &Ty,
        mut body: Expr,
    ) -> Result<Elaborated> {
        self.fill_generics(&mut generics)?;
        self.expr(&mut body)?;
        Ok(Elaborated {
            scheme: ir::Scheme { generics, ty: self.ty(ty)? },
            body,
            references: self.references,
        })
    }

    pub fn ty(&mut self, ty: &Ty) -> Result<ir::Type> {
        // The back end expands synonyms.
        if !self.fits_expanded(ty, &mut { TYPE_SIZE }) {
            return Err(self.checker.too_large());
        }
        self.budget = TYPE_SIZE;
        self.part(ty)
    }

    fn fits_expanded(&self, ty: &Ty, budget: &mut usize) -> bool {
        let Some(rest) = budget.checked_sub(1) else { return false };
        *budget = rest;
        self.checker.expand(ty).parts().all(|part| self.fits_expanded(part, budget))
    }

    fn part(&mut self, ty: &Ty) -> Result<ir::Type> {
        self.budget = self.budget.checked_sub(1).ok_or_else(|| self.checker.too_large())?;
        let ty = self.checker.variables.resolve(ty);
        let def = match &ty.head {
            &Head::Var(var) => return Ok(ir::Type::Var(self.checker.ir_var(var), self.parts(&ty.args)?)),
            Head::Meta(_) | Head::Promoted(_) => return Ok(ir::Type::Unknown),
            Head::Forall(poly) => {
                let zonked = self.checker.variables.zonk(&poly.body);
                return Ok(ir::Type::Forall(Arc::new(
                    self.scheme(&Poly { body: zonked, ..Poly::clone(poly) })?,
                )));
            }
            &Head::Con(def) => def,
        };
        let (def, args) = match self.checker.defs[def].kind {
            DefKind::Class(_) | DefKind::Equality => return Ok(ir::Type::Unknown),
            DefKind::Family(family) if family.is_data => {
                self.checker.data_type_of(&ty)?.unwrap_or((def, ty.args.clone()))
            }
            DefKind::Family(_) => match self.checker.normalize(&ty)? {
                stuck if stuck == ty => (def, ty.args.clone()),
                reduced => return self.part(&reduced),
            },
            _ => (def, ty.args.clone()),
        };
        self.references.insert(def);
        Ok(ir::Type::Con(self.checker.type_id(def), self.parts(&args)?))
    }

    fn parts(&mut self, types: &[Ty]) -> Result<Vec<ir::Type>> {
        types.iter().map(|ty| self.part(ty)).collect()
    }

    /// With variables of its own.
    pub fn scheme(&mut self, poly: &Poly) -> Result<ir::Scheme> {
        let vars = self.checker.variables.copies(&poly.vars, 0);
        let renaming = substitution(&poly.vars, &var_types(&vars));
        let context =
            self.checker.with_ids(poly.context.iter().map(|pred| pred.substitute(&renaming)).collect());
        Ok(ir::Scheme {
            generics: self.generics(&vars, &context)?,
            ty: self.ty(&poly.body.substitute(&renaming))?,
        })
    }

    pub fn generics(&mut self, vars: &[VarId], context: &[(Pred, ir::GivenId)]) -> Result<ir::Generics> {
        let mut givens = Vec::new();
        for (pred, id) in context {
            givens.extend(self.constraint(pred)?.map(|constraint| ir::Given { id: *id, constraint }));
        }
        Ok(ir::Generics { vars: vars.iter().map(|&var| self.checker.ir_var(var)).collect(), givens })
    }

    pub fn constraint(&mut self, pred: &Pred) -> Result<Option<ir::Constraint>> {
        let Some(class) = pred.as_class() else { return Ok(None) };
        self.references.insert(class);
        let types =
            self.checker.class_arguments(pred).iter().map(|arg| self.ty(arg)).collect::<Result<_>>()?;
        Ok(Some(ir::Constraint { class: ir::ClassId(class.0), types }))
    }

    pub(super) fn evidence(&mut self, hole: Hole) -> Result<ir::Evidence> {
        self.checker.take_step()?;
        match self.checker.inference.proofs[hole.0 as usize].clone() {
            Some(Proof::Given(id, path)) => {
                let start = match self.replacements.get(&id) {
                    Some(&hole) => self.evidence(hole)?,
                    None => ir::Evidence::Given(id),
                };
                Ok(path.into_iter().fold(start, |evidence, step| match step {
                    PathStep::Superclass(index) => ir::Evidence::Superclass(Box::new(evidence), index),
                    PathStep::Cast(class) => self.cast(evidence, class),
                }))
            }
            Some(Proof::Cast(inner, class)) => self.evidence(inner).map(|inner| self.cast(inner, class)),
            Some(Proof::Instance(def, types, holes)) => {
                self.references.insert(def);
                let types = types.iter().map(|ty| self.ty(ty)).collect::<Result<_>>()?;
                let evidence = holes.into_iter().map(|hole| self.evidence(hole)).collect::<Result<_>>()?;
                Ok(ir::Evidence::Instance(ir::InstanceId(def.0), ir::Instantiation { types, evidence }))
            }
            None => Err(Error::new(
                self.checker.inference.span,
                "a constraint has no proof",
                "this is a bug in hs-to-rust",
            )),
        }
    }

    fn cast(&mut self, evidence: ir::Evidence, class: DefId) -> ir::Evidence {
        self.references.insert(class);
        ir::Evidence::Cast(Box::new(evidence), ir::ClassId(class.0))
    }

    fn fill(&mut self, hole: &mut ir::Type) -> Result<()> {
        if let &mut ir::Type::Con(ir::TypeId::Defined(index), _) = hole {
            *hole = self.ty(&self.checker.inference.types[index as usize].clone())?;
        }
        Ok(())
    }

    fn fill_generics(&mut self, generics: &mut ir::Generics) -> Result<()> {
        for ir::Given { constraint, .. } in &mut generics.givens {
            self.references.insert(DefId(constraint.class.0));
            constraint.types.iter_mut().try_for_each(|ty| self.fill(ty))?;
        }
        Ok(())
    }

    fn instantiation(&mut self, instantiation: &mut ir::Instantiation) -> Result<()> {
        instantiation.types.iter_mut().try_for_each(|ty| self.fill(ty))?;
        for evidence in &mut instantiation.evidence {
            if let &mut ir::Evidence::Given(hole) = evidence {
                *evidence = self.evidence(Hole(hole.0))?;
            }
        }
        Ok(())
    }

    fn note_constructor(&mut self, id: ir::ConstructorId) {
        if let ir::TypeId::Defined(ty) = id.ty {
            self.references.insert(DefId(ty));
        }
    }

    fn expr(&mut self, expr: &mut Expr) -> Result<()> {
        match expr {
            Expr::Local(id, instantiation) => {
                if self.specialized.contains(id) {
                    *instantiation = ir::Instantiation::default();
                } else if let Some(own) =
                    self.recursive_locals.get(id).filter(|_| *instantiation == ir::Instantiation::default())
                {
                    *instantiation = own.clone();
                }
                self.instantiation(instantiation)
            }
            Expr::Global(id, instantiation) => {
                self.references.insert(DefId(id.0));
                if let Some(own) = self.recursive_globals.get(id) {
                    *instantiation = own.clone();
                }
                self.instantiation(instantiation)
            }
            Expr::Method(id, instantiation) => {
                self.references.insert(DefId(id.0));
                self.instantiation(instantiation)
            }
            Expr::Constructor(id, instantiation) => {
                self.note_constructor(*id);
                self.instantiation(instantiation)
            }
            Expr::Literal(_, ty) | Expr::Fail(_, ty) => self.fill(ty),
            Expr::List(ty, items) => {
                self.fill(ty)?;
                items.iter_mut().try_for_each(|item| self.expr(item))
            }
            Expr::Apply(function, arguments) => {
                self.expr(function)?;
                arguments.iter_mut().try_for_each(|argument| self.expr(argument))
            }
            Expr::Lambda(parameters, body) => {
                parameters.iter_mut().try_for_each(|parameter| self.fill(&mut parameter.ty))?;
                self.expr(body)
            }
            Expr::Let(bindings, body) => {
                self.bindings(bindings)?;
                self.expr(body)
            }
            Expr::Match(matching) => {
                for (scrutinee, ty) in &mut matching.scrutinees {
                    self.expr(scrutinee)?;
                    self.fill(ty)?;
                }
                self.fill(&mut matching.ty)?;
                matching.clauses.iter_mut().try_for_each(|clause| self.clause(clause))
            }
            Expr::Generalize(generics, body) => {
                self.fill_generics(generics)?;
                self.expr(body)
            }
            Expr::Instantiate(inner, instantiation) => {
                self.expr(inner)?;
                self.instantiation(instantiation)
            }
            Expr::Coerce(inner, ty) => match **inner {
                Expr::Local(id, _) if self.specialized.contains(&id) => {
                    *expr = Expr::Local(id, ir::Instantiation::default());
                    Ok(())
                }
                _ => {
                    self.expr(inner)?;
                    self.fill(ty)
                }
            },
        }
    }

    fn clause(&mut self, clause: &mut ir::Clause) -> Result<()> {
        clause.patterns.iter_mut().try_for_each(|pattern| self.pattern(pattern))?;
        self.bindings(&mut clause.bindings)?;
        for branch in &mut clause.branches {
            for guard in &mut branch.guards {
                match guard {
                    ir::Guard::Bool(condition) => self.expr(condition)?,
                    ir::Guard::Let(bindings) => self.bindings(bindings)?,
                    ir::Guard::Pattern(pattern, expr, ty) => self.match_of(pattern, expr, ty)?,
                }
            }
            self.expr(&mut branch.body)?;
        }
        Ok(())
    }

    fn match_of(&mut self, pattern: &mut ir::Pattern, expr: &mut Expr, ty: &mut ir::Type) -> Result<()> {
        self.pattern(pattern)?;
        self.expr(expr)?;
        self.fill(ty)
    }

    fn bindings(&mut self, bindings: &mut [ir::Binding]) -> Result<()> {
        bindings.iter_mut().try_for_each(|binding| match binding {
            ir::Binding::Value { local, generics, body, .. } => {
                if self.specialized.contains(&local.id) {
                    *generics = ir::Generics::default();
                }
                self.fill_generics(generics)?;
                self.fill(&mut local.ty)?;
                self.expr(body)
            }
            ir::Binding::Pattern { pattern, ty, body, .. } => self.match_of(pattern, body, ty),
        })
    }

    fn pattern(&mut self, pattern: &mut ir::Pattern) -> Result<()> {
        match pattern {
            ir::Pattern::Wildcard | ir::Pattern::Literal(_) => Ok(()),
            ir::Pattern::Bind(local, inner) => {
                self.fill(&mut local.ty)?;
                self.pattern(inner)
            }
            ir::Pattern::Constructor { id, types, fields, .. } => {
                self.note_constructor(*id);
                types.iter_mut().try_for_each(|ty| self.fill(ty))?;
                fields.iter_mut().try_for_each(|field| self.pattern(field))
            }
            ir::Pattern::Equals { equals, value } => {
                self.expr(equals)?;
                self.expr(value)
            }
            ir::Pattern::View(function, ty, inner) => self.match_of(inner, function, ty),
            ir::Pattern::Lazy(inner, _) | ir::Pattern::Strict(inner) => self.pattern(inner),
        }
    }
}
