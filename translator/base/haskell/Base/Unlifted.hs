{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | GHC's unlifted types. In Rust, a newtype of @base@ whose name ends in @#@ is its field, kept evaluated.
module Base.Unlifted where

import Base.Runtime (Bytes, MutArray, MutVar, RawMVar, RawName, RawTVar, RawThread, RawWeak, RealWorld)
import GHC.Base (unsafeCoerce)
import GHC.Exts (Int#)
import GHC.Prim (Any, Int, Word)

newtype State# s = State# ()

realWorld# :: State# RealWorld
realWorld# = State# ()

newtype Void# = Void# ()

-- | Every unboxed tuple and sum.
newtype Tuple# a = Tuple# a

data Solo# a = Solo# a

data Sum# a others = Here# a | Later# others

-- | The translator replaces it, given an enumeration as its type.
tagToEnum# :: Int# -> a
tagToEnum# tag = unsafeCoerce tag

newtype Addr# = Addr# Word

newtype Int8# = Int8# Int

newtype Int16# = Int16# Int

newtype Int32# = Int32# Int

newtype Int64# = Int64# Int

newtype Word8# = Word8# Word

newtype Word16# = Word16# Word

newtype Word32# = Word32# Word

newtype Word64# = Word64# Word

newtype MutVar# s a = MutVar# (MutVar a)

newtype Array# a = Array# (MutArray a)

newtype MutableArray# s a = MutableArray# (MutArray a)

newtype SmallArray# a = SmallArray# (MutArray a)

newtype SmallMutableArray# s a = SmallMutableArray# (MutArray a)

newtype ArrayArray# = ArrayArray# (MutArray Any)

newtype MutableArrayArray# s = MutableArrayArray# (MutArray Any)

newtype ByteArray# = ByteArray# Bytes

newtype MutableByteArray# s = MutableByteArray# Bytes

newtype MVar# s a = MVar# (RawMVar a)

newtype IOPort# s a = IOPort# (RawMVar a)

newtype TVar# s a = TVar# (RawTVar a)

newtype ThreadId# = ThreadId# RawThread

newtype Weak# a = Weak# (RawWeak a)

newtype StableName# a = StableName# RawName

newtype StablePtr# a = StablePtr# Int
