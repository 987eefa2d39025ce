(* [freeVars] keeps the shape of a term, and notes at each node at least the variables that are free there. *)

Require Export Syntax.
Require FiniteMap.

(** * Deterministic sets *)

Definition holds (s : DVarSet) (k : Z) : Prop := let (m, _) := s in FiniteMap.lookup k m <> None.

Lemma holds_has s k : holds s k -> has (dVarSetToVarSet s) k = true.
Proof.
  destruct s as [m next]. unfold has. change (entry _ k) with (FiniteMap.lookup k (FiniteMap.map taggedFst m)).
  rewrite FiniteMap.lookup_map. cbn [holds]. now destruct (FiniteMap.lookup k m).
Qed.

Lemma holds_unit v : holds (aFreeVar v) (key v).
Proof.
  change (FiniteMap.lookup (key v) (FiniteMap.singleton (key v) (Mk_TaggedVal v 0)) <> None). now rewrite FiniteMap.lookup_singleton, Z.eqb_refl.
Qed.

Lemma holds_add s j v k : k = j \/ holds s k -> holds (addToUDFM_Directly s j v) k.
Proof.
  destruct s. cbn [holds addToUDFM_Directly]. unfold GhcModel.insertWith, getKey. rewrite FiniteMap.lookup_insertWith.
  destruct (Z.eqb_spec k j); [discriminate | tauto].
Qed.

Lemma holds_add_all entries :
  forall s k, In k (map fst entries) \/ holds s k -> holds (addListToUDFM_Directly s entries) k.
Proof.
  induction entries as [|[j v] rest IH]; intros s k; cbn [map In fst]; [now intros []|].
  intros Has. apply (IH (addToUDFM_Directly s j v)). intuition auto using holds_add.
Qed.

Lemma In_insertBy {A} order (x y : A) ys : y = x \/ In y ys -> In y (OldList_insertBy order x ys).
Proof. unfold OldList_insertBy. induction ys as [|z ys IH]; [|destruct (order x z)]; cbn [In]; intuition. Qed.

Lemma holds_listed s k : holds s k -> In k (map fst (udfmToList s)).
Proof.
  destruct s as [m next]. cbn [holds udfmToList]. destruct (FiniteMap.lookup k m) as [x|] eqn:Found; [intros _ | easy].
  apply FiniteMap.toList_complete in Found.
  assert (Keys : forall entries, In (k, x) entries -> In k (map fst (udfmToList_each entries))).
  { induction entries as [|[] rest IH]; [easy|]. intros [[= -> ->] | Later]; [now left | right; now apply IH]. }
  apply Keys. unfold GhcModel.toList. induction (FiniteMap.toList m); [easy|]. apply In_insertBy. destruct Found; auto.
Qed.

Lemma holds_union s t k : holds s k \/ holds t k -> holds (unionFVs s t) k.
Proof.
  intros Has. change (holds (plusUDFM s t) k).
  assert (holds (insertUDFMIntoLeft s t) k /\ holds (insertUDFMIntoLeft t s) k) as [].
  { split; apply holds_add_all; intuition auto using holds_listed. }
  destruct s as [? i], t as [? j]. cbn [plusUDFM]. now destruct (Ord__Int_op_zg__ i j).
Qed.

Lemma holds_unions sets s k : In s sets -> holds s k -> holds (unionFVss sets) k.
Proof.
  destruct sets as [|first rest]; [easy|]. change (unionFVss _) with (Foldable__list_foldl' unionFVs first rest).
  rewrite foldl_eq. revert s first. induction rest as [|next rest IH]; intros s first; [now intros [-> | []]|].
  intros [-> | [-> | Later]] Has; cbn [fold_left].
  1, 2: eapply IH; [now left | auto using holds_union].
  eapply IH; [right|]; eassumption.
Qed.

Lemma holds_under vs s k : bound vs k = None -> holds s k -> holds (delBindersFV vs s) k.
Proof.
  induction vs as [|v vs IH]; [easy|]. cbn [bound]. destruct (bound vs k); [discriminate|].
  destruct (Z.eqb k (key v)) eqn:Other; [discriminate|]. intros _ Has%IH; [|reflexivity].
  change (holds (unionFVs (delDVarSet (delBindersFV vs s) v) (dVarTypeTyCoVars v)) k). apply holds_union. left.
  destruct (delBindersFV vs s) as [m next]. change (FiniteMap.lookup k (FiniteMap.delete (key v) m) <> None).
  now rewrite FiniteMap.lookup_delete, Other.
Qed.

(** * One node at a time *)

Definition noted (e : CoreExpr) : DVarSet := fst (freeVars e).

Lemma freeVarsOf_eq (annotated : CoreExprWithFVs) : freeVarsOf annotated = fst annotated.
Proof. reflexivity. Qed.

Lemma freeVars_Lam v body :
  freeVars (Lam v body) = (unionFVs emptyDVarSet (delBindersFV [v] (noted body)), AnnLam v (freeVars body)).
Proof. unfold noted. cbn [freeVars]. now destruct (freeVars body). Qed.

Lemma freeVars_NonRec v rhs body :
  exists others,
    freeVars (Let (NonRec v rhs) body) =
    (unionFVs (unionFVs (noted rhs) (delBindersFV [v] (noted body))) others,
     AnnLet (AnnNonRec v (freeVars rhs)) (freeVars body)).
Proof. eexists. reflexivity. Qed.

Lemma freeVars_Rec pairs body :
  exists others,
    freeVars (Let (Rec pairs) body) =
    (delBindersFV (map fst pairs)
       (unionFVs (fold_right (fun rhs => unionFVs (fst rhs)) (noted body) (map (fun p => freeVars
         (snd p)) pairs)) others),
     AnnLet (AnnRec (map (onSnd freeVars) pairs)) (freeVars body)).
Proof.
  replace (map (onSnd freeVars) pairs) with (List_zip (map fst pairs) (map (fun p => freeVars (snd p)) pairs)).
  - eexists. cbn [freeVars freeVarsBind]. rewrite unzip_eq. reflexivity.
  - rewrite zip_eq. induction pairs; cbn [map combine]; now f_equal.
Qed.

Lemma freeVars_Case scrutinee v t alts :
  let of_alts := unionFVss (map (fun alt => delBindersFV (snd (fst alt)) (noted (snd alt))) alts) in
  freeVars (Case scrutinee v t alts) =
  (unionFVs (unionFVs (delBindersFV [v] of_alts) (noted scrutinee)) emptyDVarSet,
   AnnCase (freeVars scrutinee) v t (map (onSnd freeVars) alts)).
Proof.
  cbn [freeVars]. rewrite mapAndUnzip_eq. cbv zeta. f_equal.
  - do 2 f_equal. apply (f_equal (delBinderFV v)). f_equal. apply map_ext. now intros [[]].
  - f_equal. apply map_ext. now intros [[]].
Qed.

(** [go] looks only into these two. *)
Definition has_tail_positions (e : CoreExpr) : bool := match e with Case _ _ _ _ | Let _ _ => true | _ => false end.

Lemma freeVars_other e :
  has_tail_positions e = false -> match snd (freeVars e) with AnnCase _ _ _ _ | AnnLet _ _ => False | _ => True end.
Proof. destruct e; try easy; intros _; [cbn [freeVars]; now destruct (isLocalVar _) | now rewrite freeVars_Lam]. Qed.

(** * Whole terms *)

Lemma deAnnBind_Rec (pairs : list (Var * CoreExprWithFVs)) :
  deAnnBind (AnnRec pairs) = Rec (map (onSnd deAnnotate) pairs).
Proof. cbn [deAnnBind]. f_equal. induction pairs as [|[] ? IH]; [reflexivity|]. cbn [map]. now rewrite <- IH. Qed.

Lemma map_onSnd_inverse {A} (items : list (A * CoreExpr)) :
  (forall item, In item items -> deAnnotate (freeVars (snd item)) = snd item) ->
  map (onSnd deAnnotate) (map (onSnd freeVars) items) = items.
Proof.
  intros Inverse. rewrite map_map, <- (map_id items) at 1. rewrite map_id. rewrite <- (map_id items) at 2.
  apply map_ext_in. intros [a e] Member%Inverse. unfold onSnd. cbn [fst snd] in *. now rewrite Member.
Qed.

Lemma deAnnotate_freeVars e : deAnnotate (freeVars e) = e.
Proof.
  induction e using expr_ind; try reflexivity.
  - cbn [freeVars]. now destruct (isLocalVar v).
  - rewrite <- IHe1, <- IHe2 at 2. reflexivity.
  - rewrite freeVars_Lam. rewrite <- IHe at 3. reflexivity.
  - destruct (freeVars_NonRec v e1 e2) as [? Shape]. etransitivity; [apply (f_equal deAnnotate Shape)|].
    exact (f_equal2 (fun rhs => Let (NonRec v rhs)) IHe1 IHe2).
  - destruct (freeVars_Rec pairs e) as [? Shape]. etransitivity; [apply (f_equal deAnnotate Shape)|].
    refine (f_equal2 Let (x1 := deAnnBind (AnnRec _)) _ IHe). rewrite deAnnBind_Rec. f_equal.
    now apply map_onSnd_inverse.
  - etransitivity; [apply (f_equal deAnnotate (freeVars_Case e v t alts))|].
    refine (f_equal2 (fun scrutinee => Case scrutinee v t) IHe _).
    etransitivity; [|now apply map_onSnd_inverse]. apply map_ext. now intros [[]].
  - exact (f_equal (fun inner => Cast inner coercion) IHe).
Qed.

Lemma noted_free k e : free k e -> holds (noted e) k.
Proof.
  induction 1; unfold noted.
  - subst k. cbn [freeVars]. rewrite H. cbn [fst]. auto using holds_union, holds_unit.
  - apply holds_union. now left.
  - apply holds_union. now right.
  - rewrite freeVars_Lam. cbn [fst]. auto using holds_union, holds_under.
  - destruct (freeVars_NonRec v rhs body) as [? ->]. cbn [fst]. auto using holds_union.
  - destruct (freeVars_NonRec v rhs body) as [? ->]. cbn [fst]. auto 6 using holds_union, holds_under.
  - destruct (freeVars_Rec pairs body) as [? ->]. apply holds_under, holds_union; [assumption|]. left. clear H0.
    induction pairs; [easy|]. apply holds_union. destruct H as [-> | Later]; auto.
  - destruct (freeVars_Rec pairs body) as [? ->]. apply holds_under, holds_union; [assumption|]. left. clear H.
    induction pairs; [assumption|]. apply holds_union. auto.
  - rewrite freeVars_Case. cbn [fst]. auto using holds_union.
  - rewrite freeVars_Case. change (bound ([v] ++ snd (fst alt)) k = None) in H0. rewrite bound_app in H0.
    destruct (bound (snd (fst alt)) k) eqn:Fields; [discriminate|].
    do 2 (apply holds_union; left). apply holds_under; [assumption|].
    eapply holds_unions; [apply in_map; eassumption | now apply holds_under].
  - apply holds_union. now left.
Qed.

Lemma freeVars_complete k e : free k e -> has (dVarSetToVarSet (freeVarsOf (freeVars e))) k = true.
Proof. intros. now apply holds_has, noted_free. Qed.

(** * Going below the lambdas of a join point *)

Fixpoint lambdas (node : AnnExpr' Var FVAnn) : nat := match node with AnnLam _ (_, body) => S (lambdas body) | _ => 0
  end.

Lemma collect_unfold default n params (e : CoreExprWithFVs) :
  collectNAnnBndrs_collect default n params e =
  collectNAnnBndrs_collect_step default (collectNAnnBndrs_collect default) n params e.
Proof.
  unfold collectNAnnBndrs_collect at 1.
  rewrite (Hs.deferredFix_eq_on _ _ (fun _ => True) (Wf_nat.ltof _ (fun x => lambdas (snd (snd x)))));
    [reflexivity | apply Wf_nat.well_founded_ltof | | exact I].
  intros f g [[m vs] [noted node]] _ Agree. unfold collectNAnnBndrs_collect_step.
  destruct (Eq__Int_op_zeze__ m 0); [reflexivity|]. destruct node as [| |v []| | | | | |]; try reflexivity.
  apply Agree; [exact I | apply le_n].
Qed.

Lemma collect_mkLams default params body :
  collectNAnnBndrs default (Z.of_nat (length params)) (freeVars (mkLams params body)) = (params, freeVars body).
Proof.
  enough (Collect : forall earlier,
    collectNAnnBndrs_collect default (Z.of_nat (length params)) earlier (freeVars (mkLams params body)) =
    (rev earlier ++ params, freeVars body)) by apply Collect.
  induction params as [|v params IH]; intros earlier; rewrite collect_unfold.
  - now rewrite app_nil_r, <- reverse_eq.
  - rewrite mkLams_cons, freeVars_Lam. unfold collectNAnnBndrs_collect_step. change (Eq__Int_op_zeze__ _ 0) with false.
    replace (Num__Int_op_zm__ _ 1) with (Z.of_nat (length params)) by (change Num__Int_op_zm__ with Z.sub;
      cbn [length]; lia).
    rewrite IH. cbn [rev]. now rewrite <- app_assoc.
Qed.
