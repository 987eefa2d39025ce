{-# LANGUAGE DeriveDataTypeable, PolyKinds, ScopedTypeVariables, StandaloneDeriving #-}

-- | Numbers with a fixed number of decimals, and remainders of fractional numbers.
module Data.Fixed where

import Base.Data (Data)
import Base.Lexer (Lexeme (..), lexeme, numberToFixed)
import Data.List (dropWhileEnd)
import Data.Typeable.Internal (Typeable)
import GHC.Real
import GHC.TypeLits (KnownNat, natVal)

div' :: (Real a, Integral b) => a -> a -> b
div' x y = floor (toRational x / toRational y)

mod' :: Real a => a -> a -> a
mod' x y = x - fromInteger (div' x y) * y

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' x y = (div' x y, mod' x y)

-- | A multiple of one over the resolution of @a@.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord)

class HasResolution a where
  resolution :: p a -> Integer

instance KnownNat n => HasResolution n where
  resolution proxy = natVal proxy

instance HasResolution a => Num (Fixed a) where
  MkFixed x + MkFixed y = MkFixed (x + y)
  MkFixed x - MkFixed y = MkFixed (x - y)
  left@(MkFixed x) * MkFixed y = MkFixed (x * y `div` resolution left)
  abs (MkFixed x) = MkFixed (abs x)
  signum (MkFixed x) = fromInteger (signum x)
  fromInteger n = MkFixed (n * resolution (MkFixed 0 :: Fixed a))

instance HasResolution a => Real (Fixed a) where
  toRational value@(MkFixed x) = x % resolution value

instance HasResolution a => Fractional (Fixed a) where
  left@(MkFixed x) / MkFixed y = MkFixed (x * resolution left `div` y)
  fromRational (x :% y) = MkFixed (x * resolution (MkFixed 0 :: Fixed a) `div` y)

instance HasResolution a => RealFrac (Fixed a) where
  properFraction value@(MkFixed x) = case quotRem x (resolution value) of (whole, part) -> (fromInteger whole, MkFixed part)

instance Enum (Fixed a) where
  succ (MkFixed x) = MkFixed (x + 1)
  pred (MkFixed x) = MkFixed (x - 1)
  toEnum n = MkFixed (toEnum n)
  fromEnum (MkFixed x) = fromEnum x
  enumFrom (MkFixed x) = map MkFixed [x ..]
  enumFromThen (MkFixed x) (MkFixed y) = map MkFixed [x, y ..]
  enumFromTo (MkFixed x) (MkFixed end) = map MkFixed [x .. end]
  enumFromThenTo (MkFixed x) (MkFixed y) (MkFixed end) = map MkFixed [x, y .. end]

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence value = showParen (precedence > 6 && value < 0) (showString (showFixed False value))

-- | Decimals beyond the resolution are cut off.
instance HasResolution a => Read (Fixed a) where
  readsPrec _ = readParen False $ \input -> case lexeme input of
    [(Symbol "-", after)] -> [(negate x, rest) | (x, rest) <- unsigned after]
    _ -> unsigned input
    where
      places = toInteger (length (takeWhile (< resolution (MkFixed 0 :: Fixed a)) (iterate (* 10) 1)))
      unsigned :: ReadS (Fixed a)
      unsigned input =
        [ (fromInteger whole + fromInteger decimals / 10 ^ places, rest)
        | (Number number, rest) <- lexeme input
        , Just (whole, decimals) <- [numberToFixed places number]
        ]

deriving instance Typeable a => Data (Fixed a)

-- | Shows all decimals, or if the flag is set, those before the trailing zeros.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim value@(MkFixed x)
  | x < 0 = '-' : showFixed trim (negate value)
  | otherwise = show whole ++ (if null decimals then "" else '.' : decimals)
  where
    unit = resolution value
    (whole, part) = divMod x unit
    scale = until (>= unit) (* 10) 10
    digits = drop 1 (show (scale + (part * scale + unit - 1) `div` unit))
    decimals = if trim then dropWhileEnd (== '0') digits else digits

data E0

instance HasResolution E0 where
  resolution _ = 1

type Uni = Fixed E0

data E1

instance HasResolution E1 where
  resolution _ = 10

type Deci = Fixed E1

data E2

instance HasResolution E2 where
  resolution _ = 100

type Centi = Fixed E2

data E3

instance HasResolution E3 where
  resolution _ = 1000

type Milli = Fixed E3

data E6

instance HasResolution E6 where
  resolution _ = 1000000

type Micro = Fixed E6

data E9

instance HasResolution E9 where
  resolution _ = 1000000000

type Nano = Fixed E9

data E12

instance HasResolution E12 where
  resolution _ = 1000000000000

type Pico = Fixed E12
