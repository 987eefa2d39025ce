{-# LANGUAGE MagicHash #-}

-- | Large numbers as GHC stores them: a machine number if that fits, and else the words of the magnitude.
module Base.Limbs where

import GHC.Base

foreign import prim "integer::to_limbs" toLimbs :: Integer -> ByteArray#
foreign import prim "integer::from_limbs" fromLimbs :: ByteArray# -> Integer
foreign import prim "integer::bit_length" bitLength :: Integer -> Int

data Form a = Small !a | Positive ByteArray# | Negative ByteArray#

formOf :: Integer -> Form Int
formOf n
  | n > toInteger (maxBound :: Int) = Positive (toLimbs n)
  | n < toInteger (minBound :: Int) = Negative (toLimbs n)
  | otherwise = Small (fromInteger n)

unsignedFormOf :: Integer -> Form Word
unsignedFormOf n = if n > toInteger (maxBound :: Word) then Positive (toLimbs n) else Small (fromInteger n)

asInt# :: Integral a => a -> Int#
asInt# n = case fromIntegral n of I# x -> x

asWord# :: Integral a => a -> Word#
asWord# n = case fromIntegral n of W# x -> x

-- | Rounded down, and zero for what is not positive.
logarithm :: Integer -> Integer -> Int
logarithm base n
  | base <= 1 = errorWithoutStackTrace "integerLogBase: the base is less than 2"
  | base == 2 = if n > 0 then bitLength n - 1 else 0
  | n < base = 0
  | otherwise = let doubled = 2 * logarithm (base * base) n in if n >= base ^ (doubled + 1) then doubled + 1 else doubled

powerModulo :: Integer -> Integer -> Integer -> Integer
powerModulo base power modulus
  | power == 0 = 1 `mod` modulus
  | otherwise = (if odd power then base else 1) * powerModulo (base * base `mod` modulus) (power `div` 2) modulus `mod` modulus

-- | The greatest common divisor, and by what each number is multiplied to make it.
euclid :: Integer -> Integer -> (Integer, Integer, Integer)
euclid a 0 = (abs a, signum a, 0)
euclid a b = case quotRem a b of (q, r) | (g, x, y) <- euclid b r -> (g, y, x - q * y)

inverseModulo :: Integer -> Integer -> Maybe Integer
inverseModulo n modulus = case euclid n modulus of (1, x, _) | modulus > 1 -> Just (x `mod` modulus); _ -> Nothing
