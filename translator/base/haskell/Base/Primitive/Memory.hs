{-# LANGUAGE MagicHash, PolyKinds, UnboxedTuples #-}

-- | The runtime's operations on memory that are no primitives of GHC, and the types of those that are.
module Base.Primitive.Memory where

import Base.Runtime
import Base.Unlifted (Addr#, ByteArray#, MutableByteArray#)
import GHC.Exts (Int#)

type Index e = ByteArray# -> Int# -> e

type Load s e = MutableByteArray# s -> Int# -> State# s -> (# State# s, e #)

type Store s e = MutableByteArray# s -> Int# -> e -> State# s -> State# s

type Look e = Addr# -> Int# -> e

type Peek s e = Addr# -> Int# -> State# s -> (# State# s, e #)

type Poke s e = Addr# -> Int# -> e -> State# s -> State# s

foreign import prim "address::copy unsafe" copyMemory :: Addr# -> Addr# -> Int# -> State# s -> State# s
foreign import prim "bytes::contents total" mutableContents :: MutableByteArray# s -> Addr#
