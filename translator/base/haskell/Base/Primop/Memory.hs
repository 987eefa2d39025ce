{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on byte arrays and raw memory.
module Base.Primop.Memory (module Base.Primop.Memory, module Base.Primop.Element) where

import Base.Primitive.Memory
import Base.Primop.Element
import Base.Primop.Integral
import Base.Primop.Object (touch#)
import Base.Unlifted
import GHC.Exts (Int#, Word#, isTrue#)

foreign import prim "bytes::new" newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "bytes::new_pinned" newAlignedPinnedByteArray# :: Int# -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "bytes::size total" sizeofByteArray# :: ByteArray# -> Int#
foreign import prim "bytes::size" sizeofMutableByteArray# :: MutableByteArray# s -> Int#
foreign import prim "bytes::is_pinned" isByteArrayPinned# :: ByteArray# -> Int#
foreign import prim "bytes::is_pinned" isMutableByteArrayPinned# :: MutableByteArray# s -> Int#
foreign import prim "bytes::contents total" byteArrayContents# :: ByteArray# -> Addr#
foreign import prim "bytes::same" sameMutableByteArray# :: MutableByteArray# s -> MutableByteArray# s -> Int#
foreign import prim "bytes::shrink" shrinkMutableByteArray# :: MutableByteArray# s -> Int# -> State# s -> State# s
foreign import prim "bytes::fill unchecked" setByteArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes::compare unchecked" compareByteArrays# :: ByteArray# -> Int# -> ByteArray# -> Int# -> Int# -> Int#
foreign import prim "bytes::copy unchecked"
  copyByteArray# :: ByteArray# -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes::copy unchecked"
  copyMutableByteArray# :: MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

newPinnedByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
newPinnedByteArray# size s = newAlignedPinnedByteArray# size 16# s

unsafeFreezeByteArray# :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)
unsafeFreezeByteArray# (MutableByteArray# bytes) s = (# s, ByteArray# bytes #)

getSizeofMutableByteArray# :: MutableByteArray# s -> State# s -> (# State# s, Int# #)
getSizeofMutableByteArray# array s = (# s, sizeofMutableByteArray# array #)

resizeMutableByteArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
resizeMutableByteArray# old size s
  | isTrue# (size <=# sizeofMutableByteArray# old) = (# shrinkMutableByteArray# old size s, old #)
  | (# t, new #) <- newByteArray# size s = (# copyMutableByteArray# old 0# new 0# (sizeofMutableByteArray# old) t, new #)

copyByteArrayToAddr# :: ByteArray# -> Int# -> Addr# -> Int# -> State# s -> State# s
copyByteArrayToAddr# array offset to count s = touch# array (copyMemory to (plusAddr# (byteArrayContents# array) offset) count s)

copyMutableByteArrayToAddr# :: MutableByteArray# s -> Int# -> Addr# -> Int# -> State# s -> State# s
copyMutableByteArrayToAddr# (MutableByteArray# bytes) offset to count s = copyByteArrayToAddr# (ByteArray# bytes) offset to count s

copyAddrToByteArray# :: Addr# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
copyAddrToByteArray# from array offset count s = touch# array (copyMemory (plusAddr# (mutableContents array) offset) from count s)

-- Threads change only where a value is evaluated or a function recurs, so all of these are atomic.

atomicReadIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
atomicReadIntArray# array i s = readIntArray# array i s

atomicWriteIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
atomicWriteIntArray# array i x s = writeIntArray# array i x s

casIntArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> (# State# s, Int# #)
casIntArray# array i expected new s = case readIntArray# array i s of
  (# t, old #) -> (# if isTrue# (old ==# expected) then writeIntArray# array i new t else t, old #)

fetchAddIntArray#, fetchSubIntArray#, fetchAndIntArray#, fetchNandIntArray#, fetchOrIntArray#,
  fetchXorIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> (# State# s, Int# #)
fetchAddIntArray# array i x s = case readIntArray# array i s of (# t, old #) -> (# writeIntArray# array i (old +# x) t, old #)
fetchSubIntArray# array i x s = case readIntArray# array i s of (# t, old #) -> (# writeIntArray# array i (old -# x) t, old #)
fetchAndIntArray# array i x s = case readIntArray# array i s of (# t, old #) -> (# writeIntArray# array i (andI# old x) t, old #)
fetchNandIntArray# array i x s = case readIntArray# array i s of (# t, old #) -> (# writeIntArray# array i (notI# (andI# old x)) t, old #)
fetchOrIntArray# array i x s = case readIntArray# array i s of (# t, old #) -> (# writeIntArray# array i (orI# old x) t, old #)
fetchXorIntArray# array i x s = case readIntArray# array i s of (# t, old #) -> (# writeIntArray# array i (xorI# old x) t, old #)

atomicExchangeWordAddr# :: Addr# -> Word# -> State# s -> (# State# s, Word# #)
atomicExchangeWordAddr# place new s = case readWordOffAddr# place 0# s of (# t, old #) -> (# writeWordOffAddr# place 0# new t, old #)

atomicCasWordAddr# :: Addr# -> Word# -> Word# -> State# s -> (# State# s, Word# #)
atomicCasWordAddr# place expected new s = case readWordOffAddr# place 0# s of
  (# t, old #) -> (# if isTrue# (eqWord# old expected) then writeWordOffAddr# place 0# new t else t, old #)

atomicExchangeAddrAddr# :: Addr# -> Addr# -> State# s -> (# State# s, Addr# #)
atomicExchangeAddrAddr# place new s = case readAddrOffAddr# place 0# s of (# t, old #) -> (# writeAddrOffAddr# place 0# new t, old #)

atomicCasAddrAddr# :: Addr# -> Addr# -> Addr# -> State# s -> (# State# s, Addr# #)
atomicCasAddrAddr# place expected new s = case readAddrOffAddr# place 0# s of
  (# t, old #) -> (# if isTrue# (eqAddr# old expected) then writeAddrOffAddr# place 0# new t else t, old #)
