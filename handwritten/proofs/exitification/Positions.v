(* Both invariants together, for a term that stands under some further binders. *)

Require Export Scoping.

Section Place.
  (** What is in scope, and what can be called, outside the binders. *)
  Variables scope jps : VarSet.

  Definition Tail (vs : list Var) (e : CoreExpr) : Prop :=
    WellScoped e (extendVarSetList scope vs) /\ isJoinRHS 0 e 0 (updJPSs jps vs) = true.

  Definition Operand (vs : list Var) (e : CoreExpr) : Prop :=
    WellScoped e (extendVarSetList scope vs) /\ isJoinRHS 0 e 0 emptyVarSet = true.

  (** [rhs] may be bound to [v]. *)
  Definition Defines (vs : list Var) (v : Var) (rhs : CoreExpr) : Prop :=
    WellScoped rhs (extendVarSetList scope vs) /\ isValidPairBy isJoinRHS v rhs (updJPSs jps vs) = true.

  Definition Params (vs : list Var) : Prop := All GoodLocalVar vs /\ noJoinIds vs = true.

  Definition Group (vs : list Var) : Prop :=
    All GoodLocalVar vs /\ NoDup (map key vs) /\
    negb (Nat.eqb (length vs) 0) && (noJoinIds vs || forallb isJoinId vs) = true.

  Lemma Tail_NonRec vs v rhs body :
    Tail vs (Let (NonRec v rhs) body) <-> GoodLocalVar v /\ Defines vs v rhs /\ Tail (vs ++ [v]) body.
  Proof. unfold Tail, Defines. cbn [WellScoped isJoinRHS]. rewrite extend_app, updJPSs_app, andb_true_iff. tauto. Qed.

  Lemma Tail_Rec vs pairs body :
    Tail vs (Let (Rec pairs) body) <->
    Group (map fst pairs) /\ (forall p, In p pairs -> Defines (vs ++ map fst pairs) (fst p) (snd p)) /\
    Tail (vs ++ map fst pairs) body.
  Proof.
    unfold Tail, Defines, Group. cbn [WellScoped isJoinRHS].
    rewrite extend_app, updJPSs_app, 2 andb_true_iff, forallb_forall, (All_In _ pairs). split.
    - intros [(? & ? & ? & ?) [[? ?] ?]]. repeat split; auto.
    - intros ((? & ? & ?) & Pairs & ? & ?). repeat split; auto; now apply Pairs.
  Qed.

  Lemma Tail_Case vs scrutinee v t alts :
    Tail vs (Case scrutinee v t alts) <->
    Operand vs scrutinee /\ GoodLocalVar v /\ noJoinIds [v] = true /\
    forall alt, In alt alts -> Params (snd (fst alt)) /\ Tail (vs ++ v :: snd (fst alt)) (snd alt).
  Proof.
    unfold Tail, Operand, Params. cbn [WellScoped isJoinRHS]. rewrite 2 andb_true_iff, forallb_forall, (All_In _ alts).
    setoid_rewrite andb_true_iff. setoid_rewrite extend_app. setoid_rewrite updJPSs_app. split.
    - intros [(? & ? & Scoped) [[? ?] Valid]]. do 3 (split; [auto|]). intros alt Member.
      destruct (Scoped alt Member), (Valid alt Member). auto.
    - intros ([? ?] & ? & ? & Alts).
      split; [do 2 (split; [assumption|]) | split; [auto|]]; intros alt Member%Alts; tauto.
  Qed.

  Lemma Defines_join vs v rhs arity :
    isJoinId_maybe v = Some arity ->
    Defines vs v rhs <->
    exists params body,
      rhs = mkLams params body /\ arity = Z.of_nat (length params) /\ Params params /\ Tail (vs ++ params) body.
  Proof.
    unfold Defines, isValidPairBy, Params, Tail. intros ->. rewrite andb_true_iff. split.
    - intros (Scoped & Natural & Valid). destruct (isJoinRHS_lambdas _ _ _ _ Valid) as (params & body & -> & Length).
      rewrite <- Length, isJoinRHS_mkLams, andb_true_iff in Valid. rewrite WellScoped_mkLams in Scoped.
      exists params, body. rewrite extend_app, updJPSs_app. unfold Id, CoreBndr in *. intuition lia.
    - intros (params & body & -> & -> & ? & Body). rewrite extend_app, updJPSs_app in Body.
      rewrite Znat.Nat2Z.id, isJoinRHS_mkLams, andb_true_iff, WellScoped_mkLams, Z.leb_le. repeat split; try tauto.
      apply Zorder.Zle_0_nat.
  Qed.

  Lemma Group_of_joins vs v w :
    Group vs -> In v vs -> isJoinId v = true -> In w vs -> exists arity, isJoinId_maybe w = Some arity.
  Proof.
    intros (_ & _ & [_ [NoJoins | Joins]%orb_true_iff]%andb_true_iff) Member Join Other.
    - unfold noJoinIds in NoJoins. rewrite forallb_forall in NoJoins. apply NoJoins in Member.
      now rewrite Join in Member.
    - rewrite forallb_forall in Joins. apply Joins in Other. rewrite isJoinId_eq in Other.
      destruct (isJoinId_maybe w); [eauto | easy].
  Qed.

  (** * New join points outside the binders change nothing *)

  Definition Unused (exits : list Var) : Prop :=
    forall x, In x exits -> entry scope (key x) = None /\ isJoinId x = true.

  Lemma scoped_with_unused exits vs e :
    Unused exits -> WellScoped e (extendVarSetList scope vs) -> WellScoped e (extendVarSetList scope (exits ++ vs)).
  Proof.
    intros New Scoped. rewrite extend_app. apply (WellScoped_move _ _ _ Scoped). intros k _.
    apply keeps_under. intros _. apply keeps_fresh. apply New.
  Qed.

  Lemma allows_with_unused exits vs k : Unused exits -> allows (updJPSs jps vs) (updJPSs jps (exits ++ vs)) k.
  Proof.
    intros New. rewrite updJPSs_app. apply allows_under. intros _ Has. rewrite has_updJPSs.
    destruct (bound exits k) eqn:Bound; [|assumption]. now apply bound_Some in Bound as [Member%New _].
  Qed.

  Lemma Tail_with_unused exits vs e : Unused exits -> Tail vs e -> Tail (exits ++ vs) e.
  Proof.
    intros New [Scoped Valid]. split; [now apply scoped_with_unused|].
    apply (isJoinRHS_move _ _ _ _ _ _ Valid); auto using Z.le_refl, allows_with_unused.
  Qed.

  Lemma Operand_with_unused exits vs e : Unused exits -> Operand vs e -> Operand (exits ++ vs) e.
  Proof. intros New [Scoped Valid]. split; [now apply scoped_with_unused | assumption]. Qed.

  Lemma Defines_with_unused exits vs v rhs : Unused exits -> Defines vs v rhs -> Defines (exits ++ vs) v rhs.
  Proof.
    intros New [Scoped Valid]. split; [now apply scoped_with_unused|].
    apply (pair_moves _ _ _ _ (isJoinRHS_move rhs) Valid). auto using allows_with_unused.
  Qed.
End Place.
