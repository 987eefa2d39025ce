{-# LANGUAGE PolyKinds #-}

module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import GHC.Base (Alternative (..), MonadPlus)
import GHC.Ix (Ix (..))

-- | A value that only names a type.
data Proxy t = Proxy
  deriving (Show, Read, Bounded, Enum)

data KProxy (t :: *) = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf x _ = x

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Semigroup (Proxy t) where
  _ <> _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance Foldable Proxy where
  foldMap _ _ = mempty

instance Traversable Proxy where
  traverse _ _ = pure Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance MonadPlus Proxy

instance Ix (Proxy t) where
  range _ = [Proxy]
  index _ _ = 0
  inRange _ _ = True
  rangeSize _ = 1
