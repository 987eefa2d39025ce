{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | What becomes of an exception that no handler takes.
module Base.Uncaught
  ( childHandler, reportError, reportStackOverflow, reportHeapOverflow, getUncaughtExceptionHandler
  , setUncaughtExceptionHandler, complain
  ) where

import Base.Primitive.Thread (Action)
import Base.Runtime
import Control.Exception
import GHC.Base (IO (..), unIO)
import GHC.IO (unsafePerformIO)
import GHC.IORef
import System.Environment (getProgName)
import System.Exit
import System.IO (hFlush, hPutStrLn, stderr, stdout)

-- | If @main@ ends with an exception, the function is given an action that raises it.
foreign import prim "process::set_last_resort lazy" setLastResort :: (Action () -> Outcome ()) -> Outcome ()

uncaughtHandler :: IORef (SomeException -> IO ())
uncaughtHandler = unsafePerformIO (newIORef describe)
  where
    describe :: SomeException -> IO ()
    describe exception = do
      hFlush stdout `catch` \problem -> const (return ()) (problem :: IOException)
      complain $ case fromException exception of
        Just Deadlock -> "no threads to run:  infinite loop or deadlock?"
        Nothing -> show exception

-- | Writes a line in the name of the program.
complain :: String -> IO ()
complain message = length message `seq` getProgName >>= \name -> hPutStrLn stderr (name ++ ": " ++ message)

getUncaughtExceptionHandler :: IO (SomeException -> IO ())
getUncaughtExceptionHandler = readIORef uncaughtHandler

setUncaughtExceptionHandler :: (SomeException -> IO ()) -> IO ()
setUncaughtExceptionHandler handler = do
  writeIORef uncaughtHandler handler
  IO (\_ -> setLastResort (\raise -> unIO (IO raise `catch` endMain) realWorld#))

endMain :: SomeException -> IO ()
endMain exception
  | Just code <- fromException exception = throwIO (code :: ExitCode)
  | Just UserInterrupt <- fromException exception = throwIO exception
  | otherwise = (reportError exception >> exitFailure) `catch` endMain

reportError :: SomeException -> IO ()
reportError exception = getUncaughtExceptionHandler >>= \handler -> handler exception

-- | A thread that is killed, or that waits for good, ends in silence.
childHandler :: SomeException -> IO ()
childHandler exception = report `catch` childHandler
  where
    report :: IO ()
    report
      | Just ThreadKilled <- fromException exception = return ()
      | Just BlockedIndefinitelyOnMVar <- fromException exception = return ()
      | Just BlockedIndefinitelyOnSTM <- fromException exception = return ()
      | Just StackOverflow <- fromException exception = reportStackOverflow
      | otherwise = reportError exception

reportStackOverflow, reportHeapOverflow :: IO ()
reportStackOverflow = complain "Stack space overflow"
reportHeapOverflow = complain "Out of memory"
