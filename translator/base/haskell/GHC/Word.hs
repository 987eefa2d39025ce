{-# LANGUAGE MagicHash, PatternSynonyms #-}

module GHC.Word
  ( Word (..), Word8 (W8#), Word16 (W16#), Word32 (W32#), Word64 (W64#), uncheckedShiftL64#, uncheckedShiftRL64#
  , eqWord, neWord, ltWord, leWord, gtWord, geWord
  , eqWord8, neWord8, ltWord8, leWord8, gtWord8, geWord8
  , eqWord16, neWord16, ltWord16, leWord16, gtWord16, geWord16
  , eqWord32, neWord32, ltWord32, leWord32, gtWord32, geWord32
  , eqWord64, neWord64, ltWord64, leWord64, gtWord64, geWord64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Base.Machine
import Base.Primitive.Integral
import Base.Shift
import Base.Sized
import Data.Bits
import GHC.Prim (Word (..), Word#)

pattern W8# :: Word# -> Word8
pattern W8# x = Word8 (W# x)

pattern W16# :: Word# -> Word16
pattern W16# x = Word16 (W# x)

pattern W32# :: Word# -> Word32
pattern W32# x = Word32 (W# x)

pattern W64# :: Word# -> Word64
pattern W64# x = Word64 (W# x)

-- | Applies a reversal of 64 bits to a narrower number.
reversedBy :: (Integral a, FiniteBits a) => (Word -> Word) -> a -> a
reversedBy reversal x = fromIntegral (shiftR (reversal (fromIntegral x)) (64 - finiteBitSize x))

byteSwap16 :: Word16 -> Word16
byteSwap16 = reversedBy wordSwapBytes

byteSwap32 :: Word32 -> Word32
byteSwap32 = reversedBy wordSwapBytes

byteSwap64 :: Word64 -> Word64
byteSwap64 = reversedBy wordSwapBytes

bitReverse8 :: Word8 -> Word8
bitReverse8 = reversedBy wordReverseBits

bitReverse16 :: Word16 -> Word16
bitReverse16 = reversedBy wordReverseBits

bitReverse32 :: Word32 -> Word32
bitReverse32 = reversedBy wordReverseBits

bitReverse64 :: Word64 -> Word64
bitReverse64 = reversedBy wordReverseBits

eqWord8, neWord8, ltWord8, leWord8, gtWord8, geWord8 :: Word8 -> Word8 -> Bool
eqWord8 = (==)
neWord8 = (/=)
ltWord8 = (<)
leWord8 = (<=)
gtWord8 = (>)
geWord8 = (>=)

eqWord16, neWord16, ltWord16, leWord16, gtWord16, geWord16 :: Word16 -> Word16 -> Bool
eqWord16 = (==)
neWord16 = (/=)
ltWord16 = (<)
leWord16 = (<=)
gtWord16 = (>)
geWord16 = (>=)

eqWord32, neWord32, ltWord32, leWord32, gtWord32, geWord32 :: Word32 -> Word32 -> Bool
eqWord32 = (==)
neWord32 = (/=)
ltWord32 = (<)
leWord32 = (<=)
gtWord32 = (>)
geWord32 = (>=)

eqWord64, neWord64, ltWord64, leWord64, gtWord64, geWord64 :: Word64 -> Word64 -> Bool
eqWord64 = (==)
neWord64 = (/=)
ltWord64 = (<)
leWord64 = (<=)
gtWord64 = (>)
geWord64 = (>=)
