{-# LANGUAGE MagicHash, PolyKinds #-}

-- | Most of "Control.Exception", and the functions that GHC's generated code calls.
module Control.Exception.Base
  ( module Control.Exception, FixIOException (..), nonTermination, nestedAtomically
  , recSelError, recConError, runtimeError, nonExhaustiveGuardsError, patError, noMethodBindingError, absentError, typeError
  ) where

import Base.Exceptions (FixIOException (..), untangle)
import Control.Exception hiding (Handler (..), allowInterrupt, catches, interruptible)
import GHC.Exts (Addr#, TYPE, unpackCStringUtf8#)

nonTermination, nestedAtomically :: SomeException
nonTermination = toException NonTermination
nestedAtomically = toException NestedAtomically

recSelError, recConError, runtimeError, nonExhaustiveGuardsError, patError, noMethodBindingError, absentError, typeError
  :: forall r (a :: TYPE r). Addr# -> a
recSelError name = throw (RecSelError ("No match in record selector " ++ unpackCStringUtf8# name))
recConError place = throw (RecConError (untangle place "Missing field in record construction"))
runtimeError message = errorWithoutStackTrace (unpackCStringUtf8# message)
nonExhaustiveGuardsError place = throw (PatternMatchFail (untangle place "Non-exhaustive guards in"))
patError place = throw (PatternMatchFail (untangle place "Non-exhaustive patterns in"))
noMethodBindingError place = throw (NoMethodError (untangle place "No instance nor default method for class operation"))
absentError name = errorWithoutStackTrace ("Oops!  Entered absent arg " ++ unpackCStringUtf8# name)
typeError message = throw (TypeError (unpackCStringUtf8# message))
