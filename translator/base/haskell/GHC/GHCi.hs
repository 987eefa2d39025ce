{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | The monads in which GHCi can run statements.
module GHC.GHCi (GHCiSandboxIO (..), NoIO) where

class Monad m => GHCiSandboxIO m where
  ghciStepIO :: m a -> IO a

instance GHCiSandboxIO IO where
  ghciStepIO action = action

newtype NoIO a = NoIO (IO a)
  deriving (Functor, Applicative, Monad)

instance GHCiSandboxIO NoIO where
  ghciStepIO (NoIO action) = action
