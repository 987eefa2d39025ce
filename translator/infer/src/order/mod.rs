//! Top-level values: checked against their signatures, or inferred in groups.

mod restriction;

use crate::check::{Checker, Drafted, Elaborated, Environment, Schemes, dependency_order};
use crate::solve::Contexts;
use hs_to_rust_edits::Edits;
use hs_to_rust_ir as ir;
use hs_to_rust_names::{Cache, DefId, Error, Names, Result};
use hs_to_rust_problems::InferenceProblem;
use hs_to_rust_terms::Terms;
use hs_to_rust_types::{Context, Poly, Types};
use restriction::Trial;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

pub struct Inference<'a> {
    environment: Environment<'a>,
    inferred: Cache<DefId, Result<Rc<Poly>>>,
    /// The bodies of inferred definitions, until they are asked for.
    elaborated: Cache<DefId, Elaborated>,
    trial: RefCell<Option<Trial>>,
}

impl Schemes for Inference<'_> {
    fn scheme(&self, def: DefId) -> Result<Rc<Poly>> {
        Inference::scheme(self, def)
    }
}

impl<'a> Inference<'a> {
    pub fn new(
        names: &'a Names<'a>,
        edits: &'a Edits<'a>,
        types: &'a Types<'a>,
        terms: &'a Terms<'a>,
    ) -> Self {
        let contexts = Contexts::new(names, edits, types);
        Self {
            environment: Environment { names, edits, types, terms, contexts },
            inferred: Cache::default(),
            elaborated: Cache::default(),
            trial: RefCell::default(),
        }
    }

    /// The type of a value, written or inferred.
    pub fn scheme(&self, def: DefId) -> Result<Rc<Poly>> {
        if let Some(signature) = self.environment.types.signature(def)? {
            return Ok(signature);
        }
        if !self.inferred.contains(def) {
            self.infer_with_dependencies(def);
        }
        self.inferred.get(def).unwrap_or_else(|| Err(self.cycle(def)))
    }

    pub fn elaborate(&self, def: DefId) -> Result<Elaborated> {
        let scheme = self.scheme(def)?;
        let check = || {
            let mut checker = self.checker(def);
            let drafted = checker.check_definition(def, &scheme)?;
            checker.solver().solve_all()?;
            Ok(checker.finish(drafted)?.remove(0))
        };
        self.elaborated.remove(def).map_or_else(check, Ok).map_err(|error: Error| error.within(def))
    }

    /// Declared, or inferred if the instance is derived.
    pub fn instance_context(&self, instance: DefId) -> Result<Rc<Context>> {
        self.environment.contexts.of(instance)
    }

    /// The evidence for the superclasses of an instance, and what it refers to.
    pub fn superclass_evidence(&self, instance: DefId) -> Result<(Vec<ir::Evidence>, BTreeSet<DefId>)> {
        self.checker(instance).superclass_evidence(instance).map_err(|error| error.within(instance))
    }

    fn checker(&self, def: DefId) -> Checker<'_, 'a> {
        Checker::new(&self.environment, self, def)
    }

    fn cycle(&self, def: DefId) -> Error {
        let def = self.environment.names.def(def);
        Error::new(def.span, InferenceProblem::CyclicType(def.name))
    }

    /// A signature ends the search: only definitions without one can be part of a group.
    fn infer_with_dependencies(&self, start: DefId) {
        let Environment { edits, types, terms, .. } = self.environment;
        let (mut defs, mut indices, mut dependencies) =
            (vec![start], FxHashMap::from_iter([(start, 0)]), Vec::new());
        while let Some(&def) = defs.get(dependencies.len()) {
            let mut targets = Vec::new();
            for &global in &terms.source(def).globals {
                if !self.inferred.contains(global)
                    && !edits.is_skipped(global)
                    && matches!(types.signature(global), Ok(None))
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
            if !self.inferred.contains(group[0]) {
                self.infer_group_in_its_module(&group);
            }
        }
    }

    fn infer_group(&self, group: &[DefId]) {
        let fail = |error: Error| group.iter().for_each(|&def| self.inferred.insert(def, Err(error.clone())));
        fail(self.cycle(group[0]));
        if let Err(error) = self.try_infer_group(group) {
            fail(error.within(group[0]));
        }
    }

    fn try_infer_group(&self, group: &[DefId]) -> Result<()> {
        let mut checker = self.checker(group[0]);
        let drafted = checker.infer_group(group)?;
        self.record_schemes(&drafted);
        if !self.settle_restricted(&mut checker, group, &drafted)? {
            return Ok(());
        }
        checker.solver().solve_all()?;
        self.record_schemes(&drafted);
        for (&def, elaborated) in group.iter().zip(checker.finish(drafted)?) {
            self.elaborated.insert(def, elaborated);
        }
        Ok(())
    }

    fn record_schemes(&self, drafted: &Drafted) {
        drafted.schemes().for_each(|(def, scheme)| self.inferred.insert(def, Ok(Rc::new(scheme))));
    }
}
