-- | Coq's @Z@, for edits. Its functions are total: dividing by zero gives zero, and leaves the whole dividend.
module Base.Coq.Integer
  ( add, sub, mul, div, modulo, quot, rem, pow, succ, pred, abs, sgn, max, min, gcd, lcm, even, odd
  , compare, eqb, ltb, leb, gtb, geb, of_nat, to_nat, of_N, to_N, abs_nat
  , (+), (-), (*), (<), (<=), (>), (>=)
  ) where

import Prelude hiding (div, quot, rem)
import qualified Prelude

add, sub, mul :: Num a => a -> a -> a
add a b = a + b
sub a b = a - b
mul a b = a * b

div, modulo, quot, rem, pow :: Integral a => a -> a -> a
div a b = if b == 0 then 0 else Prelude.div a b
modulo a b = if b == 0 then a else mod a b
quot a b = if b == 0 then 0 else Prelude.quot a b
rem a b = if b == 0 then a else Prelude.rem a b
pow a b = if b < 0 then 0 else a ^ b

sgn :: Num a => a -> a
sgn a = signum a

eqb, ltb, leb, gtb, geb :: Ord a => a -> a -> Bool
eqb a b = a == b
ltb a b = a < b
leb a b = a <= b
gtb a b = a > b
geb a b = a >= b

of_nat :: Num a => Int -> a
of_nat n = fromIntegral n

of_N :: Num a => Word -> a
of_N n = fromIntegral n

to_nat, abs_nat :: Integral a => a -> Int
to_nat a = fromIntegral (max 0 a)
abs_nat a = fromIntegral (abs a)

to_N :: Integral a => a -> Word
to_N a = fromIntegral (max 0 a)
