{-# LANGUAGE MagicHash, PatternSynonyms #-}

module GHC.Int
  ( Int (..), Int8 (I8#), Int16 (I16#), Int32 (I32#), Int64 (I64#), uncheckedIShiftL64#, uncheckedIShiftRA64#
  , eqInt, neInt, ltInt, leInt, gtInt, geInt
  , eqInt8, neInt8, ltInt8, leInt8, gtInt8, geInt8
  , eqInt16, neInt16, ltInt16, leInt16, gtInt16, geInt16
  , eqInt32, neInt32, ltInt32, leInt32, gtInt32, geInt32
  , eqInt64, neInt64, ltInt64, leInt64, gtInt64, geInt64
  ) where

import Base.Machine
import Base.Shift
import Base.Sized
import GHC.Prim (Int (..), Int#)

pattern I8# :: Int# -> Int8
pattern I8# x = Int8 (I# x)

pattern I16# :: Int# -> Int16
pattern I16# x = Int16 (I# x)

pattern I32# :: Int# -> Int32
pattern I32# x = Int32 (I# x)

pattern I64# :: Int# -> Int64
pattern I64# x = Int64 (I# x)

eqInt8, neInt8, ltInt8, leInt8, gtInt8, geInt8 :: Int8 -> Int8 -> Bool
eqInt8 = (==)
neInt8 = (/=)
ltInt8 = (<)
leInt8 = (<=)
gtInt8 = (>)
geInt8 = (>=)

eqInt16, neInt16, ltInt16, leInt16, gtInt16, geInt16 :: Int16 -> Int16 -> Bool
eqInt16 = (==)
neInt16 = (/=)
ltInt16 = (<)
leInt16 = (<=)
gtInt16 = (>)
geInt16 = (>=)

eqInt32, neInt32, ltInt32, leInt32, gtInt32, geInt32 :: Int32 -> Int32 -> Bool
eqInt32 = (==)
neInt32 = (/=)
ltInt32 = (<)
leInt32 = (<=)
gtInt32 = (>)
geInt32 = (>=)

eqInt64, neInt64, ltInt64, leInt64, gtInt64, geInt64 :: Int64 -> Int64 -> Bool
eqInt64 = (==)
neInt64 = (/=)
ltInt64 = (<)
leInt64 = (<=)
gtInt64 = (>)
geInt64 = (>=)
