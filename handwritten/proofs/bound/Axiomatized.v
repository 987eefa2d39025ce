(* What the `bind` edits of the model name, as in the crate `axiomatized`: each opaque type is a label. *)

From Coq Require Import BinInt.
Require Hs.
Import Hs.Notations.

Definition label := list Z.

Definition Type_ := label.
Definition Coercion := label.
Definition DataCon := label.
Definition FastString := label.
Definition ByteString := label.

Definition Type__default : Type_ := nil.
Definition Coercion_default : Coercion := nil.
Definition DataCon_default : DataCon := nil.
Definition FastString_default : FastString := nil.
Definition ByteString_default : ByteString := nil.

Definition many : Type_ := Hs.text "Many".
Definition type_of {Expr : Type} (_ : Expr) : Type_ := Hs.text "Inferred".
Definition mk_fast_string (text : list Z) : FastString := text.
