(* The deferred recursion of [go] ends on a term whose join points have their lambdas. *)

Require Export Actions Annotations Positions.

Definition joins_are_valid (e : CoreExpr) : Prop := exists scope jps vs, Tail scope jps vs e.

(** What [go] finds in the right-hand side of a join point. *)
Lemma join_point_opens scope jps vs v rhs arity :
  isJoinId_maybe v = Some arity -> Defines scope jps vs v rhs ->
  exists params body,
    (forall default, collectNAnnBndrs default arity (freeVars rhs) = (params, freeVars body)) /\
    size body <= size rhs /\ arity = Z.of_nat (length params) /\ Params params /\ Tail scope jps (vs ++ params) body.
Proof.
  intros Join (params & body & -> & -> & ? & ?)%(Defines_join _ _ _ _ _ _ Join). exists params, body.
  auto using collect_mkLams, size_mkLams.
Qed.

Lemma idJoinArity_eq v arity : isJoinId_maybe v = Some arity -> idJoinArity v = arity.
Proof. unfold idJoinArity. now intros ->. Qed.

Lemma first_is_join default (pairs : list (Var * CoreExpr)) p :
  Group (map fst pairs) -> isJoinId (Tuple_fst (List_head default (map (onSnd freeVars) pairs))) = true ->
  In p pairs -> exists arity, isJoinId_maybe (fst p) = Some arity.
Proof.
  intros Together First Member. destruct pairs as [|first rest]; [easy|].
  apply (Group_of_joins _ (fst first) _ Together); [now left | exact First | now apply in_map].
Qed.

Lemma step_looks_at_parts in_scope calls (f g : list Var -> CoreExprWithFVs -> State Exits CoreExpr) captured e :
  joins_are_valid e ->
  (forall vs part, joins_are_valid part -> size part < size e -> f vs (freeVars part) = g vs (freeVars part)) ->
  exitifyRec_go_step in_scope calls f captured (freeVars e) = exitifyRec_go_step in_scope calls g captured (freeVars e).
Proof.
  intros (scope & jps & vs & Valid) Agree.
  assert (Same : forall inner ws part, Tail scope jps inner part -> size part < size e ->
                 f ws (freeVars part) = g ws (freeVars part)).
  { intros inner ws part ? ?. apply Agree; [now exists scope, jps, inner | assumption]. }
  clear Agree. unfold exitifyRec_go_step. destruct (disjointVarSet _ _); [reflexivity|].
  destruct (has_tail_positions e) eqn:Shape; [|apply freeVars_other in Shape; now destruct (freeVars e) as [? []]].
  destruct e as [| | | |[v rhs | pairs] body|scrutinee v t alts| | |]; try discriminate.
  - apply Tail_NonRec in Valid as (_ & Rhs & Body). destruct (freeVars_NonRec v rhs body) as [? ->].
    destruct (isJoinId_maybe v) as [arity|] eqn:Join; [|now rewrite (Same _ _ _ Body) by apply size_body].
    destruct (join_point_opens _ _ _ _ _ _ Join Rhs) as (params & inner & -> & ? & _ & _ & Inner).
    now rewrite (Same _ _ _ Body), (Same _ _ _ Inner) by (cbn [size]; lia).
  - apply Tail_Rec in Valid as (Together & Pairs & Body). destruct (freeVars_Rec pairs body) as [? ->].
    rewrite !(Same _ _ _ Body) by apply size_body. destruct (isJoinId _) eqn:First; [|reflexivity].
    f_equal. apply forM_ext. intros [v rhs] Member.
    destruct (first_is_join _ _ _ Together First Member) as [arity Join].
    cbn [onSnd fst snd] in *. rewrite (idJoinArity_eq _ _ Join).
    destruct (join_point_opens _ _ _ _ _ _ Join (Pairs _ Member)) as (params & inner & -> & ? & _ & _ & Inner).
    rewrite (Same _ _ _ Inner); [reflexivity|]. eapply PeanoNat.Nat.le_lt_trans; [eassumption | now apply size_pair].
  - apply Tail_Case in Valid as (_ & _ & _ & Alts). rewrite freeVars_Case. f_equal. apply forM_ext.
    intros [[head fields] rhs] Member. destruct (Alts _ Member) as [_ Rhs]. cbn [onSnd fst snd] in *.
    now rewrite (Same _ _ _ Rhs) by apply (size_alt _ _ _ _ _ Member).
Qed.

Lemma go_unfold in_scope calls captured e :
  joins_are_valid e ->
  exitifyRec_go in_scope calls captured (freeVars e) =
  exitifyRec_go_step in_scope calls (exitifyRec_go in_scope calls) captured (freeVars e).
Proof.
  intros Valid. unfold exitifyRec_go at 1.
  rewrite (Hs.deferredFix_eq_on _ _ (fun x => exists e, snd x = freeVars e /\ joins_are_valid e)
                                    (Wf_nat.ltof _ (fun x => size (deAnnotate (snd x)))));
    [reflexivity | apply Wf_nat.well_founded_ltof | | now exists e].
  intros f g [vs annotated] (whole & Annotated & ?) Agree. cbn [snd] in Annotated. subst annotated.
  apply step_looks_at_parts; [assumption|]. intros ws part ? ?. apply Agree; [now exists part|].
  unfold Wf_nat.ltof. cbn [snd]. now rewrite !deAnnotate_freeVars.
Qed.
