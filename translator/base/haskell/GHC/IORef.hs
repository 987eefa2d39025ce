{-# LANGUAGE BangPatterns, MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

module GHC.IORef
  ( IORef (Reference.IORef), newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef, atomicModifyIORef'
  , atomicWriteIORef
  ) where

import Base.Primitive.Mutable
import qualified Base.Reference as Reference
import Base.Runtime
import GHC.Types (IO (..))

-- | A variable that actions can change.
newtype IORef a = IORef (MutVar a)

instance Eq (IORef a) where
  IORef x == IORef y = sameVariable x y

newIORef :: a -> IO (IORef a)
newIORef x = IO (\_ -> case newVariable x of (# s, variable #) -> (# s, IORef variable #))

readIORef :: IORef a -> IO a
readIORef (IORef variable) = IO (\_ -> readVariable variable)

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef variable) x = IO (\_ -> writeVariable variable x)
atomicWriteIORef = writeIORef

modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef ref f = readIORef ref >>= \old -> writeIORef ref (f old)

-- | Changes a variable, and evaluates the new value.
modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' ref f = readIORef ref >>= \old -> let !new = f old in writeIORef ref new

atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = do
  pair <- fmap f (readIORef ref)
  writeIORef ref (fst pair)
  case pair of (_, result) -> return result

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref f = do
  !result <- atomicModifyIORef ref (\x -> case f x of (!new, answer) -> (new, answer))
  return result
