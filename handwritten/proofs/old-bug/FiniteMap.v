(* A counterexample needs only one lawful map, and this one computes. *)

Require SortedLists.

Include SortedLists.Map.
