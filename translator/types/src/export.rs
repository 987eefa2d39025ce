//! From the types of inference to those of the typed program.

use crate::*;
use hs_to_rust_ir as ir;
use hs_to_rust_names::{DefId, DefKind, Result};
use std::collections::BTreeSet;
use std::sync::Arc;

/// Exports the types of one definition, and notes what they refer to.
pub struct Exporter<'r, 'a> {
    types: &'r Types<'a>,
    reducer: Reducer<'r, 'a>,
    references: BTreeSet<DefId>,
    /// The parts that the type at hand may still have.
    budget: usize,
}

impl<'r, 'a> Exporter<'r, 'a> {
    pub fn new(reducer: Reducer<'r, 'a>) -> Self {
        Self { types: reducer.types, reducer, references: BTreeSet::new(), budget: 0 }
    }

    pub fn refer_to(&mut self, def: DefId) {
        self.references.insert(def);
    }

    pub fn into_references(self) -> BTreeSet<DefId> {
        self.references
    }

    pub fn ty(&mut self, ty: &Ty) -> Result<ir::Type> {
        // The back end expands synonyms.
        if !ty.is_small(&|part| self.types.expand(part)) {
            return Err(self.reducer.too_large());
        }
        self.budget = TYPE_SIZE;
        self.part(ty)
    }

    pub fn all(&mut self, types: &[Ty]) -> Result<Vec<ir::Type>> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    fn part(&mut self, ty: &Ty) -> Result<ir::Type> {
        self.budget = self.budget.checked_sub(1).ok_or_else(|| self.reducer.too_large())?;
        let ty = ty.resolve();
        let def = match &ty.head {
            Head::Var(var) => return Ok(ir::Type::Var(var.export(), self.parts(&ty.args)?)),
            Head::Meta(_) | Head::Promoted(_) => return Ok(ir::Type::Unknown),
            Head::Forall(poly) => {
                let poly = Poly { body: poly.body.zonk(), ..Poly::clone(poly) };
                return Ok(ir::Type::Forall(Arc::new(self.scheme(&poly)?)));
            }
            &Head::Con(def) => def,
        };
        let (def, args) = match self.types.names.kind(def) {
            DefKind::Class(_) | DefKind::Equality => return Ok(ir::Type::Unknown),
            DefKind::Family(family) if family.is_data => {
                self.reducer.data_type_of(&ty)?.unwrap_or((def, ty.args.clone()))
            }
            DefKind::Family(_) => match self.reducer.normalize(&ty)? {
                stuck if stuck == ty => (def, ty.args.clone()),
                reduced => return self.part(&reduced),
            },
            _ => (def, ty.args.clone()),
        };
        self.refer_to(def);
        Ok(ir::Type::Con(self.types.names.type_id(def), self.parts(&args)?))
    }

    fn parts(&mut self, types: &[Ty]) -> Result<Vec<ir::Type>> {
        types.iter().map(|ty| self.part(ty)).collect()
    }

    /// With variables of its own.
    pub fn scheme(&mut self, poly: &Poly) -> Result<ir::Scheme> {
        let vars = self.types.supply.copies(&poly.vars, 0);
        let renaming = substitution(&poly.vars, &var_types(&vars));
        let context = self.types.with_ids(poly.context.iter().map(|pred| pred.substitute(&renaming)));
        Ok(ir::Scheme {
            generics: self.generics(&vars, &context)?,
            ty: self.ty(&poly.body.substitute(&renaming))?,
        })
    }

    pub fn generics(&mut self, vars: &[TyVar], context: &[(Pred, ir::GivenId)]) -> Result<ir::Generics> {
        let (mut givens, mut equalities) = (Vec::new(), Vec::new());
        for (pred, id) in context {
            givens.extend(self.constraint(pred)?.map(|constraint| ir::Given { id: *id, constraint }));
            match (pred.relation, &pred.args[..]) {
                (Relation::Class(_), _) => {}
                (Relation::Equal, [left, right]) => {
                    equalities.push(ir::Equality::Same(self.ty(left)?, self.ty(right)?))
                }
                (Relation::Equal | Relation::Coercible, _) => equalities.push(ir::Equality::Coercible),
            }
        }
        Ok(ir::Generics { vars: vars.iter().map(TyVar::export).collect(), givens, equalities })
    }

    /// Only the constraints of classes are kept.
    pub fn constraint(&mut self, pred: &Pred) -> Result<Option<ir::Constraint>> {
        let Some(class) = pred.as_class() else { return Ok(None) };
        self.refer_to(class);
        // The typed program does not tell what `Holds` stands for.
        let types =
            if self.types.names.is_builtin(class, "Holds") { Vec::new() } else { self.all(&pred.args)? };
        Ok(Some(ir::Constraint { class: ir::ClassId(class.0), types }))
    }
}
