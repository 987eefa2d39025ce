{-# LANGUAGE MagicHash #-}

-- | Every name that the translator needs to desugar and to derive.
module GHC.Builtins
  ( module Prelude, Ratio ((:%)), IsString (..), MonadFix (..), Ix (..), Applicative (liftA2)
  , Typeable (typeRep#), TypeRep, Proxy (..), mkTyConRep, Coercible, HasCallStack, Any
  , Type, Constraint, Symbol, Nat, TYPE, RuntimeRep
  , runMainIO, dataToTag, expectLexeme, enumError, coerce, unsafeCoerce, guard
  ) where

import Control.Monad (guard)
import Control.Monad.Fix
import Data.Proxy
import Data.String
import Data.Typeable.Internal
import GHC.Base (Applicative (..), coerce, dataToTag, unsafeCoerce)
import GHC.Enum (enumError)
import GHC.IO (runMainIO)
import GHC.Ix
import GHC.Read (expectLexeme)
import GHC.Real (Ratio (..))
import GHC.Stack.Types (HasCallStack)
import GHC.Types
import Prelude
