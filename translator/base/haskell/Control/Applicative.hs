{-# LANGUAGE DeriveDataTypeable, DeriveGeneric, DeriveTraversable, StandaloneDeriving, UndecidableInstances #-}
{-# LANGUAGE TypeFamilies #-}

module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), ZipList (..), WrappedMonad (..), WrappedArrow (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

import Base.Data (Data)
import Control.Arrow (Arrow (..), ArrowPlus (..), ArrowZero (..), (>>>))
import Data.Functor.Const
import Data.Typeable.Internal (Typeable)
import GHC.Base (Alternative (..), Applicative (..), MonadPlus (..), ap, liftA, liftA3, liftM, (<**>))
import GHC.Exts (IsList (..))
import GHC.Generics (Generic, Generic1)

-- | Lists that are combined position by position.
newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

instance IsList (ZipList a) where
  type Item (ZipList a) = a
  fromList = ZipList
  toList = getZipList

newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap f (WrapMonad action) = WrapMonad (liftM f action)

instance Monad m => Applicative (WrappedMonad m) where
  pure x = WrapMonad (return x)
  WrapMonad f <*> WrapMonad x = WrapMonad (ap f x)

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad action >>= f = WrapMonad (action >>= \x -> unwrapMonad (f x))

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad x <|> WrapMonad y = WrapMonad (mplus x y)

newtype WrappedArrow a b c = WrapArrow {unwrapArrow :: a b c}

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow arrow) = WrapArrow (arrow >>> arr f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure x = WrapArrow (arr (const x))
  liftA2 f (WrapArrow x) (WrapArrow y) = WrapArrow (x &&& y >>> arr (uncurry f))

instance (ArrowZero a, ArrowPlus a) => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow x <|> WrapArrow y = WrapArrow (x <+> y)

-- | Zero or one.
optional :: Alternative f => f a -> f (Maybe a)
optional item = fmap Just item <|> pure Nothing

deriving instance Data a => Data (ZipList a)
deriving instance Generic (ZipList a)
deriving instance Generic1 ZipList
deriving instance (Typeable m, Typeable a, Data (m a)) => Data (WrappedMonad m a)
deriving instance Generic (WrappedMonad m a)
deriving instance Generic1 (WrappedMonad m)
deriving instance (Typeable a, Typeable b, Typeable c, Data (a b c)) => Data (WrappedArrow a b c)
deriving instance Generic (WrappedArrow a b c)
deriving instance Generic1 (WrappedArrow a b)
