(* The parameters of an exit: of the captured variables, those that it mentions and that no later one hides.

   The paper found a bug here. OldBug.v shows that the theorem is false without the second condition. *)

Require Export Positions.

Definition picked (fvs : VarSet) (captured : list Var) : VarSet * list Var :=
  Foldable__list_foldr exitifyRec_pick (fvs, []) captured.

Lemma zap_alike v : almostEqual (exitifyRec_zap v) v.
Proof. now destruct v. Qed.

Record Picks (fvs : VarSet) (captured : list Var) (left : VarSet) (params : list Var) : Prop := {
  still_open : forall k, has left k = if bound captured k then false else has fvs k;
  one_for_each : forall k, has fvs k = true -> bound params k = option_map exitifyRec_zap (bound captured k);
  not_hidden : forall p, In p params -> exists v, bound captured (key p) = Some v /\ almostEqual p v
}.

Lemma picked_Picks fvs captured : Picks fvs captured (fst (picked fvs captured)) (snd (picked fvs captured)).
Proof.
  induction captured as [|v later IH]; [now split|].
  change (picked fvs (v :: later)) with (exitifyRec_pick v (picked fvs later)).
  destruct (picked fvs later) as [open params], IH as [Open Each Visible]. cbn [fst snd exitifyRec_pick] in *.
  destruct (almostEqual_fields _ _ (zap_alike v)) as [Key _].
  assert (Earlier : forall p, In p params -> exists w, bound (v :: later) (key p) = Some w /\ almostEqual p w).
  { intros p (w & Bound & ?)%Visible. exists w. cbn [bound]. now rewrite Bound. }
  rewrite elemVarSet_eq. destruct (has open (key v)) eqn:Wanted; rewrite Open in Wanted; split; cbn [fst snd]; auto.
  - intros k. rewrite has_delVarSet, Open. cbn [bound]. now destruct (bound later k), (Z.eqb k (key v)).
  - intros k Has%Each. cbn [bound]. rewrite Has, Key. now destruct (bound later k), (Z.eqb k (key v)).
  - intros p [<- | Member]; [|auto]. exists v. split; [|apply zap_alike].
    cbn [bound]. rewrite Key, Z.eqb_refl. now destruct (bound later (key v)).
  - intros k. rewrite Open. cbn [bound]. destruct (Z.eqb_spec k (key v)) as [-> | _].
    + now destruct (bound later (key v)).
    + now destruct (bound later k).
  - intros k Has. cbn [bound]. rewrite (Each k Has).
    destruct (Z.eqb_spec k (key v)) as [-> | _].
    + destruct (bound later (key v)); cbn; congruence.
    + now destruct (bound later k).
Qed.

Section Exit.
  Variables (scope jps fvs left : VarSet) (loop captured params : list Var).
  Hypothesis Picked : Picks fvs captured left params.
  Hypothesis Captured : All GoodLocalVar captured.

  Lemma params_good p : In p params -> GoodLocalVar p.
  Proof.
    intros (v & [Member _]%bound_Some & (_ & Local & _ & Good)%almostEqual_fields)%(not_hidden _ _ _ _ Picked).
    rewrite All_In in Captured. destruct (Captured v Member). split; [tauto | congruence].
  Qed.

  (** The exit's body can leave the loop, since it does not call it. *)
  Lemma exit_body e :
    (forall k, free k e -> has fvs k = true /\ bound loop k = None) ->
    Tail scope jps (loop ++ captured) e -> Tail scope jps params e.
  Proof.
    intros Free [Scoped Valid]. split.
    - apply (WellScoped_move _ _ _ Scoped). intros k [Has Outside]%Free b.
      rewrite !entry_extend, bound_app, (one_for_each _ _ _ _ Picked k Has), Outside.
      destruct (bound captured k) as [v|]; cbn [option_map]; [intros [= <-] | now exists b].
      eexists. split; [reflexivity | symmetry; apply zap_alike].
    - apply (isJoinRHS_move _ _ _ _ _ _ Valid); [reflexivity|]. intros k [Has Outside]%Free. unfold allows.
      rewrite !has_updJPSs, bound_app, (one_for_each _ _ _ _ Picked k Has), Outside.
      destruct (bound captured k) as [v|]; cbn [option_map]; [|auto].
      now destruct (almostEqual_fields _ _ (zap_alike v)) as (_ & _ & -> & _).
  Qed.

  Lemma mkVarApps_cons (function : CoreExpr) v vs :
    mkVarApps function (v :: vs) = mkVarApps (App function (Mk_Var v)) vs.
  Proof. now destruct v. Qed.

  Lemma applied_to_variables inner callable vs : forall function,
    (forall v, In v vs -> WellScopedVar v inner) -> noJoinIds vs = true ->
    WellScoped function inner -> isJoinRHS 0 function (Z.of_nat (length vs)) callable = true ->
    WellScoped (mkVarApps function vs) inner /\ isJoinRHS 0 (mkVarApps function vs) 0 callable = true.
  Proof.
    induction vs as [|v vs IH]; intros function Arguments Plain Scoped Valid; [now split|].
    apply andb_true_iff in Plain as [NoJoin Plain]. rewrite mkVarApps_cons. apply IH; auto using in_cons.
    - split; [assumption | apply Arguments; now left].
    - cbn [isJoinRHS]. replace (_ + 1)%Z with (Z.of_nat (length (v :: vs))) by (cbn [length]; lia). rewrite Valid.
      rewrite isJoinId_eq in NoJoin. now destruct (isJoinId_maybe v).
  Qed.

  Lemma exit_jump outer x :
    noJoinIds params = true -> GoodLocalVar x -> isJoinId_maybe x = Some (Z.of_nat (length params)) ->
    bound (outer ++ captured) (key x) = Some x -> Tail scope jps (outer ++ captured) (mkVarApps (Mk_Var x) params).
  Proof.
    intros Plain [Good Local] Arity Bound. apply applied_to_variables; [|assumption| |].
    - intros p Member. split; [now apply params_good|]. intros _.
      destruct (not_hidden _ _ _ _ Picked p Member) as (v & Visible & Alike).
      apply InScope_bound with v; [now rewrite bound_app, Visible | assumption].
    - split; [assumption|]. intros _. now apply InScope_bound with x.
    - cbn [isJoinRHS]. now rewrite Arity, Local, Z.leb_refl, elemVarSet_eq, has_updJPSs, Bound, isJoinId_eq, Arity.
  Qed.
End Exit.
