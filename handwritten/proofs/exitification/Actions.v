(* A logic for the actions that collect exits.

   An action builds a term that jumps to exits, and those are bound only when all have been collected. So what it
   promises of its result is a statement about the final list, whichever that may be. *)

Require Export Lists.

Definition Exits : Type := list (Var * CoreExpr).

Notation return_ := Monad__State_return.
Notation bind := Monad__State_op_zgzgze__.
Notation forM := (Traversable_forM Traversable__list Monad__State).

Lemma forM_cons {A B} (f : A -> State Exits B) x xs :
  forM (x :: xs) f = Applicative__State_liftA2 cons (f x) (forM xs f).
Proof. reflexivity. Qed.

Lemma forM_ext {A B C} (h : A -> B) (f g : B -> State Exits C) xs :
  (forall x, In x xs -> f (h x) = g (h x)) -> forM (map h xs) f = forM (map h xs) g.
Proof.
  induction xs as [|x xs IH]; intros Same; [reflexivity|]. cbn [map]. rewrite !forM_cons.
  f_equal; [|apply IH; intros]; apply Same; cbn; auto.
Qed.

Section Logic.
  Variable Good : Exits -> Prop.

  Definition yields {A} (action : State Exits A) (promise : Exits -> A -> Prop) : Prop :=
    forall before, Good before ->
      let (result, after) := action before in
      Good after /\ incl before after /\ forall final, Good final -> incl after final -> promise final result.

  Lemma yields_return {A} (x : A) (promise : Exits -> A -> Prop) :
    (forall final, Good final -> promise final x) -> yields (return_ x) promise.
  Proof. intros Kept before ?. cbn. auto using incl_refl. Qed.

  Lemma yields_bind {A B} (first : State Exits A) (next : A -> State Exits B) early (late : Exits -> B -> Prop) :
    yields first early -> (forall x, yields (next x) (fun final y => early final x -> late final y)) ->
    yields (bind first next) late.
  Proof.
    intros First Next before Start%First. unfold bind, runState'. destruct (first before) as [x middle].
    destruct Start as (Middle%(Next x) & ? & ?). destruct (next x middle) as [y after], Middle as (? & ? & ?).
    eauto 8 using incl_tran.
  Qed.

  Lemma yields_forM {A B C} (h : A -> B) (f : B -> State Exits C) (promise : A -> Exits -> C -> Prop) xs :
    (forall x, In x xs -> yields (f (h x)) (promise x)) ->
    yields (forM (map h xs) f) (fun final => Forall2 (fun x => promise x final) xs).
  Proof.
    induction xs as [|x xs IH]; intros Each; [now apply yields_return|]. cbn [map]. rewrite forM_cons.
    intros before Start%(Each x (or_introl eq_refl)).
    unfold Applicative__State_liftA2, Applicative__State_op_zlztzg__, Functor__State_fmap, runState'.
    destruct (f (h x) before) as [y middle], Start as (Middle%(IH (fun x Member => Each x (or_intror Member))) & ? & ?).
    destruct (forM _ f middle) as [ys after], Middle as (? & ? & ?). eauto 8 using incl_tran.
  Qed.
End Logic.
