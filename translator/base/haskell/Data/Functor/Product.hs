{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, DeriveTraversable, PolyKinds, StandaloneDeriving, UndecidableInstances #-}

module Data.Functor.Product (Product (..)) where

import Base.Data (Data)
import Control.Monad.Fix
import Data.Functor.Classes
import Data.Typeable.Internal (Typeable)
import GHC.Base (Alternative (..), MonadPlus)
import GHC.Generics (Generic, Generic1)

-- | Two functors side by side.
data Product f g a = Pair (f a) (g a)
  deriving (Functor, Foldable, Traversable)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair x y = Pair (f <*> x) (g <*> y)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair x y >>= f = Pair (x >>= \a -> case f a of Pair left _ -> left) (y >>= \a -> case f a of Pair _ right -> right)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (\a -> case f a of Pair left _ -> left)) (mfix (\a -> case f a of Pair _ right -> right))

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a b) (Pair c d) = liftEq same a c && liftEq same b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadsPrec one several =
    readsData (readsBinaryWith (liftReadsPrec one several) (liftReadsPrec one several) "Pair" Pair)

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one several precedence (Pair x y) =
    showsBinaryWith (liftShowsPrec one several) (liftShowsPrec one several) "Pair" precedence x y

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where
  compare = compare1

instance (Read1 f, Read1 g, Read a) => Read (Product f g a) where
  readsPrec = readsPrec1

instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where
  showsPrec = showsPrec1

deriving instance (Typeable f, Typeable g, Typeable a, Data (f a), Data (g a)) => Data (Product f g a)
deriving instance Generic (Product f g a)
deriving instance Generic1 (Product f g)
