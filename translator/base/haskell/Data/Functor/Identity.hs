{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}

module Data.Functor.Identity (Identity (..)) where

import GHC.Base (Applicative (..))
import GHC.Ix (Ix)
import GHC.Read (expectLexeme)

-- | The functor and monad with no effect.
newtype Identity a = Identity {runIdentity :: a}
  deriving
    ( Eq, Ord, Bounded, Enum, Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat, Ix, Semigroup, Monoid
    , Functor, Foldable, Traversable
    )

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showParen (precedence > 10) (showString "Identity " . showsPrec 11 x)

instance Read a => Read (Identity a) where
  readsPrec precedence = readParen (precedence > 10) $ \input ->
    [(Identity x, rest) | after <- expectLexeme "Identity" input, (x, rest) <- readsPrec 11 after]

instance Applicative Identity where
  pure x = Identity x
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)

instance Monad Identity where
  Identity x >>= f = f x
