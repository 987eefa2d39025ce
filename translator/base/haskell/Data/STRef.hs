{-# LANGUAGE BangPatterns #-}

module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import GHC.IORef (IORef, newIORef, readIORef, writeIORef)
import GHC.ST

-- | A variable of 'ST'.
newtype STRef s a = STRef (IORef a)

instance Eq (STRef s a) where
  STRef x == STRef y = x == y

newSTRef :: a -> ST s (STRef s a)
newSTRef x = unsafeIOToST (fmap STRef (newIORef x))

readSTRef :: STRef s a -> ST s a
readSTRef (STRef ref) = unsafeIOToST (readIORef ref)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef ref) x = unsafeIOToST (writeIORef ref x)

modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef ref f = readSTRef ref >>= \old -> writeSTRef ref (f old)
modifySTRef' ref f = readSTRef ref >>= \old -> let !new = f old in writeSTRef ref new
