{-# LANGUAGE BangPatterns, MagicHash, PatternSynonyms, UnboxedSums, UnboxedTuples, ViewPatterns #-}

-- | ghc-bignum's interface to 'Integer'. The constructors are views of the runtime's numbers.
module GHC.Num.Integer (Integer (IS, IP, IN), module GHC.Num.Integer) where

import Base.Limbs
import Base.Primitive.Mutable (flag)
import Data.Bits
import GHC.Base
import Numeric.Natural (Natural)

pattern IS :: Int# -> Integer
pattern IS x <- (formOf -> Small (I# x))
  where
    IS x = toInteger (I# x)

pattern IP :: ByteArray# -> Integer
pattern IP x <- (formOf -> Positive x)
  where
    IP x = fromLimbs x

pattern IN :: ByteArray# -> Integer
pattern IN x <- (formOf -> Negative x)
  where
    IN x = negate (fromLimbs x)

integerZero, integerOne :: Integer
integerZero = 0
integerOne = 1

integerAdd, integerMul, integerQuot, integerRem, integerGcd, integerLcm, integerAnd, integerOr, integerXor ::
  Integer -> Integer -> Integer
integerAdd = (+)
integerMul = (*)
integerQuot = quot
integerRem = rem
integerGcd = gcd
integerLcm = lcm
integerAnd = (.&.)
integerOr = (.|.)
integerXor = xor

integerNegate, integerSignum, integerSqr :: Integer -> Integer
integerNegate = negate
integerSignum = signum
integerSqr n = n * n

integerEq, integerNe, integerLt, integerLe, integerGt, integerGe :: Integer -> Integer -> Bool
integerEq = (==)
integerNe = (/=)
integerLt = (<)
integerLe = (<=)
integerGt = (>)
integerGe = (>=)

integerEq#, integerNe#, integerLt#, integerLe#, integerGt#, integerGe# :: Integer -> Integer -> Int#
integerEq# x y = flag (x == y)
integerNe# x y = flag (x /= y)
integerLt# x y = flag (x < y)
integerLe# x y = flag (x <= y)
integerGt# x y = flag (x > y)
integerGe# x y = flag (x >= y)

integerCompare :: Integer -> Integer -> Ordering
integerCompare = compare

integerIsZero, integerIsOne, integerCheck :: Integer -> Bool
integerIsZero = (== 0)
integerIsOne = (== 1)
integerCheck n = n `seq` True

integerQuotRem :: Integer -> Integer -> (Integer, Integer)
integerQuotRem = quotRem

integerQuotRem# :: Integer -> Integer -> (# Integer, Integer #)
integerQuotRem# x y = case quotRem x y of (!q, !r) -> (# q, r #)

integerFromWord, integerBit :: Word -> Integer
integerFromWord = fromIntegral
integerBit = bit . fromIntegral

integerFromWord#, integerBit# :: Word# -> Integer
integerFromWord# x = fromIntegral (W# x)
integerBit# i = integerBit (W# i)

integerToWord, integerLog2 :: Integer -> Word
integerToWord = fromIntegral
integerLog2 = integerLogBase 2

integerToWord#, integerLog2# :: Integer -> Word#
integerToWord# n = asWord# n
integerLog2# n = asWord# (integerLog2 n)

integerLogBase :: Integer -> Integer -> Word
integerLogBase base n = fromIntegral (logarithm (toInteger base) (toInteger n))

integerLogBase# :: Integer -> Integer -> Word#
integerLogBase# base n = asWord# (integerLogBase base n)

integerLogBaseWord :: Word -> Integer -> Word
integerLogBaseWord base = integerLogBase (fromIntegral base)

integerLogBaseWord#, integerSizeInBase# :: Word# -> Integer -> Word#
integerLogBaseWord# base n = asWord# (integerLogBaseWord (W# base) n)
integerSizeInBase# base n = if n == 0 then 0## else plusWord# 1## (integerLogBaseWord# base (abs n))

integerShiftL, integerShiftR :: Integer -> Word -> Integer
integerShiftL n = shiftL n . fromIntegral
integerShiftR n = shiftR n . fromIntegral

integerShiftL#, integerShiftR# :: Integer -> Word# -> Integer
integerShiftL# n i = integerShiftL n (W# i)
integerShiftR# n i = integerShiftR n (W# i)

integerTestBit :: Integer -> Word -> Bool
integerTestBit n = testBit n . fromIntegral

integerTestBit# :: Integer -> Word# -> Int#
integerTestBit# n i = flag (integerTestBit n (W# i))

integerEncodeDouble# :: Integer -> Int# -> Double#
integerEncodeDouble# n power = case encodeFloat (toInteger n) (I# power) of D# x -> x

integerEncodeFloat# :: Integer -> Int# -> Float#
integerEncodeFloat# n power = case encodeFloat (toInteger n) (I# power) of F# x -> x

integerToDouble# :: Integer -> Double#
integerToDouble# n = integerEncodeDouble# n 0#

integerToFloat# :: Integer -> Float#
integerToFloat# n = integerEncodeFloat# n 0#

integerFromBigNat# :: ByteArray# -> Integer
integerFromBigNat# limbs = fromInteger (fromLimbs limbs)

integerIsPowerOf2# :: Integer -> (# (# #) | Word# #)
integerIsPowerOf2# n = if n > 0 && popCount n == 1 then (# | integerLog2# n #) else (# (# #) | #)

integerSub, integerDiv, integerMod :: Integer -> Integer -> Integer
integerSub = (-)
integerDiv = div
integerMod = mod

integerAbs, integerComplement :: Integer -> Integer
integerAbs = abs
integerComplement = complement

integerIsNegative :: Integer -> Bool
integerIsNegative = (< 0)

integerToInt#, integerSignum#, integerPopCount#, integerIsNegative# :: Integer -> Int#
integerToInt# n = asInt# n
integerSignum# n = asInt# (signum n)
integerPopCount# n = asInt# (popCount n)
integerIsNegative# n = flag (n < 0)

integerToInt :: Integer -> Int
integerToInt = fromInteger

integerFromInt :: Int -> Integer
integerFromInt = toInteger

integerFromInt#, integerFromInt64# :: Int# -> Integer
integerFromInt# x = IS x
integerFromInt64# x = IS x

integerFromWordNeg# :: Word# -> Integer
integerFromWordNeg# x = negate (integerFromWord# x)

integerDivMod :: Integer -> Integer -> (Integer, Integer)
integerDivMod = divMod

integerDivMod# :: Integer -> Integer -> (# Integer, Integer #)
integerDivMod# x y = case divMod x y of (!q, !r) -> (# q, r #)

integerGcde :: Integer -> Integer -> (Integer, Integer, Integer)
integerGcde = euclid

integerGcde# :: Integer -> Integer -> (# Integer, Integer, Integer #)
integerGcde# a b = case euclid a b of (g, x, y) -> (# g, x, y #)

integerFromNatural :: Natural -> Integer
integerFromNatural = toInteger

integerToNatural, integerToNaturalClamp, integerToNaturalThrow :: Integer -> Natural
integerToNatural = fromInteger . abs
integerToNaturalClamp = fromInteger . max 0
integerToNaturalThrow = fromInteger

integerEncodeDouble :: Integer -> Int -> Double
integerEncodeDouble = encodeFloat

integerDecodeDouble# :: Double# -> (# Integer, Int# #)
integerDecodeDouble# x = case decodeFloat (D# x) of (n, I# power) -> (# n, power #)

integerFromBigNatNeg# :: ByteArray# -> Integer
integerFromBigNatNeg# limbs = IN limbs

integerToBigNatClamp# :: Integer -> ByteArray#
integerToBigNatClamp# n = toLimbs (max 0 n)

integerToBigNatSign# :: Integer -> (# Int#, ByteArray# #)
integerToBigNatSign# n = (# flag (n < 0), toLimbs n #)

integerFromWordList :: Bool -> [Word] -> Integer
integerFromWordList isNegative = (if isNegative then negate else id) . foldl (\high low -> shiftL high 64 + toInteger low) 0

integerRecipMod# :: Integer -> Natural -> (# Natural | () #)
integerRecipMod# n modulus = case inverseModulo n (toInteger modulus) of {Just x -> (# fromInteger x | #); Nothing -> (# | () #)}

integerPowMod# :: Integer -> Integer -> Natural -> (# Natural | () #)
integerPowMod# base power modulus = case if power < 0 then inverseModulo base (toInteger modulus) else Just base of
  Just x -> (# fromInteger (powerModulo x (abs power) (toInteger modulus)) | #)
  Nothing -> (# | () #)
