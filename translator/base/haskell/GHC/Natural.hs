{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

module GHC.Natural (Natural (NatS#, NatJ#), BigNat (..), module GHC.Natural) where

import Data.Bits
import GHC.Base
import GHC.Num.BigNat (BigNat (..))
import GHC.Num.Natural (Natural (..), naturalPowMod)

pattern NatS# :: Word# -> Natural
pattern NatS# x <- NS x
  where
    NatS# x = NS x

pattern NatJ# :: BigNat -> Natural
pattern NatJ# x <- NB (BN# -> x)
  where
    NatJ# x = NB (unBigNat x)

plusNatural, minusNatural, timesNatural, quotNatural, remNatural, gcdNatural, lcmNatural, andNatural, orNatural,
  xorNatural :: Natural -> Natural -> Natural
plusNatural = (+)
minusNatural = (-)
timesNatural = (*)
quotNatural = quot
remNatural = rem
gcdNatural = gcd
lcmNatural = lcm
andNatural = (.&.)
orNatural = (.|.)
xorNatural = xor

negateNatural, signumNatural :: Natural -> Natural
negateNatural = negate
signumNatural = signum

quotRemNatural :: Natural -> Natural -> (Natural, Natural)
quotRemNatural = quotRem

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe x y = if x < y then Nothing else Just (x - y)

powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural = naturalPowMod

shiftLNatural, shiftRNatural :: Natural -> Int -> Natural
shiftLNatural = shiftL
shiftRNatural = shiftR

testBitNatural :: Natural -> Int -> Bool
testBitNatural = testBit

bitNatural :: Int# -> Natural
bitNatural i = bit (I# i)

popCountNatural :: Natural -> Int
popCountNatural = popCount

isValidNatural :: Natural -> Bool
isValidNatural n = n `seq` True

naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

naturalToWordMaybe :: Natural -> Maybe Word
naturalToWordMaybe n = if n < bit 64 then Just (fromIntegral n) else Nothing

wordToNatural, wordToNatural# :: Word -> Natural
wordToNatural = fromIntegral
wordToNatural# = fromIntegral

mkNatural :: [Word] -> Natural
mkNatural = Prelude.foldr (\low high -> shiftL high 32 + fromIntegral (low .&. 0xFFFFFFFF)) 0
