(* Substitution keeps terms well scoped. *)

Require Import Binders.

Lemma lookupIdSubst_scoped subst scope v :
  WellScoped_Subst subst scope -> WellScopedVar v scope ->
  WellScoped (lookupIdSubst subst v) (getSubstInScopeVars subst).
Proof.
  intros Scoped [Good Bound]. specialize (Scoped v). destruct subst as [after ids tvs cvs].
  cbn [lookupIdSubst replacements] in *. rewrite isLocalId_eq. destruct (isLocalVar v) eqn:Local; cbn [negb].
  - destruct (lookupVarEnv ids v); [assumption|]. destruct (Scoped (Bound eq_refl)) as (b & Found & Alike).
    change (lookupInScope after v = Some b) in Found. rewrite Found.
    apply almostEqual_fields in Alike as (Key & _ & _ & Goods). split; [now apply Goods|].
    exists b. rewrite lookupVarSet_eq, <- Key. now split.
  - split; [assumption | congruence].
Qed.

(** The local [go] does what [substExpr] does, though Coq sees that only once it knows the constructor. *)
Lemma substExpr_App subst function argument :
  substExpr subst (App function argument) = App (substExpr subst function) (substExpr subst argument).
Proof. now destruct function, argument. Qed.

Lemma substExpr_Cast subst inner coercion :
  substExpr subst (Cast inner coercion) = Cast (substExpr subst inner) coercion.
Proof. now destruct inner. Qed.

Lemma substExpr_Case subst scrutinee v t alts :
  let (inner, new) := substBndr subst v in
  exists renamed,
    substExpr subst (Case scrutinee v t alts) = Case (substExpr subst scrutinee) new t (map renamed alts) /\
    forall alt, let (innermost, fields) := substBndrs inner (snd (fst alt)) in
                renamed alt = (fst (fst alt), fields, substExpr innermost (snd alt)).
Proof.
  cbn [substExpr]. destruct (substBndr subst v) as [inner new]. eexists. split.
  - rewrite map_eq. f_equal. now destruct scrutinee.
  - intros [[head fields] rhs]. cbn [fst snd]. now destruct (substBndrs inner fields).
Qed.

Theorem substExpr_scoped e : forall scope subst,
  WellScoped_Subst subst scope -> WellScoped e scope -> WellScoped (substExpr subst e) (getSubstInScopeVars subst).
Proof.
  induction e using expr_ind; intros scope subst Fits Scoped; try exact I; cbn [WellScoped] in Scoped.
  - now apply lookupIdSubst_scoped with scope.
  - rewrite substExpr_App. destruct Scoped. split; eauto.
  - destruct Scoped as [Good%(substBndr_renames subst) Body]. cbn [substExpr].
    destruct (substBndr subst v) as [inner new], Good as [_ [Good _] _ _ Scope Stays].
    cbn [WellScoped]. rewrite <- Scope. eauto 6.
  - destruct Scoped as (Good%(substBndr_renames subst) & Rhs & Body). cbn [substExpr].
    destruct (substBndr subst v) as [inner new], Good as [_ [Good _] _ _ Scope Stays].
    cbn [WellScoped]. rewrite <- Scope. eauto 6.
  - destruct Scoped as (Good%(fun good => substRecBndrs_renames _ subst good) & _ & Pairs & Body).
    cbn [substExpr]. rewrite unzip_eq.
    destruct (substRecBndrs subst _) as [inner new], Good as [Length Good Distinct _ Scope Stays].
    cbn [WellScoped]. rewrite zip_eq, map_eq, map_fst_combine, <- Scope by now rewrite Length, !map_length.
    repeat split; eauto. rewrite All_In in *. intros [b rhs] (p & <- & Member)%in_combine_r%in_map_iff.
    apply (H p Member _ _ (Stays _ Fits)), Pairs, Member.
  - destruct Scoped as (Scrutinee & Good%(substBndr_renames subst) & Alts).
    pose proof (substExpr_Case subst e v t alts) as Shape. destruct (substBndr subst v) as [inner new].
    destruct Shape as (renamed & -> & Renamed). split; [eauto|]. split; [apply Good|].
    rewrite All_map, All_In in *. intros alt Member. specialize (Renamed alt).
    destruct (Alts alt Member) as [Fields%(fun good => substBndrs_renames _ inner good) Rhs].
    destruct (substBndrs inner _) as [innermost fields]. rewrite Renamed. split; [apply Fields|].
    destruct (Under_cons _ _ _ _ _ _ _ Good Fields) as [_ _ _ _ Scope Stays]. cbn [fst snd]. rewrite <- Scope. eauto.
  - rewrite substExpr_Cast. cbn [WellScoped]. eauto.
Qed.
