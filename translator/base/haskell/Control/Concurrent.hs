-- | What makes sense with one thread.
module Control.Concurrent (module Control.Concurrent.MVar, ThreadId, myThreadId, yield, threadDelay) where

import Base.Runtime
import Control.Concurrent.MVar
import GHC.IO (IO (..))

foreign import prim "process::sleep" sleep :: Int -> Outcome ()

newtype ThreadId = ThreadId Int
  deriving (Eq, Ord, Show)

myThreadId :: IO ThreadId
myThreadId = return (ThreadId 1)

yield :: IO ()
yield = return ()

-- | Waits for so many microseconds.
threadDelay :: Int -> IO ()
threadDelay microseconds = IO (\_ -> sleep microseconds)
