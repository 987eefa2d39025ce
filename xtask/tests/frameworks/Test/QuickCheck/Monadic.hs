-- | Properties that run actions.
module Test.QuickCheck.Monadic (PropertyM, monadicIO, run, assert) where

import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Maybe
import Data.Maybe (isJust)
import Test.QuickCheck

type PropertyM = MaybeT

monadicIO :: PropertyM IO a -> Property
monadicIO steps = ioProperty (isJust <$> runMaybeT steps)

run :: Monad m => m a -> PropertyM m a
run = lift

assert :: Monad m => Bool -> PropertyM m ()
assert holds = MaybeT (pure (if holds then Just () else Nothing))
