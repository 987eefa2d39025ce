Require Import Tree.
From Coq Require Import BinInt List Lia.

Lemma go_appends (t : Tree Z) : forall rest, elements_go t rest = elements t ++ rest.
Proof.
  unfold elements. induction t as [|l IHl x r IHr]; intros rest; cbn; [reflexivity|].
  now rewrite IHl, IHr, (IHl (_ :: _)), <- app_assoc.
Qed.

Theorem inserted_is_element : forall x t, In x (elements (insert Ord__Int x t)).
Proof.
  intros x. induction t as [|l IHl y r IHr]; [now left|]. cbn.
  unfold Ord__Int_op_zl__, Ord__Int_op_zg__, Hs.int_less, Hs.int_greater.
  destruct (x <? y)%Z eqn:Less; [|destruct (x >? y)%Z eqn:Greater].
  all: cbn; rewrite go_appends; apply in_or_app; cbn; auto.
  right. left. lia.
Qed.
