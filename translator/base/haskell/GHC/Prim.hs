{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | GHC's primitives, and the types that the runtime provides.
module GHC.Prim
  ( Int (..), Word (..), Char (..), Double (..), Float (..), Integer, Bool (..), Any
  , Int#, Word#, Char#, Double#, Float#, Addr#, Int8#, Int16#, Int32#, Int64#, Word8#, Word16#, Word32#, Word64#
  , State#, RealWorld, realWorld#, Void#, tagToEnum#, Proxy#, proxy#, TYPE, seq, coerce
  , MutVar#, Array#, MutableArray#, SmallArray#, SmallMutableArray#, ArrayArray#, MutableArrayArray#
  , ByteArray#, MutableByteArray#
  , MVar#, IOPort#, TVar#, ThreadId#, Weak#, StableName#, StablePtr#
  , module Base.Primop.Array
  , module Base.Primop.Concurrent
  , module Base.Primop.Exception
  , module Base.Primop.Floating
  , module Base.Primop.Integral
  , module Base.Primop.Memory
  , module Base.Primop.Narrow
  , module Base.Primop.Object
  , module Base.Primop.Weak
  ) where

import Base.Primop.Array
import Base.Primop.Concurrent
import Base.Primop.Exception
import Base.Primop.Floating
import Base.Primop.Integral
import Base.Primop.Memory
import Base.Primop.Narrow
import Base.Primop.Object
import Base.Primop.Weak
import Base.Unlifted
import GHC.Base (coerce, seq)
import GHC.Exts (Char#, Double#, Float#, Int#, Proxy#, Word#, proxy#)
import GHC.ST (RealWorld)
import GHC.Types (TYPE)

-- | A 64-bit integer that wraps around.
data Int = I# Int#

-- | A 64-bit natural number that wraps around.
data Word = W# Word#

-- | A Unicode code point.
data Char = C# Char#

data Double = D# Double#

data Float = F# Float#

-- | An integer of any size.
data Integer

data Bool = False | True

-- | A value whose type is erased.
data Any
