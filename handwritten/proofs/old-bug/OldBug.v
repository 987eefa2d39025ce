(* With edits/ghc/old-exitify-bug.edits, the theorem about exitification is false, whatever [uniqAway] does.

   The exit takes both parameters of the loop, and the jump passes the outer one where the inner one hides it. *)

Require Import Examples Termination.

Notation scope := (extendVarSetList (mkVarSet [f]) [j]).

Lemma exit_is_floated :
  exists x rhs, exitifyRec_go scope (mkVarSet [j]) [outer_x; inner_x] (freeVars exit) [] =
                (App (App (Mk_Var x) (Mk_Var outer_x)) (Mk_Var inner_x), [(x, rhs)]).
Proof.
  rewrite go_unfold.
  - generalize (exitifyRec_go scope (mkVarSet [j])). intros go. do 2 eexists. lazy -[uniqAway]. reflexivity.
  - exists (mkVarSet [f; inner_x]), emptyVarSet, []. apply (by_verdict (both (well_scoped _ _) (equal _ _))).
    now vm_compute.
Qed.

Lemma exitified :
  exists x rhs,
    exitifyProgram shadowing =
    [NonRec f (Let (NonRec x rhs)
              (Let (Rec [(j, mkLams [outer_x;
                inner_x] (App (App (Mk_Var x) (Mk_Var outer_x)) (Mk_Var inner_x)))]) zero))].
Proof.
  destruct exit_is_floated as (x & rhs & Floated). exists x, rhs.
  change (exitifyProgram shadowing) with [NonRec f (mkLets (exitifyRec scope loop) zero)].
  unfold exitifyRec, runState, runState'. rewrite map_second_eq. unfold loop, onSnd. cbn [map fst snd].
  rewrite forM_cons.
  change (idJoinArity j) with (Z.of_nat (length [outer_x; inner_x])). rewrite collect_mkLams.
  unfold Applicative__State_liftA2, Applicative__State_op_zlztzg__, Functor__State_fmap, bind, runState'.
  rewrite Floated. reflexivity.
Qed.

Theorem old_bug_breaks_the_theorem :
  ~ (forall program,
       WellScopedProgram program ->
       isJoinPointsValidProgram program ->
       WellScopedProgram (exitifyProgram program) /\ isJoinPointsValidProgram (exitifyProgram program)).
Proof.
  intros Claim. destruct shadowing_meets_premises as [Scoped Valid], exitified as (x & rhs & Result).
  destruct (Claim _ Scoped Valid) as [[_ Broken] _]. rewrite Result in Broken.
  destruct Broken as [(_ & _ & _ & _ & [Loop _] & _) _].
  apply WellScoped_mkLams in Loop as (_ & (_ & _ & Argument) & _).
  destruct (Argument eq_refl) as (binder & Found & Alike). rewrite lookupVarSet_eq, entry_extend in Found.
  injection Found as <-. discriminate Alike.
Qed.
