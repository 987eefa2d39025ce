{-# LANGUAGE RankNTypes #-}

-- | Threads, as GHC has them without @-threaded@: they take turns, and none is bound to a thread of the system.
module Control.Concurrent
  ( module Control.Concurrent.MVar, module Control.Concurrent.Chan, module Control.Concurrent.QSem
  , module Control.Concurrent.QSemN
  , ThreadId, myThreadId, forkIO, forkFinally, forkIOWithUnmask, killThread, throwTo, yield, threadDelay, mkWeakThreadId
  , forkOn, forkOnWithUnmask, getNumCapabilities, setNumCapabilities, threadCapability
  , threadWaitRead, threadWaitWrite, threadWaitReadSTM, threadWaitWriteSTM
  , rtsSupportsBoundThreads, forkOS, forkOSWithUnmask, isCurrentThreadBound, runInBoundThread, runInUnboundThread
  ) where

import Base.Primitive.Thread
import Base.Runtime (RawThread)
import Control.Concurrent.Chan
import Control.Concurrent.MVar
import Control.Concurrent.QSem
import Control.Concurrent.QSemN
import Control.Exception (SomeException, mask, try)
import GHC.Conc.IO (threadWaitRead, threadWaitReadSTM, threadWaitWrite, threadWaitWriteSTM)
import GHC.Conc.Sync
  ( forkIO, forkIOWithUnmask, forkOn, forkOnWithUnmask, getNumCapabilities, killThread, mkWeakThreadId
  , setNumCapabilities, threadCapability, throwTo
  )
import GHC.IO (IO (..), failIO)

newtype ThreadId = ThreadId RawThread

instance Eq ThreadId where
  ThreadId x == ThreadId y = threadNumber x == threadNumber y

instance Ord ThreadId where
  compare (ThreadId x) (ThreadId y) = compare (threadNumber x) (threadNumber y)

instance Show ThreadId where
  show (ThreadId thread) = "ThreadId " ++ show (threadNumber thread)

myThreadId :: IO ThreadId
myThreadId = IO currentThread >>= \thread -> return $! ThreadId thread

-- | Lets the other threads run first.
yield :: IO ()
yield = IO giveWay

-- | Waits for so many microseconds.
threadDelay :: Int -> IO ()
threadDelay microseconds = IO (\_ -> delayThread microseconds)

-- | The function is told how the action ended, even if the thread is killed at once.
forkFinally :: IO a -> (Either SomeException a -> IO ()) -> IO ThreadId
forkFinally action report = mask (\restore -> forkIO (report =<< try (restore action)))

rtsSupportsBoundThreads :: Bool
rtsSupportsBoundThreads = False

isCurrentThreadBound :: IO Bool
isCurrentThreadBound = return False

forkOS :: IO () -> IO ThreadId
forkOS _ = needsBoundThreads

forkOSWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOSWithUnmask _ = needsBoundThreads

runInBoundThread, runInUnboundThread :: IO a -> IO a
runInBoundThread _ = needsBoundThreads
runInUnboundThread action = action

needsBoundThreads :: IO a
needsBoundThreads = failIO "RTS doesn't support multiple OS threads (use ghc -threaded when linking)"
