module System.Timeout (Timeout, timeout) where

import Base.Primitive.Thread (forkUnmasked)
import Control.Concurrent
import Control.Exception
import GHC.Base (IO (..), coerce, unIO)

-- | It names the thread that throws it, so that each call of 'timeout' knows its own.
newtype Timeout = Timeout ThreadId
  deriving (Eq)

instance Show Timeout where
  show _ = "<<timeout>>"

instance Exception Timeout where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | 'Nothing' if the action takes more than so many microseconds. A negative number sets no limit.
timeout :: Int -> IO a -> IO (Maybe a)
timeout microseconds action = case compare microseconds 0 of
  LT -> fmap Just action
  EQ -> return Nothing
  GT -> mask $ \restore -> do
    worker <- myThreadId
    alarm <- startAlarm (threadDelay microseconds >> myThreadId >>= throwTo worker . Timeout)
    result <- try (restore action)
    uninterruptibleMask_ (killThread alarm)
    case result of
      Right value -> return (Just value)
      Left exception
        | fromException exception == Just (Timeout alarm) -> return Nothing
        | otherwise -> throwIO exception

-- | It needs no handler, since all that it can meet is being killed.
startAlarm :: IO () -> IO ThreadId
startAlarm action = fmap coerce (IO (\_ -> forkUnmasked (unIO action)))
