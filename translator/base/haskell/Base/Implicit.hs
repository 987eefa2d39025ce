{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies, RankNTypes, ScopedTypeVariables #-}

-- | Implicit parameters: @?x :: t@ is the constraint @IP "x" t@.
module Base.Implicit (IP (..), withParameter) where

import GHC.Base (unsafeCoerce)

class IP name a | name -> a where
  implicitParameter :: a

-- | At run time, a function of the dictionary.
newtype Needing name a r = Needing (IP name a => r)

-- | Laid out as the dictionary of 'IP'.
data Dictionary a = Dictionary a

withParameter :: forall name a r. a -> (IP name a => r) -> r
withParameter value body = unsafeCoerce (Needing body :: Needing name a r) (Dictionary value)
