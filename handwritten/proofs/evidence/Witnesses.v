(* The axioms about GHC can all hold, so the theorems are not vacuous for that reason. Examples.v meets their
  premises. *)

Require Import Variables Assumptions.
Require FiniteMap.

(** The five axioms, of any function in place of [uniqAway]. *)
Definition Lawful : (InScopeSet -> Var -> Var) -> Prop := ltac:(
  let laws := type of (conj uniqAway_lookupVarSet_fresh (conj nameUnique_varName_uniqAway
                      (conj id_details_uniqAway (conj idScope_uniqAway uniqAway_eq_same)))) in
  match eval pattern uniqAway in laws with ?of_any _ => exact of_any end).

Definition largest (keys : list Z) : Z := fold_right Z.max 0%Z keys.

Lemma largest_bounds k keys : In k keys -> (k <= largest keys)%Z.
Proof. unfold largest. induction keys; cbn [In fold_right]; intuition lia. Qed.

Definition next_unique (scope : InScopeSet) (v : Var) : Var :=
  setVarUnique v (largest (key v :: map fst (FiniteMap.toList scope)) + 1)%Z.

Lemma key_setVarUnique v k : key (setVarUnique v k) = k.
Proof. now destruct v. Qed.

Theorem laws_can_hold : exists away, Lawful away.
Proof.
  exists next_unique. unfold Lawful, next_unique. repeat split; intros scope v; try now destruct v as [[] ? ? ? ? ? ?].
  - rewrite lookupVarSet_eq, key_setVarUnique. destruct (entry _ _) eqn:Found; [|reflexivity].
    apply FiniteMap.toList_complete, (in_map fst), (in_cons (key v)), largest_bounds in Found.
    cbn [fst] in Found. now apply Z.nlt_ge in Found as []; apply Z.lt_succ_diag_r.
  - change varUnique with key. rewrite key_setVarUnique.
    pose proof (largest_bounds (key v) (key v :: map fst (FiniteMap.toList scope)) (or_introl eq_refl)). lia.
Qed.
