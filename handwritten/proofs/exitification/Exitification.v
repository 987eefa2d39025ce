(* The pass finds every loop of a program, and keeps both invariants. *)

Require Import Loops.

Notation walk := exitifyProgram_go.

Definition preserved (e : CoreExpr) : Prop :=
  forall (scope : VarSet) lambdas n jps,
    (0 <= n)%Z -> WellScoped e scope -> isJoinRHS lambdas e n jps = true ->
    WellScoped (walk scope e) scope /\ isJoinRHS lambdas (walk scope e) n jps = true.

Lemma Tail_preserved scope jps vs e :
  preserved e -> Tail scope jps vs e -> Tail scope jps vs (walk (extendVarSetList scope vs) e).
Proof. intros Preserved []. now apply Preserved. Qed.

Lemma Defines_preserved scope jps vs v rhs :
  preserved rhs -> Defines scope jps vs v rhs -> Defines scope jps vs v (walk (extendVarSetList scope vs) rhs).
Proof.
  unfold Defines, isValidPairBy. intros Preserved [Scoped Valid].
  destruct (isJoinId_maybe v) as [arity|]; [|now apply Preserved].
  destruct (0 <=? arity)%Z; [now apply Preserved | discriminate].
Qed.

(** Arguments do not matter to a [let] or a [case]. *)
Lemma preserved_in_tail e :
  has_tail_positions e = true -> (forall scope jps, Tail scope jps [] e -> Tail scope jps [] (walk scope e)) ->
  preserved e.
Proof.
  intros Shape InTail scope [|lambdas] n jps Natural Scoped Valid; [|now destruct e].
  destruct (InTail scope jps) as [? New]; [split; [assumption | now destruct e]|].
  split; [assumption|]. now apply (isJoinRHS_move _ _ _ _ _ _ New).
Qed.

Lemma walk_preserves e : preserved e.
Proof.
  induction e using expr_ind; try (intros ? ? ? ? ? ? ?; now split).
  - intros scope [|lambdas] n jps Natural [] Valid; [|discriminate]. cbn [walk WellScoped isJoinRHS] in *.
    rewrite andb_true_iff in *. destruct Valid.
    destruct (IHe1 scope 0 (n + 1)%Z jps), (IHe2 scope 0 0%Z emptyVarSet); auto; lia.
  - intros scope lambdas n jps _ [] Valid. cbn [walk WellScoped].
    destruct lambdas; cbn [isJoinRHS] in *; rewrite andb_true_iff in *; destruct Valid as [? Body];
      apply (IHe (extendVarSetList scope [v])) in Body as []; easy.
  - apply preserved_in_tail; [reflexivity|]. intros scope jps (Binder & Rhs & Body)%Tail_NonRec. apply Tail_NonRec.
    exact (conj Binder (conj (Defines_preserved _ _ _ _ _ IHe1 Rhs) (Tail_preserved _ _ _ _ IHe2 Body))).
  - apply preserved_in_tail; [reflexivity|]. intros scope jps (Together & Pairs & Body)%Tail_Rec.
    cbn [walk]. rewrite bindersOf_Rec, mapSnd_eq. change extendInScopeSetList with extendVarSetList.
    set (inner := extendVarSetList scope _). set (new := map (onSnd _) pairs).
    assert (Binders : map fst new = map fst pairs) by apply map_fst_onSnd.
    assert (Walked : Tail scope jps [] (Let (Rec new) (walk inner e))).
    { apply Tail_Rec. unfold CoreBndr in *. rewrite Binders. split; [assumption|]. split; [|now apply Tail_preserved].
      intros q (p & <- & Member)%in_map_iff. exact (Defines_preserved _ _ _ _ _ (H p Member) (Pairs p Member)). }
    destruct (Foldable_any _ _ _) eqn:Joins; [|assumption].
    replace inner with (extendVarSetList scope (map fst new)) at 1 by now rewrite Binders.
    apply exitifyRec_sound; [|assumption].
    apply existsb_exists in Joins as (p & Member & Join). apply existsb_exists. eexists.
    split; [apply in_map|]; eassumption.
  - apply preserved_in_tail; [reflexivity|]. intros scope jps ([] & Binder & Plain & Alts)%Tail_Case. apply Tail_Case.
    split; [now apply IHe|]. do 2 (split; [assumption|]). intros new ([[head fields] rhs] & <- & Member)%in_map_iff.
    destruct (Alts _ Member) as [Fields Rhs]. exact (conj Fields (Tail_preserved _ _ _ _ (H _ Member) Rhs)).
  - intros scope [|lambdas] n jps _ Scoped Valid; [now apply (IHe scope 0 0%Z) | discriminate].
Qed.

Lemma flattenBinds_cons (bind : CoreBind) rest :
  flattenBinds (bind :: rest) = match bind with NonRec v rhs => [(v, rhs)] | Rec pairs => pairs end ++ flattenBinds
    rest.
Proof. destruct bind; [reflexivity | apply append_eq]. Qed.

Lemma bindersOfBinds_eq (program : CoreProgram) : bindersOfBinds program = map fst (flattenBinds program).
Proof.
  induction program as [|bind rest IH]; [reflexivity|]. rewrite flattenBinds_cons, map_app, <- IH, <- append_eq.
  destruct bind; [reflexivity | now rewrite <- bindersOf_Rec].
Qed.

Lemma flattenBinds_exitified program :
  flattenBinds (exitifyProgram program) = map (onSnd (walk (mkVarSet (bindersOfBinds program)))) (flattenBinds program).
Proof.
  unfold exitifyProgram. change (extendInScopeSetList emptyInScopeSet ?vs) with (mkVarSet vs).
  generalize (mkVarSet (bindersOfBinds program)). intros scope. rewrite map_eq.
  induction program as [|bind rest IH]; [reflexivity|]. cbn [map]. rewrite !flattenBinds_cons, map_app.
  f_equal; [|assumption].
  destruct bind; [reflexivity | apply map_second_eq].
Qed.

Theorem exitifyProgram_sound program :
  WellScopedProgram program -> isJoinPointsValidProgram program ->
  WellScopedProgram (exitifyProgram program) /\ isJoinPointsValidProgram (exitifyProgram program).
Proof.
  unfold WellScopedProgram, isJoinPointsValidProgram.
  replace (bindersOfBinds (exitifyProgram program)) with (bindersOfBinds program)
    by now rewrite (bindersOfBinds_eq (exitifyProgram _)), flattenBinds_exitified, map_fst_onSnd, bindersOfBinds_eq.
  rewrite flattenBinds_exitified, !All_map, !All_In. intros [Distinct Scoped] Valid.
  assert (Each := fun p Member => walk_preserves _ _ 0 0%Z _ (Z.le_refl _) (Scoped p Member) (proj2 (Valid p Member))).
  split; [split; [assumption|]|]; intros p Member; destruct (Each p Member), (Valid p Member); auto.
Qed.
