//! Why each constraint holds.

use super::Solver;
use hs_to_rust_ir::{self as ir, GivenId};
use hs_to_rust_names::{DefId, Error, Result};
use hs_to_rust_problems::InferenceProblem;
use hs_to_rust_types::{Context, Exporter, Free, Level, Ty};
use rustc_hash::FxHashMap;

/// The place of a proof that the solver is to find.
#[derive(Clone, Copy, PartialEq)]
pub struct Hole(usize);

#[derive(Clone)]
pub enum Proof {
    Given(GivenId, Vec<PathStep>),
    Instance(DefId, Vec<Ty>, Vec<Hole>),
    Cast(Hole, DefId),
    /// Of a quantified constraint: its premises, the proof of its conclusion, and the class `Holds`.
    Abstract(Context, Hole, DefId),
    /// By a quantified constraint: its proof, those of its premises, and the way on from its conclusion.
    Apply(Hole, Vec<Hole>, Vec<PathStep>),
}

/// From one constraint that holds to another.
#[derive(Clone, Copy, PartialEq)]
pub enum PathStep {
    Superclass(usize),
    Cast(DefId),
}

/// The proofs that take the place of the givens of specialized bindings.
pub type Replacements = FxHashMap<GivenId, Hole>;

#[derive(Default)]
pub struct Proofs(Vec<Option<Proof>>);

impl Proofs {
    pub fn new_hole(&mut self) -> Hole {
        self.0.push(None);
        Hole(self.0.len() - 1)
    }

    pub fn get(&self, hole: Hole) -> Option<&Proof> {
        self.0[hole.0].as_ref()
    }

    pub fn set(&mut self, hole: Hole, proof: Option<Proof>) {
        self.0[hole.0] = proof;
    }
}

impl Solver<'_, '_> {
    /// Whether a proof uses only what is in scope at `level`. Instances are coherent, so it serves for every
    /// use.
    pub fn is_in_scope(&self, hole: Hole, level: Level, replacements: &Replacements) -> bool {
        match self.proofs.get(hole) {
            Some(Proof::Given(id, _)) => match replacements.get(id) {
                Some(&inner) => self.is_in_scope(inner, level, replacements),
                None => self.given_level(*id) <= level,
            },
            Some(Proof::Instance(_, types, holes)) => {
                !Free::of(types).has_var_below(level)
                    && holes.iter().all(|&hole| self.is_in_scope(hole, level, replacements))
            }
            Some(Proof::Cast(inner, _)) => self.is_in_scope(*inner, level, replacements),
            Some(Proof::Apply(function, premises, _)) => {
                premises.iter().chain([function]).all(|&hole| self.is_in_scope(hole, level, replacements))
            }
            Some(Proof::Abstract(..)) | None => false,
        }
    }

    pub fn evidence(
        &self,
        hole: Hole,
        replacements: &Replacements,
        exporter: &mut Exporter<'_, '_>,
    ) -> Result<ir::Evidence> {
        self.reducer().take_step()?;
        match self.proofs.get(hole).ok_or_else(|| Error::new(self.span, InferenceProblem::MissingProof))? {
            Proof::Given(id, path) => {
                let start = self.given_evidence(*id, replacements, exporter)?;
                Ok(follow(start, path, exporter))
            }
            Proof::Abstract(premises, conclusion, holds) => {
                let premises = exporter.generics(&[], premises)?.givens;
                let conclusion = self.evidence(*conclusion, replacements, exporter)?;
                Ok(match premises.is_empty() {
                    true => conclusion,
                    false => ir::Evidence::Abstract(premises, Box::new(conclusion), ir::ClassId(holds.0)),
                })
            }
            Proof::Apply(function, premises, path) => {
                let mut start = self.evidence(*function, replacements, exporter)?;
                if !premises.is_empty() {
                    let premises = premises.iter().map(|&hole| self.evidence(hole, replacements, exporter));
                    start = ir::Evidence::Apply(Box::new(start), premises.collect::<Result<_>>()?);
                }
                Ok(follow(start, path, exporter))
            }
            &Proof::Cast(inner, class) => {
                Ok(cast(self.evidence(inner, replacements, exporter)?, class, exporter))
            }
            Proof::Instance(def, types, holes) => {
                exporter.refer_to(*def);
                let types = exporter.all(types)?;
                let evidence = holes
                    .iter()
                    .map(|&hole| self.evidence(hole, replacements, exporter))
                    .collect::<Result<_>>()?;
                Ok(ir::Evidence::Instance(ir::InstanceId(def.0), ir::Instantiation { types, evidence }))
            }
        }
    }

    pub fn given_evidence(
        &self,
        id: GivenId,
        replacements: &Replacements,
        exporter: &mut Exporter<'_, '_>,
    ) -> Result<ir::Evidence> {
        replacements
            .get(&id)
            .map_or(Ok(ir::Evidence::Given(id)), |&hole| self.evidence(hole, replacements, exporter))
    }
}

fn follow(start: ir::Evidence, path: &[PathStep], exporter: &mut Exporter<'_, '_>) -> ir::Evidence {
    path.iter().fold(start, |evidence, step| match *step {
        PathStep::Superclass(index) => ir::Evidence::Superclass(Box::new(evidence), index),
        PathStep::Cast(class) => cast(evidence, class, exporter),
    })
}

fn cast(evidence: ir::Evidence, class: DefId, exporter: &mut Exporter<'_, '_>) -> ir::Evidence {
    exporter.refer_to(class);
    ir::Evidence::Cast(Box::new(evidence), ir::ClassId(class.0))
}
