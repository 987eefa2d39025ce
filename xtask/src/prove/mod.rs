//! `cargo xtask prove`.

mod assumptions;
mod compare;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hs_to_rust::coq::{self, Proofs};
use hs_to_rust::{Audit, ghc_source};

use crate::model::Model;
use crate::verify::OLD_BUG_EDITS;
use crate::workspace::{Progress, path};

const PROOFS: &str = "handwritten/proofs";
const PROOF_EDITS: &str = "edits/ghc/proofs.edits";
const MAP_EDITS: &str = "edits/ghc/finite-map.edits";
/// Below it, all is derived from GHC.
const OUTPUT: &str = "generated/coq";

/// The entry points, and what the invariants and Run.v mention besides.
const ROOTS: &[&str] = &[
    "GHC.Core.Subst.substExpr",
    "GHC.Core.Opt.Exitify.exitifyProgram",
    "GHC.Core.FVs.exprFreeVars",
    "GHC.Core.FVs.freeVars",
    "GHC.Core.Stats.exprSize",
    "GHC.Core.flattenBinds",
    "GHC.Core.Subst.extendIdSubst",
    "GHC.Core.Subst.mkEmptySubst",
    "GHC.Core.Subst.substInScope",
    "GHC.Types.Id.idArity",
    "GHC.Types.Id.Info.setArityInfo",
    "GHC.Types.Var.Env.getInScopeVars",
    "GHC.Types.Var.Env.mkInScopeSet",
    "GHC.Types.Var.Set.delVarSet",
    "GHC.Types.Var.Set.extendVarSetList",
];

/// The Gallina of the model with some edits, and proofs about it. Paths are below [`PROOFS`].
struct Development {
    folder: &'static str,
    edits: &'static [&'static str],
    finite_map: &'static str,
    proofs: &'static [&'static str],
    theorems: &'static [&'static str],
}

const BOUND: &[&str] = &["bound/Axiomatized.v", "bound/Axioms.v", "bound/MapLaws.v", "bound/SortedLists.v"];

const MODEL: Development = Development {
    folder: "model",
    edits: &[PROOF_EDITS, MAP_EDITS],
    finite_map: "bound/FiniteMap.v",
    proofs: &[
        "Theorems.v",
        "Invariants.v",
        "Assumptions.v",
        "lemmas",
        "substitution",
        "exitification",
        "evidence",
    ],
    theorems: &[
        "Theorems.WellScoped_substExpr",
        "Theorems.exitifyProgram_WellScoped_JPV",
        "Witnesses.laws_can_hold",
        "Examples.capture_meets_premises",
        "Examples.shadowing_meets_premises",
    ],
};

const OLD_BUG: Development = Development {
    folder: "old-bug",
    edits: &[PROOF_EDITS, MAP_EDITS, OLD_BUG_EDITS],
    finite_map: "old-bug/FiniteMap.v",
    proofs: &[
        "Invariants.v",
        "lemmas/Lists.v",
        "lemmas/Variables.v",
        "lemmas/Syntax.v",
        "lemmas/Scoping.v",
        "exitification/Actions.v",
        "exitification/Annotations.v",
        "exitification/Positions.v",
        "exitification/Termination.v",
        "evidence/Decide.v",
        "evidence/Examples.v",
        "old-bug/OldBug.v",
    ],
    theorems: &["OldBug.old_bug_breaks_the_theorem"],
};

#[derive(clap::Args)]
pub struct Options {
    /// Compare the Gallina with the Rust on this many generated cases; with 0, build no Rust
    #[arg(long, default_value_t = 10_000, value_name = "CASES")]
    cases: usize,
}

pub fn prove(given: Option<&Path>, options: &Options) -> Result<()> {
    coq::require_coq()?;
    let source = std::path::absolute(ghc_source::find(given)?)?;
    let mut progress = Progress::new(if options.cases == 0 { 2 } else { 6 });
    let mut audits = progress
        .step("Translating the model to Gallina, and checking the proofs", || MODEL.check(&source))?;
    audits.extend(
        progress.step("Refuting the theorem for the variant with the old bug", || OLD_BUG.check(&source))?,
    );
    for audit in &audits {
        print!("\n{}", write_audit(audit)?);
    }
    println!();
    assumptions::agree_with_pinned(&audits)?;
    if options.cases > 0 {
        compare::with_rust(&source, &MODEL.output(), options.cases, &mut progress)?;
    }
    Ok(())
}

impl Development {
    fn output(&self) -> PathBuf {
        path(OUTPUT).join(self.folder)
    }

    fn build(&self, source: &Path) -> Result<Proofs> {
        let (mut project, below) =
            (Model::Paper.project(source.to_path_buf())?, |file: &&str| path(PROOFS).join(file));
        project.roots = ROOTS.iter().map(ToString::to_string).collect();
        project.edits.extend(self.edits.iter().map(|file| path(file)));
        project.handwritten = BOUND.iter().chain([&self.finite_map]).map(below).collect();
        let gallina = coq::translate(&project)?;
        // Many edits of the model are for its other roots, but none of these may be idle.
        let warnings = gallina.warnings().to_string();
        ensure!(
            !self.edits.iter().any(|file| warnings.contains(file)),
            "an edit of the proofs is idle:\n\n{warnings}"
        );
        Ok(gallina.prove(&Vec::from_iter(self.proofs.iter().map(below)), Some(&self.output()))?)
    }

    fn check(&self, source: &Path) -> Result<Vec<Audit>> {
        Ok(self.build(source)?.audit(self.theorems)?)
    }
}

/// Writes it in each format, and gives a summary.
fn write_audit(audit: &Audit) -> Result<String> {
    let theorem = audit.theorem.as_ref().context("the audit has no theorem")?;
    let name = theorem.name.rsplit('.').next().unwrap_or_default();
    fs::create_dir_all(path(OUTPUT).join("audits"))?;
    for (ending, text) in [("txt", audit.text()), ("json", audit.json()), ("html", audit.html())] {
        let file = format!("{OUTPUT}/audits/{name}.{ending}");
        fs::write(path(&file), text).with_context(|| format!("cannot write {file}"))?;
    }
    let axioms = theorem.axioms.iter().map(|axiom| format!("  axiom    {}\n", axiom.name));
    let readings = theorem.readings.iter().map(|reading| format!("  reading  {reading}\n"));
    let edits = format!("  edits    {}, listed in {OUTPUT}/audits/{name}.txt\n", theorem.edits.len());
    Ok([format!("{} is proved, and assumes\n", theorem.name)]
        .into_iter()
        .chain(axioms)
        .chain(readings)
        .chain([edits])
        .collect())
}
