module Deprecated where

import Control.Monad.Trans.Error
import Data.Semigroup (Option (..))

x :: Option Int
x = Option Nothing

y :: ErrorT String IO ()
y = return ()
