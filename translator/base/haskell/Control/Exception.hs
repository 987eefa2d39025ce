{-# LANGUAGE ExistentialQuantification, RankNTypes #-}

-- | Throwing and catching.
module Control.Exception
  ( SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..), AssertionFailed (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , NonTermination (..), NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), Deadlock (..), NoMethodError (..), PatternMatchFail (..)
  , RecConError (..), RecSelError (..), RecUpdError (..), ErrorCall (..), TypeError (..)
  , throw, throwIO, throwTo, ioError, catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt, assert, bracket, bracket_, bracketOnError, finally, onException
  ) where

import Base.Masking
import Data.Typeable.Internal (cast)
import GHC.Base (assert)
import GHC.Conc.Sync (throwTo)
import GHC.Exception
import GHC.IO
import GHC.IO.Exception (IOException)

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

-- | Catches only the exceptions that the function selects.
catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = catch action (\exception -> maybe (throwIO exception) handler (select exception))

handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

-- | The result of an action, or its exception.
try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (\exception -> return (Left exception))

tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (\selected -> return (Left selected))

data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (\exception -> fmap f (handler exception))

-- | Runs the first handler that takes the exception.
catches :: IO a -> [Handler a] -> IO a
catches action handlers = catch action (firstHandler handlers)

firstHandler :: [Handler a] -> SomeException -> IO a
firstHandler [] exception = throwIO exception
firstHandler (Handler handler : others) exception = case fromException exception of
  Just expected -> handler expected
  Nothing -> firstHandler others exception

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException f x = unsafePerformIO (catch (evaluate x) (\exception -> throwIO (f exception)))

bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use =
  masked (\outer -> acquire >>= \resource -> maskedAs outer (use resource) `onException` release resource)

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = masked (\outer -> body (maskedAs outer))
uninterruptibleMask body = masking >>= \outer -> maskedAs 2 (body (maskedAs outer))

mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ action = masked (const action)
uninterruptibleMask_ action = maskedAs 2 action
interruptible action = masking >>= \state -> if state == 1 then maskedAs 0 action else action

getMaskingState :: IO MaskingState
getMaskingState = fmap ([Unmasked, MaskedInterruptible, MaskedUninterruptible] !!) masking

allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException exception) = showsPrec precedence exception

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException exception = toException (SomeAsyncException exception)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException wrapped = case fromException wrapped of
  Just (SomeAsyncException exception) -> cast exception
  Nothing -> Nothing

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show exception = case exception of
    IndexOutOfBounds detail -> "array index out of range" ++ explained detail
    UndefinedElement detail -> "undefined array element" ++ explained detail
    where
      explained :: String -> String
      explained detail = if null detail then "" else ": " ++ detail

instance Exception ArrayException

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  show (CompactionFailed message) = "compaction failed: " ++ message

instance Exception CompactionFailed

data Deadlock = Deadlock

instance Show Deadlock where
  show _ = "<<deadlock>>"

instance Exception Deadlock

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show _ = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show _ = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM

data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show _ = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically

data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException
