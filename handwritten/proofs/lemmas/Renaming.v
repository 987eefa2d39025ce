(* What the laws of `uniqAway` come to. *)

Require Export Variables.
Require Import Assumptions.

Lemma uniqAway_fresh (scope : VarSet) v : entry scope (key (uniqAway scope v)) = None.
Proof. apply uniqAway_lookupVarSet_fresh. Qed.

Lemma uniqAway_good scope v : GoodLocalVar v -> GoodLocalVar (uniqAway scope v).
Proof.
  intros [Good Local]. split; [now apply nameUnique_varName_uniqAway|].
  now rewrite (isLocalVar_idScope _ v) by apply idScope_uniqAway.
Qed.

Lemma uniqAway_join_arity scope v : isJoinId_maybe (uniqAway scope v) = isJoinId_maybe v.
Proof. apply isJoinId_maybe_idDetails, id_details_uniqAway. Qed.
