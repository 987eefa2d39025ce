(* What the proofs know of Data.IntMap. handwritten/checks/src/bin/map-laws.rs checks the same of the real one. *)

From Coq Require Import BinInt List.

Module Type FINITE_MAP.
  Parameter IntMap : Type -> Type.
  Parameter IntMap_default : forall {A}, IntMap A.

  Parameter empty : forall {A}, IntMap A.
  Parameter singleton : forall {A}, Z -> A -> IntMap A.
  Parameter insert : forall {A}, Z -> A -> IntMap A -> IntMap A.
  Parameter insertWith : forall {A}, (A -> A -> A) -> Z -> A -> IntMap A -> IntMap A.
  Parameter delete : forall {A}, Z -> IntMap A -> IntMap A.
  Parameter lookup : forall {A}, Z -> IntMap A -> option A.
  Parameter member : forall {A}, Z -> IntMap A -> bool.
  Parameter map : forall {A B}, (A -> B) -> IntMap A -> IntMap B.
  Parameter toList : forall {A}, IntMap A -> list (Z * A).
  Parameter disjoint : forall {A B}, IntMap A -> IntMap B -> bool.

  (** The theorems hold whatever these give. *)
  Parameter null : forall {A}, IntMap A -> bool.
  Parameter foldr : forall {A B}, (A -> B -> B) -> B -> IntMap A -> B.
  Parameter difference : forall {A B}, IntMap A -> IntMap B -> IntMap A.
  Parameter lookupLT : forall {A}, Z -> IntMap A -> option (Z * A).

  Axiom lookup_empty : forall A k, lookup k (@empty A) = None.
  Axiom lookup_singleton : forall A k j (x : A), lookup k (singleton j x) = if Z.eqb k j then Some x else None.
  Axiom lookup_insert : forall A k j (x : A) m, lookup k (insert j x m) = if Z.eqb k j then Some x else lookup k m.
  Axiom lookup_insertWith : forall A f k j (x : A) m,
    lookup k (insertWith f j x m) =
    if Z.eqb k j then Some (match lookup j m with Some old => f x old | None => x end) else lookup k m.
  Axiom lookup_delete : forall A k j (m : IntMap A), lookup k (delete j m) = if Z.eqb k j then None else lookup k m.
  Axiom lookup_map : forall A B (f : A -> B) k m, lookup k (map f m) = option_map f (lookup k m).
  Axiom member_lookup : forall A k (m : IntMap A), member k m = if lookup k m then true else false.
  Axiom toList_complete : forall A k (x : A) m, lookup k m = Some x -> In (k, x) (toList m).
  Axiom disjoint_sound : forall A B k (m : IntMap A) (n : IntMap B),
    disjoint m n = true -> member k m = true -> member k n = false.
End FINITE_MAP.
