{-# LANGUAGE MagicHash, ScopedTypeVariables, UnboxedTuples #-}

module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned, malloc, mallocBytes, calloc, callocBytes, realloc, reallocBytes, free
  , finalizerFree
  ) where

import Foreign.Storable
import GHC.Base
import GHC.IO (raiseIO)
import GHC.Ptr

foreign import ccall unsafe "malloc" systemMalloc :: Word -> IO (Ptr a)
foreign import ccall unsafe "calloc" systemCalloc :: Word -> Word -> IO (Ptr a)
foreign import ccall unsafe "realloc" systemRealloc :: Ptr a -> Word -> IO (Ptr b)
foreign import ccall unsafe "free" free :: Ptr a -> IO ()
foreign import ccall unsafe "&free" finalizerFree :: FunPtr (Ptr a -> IO ())

-- | Memory that lasts while the action runs.
alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca use = allocaBytesAligned (sizeOf (undefined :: a)) (alignment (undefined :: a)) use

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size use = allocaBytesAligned size 16 use

allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned (I# size) (I# unit) use = IO $ \s -> case newAlignedPinnedByteArray# size unit s of
  (# t, array #) -> case unsafeFreezeByteArray# array t of
    (# u, bytes #) -> case unIO (use (Ptr (byteArrayContents# bytes))) u of
      (# v, result #) -> (# touch# bytes v, result #)

malloc, calloc :: forall a. Storable a => IO (Ptr a)
malloc = mallocBytes (sizeOf (undefined :: a))
calloc = callocBytes (sizeOf (undefined :: a))

mallocBytes, callocBytes :: Int -> IO (Ptr a)
mallocBytes size = granted "malloc" (systemMalloc (fromIntegral size))
callocBytes size = granted "calloc" (systemCalloc 1 (fromIntegral size))

realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
realloc pointer = granted "realloc" (systemRealloc pointer (fromIntegral (sizeOf (undefined :: b))))

reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes pointer 0 = nullPtr <$ free pointer
reallocBytes pointer size = granted "realloc" (systemRealloc pointer (fromIntegral size))

granted :: String -> IO (Ptr a) -> IO (Ptr a)
granted location request =
  request >>= \pointer -> if pointer == nullPtr then raiseIO "resource exhausted" location "out of memory" "" else return pointer
