{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, DeriveTraversable, ScopedTypeVariables, StandaloneDeriving #-}

module Data.Complex (Complex (..), realPart, imagPart, conjugate, mkPolar, cis, polar, magnitude, phase) where

import Base.Data (Data)
import Control.Monad.Fix
import Foreign.Storable
import GHC.Float (Floating (expm1, log1p))
import GHC.Generics (Generic, Generic1)
import GHC.Ptr (castPtr)

infix 6 :+

-- | A real and an imaginary part.
data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = (radius * cos angle) :+ (radius * sin angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | The parts are scaled first, so that their squares do not overflow.
magnitude :: RealFloat a => Complex a -> a
magnitude z = scaleFloat (scale z) (sqrt (x * x + y * y))
  where
    x :+ y = fmap (scaleFloat (negate (scale z))) z

scale :: RealFloat a => Complex a -> Int
scale (x :+ y) = max (exponent x) (exponent y)

phase :: RealFloat a => Complex a -> a
phase (0 :+ 0) = 0
phase (x :+ y) = atan2 y x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / divisor@(c :+ d) = ((a * c' + b * d') / size) :+ ((b * c' - a * d') / size)
    where
      c' :+ d' = fmap (scaleFloat (negate (scale divisor))) divisor
      size = c * c' + d * d'
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  sqrt (0 :+ 0) = 0
  sqrt z@(x :+ y) = if x < 0 then smaller :+ signed larger else larger :+ signed smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signed part = if y < 0 then negate part else part
  base ** power
    | power == 0 = 1
    | base == 0 = byRealPart infinite 0
    | any isInfinite base = byRealPart 0 infinite
    | otherwise = exp (log base * power)
    where
      infinite = (1 / 0) :+ 0
      byRealPart negative positive = case compare (realPart power) 0 of
        LT -> negative
        EQ -> (0 / 0) :+ (0 / 0)
        GT -> positive
  -- Near zero these two avoid adding 1. The angle is GHC 9.0's, which measures it from the other axis.
  log1p z@(x :+ y)
    | all ((< 0.5) . abs) z = let excess = 2 * x + x * x + y * y in log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 (1 + x) y
    | otherwise = log (1 + z)
  expm1 z@(x :+ y)
    | x * x + y * y < 1 = (growth * turn + growth + turn) :+ ((growth + 1) * sin y)
    | otherwise = exp z - 1
    where
      growth = expm1 x
      turn = negate (2 * sin (y / 2) * sin (y / 2))
  sin (x :+ y) = (sin x * cosh y) :+ (cos x * sinh y)
  cos (x :+ y) = (cos x * cosh y) :+ negate (sin x * sinh y)
  sinh (x :+ y) = (cos y * sinh x) :+ (sin y * cosh x)
  cosh (x :+ y) = (cos y * cosh x) :+ (sin y * sinh x)
  asin z@(x :+ y) = case log ((negate y :+ x) + sqrt (1 - z * z)) of a :+ b -> b :+ negate a
  acos z = case sqrt (1 - z * z) of x :+ y -> case log (z + (negate y :+ x)) of a :+ b -> b :+ negate a
  atan z@(x :+ y) = case log (((1 - y) :+ x) / sqrt (1 + z * z)) of a :+ b -> b :+ negate a
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)

deriving instance Data a => Data (Complex a)
deriving instance Generic (Complex a)
deriving instance Generic1 Complex

instance Storable a => Storable (Complex a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = (:+) <$> peek (castPtr pointer) <*> peekElemOff (castPtr pointer) 1
  poke pointer (x :+ y) = poke (castPtr pointer) x >> pokeElemOff (castPtr pointer) 1 y
