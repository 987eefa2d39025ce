-- | The methods of 'RealFrac' at fixed types.
module GHC.Float.RealFracMethods (module GHC.Float.RealFracMethods, double2Int, float2Int, int2Double, int2Float) where

import GHC.Float (double2Int, float2Int, int2Double, int2Float)

ceilingDoubleInt, floorDoubleInt, roundDoubleInt :: Double -> Int
ceilingDoubleInt x = ceiling x
floorDoubleInt x = floor x
roundDoubleInt x = round x

properFractionDoubleInt :: Double -> (Int, Double)
properFractionDoubleInt x = properFraction x

ceilingDoubleInteger, floorDoubleInteger, roundDoubleInteger, truncateDoubleInteger :: Double -> Integer
ceilingDoubleInteger x = ceiling x
floorDoubleInteger x = floor x
roundDoubleInteger x = round x
truncateDoubleInteger x = truncate x

properFractionDoubleInteger :: Double -> (Integer, Double)
properFractionDoubleInteger x = properFraction x

ceilingFloatInt, floorFloatInt, roundFloatInt :: Float -> Int
ceilingFloatInt x = ceiling x
floorFloatInt x = floor x
roundFloatInt x = round x

properFractionFloatInt :: Float -> (Int, Float)
properFractionFloatInt x = properFraction x

ceilingFloatInteger, floorFloatInteger, roundFloatInteger, truncateFloatInteger :: Float -> Integer
ceilingFloatInteger x = ceiling x
floorFloatInteger x = floor x
roundFloatInteger x = round x
truncateFloatInteger x = truncate x

properFractionFloatInteger :: Float -> (Integer, Float)
properFractionFloatInteger x = properFraction x
