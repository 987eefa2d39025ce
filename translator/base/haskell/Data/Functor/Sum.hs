{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, DeriveTraversable, PolyKinds, StandaloneDeriving, UndecidableInstances #-}

module Data.Functor.Sum (Sum (..)) where

import Base.Data (Data)
import Data.Functor.Classes
import Data.Typeable.Internal (Typeable)
import GHC.Generics (Generic, Generic1)

-- | One of two functors.
data Sum f g a = InL (f a) | InR (g a)
  deriving (Functor, Foldable, Traversable)

toEither :: Sum f g a -> Either (f a) (g a)
toEither (InL x) = Left x
toEither (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same x y = liftEq2 (liftEq same) (liftEq same) (toEither x) (toEither y)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order x y = liftCompare2 (liftCompare order) (liftCompare order) (toEither x) (toEither y)

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadsPrec one several = readsData $
    readsUnaryWith (liftReadsPrec one several) "InL" InL <> readsUnaryWith (liftReadsPrec one several) "InR" InR

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one several precedence (InL x) = showsUnaryWith (liftShowsPrec one several) "InL" precedence x
  liftShowsPrec one several precedence (InR y) = showsUnaryWith (liftShowsPrec one several) "InR" precedence y

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare = compare1

instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where
  readsPrec = readsPrec1

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec = showsPrec1

deriving instance (Typeable f, Typeable g, Typeable a, Data (f a), Data (g a)) => Data (Sum f g a)
deriving instance Generic (Sum f g a)
deriving instance Generic1 (Sum f g)
