-- | Queues without a bound.
module Control.Concurrent.Chan (Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan) where

import Control.Concurrent.MVar
import Control.Exception (mask_)
import GHC.IO (unsafeInterleaveIO)
import GHC.IORef

-- | The messages are a list whose end is still to be filled in. Readers take turns, and a duplicate shares the end.
data Chan a = Chan {unread :: !(MVar (Rest a)), end :: !(IORef (Rest a))}

newtype Rest a = Rest (MVar (a, Rest a))

instance Eq (Chan a) where
  x == y = unread x == unread y

newChan :: IO (Chan a)
newChan = newEmptyMVar >>= newIORef . Rest >>= readingFrom

-- | It gets what is written from now on.
dupChan :: Chan a -> IO (Chan a)
dupChan channel = readingFrom (end channel)

readingFrom :: IORef (Rest a) -> IO (Chan a)
readingFrom shared = readIORef shared >>= newMVar >>= \position -> return $! Chan position shared

writeChan :: Chan a -> a -> IO ()
writeChan channel message = mask_ $ do
  next <- newEmptyMVar
  Rest place <- atomicSwapIORef (end channel) (Rest next)
  putMVar place (message, Rest next)

readChan :: Chan a -> IO a
readChan channel = modifyMVarMasked (unread channel) $ \(Rest place) -> do
  (message, rest) <- readMVar place
  return (rest, message)

-- | Each message is read when it is needed.
getChanContents :: Chan a -> IO [a]
getChanContents channel = unsafeInterleaveIO ((:) <$> readChan channel <*> getChanContents channel)

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan channel messages = mapM_ (writeChan channel) messages
