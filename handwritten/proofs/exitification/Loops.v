(* Floating all exits out of one loop. *)

Require Export ExitPoints Termination.

Section Loop.
  Variables (scope jps : VarSet) (loop : list Var).

  Notation go := (exitifyRec_go (extendVarSetList scope loop) (mkVarSet loop)).
  Notation Good := (GoodExits scope jps loop).
  Notation Fits := (Fits scope jps loop).

  Definition handled (e : CoreExpr) : Prop :=
    forall captured, All GoodLocalVar captured -> Tail scope jps (loop ++ captured) e ->
                     yields Good (go captured (freeVars e)) (Fits captured).

  Definition Redefines (captured : list Var) (final : Exits) (v : Var) (rhs : CoreExpr) : Prop :=
    Defines scope jps (map fst final ++ loop ++ captured) v rhs.

  (** [go] works below the lambdas of a join point, which are then put back. *)
  Lemma join_point_handled captured v rhs arity :
    (forall part, size part <= size rhs -> handled part) -> All GoodLocalVar captured ->
    isJoinId_maybe v = Some arity -> Defines scope jps (loop ++ captured) v rhs ->
    exists params body,
      (forall default, collectNAnnBndrs default arity (freeVars rhs) = (params, body)) /\
      yields Good (go (captured ++ params) body) (fun final new => Redefines captured final v (mkLams params new)).
  Proof.
    intros Parts Captured Join
      (params & body & Opens & Smaller & Arity & Plain & Body)%(join_point_opens _ _ _ _ _ _ Join).
    exists params, (freeVars body). split; [assumption|]. rewrite <- app_assoc in Body.
    apply (Parts _ Smaller) in Body; [|apply All_app; split; [assumption | apply Plain]].
    intros before Start%Body. destruct (go _ _ before) as [new after], Start as (? & ? & Kept).
    do 2 (split; [assumption|]).
    intros final ? ?. apply (Defines_join _ _ _ _ _ _ Join). exists params, new. rewrite <- !app_assoc.
    repeat (split; [easy|]). now apply Kept.
  Qed.

  (** The pairs of a recursive group, one after the other. *)
  Lemma group_handled captured (pairs : list (Var * CoreExpr)) default
        (visit : list Var -> CoreExprWithFVs -> State Exits CoreExpr) :
    (forall params body, visit params body = go (captured ++ params) body) -> All GoodLocalVar captured ->
    (forall p, In p pairs -> (forall part, size part <= size (snd p) -> handled part) /\
                             (exists arity, isJoinId_maybe (fst p) = Some arity) /\
                             Defines scope jps (loop ++ captured) (fst p) (snd p)) ->
    yields Good
      (forM (map (onSnd freeVars) pairs) (fun '(v, rhs) =>
         let (params, body) := collectNAnnBndrs default (idJoinArity v) rhs in
         bind (visit params body) (fun new => return_ (v, mkLams params new))))
      (fun final => Forall2 (fun p q => fst q = fst p /\ Redefines captured final (fst q) (snd q)) pairs).
  Proof.
    intros Visit Captured Each.
    apply yields_forM with (promise := fun p final q => fst q = fst p /\ Redefines captured final (fst q) (snd q)).
    intros [v rhs] (Parts & [arity Join] & Rhs)%Each. cbn [onSnd fst snd] in *. rewrite (idJoinArity_eq _ _ Join).
    destruct (join_point_handled _ _ _ _ Parts Captured Join Rhs) as (params & body & -> & Yields). rewrite Visit.
    apply (yields_bind _ _ _ _ _ Yields). intros new. now apply yields_return.
  Qed.

  Lemma group_rebuilt vs (old new : list (Var * CoreExpr)) body :
    Group (map fst old) ->
    Forall2 (fun p q => fst q = fst p /\ Defines scope jps (vs ++ map fst old) (fst q) (snd q)) old new ->
    Tail scope jps (vs ++ map fst old) body -> Tail scope jps vs (Let (Rec new) body).
  Proof.
    intros Together Pairs Body. apply Tail_Rec.
    replace (map fst new) with (map fst old).
    - split; [assumption|]. split; [|assumption]. now intros q (p & _ & _ & Defined)%(Forall2_right _ _ _ _ Pairs).
    - clear Together Body. revert Pairs. generalize (vs ++ map fst old).
      induction 1 as [|? ? ? ? []]; cbn [map]; congruence.
  Qed.

  Lemma deAnnBind_freeVars (pairs : list (Var * CoreExpr)) :
    deAnnBind (AnnRec (map (onSnd freeVars) pairs)) = Rec pairs.
  Proof. rewrite deAnnBind_Rec. f_equal. apply map_onSnd_inverse. auto using deAnnotate_freeVars. Qed.

  Lemma go_handles e : handled e.
  Proof.
    induction e as [e IH] using size_ind. intros captured Captured Inside.
    assert (Below : forall vs part, size part < size e -> All GoodLocalVar vs ->
                    Tail scope jps ((loop ++ captured) ++ vs) part ->
                    yields Good (go (Base_op_zpzp__ captured vs) (freeVars part))
                           (fun final => Tail scope jps ((map fst final ++ loop ++ captured) ++ vs))).
    { intros vs part Smaller ? Part before Start. rewrite <- app_assoc in Part. rewrite append_eq.
      apply (IH _ Smaller) in Part; [|now apply All_app]. specialize (Part before Start).
      destruct (go _ _ before), Part as (? & ? & Kept). do 2 (split; [assumption|]).
      intros. rewrite <- !app_assoc. now apply Kept. }
    rewrite go_unfold by now exists scope, jps, (loop ++ captured). unfold exitifyRec_go_step at 1.
    rewrite deAnnotate_freeVars. destruct (disjointVarSet _ _) eqn:NoCalls.
    { apply go_exit_fits; [assumption.. |]. intros k Has%freeVars_complete. eauto using disjoint_from_binders. }
    clear NoCalls. destruct (has_tail_positions e) eqn:Shape.
    2: { apply freeVars_other in Shape. destruct (freeVars e) as [? []]; try contradiction; now apply unchanged. }
    destruct e as [| | | |[v rhs | pairs] body|scrutinee v t alts| | |]; try discriminate.
    - apply Tail_NonRec in Inside as (Binder & Rhs & Body). destruct (freeVars_NonRec v rhs body) as [? ->].
      apply Below in Body; [|apply size_body | now split]. destruct (isJoinId_maybe v) as [arity|] eqn:Join.
      + edestruct (join_point_handled captured v rhs arity) as (params & inner & -> & Yields); try assumption.
        { intros. apply IH. cbn [size]. lia. }
        rewrite (append_eq captured params). apply (yields_bind _ _ _ _ _ Yields). intros new_rhs.
        apply (yields_bind _ _ _ _ _ Body). intros new_body. apply yields_return. intros. now apply Tail_NonRec.
      + apply (yields_bind _ _ _ _ _ Body). intros new_body. apply yields_return. intros final ?%exits_unused ?.
        cbn [deAnnBind]. rewrite deAnnotate_freeVars. apply Tail_NonRec. auto using Defines_with_unused.
    - apply Tail_Rec in Inside as (Together & Pairs & Body). destruct (freeVars_Rec pairs body) as [? ->].
      apply Below in Body; [|apply size_body | apply Together].
      rewrite deAnnBind_freeVars, bindersOf_Rec. change (Base_map Tuple_fst ?items) with (map fst items).
      rewrite map_fst_onSnd.
      destruct (isJoinId _) eqn:First.
      + eapply yields_bind.
        * apply (group_handled (captured ++ map fst pairs) pairs _
                   (fun params => go (Base_op_zpzp__ captured (Base_op_zpzp__ (map fst pairs) params)))).
          -- intros. now rewrite !append_eq, app_assoc.
          -- apply All_app. split; [assumption | apply Together].
          -- intros p Member. rewrite app_assoc. split; [|eauto using first_is_join].
             intros part ?. eapply IH, PeanoNat.Nat.le_lt_trans; [eassumption | now apply size_pair].
        * intros new_pairs. apply (yields_bind _ _ _ _ _ Body). intros new_body. apply yields_return.
          intros final _ ? NewPairs. apply group_rebuilt with pairs; try assumption. now rewrite <- !app_assoc.
      + apply (yields_bind _ _ _ _ _ Body). intros new_body. apply yields_return. intros final ?%exits_unused ?.
        apply Tail_Rec. split; [assumption|]. split; [|assumption]. intros. rewrite <- app_assoc.
        auto using Defines_with_unused.
    - apply Tail_Case in Inside as (Scrutinee & Binder & Plain & Alts). rewrite freeVars_Case, deAnnotate_freeVars.
      eapply yields_bind.
      + apply yields_forM with (promise := fun _ final (new : AltCon * list Var * CoreExpr) =>
          Params (snd (fst new)) /\
          Tail scope jps ((map fst final ++ loop ++ captured) ++ v :: snd (fst new)) (snd new)).
        intros [[head fields] rhs] Member. destruct (Alts _ Member) as [Fields Rhs]. cbn [onSnd fst snd] in *.
        apply Below in Rhs; [|apply (size_alt _ _ _ _ _ Member) | split; [assumption | apply Fields]].
        apply (yields_bind _ _ _ _ _ Rhs). intros new. now apply yields_return.
      + intros new_alts. apply yields_return. intros final ?%exits_unused NewAlts. apply Tail_Case.
        split; [now apply Operand_with_unused|]. do 2 (split; [assumption|]).
        now intros alt (? & _ & ?)%(Forall2_right _ _ _ _ NewAlts).
  Qed.

  Lemma exits_bound (exits : Exits) last body : forall outer,
    Unused scope outer -> (forall p, In p exits -> Exit scope jps loop (fst p) (snd p)) ->
    Tail scope jps (outer ++ map fst exits) (mkLet last body) ->
    Tail scope jps outer (mkLets (Base_op_zpzp__ (exitifyRec_each exits) [last]) body).
  Proof.
    induction exits as [|[x rhs] exits IH]; intros outer New Each Inner; [now rewrite app_nil_r in Inner|].
    destruct (Each (x, rhs) (or_introl eq_refl)) as [Binder Join [_ Fresh]%entry_extend_None Rhs].
    apply Tail_NonRec. split; [assumption|]. split; [rewrite <- (app_nil_r outer); now apply Defines_with_unused|].
    apply IH; [|auto using in_cons | now rewrite <- app_assoc]. intros y [? | [<- | []]]%in_app_iff; auto.
  Qed.
End Loop.

Theorem exitifyRec_sound scope jps pairs body :
  existsb (fun p => isJoinId (fst p)) pairs = true -> Tail scope jps [] (Let (Rec pairs) body) ->
  Tail scope jps [] (mkLets (exitifyRec (extendVarSetList scope (map fst pairs)) pairs) body).
Proof.
  intros (join & Among & Join)%existsb_exists (Together & Pairs & Body)%Tail_Rec. cbn [app] in *.
  unfold exitifyRec, runState, runState'. rewrite map_second_eq. change (Base_map Tuple_fst pairs) with (map fst pairs).
  set (loop := map fst pairs) in *.
  match goal with |- context [@Traversable_forM ?t ?m ?a ?b ?d ?e ?xs ?f ?start] =>
    assert (Yields : yields (GoodExits scope jps loop) (@Traversable_forM t m a b d e xs f)
              (fun final => Forall2 (fun p q => fst q = fst p /\
                                                Redefines scope jps loop [] final (fst q) (snd q)) pairs));
    [|specialize (Yields start); destruct (@Traversable_forM t m a b d e xs f start) as [new_pairs exits]]
  end.
  { apply (group_handled scope jps loop [] pairs _ (exitifyRec_go _ _)); [reflexivity | exact I |]. intros p Member.
    split; [intros; apply go_handles|]. split; [|rewrite app_nil_r; auto].
    apply (Group_of_joins _ (fst join) _ Together); try assumption; now apply in_map. }
  destruct Yields as (Good & _ & Kept); [split; [constructor | easy]|]. specialize (Kept exits Good (incl_refl _)).
  apply exits_bound with loop; [easy | apply Good |].
  replace (mkLet (Rec new_pairs) body) with (Let (Rec new_pairs) body) by now inversion Kept; subst.
  unfold Redefines in Kept. rewrite app_nil_r in Kept. apply group_rebuilt with pairs; try assumption.
  apply Tail_with_unused; [eapply exits_unused|]; eassumption.
Qed.
