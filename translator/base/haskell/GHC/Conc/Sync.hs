{-# LANGUAGE BangPatterns, MagicHash, PatternSynonyms, RankNTypes, ViewPatterns #-}

-- | Starting and stopping threads. There is one capability.
module GHC.Conc.Sync
  ( ThreadId (ThreadId), myThreadId, showThreadId, labelThread, mkWeakThreadId, yield
  , forkIO, forkIOWithUnmask, forkOn, forkOnWithUnmask, killThread, throwTo
  , ThreadStatus (..), BlockReason (..), threadStatus, threadCapability
  , numCapabilities, getNumCapabilities, setNumCapabilities, getNumProcessors, par, pseq, numSparks, runSparks
  , PrimMVar, newStablePtrPrimMVar, sharedCAF, withMVar, modifyMVar_
  , getAllocationCounter, module Base.Transaction
  , childHandler, reportError, reportStackOverflow, reportHeapOverflow, getUncaughtExceptionHandler
  , setUncaughtExceptionHandler
  ) where

import Base.Masking (maskedAs)
import Base.Primitive.Thread
import Base.Runtime (RawThread)
import Base.Transaction
import Base.Uncaught
import Base.Unlifted (ThreadId# (..))
import Control.Concurrent (MVar, ThreadId, modifyMVar_, myThreadId, withMVar, yield)
import Control.Exception (AsyncException (ThreadKilled), mask_)
import GHC.Base (coerce)
import GHC.Exception (Exception (..), ExitCode)
import GHC.IO (IO (..), catch, failIO)
import GHC.Int (Int64)
import GHC.Ptr (Ptr, castPtr)
import GHC.Stable
import GHC.Weak (Weak, mkWeak)

infixr 0 `par`, `pseq`

-- | GHC's constructor. Our 'ThreadId' is the runtime's thread itself.
pattern ThreadId :: ThreadId# -> ThreadId
pattern ThreadId thread <- (unlifted -> thread)
  where
    ThreadId (ThreadId# thread) = coerce thread

unlifted :: ThreadId -> ThreadId#
unlifted thread = ThreadId# (raw thread)

raw :: ThreadId -> RawThread
raw thread = coerce thread

showThreadId :: ThreadId -> String
showThreadId thread = show thread

-- | Only GHC's debugging runtime shows a label.
labelThread :: ThreadId -> String -> IO ()
labelThread !_ label = foldr seq (return ()) label

getAllocationCounter :: IO Int64
getAllocationCounter = return 0

mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
mkWeakThreadId !thread = mkWeak thread thread Nothing

-- | The new thread has the mask of this one, and runs when this one gives way.
forkIO :: IO () -> IO ThreadId
forkIO action = case action `catch` childHandler of
  IO run -> IO (\_ -> forkThread run) >>= \thread -> return $! coerce thread

forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask body = forkIO (body (maskedAs 0))

forkOn :: Int -> IO () -> IO ThreadId
forkOn !_ action = forkIO action >>= \thread -> thread <$ IO (\_ -> pinThread (raw thread))

forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOnWithUnmask capability body = forkOn capability (body (maskedAs 0))

-- | Raises an exception in a thread, and waits as long as that has it masked.
throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo thread exception = IO $ \_ -> case fromException wrapped of
  Just code -> throwExitToThread (raw thread) (show (code :: ExitCode))
  Nothing -> throwToThread (raw thread) wrapped (show wrapped)
  where
    wrapped = toException exception

killThread :: ThreadId -> IO ()
killThread thread = throwTo thread ThreadKilled

data ThreadStatus = ThreadRunning | ThreadFinished | ThreadBlocked BlockReason | ThreadDied
  deriving (Eq, Ord, Show)

data BlockReason
  = BlockedOnMVar | BlockedOnBlackHole | BlockedOnException | BlockedOnSTM | BlockedOnForeignCall
  | BlockedOnIOCompletion | BlockedOnOther
  deriving (Eq, Ord, Show)

threadStatus :: ThreadId -> IO ThreadStatus
threadStatus thread = fmap numbered (IO (\_ -> statusOfThread (raw thread)))
  where
    numbered :: Int -> ThreadStatus
    numbered 0 = ThreadRunning
    numbered 1 = ThreadBlocked BlockedOnMVar
    numbered 2 = ThreadBlocked BlockedOnBlackHole
    numbered 6 = ThreadBlocked BlockedOnSTM
    numbered 12 = ThreadBlocked BlockedOnException
    numbered 16 = ThreadFinished
    numbered 17 = ThreadDied
    numbered _ = ThreadBlocked BlockedOnOther

threadCapability :: ThreadId -> IO (Int, Bool)
threadCapability thread = fmap ((,) 0) (IO (\_ -> isThreadPinned (raw thread)))

numCapabilities :: Int
numCapabilities = 1

getNumCapabilities, getNumProcessors, numSparks :: IO Int
getNumCapabilities = return 1
getNumProcessors = return 1
numSparks = return 0

setNumCapabilities :: Int -> IO ()
setNumCapabilities count
  | count <= 0 = failIO ("setNumCapabilities: Capability count (" ++ show count ++ ") must be positive")
  | count == 1 = return ()
  | otherwise = complain "setNumCapabilities: not supported in the non-threaded RTS"

-- | With one capability, nothing is sparked.
par, pseq :: a -> b -> b
par _ result = result
pseq first result = first `seq` result

runSparks :: IO ()
runSparks = return ()

data PrimMVar

newStablePtrPrimMVar :: MVar () -> IO (StablePtr PrimMVar)
newStablePtrPrimMVar !box = fmap (castPtrToStablePtr . castStablePtrToPtr) (newStablePtr box)

-- | Offers a value to a store that keeps the first which it is offered, and gives the one that it keeps.
sharedCAF :: a -> (Ptr a -> IO (Ptr a)) -> IO a
sharedCAF value offer = mask_ $ do
  own <- newStablePtr value
  kept <- fmap (castPtrToStablePtr . castPtr) (offer (castPtr (castStablePtrToPtr own)))
  if kept == own then return value else freeStablePtr own >> deRefStablePtr kept
