module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import GHC.IO (unsafePerformIO)
import System.IO

-- | Writes a line to standard error when the value is evaluated.
trace, traceStack :: String -> a -> a
trace message x = unsafePerformIO (x <$ traceIO message)
traceStack = trace

traceIO, putTraceMsg :: String -> IO ()
traceIO message = length message `seq` do
  hPutStrLn stderr (filter (/= '\0') message)
  if '\0' `elem` message then hPutStrLn stderr "WARNING: previous trace message had null bytes" else return ()
putTraceMsg = traceIO

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow shown = trace (show shown)

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM x = traceM (show x)

-- | There is no event log, so these write nothing.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()
