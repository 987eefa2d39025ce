{-# LANGUAGE CPP #-}

-- | Integers of a fixed width. Each wraps an 'Int' or a 'Word' that is kept within its range.
module Base.Sized (Int8 (..), Int16 (..), Int32 (..), Int64 (..), Word8 (..), Word16 (..), Word32 (..), Word64 (..)) where

import Base.Primitive.Integral
import Data.Bits
import GHC.Enum
import GHC.Ix
import GHC.Real (overflowError)

-- The instances differ only in their constants, so one macro declares them all. NARROW wraps a result around.
#define SIZED(T, WIDE, BITS, SIGNED, LOW, HIGH, NARROW) \
  newtype T = T WIDE deriving (Eq, Ord); \
  instance Show T where { showsPrec precedence (T x) = showsPrec precedence x }; \
  instance Read T where { readsPrec precedence input = [(T (NARROW x), rest) | (x, rest) <- readsPrec precedence input] }; \
  instance Bounded T where { minBound = T LOW; maxBound = T HIGH }; \
  instance Num T where \
    { T x + T y = T (NARROW (x + y)) \
    ; T x - T y = T (NARROW (x - y)) \
    ; T x * T y = T (NARROW (x * y)) \
    ; negate (T x) = T (NARROW (negate x)) \
    ; abs (T x) = T (NARROW (abs x)) \
    ; signum (T x) = T (signum x) \
    ; fromInteger n = T (NARROW (fromInteger n)) \
    }; \
  instance Real T where { toRational (T x) = toRational x }; \
  instance Enum T where \
    { succ x = if x == maxBound then succError "T" else x + 1 \
    ; pred x = if x == minBound then predError "T" else x - 1 \
    ; toEnum tag = if fits tag (T LOW) (T HIGH) then fromIntegral tag else toEnumError "T" tag (T LOW, T HIGH) \
    ; fromEnum (T x) = if fits x minBound (maxBound :: Int) then fromIntegral x else fromEnumError "T" x \
    ; enumFrom x = enumFromTo x maxBound \
    ; enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound) \
    ; enumFromTo (T x) (T end) = map T [x .. end] \
    ; enumFromThenTo (T x) (T y) (T end) = map T [x, y .. end] \
    }; \
  instance Integral T where \
    { quot (T x) (T y) = let q = quot x y in if q > HIGH then overflowError else T q \
    ; div (T x) (T y) = let q = div x y in if q > HIGH then overflowError else T q \
    ; rem (T x) (T y) = T (rem x y) \
    ; mod (T x) (T y) = T (mod x y) \
    ; quotRem x y = rem x y `seq` (quot x y, rem x y) \
    ; divMod x y = mod x y `seq` (div x y, mod x y) \
    ; toInteger (T x) = toInteger x \
    }; \
  instance Ix T where \
    { range (low, high) = [low .. high] \
    ; inRange (low, high) i = low <= i && i <= high \
    ; unsafeIndex (T low, _) (T i) = fromIntegral (i - low) \
    }; \
  instance Bits T where \
    { T x .&. T y = T (x .&. y) \
    ; T x .|. T y = T (x .|. y) \
    ; xor (T x) (T y) = T (xor x y) \
    ; complement (T x) = T (NARROW (complement x)) \
    ; shift (T x) n = T (NARROW (shift x n)) \
    ; unsafeShiftL (T x) n = T (NARROW (unsafeShiftL x n)) \
    ; unsafeShiftR (T x) n = T (unsafeShiftR x n) \
    ; shiftL (T x) n = T (NARROW (shiftL x n)) \
    ; shiftR (T x) n = T (shiftR x n) \
    ; rotate (T x) n = T (NARROW (fromIntegral (rotateWithin BITS (fromIntegral x) n))) \
    ; bit n = T (NARROW (bit n)) \
    ; testBit (T x) n = n < BITS && testBit x n \
    ; popCount (T x) = popCount (lowBits BITS (fromIntegral x)) \
    ; zeroBits = T 0 \
    ; bitSizeMaybe _ = Just BITS \
    ; isSigned _ = SIGNED \
    }; \
  instance FiniteBits T where \
    { finiteBitSize _ = BITS \
    ; countLeadingZeros (T x) = countLeadingZeros (lowBits BITS (fromIntegral x)) - (64 - BITS) \
    ; countTrailingZeros (T x) = min BITS (countTrailingZeros x) \
    }

SIZED(Int8,Int,8,True,(-0x80),0x7F,intSignExtend 8)

SIZED(Int16,Int,16,True,(-0x8000),0x7FFF,intSignExtend 16)

SIZED(Int32,Int,32,True,(-0x80000000),0x7FFFFFFF,intSignExtend 32)

SIZED(Int64,Int,64,True,minBound,maxBound,)

SIZED(Word8,Word,8,False,0,0xFF,wordAnd 0xFF)

SIZED(Word16,Word,16,False,0,0xFFFF,wordAnd 0xFFFF)

SIZED(Word32,Word,32,False,0,0xFFFFFFFF,wordAnd 0xFFFFFFFF)

SIZED(Word64,Word,64,False,0,maxBound,)

fits :: (Integral a, Integral b) => a -> b -> b -> Bool
fits x low high = toInteger low <= toInteger x && toInteger x <= toInteger high

lowBits :: Int -> Word -> Word
lowBits width x = x .&. unsafeShiftR maxBound (64 - width)

-- | Rotates the low bits to the left. The other bits of the result are arbitrary.
rotateWithin :: Int -> Word -> Int -> Word
rotateWithin width x steps = shiftL x count .|. shiftR (lowBits width x) (width - count)
  where
    count = steps .&. (width - 1)
