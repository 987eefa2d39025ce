{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, DeriveTraversable, GeneralizedNewtypeDeriving, StandaloneDeriving #-}

module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , Option (..), option, diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Base.Data (Data)
import Control.Monad.Fix
import Data.Bifunctor
import Data.Semigroup.Internal
import GHC.Base (Alternative, MonadPlus, Semigroup (..))
import GHC.Generics (Generic, Generic1)

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = Min maxBound

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = Max minBound

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  x <> _ = x
  stimes = stimesIdempotent

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> y = y
  stimes = stimesIdempotent

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving (Eq, Ord, Show, Read, Bounded, Enum)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

newtype Option a = Option {getOption :: Maybe a}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable, Applicative, Monad, Alternative)

option :: b -> (a -> b) -> Option a -> b
option fallback f (Option x) = maybe fallback f x

-- | A pair that is compared by its first part alone.
data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  min left@(Arg x _) right@(Arg y _) = if x <= y then left else right
  max left@(Arg x _) right@(Arg y _) = if x >= y then left else right

instance Bifunctor Arg where
  bimap f g (Arg x y) = Arg (f x) (g y)

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault count x = if count == 0 then mempty else stimesDefault count x

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

cycle1 :: Semigroup m => m -> m
cycle1 x = let endless = x <> endless in endless

instance Applicative Min where
  pure = Min
  Min f <*> Min x = Min (f x)

instance Monad Min where
  Min x >>= f = f x

instance Applicative Max where
  pure = Max
  Max f <*> Max x = Max (f x)

instance Monad Max where
  Max x >>= f = f x

instance Applicative First where
  pure = First
  First f <*> First x = First (f x)

instance Monad First where
  First x >>= f = f x

instance Applicative Last where
  pure = Last
  Last f <*> Last x = Last (f x)

instance Monad Last where
  Last x >>= f = f x

instance MonadPlus Option

instance MonadFix Option where
  mfix f = Option (mfix (\x -> getOption (f x)))

instance MonadFix Min where
  mfix f = fix (\x -> f (getMin x))

instance MonadFix Max where
  mfix f = fix (\x -> f (getMax x))

instance MonadFix First where
  mfix f = fix (\x -> f (getFirst x))

instance MonadFix Last where
  mfix f = fix (\x -> f (getLast x))

deriving instance Data a => Data (Min a)
deriving instance Generic (Min a)
deriving instance Generic1 Min
deriving instance Data a => Data (Max a)
deriving instance Generic (Max a)
deriving instance Generic1 Max
deriving instance Data a => Data (First a)
deriving instance Generic (First a)
deriving instance Generic1 First
deriving instance Data a => Data (Last a)
deriving instance Generic (Last a)
deriving instance Generic1 Last
deriving instance Data m => Data (WrappedMonoid m)
deriving instance Generic (WrappedMonoid m)
deriving instance Generic1 WrappedMonoid
deriving instance Data a => Data (Option a)
deriving instance Generic (Option a)
deriving instance Generic1 Option
deriving instance (Data a, Data b) => Data (Arg a b)
deriving instance Generic (Arg a b)
deriving instance Generic1 (Arg a)
