{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, GeneralizedNewtypeDeriving, PolyKinds, StandaloneDeriving #-}
{-# LANGUAGE UndecidableInstances #-}

module Data.Functor.Const (Const (..)) where

import Base.Data (Data)
import Data.Typeable.Internal (Typeable)
import GHC.Base (Applicative (..))
import GHC.Generics (Generic, Generic1)
import GHC.Ix (Ix)
import GHC.Read (expectLexeme)

-- | The functor that holds no element.
newtype Const a b = Const {getConst :: a}
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat, Semigroup, Monoid)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showParen (precedence > 10) (showString "Const " . showsPrec 11 x)

instance Read a => Read (Const a b) where
  readsPrec precedence = readParen (precedence > 10) $ \input ->
    [(Const x, rest) | after <- expectLexeme "Const" input, (x, rest) <- readsPrec 11 after]

instance Functor (Const m) where
  fmap _ (Const x) = Const x

instance Foldable (Const m) where
  foldMap _ _ = mempty

instance Traversable (Const m) where
  traverse _ (Const x) = pure (Const x)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)
  liftA2 _ (Const x) (Const y) = Const (mappend x y)

deriving instance (Data a, Typeable b) => Data (Const a b)
deriving instance Generic (Const a b)
deriving instance Generic1 (Const a)
