module GHC.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Base.Primitive.Integral
import Base.Sized
import Data.Bits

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
