{-# LANGUAGE BangPatterns, UnboxedTuples #-}

-- | Boxes that are full or empty. Threads that wait for one are served in order.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, modifyMVar_, modifyMVar, withMVarMasked, modifyMVarMasked_, modifyMVarMasked
  , mkWeakMVar, addMVarFinalizer
  ) where

import Base.Masking
import Base.Primitive.Thread
import Base.Runtime
import Control.Exception
import Data.Maybe (listToMaybe)
import GHC.Types (IO (..))
import GHC.Weak (Weak, mkWeak)

newtype MVar a = MVar (RawMVar a)

instance Eq (MVar a) where
  MVar x == MVar y = sameBox x y

newEmptyMVar :: IO (MVar a)
newEmptyMVar = IO (\s -> case newBox s of (# t, box #) -> (# t, MVar box #))

newMVar :: a -> IO (MVar a)
newMVar x = newEmptyMVar >>= \box -> box <$ putMVar box x

tryReadMVar, tryTakeMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar box) = IO (\_ -> tryReadBox box) >>= \found -> return $! listToMaybe found
tryTakeMVar (MVar box) = IO (\_ -> tryTakeBox box) >>= \found -> return $! listToMaybe found

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar box) x = IO (\_ -> tryPutBox box x)

readMVar, takeMVar :: MVar a -> IO a
readMVar (MVar box) = IO (\_ -> readBox box)
takeMVar (MVar box) = IO (\_ -> takeBox box)

putMVar :: MVar a -> a -> IO ()
putMVar (MVar box) x = IO (\_ -> putBox box x)

swapMVar :: MVar a -> a -> IO a
swapMVar box x = mask_ (takeMVar box <* putMVar box x)

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = fmap null (tryReadMVar box)

withMVar :: MVar a -> (a -> IO b) -> IO b
withMVar box = bracket (takeMVar box) (putMVar box)

modifyMVar :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box f = masked $ \outer -> do
  old <- takeMVar box
  (new, result) <- maskedAs outer (f old >>= evaluate) `onException` putMVar box old
  result <$ putMVar box new

modifyMVar_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box f = modifyMVar box (\old -> fmap (\new -> (new, ())) (f old))

withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVarMasked box f = mask_ (withMVar box f)

modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVarMasked box f = mask_ (modifyMVar box f)

modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVarMasked_ box f = mask_ (modifyMVar_ box f)

mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar !box finalizer = mkWeak box box (Just finalizer)

addMVarFinalizer :: MVar a -> IO () -> IO ()
addMVarFinalizer box finalizer = () <$ mkWeakMVar box finalizer
