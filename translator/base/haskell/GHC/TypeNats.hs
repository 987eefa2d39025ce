{-# LANGUAGE DataKinds, MagicHash, NoStarIsType, PolyKinds, RankNTypes, TypeOperators #-}

module GHC.TypeNats
  ( Nat, KnownNat, natVal, natVal', SomeNat (..), someNatVal, sameNat
  , type (<=), type (<=?), type (+), type (*), type (^), type (-), CmpNat, Div, Mod, Log2
  ) where

import Data.Maybe (fromJust)
import GHC.Exts (Proxy#)
import GHC.TypeLits hiding (natVal, natVal', someNatVal)
import qualified GHC.TypeLits as Literals
import Numeric.Natural (Natural)

natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal proxy = fromInteger (Literals.natVal proxy)

natVal' :: KnownNat n => Proxy# n -> Natural
natVal' proxy = natVal proxy

someNatVal :: Natural -> SomeNat
someNatVal n = fromJust (Literals.someNatVal (toInteger n))
