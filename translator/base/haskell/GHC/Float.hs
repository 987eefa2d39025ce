{-# LANGUAGE NoImplicitPrelude #-}

-- | Floating-point numbers.
module GHC.Float
  ( Floating (..), RealFloat (..), Double, Float
  , float2Double, double2Float, int2Double, double2Int, int2Float, float2Int
  , castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat
  , floatToDigits, fromRat, showFloat, module Base.FloatNames
  ) where

import Base.FloatNames
import Base.Primitive.Floating
import Base.Primitive.Integral (integerShiftLeft)
import GHC.Base
import GHC.Enum
import GHC.Num
import GHC.Real
import GHC.Show
import GHC.Word (Word32, Word64)
import Numeric (floatToDigits, fromRat, showFloat)

infixr 8 **

-- | Numbers with roots, logarithms and trigonometry.
class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  (**), logBase :: a -> a -> a
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  sqrt x = x ** 0.5
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

-- | Numbers made of a mantissa and an exponent.
class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool

  exponent :: a -> Int
  exponent x = case decodeFloat x of (mantissa, power) -> if mantissa == 0 then 0 else power + floatDigits x

  significand :: a -> a
  significand x = case decodeFloat x of (mantissa, _) -> encodeFloat mantissa (negate (floatDigits x))

  scaleFloat :: Int -> a -> a
  scaleFloat steps x
    | x == 0 || isNaN x || isInfinite x = x
    | otherwise = case decodeFloat x of
        (mantissa, power) -> encodeFloat mantissa (power + max (-100000) (min 100000 steps))

  -- | The angle of the point @(x, y)@, given @y@ first.
  atan2 :: a -> a -> a
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
    | x < 0 || isNegativeZero x = pi
    | otherwise = y

binaryToRational :: (Integer, Int) -> Rational
binaryToRational (mantissa, power)
  | power >= 0 = integerShiftLeft mantissa power :% 1
  | otherwise = reduce mantissa (integerShiftLeft 1 (negate power))

-- | It is never negative zero, and what is no finite number has none.
fractionBeyond :: RealFloat a => Integer -> a -> a
fractionBeyond whole x = if x == 0 || isNaN x || isInfinite x then 0 else x - fromInteger whole

-- | What does not fit becomes the least 'Int', as on x86-64.
truncateAsMachine :: RealFloat a => a -> Int
truncateAsMachine x = if abs x < 9223372036854775808 then truncate x else minBound

-- | Puts a negative number in parentheses where the precedence needs them.
showSignedText :: Int -> String -> ShowS
showSignedText precedence text@('-' : _) rest | precedence > 6 = '(' : text ++ ')' : rest
showSignedText _ text rest = text ++ rest

float2Double :: Float -> Double
float2Double = floatToDouble

double2Float :: Double -> Float
double2Float = floatFromDouble

int2Double :: Int -> Double
int2Double = fromIntegral

double2Int :: Double -> Int
double2Int = truncateAsMachine

int2Float :: Int -> Float
int2Float = fromIntegral

float2Int :: Float -> Int
float2Int = truncateAsMachine

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 x = fromIntegral (doubleToBits x)

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble bits = doubleFromBits (fromIntegral bits)

castFloatToWord32 :: Float -> Word32
castFloatToWord32 x = fromIntegral (floatToBits x)

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat bits = floatFromBits (fromIntegral bits)

instance Num Double where
  (+) = doubleAdd
  (-) = doubleSubtract
  (*) = doubleMultiply
  negate = doubleNegate
  abs = doubleAbs
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger = doubleFromInteger

instance Real Double where
  toRational x = binaryToRational (doubleDecode x)

instance Fractional Double where
  (/) = doubleDivide
  fromRational (x :% y) = doubleFromRatio x y

instance RealFrac Double where
  properFraction x = let whole = doubleTruncate x in (fromInteger whole, fractionBeyond whole x)
  truncate x = fromInteger (doubleTruncate x)
  round x = fromInteger (doubleRound x)
  ceiling x = fromInteger (doubleCeiling x)
  floor x = fromInteger (doubleFloor x)

instance Floating Double where
  pi = 3.141592653589793
  (**) = doublePower
  exp = doubleExp
  log = doubleLog
  sqrt = doubleSqrt
  sin = doubleSin
  cos = doubleCos
  tan = doubleTan
  asin = doubleAsin
  acos = doubleAcos
  atan = doubleAtan
  sinh = doubleSinh
  cosh = doubleCosh
  tanh = doubleTanh
  asinh = doubleAsinh
  acosh = doubleAcosh
  atanh = doubleAtanh
  log1p = doubleLog1p
  expm1 = doubleExpm1
  log1pexp x = if x <= 18 then log1p (exp x) else if x <= 100 then x + exp (negate x) else x
  log1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = doubleDecode
  encodeFloat = doubleEncode
  isNaN = doubleIsNan
  isInfinite = doubleIsInfinite
  isDenormalized = doubleIsDenormalized
  isNegativeZero = doubleIsNegativeZero
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo

instance Show Double where
  showsPrec precedence x rest = showSignedText precedence (doubleShow x) rest

instance Num Float where
  (+) = floatAdd
  (-) = floatSubtract
  (*) = floatMultiply
  negate = floatNegate
  abs = floatAbs
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger = floatFromInteger

instance Real Float where
  toRational x = binaryToRational (floatDecode x)

instance Fractional Float where
  (/) = floatDivide
  fromRational (x :% y) = floatFromRatio x y

instance RealFrac Float where
  properFraction x = let whole = floatTruncate x in (fromInteger whole, fractionBeyond whole x)
  truncate x = fromInteger (floatTruncate x)
  round x = fromInteger (floatRound x)
  ceiling x = fromInteger (floatCeiling x)
  floor x = fromInteger (floatFloor x)

instance Floating Float where
  pi = 3.141592653589793
  (**) = floatPower
  exp = floatExp
  log = floatLog
  sqrt = floatSqrt
  sin = floatSin
  cos = floatCos
  tan = floatTan
  asin = floatAsin
  acos = floatAcos
  atan = floatAtan
  sinh = floatSinh
  cosh = floatCosh
  tanh = floatTanh
  asinh = floatAsinh
  acosh = floatAcosh
  atanh = floatAtanh
  log1p = floatLog1p
  expm1 = floatExpm1
  log1pexp x = if x <= 18 then log1p (exp x) else if x <= 100 then x + exp (negate x) else x
  log1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat = floatDecode
  encodeFloat = floatEncode
  isNaN = floatIsNan
  isInfinite = floatIsInfinite
  isDenormalized = floatIsDenormalized
  isNegativeZero = floatIsNegativeZero
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo

instance Show Float where
  showsPrec precedence x rest = showSignedText precedence (floatShow x) rest
