{-# LANGUAGE MagicHash, RankNTypes #-}

-- | The ready-made exceptions and small helpers of GHC.IO, GHC.IO.Exception and GHC.Exception.
module Base.Exceptions where

import Base.Masking (maskedAs)
import Control.Exception
import GHC.Exts (Addr#, unpackCStringUtf8#)
import GHC.IO.Exception (IOErrorType (UnsupportedOperation), IOException (..))
import GHC.Stack (CallStack, HasCallStack, callStack, prettyCallStack)

data FixIOException = FixIOException

instance Show FixIOException where
  show _ = "cyclic evaluation in fixIO"

instance Exception FixIOException

blockedIndefinitelyOnMVar, blockedIndefinitelyOnSTM, stackOverflow, heapOverflow, allocationLimitExceeded :: SomeException
blockedIndefinitelyOnMVar = toException BlockedIndefinitelyOnMVar
blockedIndefinitelyOnSTM = toException BlockedIndefinitelyOnSTM
stackOverflow = toException StackOverflow
heapOverflow = toException HeapOverflow
allocationLimitExceeded = toException AllocationLimitExceeded

cannotCompactFunction, cannotCompactMutable, cannotCompactPinned :: SomeException
cannotCompactFunction = toException (CompactionFailed "cannot compact functions")
cannotCompactMutable = toException (CompactionFailed "cannot compact mutable objects")
cannotCompactPinned = toException (CompactionFailed "cannot compact pinned objects")

divZeroException, overflowException, underflowException, ratioZeroDenomException :: SomeException
divZeroException = toException DivideByZero
overflowException = toException Overflow
underflowException = toException Underflow
ratioZeroDenomException = toException RatioZeroDenominator

unsupportedOperation :: IOException
unsupportedOperation = IOError Nothing UnsupportedOperation "" "Operation is not supported" Nothing Nothing

mkUserError, errorCallException :: String -> SomeException
mkUserError message = toException (userError message)
errorCallException message = toException (ErrorCall message)

errorCallWithCallStackException :: String -> CallStack -> SomeException
errorCallWithCallStackException message stack = toException (ErrorCallWithLocation message (prettyCallStack stack))

prettyCallStackLines :: CallStack -> [String]
prettyCallStackLines stack = lines (prettyCallStack stack)

showCCSStack :: [String] -> [String]
showCCSStack calls = ["CallStack (from -prof):" | not (null calls)] ++ map ("  " ++) (reverse calls)

assertError :: HasCallStack => Bool -> a -> a
assertError holds x = if holds then x else throw (AssertionFailed ("Assertion failed\n" ++ prettyCallStack callStack))

-- | Puts a complaint between the two parts of @place|subject@.
untangle :: Addr# -> String -> String
untangle coded complaint = place ++ ": " ++ complaint ++ subject ++ "\n"
  where
    (place, rest) = break (== '|') (unpackCStringUtf8# coded)
    subject = if null rest then "" else ' ' : drop 1 rest

catchAny :: IO a -> (forall e. Exception e => e -> IO a) -> IO a
catchAny action handler = action `catch` \(SomeException exception) -> handler exception

mplusIO :: IO a -> IO a -> IO a
mplusIO action fallback = action `catch` \exception -> const fallback (exception :: IOException)

unsafeUnmask :: IO a -> IO a
unsafeUnmask action = maskedAs 0 action
