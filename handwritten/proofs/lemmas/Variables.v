(* Variables, and sets of them as functions from uniques. *)

Require Export Lists.
Require FiniteMap.

Definition key : Var -> Z := varUnique.

Lemma almostEqual_fields a b :
  almostEqual a b ->
  key a = key b /\ isLocalVar a = isLocalVar b /\ isJoinId a = isJoinId b /\ (GoodVar a <-> GoodVar b).
Proof. destruct a, b. injection 1 as -> -> -> -> -> ->. now repeat split. Qed.

Lemma isLocalId_eq v : isLocalId v = isLocalVar v.
Proof. now destruct v as [? ? ? ? [] ? ?]. Qed.

Lemma isLocalVar_idScope a b : idScope a = idScope b -> isLocalVar a = isLocalVar b.
Proof. destruct a, b. cbn [idScope]. now intros ->. Qed.

Lemma isJoinId_maybe_idDetails a b : idDetails a = idDetails b -> isJoinId_maybe a = isJoinId_maybe b.
Proof. destruct a, b. cbn [idDetails]. now intros ->. Qed.

Lemma isJoinId_eq v : isJoinId v = if isJoinId_maybe v then true else false.
Proof. now destruct v as [? ? ? ? ? [] ?]. Qed.

Lemma is_term_variable v : isTyVar v = false /\ isCoVar v = false.
Proof. now destruct v. Qed.

(** * Lists of binders *)

(** The binder that an occurrence with the unique [k] refers to: the last such. *)
Fixpoint bound (vs : list Var) (k : Z) : option Var :=
  match vs with
  | [] => None
  | v :: later => match bound later k with Some b => Some b | None => if Z.eqb k (key v) then Some v else None end
  end.

Lemma bound_app vs ws k : bound (vs ++ ws) k = match bound ws k with Some b => Some b | None => bound vs k end.
Proof. induction vs; cbn; rewrite ?IHvs; now destruct (bound ws k). Qed.

Lemma bound_Some vs k b : bound vs k = Some b -> In b vs /\ key b = k.
Proof.
  induction vs as [|v vs IH]; cbn; [discriminate|]. destruct (bound vs k); [tauto|].
  destruct (Z.eqb_spec k (key v)); [injection 1 as <-; auto | discriminate].
Qed.

Lemma bound_None vs k : bound vs k = None <-> ~ In k (map key vs).
Proof.
  induction vs as [|v vs IH]; cbn; [tauto|].
  destruct (bound vs k), (Z.eqb_spec k (key v)); intuition congruence.
Qed.

Lemma bound_distinct vs v : NoDup (map key vs) -> In v vs -> bound vs (key v) = Some v.
Proof.
  induction vs as [|w vs IH]; cbn; [tauto|]. rewrite NoDup_cons_iff, <- bound_None. intros [New Distinct] [-> | Later].
  - now rewrite New, Z.eqb_refl.
  - now rewrite IH.
Qed.

(** * Sets and environments *)

Definition entry {A} (m : VarEnv A) (k : Z) : option A := FiniteMap.lookup k m.
Definition has {A} (m : VarEnv A) (k : Z) : bool := if entry m k then true else false.

Lemma lookupVarSet_eq (s : VarSet) v : lookupVarSet s v = entry s (key v).
Proof. reflexivity. Qed.

Lemma elemVarSet_eq v (s : VarSet) : elemVarSet v s = has s (key v).
Proof. apply FiniteMap.member_lookup. Qed.

Lemma entry_empty k : entry emptyVarSet k = None.
Proof. apply FiniteMap.lookup_empty. Qed.

Lemma entry_extendVarEnv {A} (m : VarEnv A) v x k :
  entry (extendVarEnv m v x) k = if Z.eqb k (key v) then Some x else entry m k.
Proof. apply FiniteMap.lookup_insert. Qed.

Lemma entry_delVarEnv {A} (m : VarEnv A) v k : entry (delVarEnv m v) k = if Z.eqb k (key v) then None else entry m k.
Proof. apply FiniteMap.lookup_delete. Qed.

Lemma has_delVarSet (s : VarSet) v k : has (delVarSet s v) k = negb (Z.eqb k (key v)) && has s k.
Proof.
  unfold has. change (delVarSet s v) with (delVarEnv s v). rewrite entry_delVarEnv. now destruct (Z.eqb k (key v)).
Qed.

Lemma extend_app s vs ws : extendVarSetList s (vs ++ ws) = extendVarSetList (extendVarSetList s vs) ws.
Proof. revert s. induction vs; intros s; [reflexivity | apply IHvs]. Qed.

Lemma entry_extend vs : forall s k,
  entry (extendVarSetList s vs) k = match bound vs k with Some b => Some b | None => entry s k end.
Proof.
  induction vs as [|v vs IH]; intros s k; [reflexivity|].
  change (extendVarSetList s (v :: vs)) with (extendVarSetList (extendVarEnv s v v) vs).
  rewrite IH, entry_extendVarEnv. cbn [bound]. now destruct (bound vs k), (Z.eqb k (key v)).
Qed.

Lemma entry_extend_None vs s k : entry (extendVarSetList s vs) k = None -> bound vs k = None /\ entry s k = None.
Proof. rewrite entry_extend. now destruct (bound vs k). Qed.

Lemma updJPSs_app jps vs ws : updJPSs jps (vs ++ ws) = updJPSs (updJPSs jps vs) ws.
Proof. apply fold_left_app. Qed.

Lemma has_updJPSs vs : forall jps k,
  has (updJPSs jps vs) k = match bound vs k with Some b => isJoinId b | None => has jps k end.
Proof.
  induction vs as [|v vs IH]; intros jps k; [reflexivity|].
  change (v :: vs) with ([v] ++ vs). rewrite updJPSs_app, IH, bound_app. destruct (bound vs k); [reflexivity|].
  cbn [updJPSs fold_left bound]. destruct (isJoinId v) eqn:Join.
  - unfold has. change (extendVarSet jps v) with (extendVarEnv jps v v). rewrite entry_extendVarEnv.
    now destruct (Z.eqb k (key v)).
  - rewrite has_delVarSet. now destruct (Z.eqb k (key v)).
Qed.

Lemma disjoint_from_binders (s : VarSet) vs k :
  disjointVarSet s (mkVarSet vs) = true -> has s k = true -> bound vs k = None.
Proof.
  intros Disjoint Has. apply (FiniteMap.disjoint_sound _ _ k) in Disjoint; [|now rewrite FiniteMap.member_lookup].
  rewrite FiniteMap.member_lookup in Disjoint. change (has (extendVarSetList emptyVarSet vs) k = false) in Disjoint.
  unfold has in Disjoint. rewrite entry_extend in Disjoint. now destruct (bound vs k).
Qed.
