module Data.Unique (Unique, newUnique, hashUnique) where

import GHC.IO (unsafePerformIO)
import GHC.IORef

newtype Unique = Unique Int
  deriving (Eq, Ord)

counter :: IORef Int
counter = unsafePerformIO (newIORef 0)

newUnique :: IO Unique
newUnique = modifyIORef' counter (+ 1) >> fmap Unique (readIORef counter)

hashUnique :: Unique -> Int
hashUnique (Unique n) = n
