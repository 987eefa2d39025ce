{-# LANGUAGE CPP, DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | The types of C on x86-64 Linux.
module Foreign.C.Types where

import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Foreign.Storable (Storable)

#define WHOLE(T, BASE) newtype T = T BASE deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits, Storable)
#define FLOATING(T, BASE) newtype T = T BASE deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat, Storable)

WHOLE(CChar, Int8)
WHOLE(CSChar, Int8)
WHOLE(CUChar, Word8)
WHOLE(CShort, Int16)
WHOLE(CUShort, Word16)
WHOLE(CInt, Int32)
WHOLE(CUInt, Word32)
WHOLE(CLong, Int64)
WHOLE(CULong, Word64)
WHOLE(CLLong, Int64)
WHOLE(CULLong, Word64)
WHOLE(CBool, Word8)
WHOLE(CPtrdiff, Int64)
WHOLE(CSize, Word64)
WHOLE(CWchar, Int32)
WHOLE(CSigAtomic, Int32)
WHOLE(CIntPtr, Int64)
WHOLE(CUIntPtr, Word64)
WHOLE(CIntMax, Int64)
WHOLE(CUIntMax, Word64)
WHOLE(CClock, Int64)
WHOLE(CTime, Int64)
WHOLE(CUSeconds, Word32)
WHOLE(CSUSeconds, Int64)
FLOATING(CFloat, Float)
FLOATING(CDouble, Double)

data CFile

data CFpos

data CJmpBuf
