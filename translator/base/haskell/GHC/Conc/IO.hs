-- | Waiting for time and for descriptors. The scheduler does that itself, so there is no manager to look after.
module GHC.Conc.IO
  ( threadDelay, registerDelay, threadWaitRead, threadWaitWrite, threadWaitReadSTM, threadWaitWriteSTM, closeFdWith
  , ensureIOManagerIsRunning, ioManagerCapabilitiesChanged, interruptIOManager
  ) where

import Base.Primitive.Thread
import Control.Concurrent (threadDelay)
import GHC.Conc.Sync
import GHC.Types (IO (..))
import System.Posix.Types (Fd)

threadWaitRead, threadWaitWrite :: Fd -> IO ()
threadWaitRead descriptor = IO (\_ -> awaitReadable (fromIntegral descriptor))
threadWaitWrite descriptor = IO (\_ -> awaitWritable (fromIntegral descriptor))

-- | A transaction that retries until the descriptor is ready, and an action that ends the watch.
threadWaitReadSTM, threadWaitWriteSTM :: Fd -> IO (STM (), IO ())
threadWaitReadSTM descriptor = watch (threadWaitRead descriptor)
threadWaitWriteSTM descriptor = watch (threadWaitWrite descriptor)

-- | The variable becomes true after so many microseconds.
registerDelay :: Int -> IO (TVar Bool)
registerDelay microseconds = fmap fst (flagAfter (threadDelay microseconds))

watch :: IO () -> IO (STM (), IO ())
watch wait = do
  (flag, watcher) <- flagAfter wait
  return (readTVar flag >>= \isReady -> if isReady then return () else retry, killThread watcher)

flagAfter :: IO () -> IO (TVar Bool, ThreadId)
flagAfter wait = do
  flag <- newTVarIO False
  watcher <- forkIOWithUnmask (\unmask -> unmask wait >> atomically (writeTVar flag True))
  return (flag, watcher)

closeFdWith :: (Fd -> IO ()) -> Fd -> IO ()
closeFdWith close descriptor = close descriptor

ensureIOManagerIsRunning, ioManagerCapabilitiesChanged, interruptIOManager :: IO ()
ensureIOManagerIsRunning = return ()
ioManagerCapabilitiesChanged = return ()
interruptIOManager = return ()
