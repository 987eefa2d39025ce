module Data.Array.IO.Internals (IOArray (..), IOUArray (..), castIOUArray, unsafeThawIOUArray, unsafeFreezeIOUArray) where

import Data.Array.Base
import GHC.ST (stToIO)

castIOUArray :: IOUArray i a -> IO (IOUArray i b)
castIOUArray (IOUArray table) = fmap IOUArray (stToIO (castSTUArray table))

unsafeThawIOUArray :: UArray i e -> IO (IOUArray i e)
unsafeThawIOUArray table = fmap IOUArray (stToIO (unsafeThawSTUArray table))

unsafeFreezeIOUArray :: IOUArray i e -> IO (UArray i e)
unsafeFreezeIOUArray (IOUArray table) = stToIO (unsafeFreezeSTUArray table)
