{-# LANGUAGE BangPatterns, MagicHash, PatternSynonyms, UnboxedSums, UnboxedTuples, ViewPatterns #-}

-- | ghc-bignum's interface to 'Natural'. The constructors are views of the runtime's numbers.
module GHC.Num.Natural (Natural (NS, NB), module GHC.Num.Natural) where

import Base.Limbs
import Base.Primitive.Mutable (flag)
import Data.Bits
import GHC.Base
import Numeric.Natural (Natural)

pattern NS :: Word# -> Natural
pattern NS x <- (unsignedFormOf . toInteger -> Small (W# x))
  where
    NS x = fromIntegral (W# x)

pattern NB :: ByteArray# -> Natural
pattern NB x <- (unsignedFormOf . toInteger -> Positive x)
  where
    NB x = fromInteger (fromLimbs x)

naturalZero, naturalOne :: Natural
naturalZero = 0
naturalOne = 1

naturalAdd, naturalMul, naturalQuot, naturalRem, naturalGcd, naturalLcm, naturalAnd, naturalOr, naturalXor ::
  Natural -> Natural -> Natural
naturalAdd = (+)
naturalMul = (*)
naturalQuot = quot
naturalRem = rem
naturalGcd = gcd
naturalLcm = lcm
naturalAnd = (.&.)
naturalOr = (.|.)
naturalXor = xor

naturalNegate, naturalSignum, naturalSqr :: Natural -> Natural
naturalNegate = negate
naturalSignum = signum
naturalSqr n = n * n

naturalEq, naturalNe, naturalLt, naturalLe, naturalGt, naturalGe :: Natural -> Natural -> Bool
naturalEq = (==)
naturalNe = (/=)
naturalLt = (<)
naturalLe = (<=)
naturalGt = (>)
naturalGe = (>=)

naturalEq#, naturalNe#, naturalLt#, naturalLe#, naturalGt#, naturalGe# :: Natural -> Natural -> Int#
naturalEq# x y = flag (x == y)
naturalNe# x y = flag (x /= y)
naturalLt# x y = flag (x < y)
naturalLe# x y = flag (x <= y)
naturalGt# x y = flag (x > y)
naturalGe# x y = flag (x >= y)

naturalCompare :: Natural -> Natural -> Ordering
naturalCompare = compare

naturalIsZero, naturalIsOne, naturalCheck :: Natural -> Bool
naturalIsZero = (== 0)
naturalIsOne = (== 1)
naturalCheck n = n `seq` True

naturalQuotRem :: Natural -> Natural -> (Natural, Natural)
naturalQuotRem = quotRem

naturalQuotRem# :: Natural -> Natural -> (# Natural, Natural #)
naturalQuotRem# x y = case quotRem x y of (!q, !r) -> (# q, r #)

naturalFromWord, naturalBit :: Word -> Natural
naturalFromWord = fromIntegral
naturalBit = bit . fromIntegral

naturalFromWord#, naturalBit# :: Word# -> Natural
naturalFromWord# x = fromIntegral (W# x)
naturalBit# i = naturalBit (W# i)

naturalToWord, naturalLog2 :: Natural -> Word
naturalToWord = fromIntegral
naturalLog2 = naturalLogBase 2

naturalToWord#, naturalLog2# :: Natural -> Word#
naturalToWord# n = asWord# n
naturalLog2# n = asWord# (naturalLog2 n)

naturalLogBase :: Natural -> Natural -> Word
naturalLogBase base n = fromIntegral (logarithm (toInteger base) (toInteger n))

naturalLogBase# :: Natural -> Natural -> Word#
naturalLogBase# base n = asWord# (naturalLogBase base n)

naturalLogBaseWord :: Word -> Natural -> Word
naturalLogBaseWord base = naturalLogBase (fromIntegral base)

naturalLogBaseWord#, naturalSizeInBase# :: Word# -> Natural -> Word#
naturalLogBaseWord# base n = asWord# (naturalLogBaseWord (W# base) n)
naturalSizeInBase# base n = if n == 0 then 0## else plusWord# 1## (naturalLogBaseWord# base (abs n))

naturalShiftL, naturalShiftR :: Natural -> Word -> Natural
naturalShiftL n = shiftL n . fromIntegral
naturalShiftR n = shiftR n . fromIntegral

naturalShiftL#, naturalShiftR# :: Natural -> Word# -> Natural
naturalShiftL# n i = naturalShiftL n (W# i)
naturalShiftR# n i = naturalShiftR n (W# i)

naturalTestBit :: Natural -> Word -> Bool
naturalTestBit n = testBit n . fromIntegral

naturalTestBit# :: Natural -> Word# -> Int#
naturalTestBit# n i = flag (naturalTestBit n (W# i))

naturalEncodeDouble# :: Natural -> Int# -> Double#
naturalEncodeDouble# n power = case encodeFloat (toInteger n) (I# power) of D# x -> x

naturalEncodeFloat# :: Natural -> Int# -> Float#
naturalEncodeFloat# n power = case encodeFloat (toInteger n) (I# power) of F# x -> x

naturalToDouble# :: Natural -> Double#
naturalToDouble# n = naturalEncodeDouble# n 0#

naturalToFloat# :: Natural -> Float#
naturalToFloat# n = naturalEncodeFloat# n 0#

naturalFromBigNat# :: ByteArray# -> Natural
naturalFromBigNat# limbs = fromInteger (fromLimbs limbs)

naturalIsPowerOf2# :: Natural -> (# (# #) | Word# #)
naturalIsPowerOf2# n = if n > 0 && popCount n == 1 then (# | naturalLog2# n #) else (# (# #) | #)

naturalSubThrow, naturalSubUnsafe, naturalAndNot :: Natural -> Natural -> Natural
naturalSubThrow = (-)
naturalSubUnsafe = (-)
naturalAndNot x y = xor x (x .&. y)

naturalSub :: Natural -> Natural -> (# Void# | Natural #)
naturalSub x y = if x < y then (# void# | #) else (# | x - y #)

naturalPowMod :: Natural -> Natural -> Natural -> Natural
naturalPowMod base power modulus = fromInteger (powerModulo (toInteger base) (toInteger power) (toInteger modulus))

naturalPopCount, naturalToWordClamp :: Natural -> Word
naturalPopCount = fromIntegral . popCount
naturalToWordClamp = fromIntegral . min (bit 64 - 1)

naturalToBigNat# :: Natural -> ByteArray#
naturalToBigNat# n = toLimbs (toInteger n)

naturalToWordMaybe# :: Natural -> (# (# #) | Word# #)
naturalToWordMaybe# n = if n < bit 64 then (# | asWord# n #) else (# (# #) | #)

naturalFromWordList :: [Word] -> Natural
naturalFromWordList = foldl (\high low -> shiftL high 64 + fromIntegral low) 0
