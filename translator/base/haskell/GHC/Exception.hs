{-# LANGUAGE ExistentialQuantification, PatternSynonyms, ViewPatterns #-}

-- | The class of exceptions, and those that pure code raises.
module GHC.Exception
  ( Exception (..), SomeException (..), throw, fromFailure, ErrorCall (.., ErrorCall), ArithException (..)
  , PatternMatchFail (..), RecSelError (..), RecConError (..), RecUpdError (..), NoMethodError (..), NonTermination (..)
  , ExitCode (..), divZeroException, overflowException, underflowException, ratioZeroDenomException
  , errorCallException, errorCallWithCallStackException, CallStack, SrcLoc (..), fromCallSiteList, getCallStack
  , prettyCallStack, prettyCallStackLines, prettySrcLoc, showCCSStack
  ) where

import Base.CallSite (withoutCallStack)
import Base.Exceptions
import qualified Base.Failure as Failure
import Base.Primitive.Integral (integerFromDigits)
import Control.Exception (AsyncException (UserInterrupt), NestedAtomically (..))
import Data.Typeable.Internal
import GHC.Stack (CallStack, SrcLoc (..), fromCallSiteList, getCallStack, prettyCallStack, prettySrcLoc)
import GHC.Unicode (isDigit)

-- | Any exception.
data SomeException = forall e. Exception e => SomeException e

-- | Types whose values can be thrown and caught.
class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException exception = SomeException exception

  fromException :: SomeException -> Maybe e
  fromException (SomeException exception) = cast exception

  displayException :: e -> String
  displayException exception = show exception

instance Show SomeException where
  showsPrec precedence (SomeException exception) = showsPrec precedence exception

instance Exception SomeException where
  toException exception = exception
  fromException exception = Just exception
  displayException (SomeException exception) = displayException exception

foreign import prim "exception::throw lazy" throwWithMessage :: e -> String -> a

-- | Raises an exception when it is evaluated.
throw :: Exception e => e -> a
throw exception = case fromException wrapped of
  Just code -> Failure.raise Failure.Exit (show (code :: ExitCode))
  Nothing -> throwWithMessage wrapped (show wrapped)
  where
    wrapped = toException exception

-- | The exception for a failure of the runtime, given the index of its 'Failure.Failure' and its message.
fromFailure :: Int -> String -> SomeException
fromFailure index message = case toEnum index of
  Failure.PatternMatch -> SomeException (PatternMatchFail message)
  Failure.RecordSelection -> SomeException (RecSelError message)
  Failure.RecordConstruction -> SomeException (RecConError message)
  Failure.NoMethod -> SomeException (NoMethodError message)
  Failure.NonTermination -> SomeException NonTermination
  Failure.DivideByZero -> SomeException DivideByZero
  Failure.Overflow -> SomeException Overflow
  Failure.Underflow -> SomeException Underflow
  Failure.RatioZeroDenominator -> SomeException RatioZeroDenominator
  Failure.Exit -> SomeException (if message == "ExitSuccess" then ExitSuccess else ExitFailure status)
  Failure.Interrupt -> toException UserInterrupt
  Failure.BlockedOnMVar -> blockedIndefinitelyOnMVar
  Failure.BlockedOnStm -> blockedIndefinitelyOnSTM
  Failure.NestedAtomically -> SomeException NestedAtomically
  Failure.CyclicFix -> SomeException FixIOException
  _ -> SomeException (uncurry ErrorCallWithLocation (withoutCallStack message))
  where
    size = fromInteger (integerFromDigits 10 (filter isDigit message))
    status = if any (== '-') message then negate size else size

-- | What 'error' raises.
data ErrorCall = ErrorCallWithLocation String String

-- | Without the call stack.
pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where
    ErrorCall message = ErrorCallWithLocation message ""

instance Eq ErrorCall where
  ErrorCall x == ErrorCall y = x == y

instance Ord ErrorCall where
  compare (ErrorCall x) (ErrorCall y) = compare x y

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message "") = showString message
  showsPrec _ (ErrorCallWithLocation message stack) = showString message . showChar '\n' . showString stack

instance Exception ErrorCall

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

instance Exception ExitCode

data NonTermination = NonTermination

instance Show NonTermination where
  show _ = "<<loop>>"

instance Exception NonTermination

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError
