-- | Coq's @Nat@ and @N@, for edits. A result that would be negative is zero.
module Base.Coq.Natural
  ( add, sub, mul, div, modulo, pow, succ, pred, max, min, gcd, lcm, even, odd
  , compare, eqb, ltb, leb, of_nat, to_nat
  , (+), (-), (*), (<), (<=), (>), (>=)
  ) where

import Base.Coq.Integer (add, div, eqb, leb, ltb, modulo, mul, of_nat, pow, to_nat)
import Prelude hiding (div, pred, (-))
import qualified Prelude

infixl 6 -

sub, (-) :: (Ord a, Num a) => a -> a -> a
sub a b = if a < b then 0 else a Prelude.- b
a - b = sub a b

pred :: (Ord a, Num a) => a -> a
pred a = sub a 1
