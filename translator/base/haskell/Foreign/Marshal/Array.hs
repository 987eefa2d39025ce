{-# LANGUAGE BangPatterns, ScopedTypeVariables #-}

-- | Arrays in raw memory. A name that ends in 0 is for an array with a terminator.
module Foreign.Marshal.Array
  ( mallocArray, mallocArray0, allocaArray, allocaArray0, reallocArray, reallocArray0, callocArray, callocArray0
  , peekArray, peekArray0, pokeArray, pokeArray0, newArray, newArray0, withArray, withArray0, withArrayLen, withArrayLen0
  , copyArray, moveArray, lengthArray0, advancePtr
  ) where

import Foreign.Marshal.Alloc
import Foreign.Marshal.Utils (copyBytes, moveBytes)
import Foreign.Storable
import GHC.Ptr

mallocArray, mallocArray0, callocArray, callocArray0 :: forall a. Storable a => Int -> IO (Ptr a)
mallocArray count = mallocBytes (count * sizeOf (undefined :: a))
mallocArray0 count = mallocArray (count + 1)
callocArray count = callocBytes (count * sizeOf (undefined :: a))
callocArray0 count = callocArray (count + 1)

allocaArray, allocaArray0 :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count use = allocaBytesAligned (count * sizeOf (undefined :: a)) (alignment (undefined :: a)) use
allocaArray0 count use = allocaArray (count + 1) use

reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray pointer count = reallocBytes pointer (bytesFor pointer count)
reallocArray0 pointer count = reallocArray pointer (count + 1)

bytesFor :: forall a. Storable a => Ptr a -> Int -> Int
bytesFor _ count = count * sizeOf (undefined :: a)

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count pointer = from (count - 1) []
  where
    from i later = if i < 0 then return later else peekElemOff pointer i >>= \x -> from (i - 1) (x : later)

peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 terminator pointer = lengthArray0 terminator pointer >>= \count -> peekArray count pointer

pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray pointer items = from 0 items
  where
    from !_ [] = return ()
    from i (x : later) = pokeElemOff pointer i x >> from (i + 1) later

pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 terminator pointer items = pokeArray pointer (items ++ [terminator])

newArray :: Storable a => [a] -> IO (Ptr a)
newArray items = mallocArray (length items) >>= \pointer -> pointer <$ pokeArray pointer items

newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 terminator items = newArray (items ++ [terminator])

withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray items use = withArrayLen items (\_ -> use)

withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 terminator items use = withArray (items ++ [terminator]) use

withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen items use = allocaArray count (\pointer -> pokeArray pointer items >> use count pointer)
  where
    count = length items

withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 terminator items use = withArrayLen (items ++ [terminator]) (\count -> use (count - 1))

copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray to from count = copyBytes to from (bytesFor to count)
moveArray to from count = moveBytes to from (bytesFor to count)

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 terminator pointer = from 0
  where
    from !i = peekElemOff pointer i >>= \x -> if x == terminator then return i else from (i + 1)

advancePtr :: Storable a => Ptr a -> Int -> Ptr a
advancePtr pointer count = plusPtr pointer (bytesFor pointer count)
