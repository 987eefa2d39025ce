{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Division, fractions, and conversion between numbers.
module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..), Ratio (..), Rational
  , (%), numerator, denominator, reduce, infinity, notANumber, ratioPrec, ratioPrec1
  , fromIntegral, realToFrac, even, odd, (^), (^^), gcd, lcm, showSigned
  , numericEnumFrom, numericEnumFromThen, numericEnumFromTo, numericEnumFromThenTo
  , integralEnumFrom, integralEnumFromThen, integralEnumFromTo, integralEnumFromThenTo, (^%^), (^^%^^)
  , divZeroError, overflowError, underflowError, ratioZeroDenominatorError
  ) where

import Base.Failure (Failure (..), raise)
import Base.Primitive.Integral
import GHC.Base
import GHC.Enum
import GHC.List (takeWhile)
import GHC.Num
import GHC.Show

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`, %

-- | A fraction in lowest terms, with a positive denominator.
data Ratio a = !a :% !a
  deriving (Eq)

type Rational = Ratio Integer

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

-- | Whole numbers. 'quot' rounds towards zero, and 'div' downwards.
class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quot x y = case quotRem x y of (q, _) -> q
  rem x y = case quotRem x y of (_, r) -> r
  div x y = case divMod x y of (q, _) -> q
  mod x y = case divMod x y of (_, r) -> r

  quotRem, divMod :: a -> a -> (a, a)
  divMod x y = case quotRem x y of
    (q, r)
      | signum r == negate (signum y) -> (q - 1, r + y)
      | otherwise -> (q, r)

  toInteger :: a -> Integer

-- | Numbers that can be divided.
class Num a => Fractional a where
  (/) :: a -> a -> a
  x / y = x * recip y

  recip :: a -> a
  recip x = 1 / x

  fromRational :: Rational -> a

-- | Fractional numbers that can be rounded.
class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)

  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = case properFraction x of (whole, _) -> whole
  round x = case properFraction x of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part) 0.5 of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole

divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = raise DivideByZero "divide by zero"
overflowError = raise Overflow "arithmetic overflow"
underflowError = raise Underflow "arithmetic underflow"
ratioZeroDenominatorError = raise RatioZeroDenominator "Ratio has zero denominator"

-- | Converts a whole number to any kind of number.
fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral x = fromInteger (toInteger x)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

even, odd :: Integral a => a -> Bool
even x = x `rem` 2 == 0
odd x = x `rem` 2 /= 0

-- | Raises to a power that is not negative.
(^) :: (Num a, Integral b) => a -> b -> a
base ^ power
  | power == 2 = base * base
  | power == 3 = base * base * base
  | power < 0 = error "Negative exponent"
  | power == 0 = 1
  | otherwise = square base power
  where
    square x n
      | even n = square (x * x) (n `quot` 2)
      | n == 1 = x
      | otherwise = multiply (x * x) (n `quot` 2) x
    multiply x n result
      | even n = multiply (x * x) (n `quot` 2) result
      | n == 1 = x * result
      | otherwise = multiply (x * x) (n `quot` 2) (x * result)

(^^) :: (Fractional a, Integral b) => a -> b -> a
base ^^ power = if power >= 0 then base ^ power else recip (base ^ negate power)

gcd :: Integral a => a -> a -> a
gcd x y = euclid (abs x) (abs y)
  where
    euclid a b = if b == 0 then a else euclid b (a `rem` b)

lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs ((x `quot` gcd x y) * y)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showPositive precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . showPositive (negate x))
  | otherwise = showPositive x

-- Each element is computed from the first, so that rounding errors do not add up.
numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom start = from 0
  where
    from count = let !x = start + count in x : from (count + 1)

numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen start next = from 0
  where
    step = next - start
    from count = let !x = start + count * step in x : from (count + 1)

numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo start end = takeWhile (<= end + 1 / 2) (numericEnumFrom start)

numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo start next end = takeWhile inRange (numericEnumFromThen start next)
  where
    limit = end + (next - start) / 2
    inRange x = if next >= start then x <= limit else x >= limit

instance Real Int where
  toRational x = toInteger x :% 1

instance Integral Int where
  quot = intQuot
  rem = intRem
  div = intDiv
  mod = intMod
  quotRem x y = let !r = intRem x y in (intQuot x y, r)
  divMod x y = let !r = intMod x y in (intDiv x y, r)
  toInteger = intToInteger

instance Real Word where
  toRational x = toInteger x :% 1

instance Integral Word where
  quot = wordQuot
  rem = wordRem
  div = wordQuot
  mod = wordRem
  quotRem x y = let !r = wordRem x y in (wordQuot x y, r)
  divMod = quotRem
  toInteger = wordToInteger

instance Real Integer where
  toRational x = x :% 1

instance Integral Integer where
  quot = integerQuot
  rem = integerRem
  div = integerDiv
  mod = integerMod
  quotRem x y = let !q = integerQuot x y in (q, x - q * y)
  divMod x y = let !q = integerDiv x y in (q, x - q * y)
  toInteger x = x

-- | The fraction with this numerator and denominator.
(%) :: Integral a => a -> a -> Ratio a
x % y = reduce (x * signum y) (abs y)

numerator, denominator :: Ratio a -> a
numerator (x :% _) = x
denominator (_ :% y) = y

reduce :: Integral a => a -> a -> Ratio a
reduce x y
  | y == 0 = ratioZeroDenominatorError
  | otherwise = (x `quot` divisor) :% (y `quot` divisor)
  where
    divisor = fromInteger (integerGcd (toInteger x) (toInteger y))

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = reduce (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = reduce (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = reduce (a * c) (b * d)
  negate (a :% b) = negate a :% b
  abs (a :% b) = abs a :% b
  signum (a :% _) = signum a :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (a :% b)
    | a == 0 = ratioZeroDenominatorError
    | a < 0 = negate b :% negate a
    | otherwise = b :% a
  fromRational (a :% b) = fromInteger a % fromInteger b

instance Integral a => Real (Ratio a) where
  toRational (a :% b) = toInteger a :% toInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a :% b) = case quotRem a b of (q, r) -> (fromIntegral q, r :% b)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum x = fromInteger (truncate x)
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo

instance Show a => Show (Ratio a) where
  showsPrec precedence (a :% b) = showParen (precedence > 7) (showsPrec 8 a . showString " % " . showsPrec 8 b)

integralEnumFrom :: (Integral a, Bounded a) => a -> [a]
integralEnumFrom from = integralEnumFromTo from maxBound

integralEnumFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralEnumFromThen from next = integralEnumFromThenTo from next (if toInteger next >= toInteger from then maxBound else minBound)

integralEnumFromTo :: Integral a => a -> a -> [a]
integralEnumFromTo from to = map fromInteger [toInteger from .. toInteger to]

integralEnumFromThenTo :: Integral a => a -> a -> a -> [a]
integralEnumFromThenTo from next to = map fromInteger [toInteger from, toInteger next .. toInteger to]

(^%^), (^^%^^) :: Integral a => Rational -> a -> Rational
base ^%^ power = base ^ power
base ^^%^^ power = base ^^ power
