(* What the Gallina of hs-to-rust rests on: failures, deferred recursion, and the primitives of `base`. *)

From Coq Require Import BinInt.
From Coq Require Ascii String List Decimal.

Module Notations.
  Export String.StringSyntax.
End Notations.

Local Open Scope Z_scope.
Local Open Scope list_scope.

(** * Failures and axioms *)

(** An exception. [Qed] hides which value it is, so nothing that depends on that can be proved. *)
Definition error {A : Type} (default : A) : A.
Proof. exact default. Qed.

(** An axiomatized type is the [carrier] of one of these, hidden in the same way. *)
Record Inhabited := { carrier : Set; inhabitant : carrier }.

Definition some_type : Inhabited := {| carrier := unit; inhabitant := tt |}.

Definition floating_sealed : Inhabited.
Proof. exact some_type. Qed.

(** [Double] and [Float], which can only be passed around. *)
Definition Floating : Set := carrier floating_sealed.
Definition Floating_default : Floating := inhabitant floating_sealed.

(** * Deferred recursion *)

(** The function that [step] defines by recursion. [default] shows that there is one of that type. *)
Axiom deferredFix : forall {A R : Type} (default : R) (step : (A -> R) -> A -> R), A -> R.

(** On arguments that satisfy [P], [step] looks only at smaller ones that satisfy it too. *)
Definition recurses_on {A R} (P : A -> Prop) (smaller : A -> A -> Prop) (step : (A -> R) -> A -> R) : Prop :=
  forall f g x, P x -> (forall y, P y -> smaller y x -> f y = g y) -> step f x = step g x.

(** A deferred function unfolds wherever its recursion is shown to end. *)
Axiom deferredFix_eq_on :
  forall {A R} (default : R) (step : (A -> R) -> A -> R) (P : A -> Prop) (smaller : A -> A -> Prop),
    well_founded smaller -> recurses_on P smaller step ->
    forall x, P x -> deferredFix default step x = step (deferredFix default step) x.

(** * Characters and strings *)

Fixpoint text (s : String.string) : list Z :=
  match s with
  | String.EmptyString => nil
  | String.String c rest => Z.of_N (Ascii.N_of_ascii c) :: text rest
  end.

Import String.StringSyntax.
Delimit Scope string_scope with string.
Arguments text s%string.

Fixpoint text_equal (xs ys : list Z) : bool :=
  match xs, ys with
  | nil, nil => true
  | x :: xs, y :: ys => andb (x =? y) (text_equal xs ys)
  | _, _ => false
  end.

Definition character_equal := Z.eqb.
Definition character_less := Z.ltb.
Definition character_less_or_equal := Z.leb.
Definition character_to_code (c : Z) := c.
Definition character_from_code (n : Z) := n.

Definition among (ranges : list (Z * Z)) (c : Z) :=
  List.existsb (fun range => andb (fst range <=? c) (c <=? snd range)) ranges.

Definition character_is_control := among ((0, 31) :: (127, 159) :: nil).
Definition character_is_space :=
  among ((9, 13) :: (32, 32) :: (160, 160) :: (5760, 5760) :: (8192, 8202) :: (8239, 8239) :: (8287, 8287) ::
    (12288, 12288) :: nil).

(** Unicode's other tables are not here, so nothing can be proved of these functions beyond ASCII. *)
Definition beyond_ascii {A : Type} (function : String.string) (c : Z) (default : A) : A.
Proof. exact default. Qed.

Definition on_ascii {A : Type} (function : String.string) (value : Z -> A) (c : Z) : A :=
  if c <? 128 then value c else beyond_ascii function c (value c).
Arguments on_ascii {A} function%string.

Definition character_is_print := on_ascii "isPrint" (among ((32, 126) :: nil)).
Definition character_is_upper := on_ascii "isUpper" (among ((65, 90) :: nil)).
Definition character_is_lower := on_ascii "isLower" (among ((97, 122) :: nil)).
Definition character_is_letter := on_ascii "isAlpha" (among ((65, 90) :: (97, 122) :: nil)).
Definition character_is_number := on_ascii "isNumber" (among ((48, 57) :: nil)).
Definition character_is_alphanumeric := on_ascii "isAlphaNum" (among ((48, 57) :: (65, 90) :: (97, 122) :: nil)).
Definition character_is_punctuation :=
  on_ascii "isPunctuation" (fun c => List.existsb (Z.eqb c) (text "!""#%&'()*,-./:;?@[\]_{}")).
Definition character_is_symbol := on_ascii "isSymbol" (fun c => List.existsb (Z.eqb c) (text "$+<=>^`|~")).
Definition character_is_separator := on_ascii "isSeparator" (Z.eqb 32).
Definition character_is_mark := on_ascii "isMark" (fun _ => false).
Definition character_to_upper := on_ascii "toUpper" (fun c => if among ((97, 122) :: nil) c then c - 32 else c).
Definition character_to_lower := on_ascii "toLower" (fun c => if among ((65, 90) :: nil) c then c + 32 else c).

(** * Integer *)

Definition dividing (operation : Z -> Z -> Z) (x y : Z) := if y =? 0 then error 0 else operation x y.
Definition shifting (operation : Z -> Z -> Z) (x n : Z) := if n <? 0 then error 0 else operation x n.

Fixpoint ones (p : positive) : Z :=
  match p with xH => 1 | xO p => ones p | xI p => 1 + ones p end.

Fixpoint trailing_zeros (p : positive) : Z :=
  match p with xO p => 1 + trailing_zeros p | _ => 0 end.

Fixpoint digits (number : Decimal.uint) (rest : list Z) : list Z :=
  match number with
  | Decimal.Nil => rest
  | Decimal.D0 n => 48 :: digits n rest | Decimal.D1 n => 49 :: digits n rest
  | Decimal.D2 n => 50 :: digits n rest | Decimal.D3 n => 51 :: digits n rest
  | Decimal.D4 n => 52 :: digits n rest | Decimal.D5 n => 53 :: digits n rest
  | Decimal.D6 n => 54 :: digits n rest | Decimal.D7 n => 55 :: digits n rest
  | Decimal.D8 n => 56 :: digits n rest | Decimal.D9 n => 57 :: digits n rest
  end.

Definition integer_equal := Z.eqb.
Definition integer_less := Z.ltb.
Definition integer_less_or_equal := Z.leb.
Definition integer_add := Z.add.
Definition integer_subtract := Z.sub.
Definition integer_negate := Z.opp.
Definition integer_multiply := Z.mul.
Definition integer_quot := dividing Z.quot.
Definition integer_rem := dividing Z.rem.
Definition integer_div := dividing Z.div.
Definition integer_modulo := dividing Z.modulo.
Definition integer_gcd := Z.gcd.
Definition integer_and := Z.land.
Definition integer_or := Z.lor.
Definition integer_xor := Z.lxor.
Definition integer_shift_left := shifting Z.shiftl.
Definition integer_shift_right := shifting Z.shiftr.
Definition integer_test_bit (x n : Z) := if n <? 0 then error false else Z.testbit x n.
Definition integer_count_ones (x : Z) := match x with 0 => 0 | Zpos p => ones p | Zneg p => - ones p end.
Definition integer_from_digits (radix : Z) (digits : list Z) :=
  let value c := if c <=? 57 then c - 48 else Z.lor c 32 - 87 in
  List.fold_left (fun number c => number * radix + value c) digits 0.
Definition integer_show (x : Z) (rest : list Z) :=
  match Z.to_int x with Decimal.Pos n => digits n rest | Decimal.Neg n => 45 :: digits n rest end.

(** * Word, which wraps around as in GHC *)

Definition unsigned (x : Z) := Z.land x 18446744073709551615.

Definition word_equal := Z.eqb.
Definition word_unequal (x y : Z) := negb (x =? y).
Definition word_less := Z.ltb.
Definition word_less_or_equal := Z.leb.
Definition word_greater := Z.gtb.
Definition word_greater_or_equal := Z.geb.
Definition word_add (x y : Z) := unsigned (x + y).
Definition word_subtract (x y : Z) := unsigned (x - y).
Definition word_multiply (x y : Z) := unsigned (x * y).
Definition word_negate (x : Z) := unsigned (- x).
Definition word_quot := integer_quot.
Definition word_rem := integer_rem.
Definition word_and := Z.land.
Definition word_or := Z.lor.
Definition word_xor := Z.lxor.
Definition word_complement (x : Z) := unsigned (Z.lnot x).
Definition word_shift_left (x n : Z) := unsigned (integer_shift_left x (Z.min n 64)).
Definition word_shift_right (x n : Z) := integer_shift_right x (Z.min n 64).
Definition word_wrapping_shift_left (x n : Z) := unsigned (Z.shiftl x (Z.land n 63)).
Definition word_wrapping_shift_right (x n : Z) := Z.shiftr x (Z.land n 63).
Definition word_rotate (x n : Z) := Z.lor (word_wrapping_shift_left x n) (Z.shiftr x (64 - Z.land n 63)).
Definition word_count_ones := integer_count_ones.
Definition word_leading_zeros (x : Z) := if x =? 0 then 64 else 63 - Z.log2 x.
Definition word_trailing_zeros (x : Z) := match x with Zpos p => trailing_zeros p | _ => 64 end.
Definition word_to_integer (x : Z) := x.
Definition word_from_integer := unsigned.
Definition word_show := integer_show.

(** * Int, whose arithmetic does not overflow. Conversions and shifts keep 64 bits, as in GHC *)

Definition signed (x : Z) := unsigned (x + 9223372036854775808) - 9223372036854775808.

Definition int_equal := Z.eqb.
Definition int_unequal := word_unequal.
Definition int_less := Z.ltb.
Definition int_less_or_equal := Z.leb.
Definition int_greater := Z.gtb.
Definition int_greater_or_equal := Z.geb.
Definition int_add := Z.add.
Definition int_subtract := Z.sub.
Definition int_multiply := Z.mul.
Definition int_negate := Z.opp.
Definition int_quot := integer_quot.
Definition int_rem := integer_rem.
Definition int_div := integer_div.
Definition int_modulo := integer_modulo.
Definition int_and := Z.land.
Definition int_or := Z.lor.
Definition int_xor := Z.lxor.
Definition int_complement := Z.lnot.
Definition int_shift_left (x n : Z) := signed (word_shift_left x n).
Definition int_shift_right := word_shift_right.
Definition int_wrapping_shift_left (x n : Z) := signed (word_wrapping_shift_left x n).
Definition int_wrapping_shift_right := word_wrapping_shift_right.
Definition int_rotate (x n : Z) := signed (word_rotate (unsigned x) n).
Definition int_count_ones (x : Z) := word_count_ones (unsigned x).
Definition int_leading_zeros (x : Z) := word_leading_zeros (unsigned x).
Definition int_trailing_zeros (x : Z) := word_trailing_zeros (unsigned x).
Definition int_sign_extend (width x : Z) := Z.shiftr (signed (Z.shiftl x (64 - width))) (64 - width).
Definition int_to_integer (x : Z) := x.
Definition int_from_integer := signed.
Definition int_to_word := unsigned.
Definition int_from_word := signed.
Definition int_show := integer_show.

Definition range_steps (first step count : Z) :=
  List.map (fun index => first + step * Z.of_nat index) (List.seq 0 (Z.to_nat count)).

Definition range_from_to (first last : Z) := range_steps first 1 (last - first + 1).

(** With a step of 0 the list is empty or has no end. *)
Definition range_from_then_to (first second last : Z) :=
  if first =? second then (if last <? first then nil else error nil)
  else range_steps first (second - first) ((last - first) / (second - first) + 1).

(** * Comparisons of unboxed numbers, which give 0 or 1 *)

Definition unboxed_is_true (x : Z) := x =? 1.
Definition unboxed_ints_equal (x y : Z) := Z.b2z (x =? y).
Definition unboxed_ints_unequal (x y : Z) := Z.b2z (negb (x =? y)).
Definition unboxed_ints_less (x y : Z) := Z.b2z (x <? y).
Definition unboxed_ints_less_or_equal (x y : Z) := Z.b2z (x <=? y).
Definition unboxed_ints_greater (x y : Z) := Z.b2z (x >? y).
Definition unboxed_ints_greater_or_equal (x y : Z) := Z.b2z (x >=? y).
