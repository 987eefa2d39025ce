-- | A clock that never goes back, and starts at some time in the past.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Data.Int (Int64)
import Data.Word (Word64)
import Foreign.C.Types (CInt (..))
import Foreign.Marshal.Array (allocaArray, peekArray)
import Foreign.Ptr (Ptr)

foreign import ccall unsafe "clock_gettime" readClock :: CInt -> Ptr Int64 -> IO CInt

-- | In seconds.
getMonotonicTime :: IO Double
getMonotonicTime = fmap (\nanoseconds -> fromIntegral nanoseconds / 1e9) getMonotonicTimeNSec

getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = allocaArray 2 $ \time -> do
  _ <- readClock monotonic time
  [seconds, nanoseconds] <- peekArray 2 time
  return $! fromIntegral (seconds * 1000000000 + nanoseconds)
  where
    monotonic = 1
