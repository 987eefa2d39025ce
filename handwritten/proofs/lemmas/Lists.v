(* The model's functions on lists are those of Coq's library. *)

Require Export Invariants.
From Coq Require Export Lia.

(** [Var], [Id] and [CoreBndr] are one type, and [rewrite] has to see through such names. *)
#[export] Set Keyed Unification.

Lemma All_In {A} (P : A -> Prop) xs : All P xs <-> forall x, In x xs -> P x.
Proof. induction xs; cbn; [tauto|]. fold (All P xs). rewrite IHxs. intuition (subst; auto). Qed.

Lemma All_app {A} (P : A -> Prop) xs ys : All P (xs ++ ys) <-> All P xs /\ All P ys.
Proof. unfold All. induction xs; cbn; tauto. Qed.

Lemma All_map {A B} (P : B -> Prop) (f : A -> B) xs : All P (map f xs) <-> All (fun x => P (f x)) xs.
Proof. unfold All. induction xs; cbn; tauto. Qed.

Lemma append_eq {A} (xs ys : list A) : Base_op_zpzp__ xs ys = xs ++ ys.
Proof. induction xs; cbn; [|f_equal]; auto. Qed.

Lemma map_eq {A B} (f : A -> B) xs : Base_map f xs = map f xs.
Proof. reflexivity. Qed.

Lemma foldl_eq {A B} (f : B -> A -> B) xs : forall start, Foldable__list_foldl' f start xs = fold_left f xs start.
Proof. induction xs; intros; [reflexivity | apply IHxs]. Qed.

Lemma length_eq {A} (xs : list A) : Foldable__list_length xs = Z.of_nat (length xs).
Proof.
  enough (Count : forall n, List_length_count n xs = (n + Z.of_nat (length xs))%Z) by apply Count.
  induction xs as [|x xs IH]; intros n; [cbn; lia|].
  change (List_length_count (n + 1) xs = (n + Z.of_nat (S (length xs)))%Z). rewrite IH. lia.
Qed.

Lemma reverse_eq {A} (xs : list A) : List_reverse xs = rev xs.
Proof.
  rewrite rev_alt. unfold List_reverse. generalize (@nil A). induction xs; intros; [reflexivity | apply IHxs].
Qed.

Lemma any_eq {A} (test : A -> bool) xs : Foldable_any Foldable__list test xs = existsb test xs.
Proof. reflexivity. Qed.

Lemma unzip_eq {A B} (pairs : list (A * B)) : List_unzip pairs = (map fst pairs, map snd pairs).
Proof.
  induction pairs as [|[x y] rest IH]; [reflexivity|].
  cbn -[List_unzip]. change (List_unzip (_ :: rest)) with (let (xs, ys) := List_unzip rest in (x :: xs, y :: ys)).
  now rewrite IH.
Qed.

Lemma zip_eq {A B} (xs : list A) (ys : list B) : List_zip xs ys = combine xs ys.
Proof. revert ys. induction xs; intros []; cbn; f_equal; auto. Qed.

Lemma mapAndUnzip_eq {A B C} (f : A -> B * C) xs :
  mapAndUnzip f xs = (map (fun x => fst (f x)) xs, map (fun x => snd (f x)) xs).
Proof. unfold mapAndUnzip. induction xs as [|x xs IH]; [reflexivity|]. cbn. rewrite IH. now destruct (f x). Qed.

Definition onSnd {A B C} (f : B -> C) (p : A * B) : A * C := (fst p, f (snd p)).

Lemma mapSnd_eq {A B C} (f : B -> C) (pairs : list (A * B)) : mapSnd f pairs = map (onSnd f) pairs.
Proof. induction pairs as [|[] ? IH]; [reflexivity|]. cbn [map]. now rewrite <- IH. Qed.

Lemma map_second_eq {A B C} (f : B -> C) (pairs : list (A * B)) :
  Base_map (Bifunctor__pair_second f) pairs = map (onSnd f) pairs.
Proof. apply map_ext. now intros []. Qed.

Lemma map_fst_onSnd {A B C} (f : B -> C) (pairs : list (A * B)) : map fst (map (onSnd f) pairs) = map fst pairs.
Proof. now rewrite map_map. Qed.

Lemma map_fst_combine {A B} (xs : list A) (ys : list B) : length xs = length ys -> map fst (combine xs ys) = xs.
Proof. revert ys. induction xs; intros [] ?; try discriminate; cbn; f_equal; auto. Qed.

Lemma Forall2_right {A B} (R : A -> B -> Prop) xs ys y : Forall2 R xs ys -> In y ys -> exists x, In x xs /\ R x y.
Proof. induction 1; cbn; [tauto|]. intros [<- | Later]; [eauto | destruct (IHForall2 Later) as (? & ? & ?); eauto]. Qed.

Lemma mapAccumL_cons {S A B} (f : S -> A -> S * B) state x xs :
  Traversable_mapAccumL Traversable__list f state (x :: xs) =
  let (next, y) := f state x in
  let (last, ys) := Traversable_mapAccumL Traversable__list f next xs in (last, y :: ys).
Proof. reflexivity. Qed.

Lemma bindersOf_Rec (pairs : list (Var * CoreExpr)) : bindersOf (Rec pairs) = map fst pairs.
Proof. induction pairs as [|[] ? IH]; [reflexivity|]. cbn [map]. now rewrite <- IH. Qed.
