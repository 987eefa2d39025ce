module EscapingState where

import Control.Monad.ST
import Data.STRef

x :: Int
x = runST (readSTRef (runST (newSTRef 1)))
