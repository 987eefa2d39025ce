{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving, PolyKinds, UndecidableInstances #-}
{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, StandaloneDeriving #-}

module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), First (..), Last (..)
  , Alt (..), Ap (..)
  ) where

import Base.Data (Data)
import Control.Monad.Fix
import Data.Semigroup.Internal
import Data.Typeable.Internal (Typeable)
import GHC.Base (Alternative, MonadPlus, Semigroup (..), liftA2)
import GHC.Generics (Generic, Generic1)

-- | The leftmost value that is present.
newtype First a = First {getFirst :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad)

instance Semigroup (First a) where
  First Nothing <> y = y
  x <> _ = x
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing

-- | The rightmost value that is present.
newtype Last a = Last {getLast :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Applicative, Monad)

instance Semigroup (Last a) where
  x <> Last Nothing = x
  _ <> y = y
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

-- | A monoid lifted into an applicative functor.
newtype Ap f a = Ap {getAp :: f a}
  deriving (Eq, Ord, Show, Read, Enum, Functor, Foldable, Traversable, Applicative, Monad, MonadFail, Alternative, MonadPlus)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap x <> Ap y = Ap (liftA2 (<>) x y)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger n = pure (fromInteger n)

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance MonadFix First where
  mfix f = First (mfix (\x -> getFirst (f x)))

instance MonadFix Last where
  mfix f = Last (mfix (\x -> getLast (f x)))

instance MonadFix f => MonadFix (Ap f) where
  mfix f = Ap (mfix (\x -> getAp (f x)))

deriving instance Data a => Data (First a)
deriving instance Generic (First a)
deriving instance Generic1 First
deriving instance Data a => Data (Last a)
deriving instance Generic (Last a)
deriving instance Generic1 Last
deriving instance (Typeable f, Typeable a, Data (f a)) => Data (Ap f a)
deriving instance Generic (Ap f a)
deriving instance Generic1 (Ap f)
