module Control.Monad.Zip (MonadZip (..)) where

import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty)
import qualified Data.List.NonEmpty as NonEmpty
import GHC.Base (liftA2)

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
