{-# LANGUAGE CPP, MagicHash, UnboxedTuples #-}

-- | The elements of unboxed arrays.
module Base.Packed (Packed (..), errorAt) where

import Base.Sized
import GHC.Base
import GHC.Ptr
import GHC.Stable (StablePtr (..))

class Packed e where
  -- | For so many elements. It does not use the first argument.
  bytesFor :: e -> Int -> Int

  indexPacked :: ByteArray# -> Int# -> e
  readPacked :: MutableByteArray# s -> Int# -> State# s -> (# State# s, e #)
  writePacked :: MutableByteArray# s -> Int# -> e -> State# s -> State# s

-- | An 'error' at a line and a column of the array package, which shows in the exception's text.
errorAt :: String -> String -> a
errorAt place message = errorWithoutStackTrace $
  message ++ "\nCallStack (from HasCallStack):\n  error, called at libraries/array/Data/Array/Base.hs:" ++ place
    ++ " in array-0.5.4.0:Data.Array.Base"

scaled :: Int -> Int -> Int
scaled size count
  | count > maxBound `div` size = errorAt "1361:20" ("Data.Array.Base.safe_scale: Overflow; scale: " ++ show size ++ ", n: " ++ show count)
  | otherwise = size * count

-- BOXED is both a pattern and an expression, over the unboxed x.
#define PACKED(T, SIZE, BOXED, INDEX, READ, WRITE) \
  instance Packed T where \
    { bytesFor _ count = scaled SIZE count \
    ; indexPacked bytes i = case INDEX bytes i of { x -> BOXED } \
    ; readPacked bytes i s = case READ bytes i s of { (# t, x #) -> (# t, BOXED #) } \
    ; writePacked bytes i (BOXED) s = WRITE bytes i x s \
    }

PACKED(Char,4,C# x,indexWideCharArray#,readWideCharArray#,writeWideCharArray#)

PACKED(Int,8,I# x,indexIntArray#,readIntArray#,writeIntArray#)

PACKED(Word,8,W# x,indexWordArray#,readWordArray#,writeWordArray#)

PACKED(Float,4,F# x,indexFloatArray#,readFloatArray#,writeFloatArray#)

PACKED(Double,8,D# x,indexDoubleArray#,readDoubleArray#,writeDoubleArray#)

PACKED((Ptr a),8,Ptr x,indexAddrArray#,readAddrArray#,writeAddrArray#)

PACKED((FunPtr a),8,FunPtr x,indexAddrArray#,readAddrArray#,writeAddrArray#)

PACKED((StablePtr a),8,StablePtr x,indexStablePtrArray#,readStablePtrArray#,writeStablePtrArray#)

PACKED(Int8,1,Int8 (I# x),indexInt8Array#,readInt8Array#,writeInt8Array#)

PACKED(Int16,2,Int16 (I# x),indexInt16Array#,readInt16Array#,writeInt16Array#)

PACKED(Int32,4,Int32 (I# x),indexInt32Array#,readInt32Array#,writeInt32Array#)

PACKED(Int64,8,Int64 (I# x),indexInt64Array#,readInt64Array#,writeInt64Array#)

PACKED(Word8,1,Word8 (W# x),indexWord8Array#,readWord8Array#,writeWord8Array#)

PACKED(Word16,2,Word16 (W# x),indexWord16Array#,readWord16Array#,writeWord16Array#)

PACKED(Word32,4,Word32 (W# x),indexWord32Array#,readWord32Array#,writeWord32Array#)

PACKED(Word64,8,Word64 (W# x),indexWord64Array#,readWord64Array#,writeWord64Array#)

-- | One bit each.
instance Packed Bool where
  bytesFor _ count = (count + 7) `div` 8
  indexPacked bytes i = isSet i (indexWord8Array# bytes (byteOf i))
  readPacked bytes i s = case readWord8Array# bytes (byteOf i) s of (# t, byte #) -> if isSet i byte then (# t, True #) else (# t, False #)
  writePacked bytes i x s = x `seq` case readWord8Array# bytes (byteOf i) s of
    (# t, byte #) -> writeWord8Array# bytes (byteOf i) (if x then or# byte (maskOf i) else and# byte (not# (maskOf i))) t

byteOf :: Int# -> Int#
byteOf i = uncheckedIShiftRA# i 3#

maskOf :: Int# -> Word#
maskOf i = uncheckedShiftL# 1## (andI# i 7#)

isSet :: Int# -> Word# -> Bool
isSet i byte = isTrue# (neWord# (and# byte (maskOf i)) 0##)
