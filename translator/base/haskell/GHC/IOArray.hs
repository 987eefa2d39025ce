module GHC.IOArray
  (IOArray (..), newIOArray, unsafeReadIOArray, unsafeWriteIOArray, readIOArray, writeIOArray, boundsIOArray) where

import Data.Array.Base
import GHC.Arr (Ix, boundsSTArray, unsafeReadSTArray, unsafeWriteSTArray)
import GHC.ST (stToIO)

newIOArray :: Ix i => (i, i) -> e -> IO (IOArray i e)
newIOArray = newArray

unsafeReadIOArray :: IOArray i e -> Int -> IO e
unsafeReadIOArray (IOArray table) = stToIO . unsafeReadSTArray table

unsafeWriteIOArray :: IOArray i e -> Int -> e -> IO ()
unsafeWriteIOArray (IOArray table) position = stToIO . unsafeWriteSTArray table position

readIOArray :: Ix i => IOArray i e -> i -> IO e
readIOArray = readArray

writeIOArray :: Ix i => IOArray i e -> i -> e -> IO ()
writeIOArray = writeArray

boundsIOArray :: IOArray i e -> (i, i)
boundsIOArray (IOArray table) = boundsSTArray table
