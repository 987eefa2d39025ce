{-# LANGUAGE NoImplicitPrelude #-}

-- | The runtime's operations on 'Double' and 'Float'.
module Base.Primitive.Floating where

import GHC.Prim

foreign import prim "double::equal total" doubleEqual :: Double -> Double -> Bool
foreign import prim "double::less total" doubleLess :: Double -> Double -> Bool
foreign import prim "double::greater total" doubleGreater :: Double -> Double -> Bool
foreign import prim "double::less_or_equal total" doubleLessOrEqual :: Double -> Double -> Bool
foreign import prim "double::greater_or_equal total" doubleGreaterOrEqual :: Double -> Double -> Bool
foreign import prim "double::add total" doubleAdd :: Double -> Double -> Double
foreign import prim "double::subtract total" doubleSubtract :: Double -> Double -> Double
foreign import prim "double::multiply total" doubleMultiply :: Double -> Double -> Double
foreign import prim "double::divide total" doubleDivide :: Double -> Double -> Double
foreign import prim "double::power total" doublePower :: Double -> Double -> Double
foreign import prim "double::negate total" doubleNegate :: Double -> Double
foreign import prim "double::abs total" doubleAbs :: Double -> Double
foreign import prim "double::exp total" doubleExp :: Double -> Double
foreign import prim "double::log total" doubleLog :: Double -> Double
foreign import prim "double::sqrt total" doubleSqrt :: Double -> Double
foreign import prim "double::sin total" doubleSin :: Double -> Double
foreign import prim "double::cos total" doubleCos :: Double -> Double
foreign import prim "double::tan total" doubleTan :: Double -> Double
foreign import prim "double::asin total" doubleAsin :: Double -> Double
foreign import prim "double::acos total" doubleAcos :: Double -> Double
foreign import prim "double::atan total" doubleAtan :: Double -> Double
foreign import prim "double::sinh total" doubleSinh :: Double -> Double
foreign import prim "double::cosh total" doubleCosh :: Double -> Double
foreign import prim "double::tanh total" doubleTanh :: Double -> Double
foreign import prim "double::asinh total" doubleAsinh :: Double -> Double
foreign import prim "double::acosh total" doubleAcosh :: Double -> Double
foreign import prim "double::atanh total" doubleAtanh :: Double -> Double
foreign import prim "double::log1p total" doubleLog1p :: Double -> Double
foreign import prim "double::expm1 total" doubleExpm1 :: Double -> Double
foreign import prim "double::is_nan total" doubleIsNan :: Double -> Bool
foreign import prim "double::is_infinite total" doubleIsInfinite :: Double -> Bool
foreign import prim "double::is_denormalized total" doubleIsDenormalized :: Double -> Bool
foreign import prim "double::is_negative_zero total" doubleIsNegativeZero :: Double -> Bool
foreign import prim "double::truncate total" doubleTruncate :: Double -> Integer
foreign import prim "double::round total" doubleRound :: Double -> Integer
foreign import prim "double::ceiling total" doubleCeiling :: Double -> Integer
foreign import prim "double::floor total" doubleFloor :: Double -> Integer
foreign import prim "double::from_integer total" doubleFromInteger :: Integer -> Double
foreign import prim "double::from_ratio total" doubleFromRatio :: Integer -> Integer -> Double
foreign import prim "double::encode total" doubleEncode :: Integer -> Int -> Double
foreign import prim "double::decode" doubleDecode :: Double -> (Integer, Int)
foreign import prim "double::to_bits total" doubleToBits :: Double -> Word
foreign import prim "double::from_bits total" doubleFromBits :: Word -> Double
foreign import prim "double::show" doubleShow :: Double -> [Char]

foreign import prim "float::equal total" floatEqual :: Float -> Float -> Bool
foreign import prim "float::less total" floatLess :: Float -> Float -> Bool
foreign import prim "float::greater total" floatGreater :: Float -> Float -> Bool
foreign import prim "float::less_or_equal total" floatLessOrEqual :: Float -> Float -> Bool
foreign import prim "float::greater_or_equal total" floatGreaterOrEqual :: Float -> Float -> Bool
foreign import prim "float::add total" floatAdd :: Float -> Float -> Float
foreign import prim "float::subtract total" floatSubtract :: Float -> Float -> Float
foreign import prim "float::multiply total" floatMultiply :: Float -> Float -> Float
foreign import prim "float::divide total" floatDivide :: Float -> Float -> Float
foreign import prim "float::power total" floatPower :: Float -> Float -> Float
foreign import prim "float::negate total" floatNegate :: Float -> Float
foreign import prim "float::abs total" floatAbs :: Float -> Float
foreign import prim "float::exp total" floatExp :: Float -> Float
foreign import prim "float::log total" floatLog :: Float -> Float
foreign import prim "float::sqrt total" floatSqrt :: Float -> Float
foreign import prim "float::sin total" floatSin :: Float -> Float
foreign import prim "float::cos total" floatCos :: Float -> Float
foreign import prim "float::tan total" floatTan :: Float -> Float
foreign import prim "float::asin total" floatAsin :: Float -> Float
foreign import prim "float::acos total" floatAcos :: Float -> Float
foreign import prim "float::atan total" floatAtan :: Float -> Float
foreign import prim "float::sinh total" floatSinh :: Float -> Float
foreign import prim "float::cosh total" floatCosh :: Float -> Float
foreign import prim "float::tanh total" floatTanh :: Float -> Float
foreign import prim "float::asinh total" floatAsinh :: Float -> Float
foreign import prim "float::acosh total" floatAcosh :: Float -> Float
foreign import prim "float::atanh total" floatAtanh :: Float -> Float
foreign import prim "float::log1p total" floatLog1p :: Float -> Float
foreign import prim "float::expm1 total" floatExpm1 :: Float -> Float
foreign import prim "float::is_nan total" floatIsNan :: Float -> Bool
foreign import prim "float::is_infinite total" floatIsInfinite :: Float -> Bool
foreign import prim "float::is_denormalized total" floatIsDenormalized :: Float -> Bool
foreign import prim "float::is_negative_zero total" floatIsNegativeZero :: Float -> Bool
foreign import prim "float::truncate total" floatTruncate :: Float -> Integer
foreign import prim "float::round total" floatRound :: Float -> Integer
foreign import prim "float::ceiling total" floatCeiling :: Float -> Integer
foreign import prim "float::floor total" floatFloor :: Float -> Integer
foreign import prim "float::from_integer total" floatFromInteger :: Integer -> Float
foreign import prim "float::from_ratio total" floatFromRatio :: Integer -> Integer -> Float
foreign import prim "float::encode total" floatEncode :: Integer -> Int -> Float
foreign import prim "float::decode" floatDecode :: Float -> (Integer, Int)
foreign import prim "float::to_bits total" floatToBits :: Float -> Word
foreign import prim "float::from_bits total" floatFromBits :: Word -> Float
foreign import prim "float::show" floatShow :: Float -> [Char]
foreign import prim "float::to_double total" floatToDouble :: Float -> Double
foreign import prim "float::from_double total" floatFromDouble :: Double -> Float

-- | For a base, a mantissa and exponent, and the precision and least exponent of their type: the shortest digits.
foreign import prim "digits::shortest" shortestDigits :: Integer -> Integer -> Int -> Int -> Int -> ([Int], Int)
