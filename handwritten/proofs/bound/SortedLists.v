(* A finite map that has the laws: lists of entries. Those that the operations make are sorted by key. *)

From Coq Require Import BinInt List.
Require Import MapLaws.

Local Open Scope Z_scope.

Module Map <: FINITE_MAP.
  Definition IntMap (A : Type) := list (Z * A).
  Definition IntMap_default {A} : IntMap A := nil.

  Fixpoint lookup {A} (k : Z) (m : IntMap A) : option A :=
    match m with
    | nil => None
    | (j, x) :: rest => if k =? j then Some x else lookup k rest
    end.

  Fixpoint insert {A} (k : Z) (x : A) (m : IntMap A) : IntMap A :=
    match m with
    | nil => (k, x) :: nil
    | (j, y) :: rest => if k =? j then (k, x) :: rest else if k <? j then (k, x) :: m else (j, y) :: insert k x rest
    end.

  Definition empty {A} : IntMap A := nil.
  Definition singleton {A} (k : Z) (x : A) : IntMap A := (k, x) :: nil.
  Definition insertWith {A} (f : A -> A -> A) k x (m : IntMap A) :=
    insert k (match lookup k m with Some old => f x old | None => x end) m.
  Definition delete {A} (k : Z) (m : IntMap A) : IntMap A := filter (fun entry => negb (fst entry =? k)) m.
  Definition member {A} (k : Z) (m : IntMap A) := if lookup k m then true else false.
  Definition map {A B} (f : A -> B) (m : IntMap A) : IntMap B := List.map (fun entry => (fst entry, f (snd entry))) m.
  Definition toList {A} (m : IntMap A) : list (Z * A) := m.
  Definition disjoint {A B} (m : IntMap A) (n : IntMap B) := forallb (fun entry => negb (member (fst entry) n)) m.
  Definition null {A} (m : IntMap A) := if m then true else false.
  Definition foldr {A B} (f : A -> B -> B) (last : B) (m : IntMap A) := fold_right (fun entry => f (snd entry)) last m.
  Definition difference {A B} (m : IntMap A) (n : IntMap B) : IntMap A :=
    filter (fun entry => negb (member (fst entry) n)) m.
  Definition lookupLT {A} (k : Z) (m : IntMap A) := find (fun entry => fst entry <? k) (rev m).

  Ltac compare_keys :=
    repeat (cbn; match goal with |- context [?a =? ?b] => destruct (Z.eqb_spec a b) end); cbn; congruence.

  Lemma lookup_empty A k : lookup k (@empty A) = None.
  Proof. reflexivity. Qed.

  Lemma lookup_singleton A k j (x : A) : lookup k (singleton j x) = if k =? j then Some x else None.
  Proof. reflexivity. Qed.

  Lemma lookup_insert A k j (x : A) m : lookup k (insert j x m) = if k =? j then Some x else lookup k m.
  Proof.
    induction m as [|[i y] rest IH]; [reflexivity|]. cbn.
    destruct (Z.eqb_spec j i), (j <? i); cbn; rewrite ?IH; compare_keys.
  Qed.

  Lemma lookup_insertWith A f k j (x : A) m :
    lookup k (insertWith f j x m) =
    if k =? j then Some (match lookup j m with Some old => f x old | None => x end) else lookup k m.
  Proof. apply lookup_insert. Qed.

  Lemma lookup_delete A k j (m : IntMap A) : lookup k (delete j m) = if k =? j then None else lookup k m.
  Proof.
    unfold delete. induction m as [|[i y] rest IH]; [compare_keys|]. cbn.
    destruct (Z.eqb_spec i j); cbn; rewrite IH; compare_keys.
  Qed.

  Lemma lookup_map A B (f : A -> B) k m : lookup k (map f m) = option_map f (lookup k m).
  Proof. unfold map. induction m as [|[i y] rest IH]; [reflexivity|]. cbn. rewrite IH. compare_keys. Qed.

  Lemma member_lookup A k (m : IntMap A) : member k m = if lookup k m then true else false.
  Proof. reflexivity. Qed.

  Lemma toList_complete A k (x : A) m : lookup k m = Some x -> In (k, x) (toList m).
  Proof.
    induction m as [|[i y] rest IH]; cbn; [discriminate|].
    destruct (Z.eqb_spec k i); [left; congruence | auto].
  Qed.

  Lemma disjoint_sound A B k (m : IntMap A) (n : IntMap B) :
    disjoint m n = true -> member k m = true -> member k n = false.
  Proof.
    unfold disjoint, member at 2. rewrite forallb_forall. intros Apart Member.
    destruct (lookup k m) eqn:Found; [|discriminate].
    apply toList_complete, Apart in Found. now apply Bool.negb_true_iff in Found.
  Qed.
End Map.
