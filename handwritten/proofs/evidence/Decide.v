(* The invariants as procedures. Each answer holds its proof, so it is an answer about the invariant itself. *)

Require Export Syntax.
Require FiniteMap.
From Coq Require ListDec.

(** Opaque types have no decidable equality, so a variable that holds one leaves the answer [Unknown]. *)
Inductive verdict (P : Prop) : Type := Yes (_ : P) | No (_ : ~ P) | Unknown.
Arguments Yes {P}.
Arguments No {P}.
Arguments Unknown {P}.

Definition is_yes {P} (answer : verdict P) : bool := match answer with Yes _ => true | _ => false end.

Lemma by_verdict {P} (answer : verdict P) : is_yes answer = true -> P.
Proof. now destruct answer. Qed.

Definition decided {P} (answer : {P} + {~ P}) : verdict P := match answer with left p => Yes p | right n => No n end.

Definition equivalently {P Q} (answer : verdict P) : (P <-> Q) -> verdict Q.
Proof. intros Same. destruct answer; [apply Yes | apply No | apply Unknown]; tauto. Defined.

Definition both {P Q} (one : verdict P) (other : verdict Q) : verdict (P /\ Q).
Proof. destruct one, other; solve [apply Yes; tauto | apply No; tauto | apply Unknown]. Defined.

Definition implies {P Q} (one : verdict P) (other : verdict Q) : verdict (P -> Q).
Proof. destruct one, other; solve [apply Yes; tauto | apply No; tauto | apply Unknown]. Defined.

Definition every {A} {P : A -> Prop} (each : forall x, verdict (P x)) : forall xs, verdict (All P xs) :=
  fix every xs := match xs with [] => Yes I | x :: rest => both (each x) (every rest) end.

Definition equal (one other : bool) : verdict (one = other) := decided (bool_dec one other).

(** * The variables that a Core file can hold *)

Record Plain := {
  plain_name : list Z; plain_name_unique : Z; plain_unique : Z; plain_type : list Z; plain_multiplicity : list Z;
  plain_global : bool; plain_join_arity : option Z
}.

Definition variable (p : Plain) (info : IdInfo) : Var :=
  Mk_Id (mkSystemVarName (plain_name_unique p) (plain_name p)) (plain_unique p) (plain_type p) (plain_multiplicity p)
        (if plain_global p then GlobalId else LocalId NotExported)
        (match plain_join_arity p with Some arity => Mk_JoinId arity | None => VanillaId end) info.

Definition plain (v : Var) : Plain :=
  match withoutInfo v with
  | (Mk_Name _ (Mk_OccName _ name) name_unique _, unique, type, multiplicity, scope, details) =>
      Build_Plain name name_unique unique type multiplicity (if scope then true else false)
                  (match details with Mk_JoinId arity => Some arity | _ => None end)
  end.

Definition is_plain (v : Var) : verdict (almostEqual v (variable (plain v) vanillaIdInfo)).
Proof.
  destruct v as [[sort [space ?] ? span] ? ? ? scope details ?].
  destruct sort; [exact Unknown.. |]. destruct space; [|exact Unknown..].
  destruct span as [|[]]; [exact Unknown | | exact Unknown..].
  destruct scope as [|[]], details; solve [apply Yes; reflexivity | exact Unknown].
Defined.

Definition same_plain (p q : Plain) : {p = q} + {p <> q}.
Proof. pose Z.eq_dec. pose (list_eq_dec Z.eq_dec). pose bool_dec. decide equality. decide equality. Defined.

Definition alike (a b : Var) : verdict (almostEqual a b).
Proof.
  destruct (same_plain (plain a) (plain b)) as [Same | Different].
  - destruct (both (is_plain a) (is_plain b)) as [[A B] | |]; [apply Yes | exact Unknown..]. unfold almostEqual in *.
    congruence.
  - apply No. intros Alike. apply Different. unfold plain. now rewrite Alike.
Defined.

(** * Scopes *)

Definition good (v : Var) : verdict (GoodVar v) := decided (Z.eq_dec _ _).
Definition good_local (v : Var) : verdict (GoodLocalVar v) := both (good v) (equal _ _).
Definition distinct (vs : list Var) : verdict (NoDup (map varUnique vs)) := decided (ListDec.NoDup_dec Z.eq_dec _).

Definition in_scope (v : Var) (scope : VarSet) : verdict (InScope v scope).
Proof.
  unfold InScope. destruct (lookupVarSet scope v) as [binder|]; [|apply No; now intros (? & ? & _)].
  apply (equivalently (alike v binder)). split; [eauto | now intros (? & [= <-] & ?)].
Defined.

Fixpoint well_scoped (e : CoreExpr) (scope : VarSet) : verdict (WellScoped e scope) :=
  match e with
  | Mk_Var v => both (good v) (implies (equal _ _) (in_scope v scope))
  | App function argument => both (well_scoped function _) (well_scoped argument _)
  | Lam v body => both (good_local v) (well_scoped body _)
  | Let (NonRec v rhs) body => both (good_local v) (both (well_scoped rhs _) (well_scoped body _))
  | Let (Rec pairs) body =>
      both (every good_local _) (both (distinct _) (both (every (fun p => well_scoped (snd p) _) pairs)
        (well_scoped body _)))
  | Case scrutinee v _ alts =>
      both (well_scoped scrutinee _)
           (both (good_local v) (every (fun alt => both (every good_local _) (well_scoped (snd alt) _)) alts))
  | Cast inner _ => well_scoped inner _
  | Lit _ | Mk_Type _ | Mk_Coercion _ => Yes I
  end.

Definition well_scoped_program (program : CoreProgram) : verdict (WellScopedProgram program) :=
  both (distinct _) (every (fun p => well_scoped (snd p) _) _).

Definition join_points_valid (program : CoreProgram) : verdict (isJoinPointsValidProgram program) :=
  every (fun p => both (equal _ _) (equal _ _)) _.

(** * Substitutions *)

Definition fits_at (subst : Subst) (scope : VarSet) (v : Var) : Prop :=
  match lookupVarEnv (replacements subst) v with
  | Some e => WellScoped e (getSubstInScopeVars subst)
  | None => InScope v scope -> InScope v (getSubstInScopeVars subst)
  end.

Definition with_unique (k : Z) : Var := variable (Build_Plain [] k k [] [] false None) vanillaIdInfo.

(** It is enough to look at these. *)
Definition candidates (subst : Subst) (scope : VarSet) : list Var :=
  map (fun p => with_unique (fst p)) (FiniteMap.toList (replacements subst)) ++ map snd (FiniteMap.toList scope).

Lemma candidates_suffice subst scope :
  All (fits_at subst scope) (candidates subst scope) <-> WellScoped_Subst subst scope.
Proof.
  rewrite All_In. split; [|now intros Fits v _; apply Fits]. unfold candidates, fits_at. intros Each v.
  destruct (lookupVarEnv (replacements subst) v) as [e|] eqn:Replaced.
  - specialize (Each (with_unique (key v))).
    change (lookupVarEnv ?m (with_unique (key v))) with (lookupVarEnv m v) in Each.
    rewrite Replaced in Each. apply Each, in_or_app. left. apply in_map_iff. exists (key v, e).
    split; [reflexivity | now apply FiniteMap.toList_complete].
  - intros (b & Found & Alike). destruct (almostEqual_fields _ _ Alike) as [Key _]. specialize (Each b).
    unfold InScope in *.
    change (lookupVarEnv ?m b) with (entry m (key b)) in Each. rewrite !lookupVarSet_eq, <- Key in Each.
    change (entry (replacements subst) (key v) = None) in Replaced. rewrite Replaced in Each.
    destruct Each as (c & ? & ?); [|now exists b | exists c; unfold almostEqual in *; split; [assumption | congruence]].
    apply in_or_app. right. apply in_map_iff. exists (key v, b).
    split; [reflexivity | now apply FiniteMap.toList_complete].
Qed.

Definition well_scoped_subst (subst : Subst) (scope : VarSet) : verdict (WellScoped_Subst subst scope).
Proof.
  refine (equivalently (every _ _) (candidates_suffice subst scope)). intros v. unfold fits_at.
  destruct (lookupVarEnv _ v); [apply well_scoped | apply implies; apply in_scope].
Defined.
