{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving, PolyKinds, UndecidableInstances #-}
{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, StandaloneDeriving #-}

-- | The monoids that "Data.Monoid" and "Data.Semigroup" share, and ways to define 'stimes'.
module Data.Semigroup.Internal where

import Base.Data (Data)
import Data.Typeable.Internal (Typeable)
import GHC.Base (Alternative (..), MonadPlus, Semigroup (..))
import GHC.Generics (Generic, Generic1)

-- | A monoid with its arguments swapped.
newtype Dual a = Dual {getDual :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Functor, Foldable, Traversable)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

-- | Functions under composition.
newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (\x -> f (g x))
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id

newtype All = All {getAll :: Bool}
  deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup All where
  All x <> All y = All (x && y)
  stimes = stimesIdempotentMonoid

instance Monoid All where
  mempty = All True

newtype Any = Any {getAny :: Bool}
  deriving (Eq, Ord, Show, Read, Bounded)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)
  stimes = stimesIdempotentMonoid

instance Monoid Any where
  mempty = Any False

newtype Sum a = Sum {getSum :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Sum a) where
  Sum x <> Sum y = Sum (x + y)
  stimes count (Sum x) = Sum (fromIntegral count * x)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

newtype Product a = Product {getProduct :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Product a) where
  Product x <> Product y = Product (x * y)
  stimes count (Product x) = Product (x ^ count)

instance Num a => Monoid (Product a) where
  mempty = Product 1

-- | The monoid of '<|>'.
newtype Alt f a = Alt {getAlt :: f a}
  deriving (Eq, Ord, Show, Read, Enum, Num, Functor, Foldable, Traversable, Applicative, Monad, Alternative, MonadPlus)

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

stimesDefault :: (Integral b, Semigroup a) => b -> a -> a
stimesDefault count x
  | count <= 0 = error "stimes: positive multiplier expected"
  | count == 1 = x
  | even count = stimesDefault (count `quot` 2) (x <> x)
  | otherwise = combine (count `quot` 2) (x <> x) x
  where
    combine n y result
      | even n = combine (n `quot` 2) (y <> y) result
      | n == 1 = y <> result
      | otherwise = combine (n `quot` 2) (y <> y) (y <> result)

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count x
  | count < 0 = error "stimesMonoid: negative multiplier"
  | count == 0 = mempty
  | otherwise = stimesDefault count x

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x = if count <= 0 then error "stimesIdempotent: positive multiplier expected" else x

stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid count x
  | count < 0 = error "stimesIdempotentMonoid: negative multiplier"
  | count == 0 = mempty
  | otherwise = x

stimesList :: Integral b => b -> [a] -> [a]
stimesList count xs
  | count < 0 = error "stimes: [], negative multiplier"
  | count == 0 = []
  | otherwise = xs ++ stimesList (count - 1) xs

stimesMaybe :: (Integral b, Semigroup a) => b -> Maybe a -> Maybe a
stimesMaybe _ Nothing = Nothing
stimesMaybe count (Just x)
  | count < 0 = error "stimes: Maybe, negative multiplier"
  | count == 0 = Nothing
  | otherwise = Just (stimes count x)

instance Applicative Dual where
  pure = Dual
  Dual f <*> Dual x = Dual (f x)

instance Monad Dual where
  Dual x >>= f = f x

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= f = f x

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= f = f x

deriving instance Data a => Data (Dual a)
deriving instance Generic (Dual a)
deriving instance Generic1 Dual
deriving instance Generic (Endo a)
deriving instance Data All
deriving instance Generic All
deriving instance Data Any
deriving instance Generic Any
deriving instance Data a => Data (Sum a)
deriving instance Generic (Sum a)
deriving instance Generic1 Sum
deriving instance Data a => Data (Product a)
deriving instance Generic (Product a)
deriving instance Generic1 Product
deriving instance (Typeable f, Typeable a, Data (f a)) => Data (Alt f a)
deriving instance Generic (Alt f a)
deriving instance Generic1 (Alt f)
