{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on floating-point numbers.
module Base.Primop.Floating where

import Base.Primop.Integral
import GHC.Exts (Double (..), Double#, Float (..), Float#, Int (..), Int#, Word#)

infixl 7 *##, /##
infixl 6 +##, -##
infix 4 ==##, /=##, <##, <=##, >##, >=##

foreign import prim "double::add total" (+##) :: Double# -> Double# -> Double#
foreign import prim "double::subtract total" (-##) :: Double# -> Double# -> Double#
foreign import prim "double::multiply total" (*##) :: Double# -> Double# -> Double#
foreign import prim "double::divide total" (/##) :: Double# -> Double# -> Double#
foreign import prim "double::power total" (**##) :: Double# -> Double# -> Double#
foreign import prim "double::exp total" expDouble# :: Double# -> Double#
foreign import prim "double::expm1 total" expm1Double# :: Double# -> Double#
foreign import prim "double::log total" logDouble# :: Double# -> Double#
foreign import prim "double::log1p total" log1pDouble# :: Double# -> Double#
foreign import prim "double::sqrt total" sqrtDouble# :: Double# -> Double#
foreign import prim "double::sin total" sinDouble# :: Double# -> Double#
foreign import prim "double::cos total" cosDouble# :: Double# -> Double#
foreign import prim "double::tan total" tanDouble# :: Double# -> Double#
foreign import prim "double::asin total" asinDouble# :: Double# -> Double#
foreign import prim "double::acos total" acosDouble# :: Double# -> Double#
foreign import prim "double::atan total" atanDouble# :: Double# -> Double#
foreign import prim "double::sinh total" sinhDouble# :: Double# -> Double#
foreign import prim "double::cosh total" coshDouble# :: Double# -> Double#
foreign import prim "double::tanh total" tanhDouble# :: Double# -> Double#
foreign import prim "double::asinh total" asinhDouble# :: Double# -> Double#
foreign import prim "double::acosh total" acoshDouble# :: Double# -> Double#
foreign import prim "double::atanh total" atanhDouble# :: Double# -> Double#
foreign import prim "double::negate total" negateDouble# :: Double# -> Double#
foreign import prim "double::abs total" fabsDouble# :: Double# -> Double#
foreign import prim "unboxed::doubles::equal total" (==##) :: Double# -> Double# -> Int#
foreign import prim "unboxed::doubles::unequal total" (/=##) :: Double# -> Double# -> Int#
foreign import prim "unboxed::doubles::less total" (<##) :: Double# -> Double# -> Int#
foreign import prim "unboxed::doubles::less_or_equal total" (<=##) :: Double# -> Double# -> Int#
foreign import prim "unboxed::doubles::greater total" (>##) :: Double# -> Double# -> Int#
foreign import prim "unboxed::doubles::greater_or_equal total" (>=##) :: Double# -> Double# -> Int#

foreign import prim "float::add total" plusFloat# :: Float# -> Float# -> Float#
foreign import prim "float::subtract total" minusFloat# :: Float# -> Float# -> Float#
foreign import prim "float::multiply total" timesFloat# :: Float# -> Float# -> Float#
foreign import prim "float::divide total" divideFloat# :: Float# -> Float# -> Float#
foreign import prim "float::power total" powerFloat# :: Float# -> Float# -> Float#
foreign import prim "float::exp total" expFloat# :: Float# -> Float#
foreign import prim "float::expm1 total" expm1Float# :: Float# -> Float#
foreign import prim "float::log total" logFloat# :: Float# -> Float#
foreign import prim "float::log1p total" log1pFloat# :: Float# -> Float#
foreign import prim "float::sqrt total" sqrtFloat# :: Float# -> Float#
foreign import prim "float::sin total" sinFloat# :: Float# -> Float#
foreign import prim "float::cos total" cosFloat# :: Float# -> Float#
foreign import prim "float::tan total" tanFloat# :: Float# -> Float#
foreign import prim "float::asin total" asinFloat# :: Float# -> Float#
foreign import prim "float::acos total" acosFloat# :: Float# -> Float#
foreign import prim "float::atan total" atanFloat# :: Float# -> Float#
foreign import prim "float::sinh total" sinhFloat# :: Float# -> Float#
foreign import prim "float::cosh total" coshFloat# :: Float# -> Float#
foreign import prim "float::tanh total" tanhFloat# :: Float# -> Float#
foreign import prim "float::asinh total" asinhFloat# :: Float# -> Float#
foreign import prim "float::acosh total" acoshFloat# :: Float# -> Float#
foreign import prim "float::atanh total" atanhFloat# :: Float# -> Float#
foreign import prim "float::negate total" negateFloat# :: Float# -> Float#
foreign import prim "float::abs total" fabsFloat# :: Float# -> Float#
foreign import prim "unboxed::floats::equal total" eqFloat# :: Float# -> Float# -> Int#
foreign import prim "unboxed::floats::unequal total" neFloat# :: Float# -> Float# -> Int#
foreign import prim "unboxed::floats::less total" ltFloat# :: Float# -> Float# -> Int#
foreign import prim "unboxed::floats::less_or_equal total" leFloat# :: Float# -> Float# -> Int#
foreign import prim "unboxed::floats::greater total" gtFloat# :: Float# -> Float# -> Int#
foreign import prim "unboxed::floats::greater_or_equal total" geFloat# :: Float# -> Float# -> Int#

foreign import prim "unboxed::int_to_double total" int2Double# :: Int# -> Double#
foreign import prim "unboxed::int_to_float total" int2Float# :: Int# -> Float#
foreign import prim "unboxed::word_to_double total" word2Double# :: Word# -> Double#
foreign import prim "unboxed::word_to_float total" word2Float# :: Word# -> Float#
foreign import prim "unboxed::double_to_int total" double2Int# :: Double# -> Int#
foreign import prim "float::to_double total" float2Double# :: Float# -> Double#
foreign import prim "float::from_double total" double2Float# :: Double# -> Float#

float2Int# :: Float# -> Int#
float2Int# x = double2Int# (float2Double# x)

decodeFloat_Int# :: Float# -> (# Int#, Int# #)
decodeFloat_Int# x = case decodeFloat (F# x) of (m, I# power) | I# mantissa <- fromInteger m -> (# mantissa, power #)

decodeDouble_Int64# :: Double# -> (# Int#, Int# #)
decodeDouble_Int64# x = case decodeFloat (D# x) of (m, I# power) | I# mantissa <- fromInteger m -> (# mantissa, power #)

-- | The sign, the high and low halves of the mantissa, and the exponent.
decodeDouble_2Int# :: Double# -> (# Int#, Word#, Word#, Int# #)
decodeDouble_2Int# x = case decodeDouble_Int64# x of
  (# mantissa, power #) ->
    let sign = 1# -# 2# *# (mantissa <# 0#)
        size = int2Word# (sign *# mantissa)
     in (# sign, uncheckedShiftRL# size 32#, narrow32Word# size, power #)
