module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function (fix)
import Data.Functor.Identity
import Data.Semigroup.Internal (Alt (..), Dual (..), Product (..), Sum (..))
import GHC.Base (NonEmpty (..))
import GHC.IO (fixIO)
import GHC.Tuple (Solo (..))

-- | Monads in which an action may use its own result lazily, as in @mdo@.
class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = let result = f (maybe (error "mfix Maybe: Nothing") id result) in result

instance MonadFix (Either e) where
  mfix f = let result = f (either (\_ -> error "mfix Either: Left") id result) in result

instance MonadFix [] where
  mfix f = case fix (\results -> f (head results)) of
    [] -> []
    x : _ -> x : mfix (\y -> tail (f y))

instance MonadFix ((->) r) where
  mfix f = \r -> let x = f x r in x

instance MonadFix Identity where
  mfix f = Identity (fix (\x -> runIdentity (f x)))

instance MonadFix IO where
  mfix = fixIO

instance MonadFix NonEmpty where
  mfix f = case fix (\ ~(x :| _) -> f x) of ~(x :| _) -> x :| mfix (\y -> case f y of _ :| rest -> rest)

instance MonadFix Dual where
  mfix f = Dual (fix (\x -> getDual (f x)))

instance MonadFix Sum where
  mfix f = Sum (fix (\x -> getSum (f x)))

instance MonadFix Product where
  mfix f = Product (fix (\x -> getProduct (f x)))

instance MonadFix f => MonadFix (Alt f) where
  mfix f = Alt (mfix (\x -> getAlt (f x)))

instance MonadFix Solo where
  mfix f = fix (\ ~(Solo x) -> f x)
