(* Floating one exit out of a loop. *)

Require Export Actions Parameters.
Require Import Renaming.

Section Loop.
  (** [loop] has the binders of the recursive join points. *)
  Variables (scope jps : VarSet) (loop : list Var).

  Record Exit (x : Var) (rhs : CoreExpr) : Prop := {
    exit_good : GoodLocalVar x;
    exit_joins : isJoinId x = true;
    exit_fresh : entry (extendVarSetList scope loop) (key x) = None;
    exit_defined : Defines scope jps [] x rhs
  }.

  Definition GoodExits (exits : Exits) : Prop :=
    NoDup (map key (map fst exits)) /\ forall p, In p exits -> Exit (fst p) (snd p).

  Lemma exits_unused exits : GoodExits exits -> Unused scope (map fst exits).
  Proof. intros [_ Each] x (p & <- & [_ ? []%entry_extend_None _]%Each)%in_map_iff. now split. Qed.

  (** [e] can stand in tail position inside the loop, once the exits are bound outside it. *)
  Definition Fits (captured : list Var) (final : Exits) (e : CoreExpr) : Prop :=
    Tail scope jps (map fst final ++ loop ++ captured) e.

  Lemma unchanged captured e : Tail scope jps (loop ++ captured) e -> yields GoodExits (return_ e) (Fits captured).
  Proof. intros. apply yields_return. intros final ?%exits_unused. now apply Tail_with_unused. Qed.

  Lemma addExit_adds avoid arity rhs (before : Exits) :
    exists x, addExit avoid arity rhs before = (x, (x, rhs) :: before) /\
              GoodLocalVar x /\ isJoinId_maybe x = Some arity /\
              entry (extendVarSetList avoid (map fst before)) (key x) = None.
  Proof.
    eexists. split; [cbv beta iota zeta delta [addExit mkExitJoinId bind Monad__State_op_zgzg__ return_
      Applicative__State_pure runState' get put]; reflexivity|].
    split; [apply uniqAway_good; now split|]. split; [now rewrite uniqAway_join_arity|].
    match goal with |- context [uniqAway (extendInScopeSet ?avoided ?template) _] =>
      apply (entry_extend_None [template] avoided), uniqAway_fresh
    end.
  Qed.

  Lemma floats captured fvs left params e :
    Picks fvs captured left params -> All GoodLocalVar captured -> noJoinIds params = true -> Tail scope jps params e ->
    yields GoodExits
      (addExit (extendVarSetList (extendVarSetList scope loop) captured) (Z.of_nat (length params)) (mkLams params e))
      (fun final x => Fits captured final (mkVarApps (Mk_Var x) params)).
  Proof.
    intros Picked Captured Plain Body before [Distinct Each].
    edestruct addExit_adds as (x & -> & Good & Arity & [NoExit [NoCaptured Fresh]%entry_extend_None]%entry_extend_None).
    split; [split | split; [now apply incl_tl|]].
    - constructor; [now apply bound_None | assumption].
    - intros p [<- | Member]; [|auto].
      split; cbn [fst snd]; [assumption | now rewrite isJoinId_eq, Arity | assumption |].
      apply (Defines_join _ _ _ _ _ _ Arity). exists params, e. do 2 (split; [reflexivity|]). split; [|assumption].
      split; [|assumption]. apply All_In. eapply params_good; eassumption.
    - intros final [Finally _] Kept. unfold Fits. rewrite app_assoc. eapply exit_jump; try eassumption.
      apply entry_extend_None in Fresh as [NoLoop _]. rewrite !bound_app, NoCaptured, NoLoop.
      apply bound_distinct; [assumption|]. apply (in_map fst final (x, mkLams params e)), Kept. now left.
  Qed.

  Lemma noJoinIds_any vs : existsb isJoinId vs = false -> noJoinIds vs = true.
  Proof. induction vs as [|v vs IH]; [reflexivity|]. cbn [existsb noJoinIds forallb]. now destruct (isJoinId v). Qed.

  Lemma go_exit_fits captured e fvs :
    All GoodLocalVar captured -> Tail scope jps (loop ++ captured) e ->
    (forall k, free k e -> has fvs k = true /\ bound loop k = None) ->
    yields GoodExits (exitifyRec_go_exit (extendVarSetList scope loop) captured e fvs) (Fits captured).
  Proof.
    intros Captured Inside Free. pose proof (unchanged _ _ Inside) as Unchanged.
    cbv beta delta [exitifyRec_go_exit]. cbv zeta. change (Tuple_snd _) with (snd (picked fvs captured)).
    pose proof (picked_Picks fvs captured) as Picked. destruct (picked fvs captured) as [left params].
    cbn [fst snd] in *.
    (* Whether it is worth floating does not matter. *)
    match goal with |- context [if negb ?interesting then ?stay else ?float] =>
      assert (Float : yields GoodExits (if negb interesting then stay else float) (Fits captured))
    end.
    { destruct (negb _); [assumption|]. destruct (Foldable_any _ _ _) eqn:Joins; [assumption|].
      rewrite length_eq. eapply yields_bind; [|now intros x; apply yields_return; intros final _ Jump; exact Jump].
      eapply floats; eauto using noJoinIds_any, exit_body. }
    destruct (collectArgs e) as [[f| | | | | | | |] arguments]; try exact Float.
    destruct (isJoinId f); [destruct (Foldable_all _ _ _)|]; assumption.
  Qed.
End Loop.
