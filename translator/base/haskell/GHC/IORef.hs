{-# LANGUAGE BangPatterns, MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

module GHC.IORef
  ( IORef (Reference.IORef), newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef, atomicModifyIORef'
  , atomicWriteIORef, atomicSwapIORef, atomicModifyIORefP, atomicModifyIORef2, atomicModifyIORef2Lazy, atomicModifyIORefLazy_
  , atomicModifyIORef'_, mkWeakIORef
  ) where

import Base.Primitive.Mutable
import qualified Base.Reference as Reference
import Base.Runtime
import GHC.Types (IO (..))
import GHC.Weak (Weak, mkWeak)

foreign import prim "variable::modify lazy" modifyVariable :: MutVar a -> (a -> r) -> (r -> a) -> Outcome r
foreign import prim "variable::swap" swapVariable :: MutVar a -> a -> Outcome a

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

atomicModifyIORef, atomicModifyIORefP :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef (IORef variable) f = IO (\_ -> modifyVariable variable f fst) >>= \(_, result) -> return result
atomicModifyIORefP ref f = atomicModifyIORef ref f

atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' ref f = do
  !result <- atomicModifyIORef ref (\x -> case f x of (!new, answer) -> (new, answer))
  return result

atomicSwapIORef :: IORef a -> a -> IO a
atomicSwapIORef (IORef variable) x = IO (\_ -> swapVariable variable x)

-- | They give the old value too.
atomicModifyIORef2Lazy, atomicModifyIORef2 :: IORef a -> (a -> (a, b)) -> IO (a, (a, b))
atomicModifyIORef2Lazy ref f = atomicModifyIORef ref (\old -> let pair = f old in (fst pair, (old, pair)))
atomicModifyIORef2 ref f = atomicModifyIORef2Lazy ref f >>= \both -> snd both `seq` return both

-- | They give the old value and the new.
atomicModifyIORefLazy_, atomicModifyIORef'_ :: IORef a -> (a -> a) -> IO (a, a)
atomicModifyIORefLazy_ ref f = atomicModifyIORef ref (\old -> let new = f old in (new, (old, new)))
atomicModifyIORef'_ ref f = atomicModifyIORefLazy_ ref f >>= \both -> snd both `seq` return both

mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef !ref finalizer = mkWeak ref ref (Just finalizer)
