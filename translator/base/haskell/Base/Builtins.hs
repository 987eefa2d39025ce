{-# LANGUAGE MagicHash, TypeOperators #-}

-- | Every name that the translator needs to desugar and to derive.
module Base.Builtins
  ( module Prelude, Ratio ((:%)), IsString (..), MonadFix (..), Ix (..), Applicative (liftA2)
  , Typeable (sharedRep), TypeRep, Proxy (..), mkTyConRep, Coercible, HasCallStack, Any
  , Int (..), Word (..), Char (..), Double (..), Float (..), Ptr (..), Int#, Word#, Char#, Double#, Float#, Addr#
  , Tuple# (..), Solo# (..), Sum# (..)
  , Type, Constraint, Symbol, Nat, TYPE, RuntimeRep
  , runMainIO, dataToTag, readsConstant, readsField, readsLexemes, enumError, coerce, unsafeCoerce, guard
  , CallStack, callStack, emptyCallStack, freezeCallStack, withFrozenCallStack, calledAt, unknownCallers, withCallStack
  , fromJust, assert, errorAt, undefinedAt, fromJustAt, assertAt, errorWith, undefinedWith, fromJustWith, assertWith
  , Holds, AlwaysHolds, BothHold, KnownNat, KnownSymbol, HasField, fromLabel, IsList (..), IP (..), withParameter
  , Data, derivedDataType, derivedToConstr, constrIndex, gcast1, gcast2
  , Generic1, Rep1, Par1 (..), Rec1 (..), (:.:) (..), URec (..), UAddr, UChar, UDouble, UFloat, UInt, UWord
  , arr, (>>>), first, (|||), app, loop, absurd, join, mzip, excessOver, numberOfThread
  , Generic, Rep, V1, U1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), Rec0, D1, C1, S1
  ) where

import Base.CallSite (errorAt, fromJustAt, undefinedAt)
import Base.CallStack (assertAt, assertWith, calledAt, errorWith, fromJustWith, undefinedWith, unknownCallers, withCallStack)
import Base.Constraint
import Base.Data (Data, constrIndex, derivedDataType, derivedToConstr)
import Base.Implicit
import Base.Primop.Concurrent (numberOfThread)
import Base.Reading
import Base.Successor (excessOver)
import Control.Arrow (app, arr, first, loop, (>>>), (|||))
import Control.Monad (guard, join)
import Base.Unlifted (Addr#, Solo# (..), Sum# (..), Tuple# (..))
import Control.Monad.Fix
import Control.Monad.Zip (mzip)
import Data.Maybe (fromJust)
import Data.Proxy
import Data.String
import Data.Typeable (gcast1, gcast2)
import Data.Typeable.Internal
import Data.Void (absurd)
import GHC.Base (Applicative (..), assert, coerce, dataToTag, unsafeCoerce)
import GHC.Enum (enumError)
import GHC.Exts (Char#, Double#, Float#, Int#, Word#, IsList (fromList, fromListN, toList))
import GHC.Generics (C1, D1, Generic, K1 (K1), M1 (M1), Rec0, Rep, S1, U1 (U1), V1, (:*:) ((:*:)), (:+:) (L1, R1))
import GHC.Generics (Generic1, Par1 (Par1), Rec1 (Rec1), Rep1, (:.:) (Comp1))
import GHC.Generics (UAddr, UChar, UDouble, UFloat, UInt, URec (UAddr, UChar, UDouble, UFloat, UInt, UWord), UWord)
import GHC.IO (runMainIO)
import GHC.Ix
import GHC.OverloadedLabels (fromLabel)
import GHC.Ptr (Ptr (..))
import GHC.Real (Ratio (..))
import GHC.Records (HasField)
import GHC.Stack (callStack, withFrozenCallStack)
import GHC.Stack.Types (CallStack, HasCallStack, emptyCallStack, freezeCallStack)
import GHC.TypeLits (KnownNat, KnownSymbol)
import GHC.Types
import Prelude
