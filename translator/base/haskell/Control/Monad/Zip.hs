{-# LANGUAGE TypeOperators #-}

module Control.Monad.Zip (MonadZip (..)) where

import Data.Complex
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.List.NonEmpty as NonEmpty
import Data.List.NonEmpty (NonEmpty)
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy
import GHC.Base (liftA2)
import GHC.Generics
import GHC.Tuple (Solo (..))

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzip = mzipWith (,)

  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  mzipWith f xs ys = fmap (uncurry f) (mzip xs ys)

  munzip :: m (a, b) -> (m a, m b)
  munzip pairs = (fmap fst pairs, fmap snd pairs)

instance MonadZip [] where
  mzipWith = zipWith
  munzip = unzip

instance MonadZip NonEmpty where
  mzipWith = NonEmpty.zipWith

instance MonadZip Maybe where
  mzipWith = liftA2

instance MonadZip Identity where
  mzipWith = liftA2

instance MonadZip Complex where mzipWith = liftA2
instance MonadZip Down where mzipWith = liftA2
instance MonadZip Dual where mzipWith = liftA2
instance MonadZip First where mzipWith = liftA2
instance MonadZip Last where mzipWith = liftA2
instance MonadZip Par1 where mzipWith = liftA2
instance MonadZip Product where mzipWith = liftA2
instance MonadZip Proxy where mzipWith = liftA2
instance MonadZip Sum where mzipWith = liftA2
instance MonadZip U1 where mzipWith = liftA2

instance MonadZip f => MonadZip (Alt f) where
  mzipWith f (Alt x) (Alt y) = Alt (mzipWith f x y)

instance MonadZip f => MonadZip (Rec1 f) where
  mzipWith f (Rec1 x) (Rec1 y) = Rec1 (mzipWith f x y)

instance MonadZip f => MonadZip (M1 i c f) where
  mzipWith f (M1 x) (M1 y) = M1 (mzipWith f x y)

instance (MonadZip f, MonadZip g) => MonadZip (f :*: g) where
  mzipWith f (a :*: b) (c :*: d) = mzipWith f a c :*: mzipWith f b d

instance (MonadZip f, MonadZip g) => MonadZip (Functor.Product f g) where
  mzipWith f (Functor.Pair a b) (Functor.Pair c d) = Functor.Pair (mzipWith f a c) (mzipWith f b d)

instance MonadZip Solo where
  mzipWith = liftA2
