{-# LANGUAGE CPP #-}

-- | What "GHC.Float" has besides its classes: their methods at fixed types, and the parts of showing a number.
module Base.FloatNames where

import Data.Bits (bit)
import Data.Ratio ((%))
import GHC.Arr (Array, listArray)
import Numeric

#define UNARY(F, D, METHOD) F :: Float -> Float; F x = METHOD x; D :: Double -> Double; D x = METHOD x
#define BINARY(F, D, METHOD) F :: Float -> Float -> Float; F x y = x METHOD y; D :: Double -> Double -> Double; D x y = x METHOD y
#define RELATION(F, D, METHOD) F :: Float -> Float -> Bool; F x y = x METHOD y; D :: Double -> Double -> Bool; D x y = x METHOD y
#define TEST(F, D, METHOD) F :: Float -> Int; F x = fromEnum (METHOD x); D :: Double -> Int; D x = fromEnum (METHOD x)

UNARY(expFloat,expDouble,exp)
UNARY(logFloat,logDouble,log)
UNARY(sqrtFloat,sqrtDouble,sqrt)
UNARY(sinFloat,sinDouble,sin)
UNARY(cosFloat,cosDouble,cos)
UNARY(tanFloat,tanDouble,tan)
UNARY(asinFloat,asinDouble,asin)
UNARY(acosFloat,acosDouble,acos)
UNARY(atanFloat,atanDouble,atan)
UNARY(sinhFloat,sinhDouble,sinh)
UNARY(coshFloat,coshDouble,cosh)
UNARY(tanhFloat,tanhDouble,tanh)
UNARY(asinhFloat,asinhDouble,asinh)
UNARY(acoshFloat,acoshDouble,acosh)
UNARY(atanhFloat,atanhDouble,atanh)
UNARY(log1pFloat,log1pDouble,log1p)
UNARY(expm1Float,expm1Double,expm1)
UNARY(negateFloat,negateDouble,negate)
UNARY(fabsFloat,fabsDouble,abs)
BINARY(plusFloat,plusDouble,+)
BINARY(minusFloat,minusDouble,-)
BINARY(timesFloat,timesDouble,*)
BINARY(divideFloat,divideDouble,/)
BINARY(powerFloat,powerDouble,**)
RELATION(eqFloat,eqDouble,==)
RELATION(ltFloat,ltDouble,<)
RELATION(leFloat,leDouble,<=)
RELATION(gtFloat,gtDouble,>)
RELATION(geFloat,geDouble,>=)
TEST(isFloatNaN,isDoubleNaN,isNaN)
TEST(isFloatInfinite,isDoubleInfinite,isInfinite)
TEST(isFloatDenormalized,isDoubleDenormalized,isDenormalized)
TEST(isFloatNegativeZero,isDoubleNegativeZero,isNegativeZero)
TEST(isFloatFinite,isDoubleFinite,(\y -> not (isNaN y || isInfinite y)))

word2Double :: Word -> Double
word2Double n = fromRational (toRational n)

word2Float :: Word -> Float
word2Float n = fromRational (toRational n)

rationalToDouble :: Integer -> Integer -> Double
rationalToDouble n d = if d == 0 then fromInteger (signum n) / 0 else fromRational (n % d)

rationalToFloat :: Integer -> Integer -> Float
rationalToFloat n d = if d == 0 then fromInteger (signum n) / 0 else fromRational (n % d)

fromRat' :: RealFloat a => Rational -> a
fromRat' x = fromRat x

-- | The second number, kept as close to 0 as the first.
clamp :: Int -> Int -> Int
clamp bound n = max (negate bound) (min bound n)

log1mexpOrd :: (Ord a, Floating a) => a -> a
log1mexpOrd x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

minExpt, maxExpt, maxExpt10 :: Int
minExpt = 0
maxExpt = 1100
maxExpt10 = 324

expt :: Integer -> Int -> Integer
expt base power = base ^ power

expts, expts10 :: Array Int Integer
expts = listArray (minExpt, maxExpt) (map bit [0 ..])
expts10 = listArray (minExpt, maxExpt10) (iterate (* 10) 1)

data FFFormat = FFExponent | FFFixed | FFGeneric

formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format decimals x = formatRealFloatAlt format decimals False x

-- | With whether a number without decimals keeps its point.
formatRealFloatAlt :: RealFloat a => FFFormat -> Maybe Int -> Bool -> a -> String
formatRealFloatAlt format decimals keepsPoint x = chosen format decimals x ""
  where
    chosen FFExponent = showEFloat
    chosen FFFixed = if keepsPoint then showFFloatAlt else showFFloat
    chosen FFGeneric = chosen (if x == 0 || abs x >= 0.1 && abs x < 1e7 then FFFixed else FFExponent)

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat unsigned precedence x
  | x < 0 || isNegativeZero x = showParen (precedence > 6) (showChar '-' . unsigned (negate x))
  | otherwise = unsigned x

-- | Rounds digits in some base to so many, half to even. A carry out of them is both the flag and a digit in front.
roundTo :: Int -> Int -> [Int] -> (Int, [Int])
roundTo base count digits = if length rounded > count then (1, rounded) else (0, rounded)
  where
    (kept, dropped) = (take count (digits ++ repeat 0), drop count digits)
    goesUp = case dropped of
      next : others -> next >= half && (next > half || any (/= 0) others || odd (last (0 : kept)))
      [] -> False
    half = base `quot` 2
    rounded = if goesUp then reverse (increment (reverse kept)) else kept
    increment (digit : higher) = if digit + 1 == base then 0 : increment higher else digit + 1 : higher
    increment [] = [1]
