module Control.Monad.ST (ST, RealWorld, runST, fixST, stToIO) where

import GHC.ST
