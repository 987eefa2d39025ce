(* The laws of `uniqAway`, as in axioms/src/laws.rs. Witnesses.v has a function that obeys them. *)

Require Import Invariants.

Axiom uniqAway_lookupVarSet_fresh :
  forall scope v, lookupVarSet (getInScopeVars scope) (uniqAway scope v) = None.

Axiom nameUnique_varName_uniqAway : forall scope v, GoodVar v -> GoodVar (uniqAway scope v).

Axiom id_details_uniqAway : forall scope v, idDetails (uniqAway scope v) = idDetails v.

(** So a local variable stays local, which is the sixth law. *)
Axiom idScope_uniqAway : forall scope v, idScope (uniqAway scope v) = idScope v.

Axiom uniqAway_eq_same : forall scope v, varUnique (uniqAway scope v) = varUnique v -> uniqAway scope v = v.
