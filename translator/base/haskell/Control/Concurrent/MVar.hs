-- | Boxes that are full or empty. There is one thread, so waiting for one is a deadlock.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, modifyMVar_, modifyMVar, withMVarMasked, modifyMVarMasked_, modifyMVarMasked
  ) where

import Base.Masking
import Control.Exception
import GHC.IORef

newtype MVar a = MVar (IORef (Maybe a))
  deriving (Eq)

newEmptyMVar :: IO (MVar a)
newEmptyMVar = fmap MVar (newIORef Nothing)

newMVar :: a -> IO (MVar a)
newMVar x = fmap MVar (newIORef (Just x))

tryReadMVar, tryTakeMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar ref) = readIORef ref
tryTakeMVar (MVar ref) = readIORef ref <* writeIORef ref Nothing

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar ref) x = readIORef ref >>= maybe (True <$ writeIORef ref (Just x)) (\_ -> return False)

readMVar, takeMVar :: MVar a -> IO a
readMVar box = tryReadMVar box >>= maybe (throwIO BlockedIndefinitelyOnMVar) return
takeMVar box = readMVar box <* tryTakeMVar box

putMVar :: MVar a -> a -> IO ()
putMVar box x = tryPutMVar box x >>= \done -> if done then return () else throwIO BlockedIndefinitelyOnMVar

swapMVar :: MVar a -> a -> IO a
swapMVar box x = takeMVar box <* putMVar box x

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
