(* Terms that meet the premises of the theorems. *)

Require Export Decide Scoping.
Require Hs FiniteMap.
Import Hs.Notations.

Definition local (name type : list Z) (unique : Z) (join_arity : option Z) : Var :=
  variable (Build_Plain name unique unique type (Hs.text "Many") false join_arity) vanillaIdInfo.

Definition f := local (Hs.text "f") (Hs.text "A") 1 None.
Definition j := local (Hs.text "j") (Hs.text "A") 2 (Some 2%Z).
(** These two have one unique. *)
Definition outer_x := local (Hs.text "x") (Hs.text "A") 3 None.
Definition inner_x := local (Hs.text "x") (Hs.text "B") 3 None.

Definition exit : CoreExpr := App (Mk_Var f) (Mk_Var inner_x).
Definition loop : list (Var * CoreExpr) := [(j, mkLams [outer_x; inner_x] exit)].
Definition zero : CoreExpr := Lit (LitNumber LitNumInt 0).

(** [f = joinrec j (x :: A) (x :: B) = f x in 0] *)
Definition shadowing : CoreProgram := [NonRec f (Let (Rec loop) zero)].

Theorem shadowing_meets_premises : WellScopedProgram shadowing /\ isJoinPointsValidProgram shadowing.
Proof.
  split; [split; [now repeat constructor|] | now repeat split]. split; [|exact I].
  repeat split; [now repeat constructor | |]; intros _.
  - now apply (InScope_bound f f [f; j; outer_x; inner_x] emptyVarSet).
  - now apply (InScope_bound inner_x inner_x [f; j; outer_x; inner_x] emptyVarSet).
Qed.

(** [\(x :: B) -> f x], where [x :: A] replaces [f] and must not be captured. *)
Theorem capture_meets_premises :
  let subst := extendIdSubst (mkEmptySubst (mkVarSet [outer_x])) f (Mk_Var outer_x) in
  WellScoped_Subst subst (mkVarSet [f]) /\ WellScoped (Lam inner_x exit) (mkVarSet [f]).
Proof.
  split.
  - intros v. change (lookupVarEnv _ v) with (entry (extendVarEnv emptyVarEnv f (@Mk_Var Var outer_x)) (key v)).
    rewrite entry_extendVarEnv. destruct (Z.eqb (key v) (key f)) eqn:Replaced.
    + split; [reflexivity|]. intros _. now apply (InScope_bound outer_x outer_x [outer_x] emptyVarSet).
    + replace (entry emptyVarEnv (key v)) with (@None CoreExpr) by (symmetry; apply FiniteMap.lookup_empty).
      intros (binder & Found & _). change (entry (extendVarSetList emptyVarSet [f]) (key v) = Some binder) in Found.
      rewrite entry_extend, entry_empty in Found. cbn [bound] in Found. now rewrite Replaced in Found.
  - repeat split; intros _.
    + now apply (InScope_bound f f [f; inner_x] emptyVarSet).
    + now apply (InScope_bound inner_x inner_x [f; inner_x] emptyVarSet).
Qed.
