{-# LANGUAGE DerivingVia #-}

-- | Lists that append in constant time.
module Data.DList (DList, fromList, toList) where

import Control.Monad (ap, liftM)
import Data.Monoid (Endo (..))

newtype DList a = DList ([a] -> [a])
  deriving (Semigroup, Monoid) via Endo [a]

fromList :: [a] -> DList a
fromList items = DList (items ++)

toList :: DList a -> [a]
toList (DList prepend) = prepend []

instance Functor DList where
  fmap = liftM

instance Applicative DList where
  pure x = DList (x :)
  (<*>) = ap

instance Monad DList where
  items >>= f = foldMap f (toList items)
