module Control.Monad.IO.Class (MonadIO (..)) where

-- | Monads in which 'IO' can run.
class Monad m => MonadIO m where
  liftIO :: IO a -> m a

instance MonadIO IO where
  liftIO action = action
