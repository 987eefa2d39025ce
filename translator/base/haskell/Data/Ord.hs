{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, DeriveTraversable, GeneralizedNewtypeDeriving, StandaloneDeriving #-}

module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Base.Data (Data)
import Control.Monad.Fix
import GHC.Generics (Generic, Generic1)
import GHC.Ix (Ix)
import GHC.Read (expectLexeme)

-- | Compares the results of a function.
comparing :: Ord b => (a -> b) -> a -> a -> Ordering
comparing f x y = compare (f x) (f y)

-- | Reverses the order of a type.
newtype Down a = Down {getDown :: a}
  deriving
    ( Eq, Num, Fractional, Floating, Real, RealFrac, RealFloat, Ix, Semigroup, Monoid
    , Functor, Foldable, Traversable
    )

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showParen (precedence > 10) (showString "Down " . showsPrec 11 x)

instance Read a => Read (Down a) where
  readsPrec precedence = readParen (precedence > 10) $ \input ->
    [(Down x, rest) | after <- expectLexeme "Down" input, (x, rest) <- readsPrec 11 after]

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x

instance MonadFix Down where
  mfix f = fix (\x -> f (getDown x))

deriving instance Data a => Data (Down a)
deriving instance Generic (Down a)
deriving instance Generic1 Down
