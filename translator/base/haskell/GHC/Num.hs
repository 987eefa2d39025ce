{-# LANGUAGE NoImplicitPrelude #-}

module GHC.Num (Num (..), subtract, Integer, Int, Word, quotInteger, module GHC.Num.Integer, module GHC.Num.Natural) where

import Base.Primitive.Integral
import GHC.Base
import GHC.Integer (quotInteger)
import GHC.Num.Integer hiding (Integer)
import GHC.Num.Natural
import GHC.Prim (Integer)

infixl 7 *
infixl 6 +, -

-- | Types with the operations of a ring.
class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

-- | Subtracts its first argument from the second.
subtract :: Num a => a -> a -> a
subtract x y = y - x

instance Num Int where
  (+) = intAdd
  (-) = intSubtract
  (*) = intMultiply
  negate = intNegate
  abs x = if x < 0 then negate x else x
  signum x = if x < 0 then -1 else if x == 0 then 0 else 1
  fromInteger = intFromInteger

instance Num Word where
  (+) = wordAdd
  (-) = wordSubtract
  (*) = wordMultiply
  negate = wordNegate
  abs x = x
  signum x = if x == 0 then 0 else 1
  fromInteger = wordFromInteger

instance Num Integer where
  (+) = integerAdd
  (-) = integerSubtract
  (*) = integerMultiply
  negate = integerNegate
  abs x = if x < 0 then negate x else x
  signum x = if x < 0 then -1 else if x == 0 then 0 else 1
  fromInteger x = x
