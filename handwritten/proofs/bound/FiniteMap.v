(* What Data.IntMap is bound to. The signature hides all but the laws, so a theorem holds of any map with those. *)

Require MapLaws SortedLists.

Module Sealed : MapLaws.FINITE_MAP := SortedLists.Map.
Include Sealed.
