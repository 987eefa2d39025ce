{-# LANGUAGE CPP, DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | The types of POSIX on x86-64 Linux.
module System.Posix.Types where

import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Foreign.C.Types
import Foreign.Storable (Storable)
import GHC.Ptr (Ptr)

#define WHOLE(T, BASE) newtype T = T BASE deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits, Storable)

WHOLE(CDev, Word64)
WHOLE(CIno, Word64)
WHOLE(CMode, Word32)
WHOLE(COff, Int64)
WHOLE(CPid, Int32)
WHOLE(CSsize, Int64)
WHOLE(CGid, Word32)
WHOLE(CNlink, Word64)
WHOLE(CUid, Word32)
WHOLE(CCc, Word8)
WHOLE(CSpeed, Word32)
WHOLE(CTcflag, Word32)
WHOLE(CRLim, Word64)
WHOLE(CBlkSize, Int64)
WHOLE(CBlkCnt, Int64)
WHOLE(CClockId, Int32)
WHOLE(CFsBlkCnt, Word64)
WHOLE(CFsFilCnt, Word64)
WHOLE(CId, Word32)
WHOLE(CKey, Int32)
WHOLE(CSocklen, Word32)
WHOLE(CNfds, Word64)
WHOLE(Fd, CInt)

newtype CTimer = CTimer (Ptr ())
  deriving newtype (Eq, Ord, Show, Storable)

type LinkCount = CNlink

type UserID = CUid

type GroupID = CGid

type ByteCount = CSize

type ClockTick = CClock

type EpochTime = CTime

type FileOffset = COff

type ProcessID = CPid

type ProcessGroupID = CPid

type DeviceID = CDev

type FileID = CIno

type FileMode = CMode

type Limit = CLong
