(* The Gallina as a program that answers the questions of handwritten/checks/src/bin/gallina.rs. driver.ml reads
   and writes its trees. It runs with GHC's own [uniqAway], and with sorted lists for maps. *)

Require Import Decide.
Require Hs Axioms FiniteMap.
From Coq Require Extraction ExtrOcamlBasic.

Local Open Scope Z_scope.

Inductive tree := Number (_ : Z) | Word (_ : list Z) | Node (_ : list tree).

(** * Reading. What is malformed reads as something else, so that the answers differ. *)

Definition items (t : tree) : list tree := match t with Node parts => parts | _ => [] end.

Definition read_var (t : tree) : Var :=
  match t with
  | Node [Word name; Number unique; Word type; Word multiplicity; Number global; Node join; Number arity] =>
      let join_arity := match join with [Number arity] => Some arity | _ => None end in
      variable (Build_Plain name unique unique type multiplicity (global =? 1) join_arity)
               (if arity =? 0 then vanillaIdInfo else setArityInfo vanillaIdInfo arity)
  | _ => with_unique 0
  end.

Definition read_vars (t : tree) : list Var := map read_var (items t).

Definition read_head (t : tree) : AltCon :=
  match t with Number n => LitAlt (LitNumber LitNumInt n) | Word name => DataAlt name | Node _ => DEFAULT end.

Definition read_pair (read : tree -> CoreExpr) (t : tree) : Var * CoreExpr :=
  match t with Node [v; rhs] => (read_var v, read rhs) | _ => (with_unique 0, Mk_Type []) end.

Definition read_bind (read : tree -> CoreExpr) (t : tree) : CoreBind :=
  match t with
  | Node [Node pairs] => Rec (map (read_pair read) pairs)
  | _ => let (v, rhs) := read_pair read t in NonRec v rhs
  end.

Fixpoint read (t : tree) : CoreExpr :=
  match t with
  | Number n => Lit (LitNumber LitNumInt n)
  | Node (Number tag :: parts) =>
    match parts with
    | [only] =>
        match only with
        | Word label => if tag =? 6 then Mk_Type label else Mk_Coercion label
        | _ => Mk_Var (read_var only)
        end
    | [first; second] =>
        if tag =? 1 then App (read first) (read second)
        else if tag =? 2 then Lam (read_var first) (read second)
        else if tag =? 3 then Let (read_bind read first) (read second)
        else Cast (read first) (match second with Word label => label | _ => [] end)
    | [scrutinee; v; Word type; Node alts] =>
        let alt t := match t with
                     | Node [head; fields; rhs] => (read_head head, read_vars fields, read rhs)
                     | _ => (DEFAULT, [], Mk_Type [])
                     end in
        Case (read scrutinee) (read_var v) type (map alt alts)
    | _ => Mk_Type []
    end
  | _ => Mk_Type []
  end.

Definition read_subst (in_scope replaced : tree) : Subst :=
  fold_left (fun subst p => extendIdSubst subst (fst p) (snd p)) (map (read_pair read) (items replaced))
            (mkEmptySubst (mkInScopeSet (mkVarSet (read_vars in_scope)))).

(** * Writing *)

Definition write_var (v : Var) : tree :=
  let p := plain v in
  Node [Word (plain_name p); Number (plain_unique p); Word (plain_type p); Word (plain_multiplicity p);
        Number (Z.b2z (plain_global p));
          Node (match plain_join_arity p with Some arity => [Number arity] | None => [] end);
        Number (idArity v)].

Definition write_literal (literal : Literal) : tree := match literal with LitNumber _ n => Number n | _ => Node [] end.

Definition write_bind (write : CoreExpr -> tree) (bind : CoreBind) : tree :=
  match bind with
  | NonRec v rhs => Node [write_var v; write rhs]
  | Rec pairs => Node [Node (map (fun p => Node [write_var (fst p); write (snd p)]) pairs)]
  end.

Fixpoint write (e : CoreExpr) : tree :=
  match e with
  | Lit literal => write_literal literal
  | Mk_Var v => Node [Number 0; write_var v]
  | App function argument => Node [Number 1; write function; write argument]
  | Lam v body => Node [Number 2; write_var v; write body]
  | Let bind body => Node [Number 3; write_bind write bind; write body]
  | Case scrutinee v type alts =>
      let head h := match h with DataAlt name => Word name | LitAlt literal => write_literal literal | DEFAULT => Node
        [] end in
      let alt a := Node [head (fst (fst a)); Node (map write_var (snd (fst a))); write (snd a)] in
      Node [Number 4; write scrutinee; write_var v; Word type; Node (map alt alts)]
  | Cast inner coercion => Node [Number 5; write inner; Word coercion]
  | Mk_Type type => Node [Number 6; Word type]
  | Mk_Coercion coercion => Node [Number 7; Word coercion]
  end.

(** The uniques that [freeVars] notes at each node, in their order, parents before children. *)
Fixpoint write_notes (node : AnnExpr' Var FVAnn) (noted : FVAnn) : tree :=
  let child (c : CoreExprWithFVs) := let (noted, node) := c in write_notes node noted in
  Node (Node (map (fun v => Number (key v)) (dVarSetElems noted)) ::
        match node with
        | AnnApp function argument => [child function; child argument]
        | AnnLam _ inner | AnnCast inner _ => [child inner]
        | AnnLet (AnnNonRec _ rhs) body => [child rhs; child body]
        | AnnLet (AnnRec pairs) body => map (fun p => child (snd p)) pairs ++ [child body]
        | AnnCase scrutinee _ _ alts => child scrutinee :: map (fun alt => child (snd alt)) alts
        | _ => []
        end).

Definition write_verdict {P} (answer : verdict P) : tree :=
  Number match answer with Yes _ => 1 | No _ => 0 | Unknown => -1 end.

(** * Answers *)

Definition verdicts (program : CoreProgram) (terms : list CoreExpr) (subst : Subst) (scope : VarSet) : tree :=
  Node [write_verdict (well_scoped_program program); write_verdict (join_points_valid program);
        write_verdict (every (fun e => well_scoped e scope) terms); write_verdict (well_scoped_subst subst scope)].

Definition with_file (file : tree) (use : CoreProgram -> list CoreExpr -> Subst -> tree) : tree :=
  match file with
  | Node [Node program; Node terms; in_scope; replaced] =>
      use (map (read_bind read) program) (map read terms) (read_subst in_scope replaced)
  | _ => Node []
  end.

Definition results (scope : VarSet) (program : CoreProgram) (terms : list CoreExpr) (subst : Subst) : tree :=
  let all := map snd (flattenBinds program) ++ terms in
  let exitified := exitifyProgram program in
  let after := substInScope subst in
  Node [Node (map (write_bind write) exitified);
        Node (map (fun e => write (substExpr subst e)) all);
        Node (map (fun e => Node (map (fun p => write_var (snd p)) (FiniteMap.toList (exprFreeVars e)))) all);
        Node (map (fun e => let (noted, node) := freeVars e in write_notes node noted) all);
        Node (map (fun e => Number (exprSize e)) all);
        verdicts program terms subst scope;
        verdicts exitified (map (substExpr subst) terms) (mkEmptySubst after) (getInScopeVars after)].

Definition answer (question : tree) : tree :=
  match question with
  | Node [scope; sound; damaged] =>
      let scope := mkVarSet (read_vars scope) in
      Node [with_file sound (results scope);
        with_file damaged (fun program terms subst => verdicts program terms subst scope)]
  | _ => Node []
  end.

Extract Constant Axioms.uniq_away => "fun ghcs_own -> ghcs_own".
Extract Constant Hs.deferredFix => "fun _ step -> let rec again x = step again x in again".
Set Warnings "-extraction-opaque-accessed,-extraction-reserved-identifier".
Extraction "gallina.ml" answer.
