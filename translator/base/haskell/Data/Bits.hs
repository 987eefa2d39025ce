{-# LANGUAGE GeneralizedNewtypeDeriving, StandaloneDeriving #-}

-- | Operations on the bits of numbers.
module Data.Bits (Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized) where

import Base.Primitive.Integral
import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `unsafeShiftL`, `unsafeShiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  isSigned :: a -> Bool
  popCount :: a -> Int

  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  shift x n = if n < 0 then shiftR x (negate n) else if n > 0 then shiftL x n else x
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotate x n = if n < 0 then rotateR x (negate n) else if n > 0 then rotateL x n else x
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)

  setBit, clearBit, complementBit :: a -> Int -> a
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = x `xor` bit n

  zeroBits :: a
  zeroBits = clearBit (bit 0) 0

  bitSize :: a -> Int
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)

-- | Types with a fixed number of bits.
class Bits a => FiniteBits a where
  finiteBitSize :: a -> Int

  countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = if x == 0 then 0 else 1 + popCountDefault (x .&. (x - 1))

-- | Converts a number if it fits.
toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | (x >= 0 || isSigned result) && toInteger result == toInteger x = Just result
  | otherwise = Nothing
  where
    result = fromIntegral x

instance Bits Integer where
  (.&.) = integerAnd
  (.|.) = integerOr
  xor = integerXor
  complement x = negate x - 1
  bit n = integerShiftLeft 1 n
  testBit = integerTestBit
  bitSizeMaybe _ = Nothing
  isSigned _ = True
  popCount = integerCountOnes
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  shift x n = if n >= 0 then shiftL x n else if n == minBound then x else shiftR x (negate n)
  shiftL = integerShiftLeft
  shiftR = integerShiftRight
  rotate = shift
  zeroBits = 0

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  bit n = n == 0
  testBit x n = x && n == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount = fromEnum
  shift x n = x && n == 0
  rotate x _ = x

instance FiniteBits Bool where
  finiteBitSize _ = 1

instance Bits Int where
  (.&.) = intAnd
  (.|.) = intOr
  xor = intXor
  complement = intComplement
  bit n = intShiftLeft 1 n
  testBit x n = x .&. bit n /= 0
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount = intCountOnes
  shift x n = if n >= 0 then shiftL x n else if n == minBound then x else shiftR x (negate n)
  shiftL = intShiftLeft
  shiftR = intShiftRight
  unsafeShiftL = intWrappingShiftLeft
  unsafeShiftR = intWrappingShiftRight
  rotate = intRotate
  zeroBits = 0

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = intLeadingZeros
  countTrailingZeros = intTrailingZeros

instance Bits Word where
  (.&.) = wordAnd
  (.|.) = wordOr
  xor = wordXor
  complement = wordComplement
  bit n = wordShiftLeft 1 n
  testBit x n = x .&. bit n /= 0
  bitSizeMaybe _ = Just 64
  isSigned _ = False
  popCount = wordCountOnes
  shift x n = if n >= 0 then shiftL x n else if n == minBound then x else shiftR x (negate n)
  shiftL = wordShiftLeft
  shiftR = wordShiftRight
  unsafeShiftL = wordWrappingShiftLeft
  unsafeShiftR = wordWrappingShiftRight
  rotate = wordRotate
  zeroBits = 0

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros = wordLeadingZeros
  countTrailingZeros = wordTrailingZeros

deriving instance Bits a => Bits (Const a b)
deriving instance FiniteBits a => FiniteBits (Const a b)
deriving instance Bits a => Bits (Down a)
deriving instance FiniteBits a => FiniteBits (Down a)
deriving instance Bits a => Bits (Identity a)
deriving instance FiniteBits a => FiniteBits (Identity a)
