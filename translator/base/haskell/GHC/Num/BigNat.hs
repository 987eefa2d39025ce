{-# LANGUAGE MagicHash #-}

-- | The magnitude of a large number, as its words from the lowest on.
module GHC.Num.BigNat where

import Base.Limbs
import GHC.Base

type BigNat# = ByteArray#

data BigNat = BN# {unBigNat :: BigNat#}

bigNatZero#, bigNatOne# :: Void# -> BigNat#
bigNatZero# _ = toLimbs 0
bigNatOne# _ = toLimbs 1

instance Eq BigNat where
  x == y = compare x y == EQ

instance Ord BigNat where
  compare (BN# x) (BN# y) = bigNatCompare x y

bigNatCompare :: BigNat# -> BigNat# -> Ordering
bigNatCompare x y = compare (fromLimbs x) (fromLimbs y)

bigNatSize# :: BigNat# -> Int#
bigNatSize# limbs = quotInt# (sizeofByteArray# limbs) 8#

bigNatSize, bigNatToWord, bigNatLog2 :: BigNat# -> Word
bigNatSize limbs = W# (int2Word# (bigNatSize# limbs))
bigNatToWord limbs = fromInteger (fromLimbs limbs)
bigNatLog2 limbs = fromIntegral (logarithm 2 (fromLimbs limbs))

bigNatToWord#, bigNatLog2# :: BigNat# -> Word#
bigNatToWord# limbs = asWord# (bigNatToWord limbs)
bigNatLog2# limbs = asWord# (bigNatLog2 limbs)

bigNatIsZero :: BigNat# -> Bool
bigNatIsZero limbs = bigNatSize limbs == 0

bigNatIndex# :: BigNat# -> Int# -> Word#
bigNatIndex# limbs i = indexWordArray# limbs i

bigNatToWordList :: BigNat# -> [Word]
bigNatToWordList limbs = reverse [W# (bigNatIndex# limbs i) | I# i <- [0 .. I# (bigNatSize# limbs) - 1]]

bigNatFromWord# :: Word# -> BigNat#
bigNatFromWord# x = toLimbs (toInteger (W# x))
