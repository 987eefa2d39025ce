{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

-- | The interface of integer-gmp, over that of ghc-bignum.
module GHC.Integer.GMP.Internals
  (Integer (S#, Jp#, Jn#), BigNat (..), module GHC.Integer, module GHC.Integer.GMP.Internals) where

import Base.Limbs
import GHC.Base
import GHC.Integer hiding (Integer)
import GHC.Num.BigNat hiding (bigNatToWord)
import GHC.Num.Integer (Integer (..), integerSizeInBase#)

type GmpLimb = Word

type GmpLimb# = Word#

type GmpSize = Int

type GmpSize# = Int#

pattern S# :: Int# -> Integer
pattern S# x <- IS x
  where
    S# x = IS x

pattern Jp# :: BigNat -> Integer
pattern Jp# x <- IP (BN# -> x)
  where
    Jp# x = IP (unBigNat x)

pattern Jn# :: BigNat -> Integer
pattern Jn# x <- IN (BN# -> x)
  where
    Jn# x = IN (unBigNat x)

gcdInteger, lcmInteger, recipModInteger :: Integer -> Integer -> Integer
gcdInteger = gcd
lcmInteger = lcm
recipModInteger n modulus = maybe 0 id (inverseModulo n (abs modulus))

sqrInteger :: Integer -> Integer
sqrInteger n = n * n

gcdExtInteger :: Integer -> Integer -> (# Integer, Integer #)
gcdExtInteger a b = case euclid a b of (g, x, _) -> (# g, x #)

powModInteger :: Integer -> Integer -> Integer -> Integer
powModInteger base power modulus = powerModulo (if power < 0 then recipModInteger base modulus else base) (abs power) (abs modulus)

sizeInBaseInteger :: Integer -> Int# -> Word#
sizeInBaseInteger n base = integerSizeInBase# (int2Word# base) n

bigNatToInteger, bigNatToNegInteger :: BigNat -> Integer
bigNatToInteger (BN# limbs) = fromLimbs limbs
bigNatToNegInteger = negate . bigNatToInteger

sizeofBigNat# :: BigNat -> Int#
sizeofBigNat# (BN# limbs) = bigNatSize# limbs

indexBigNat# :: BigNat -> Int# -> Word#
indexBigNat# (BN# limbs) i = bigNatIndex# limbs i

bigNatToWord :: BigNat -> Word#
bigNatToWord (BN# limbs) = bigNatToWord# limbs
