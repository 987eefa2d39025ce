{-# LANGUAGE NoImplicitPrelude #-}

module Control.Monad.Fail (MonadFail (..)) where

import GHC.Base
import GHC.IO (failIO)

-- | Monads in which a pattern of a @do@ block may fail to match.
class Monad m => MonadFail m where
  fail :: String -> m a

instance MonadFail Maybe where
  fail _ = Nothing

instance MonadFail [] where
  fail _ = []

instance MonadFail IO where
  fail = failIO
