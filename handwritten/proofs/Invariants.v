(* The invariants of Core that the theorems are about. docs/verification.md says where they differ from the paper's. *)

Require Export GhcModel.
From Coq Require Export Bool List BinInt.
Export ListNotations.

(** As [Forall], in a form that a recursive definition can use. *)
Definition All {A} (P : A -> Prop) : list A -> Prop := fold_right (fun x rest => P x /\ rest) True.

(** * Variables *)

Definition varName (v : Var) : Name := let (name, _, _, _, _, _, _) := v in name.
Definition idScope (v : Var) : IdScope := let (_, _, _, _, scope, _, _) := v in scope.

Definition GoodVar (v : Var) : Prop := varUnique v = nameUnique (varName v).
Definition GoodLocalVar (v : Var) : Prop := GoodVar v /\ isLocalVar v = true.

Definition withoutInfo (v : Var) :=
  let (name, unique, type, multiplicity, scope, details, _) := v in (name, unique, type, multiplicity, scope, details).

(** They differ at most in their [IdInfo]. *)
Definition almostEqual (a b : Var) : Prop := withoutInfo a = withoutInfo b.

(** * Scopes *)

Definition InScope (v : Var) (scope : VarSet) : Prop :=
  exists binder, lookupVarSet scope v = Some binder /\ almostEqual v binder.

Definition WellScopedVar (v : Var) (scope : VarSet) : Prop :=
  GoodVar v /\ (isLocalVar v = true -> InScope v scope).

Fixpoint WellScoped (e : CoreExpr) (scope : VarSet) : Prop :=
  match e with
  | Mk_Var v => WellScopedVar v scope
  | App function argument => WellScoped function scope /\ WellScoped argument scope
  | Lam v body => GoodLocalVar v /\ WellScoped body (extendVarSetList scope [v])
  | Let (NonRec v rhs) body =>
      GoodLocalVar v /\ WellScoped rhs scope /\ WellScoped body (extendVarSetList scope [v])
  | Let (Rec pairs) body =>
      let inner := extendVarSetList scope (map fst pairs) in
      All GoodLocalVar (map fst pairs) /\ NoDup (map varUnique (map fst pairs)) /\
      All (fun p => WellScoped (snd p) inner) pairs /\ WellScoped body inner
  | Case scrutinee v _ alts =>
      WellScoped scrutinee scope /\ GoodLocalVar v /\
      All (fun alt => All GoodLocalVar (snd (fst alt)) /\
                      WellScoped (snd alt) (extendVarSetList scope (v :: snd (fst alt)))) alts
  | Cast inner _ => WellScoped inner scope
  | Lit _ | Mk_Type _ | Mk_Coercion _ => True
  end.

Definition WellScopedProgram (program : CoreProgram) : Prop :=
  NoDup (map varUnique (bindersOfBinds program)) /\
  All (fun p => WellScoped (snd p) (mkVarSet (bindersOfBinds program))) (flattenBinds program).

(** * Substitutions *)

Definition getSubstInScopeVars (subst : Subst) : VarSet := getInScopeVars (substInScope subst).
Definition replacements (subst : Subst) : IdSubstEnv := let (_, ids, _, _) := subst in ids.

(** What replaces a variable is well scoped, and each other variable of [scope] stays in scope. *)
Definition WellScoped_Subst (subst : Subst) (scope : VarSet) : Prop :=
  forall v,
    match lookupVarEnv (replacements subst) v with
    | Some e => WellScoped e (getSubstInScopeVars subst)
    | None => InScope v scope -> InScope v (getSubstInScopeVars subst)
    end.

(** * Join points *)

(** The join points that can be called under some binders: any other binder hides one with its unique. *)
Definition updJPSs (jps : VarSet) (binders : list Var) : VarSet :=
  fold_left (fun jps v => if isJoinId v then extendVarSet jps v else delVarSet jps v) binders jps.

Definition noJoinIds (vs : list Var) : bool := forallb (fun v => negb (isJoinId v)) vs.

(** Only the right-hand side of a join point is in tail position. *)
Definition isValidPairBy (valid : nat -> CoreExpr -> Z -> VarSet -> bool) (v : Var) (rhs : CoreExpr) jps : bool :=
  match isJoinId_maybe v with
  | Some arity => (0 <=? arity)%Z && valid (Z.to_nat arity) rhs 0%Z jps
  | None => valid 0 rhs 0%Z emptyVarSet
  end.

(** [e] begins with that many [lambdas], and what follows may call [jps]. [e] is applied to [n] arguments. *)
Fixpoint isJoinRHS (lambdas : nat) (e : CoreExpr) (n : Z) (jps : VarSet) {struct e} : bool :=
  match lambdas with
  | S others =>
    match e with
    | Lam v body => noJoinIds [v] && isJoinRHS others body 0 (updJPSs jps [v])
    | _ => false
    end
  | O =>
    match e with
    | Mk_Var v =>
        match isJoinId_maybe v with
        | Some arity => isLocalVar v && (arity <=? n)%Z && elemVarSet v jps
        | None => true
        end
    | App function argument => isJoinRHS 0 function (n + 1) jps && isJoinRHS 0 argument 0 emptyVarSet
    | Lam v body => noJoinIds [v] && isJoinRHS 0 body 0 emptyVarSet
    | Let (NonRec v rhs) body => isValidPairBy isJoinRHS v rhs jps && isJoinRHS 0 body 0 (updJPSs jps [v])
    | Let (Rec pairs) body =>
        let binders := map fst pairs in
        negb (Nat.eqb (length binders) 0) && (noJoinIds binders || forallb isJoinId binders) &&
        forallb (fun p => isValidPairBy isJoinRHS (fst p) (snd p) (updJPSs jps binders)) pairs &&
        isJoinRHS 0 body 0 (updJPSs jps binders)
    | Case scrutinee v _ alts =>
        isJoinRHS 0 scrutinee 0 emptyVarSet && noJoinIds [v] &&
        forallb (fun alt => noJoinIds (snd (fst alt)) &&
                            isJoinRHS 0 (snd alt) 0 (updJPSs jps (v :: snd (fst alt)))) alts
    | Cast inner _ => isJoinRHS 0 inner 0 jps
    | Lit _ | Mk_Type _ | Mk_Coercion _ => true
    end
  end.

Definition isJoinPointsValid : CoreExpr -> Z -> VarSet -> bool := isJoinRHS 0.

Definition isJoinPointsValidProgram (program : CoreProgram) : Prop :=
  All (fun p => isJoinId (fst p) = false /\ isJoinPointsValid (snd p) 0 emptyVarSet = true) (flattenBinds program).
