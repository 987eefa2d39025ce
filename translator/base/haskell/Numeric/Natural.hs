{-# LANGUAGE GeneralizedNewtypeDeriving #-}

module Numeric.Natural (Natural) where

import Data.Bits
import GHC.Ix
import GHC.Real (underflowError)

-- | A whole number that is not negative. A result below zero raises an exception.
newtype Natural = Natural Integer
  deriving (Eq, Ord, Real, Integral)

instance Show Natural where
  showsPrec precedence (Natural n) = showsPrec precedence n

instance Read Natural where
  readsPrec precedence input = [(Natural n, rest) | (n, rest) <- readsPrec precedence input, n >= 0]

instance Num Natural where
  Natural x + Natural y = Natural (x + y)
  Natural x - Natural y = fromInteger (x - y)
  Natural x * Natural y = Natural (x * y)
  abs n = n
  signum (Natural n) = Natural (signum n)
  fromInteger n = if n < 0 then underflowError else Natural n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else fromIntegral n
  fromEnum (Natural n) = if fromEnum n < 0 then errorWithoutStackTrace "fromEnum: out of Int range" else fromEnum n
  enumFrom (Natural x) = map Natural [x ..]
  enumFromThen (Natural x) (Natural y) = map Natural (takeWhile (>= 0) [x, y ..])
  enumFromTo (Natural x) (Natural end) = map Natural [x .. end]
  enumFromThenTo (Natural x) (Natural y) (Natural end) = map Natural [x, y .. end]

instance Bits Natural where
  Natural x .&. Natural y = Natural (x .&. y)
  Natural x .|. Natural y = Natural (x .|. y)
  xor (Natural x) (Natural y) = Natural (xor x y)
  complement _ = error "Bits.complement: Natural complement undefined"
  bit n = Natural (bit n)
  clearBit (Natural x) n = Natural (clearBit x n)
  testBit (Natural x) = testBit x
  bitSizeMaybe _ = Nothing
  isSigned _ = False
  popCount (Natural x) = popCount x
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Natural)"
  shiftL (Natural x) n = Natural (shiftL x n)
  shiftR (Natural x) n = Natural (shiftR x n)
  shift (Natural x) n = Natural (shift x n)
  rotate = shift

instance Ix Natural where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  unsafeIndex (low, _) i = fromIntegral (i - low)
  index bounds i = if inRange bounds i then unsafeIndex bounds i else indexError bounds i "Natural"
