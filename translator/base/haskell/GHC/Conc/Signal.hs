-- | A table of handlers by signal. It installs nothing with the system.
module GHC.Conc.Signal (Signal, HandlerFun, setHandler, runHandlers, runHandlersPtr) where

import Data.Dynamic (Dynamic)
import Data.Word (Word8)
import Foreign.C.Types (CInt)
import Foreign.ForeignPtr (ForeignPtr, newForeignPtr)
import Foreign.Marshal.Alloc (finalizerFree)
import GHC.Conc.Sync (forkIO)
import GHC.IO (unsafePerformIO)
import GHC.IORef
import GHC.Ptr (Ptr)

type Signal = CInt

type HandlerFun = ForeignPtr Word8 -> IO ()

handlers :: IORef [(Signal, (HandlerFun, Dynamic))]
handlers = unsafePerformIO (newIORef [])

-- | Gives the handler from before.
setHandler :: Signal -> Maybe (HandlerFun, Dynamic) -> IO (Maybe (HandlerFun, Dynamic))
setHandler signal handler = atomicModifyIORef' handlers $ \table ->
  ([(signal, new) | Just new <- [handler]] ++ filter ((/= signal) . fst) table, lookup signal table)

-- | The handler runs in a thread of its own.
runHandlers :: ForeignPtr Word8 -> Signal -> IO ()
runHandlers details signal = readIORef handlers >>= mapM_ (\(handler, _) -> forkIO (handler details)) . lookup signal

-- | It takes over memory from @malloc@.
runHandlersPtr :: Ptr Word8 -> Signal -> IO ()
runHandlersPtr details signal = newForeignPtr finalizerFree details >>= \owned -> runHandlers owned signal
