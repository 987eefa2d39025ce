(* The two theorems of "Embracing a mechanized formalization gap", for GHC 9.0.2.

   Invariants.v defines their terms, and Assumptions.v has their axioms about GHC. [substExpr] and [exitifyProgram]
   are translated from GHC's source by `cargo xtask prove`. *)

Require Import Invariants.
Require Substitution Exitification.

Theorem WellScoped_substExpr :
  forall e scope subst,
    WellScoped_Subst subst scope ->
    WellScoped e scope ->
    WellScoped (substExpr subst e) (getSubstInScopeVars subst).
Proof. exact Substitution.substExpr_scoped. Qed.

Theorem exitifyProgram_WellScoped_JPV :
  forall program,
    WellScopedProgram program ->
    isJoinPointsValidProgram program ->
    WellScopedProgram (exitifyProgram program) /\ isJoinPointsValidProgram (exitifyProgram program).
Proof. exact Exitification.exitifyProgram_sound. Qed.
