{-# LANGUAGE MagicHash, MultiParamTypeClasses, NoImplicitPrelude, PolyKinds, UnboxedTuples #-}

-- | The basic types, and the kinds and marker classes that the translator knows.
module GHC.Types
  ( Bool (..), Char (..), Int (..), Word (..), Float (..), Double (..), Ordering (..), IO (..), Any, isTrue#, SPEC (..)
  , Type, Constraint, Symbol, Nat, TYPE, Coercible
  , module Base.Representation, TyCon, Module, KindRep (..), KindBndr, TypeLitSort (..)
  ) where

import Base.KindRep (KindBndr, KindRep (..), Module, TypeLitSort (..))
import Base.Representation
import Data.Typeable.Internal (TyCon)
import GHC.Classes (Ordering (..))
import GHC.Exts (SPEC (..))
import GHC.Prim hiding (TYPE)

-- | An action. Each call of the function performs it anew.
newtype IO a = IO (State# RealWorld -> (# State# RealWorld, a #))

foreign import prim "unboxed::is_true total" isTrue# :: Int# -> Bool

data Type

data Constraint

data Symbol

data Nat

data TYPE (r :: RuntimeRep)

-- | Holds of two types that differ only by newtypes. The translator solves it.
class Coercible a b
