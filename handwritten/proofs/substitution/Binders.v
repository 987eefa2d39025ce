(* A substitution goes under binders. *)

Require Export Scoping.
Require Import Assumptions Renaming.

(** [inner] is [outer] under the binders [old], which have become [new]. *)
Record Under (outer : Subst) (old : list Var) (inner : Subst) (new : list Var) : Prop := {
  as_many : length new = length old;
  new_good : All GoodLocalVar new;
  new_distinct : NoDup (map key new);
  new_fresh : forall v, In v new -> entry (getSubstInScopeVars outer) (key v) = None;
  new_scope : getSubstInScopeVars inner = extendVarSetList (getSubstInScopeVars outer) new;
  stays_scoped : forall scope, WellScoped_Subst outer scope -> WellScoped_Subst inner (extendVarSetList scope old)
}.

(** No type and no [IdInfo] has anything to substitute, so the new binder is just the renamed one. *)
Lemma substIdBndr_binder doc recursive subst v :
  let (inner, new) := substIdBndr doc recursive subst v in
  new = uniqAway (getSubstInScopeVars subst) v /\
  getSubstInScopeVars inner = extendVarSetList (getSubstInScopeVars subst) [new] /\
  forall k, entry (replacements inner) k =
            if Z.eqb k (key v) then (if Z.eqb (key new) (key v) then None else Some (Mk_Var new))
            else entry (replacements subst) k.
Proof.
  destruct subst as [scope ids tvs cvs]. unfold substIdBndr. rewrite orb_true_r. cbv zeta.
  replace (substIdInfo _ _ _) with (@None IdInfo) by (unfold substIdInfo; now destruct (unfoldingInfo _)).
  cbn [maybeModifyIdInfo replacements]. repeat split. intros k.
  change (Eq__Var_op_zeze__ ?a v) with (Z.eqb (key a) (key v)).
  destruct (Z.eqb (key (uniqAway scope v)) (key v)); [apply entry_delVarEnv | apply entry_extendVarEnv].
Qed.

Definition renames (step : Subst -> Var -> Subst * Var) : Prop :=
  forall subst v, GoodLocalVar v -> let (inner, new) := step subst v in Under subst [v] inner [new].

Lemma substIdBndr_renames doc recursive : renames (substIdBndr doc recursive).
Proof.
  intros subst v Good. pose proof (substIdBndr_binder doc recursive subst v) as Binder.
  destruct (substIdBndr doc recursive subst v) as [inner new]. destruct Binder as (New & Scope & Replacements).
  set (after := getSubstInScopeVars subst) in *.
  assert (NewGood : GoodLocalVar new) by (rewrite New; now apply uniqAway_good).
  assert (Fresh : forall w, In w [new] -> entry after (key w) = None) by (intros w [<- | []]; rewrite New;
    apply uniqAway_fresh).
  assert (Itself : InScope new (extendVarSetList after [new])).
  { apply InScope_bound with new; [cbn [bound]; now rewrite Z.eqb_refl | reflexivity]. }
  split; [reflexivity | now split | repeat constructor; easy | assumption | assumption |].
  intros scope Scoped w. specialize (Scoped w). fold after in Scoped.
  change (lookupVarEnv ?m w) with (entry m (key w)) in *. rewrite Replacements, Scope.
  destruct (Z.eqb_spec (key w) (key v)) as [Hidden | Visible].
  - destruct (Z.eqb_spec (key new) (key v)) as [Same | _]; [|split; [apply NewGood | auto]].
    rewrite New in Same. apply uniqAway_eq_same in Same. rewrite New, Same. intros Bound.
    apply (InScope_keeps _ _ _ Bound), keeps_under. cbn [bound]. now rewrite Hidden, Z.eqb_refl.
  - destruct (entry (replacements subst) (key w)).
    + apply (WellScoped_move _ _ _ Scoped). intros. now apply keeps_fresh.
    + intros Bound. apply InScope_keeps with after; [|now apply keeps_fresh].
      apply Scoped, (InScope_keeps _ _ _ Bound), keeps_same. rewrite entry_extend. cbn [bound].
      now destruct (Z.eqb_spec (key w) (key v)).
Qed.

Lemma substBndr_renames : renames substBndr.
Proof. intros subst v. unfold substBndr. destruct (is_term_variable v) as [-> ->]. apply substIdBndr_renames. Qed.

Lemma Under_cons outer v middle w vs inner ws :
  Under outer [v] middle [w] -> Under middle vs inner ws -> Under outer (v :: vs) inner (w :: ws).
Proof.
  intros [_ [Good _] _ Fresh Scope Scoped] [Length Goods Distinct Freshes Scopes Later]. rewrite Scope in *. split.
  - cbn. congruence.
  - now split.
  - constructor; [|assumption]. intros (u & Same & [Unbound _]%Freshes%entry_extend_None)%in_map_iff.
    cbn [bound] in Unbound. now rewrite Same, Z.eqb_refl in Unbound.
  - intros u [<- | Member]; [apply Fresh; now left | now apply Freshes, entry_extend_None in Member].
  - assumption.
  - intros scope ?. now apply (Later (extendVarSetList scope [v])), Scoped.
Qed.

Lemma all_renamed step : renames step -> forall vs subst, All GoodLocalVar vs ->
  let (inner, new) := Traversable_mapAccumL Traversable__list step subst vs in Under subst vs inner new.
Proof.
  intros Step. induction vs as [|v vs IH]; intros subst; [now split; try constructor|].
  intros [Good Goods]. rewrite mapAccumL_cons. specialize (Step subst v Good). destruct (step subst v) as [middle w].
  specialize (IH middle Goods). destruct (Traversable_mapAccumL _ step middle vs). eapply Under_cons; eassumption.
Qed.

Lemma substBndrs_renames vs subst :
  All GoodLocalVar vs -> let (inner, new) := substBndrs subst vs in Under subst vs inner new.
Proof. apply all_renamed, substBndr_renames. Qed.

Lemma substRecBndrs_renames vs subst :
  All GoodLocalVar vs -> let (inner, new) := substRecBndrs subst vs in Under subst vs inner new.
Proof.
  intros Good. unfold substRecBndrs.
  match goal with |- context [substIdBndr ?doc ?s] => pose proof (all_renamed _
    (substIdBndr_renames doc s) vs subst Good) as All end.
  now destruct (Traversable_mapAccumL _ _ _ _).
Qed.
