(* What the model's `uniqAway` is bound to, as in the crate `axioms`. Assumptions.v has its laws. *)

(** Any way to choose a fresh variable. It may or may not be GHC's own. *)
Axiom uniq_away : forall {InScopeSet Var : Type} (ghcs_own : InScopeSet -> Var -> Var), InScopeSet -> Var -> Var.
