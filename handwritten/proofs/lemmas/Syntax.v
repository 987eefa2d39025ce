(* Induction on terms, and free occurrences. *)

Require Export Variables.
From Coq Require Import Wf_nat.

Fixpoint size (e : CoreExpr) : nat :=
  S match e with
    | App function argument => size function + size argument
    | Lam _ inner | Cast inner _ => size inner
    | Let (NonRec _ rhs) body => size rhs + size body
    | Let (Rec pairs) body => list_sum (map (fun p => size (snd p)) pairs) + size body
    | Case scrutinee _ _ alts => list_sum (map (fun alt => size (snd alt)) alts) + size scrutinee
    | _ => 0
    end.

Lemma size_member {A} (items : list (A * CoreExpr)) item :
  In item items -> size (snd item) <= list_sum (map (fun p => size (snd p)) items).
Proof.
  induction items; cbn; [tauto|]. intros [-> | Later]; [|specialize (IHitems Later); unfold list_sum in *]; lia.
Qed.

Lemma size_alt s v t alts alt : In alt alts -> size (snd alt) < size (Case s v t alts).
Proof.
  intros Member%size_member. cbn [size]. apply le_n_S. etransitivity; [exact Member | apply PeanoNat.Nat.le_add_r].
Qed.

Lemma size_pair pairs body p : In p pairs -> size (snd p) < size (Let (Rec pairs) body).
Proof.
  intros Member%size_member. cbn [size]. apply le_n_S. etransitivity; [exact Member | apply PeanoNat.Nat.le_add_r].
Qed.

Lemma size_body bind body : size body < size (Let bind body).
Proof. destruct bind; cbn; lia. Qed.

Lemma mkLams_cons (v : Var) vs body : mkLams (v :: vs) body = Lam v (mkLams vs body).
Proof. reflexivity. Qed.

Lemma size_mkLams vs body : size body <= size (mkLams vs body).
Proof. induction vs; [apply le_n | apply le_S, IHvs]. Qed.

Lemma size_ind (P : CoreExpr -> Prop) : (forall e, (forall part, size part < size e -> P part) -> P e) -> forall e, P e.
Proof. apply (well_founded_ind (well_founded_ltof _ size)). Qed.

Lemma expr_ind (P : CoreExpr -> Prop) :
  (forall v, P (Mk_Var v)) ->
  (forall literal, P (Lit literal)) ->
  (forall function argument, P function -> P argument -> P (App function argument)) ->
  (forall v body, P body -> P (Lam v body)) ->
  (forall v rhs body, P rhs -> P body -> P (Let (NonRec v rhs) body)) ->
  (forall pairs body, (forall p, In p pairs -> P (snd p)) -> P body -> P (Let (Rec pairs) body)) ->
  (forall scrutinee v t alts, P scrutinee -> (forall alt, In alt alts -> P (snd alt)) -> P (Case scrutinee v t alts)) ->
  (forall inner coercion, P inner -> P (Cast inner coercion)) ->
  (forall t, P (Mk_Type t)) ->
  (forall coercion, P (Mk_Coercion coercion)) ->
  forall e, P e.
Proof.
  intros. induction e as [e IH] using size_ind.
  destruct e as [| | | |[]| | | |];
    match goal with Step : _ |- _ => apply Step; intros; apply IH; solve [auto using size_alt, size_pair | cbn;
      lia] end.
Qed.

(** A local variable with the unique [k] occurs free. *)
Inductive free (k : Z) : CoreExpr -> Prop :=
| free_var v : isLocalVar v = true -> key v = k -> free k (Mk_Var v)
| free_function function argument : free k function -> free k (App function argument)
| free_argument function argument : free k argument -> free k (App function argument)
| free_lambda v body : bound [v] k = None -> free k body -> free k (Lam v body)
| free_rhs v rhs body : free k rhs -> free k (Let (NonRec v rhs) body)
| free_body v rhs body : bound [v] k = None -> free k body -> free k (Let (NonRec v rhs) body)
| free_rec_rhs pairs body p :
    In p pairs -> bound (map fst pairs) k = None -> free k (snd p) -> free k (Let (Rec pairs) body)
| free_rec_body pairs body : bound (map fst pairs) k = None -> free k body -> free k (Let (Rec pairs) body)
| free_scrutinee scrutinee v t alts : free k scrutinee -> free k (Case scrutinee v t alts)
| free_alt scrutinee v t alts alt :
    In alt alts -> bound (v :: snd (fst alt)) k = None -> free k (snd alt) -> free k (Case scrutinee v t alts)
| free_cast inner coercion : free k inner -> free k (Cast inner coercion).

Global Hint Constructors free : free.
