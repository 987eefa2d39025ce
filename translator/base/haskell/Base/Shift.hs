{-# LANGUAGE MagicHash #-}

-- | Shifts of unboxed numbers that are no primitives of GHC.
module Base.Shift where

import GHC.Prim
import GHC.Types (isTrue#)

shiftL#, shiftRL#, uncheckedShiftL64#, uncheckedShiftRL64# :: Word# -> Int# -> Word#
shiftL# x n = if isTrue# (n >=# 64#) then 0## else uncheckedShiftL# x n
shiftRL# x n = if isTrue# (n >=# 64#) then 0## else uncheckedShiftRL# x n
uncheckedShiftL64# x n = uncheckedShiftL# x n
uncheckedShiftRL64# x n = uncheckedShiftRL# x n

iShiftL#, iShiftRA#, iShiftRL#, uncheckedIShiftL64#, uncheckedIShiftRA64# :: Int# -> Int# -> Int#
iShiftL# x n = if isTrue# (n >=# 64#) then 0# else uncheckedIShiftL# x n
iShiftRA# x n = uncheckedIShiftRA# x (if isTrue# (n >=# 64#) then 63# else n)
iShiftRL# x n = if isTrue# (n >=# 64#) then 0# else uncheckedIShiftRL# x n
uncheckedIShiftL64# x n = uncheckedIShiftL# x n
uncheckedIShiftRA64# x n = uncheckedIShiftRA# x n
