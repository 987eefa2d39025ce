{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Running actions, and the exceptions of actions.
module GHC.IO
  ( IO (..), unIO, FilePath, runMainIO, failIO, raiseIO, fixIO, unsafePerformIO, unsafeDupablePerformIO
  , unsafeInterleaveIO, unsafeDupableInterleaveIO, noDuplicate, evaluate, throwIO, catch, catchException
  , onException, bracket, finally, stToIO, ioToST, unsafeIOToST, unsafeSTToIO
  , Helpers.catchAny, Helpers.mplusIO, Helpers.mkUserError, Helpers.unsafeUnmask
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_, interruptible
  ) where

import qualified Base.Exceptions as Helpers
import Base.Masking
import Base.Primitive.Thread (fixAction)
import Base.Runtime
import Control.Exception (MaskingState (..), getMaskingState, interruptible, mask, mask_, uninterruptibleMask, uninterruptibleMask_)
import GHC.Base (Alternative (..), IO (..), MonadPlus, unIO)
import GHC.Exception
import GHC.IO.Exception
import GHC.ST

foreign import prim "process::run_main lazy" runProgram :: (State# RealWorld -> Outcome a) -> ()

foreign import prim "exception::catch lazy"
  catchAny :: (State# RealWorld -> Outcome a) -> (e -> Outcome a) -> (Int -> String -> e) -> ([String] -> e) -> Outcome a

foreign import prim "exception::raise_io lazy" raiseDetails :: [String] -> Outcome a

-- | Runs a whole program when it is evaluated.
runMainIO :: IO a -> ()
runMainIO (IO run) = runProgram run

-- | Raises the 'IOException' with this kind, location, description and path, without needing the 'Exception' class.
raiseIO :: String -> String -> String -> FilePath -> IO a
raiseIO kind location description path = IO (\_ -> raiseDetails [kind, location, description, path])

failIO :: String -> IO a
failIO message = raiseIO "user error" "" message ""

-- | Runs an action when its result is evaluated.
unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafePerformIO (IO run) = case run realWorld# of (# _, x #) -> x
unsafeDupablePerformIO = unsafePerformIO

-- | Puts an action off until its result is evaluated.
unsafeInterleaveIO, unsafeDupableInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = IO (\s -> (# s, unsafePerformIO action #))
unsafeDupableInterleaveIO = unsafeInterleaveIO

noDuplicate :: IO ()
noDuplicate = return ()

fixIO :: (a -> IO a) -> IO a
fixIO f = IO (\_ -> fixAction True (\x -> unIO (f x) realWorld#))

-- | Evaluates a value, in order with other actions.
evaluate :: a -> IO a
evaluate x = IO (\_ -> evaluateInOrder x)

foreign import prim "exception::evaluate" evaluateInOrder :: a -> Outcome a

throwIO :: Exception e => e -> IO a
throwIO exception = IO (\_ -> throw exception)

-- | Runs an action, and the handler if the action raises an exception of the handler's type.
catch, catchException :: Exception e => IO a -> (e -> IO a) -> IO a
catch (IO run) handler = IO (\_ -> catchAny run dispatch fromFailure fromDetails)
  where
    dispatch exception = case fromException exception of
      Just expected -> unIO (handler expected) realWorld#
      Nothing -> throw exception
catchException = catch

-- | Runs the second action only if the first raises an exception.
onException :: IO a -> IO b -> IO a
onException action cleanUp = action `catch` \exception -> cleanUp >> throwIO (exception :: SomeException)

-- | Runs the second action after the first, even if that raises an exception.
finally :: IO a -> IO b -> IO a
finally action cleanUp = masked (\outer -> (maskedAs outer action `onException` cleanUp) <* cleanUp)

-- | Acquires a resource, uses it, and releases it even after an exception.
bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = masked $ \outer -> do
  resource <- acquire
  (maskedAs outer (use resource) `onException` release resource) <* release resource

instance Alternative IO where
  empty = failIO "mzero"
  action <|> fallback = action `catch` \exception -> const fallback (exception :: IOException)

instance MonadPlus IO
