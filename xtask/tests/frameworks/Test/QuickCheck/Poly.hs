{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | Types that stand for type variables.
module Test.QuickCheck.Poly (A (..), B (..), C (..), OrdA (..)) where

import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Function (Function)

newtype A = A {unA :: Integer}
  deriving (Eq, Show, Arbitrary, CoArbitrary, Function)

newtype B = B {unB :: Integer}
  deriving (Eq, Show, Arbitrary, CoArbitrary, Function)

newtype C = C {unC :: Integer}
  deriving (Eq, Show, Arbitrary, CoArbitrary, Function)

newtype OrdA = OrdA {unOrdA :: Integer}
  deriving (Eq, Ord, Show, Arbitrary, CoArbitrary, Function)
