{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, DeriveTraversable, GADTs, PolyKinds, StandaloneDeriving, UndecidableInstances #-}

module Data.Functor.Compose (Compose (..)) where

import Base.Data (Data)
import Data.Functor.Classes
import Data.Type.Equality
import Data.Typeable.Internal (Typeable)
import GHC.Base (Alternative (..), liftA2)
import GHC.Generics (Generic, Generic1)

infixr 9 `Compose`

-- | One functor inside another.
newtype Compose f g a = Compose {getCompose :: f (g a)}
  deriving (Functor, Foldable, Traversable)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure x = Compose (pure (pure x))
  Compose f <*> Compose x = Compose (liftA2 (<*>) f x)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose x <|> Compose y = Compose (x <|> y)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose x) (Compose y) = liftEq (liftEq same) x y

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose x) (Compose y) = liftCompare (liftCompare order) x y

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadsPrec one several =
    readsData (readsUnaryWith (liftReadsPrec (liftReadsPrec one several) (liftReadList one several)) "Compose" Compose)

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one several precedence (Compose x) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one several) (liftShowList one several)) "Compose" precedence x

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where
  compare = compare1

instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where
  readsPrec = readsPrec1

instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where
  showsPrec = showsPrec1

instance TestEquality f => TestEquality (Compose f g) where
  testEquality (Compose x) (Compose y) = fmap inner (testEquality x y)

deriving instance (Typeable f, Typeable g, Typeable a, Data (f (g a))) => Data (Compose f g a)
deriving instance Generic (Compose f g a)
deriving instance Functor f => Generic1 (Compose f g)
