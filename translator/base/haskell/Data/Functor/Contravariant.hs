{-# LANGUAGE EmptyCase, GeneralizedNewtypeDeriving, TypeOperators #-}

module Data.Functor.Contravariant where

import qualified Control.Category as Category
import Control.Category (Category)
import Data.Function (on)
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Product
import Data.Functor.Sum
import Data.Monoid (Alt (..))
import Data.Proxy
import GHC.Base (liftA2)
import GHC.Generics

infixl 4 >$, $<, >$<, >$$<

-- | Consumers, whose input can be mapped.
class Contravariant f where
  contramap :: (a -> b) -> f b -> f a

  (>$) :: b -> f b -> f a
  x >$ consumer = contramap (const x) consumer

($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ (() <$ x)

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant f => Contravariant (Alt f) where
  contramap f (Alt x) = Alt (contramap f x)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f (Compose x) = Compose (fmap (contramap f) x)

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair x y) = Pair (contramap f x) (contramap f y)

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f (InL x) = InL (contramap f x)
  contramap f (InR y) = InR (contramap f y)

instance Contravariant V1 where
  contramap _ x = case x of {}

instance Contravariant U1 where
  contramap _ _ = U1

instance Contravariant (K1 i c) where
  contramap _ (K1 x) = K1 x

instance Contravariant f => Contravariant (Rec1 f) where
  contramap f (Rec1 x) = Rec1 (contramap f x)

instance Contravariant f => Contravariant (M1 i c f) where
  contramap f (M1 x) = M1 (contramap f x)

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (x :*: y) = contramap f x :*: contramap f y

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 x) = L1 (contramap f x)
  contramap f (R1 y) = R1 (contramap f y)

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f (Comp1 x) = Comp1 (fmap (contramap f) x)

newtype Predicate a = Predicate {getPredicate :: a -> Bool}

instance Contravariant Predicate where
  contramap f (Predicate test) = Predicate (test . f)

instance Semigroup (Predicate a) where
  Predicate p <> Predicate q = Predicate (\x -> p x && q x)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}
  deriving (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

instance Semigroup (Equivalence a) where
  Equivalence p <> Equivalence q = Equivalence (\x y -> p x y && q x y)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

newtype Op a b = Op {getOp :: b -> a}
  deriving (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

instance Category Op where
  id = Op id
  Op f . Op g = Op (g . f)

instance Num a => Num (Op a b) where
  abs (Op f) = Op (abs . f)
  signum (Op f) = Op (signum . f)
  Op f + Op g = Op (liftA2 (+) f g)
  Op f - Op g = Op (liftA2 (-) f g)
  Op f * Op g = Op (liftA2 (*) f g)
  fromInteger n = Op (const (fromInteger n))

instance Fractional a => Fractional (Op a b) where
  recip (Op f) = Op (recip . f)
  Op f / Op g = Op (liftA2 (/) f g)
  fromRational r = Op (const (fromRational r))

instance Floating a => Floating (Op a b) where
  pi = Op (const pi)
  exp (Op f) = Op (exp . f)
  log (Op f) = Op (log . f)
  sqrt (Op f) = Op (sqrt . f)
  sin (Op f) = Op (sin . f)
  cos (Op f) = Op (cos . f)
  tan (Op f) = Op (tan . f)
  asin (Op f) = Op (asin . f)
  acos (Op f) = Op (acos . f)
  atan (Op f) = Op (atan . f)
  sinh (Op f) = Op (sinh . f)
  cosh (Op f) = Op (cosh . f)
  tanh (Op f) = Op (tanh . f)
  asinh (Op f) = Op (asinh . f)
  acosh (Op f) = Op (acosh . f)
  atanh (Op f) = Op (atanh . f)
  Op f ** Op g = Op (liftA2 (**) f g)
  logBase (Op f) (Op g) = Op (liftA2 logBase f g)

defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)
