-- | Sets of signals, and handlers. The system's handler writes each signal to a pipe, and a thread that reads it starts
-- the Haskell one. The numbers and layouts are those of Linux.
module Base.SignalHandler
  ( SignalSet, emptySignalSet, fullSignalSet, reservedSignals, addSignal, deleteSignal, inSignalSet
  , getSignalMask, setSignalMask, blockSignals, unblockSignals, getPendingSignals, Handler (..), installHandler
  ) where

import Base.Runtime (Outcome)
import Control.Concurrent (forkIO, threadWaitRead)
import Control.Monad (forever, when)
import Data.IORef
import Foreign
import Foreign.C
import GHC.IO (IO (..), unsafePerformIO)
import System.Posix.Internals (c_read, c_sigprocmask)
import System.Posix.Signals (Signal, raiseSignal, sigINT, sigVTALRM)

foreign import prim "process::forwarding_handler" forwardingHandler :: Int -> Outcome Int
foreign import ccall unsafe "sigaction" swapAction :: Signal -> Ptr Word64 -> Ptr Word64 -> IO CInt
foreign import ccall unsafe "sigpending" systemPending :: Ptr Word64 -> IO CInt
foreign import ccall unsafe "pipe2" systemPipe :: Ptr CInt -> CInt -> IO CInt

-- | A bit for each signal, from 1.
newtype SignalSet = SignalSet Word64

emptySignalSet, fullSignalSet, reservedSignals :: SignalSet
emptySignalSet = SignalSet 0
-- The C library keeps two for itself.
fullSignalSet = deleteSignal 32 (deleteSignal 33 (SignalSet maxBound))
reservedSignals = addSignal sigVTALRM emptySignalSet

addSignal, deleteSignal :: Signal -> SignalSet -> SignalSet
addSignal signal (SignalSet bits) = SignalSet (setBit bits (fromIntegral signal - 1))
deleteSignal signal (SignalSet bits) = SignalSet (clearBit bits (fromIntegral signal - 1))

inSignalSet :: Signal -> SignalSet -> Bool
inSignalSet signal (SignalSet bits) = testBit bits (fromIntegral signal - 1)

setWords :: SignalSet -> [Word64]
setWords (SignalSet bits) = bits : replicate 15 0

-- | The set that a call of C fills in.
filled :: String -> (Ptr Word64 -> IO CInt) -> IO SignalSet
filled location call = withArray (setWords emptySignalSet) $ \set -> throwErrnoIfMinus1_ location (call set) >> SignalSet <$> peek set

getSignalMask, getPendingSignals :: IO SignalSet
getSignalMask = filled "getSignalMask" (c_sigprocmask 0 nullPtr . castPtr)
getPendingSignals = filled "getPendingSignals" systemPending

blockSignals, unblockSignals, setSignalMask :: SignalSet -> IO ()
blockSignals = changeMask "blockSignals" 0
unblockSignals = changeMask "unblockSignals" 1
setSignalMask = changeMask "setSignalMask" 2

changeMask :: String -> CInt -> SignalSet -> IO ()
changeMask location how set = withArray (setWords set) $ \bits -> throwErrnoIfMinus1_ location (c_sigprocmask how (castPtr bits) nullPtr)

data Handler = Default | Ignore | Catch (IO ()) | CatchOnce (IO ())

installed :: IORef [(Signal, Handler)]
installed = unsafePerformIO (newIORef [])

-- | Gives the handler from before. As in GHC, the set is not used.
installHandler :: Signal -> Handler -> Maybe SignalSet -> IO Handler
installHandler signal handler _ = do
  new <- case handler of
    Default -> return (action 0 0)
    Ignore -> return (action 1 0)
    Catch _ -> return (action forwarder 0)
    CatchOnce _ -> return (action forwarder resetsItself)
  old <- exchange new
  earlier <- atomicModifyIORef installed (\table -> ((signal, handler) : filter ((/= signal) . fst) table, lookup signal table))
  return $ case earlier of
    Just known -> known
    -- The runtime's own handler raises 'UserInterrupt' in the main thread.
    Nothing | signal == sigINT && head old > 1 -> CatchOnce (exchange old >> raiseSignal sigINT)
    Nothing -> Default
  where
    resetsItself = 0x80000000
    action address flags = address : setWords emptySignalSet ++ [flags, 0]
    -- The signals that cannot be caught stay as they are.
    exchange new = withArray new $ \given -> withArray (action 0 0) $ \old -> swapAction signal given old >> peekArray (length new) old

-- | The address of the system's handler. The thread that listens starts when this is first needed.
forwarder :: Word64
forwarder = unsafePerformIO $ allocaArray 2 $ \ends -> do
  throwErrnoIfMinus1_ "installHandler" (systemPipe ends (closesOnExec + neverBlocks))
  [reader, writer] <- peekArray 2 ends
  _ <- forkIO $ alloca $ \byte -> forever $ do
    count <- threadWaitRead (fromIntegral reader) >> c_read reader byte 1
    when (count == 1) (peek byte >>= \signal -> readIORef installed >>= mapM_ start . lookup (fromIntegral signal))
  fromIntegral <$> IO (\_ -> forwardingHandler (fromIntegral writer))
  where
    closesOnExec = 0x80000
    neverBlocks = 0x800
    start (Catch run) = () <$ forkIO run
    start (CatchOnce run) = () <$ forkIO run
    start _ = return ()
