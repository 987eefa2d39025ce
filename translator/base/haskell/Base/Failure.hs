{-# LANGUAGE NoImplicitPrelude #-}

-- | The exceptions that the runtime can raise without the @Exception@ class, which most programs then never need.
module Base.Failure (Failure (..), raise) where

import GHC.Base (dataToTag)
import GHC.Enum (Enum)
import GHC.Prim

-- | The constructors are in the order of the runtime's @Failure@.
data Failure
  = PatternMatch
  | RecordSelection
  | RecordConstruction
  | NoMethod
  | NonTermination
  | Axiom
  | Abandoned
  | ErrorCall
  | DivideByZero
  | Overflow
  | Underflow
  | RatioZeroDenominator
  | Exit
  | Interrupt
  | BlockedOnMVar
  | BlockedOnStm
  | NestedAtomically
  | CyclicFix
  deriving (Enum)

foreign import prim "exception::raise_failure lazy" raiseByIndex :: Int -> [Char] -> a

raise :: Failure -> [Char] -> a
raise failure message = raiseByIndex (dataToTag failure) message
