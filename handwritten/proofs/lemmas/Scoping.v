(* Both invariants depend only on what a scope says of the free variables. *)

Require Export Syntax.

(** For the unique [k], [wide] has what [narrow] has. *)
Definition keeps (narrow wide : VarSet) (k : Z) : Prop :=
  forall b, entry narrow k = Some b -> exists c, entry wide k = Some c /\ almostEqual b c.

Lemma keeps_same narrow wide k : entry wide k = entry narrow k -> keeps narrow wide k.
Proof. intros Same b Found. exists b. now rewrite Same. Qed.

Lemma keeps_under vs narrow wide k :
  (bound vs k = None -> keeps narrow wide k) -> keeps (extendVarSetList narrow vs) (extendVarSetList wide vs) k.
Proof. unfold keeps. rewrite !entry_extend. destruct (bound vs k); [|auto]. intros _ b Same. now exists b. Qed.

Lemma keeps_fresh scope vs k :
  (forall v, In v vs -> entry scope (key v) = None) -> keeps scope (extendVarSetList scope vs) k.
Proof.
  intros Fresh b Found. exists b. rewrite entry_extend. destruct (bound vs k) eqn:Bound; [|easy].
  apply bound_Some in Bound as [Member%Fresh <-]. congruence.
Qed.

Lemma InScope_keeps v narrow wide : InScope v narrow -> keeps narrow wide (key v) -> InScope v wide.
Proof.
  intros (b & Found & Alike) Keeps. destruct (Keeps b Found) as (c & ? & ?). exists c. unfold almostEqual in *.
  split; [assumption | congruence].
Qed.

Lemma InScope_bound v b vs scope :
  bound vs (key v) = Some b -> almostEqual v b -> InScope v (extendVarSetList scope vs).
Proof. intros Bound Alike. exists b. now rewrite lookupVarSet_eq, entry_extend, Bound. Qed.

Lemma WellScoped_move e : forall narrow wide,
  WellScoped e narrow -> (forall k, free k e -> keeps narrow wide k) -> WellScoped e wide.
Proof.
  induction e using expr_ind; intros narrow wide; cbn [WellScoped]; rewrite ?All_In; auto.
  - intros [Good Scoped] Keeps. split; [assumption|]. intros Local. eapply InScope_keeps; eauto with free.
  - intros [] Keeps. split; [eapply IHe1 | eapply IHe2]; eauto with free.
  - intros [] Keeps. split; [assumption|]. eapply IHe; eauto using keeps_under with free.
  - intros (? & ? & ?) Keeps. split; [assumption|].
    split; [eapply IHe1 | eapply IHe2]; eauto using keeps_under with free.
  - intros (? & ? & Pairs & ?) Keeps. do 2 (split; [assumption|]). split.
    + intros p Member. eapply H; eauto using keeps_under with free.
    + eapply IHe; eauto using keeps_under with free.
  - intros (? & ? & Alts) Keeps. split; [eapply IHe; eauto with free|]. split; [assumption|].
    intros alt Member. destruct (Alts alt Member). split; [assumption|]. eapply H; eauto using keeps_under with free.
  - intros ? Keeps. eapply IHe; eauto with free.
Qed.

Lemma WellScoped_mkLams vs : forall body scope,
  WellScoped (mkLams vs body) scope <-> All GoodLocalVar vs /\ WellScoped body (extendVarSetList scope vs).
Proof.
  induction vs as [|v vs IH]; intros body scope; [cbn [All fold_right]; now split; [|intros []]|].
  rewrite mkLams_cons. cbn [WellScoped]. rewrite IH, <- extend_app. unfold All. cbn [fold_right app]. tauto.
Qed.

(** * Join points *)

Ltac split_tests := repeat (rewrite ?andb_true_iff, ?forallb_forall in * ).

Definition allows (narrow wide : VarSet) (k : Z) : Prop := has narrow k = true -> has wide k = true.

Lemma allows_under vs narrow wide k :
  (bound vs k = None -> allows narrow wide k) -> allows (updJPSs narrow vs) (updJPSs wide vs) k.
Proof. unfold allows. rewrite !has_updJPSs. destruct (bound vs k); auto. Qed.

Definition moves (e : CoreExpr) : Prop :=
  forall lambdas n m narrow wide,
    isJoinRHS lambdas e n narrow = true -> (n <= m)%Z -> (forall k, free k e -> allows narrow wide k) ->
    isJoinRHS lambdas e m wide = true.

Lemma pair_moves v rhs narrow wide :
  moves rhs -> isValidPairBy isJoinRHS v rhs narrow = true -> (forall k, free k rhs -> allows narrow wide k) ->
  isValidPairBy isJoinRHS v rhs wide = true.
Proof.
  unfold isValidPairBy. intros Moves. destruct (isJoinId_maybe v); [|auto]. split_tests. intros [] ?.
  split; [assumption|]. eapply Moves; eauto using Z.le_refl.
Qed.

Lemma isJoinRHS_move e : moves e.
Proof.
  pose proof (Z.le_refl 0) as Zero.
  induction e using expr_ind; intros [|lambdas] n m narrow wide Valid More Allows; try exact Valid;
    cbn [isJoinRHS] in *.
  - destruct (isJoinId_maybe v); [|reflexivity]. split_tests. rewrite elemVarSet_eq in *.
    destruct Valid as [[Local ?] ?]. repeat split; [assumption | lia | apply Allows; auto with free].
  - split_tests. destruct Valid. split; [|assumption]. eapply IHe1; eauto with free. lia.
  - split_tests. destruct Valid. split; [assumption|]. eapply IHe; eauto using allows_under with free.
  - split_tests. destruct Valid. split; [eapply pair_moves | eapply IHe2]; eauto using allows_under with free.
  - split_tests. destruct Valid as [[? Pairs] ?]. split; [split; [assumption|]|].
    + intros p Member. eapply pair_moves; eauto using allows_under with free.
    + eapply IHe; eauto using allows_under with free.
  - split_tests. destruct Valid as [? Alts]. split; [assumption|]. intros alt Member. specialize (Alts alt Member).
    apply andb_true_iff in Alts as []. apply andb_true_iff. split; [assumption|].
    eapply H; eauto using allows_under with free.
  - eapply IHe; eauto with free.
Qed.

Lemma isJoinRHS_mkLams vs : forall body jps,
  isJoinRHS (length vs) (mkLams vs body) 0 jps = noJoinIds vs && isJoinRHS 0 body 0 (updJPSs jps vs).
Proof.
  induction vs as [|v vs IH]; intros body jps; [reflexivity|].
  rewrite mkLams_cons. cbn [length isJoinRHS]. rewrite IH, <- updJPSs_app. cbn [noJoinIds forallb].
  now rewrite andb_true_r, andb_assoc.
Qed.

Lemma isJoinRHS_lambdas lambdas : forall e n jps,
  isJoinRHS lambdas e n jps = true -> exists vs body, e = mkLams vs body /\ length vs = lambdas.
Proof.
  induction lambdas as [|lambdas IH]; intros e n jps Valid; [now exists [], e|].
  destruct e as [| | |v inner| | | | |]; try discriminate. cbn [isJoinRHS] in Valid.
  apply andb_true_iff in Valid as [_ (vs & body & -> & <-)%IH]. now exists (v :: vs), body.
Qed.
