{-# LANGUAGE ScopedTypeVariables #-}

-- | Memory that is freed all at once.
module Foreign.Marshal.Pool
  ( Pool, newPool, freePool, withPool, pooledMalloc, pooledMallocBytes, pooledRealloc, pooledReallocBytes
  , pooledMallocArray, pooledMallocArray0, pooledReallocArray, pooledReallocArray0, pooledNew, pooledNewArray
  , pooledNewArray0
  ) where

import Control.Exception (bracket)
import Data.IORef
import Data.List (delete)
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array (pokeArray)
import Foreign.Marshal.Error (throwIf)
import Foreign.Storable
import GHC.Ptr

newtype Pool = Pool (IORef [Ptr ()])

newPool :: IO Pool
newPool = fmap Pool (newIORef [])

freePool :: Pool -> IO ()
freePool (Pool blocks) = readIORef blocks >>= mapM_ free

withPool :: (Pool -> IO b) -> IO b
withPool = bracket newPool freePool

pooledMallocBytes :: Pool -> Int -> IO (Ptr a)
pooledMallocBytes (Pool blocks) size = mallocBytes size >>= \block -> castPtr block <$ modifyIORef blocks (block :)

pooledReallocBytes :: Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocBytes (Pool blocks) pointer size = do
  others <- throwIf (notElem (castPtr pointer)) (const "pointer not in pool") (readIORef blocks)
  moved <- reallocBytes pointer size
  moved <$ writeIORef blocks (castPtr moved : delete (castPtr pointer) others)

pooledMalloc :: Storable a => Pool -> IO (Ptr a)
pooledMalloc pool = pooledMallocArray pool 1

pooledRealloc :: Storable a => Pool -> Ptr a -> IO (Ptr a)
pooledRealloc pool pointer = pooledReallocArray pool pointer 1

pooledMallocArray, pooledMallocArray0 :: forall a. Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray pool count = pooledMallocBytes pool (count * sizeOf (undefined :: a))
pooledMallocArray0 pool count = pooledMallocArray pool (count + 1)

pooledReallocArray, pooledReallocArray0 :: forall a. Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray pool pointer count = pooledReallocBytes pool pointer (count * sizeOf (undefined :: a))
pooledReallocArray0 pool pointer count = pooledReallocArray pool pointer (count + 1)

pooledNew :: Storable a => Pool -> a -> IO (Ptr a)
pooledNew pool x = pooledNewArray pool [x]

pooledNewArray :: Storable a => Pool -> [a] -> IO (Ptr a)
pooledNewArray pool items = pooledMallocArray pool (length items) >>= \pointer -> pointer <$ pokeArray pointer items

pooledNewArray0 :: Storable a => Pool -> a -> [a] -> IO (Ptr a)
pooledNewArray0 pool terminator items = pooledNewArray pool (items ++ [terminator])
